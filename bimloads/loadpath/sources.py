"""Puts loads on the stations of the network."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import ceil, dist, hypot
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse

from bimloads.loadpath.bodies import Form
from bimloads.loadpath.network import Network
from bimloads.loadpath.stations import wholly
from bimloads.loadpath.tolerances import STATION_SPACING
from bimloads.loadpath.tributary.lumps import cut_by_regions, lump_areas
from bimloads.model.building import Building
from bimloads.model.element import Element
from bimloads.model.loads import ROOF_RISE, AreaLoad, Channel, ElementLoad, LineLoad, Load, PointLoad
from bimloads.units import Bools, Floats, Ints

BANDS = 8  # in which a varying pressure is taken
LINE_PIECES = 48  # at least, for a line load on a beam
ROUND_OFF = 1e-4  # a load that the regions miss by less than this share has not left its slab


class Sources(NamedTuple):
    """The last axis is `channels`. Holds only arrays, so that it can come from another process."""

    channels: tuple[str, ...]
    own: Floats  # by element: summed from the loads themselves, before and apart from any distribution
    stray: Floats  # by element: lies off it, or it is no part of the path
    region_loads: Floats
    region_concentrated: Floats
    # Each is a matrix of (stations, loads), the channels that those loads act in, and their forces there.
    landings: list[tuple[sparse.csr_array, Ints, Floats]]
    station_level: Ints  # of the slab that loads each

    def on_stations(self, channels: Bools | None = None) -> Floats:
        """In all channels, or in the chosen ones."""
        chosen = np.ones(len(self.channels), dtype=bool) if channels is None else channels
        loads, column = np.zeros((len(self.station_level), chosen.sum())), np.cumsum(chosen) - 1
        for matrix, acting, forces in self.landings:
            if chosen[acting].any():
                rows = np.flatnonzero(np.diff(matrix.indptr))
                added = matrix[rows] @ forces[:, chosen[acting]]
                loads[np.ix_(rows, column[acting[chosen[acting]]])] += added
        return loads

    def followed_by(self, other: "Sources") -> "Sources":
        """With the channels of `other`, which are all new."""
        moved = [(matrix, acting + len(self.channels), forces) for matrix, acting, forces in other.landings]
        return Sources(
            self.channels + other.channels,
            np.hstack([self.own, other.own]),
            np.hstack([self.stray, other.stray]),
            np.hstack([self.region_loads, other.region_loads]),
            np.hstack([self.region_concentrated, other.region_concentrated]),
            self.landings + moved,
            self.station_level,
        )


def place_loads(
    building: Building, network: Network, loads: Sequence[Load], always: Iterable[str] = ()
) -> Sources:
    """The channels are those in `always`, then any others of the loads."""
    p = _Placer(building, network, [*loads, *_roof_rises(building, loads)], always)
    return Sources(
        p.channels, p.own, p.stray, p.region_loads, p.region_concentrated, p.landings, p.station_level
    )


class _Placer:
    def __init__(
        self, building: Building, network: Network, loads: list[Load], always: Iterable[str]
    ) -> None:
        self._building, self._network, self._placement = building, network, network.placement
        self.channels = tuple(dict.fromkeys(map(str, [*always, *(load.channel for load in loads)])))
        self._column = {channel: index for index, channel in enumerate(self.channels)}
        regions, width = self._placement.regions, len(self.channels)
        self.own = np.zeros((len(building.elements), width))
        self.landings: list[tuple[sparse.csr_array, Ints, Floats]] = []
        self.region_loads, self.region_concentrated = np.zeros((2, len(regions.all), width))
        self.stray = np.zeros_like(self.own)
        self.station_level = np.zeros(network.size, dtype=np.int64)
        number = {element.id: index for index, element in enumerate(building.elements)}
        spread = np.zeros_like(self.own)
        areas: dict[int, list[AreaLoad]] = defaultdict(list)
        points: list[tuple[int, LineLoad | PointLoad]] = []
        for load in loads:
            index = number[load.element]
            element, column = building.elements[index], self._column[load.channel]
            force = _total(load, element)
            self.own[index, column] += force
            if index in regions.of_slab and isinstance(load, AreaLoad | ElementLoad):
                areas[index] += [load] if isinstance(load, AreaLoad) else _as_pressures(load, element)
            elif isinstance(load, LineLoad | PointLoad):
                points.append((index, load))
            else:
                spread[index, column] += force
        self._add_areas(areas)
        self._add_points(points, spread)
        self._land(network.own_weight, spread)
        self.stray[~network.has_stations] += spread[~network.has_stations]
        nowhere = wholly(np.arange(1), self._placement.nowhere).matrix(network.size, 1)
        self._land(nowhere, self.stray.sum(axis=0, keepdims=True))

    def _land(self, matrix: sparse.csr_array, forces: Floats) -> None:
        if len(acting := np.flatnonzero(forces.any(axis=0))):
            self.landings.append((matrix, acting, forces[:, acting]))

    def _add_areas(self, areas: dict[int, list[AreaLoad]]) -> None:
        regions = self._placement.regions
        parts = [self._cut(slab, loads) for slab, loads in areas.items()]
        if not parts:
            return
        region, shapes, forces = (np.concatenate(column) for column in zip(*parts, strict=True))
        np.add.at(self.region_loads, region, forces)
        shares = lump_areas(regions, self._placement.stations, region, shapes)
        self._land(shares.matrix(self._network.size, len(region)), forces)
        levels = np.array([element.level for element in self._building.elements])
        self.station_level[shares.place] = levels[regions.slab[region[shares.item]]]

    def _cut(self, slab: int, loads: list[AreaLoad]) -> tuple[Ints, np.ndarray, Floats]:
        """The region and shape of each loaded piece of a slab, and its force in each channel."""
        regions, element = self._placement.regions, self._building.elements[slab]
        groups: dict[tuple[int, tuple[float, float] | None], list[AreaLoad]] = defaultdict(list)
        for load in loads:
            outline = element.footprint if load.outline is None else load.outline
            groups[id(outline), load.gradient if any(load.gradient) else None].append(load)
        parts = []
        for (_, gradient), group in groups.items():
            outline = element.footprint if group[0].outline is None else group[0].outline
            if outline is element.footprint and gradient is None:
                region = np.array(regions.of_slab[slab])
                shapes = regions.shape[region]
            else:
                outlines = np.array([outline]) if gradient is None else _bands(outline, gradient)
                _, region, shapes = cut_by_regions(regions, slab, outlines)
            size = shapely.area(shapes)
            rise = shapely.get_coordinates(shapely.centroid(shapes)) @ gradient if gradient else 0.0
            forces = np.zeros((len(region), len(self.channels)))
            for load in group:
                placed, wanted = size * (load.pressure + rise), _total(load, element)
                missed = wanted - placed.sum()
                if len(size) and abs(outline.area - size.sum()) <= ROUND_OFF * max(outline.area, 10.0):
                    placed += missed * size / size.sum()
                else:
                    self.stray[slab, self._column[load.channel]] += missed
                forces[:, self._column[load.channel]] += placed
            parts.append((region, shapes, forces))
        region, shapes, forces = (np.concatenate(column) for column in zip(*parts, strict=True))
        return region, shapes, forces

    def _add_points(self, loads: list[tuple[int, LineLoad | PointLoad]], spread: Floats) -> None:
        if not loads:
            return
        bodies = self._placement.bodies
        of_element: dict[int, list[int]] = defaultdict(list)
        for body in bodies.of(Form.POST, Form.WALL, Form.BEAM, Form.PLATE, Form.BRACE).tolist():
            of_element[int(bodies.element[body])].append(body)
        rows = [np.zeros((0, 6))]
        for index, load in loads:
            force, column = _total(load, self._building.elements[index]), self._column[load.channel]
            own = of_element.get(index)
            if not own:
                spread[index, column] += force
                continue
            points = _points(load, LINE_PIECES if bodies.form[own[0]] == Form.BEAM else 1)
            target = np.full(len(points), own[0])
            if len(own) > 1:
                gaps = shapely.distance(shapely.points(points)[:, None], bodies.shape[own])
                target = np.array(own)[gaps.argmin(axis=1)]
            rows.append(
                np.column_stack([target, points, np.tile([column, force / len(points)], (len(points), 1))])
            )
        table = np.concatenate(rows)
        forces = np.zeros((len(table), len(self.channels)))
        forces[np.arange(len(table)), table[:, 4].astype(np.int64)] = table[:, 5]
        passing, landing = self._placement.place(table[:, 0].astype(np.int64), table[:, 1:4])
        self._land(landing.matrix(self._network.size, len(table)), forces)
        self.region_concentrated += passing.matrix(len(self.region_loads), len(table)) @ forces


def _roof_rises(building: Building, loads: Sequence[Load]) -> list[AreaLoad]:
    """Of a roof with several planes the flattest counts, since a steeper roof is reduced more."""
    rises = []
    for load in loads:
        if isinstance(load, AreaLoad) and load.channel == Channel.AREA_ROOF:
            slope = min((hypot(*plate.slope) for plate in building.by_id[load.element].plates), default=0.0)
            if slope:
                rises.append(AreaLoad(load.element, ROOF_RISE, 12 * slope * load.pressure, load.outline))
    return rises


def _total(load: Load, element: Element) -> float:
    if isinstance(load, AreaLoad):
        outline = element.footprint if load.outline is None else load.outline
        if not any(load.gradient) or outline.is_empty:
            return float(load.pressure * outline.area)
        return float((load.pressure + np.dot(load.gradient, outline.centroid.coords[0])) * outline.area)
    if isinstance(load, LineLoad):
        return load.intensity * dist(load.start[:2], load.end[:2])
    return load.force


def _as_pressures(load: ElementLoad, slab: Element) -> list[AreaLoad]:
    """A slab's weight follows its thickness."""
    depths = [plate.thickness for plate in slab.plates]
    if depths and max(depths) > 1.02 * min(depths):
        outlines = [plate.outline.intersection(slab.footprint) for plate in slab.plates]
        volume = sum(outline.area * depth for outline, depth in zip(outlines, depths, strict=True))
        if volume > 0:
            return [
                AreaLoad(slab.id, load.channel, load.force * depth / volume, outline)
                for outline, depth in zip(outlines, depths, strict=True)
            ]
    return [AreaLoad(slab.id, load.channel, load.force / slab.footprint.area)]


def _bands(outline: shapely.Geometry, gradient: tuple[float, float]) -> np.ndarray:
    axes = np.array([gradient, (-gradient[1], gradient[0])]) / hypot(*gradient)
    local = shapely.get_coordinates(outline) @ axes.T
    if not len(local):
        return np.array([outline])
    (start, left), (end, right) = local.min(axis=0) - 1e-6, local.max(axis=0) + 1e-6
    edges = np.linspace(start, end, BANDS + 1)
    bands = shapely.transform(shapely.box(edges[:-1], left, edges[1:], right), lambda xy: xy @ axes)
    return shapely.intersection(bands, outline)


def _points(load: LineLoad | PointLoad, least: int) -> Floats:
    if isinstance(load, PointLoad):
        return np.array([load.point])
    count = max(least, ceil(dist(load.start[:2], load.end[:2]) / STATION_SPACING - 1e-3))
    return np.array(load.start) + np.outer((np.arange(count) + 0.5) / count, np.array(load.end) - load.start)
