"""The result of each element."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import compress
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np

from bimloads.demands.demands import Demands
from bimloads.demands.envelopes import Envelopes
from bimloads.results.bulk import in_bulk
from bimloads.results.checks import Check, Verdict
from bimloads.results.results import ElementResult
from bimloads.results.takedown import Loads, SegmentResult, Support
from bimloads.units import KN, Floats

DECIMALS = 6

T = TypeVar("T")


def case_sums(channels: tuple[str, ...], *cases: str) -> Floats:
    """(channels, cases): sums channels such as "D.self" into their case."""
    return np.array([[channel.split(".")[0] == case for case in cases] for channel in channels], dtype=float)


def element_results(
    demands: Demands,
    envelopes: Envelopes,
    checks: Mapping[str, list[Check]],
    verdicts: Mapping[str, Verdict],
    shears: Mapping[str, dict[str, float]],
) -> dict[str, ElementResult]:
    building, takedown, members = demands.building, demands.takedown, demands.members
    loads, areas = _loads(takedown.channels, takedown.through, members.element_load)
    supports, segments = _supports(demands), _segments(demands, envelopes)
    shown = [index for index, name in enumerate(takedown.channels) if name[0] in "DL" or name == "S"]
    names = [takedown.channels[index] for index in shown]
    applied = _rounded(takedown.own[:, shown] / KN)
    centres = _rounded(
        np.array([building.placement.to_model(element.centre) for element in building.elements])
    )
    elements = building.elements
    ids = [element.id for element in elements]

    def each(attribute: str) -> Iterator[Any]:
        return map(attrgetter(attribute), elements)

    results = in_bulk(
        ElementResult,
        name=each("name"),
        mark=each("mark"),
        ifc_class=each("source_class"),
        part=each("part"),
        role=each("role"),
        kind=each("kind.value"),
        reason=each("reason"),
        level=(building.levels[level].name for level in each("level")),
        material=each("material.name"),
        section=(section and section.name for section in each("section")),
        centre_m=map(tuple, centres),
        length_m=(axis and round(axis.length, DECIMALS) for axis in each("axis")),
        self_weight_kN=(float(round(weight / KN, DECIMALS)) for weight in each("weight")),
        tributary_area_m2=areas,
        applied_kN=(dict(compress(zip(names, row, strict=True), row)) for row in applied),
        load_kN=loads,
        reduction=members.element_reduction,
        supports=map(supports.__getitem__, ids),
        unsupported=map(demands.path.unsupported.__contains__, ids),
        segments=map(segments.__getitem__, ids),
        design=map(envelopes.design.__getitem__, ids),
        service=map(envelopes.service.__getitem__, ids),
        checks=(checks.get(id_, []) for id_ in ids),
        verdict=map(verdicts.get, ids),
        lateral_shear_kN=map(shears.get, ids),
    )
    return dict(zip(ids, results, strict=True))


def _rounded(values: Floats) -> list:
    return (values.round(DECIMALS) + 0.0).tolist()


def _loads(channels: tuple[str, ...], unreduced: Floats, reduced: Floats) -> tuple[list[Loads], list[float]]:
    sums = unreduced @ case_sums(channels, "D", "L", "Lr", "S", "A")
    dead, live, roof, snow, live_reduced, roof_reduced = _rounded(
        np.column_stack([sums[:, :4], reduced[:, 1:3]]).T / KN
    )
    loads = in_bulk(Loads, D=dead, L=live, L_reduced=live_reduced, Lr=roof, Lr_reduced=roof_reduced, S=snow)
    return loads, _rounded(sums[:, 4])


def _supports(demands: Demands) -> dict[str, list[Support]]:
    takedown = demands.takedown
    forces = np.array(list(takedown.handed.values())).reshape(-1, len(takedown.channels))
    dead, live = _rounded((forces @ case_sums(takedown.channels, "D", "L")).T / KN)
    doubtful = {
        (bearing.element, bearing.support): bearing
        for bearing in sorted(demands.path.bearings, key=attrgetter("assumed", "gap"))
    }
    bearings = list(map(doubtful.get, takedown.handed))
    supports = in_bulk(
        Support,
        id=(support for _, support in takedown.handed),
        D_kN=dead,
        L_kN=live,
        assumed=(bool(bearing and bearing.assumed) for bearing in bearings),
        gap_m=(float(round(bearing.gap, 3)) if bearing and bearing.gap else 0.0 for bearing in bearings),
        evidence=(bearing.evidence if bearing else "is spliced to it" for bearing in bearings),
    )
    return _by_owner((element for element, _ in takedown.handed), supports)


def _segments(demands: Demands, envelopes: Envelopes) -> dict[str, list[SegmentResult]]:
    takedown, members, segments = demands.takedown, demands.members, demands.path.segments
    loads, areas = _loads(takedown.channels, takedown.segment_axial, members.segment_axial)
    results = in_bulk(
        SegmentResult,
        level=(demands.building.levels[segment.level].name for segment in segments),
        panel=(int(segment.panel) for segment in segments),
        bottom_m=(float(round(segment.bottom[2], DECIMALS)) for segment in segments),
        top_m=(float(round(segment.top[2], DECIMALS)) for segment in segments),
        tributary_area_m2=map(abs, areas),
        load_kN=loads,
        reduction=members.segment_reduction,
        axial_kN=(round(axial, DECIMALS) for axial, _ in envelopes.segment_axial),
        axial_combination=(combination for _, combination in envelopes.segment_axial),
    )
    return _by_owner((segment.element for segment in segments), results)


def _by_owner(owners: Iterable[str], results: list[T]) -> dict[str, list[T]]:
    grouped = defaultdict(list)
    for owner, result in zip(owners, results, strict=True):
        grouped[owner].append(result)
    return grouped
