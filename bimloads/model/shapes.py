"""The idealised shapes of elements, in the building's own axes."""

from dataclasses import dataclass
from math import dist
from typing import TypeAlias

from shapely import MultiPolygon, Polygon

from bimloads.units import Floats, Ints, M, Vec2, Vec3

Outline: TypeAlias = Polygon | MultiPolygon


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    vertices: Floats  # (n, 3)
    faces: Ints  # (m, 3)


@dataclass(frozen=True, slots=True)
class Axis:
    """The centre line of a bar as modelled, cutbacks and all. A column's runs upward."""

    points: tuple[Vec3, ...]  # two, or more along a curved or cranked bar
    depth_direction: Vec3  # unit vector along the section's depth

    @property
    def start(self) -> Vec3:
        return self.points[0]

    @property
    def end(self) -> Vec3:
        return self.points[-1]

    @property
    def length(self) -> M:
        points = self.points
        return dist(*points) if len(points) == 2 else sum(map(dist, points, points[1:]))


@dataclass(frozen=True, slots=True, eq=False)
class Plate:
    """One flat or evenly sloping part of a slab. Its top is z = top + slope . (x, y)."""

    outline: Outline
    top: M
    thickness: M  # measured vertically
    slope: Vec2 = (0.0, 0.0)

    def top_at(self, x: M, y: M) -> M:
        return self.top + self.slope[0] * x + self.slope[1] * y


@dataclass(frozen=True, slots=True, eq=False)
class WallPanel:
    """One straight leg of a wall, between two plan points on its centre line."""

    start: Vec2
    end: Vec2
    thickness: M
    face: Outline  # its elevation, in (distance from start, z), less its openings

    @property
    def length(self) -> M:
        return dist(self.start, self.end)
