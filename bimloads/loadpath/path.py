"""The load path as later stages see it: geometry and connections, before any load."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx

from bimloads.model.shapes import Outline
from bimloads.units import Floats, M, Vec2, Vec3

if TYPE_CHECKING:
    from bimloads.loadpath.network import Network

GROUND = "ground"
STATIONS = 25  # per span


class Bearing(NamedTuple):
    """Where one element bears on another. A wall on a wall, or a slab on a beam, has one, at mid-contact."""

    element: str
    support: str  # an element id, or GROUND
    point: Vec3
    evidence: str
    assumed: bool = False
    gap: M = 0.0


@dataclass(frozen=True, slots=True)
class Span:
    """A beam between two support centre lines, or its overhang. Distances along it are measured on plan."""

    parts: tuple[tuple[str, M, M], ...]  # (element, from, to); several where a span is spliced
    start: Vec3  # on the beam's axis
    end: Vec3
    length: M
    start_support: str | None  # None at a free tip
    end_support: str | None
    start_continuous: bool  # moment passes this end, into the next span or a cantilever's support
    end_continuous: bool
    framed_at: tuple[M, ...]  # where other beams bear on it
    slabs: tuple[str, ...]  # that bear on it
    bedded: bool = False  # lies along a wall, a foundation or the ground, so it does not bend
    in_truss: bool = False  # a chord: its shear and moment are those of the truss, not its own

    @property
    def element(self) -> str:
        parts = self.parts
        return (parts[0] if len(parts) == 1 else max(parts, key=lambda part: part[2] - part[1]))[0]


@dataclass(frozen=True, slots=True)
class Segment:
    """A column, or one panel of a wall, between two heights where floors or beams meet it."""

    element: str
    panel: int  # index into the wall's panels; 0 for a column
    bottom: Vec3  # on the column's axis or at the panel's middle, run on to the floor that it meets
    top: Vec3
    level: int  # the level at or below its bottom
    hanging: bool = False  # hung from its top, so in tension


class Action(StrEnum):
    ONE_WAY = "one-way"
    TWO_WAY = "two-way"
    NEAREST = "nearest support"
    ON_GRADE = "on grade"
    UNSUPPORTED = "unsupported"


@dataclass(frozen=True, slots=True, eq=False)
class Region:
    """The part of a slab whose load goes to one support. A slab's regions tile its footprint."""

    slab: str
    support: str | None  # an element id, GROUND, or None if unsupported
    outline: Outline
    action: Action
    panel: int  # regions of one slab panel share this number
    reach: M  # from the support to the region's farthest point: half the span of a one-way panel
    span_direction: Vec2 | None = None  # where it spans one way
    overhang: bool = False  # it lies outside the slab's outermost supports
    span: int | None = None  # index into LoadPath.spans, where the support is a beam


@dataclass(frozen=True, eq=False)
class LoadPath:
    """`graph` has a node for each element and for GROUND; an edge holds its `bearings`."""

    graph: nx.DiGraph
    bearings: tuple[Bearing, ...]  # a brace has one at each end, and so has a beam at each support
    spans: tuple[Span, ...]  # those of one continuous beam are consecutive
    stations: Floats  # (spans, STATIONS): distance from the span's start; evenly spaced but for point loads
    segments: tuple[Segment, ...]  # those of one column or wall panel are consecutive, from the bottom up
    regions: tuple[Region, ...]
    unsupported: frozenset[str]
    network: "Network"
    in_truss: frozenset[str] = frozenset()  # chords and web members, whose own forces are not found
