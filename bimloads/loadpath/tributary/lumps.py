"""Takes load on a slab through its regions to the stations of its supports."""

import numpy as np
import shapely

from bimloads.geometry.box_index import ranges
from bimloads.loadpath.stations import Shares, Stations, joined
from bimloads.loadpath.tributary.polygons import areas_only, feet, ring_edges
from bimloads.loadpath.tributary.regions import Regions
from bimloads.units import Floats, Ints

SAME_BORDER = 2e-5
ON_BORDER = 1e-3
OVER_SUPPORT = 0.05


def cut_by_regions(regions: Regions, slab: int, outlines: np.ndarray) -> tuple[Ints, Ints, np.ndarray]:
    """The outline, region and shape of each piece into which a slab's regions cut some outlines."""
    outline, region = regions.tree(slab).query(outlines)
    region = region + regions.of_slab[slab].start
    shapes = regions.shape[region]
    # Most regions lie wholly in or out, but for round-off along a shared border.
    grown, shrunk = (shapely.buffer(outlines, by, join_style="mitre") for by in (SAME_BORDER, -SAME_BORDER))
    shapely.prepare([*grown, *shrunk])
    met = shapely.intersects(shrunk[outline], shapes)
    outline, region, shapes = outline[met], region[met], shapes[met]
    cut = ~shapely.contains_properly(grown[outline], shapes)
    shapes[cut] = shapely.intersection(shapes[cut], outlines[outline[cut]])
    kept, shapes = areas_only(shapes)
    return outline[kept], region[kept], shapes


def lump_areas(regions: Regions, stations: Stations, region: Ints, shapes: np.ndarray) -> Shares:
    """Shares a unit load, even over each shape, along the support of its region.

    Each point's load goes to the nearest place on the support. Green's theorem gives the integrals.
    """
    along = regions.ends[region, 1] - regions.ends[region, 0]
    length = np.linalg.norm(along, axis=1)
    direction = along / np.maximum(length, 1e-12)[:, None]
    piece, start, end = ring_edges(shapes)
    origin = regions.ends[region[piece], 0]
    u0, u1 = (((point - origin) * direction[piece]).sum(axis=1) for point in (start, end))
    rise = (end - start)[:, 1] * direction[piece, 0] - (end - start)[:, 0] * direction[piece, 1]
    # An edge along the support adds nothing.
    counted = np.abs(rise) > 1e-12
    piece, low, high, rise = (
        piece[counted],
        np.minimum(u0, u1)[counted],
        np.maximum(u0, u1)[counted],
        rise[counted],
    )
    counts = np.bincount(piece, minlength=len(shapes))
    firsts, area = np.cumsum(counts) - counts, np.maximum(shapely.area(shapes), 1e-12)

    def beyond(item: Ints, c: Floats) -> Floats:
        row, number = ranges(counts[item])
        edge = firsts[item][row] + number
        reaching = np.flatnonzero(high[edge] > c[row])
        row, edge = row[reaching], edge[reaching]
        a, b = low[edge] - c[row], high[edge] - c[row]
        mean, cut = a * a + a * b + b * b, np.flatnonzero(a < 0)
        mean[cut] = b[cut] ** 3 / np.maximum(b[cut] - a[cut], 1e-12)
        return np.bincount(row, rise[edge] * mean / 6, len(item)) / area[item]

    past_end = beyond(np.arange(len(shapes)), length)

    def ramp(item: Ints, c: Floats) -> Floats:
        c = c - regions.offset[region[item]]
        return beyond(item, np.clip(c, 0, length[item])) - past_end[item] + np.maximum(-c, 0.0)

    return stations.lump_spread(regions.first[region], regions.last[region], ramp)


def lump_points(regions: Regions, stations: Stations, slabs: Ints, xy: Floats) -> tuple[Shares, Shares]:
    """The shares of each concentrated load that pass through each region, and that reach each station.

    A load is shared by the lever rule between its region's support and the one across the panel.
    """
    item, region = _regions_at(regions, slabs, xy, nearest=True)
    share = 1 / np.bincount(item, minlength=len(xy))[item]
    foot, along = feet(xy[item], regions.ends[region])
    near = np.linalg.norm(xy[item] - foot, axis=1)
    rows = np.flatnonzero(regions.spanning[region] & (near > OVER_SUPPORT))
    point, away = xy[item[rows]], (xy[item] - foot)[rows] / near[rows, None]
    border = point + away * _exit_distance(regions.shape[region[rows]], point, away)[:, None]
    found, across = _regions_at(regions, slabs[item[rows]], border + away * 3 * ON_BORDER, nearest=False)
    other = regions.spanning[across] & (across != region[rows[found]])
    other &= regions.panel[across] == regions.panel[region[rows[found]]]
    found, across = found[other], across[other]
    far_foot, far_along = feet(border[found], regions.ends[across])
    width = np.linalg.norm(border[found] - foot[rows[found]], axis=1)
    width += np.linalg.norm(border[found] - far_foot, axis=1)
    moved = share[rows[found]] * near[rows[found]] / width / np.bincount(found)[found]
    np.subtract.at(share, rows[found], moved)
    passing = joined([Shares(item, region, share), Shares(item[rows[found]], across, moved)])
    distance = np.concatenate([along, far_along]) + regions.offset[passing.place]
    landing = stations.lump_points(regions.first[passing.place], regions.last[passing.place], distance)
    return passing, landing.of(passing.item, passing.share)


def _regions_at(regions: Regions, slabs: Ints, xy: Floats, nearest: bool) -> tuple[Ints, Ints]:
    items, found = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    points = shapely.points(xy)
    order = np.argsort(slabs, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(slabs[order])) + 1) if len(order) else ():
        slab = int(slabs[rows[0]])
        tree, first = regions.tree(slab), regions.of_slab[slab].start
        point, region = tree.query(points[rows], predicate="dwithin", distance=ON_BORDER)
        items.append(rows[point])
        found.append(region + first)
        outside = np.delete(rows, point)
        if nearest and len(outside):
            point, region = tree.query_nearest(points[outside])
            items.append(outside[point])
            found.append(region + first)
    return np.concatenate(items), np.concatenate(found)


def _exit_distance(shapes: np.ndarray, points: Floats, directions: Floats) -> Floats:
    """How far each ray runs to its last crossing of its shape's boundary."""
    ray, start, end = ring_edges(shapes)
    (dx, dy), (x0, y0), (x1, y1) = directions[ray].T, (start - points[ray]).T, (end - points[ray]).T
    side0, side1 = dx * y0 - dy * x0, dx * y1 - dy * x1
    crosses = np.flatnonzero((side0 * side1 <= 1e-12) & (np.abs(side0 - side1) > 1e-12))
    share = np.clip(side0[crosses] / (side0 - side1)[crosses], 0, 1)
    ahead0, ahead1 = (dx * x0 + dy * y0)[crosses], (dx * x1 + dy * y1)[crosses]
    distance = np.zeros(len(points))
    np.maximum.at(distance, ray[crosses], ahead0 + (ahead1 - ahead0) * share)
    return distance
