"""Reduces live load member by member, and turns the takedown's channels into load cases."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from bimloads.criteria.criteria import Criteria
from bimloads.geometry.tables import as_table
from bimloads.loadpath.diagrams import BeamStatics, Diagrams
from bimloads.loadpath.flows import Takedown
from bimloads.loadpath.path import LoadPath
from bimloads.loads.member_loads import SELF_WEIGHT, UNREDUCED_LIVE, MemberLoads
from bimloads.loads.member_rows import OTHER, segment_rows, span_rows
from bimloads.model.building import Building
from bimloads.model.element import Role
from bimloads.model.loads import ROOF_RISE, Channel
from bimloads.model.notes import Notes
from bimloads.results.bulk import in_bulk
from bimloads.results.takedown import LiveReduction, ReducedKind
from bimloads.standards.asce7.live import ELEMENT_FACTORS, floor_reduction, roof_reduction
from bimloads.units import KN, Floats, Ints

KINDS = ("reducible", "heavy", "garage", "assembly", "partitions", "fixed", "roof")
NEGLIGIBLE = 1e-3  # N


class _Kind(NamedTuple):
    kind: str
    load_kN: float
    area_m2: float
    factor: float
    rule: str


class _Reduced(NamedTuple):
    factors: Floats  # (members, KINDS)
    rows: Sequence[str | None]
    floors: list[int]
    kinds: list[tuple[_Kind, ...]]

    def shown(self) -> list[LiveReduction | None]:
        members = list(zip(self.rows, self.floors, self.kinds, strict=True))
        distinct = [member for member in dict.fromkeys(members) if member[2]]
        every = [kind for _, _, kinds in distinct for kind in kinds]
        columns = {name: map(attrgetter(name), every) for name in _Kind._fields}
        results = iter(in_bulk(ReducedKind, **columns))
        reductions = in_bulk(
            LiveReduction,
            k_ll=(float(ELEMENT_FACTORS[row or OTHER]) for row, _, _ in distinct),
            member=(row for row, _, _ in distinct),
            floors=(floors for _, floors, _ in distinct),
            kinds=(list(islice(results, len(kinds))) for _, _, kinds in distinct),
        )
        return list(map(dict(zip(distinct, reductions, strict=True)).get, members))


def member_loads(
    building: Building, path: LoadPath, takedown: Takedown, criteria: Criteria, notes: Notes
) -> MemberLoads:
    cases = _Cases(takedown.channels, criteria)
    beams, uprights = span_rows(building, path), segment_rows(building, path)
    spans = cases.reduce(takedown.span_loads.sum(axis=1), beams, takedown.span_floors)
    segments = cases.reduce(np.abs(takedown.segment_axial), uprights, takedown.segment_floors)
    rows = _element_rows(building, path, beams, uprights)
    elements = cases.reduce(takedown.through, rows, takedown.element_floors)
    _average_spans(building, path, spans, elements)
    statics = BeamStatics(path)
    span_loads = cases.of(takedown.span_loads, spans.factors[:, None, :])
    diagrams = statics.diagrams(span_loads)
    live = Diagrams(*(effect[:, :, 1:2] for effect in diagrams))
    if any(span.start_continuous or span.end_continuous for span in path.spans):
        notes.assume(
            "continuous beams",
            "on rigid supports, with live load "
            + ("patterned" if criteria.live.pattern else "on every span"),
            "cast concrete in line, and one piece over several supports, are continuous",
        )
    unreduced = np.ones(len(KINDS))
    return MemberLoads(
        cases.names,
        cases.of(takedown.through, elements.factors),
        elements.shown(),
        *diagrams,
        *statics.patterned(span_loads[:, :, 1], live, criteria.live.pattern),
        cases.of(takedown.segment_axial, segments.factors),
        cases.of(takedown.segment_peak, segments.factors),
        segments.shown(),
        cases.of(takedown.region_loads, unreduced),
        cases.of(takedown.region_concentrated, unreduced),
    )


class _Cases:
    def __init__(self, channels: tuple[str, ...], criteria: Criteria) -> None:
        self._criteria, self._channels = criteria, channels
        self.names = ("D", "L", "Lr", "S", SELF_WEIGHT, UNREDUCED_LIVE, *(c for c in channels if ":" in c))
        self._known_member = cache(self._member)  # most beams come twice: as a span and as an element
        self._live = [channels.index(Channel.ROOF_LIVE if kind == "roof" else f"L.{kind}") for kind in KINDS]
        self._sums = np.array(
            [
                [
                    case in (channel, channel.split(".")[0])
                    or (case == UNREDUCED_LIVE and channel.startswith("L."))
                    for case in self.names
                ]
                for channel in channels
            ],
            dtype=float,
        )

    def of(self, loads: Floats, factors: Floats) -> Floats:
        """Turns a last axis of channels into one of cases."""
        cases = loads @ self._sums
        reduced = loads[..., self._live] * factors
        cases[..., 1], cases[..., 2] = reduced[..., :-1].sum(axis=-1), reduced[..., -1]
        return cases

    def reduce(self, loads: Floats, rows: Sequence[str | None], floors: Ints) -> _Reduced:
        """A member with no row, such as a slab, keeps its full load."""
        areas = np.zeros((len(loads), len(KINDS)))
        for column, kind in enumerate(KINDS):
            if f"A.{kind}" in self._channels:
                areas[:, column] = np.maximum(loads[:, self._channels.index(f"A.{kind}")], 0.0)
        rise = loads[:, self._channels.index(ROOF_RISE)] / np.maximum(areas[:, -1], 1e-9)
        table = np.column_stack([loads[:, self._live].round(3), areas.round(6), rise.round(3), floors])
        found = list(map(self._known_member, rows, zip(*table.T.tolist(), strict=True)))
        factors = as_table((factors for factors, _ in found), len(KINDS))
        return _Reduced(factors, rows, floors.tolist(), [kinds for _, kinds in found])

    def _member(self, row: str | None, values: tuple[float, ...]) -> tuple[list[float], tuple[_Kind, ...]]:
        live, edition = self._criteria.live, self._criteria.edition
        factors, kinds = [1.0] * len(KINDS), []
        rise, floors = values[-2], int(values[-1])
        for column, (kind, load, area) in enumerate(zip(KINDS, values, values[len(KINDS) :], strict=False)):
            if row is None or abs(load) <= NEGLIGIBLE:
                continue
            if not (live.reduces_roof if kind == "roof" else live.reduce):
                rule = "the criteria turn reduction off"
            elif kind != "roof":
                factors[column], rule = floor_reduction(kind, ELEMENT_FACTORS[row], area, floors, edition)
            elif area > 0 and load > 0:
                factors[column], rule = roof_reduction(area, rise, load / area, edition)
            else:
                rule = "no roof area goes with this load"
            kinds.append(_Kind(kind, load / KN, area, float(factors[column]), rule))
        return factors, tuple(kinds)


def _element_rows(
    building: Building, path: LoadPath, beams: list[str], uprights: list[str]
) -> list[str | None]:
    """A beam takes the row of its longest span, a column that of its foot, a footing the least of theirs."""
    rows = {
        segment.element: row for segment, row in reversed(list(zip(path.segments, uprights, strict=True)))
    }
    for span, row in sorted(zip(path.spans, beams, strict=True), key=lambda pair: pair[0].length):
        rows.update((part[0], row) for part in span.parts)
    for footing in building.with_role(Role.FOUNDATION):
        standing = [id_ for id_ in path.graph.predecessors(footing.id) if id_ in rows]
        columns = [id_ for id_ in standing if building.by_id[id_].role is not Role.BEAM] or standing
        rows[footing.id] = min((rows[id_] for id_ in columns), key=ELEMENT_FACTORS.__getitem__, default=OTHER)
    unreduced = (Role.SLAB, Role.CARRIED, Role.IGNORED)
    return [
        None if element.role in unreduced else rows.get(element.id, OTHER) for element in building.elements
    ]


def _average_spans(building: Building, path: LoadPath, spans: _Reduced, elements: _Reduced) -> None:
    """A beam over several spans is reduced span by span, and so is the load that it is shown to hand on."""
    of_element = defaultdict(list)
    for number, span in enumerate(path.spans):
        for id_, _, _ in span.parts:
            of_element[id_].append(number)
    for index, element in enumerate(building.elements):
        numbers, shown = of_element.get(element.id, []), elements.kinds[index]
        if not shown or not numbers or (len(numbers) == 1 and len(path.spans[numbers[0]].parts) == 1):
            continue
        each = [kind for number in numbers for kind in spans.kinds[number]]
        kinds = []
        for kind in shown:
            loads, factors = np.array(
                [(abs(k.load_kN), k.factor) for k in each if k.kind == kind.kind] or [(1, 1)]
            ).T
            factor = elements.factors[index, KINDS.index(kind.kind)] = float(
                np.average(factors, weights=loads)
            )
            rule = "the mean over its spans, each reduced by its own area"
            kinds.append(kind._replace(factor=factor, rule=rule))
        elements.kinds[index] = tuple(kinds)
