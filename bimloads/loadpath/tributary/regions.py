"""The tributary regions of all slabs."""

from collections.abc import Sequence
from itertools import compress
from math import hypot, pi, radians, tau
from typing import Any, NamedTuple

import numpy as np
import shapely

from bimloads.geometry.tables import as_table
from bimloads.loadpath.bodies import Bodies, Form
from bimloads.loadpath.contacts.contact import EARTH
from bimloads.loadpath.members import Member, Members
from bimloads.loadpath.path import GROUND, Action, Region
from bimloads.loadpath.stations import NOWHERE
from bimloads.loadpath.tolerances import CONTACT
from bimloads.loadpath.tributary.divide import divide_slab
from bimloads.loadpath.tributary.irregular import Piece
from bimloads.loadpath.tributary.lines import LineMaker, SupportLine
from bimloads.loadpath.tributary.polygons import feet, line_shapes, polygons_in
from bimloads.model.element import Element, Kind
from bimloads.parallel import run_all
from bimloads.units import Bools, Floats, Ints, Vec2

OPEN_SIDE = radians(200)
PARALLEL_FROM = 300  # support lines


class _Pieces(list[Piece]):
    """Passes between processes by columns, since outlines are slow to pickle one by one."""

    def __reduce__(self) -> tuple[Any, ...]:
        if not self:
            return list, ()
        lines, outlines, *others = zip(*self, strict=True)
        return _from_columns, (lines, shapely.to_wkb(outlines), *others)


def _from_columns(lines: Sequence[int], outlines: np.ndarray, *others: Sequence[Any]) -> list[Piece]:
    return list(map(Piece, lines, shapely.from_wkb(outlines), *others))


class _Suspended(NamedTuple):
    """The part of a slab that is not on grade."""

    element: Element
    area: shapely.Geometry
    lines: list[SupportLine]

    def divide(self) -> list[Piece]:
        if not self.lines:
            return []
        span = self.element.span_direction
        span = span and (span[0] / hypot(*span), span[1] / hypot(*span))
        one_way = self.element.kind in (Kind.DECK, Kind.PLANK)
        return _Pieces(divide_slab(self.area, _ends(self.lines), span, one_way))


class Regions:
    """Each array has a row for each of `all`; a slab's regions are consecutive."""

    def __init__(self, members: Members, maker: LineMaker, ground: int, nowhere: int) -> None:
        bodies = members.bodies
        self.all: list[Region] = []
        self.lines: list[SupportLine] = []
        self.outward: dict[int, tuple[Vec2, ...]] = {}
        self.of_slab: dict[int, range] = {}
        self._ends = {EARTH: ground, NOWHERE: nowhere}
        self._panels = 0
        supports: list[int] = []
        slabs = list(members.with_form(Form.PLATE))
        suspended = [_suspended(bodies, slab, maker) for slab in slabs]
        long = sum(len(part.lines) for part in suspended) >= PARALLEL_FROM
        divided = run_all([part.divide for part in suspended], long)
        for slab, part, pieces in zip(slabs, suspended, divided, strict=True):
            element, first = part.element, len(self.all)
            if slab.on_grade is not None:
                self._add_whole(element, slab.on_grade, EARTH)
                supports.append(EARTH)
            if slab.on_grade is None or part.area.area > 0:
                supports += self._add_suspended(bodies, slab, part, pieces, maker)
            self.of_slab[int(bodies.element[slab.bodies[0]])] = range(first, len(self.all))
        self.support: Ints = np.array(supports, dtype=np.int64)  # an element, EARTH or NOWHERE
        counts = [len(rows) for rows in self.of_slab.values()]
        self.slab: Ints = np.repeat(list(self.of_slab), counts).astype(np.int64)
        self.shape = np.array([region.outline for region in self.all], dtype=object)
        self.panel: Ints = np.array([region.panel for region in self.all], dtype=np.int64)
        table = as_table(((*line.start, *line.end, *line[2:5], line.relayed) for line in self.lines), 8)
        self.ends: Floats = table[:, :4].reshape(-1, 2, 2)
        self.first: Ints = table[:, 4].astype(np.int64)
        self.last: Ints = table[:, 5].astype(np.int64)
        self.offset: Floats = table[:, 6]
        self.relayed: Bools = table[:, 7] > 0
        self.spanning: Bools = np.array([not region.overhang for region in self.all], dtype=bool)
        self.spanning &= self.support >= 0
        self._trees: dict[int, shapely.STRtree] = {}

    def tree(self, slab: int) -> shapely.STRtree:
        if slab not in self._trees:
            rows = self.of_slab[slab]
            self._trees[slab] = shapely.STRtree(self.shape[rows.start : rows.stop])
        return self._trees[slab]

    def _add_whole(self, slab: Element, outline: shapely.Geometry, end: int) -> None:
        support, action = (GROUND, Action.ON_GRADE) if end == EARTH else (None, Action.UNSUPPORTED)
        self.all.append(Region(slab.id, support, outline, action, self._panels, 0.0))
        self.lines.append(SupportLine(slab.centre[:2], slab.centre[:2], self._ends[end], self._ends[end]))
        self._panels += 1

    def _add_suspended(
        self, bodies: Bodies, slab: Member, part: _Suspended, pieces: list[Piece], maker: LineMaker
    ) -> list[int]:
        element, area, lines = part
        if not pieces and element.kind is Kind.LANDING and (hung := maker.on_flights(slab)):
            flight, line = hung
            self.all.append(
                Region(
                    element.id, bodies.building.elements[flight].id, area, Action.NEAREST, self._panels, 0.0
                )
            )
            self.lines.append(line)
            self._panels += 1
            return [flight]
        if not pieces:
            self._add_whole(element, area, NOWHERE)
            return [NOWHERE]
        used = {number: maker.relayed(lines[number]) for number in sorted({piece.line for piece in pieces})}
        owners = {
            number: int(bodies.element[line.contact.target]) for number, line in used.items() if line.contact
        }
        elements = bodies.building.elements
        for piece in pieces:
            line = used[piece.line]
            if piece.outward:
                self.outward[len(self.all)] = piece.outward
            self.lines.append(line)
            self.all.append(
                Region(
                    element.id,
                    elements[owners[piece.line]].id,
                    piece.outline,
                    piece.action,
                    self._panels + piece.panel,
                    piece.reach,
                    piece.span_direction,
                    piece.overhang,
                    line.span,
                )
            )
        self._panels += max(piece.panel for piece in pieces) + 1
        return [owners[piece.line] for piece in pieces]


def _ends(lines: list[SupportLine]) -> Floats:
    return as_table(((*line.start, *line.end) for line in lines), 4).reshape(-1, 2, 2)


def _suspended(bodies: Bodies, slab: Member, maker: LineMaker) -> _Suspended:
    element = bodies.owner(slab.bodies[0])
    area = element.footprint
    if slab.on_grade is not None:
        area = shapely.multipolygons(polygons_in(area.difference(slab.on_grade)))
        if not area.area > 0:
            return _Suspended(element, area, [])
    return _Suspended(
        element, area, _without_framed_columns(bodies, maker.lines(slab), element.kind is Kind.DECK)
    )


def _without_framed_columns(bodies: Bodies, lines: list[SupportLine], deck: bool) -> list[SupportLine]:
    """A slab reaches a column through the beams or walls that meet there, unless they leave a side open."""
    posts = [line for line in lines if line.start == line.end]
    bars = sorted((line for line in lines if line.start != line.end), key=lambda line: line.span is None)
    if not posts or not bars:
        return posts + bars
    if deck:
        return bars
    ends, centres = _ends(bars), np.array([post.start for post in posts])
    radius = bodies.half_width[[post.contact.target for post in posts if post.contact]] + CONTACT
    tree = shapely.STRtree(line_shapes(ends))
    post, bar = tree.query(shapely.points(centres), predicate="dwithin", distance=radius)
    _, along = feet(centres[post], ends[bar])
    rest = np.linalg.norm(ends[bar, 1] - ends[bar, 0], axis=1) - along
    forward = np.arctan2(*(ends[bar, 1] - ends[bar, 0]).T[::-1])
    leaving: list[list[float]] = [[] for _ in posts]
    for room, turn in ((rest, 0.0), (along, pi)):
        for number, angle in zip(
            post[room > radius[post]].tolist(), forward[room > radius[post]].tolist(), strict=True
        ):
            leaving[number].append((angle + turn) % tau)
    open_sided = [
        not angles or max(np.diff([*sorted(angles), min(angles) + tau])) > OPEN_SIDE for angles in leaving
    ]
    return [*compress(posts, open_sided), *bars]
