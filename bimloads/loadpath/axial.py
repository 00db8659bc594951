"""Axial force in the segments of columns and walls, from the load held at their stations."""

import numpy as np
from scipy import sparse

from bimloads.geometry.box_index import ranges
from bimloads.loadpath.bodies import Form
from bimloads.loadpath.describe import segmented
from bimloads.loadpath.network import Network
from bimloads.loadpath.stations import Shares
from bimloads.loadpath.wall_faces import is_plain, solid_stretches, tributary_edges, wall_stations
from bimloads.model.shapes import WallPanel
from bimloads.units import Bools, Floats

SPREAD = 3  # stations over which a wall spreads a load: about 1.5 m


def segment_operator(network: Network) -> sparse.csr_array:
    """(segments, stations). A segment carries its own tier and those above it, or below it if it hangs."""
    uprights = network.placement.uprights
    found = segmented(network.placement)
    body = np.array([tiers.body for tiers in found], dtype=np.int64)
    member, tier = ranges(uprights.count[body])
    body, hanging = body[member], np.array([tiers.hanging for tiers in found], dtype=bool)[member]
    first = uprights.first[body] + np.where(hanging, 0, tier * uprights.width[body])
    segment, number = ranges(np.where(hanging, tier + 1, uprights.count[body] - tier) * uprights.width[body])
    station = first[segment] + number
    sign = np.where(hanging, -1.0, 1.0)[segment]
    return Shares(station, segment, sign).matrix(len(body), network.size)


def wall_peaks(network: Network, held: Floats, dead: Bools) -> Floats:
    """(segments, channels): load per metre at the place along each wall where dead load is greatest."""
    placement = network.placement
    found = segmented(placement)
    peaks = np.zeros((sum(tiers.count for tiers in found), held.shape[1]))
    row = 0
    for tiers in found:
        if tiers.member.form is Form.WALL and not tiers.hanging:
            first, width = placement.uprights.first[tiers.body], placement.uprights.width[tiers.body]
            rows = slice(first, first + tiers.count * width)
            loads = held[rows].reshape(tiers.count, width, -1)
            panel = placement.bodies.panel(tiers.body)
            for tier, carried in enumerate(np.cumsum(loads[::-1], axis=0)[::-1]):
                intensity = _intensity(panel, carried, (tiers.heights[tier] + tiers.heights[tier + 1]) / 2)
                peaks[row + tier] = intensity[np.argmax(intensity[:, dead].sum(axis=1))]
        row += tiers.count
    return peaks


def _intensity(panel: WallPanel, carried: Floats, z: float) -> Floats:
    """At mid-height, where the load over an opening has gone to its jambs."""
    from scipy.ndimage import uniform_filter1d  # slow to import, and a frame has no use for it

    stations = wall_stations(panel.length)
    edges = tributary_edges(stations)
    solid = np.diff(edges)
    if not is_plain(panel.face) and (stretches := solid_stretches(panel.face, (0.0, z), (panel.length, z))):
        solid = np.sum([np.diff(np.clip(edges, *stretch)) for stretch in stretches], axis=0)
        piers = np.flatnonzero(solid > 1e-3 * solid.max())
        place = np.interp(np.arange(len(solid)), piers, np.arange(len(piers)))
        before = place.astype(np.int64)
        moved = np.zeros_like(carried)
        np.add.at(moved, piers[before], carried * (1 - place + before)[:, None])
        np.add.at(moved, piers[np.minimum(before + 1, len(piers) - 1)], carried * (place - before)[:, None])
        carried = moved
    length = uniform_filter1d(solid, SPREAD, mode="constant")
    return uniform_filter1d(carried, SPREAD, axis=0, mode="constant") / np.maximum(length, 1e-3)[:, None]
