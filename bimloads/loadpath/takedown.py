"""Pushes every load, and the area that goes with it, down the load path at once."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bimloads.loadpath.axial import segment_operator, wall_peaks
from bimloads.loadpath.contacts.contact import EARTH
from bimloads.loadpath.flows import Takedown
from bimloads.loadpath.network import Network
from bimloads.loadpath.path import GROUND, STATIONS, LoadPath
from bimloads.loadpath.sources import Sources, place_loads
from bimloads.loadpath.stations import NOWHERE, Shares
from bimloads.model.building import Building
from bimloads.model.loads import ROOF_RISE, Channel, Load
from bimloads.units import Floats, Ints

LEVELS_AT_ONCE = 48
A_FLOOR = 0.02  # a level that gives a member less than this share of its largest floor's area is not counted


class HeadStart(NamedTuple):
    """The slow part of a takedown, which need not wait for the wind."""

    sources: Sources
    floors: Ints


def head_start(building: Building, path: LoadPath, loads: Sequence[Load]) -> HeadStart:
    sources = place_loads(building, path.network, loads, always=[*Channel, ROOF_RISE])
    return HeadStart(sources, _count_floors(path.network, sources))


def take_down(
    building: Building, path: LoadPath, loads: Sequence[Load], start: HeadStart | None = None
) -> Takedown:
    """After a `start`, the `loads` are further ones, in channels of their own."""
    network, placement = path.network, path.network.placement
    sources, floors = start or head_start(building, path, loads)
    if start and loads:
        sources = sources.followed_by(place_loads(building, network, loads))
    applied = sources.on_stations()
    flows = network.flows(applied)
    to_ground = network.landing[[placement.ground]]
    grounded = applied[placement.ground] + (to_ground @ flows)[0]
    assumed = np.zeros_like(grounded)
    if network.assumed.any():
        trusted = to_ground @ network.flows(applied, trusted_only=True)
        assumed = grounded - applied[placement.ground] - trusted[0]
    # In place, and only where links land: the array is the largest of the analysis.
    held, landed = applied, np.flatnonzero(np.diff(network.landing.indptr))
    held[landed] += network.landing[landed] @ flows
    region_loads = sources.region_loads + network.covering @ flows
    region_concentrated = sources.region_concentrated + network.passing @ flows
    own = sources.own.copy()
    np.add.at(own, network.support[network.returns], flows[network.returns])
    dead = np.array([channel.startswith("D.") for channel in sources.channels])
    through, handed = _hand_on(
        building, network, own, sources.stray, flows, region_loads + region_concentrated, dead
    )
    spans = len(path.spans)
    span_loads = held[: spans * STATIONS].reshape(spans, STATIONS, len(dead))
    return Takedown(
        sources.channels,
        sources.own.sum(axis=0),
        grounded,
        held[placement.nowhere],
        assumed,
        own,
        through,
        handed,
        span_loads,
        segment_operator(network) @ held,
        wall_peaks(network, held, dead),
        region_loads,
        region_concentrated,
        floors[:spans],
        floors[spans : spans + len(path.segments)],
        floors[spans + len(path.segments) :],
    )


def _hand_on(
    building: Building,
    network: Network,
    own: Floats,
    stray: Floats,
    flows: Floats,
    regions: Floats,
    dead: np.ndarray,
) -> tuple[Floats, dict[tuple[str, str], Floats]]:
    """The books of each element: all that it hands on, and how much of that to each support."""
    slabs = network.placement.regions
    onward = ~network.returns
    element = np.concatenate([network.element[onward], slabs.slab[~slabs.relayed]])
    support = np.concatenate([network.support[onward], slabs.support[~slabs.relayed]])
    forces = np.concatenate([flows[onward], regions[~slabs.relayed]])
    count = len(building.elements)
    keys, pair = np.unique(element * (count + 2) + support - NOWHERE, return_inverse=True)
    element, support = keys // (count + 2), keys % (count + 2) + NOWHERE
    forces = _sums(pair, forces, len(keys))
    outward = element != support  # one leg of a wall or beam may bear on another
    element, support, forces = element[outward], support[outward], forces[outward]
    through = _sums(element, forces, count) + stray
    ids = {EARTH: GROUND} | {index: each.id for index, each in enumerate(building.elements)}
    rows = zip(element.tolist(), support.tolist(), forces, strict=True)
    handed = {(ids[source], ids[target]): force for source, target, force in rows if target != NOWHERE}
    surplus = own + _sums(support[support >= 0], forces[support >= 0], count) - through
    for pieces in network.placement.beams.spliced:
        # What a piece takes in beyond its own reactions crosses the splice as shear.
        for (first, second), shear in zip(pairwise(pieces), np.cumsum(surplus[pieces], axis=0), strict=False):
            if np.abs(shear).max() > 1e-3:
                if shear[dead].sum() < 0:
                    first, second, shear = second, first, -shear
                handed[ids[first], ids[second]] = handed.get((ids[first], ids[second]), 0.0) + shear
                through[first] += shear
    return through, handed


def _sums(index: Ints, values: Floats, size: int) -> Floats:
    return Shares(np.arange(len(index)), index, np.ones(len(index))).matrix(size, len(index)) @ values


def _count_floors(network: Network, sources: Sources) -> Ints:
    """How many levels give floor area to each span, then each segment, then each element."""
    spans, elements = len(network.placement.beams.stretches), len(sources.own)
    station, axial = np.arange(spans * STATIONS), segment_operator(network)
    of_span = Shares(station, station // STATIONS, np.ones(len(station))).matrix(spans, network.size)
    links = np.arange(len(network.links))
    of_element = Shares(links, network.element, np.where(network.returns, 0.0, 1.0)).matrix(
        elements, len(links)
    )
    direct = sparse.vstack([of_span, axial, sparse.csr_array((elements, network.size))]).tocsr()
    linked = sparse.vstack([of_span @ network.landing, axial @ network.landing, of_element]).tocsr()
    floor = [channel.startswith("A.") and channel != Channel.AREA_ROOF for channel in sources.channels]
    area = sources.on_stations(np.array(floor)).sum(axis=1)
    loaded = np.flatnonzero(area)
    levels, level = np.unique(sources.station_level[loaded], return_inverse=True)
    by_level = Shares(level, loaded, area[loaded]).matrix(network.size, len(levels)).tocsc()
    floors, largest = np.zeros(direct.shape[0], dtype=np.int64), np.full((direct.shape[0], 1), 1e-3)
    for first in range(0, len(levels), LEVELS_AT_ONCE):
        loads = by_level[:, first : first + LEVELS_AT_ONCE]
        areas = np.abs(direct @ loads + linked @ network.flows(loads))
        largest = np.maximum(largest, areas.max(axis=1, keepdims=True))
        floors += (areas > A_FLOOR * largest).sum(axis=1)
    return floors
