"""Each vertical load as a weight at a point, with the heights over which it is spread."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import dist

import shapely

from bimloads.geometry.tables import as_table
from bimloads.model.building import Building
from bimloads.model.element import Element, Kind, Role
from bimloads.model.loads import AreaLoad, ElementLoad, LineLoad, Load
from bimloads.model.shapes import Outline
from bimloads.units import Floats

_UPRIGHT_ROLES = (Role.COLUMN, Role.WALL, Role.BRACE)
_UPRIGHT_KINDS = (Kind.PARTITION, Kind.CURTAIN_WALL, Kind.WINDOW, Kind.STAIR)

Row = tuple[float, float, float, float, float, float, float]


@dataclass(frozen=True, eq=False)
class Lumps:
    """Arrays run over the loads. What lies on a floor has its level's elevation as bottom and top."""

    force: Floats
    area: Floats  # zero but for an area load
    centre: Floats  # (loads, 2)
    spread: Floats  # the squared radius of gyration on plan
    bottom: Floats
    top: Floats


def lump(building: Building, loads: Sequence[Load]) -> Lumps:
    shapes: dict[int, tuple[float, float, float, float]] = {}

    def measured(outline: Outline) -> tuple[float, float, float, float]:
        if id(outline) not in shapes:
            shapes[id(outline)] = _measure(outline)
        return shapes[id(outline)]

    def row(load: Load, element: Element) -> Row:
        floor = building.levels[element.level].elevation
        if isinstance(load, AreaLoad):
            area, x, y, spread = measured(element.footprint if load.outline is None else load.outline)
            pressure = load.pressure + load.gradient[0] * x + load.gradient[1] * y
            return pressure * area, area, x, y, spread, floor, floor
        if isinstance(load, ElementLoad):
            (x0, y0, z0), (x1, y1, z1) = element.low, element.high
            spread = measured(element.footprint)[3] if element.plates else dist((x0, y0), (x1, y1)) ** 2 / 12
            upright = element.role in _UPRIGHT_ROLES or element.kind in _UPRIGHT_KINDS
            return load.force, 0, *element.centre[:2], spread, *((z0, z1) if upright else (floor, floor))
        if isinstance(load, LineLoad):
            (x0, y0, z0), (x1, y1, z1) = load.start, load.end
            length, foot = dist((x0, y0), (x1, y1)), (z0 + z1) / 2 if load.height else floor
            centre = (x0 + x1) / 2, (y0 + y1) / 2
            return load.intensity * length, 0, *centre, length**2 / 12, foot, foot + load.height
        return load.force, 0, *load.point[:2], 0, floor, floor

    table = as_table((row(load, building.by_id[load.element]) for load in loads), 7)
    return Lumps(table[:, 0], table[:, 1], table[:, 2:4], table[:, 4], table[:, 5], table[:, 6])


def _measure(outline: Outline) -> tuple[float, float, float, float]:
    """Area, centroid and squared radius of gyration."""
    if not outline.area:
        return 0.0, 0.0, 0.0, 0.0
    x, y = outline.centroid.coords[0]
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    a, b = points[:-1] - (x, y), points[1:] - (x, y)
    cross = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) * (ring[:-1] == ring[1:])
    return outline.area, x, y, float(cross @ (a * a + a * b + b * b).sum(axis=1)) / 12 / outline.area
