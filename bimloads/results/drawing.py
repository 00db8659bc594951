"""Geometry and diagrams that writers draw, and that results.json leaves out for size. Building axes, SI."""

from dataclasses import dataclass
from typing import NamedTuple

from bimloads.model.building import Building
from bimloads.model.loads import Load
from bimloads.model.shapes import Outline
from bimloads.units import Floats, Vec2


class TributaryRegion(NamedTuple):
    slab: str
    support: str | None
    outline: Outline
    action: str
    span_direction: Vec2 | None


@dataclass(frozen=True, slots=True, eq=False)
class BeamDiagrams:
    """The LRFD envelope along each span."""

    elements: list[tuple[str, ...]]
    distance: Floats  # (spans, stations)
    shear: Floats  # (spans, stations, 2): least and greatest
    moment: Floats  # (spans, stations, 2)


@dataclass(frozen=True, eq=False)
class Drawing:
    building: Building
    regions: list[TributaryRegion]
    loads: list[Load]  # all but the elements' own weights
    diagrams: BeamDiagrams
