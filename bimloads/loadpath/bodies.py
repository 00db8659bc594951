"""The structure as a table of simple solids, and the question of what lies near a place."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from math import hypot
from operator import sub
from typing import NamedTuple

import numpy as np
import shapely

from bimloads.geometry.box_index import BoxIndex
from bimloads.geometry.tables import as_table
from bimloads.loadpath.wall_faces import Profiles
from bimloads.model.building import Building
from bimloads.model.element import Element, Kind, Role
from bimloads.model.shapes import Plate, WallPanel
from bimloads.units import Bools, Floats, Ints, Vec2, Vec3

SHORTEST_LEG = 0.02
STEEP = 0.9  # rise over run, from which a brace can prop a beam
LEANING = 0.1  # a column whose ends are further apart on plan is not its footprint


class Form(IntEnum):
    POST = 0  # a column, pad or pile
    WALL = 1  # one panel of a wall or strip foundation
    BEAM = 2  # one straight leg
    PLATE = 3  # one plane of a slab or raft
    BRACE = 4
    FILL = 5  # a drop panel: load passes through it, but nothing ends on it


class _Row(NamedTuple):
    element: int
    form: Form
    piece: int
    start: Vec2
    end: Vec2
    half_width: float
    low: float
    high: float
    bottom: float  # at the plan origin
    top: float
    gradient: Vec2 = (0.0, 0.0)
    shape: shapely.Geometry | None = None  # None for the rectangle about its axis


class Near(NamedTuple):
    """Pairs of a queried place and a body, with the body's heights at that place."""

    item: Ints
    body: Ints
    gap: Floats  # on plan
    bottom: Floats
    top: Floats

    def where(self, keep: Bools | Ints) -> "Near":
        return Near._make(column[keep] for column in self)


@dataclass(eq=False)
class Bodies:
    building: Building

    def __post_init__(self) -> None:
        elements = self.building.elements
        rows = [row for index, element in enumerate(elements) for row in _rows(index, element)]
        # In order of position, so that no tie is broken by the order of the file.
        rows.sort(key=_position)
        self.element: Ints = np.array([row.element for row in rows], dtype=np.int64)
        self.form: Ints = np.array([row.form for row in rows], dtype=np.int64)
        self.piece: Ints = np.array([row.piece for row in rows], dtype=np.int64)
        numbers = as_table(
            ((*r.start, *r.end, r.half_width, r.low, r.high, r.bottom, r.top, *r.gradient) for r in rows), 11
        )
        self.start: Floats = numbers[:, 0:2]
        self.end: Floats = numbers[:, 2:4]
        self.half_width, self.low, self.high, self._bottom, self._top = numbers[:, 4:9].T
        self.gradient: Floats = numbers[:, 9:11]
        self.steep: Bools = np.linalg.norm(self.gradient, axis=1) >= STEEP
        self.length: Floats = np.linalg.norm(self.end - self.start, axis=1)
        self.direction: Floats = (self.end - self.start) / np.maximum(self.length, 1e-12)[:, None]
        self.footing: Bools = np.array(
            [elements[r.element].role is Role.FOUNDATION for r in rows], dtype=bool
        )
        self.cast: Bools = np.array([elements[row.element].material.is_cast for row in rows], dtype=bool)
        self.shape = rectangles(self.start, self.end, self.half_width)
        for index, row in enumerate(rows):
            if row.shape is not None:
                self.shape[index] = row.shape
        x0, y0, x1, y1 = shapely.bounds(self.shape).reshape(-1, 4).T
        self.box: Floats = np.column_stack([x0, y0, self.low, x1, y1, self.high])
        self._index = BoxIndex(self.box)
        self.profiles = Profiles({int(body): self.panel(body) for body in self.of(Form.WALL)}, len(rows))

    def __len__(self) -> int:
        return len(self.form)

    def of(self, *forms: Form) -> Ints:
        return np.flatnonzero(np.isin(self.form, forms))

    def owner(self, body: int) -> Element:
        return self.building.elements[self.element[body]]

    def panel(self, body: int) -> WallPanel:
        return self.owner(body).panels[self.piece[body]]

    def along(self, bodies: Ints, xy: Floats) -> Floats:
        return ((xy - self.start[bodies]) * self.direction[bodies]).sum(axis=-1)

    def at(self, bodies: Ints, distance: Floats) -> Floats:
        return self.start[bodies] + self.direction[bodies] * distance[..., None]

    def post_centres(self, posts: Ints, z: Floats) -> Floats:
        height = np.maximum(self.high[posts] - self.low[posts], 1e-9)
        share = np.clip((z - self.low[posts]) / height, 0, 1)
        return self.start[posts] + (self.end[posts] - self.start[posts]) * share[:, None]

    def heights(self, bodies: Ints, xy: Floats) -> tuple[Floats, Floats]:
        """Underside and top at each plan point."""
        rise = (self.gradient[bodies] * xy).sum(axis=1)
        low, high = self.low[bodies], self.high[bodies]
        depth = np.minimum(self._top[bodies] - self._bottom[bodies], high - low)
        bottom = np.clip(self._bottom[bodies] + rise, low, high - depth)
        top = bottom + depth
        shaped = np.flatnonzero(self.profiles.shaped[bodies])
        if len(shaped):
            walls = bodies[shaped]
            bottom[shaped], top[shaped] = self.profiles.heights(walls, self.along(walls, xy[shaped]))
        return bottom, top

    def shapes_at(self, bodies: Ints, z: Floats) -> np.ndarray:
        shapes = self.shape[bodies]
        leaning = np.flatnonzero((self.form[bodies] == Form.POST) & (self.length[bodies] > LEANING))
        if len(leaning):
            centres = shapely.points(self.post_centres(bodies[leaning], z[leaning]))
            shapes[leaning] = shapely.buffer(centres, self.half_width[bodies[leaning]], quad_segs=2)
        return shapes

    def near(self, shapes: np.ndarray, xy: Floats, low: Floats, high: Floats, reach: float) -> Near:
        """The bodies within `reach` of each shape on plan whose heights at `xy` meet `low` to `high`."""
        x0, y0, x1, y1 = shapely.bounds(shapes).reshape(-1, 4).T
        boxes = np.column_stack([x0 - reach, y0 - reach, low, x1 + reach, y1 + reach, high])
        item, body = self._index.meeting(boxes)
        bottom, top = self.heights(body, xy[item])
        near = Near(item, body, bottom, bottom, top).where((top >= low[item]) & (bottom <= high[item]))
        gap = shapely.distance(shapes[near.item], self.shapes_at(near.body, high[near.item]))
        return near._replace(gap=gap).where(gap <= reach)


def _position(row: _Row) -> tuple[Form, float, float, float]:
    (x0, y0), (x1, y1) = row.start, row.end
    return row.form, round(row.low, 3), round(x0 + x1, 3), round(y0 + y1, 3)


def rectangles(start: Floats, end: Floats, half_width: Floats) -> np.ndarray:
    along = end - start
    length = np.linalg.norm(along, axis=1, keepdims=True)
    across = np.where(length > 1e-9, along[:, ::-1] * [-1, 1] / np.maximum(length, 1e-9), [0.0, 1.0])
    across = across * np.maximum(half_width, 1e-3)[:, None]
    return shapely.polygons(np.stack([start - across, end - across, end + across, start + across], axis=1))


def _rows(index: int, element: Element) -> list[_Row]:
    role = element.role
    if role is Role.CARRIED and element.kind is Kind.DROP_PANEL:
        return [_block(index, element, Form.FILL)]
    if role in (Role.CARRIED, Role.IGNORED):
        return []
    rows: list[_Row] = []
    if role in (Role.BEAM, Role.BRACE) and element.axis:
        points = element.axis.points if role is Role.BEAM else (element.axis.start, element.axis.end)
        rows = [
            _leg(index, element, piece, start, end)
            for piece, (start, end) in enumerate(pairwise(points))
            if hypot(end[0] - start[0], end[1] - start[1]) >= SHORTEST_LEG
        ]
    elif role is Role.SLAB or (element.kind is Kind.RAFT and element.plates):
        whole = Plate(element.footprint, element.high[2], element.high[2] - element.low[2])
        rows = [_plate(index, piece, plate) for piece, plate in enumerate(element.plates or [whole])]
    elif role in (Role.WALL, Role.FOUNDATION) and element.kind not in (Kind.PAD, Kind.PILE):
        rows = [
            _wall(index, piece, panel)
            for piece, panel in enumerate(element.panels)
            if panel.length >= SHORTEST_LEG and panel.face.area > 0
        ]
    return rows or [_block(index, element, Form.POST)]


def _block(index: int, element: Element, form: Form) -> _Row:
    low, high = element.low[2], element.high[2]
    start = end = element.centre[:2]
    hull = element.footprint.convex_hull
    if hull.is_empty:
        hull = shapely.Point(start)
    half_width = hull.area**0.5 / 2
    if element.role is Role.COLUMN and element.axis and element.section:
        start, end = element.axis.start[:2], element.axis.end[:2]
        half_width = max(element.section.depth, element.section.width) / 2
    return _Row(index, form, 0, start, end, half_width, low, high, low, high, shape=hull)


def _wall(index: int, piece: int, panel: WallPanel) -> _Row:
    _, low, _, high = panel.face.bounds
    return _Row(index, Form.WALL, piece, panel.start, panel.end, panel.thickness / 2, low, high, low, high)


def _plate(index: int, piece: int, plate: Plate) -> _Row:
    corners = shapely.get_coordinates(plate.outline)
    tops = plate.top + corners @ np.array(plate.slope)
    centre = plate.outline.centroid.coords[0]
    low, high = float(tops.min()) - plate.thickness, float(tops.max())
    bottom = plate.top - plate.thickness
    return _Row(
        index,
        Form.PLATE,
        piece,
        centre,
        centre,
        0.0,
        low,
        high,
        bottom,
        plate.top,
        plate.slope,
        plate.outline,
    )


def _leg(index: int, element: Element, piece: int, start: Vec3, end: Vec3) -> _Row:
    assert element.axis
    dx, dy, dz = map(sub, end, start)
    run = hypot(dx, dy)
    secant = hypot(run, dz) / run
    depth, width = (element.section.depth, element.section.width) if element.section else (0.1, 0.1)
    across = min(1.0, abs(element.axis.depth_direction[0] * dy - element.axis.depth_direction[1] * dx) / run)
    upright = (1 - across**2) ** 0.5
    half_height = (depth * upright + width * across) / 2 * secant
    gradient = (dx * dz / run**2, dy * dz / run**2)
    middle = start[2] - gradient[0] * start[0] - gradient[1] * start[1]
    low, high = min(start[2], end[2]) - half_height, max(start[2], end[2]) + half_height
    low, high = (min(max(z, element.low[2]), element.high[2]) for z in (low, high))
    if abs(dz) < 1e-3 and len(element.axis.points) == 2:
        # The axis of a tee or an angle is not at mid-depth.
        low, high = element.low[2], element.high[2]
        middle, half_height, gradient = (low + high) / 2, (high - low) / 2, (0.0, 0.0)
    form = Form.BEAM if element.role is Role.BEAM else Form.BRACE
    half_width = (width * upright + depth * across) / 2
    bottom, top = middle - half_height, middle + half_height
    return _Row(index, form, piece, start[:2], end[:2], half_width, low, high, bottom, top, gradient)
