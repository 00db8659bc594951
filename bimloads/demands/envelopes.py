"""The greatest factored forces in every element, each with the combination that gives it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, cos, sin, sqrt
from typing import NamedTuple

import numpy as np

from bimloads.demands.batches import Combined
from bimloads.demands.demands import NEGLIGIBLE, Demands, Method
from bimloads.lateral.forces import Component
from bimloads.loadpath.path import Action, Region
from bimloads.model.element import Role
from bimloads.results.bulk import in_bulk
from bimloads.results.drawing import BeamDiagrams
from bimloads.results.takedown import Design
from bimloads.units import KN, Floats, M

_SHEARS = [Component.SHEAR_MAJOR, Component.SHEAR_MINOR]
_MOMENTS = [Component.MAJOR_START, Component.MAJOR_END, Component.MINOR_START, Component.MINOR_END]


class _PeakTable(NamedTuple):
    ids: list[str]
    values: Floats  # (4, ids): compression, shear, moment and tension
    names: list[tuple[str, ...]]  # of their combinations, likewise

    def designs(self, every: list[str]) -> dict[str, Design]:
        (axial, shear, moment, tension), names = (self.values / KN).tolist(), self.names
        made = in_bulk(
            Design, axial_kN=axial, axial_combination=names[0], shear_kN=shear, shear_combination=names[1],
            moment_kNm=moment, moment_combination=names[2], tension_kN=tension, tension_combination=names[3],
        )  # fmt: skip
        return dict.fromkeys(every, Design()) | dict(zip(self.ids, made, strict=True))


@dataclass(frozen=True, eq=False)
class Envelopes:
    """Held as tables, which pass quickly from one process to another."""

    elements: list[str]
    peaks: dict[Method, _PeakTable]
    segment_axial: list[tuple[float, str]]  # by LoadPath.segments: kN, negative in a hanger, and combination
    diagrams: BeamDiagrams  # by LoadPath.spans

    @cached_property
    def design(self) -> dict[str, Design]:
        return self.peaks["LRFD"].designs(self.elements)

    @cached_property
    def service(self) -> dict[str, Design]:
        return self.peaks["ASD"].designs(self.elements)


class _Peaks:
    """The running greatest compression, shear, moment and tension of each element."""

    def __init__(self) -> None:
        self._values: dict[str, list[float]] = defaultdict(lambda: [0.0] * 4)
        self._names: dict[str, list[str]] = defaultdict(lambda: [""] * 4)

    def add(self, ids: Iterable[str], names: Sequence[str], axial: Floats, *others: Floats) -> None:
        """Axial force, then the magnitudes of shear and moment, each (ids, combinations)."""
        stacked = np.stack([axial, *others, -axial], axis=1)
        peaks = zip(ids, stacked.max(axis=2).tolist(), stacked.argmax(axis=2).tolist(), strict=True)
        for id_, values, governing in peaks:
            kept, kept_names = self._values[id_], self._names[id_]
            for slot, value in enumerate(values):
                if value > kept[slot] + NEGLIGIBLE:
                    kept[slot], kept_names[slot] = value, names[governing[slot]]

    def add_bars(self, ids: Sequence[str], batches: Iterable[Combined], shears: int = 2) -> None:
        """The quantities are axial force, `shears` shears, and moments."""
        for batch in batches:
            size = np.abs(batch.values.transpose(2, 0, 1))
            self.add(
                (ids[row] for row in batch.rows.tolist()),
                batch.names,
                batch.values[:, :, 0],
                np.maximum.reduce(list(size[1 : 1 + shears])),
                np.maximum.reduce(list(size[1 + shears :])),
            )

    def table(self) -> _PeakTable:
        values = np.array(list(self._values.values())).reshape(-1, 4).T
        names = list(zip(*self._names.values(), strict=True)) or [()] * 4
        return _PeakTable(list(self._values), values, names)


def design_envelopes(demands: Demands) -> Envelopes:
    """Shear and moment are the larger about either axis; a foundation's axial force is its reaction."""
    building = demands.building
    braces = [element.id for element in building.with_role(Role.BRACE)]
    foundations = [element.id for element in building.with_role(Role.FOUNDATION)]
    segment_effects = demands.segment_effects(range(len(demands.path.segments)))
    bars = [
        (*_storey_effects(demands, segment_effects), 2),
        (braces, demands.brace_effects(braces), 2),
        (foundations, demands.foundation_effects(foundations), 2),
        (*_slab_effects(demands), 1),
    ]
    tables, diagrams = {}, {}
    methods: tuple[Method, ...] = ("LRFD", "ASD")
    for method in methods:
        peaks = _Peaks()
        diagrams[method] = _add_spans(demands, method, peaks)
        for ids, effects, shears in bars:
            peaks.add_bars(ids, demands.combine(effects, method), shears)
        tables[method] = peaks.table()
    elements = [tuple(part[0] for part in span.parts) for span in demands.path.spans]
    shear, moment = diagrams["LRFD"].transpose(1, 0, 3, 2)
    return Envelopes(
        list(building.by_id),
        tables,
        _segment_axial(demands, segment_effects),
        BeamDiagrams(elements, demands.path.stations, shear, moment),
    )


def _add_spans(demands: Demands, method: Method, peaks: _Peaks) -> Floats:
    """Returns the diagrams, as (spans, shear or moment, least or greatest, STATIONS)."""
    spans, stations = demands.path.spans, demands.path.stations
    diagrams = np.zeros((len(spans), 2, 2, stations.shape[1]))
    for batch in demands.spans(range(len(spans)), method):
        if method == "LRFD":
            for which, values in enumerate((batch.shear, batch.moment)):
                diagrams[batch.rows, which, 0] = values[:, :, 0].min(axis=1)
                diagrams[batch.rows, which, 1] = values[:, :, 1].max(axis=1)
        chosen = [spans[index].parts for index in batch.rows.tolist()]
        rows = [row for row, found in enumerate(chosen) for _ in found]
        parts = [part for found in chosen for part in found]
        sizes = [np.maximum(-values[:, :, 0], values[:, :, 1]) for values in (batch.shear, batch.moment)]
        if len(parts) > len(batch.rows):
            within = stations_within(stations[batch.rows[rows]], np.array([part[1:] for part in parts]))
            sizes = [size[rows] * within[:, None, :] for size in sizes]
        peaks.add(
            (part[0] for part in parts), batch.names, batch.axial[rows], *(s.max(axis=2) for s in sizes)
        )
    return diagrams


def stations_within(stations: Floats, limits: Floats) -> Floats:
    """1 at the stations of each row that lie between its two limits or next beyond them, else 0."""
    padded = np.pad(stations, ((0, 0), (1, 1)), constant_values=(-np.inf, np.inf))
    return ((padded[:, 2:] > limits[:, :1]) & (padded[:, :-2] < limits[:, 1:])).astype(float)


def _storey_effects(demands: Demands, effects: Floats) -> tuple[list[str], Floats]:
    """Each segment; but the panels of one wall are summed storey by storey, in the axes of its first."""
    ids, rows = [], []
    storeys: dict[tuple[str, int], dict[int, int]] = defaultdict(dict)
    for index, segment in enumerate(demands.path.segments):
        if len(demands.building.by_id[segment.element].panels) > 1:
            storeys[segment.element, segment.level].setdefault(segment.panel, index)
        else:
            ids.append(segment.element)
            rows.append(index)
    sums = np.zeros((len(storeys), *effects.shape[1:]))
    for total, ((id_, _), lowest) in zip(sums, storeys.items(), strict=True):
        panels = demands.building.by_id[id_].panels
        angles = [atan2(panel.end[1] - panel.start[1], panel.end[0] - panel.start[0]) for panel in panels]
        for panel, index in lowest.items():
            total += effects[index] @ _turned(angles[panel] - angles[0])
        ids.append(id_)
    return ids, np.concatenate([effects[rows], sums])


def _turned(angle: float) -> Floats:
    matrix = np.eye(len(Component))
    for pair in (_SHEARS, _MOMENTS[::2], _MOMENTS[1::2]):
        matrix[np.ix_(pair, pair)] = [[cos(angle), sin(angle)], [-sin(angle), cos(angle)]]
    return matrix


def _slab_effects(demands: Demands) -> tuple[list[str], Floats]:
    """No axial force; the load on each tributary region; and its static moment over the region's width."""
    regions = demands.path.regions
    rows = [
        index
        for index, region in enumerate(regions)
        if region.action not in (Action.ON_GRADE, Action.UNSUPPORTED)
        and demands.building.by_id[region.slab].role is Role.SLAB
    ]
    loads = demands.gravity(demands.members.region_loads[rows] + demands.members.region_concentrated[rows])
    arms = np.array([(0.0, 1.0, _lever_arm(regions[index])) for index in rows]).reshape(-1, 1, 3)
    return [regions[index].slab for index in rows], loads[:, :, None] * arms


def _lever_arm(region: Region) -> M:
    """Gives wL²/8 in a one-way span, wL²/24 in a square two-way panel, and Mo = WL/8 in a flat slab."""
    if region.overhang or region.action is Action.ONE_WAY:
        return region.reach / 2
    return region.reach / 3 if region.action is Action.TWO_WAY else region.reach * sqrt(2) / 8


def _segment_axial(demands: Demands, effects: Floats) -> list[tuple[float, str]]:
    found = [(0.0, "")] * len(effects)
    sense = np.array([-1.0 if segment.hanging else 1.0 for segment in demands.path.segments])
    for batch in demands.combine(effects[:, :, :1]):
        axial = batch.values[:, :, 0]
        governing = (axial * sense[batch.rows, None]).argmax(axis=1)
        for row, values, index in zip(batch.rows.tolist(), axial, governing.tolist(), strict=True):
            found[row] = (float(values[index]) / KN, batch.names[index])
    return found
