"""Which row of the K_LL table (ASCE 7-16 Table 4.7-1) each span and segment belongs to."""

from collections import defaultdict

import numpy as np
import shapely

from bimloads.geometry.box_index import meeting_boxes
from bimloads.loadpath.path import LoadPath
from bimloads.model.building import Building
from bimloads.model.element import Role
from bimloads.units import Bools, Floats

OTHER = "other"
CANTILEVER = 0.75  # m past the centre line; a shorter overhang is the slab's edge
NEAR = 1.0
CORNER = 0.77  # cosine between overhangs that leave a column in two directions


def span_rows(building: Building, path: LoadPath) -> list[str]:
    regions = path.network.placement.regions
    overhung = {region.span for region in regions.all if region.overhang and region.reach >= CANTILEVER}
    middles = np.array([span.start + span.end for span in path.spans]).reshape(-1, 2, 3).sum(axis=1) / 2
    return [
        OTHER
        if number in overhung or span.start_support is None or span.end_support is None
        else ("edge beam without cantilever slab" if at_edge else "interior beam")
        for number, (span, at_edge) in enumerate(zip(path.spans, _at_edge(building, middles), strict=True))
    ]


def segment_rows(building: Building, path: LoadPath) -> list[str]:
    """A column is judged by the floor at its top."""
    tops = np.array([segment.top for segment in path.segments]).reshape(-1, 3)
    overhangs = _overhangs(building, path, tops)
    rows = []
    for number, (segment, at_edge) in enumerate(zip(path.segments, _at_edge(building, tops), strict=True)):
        if building.by_id[segment.element].role is not Role.COLUMN or segment.hanging:
            rows.append(OTHER)
        elif ways := overhangs.get(number):
            corner = (np.array(ways) @ np.array(ways).T).min() < CORNER
            rows.append(f"{'corner' if corner else 'edge'} column with cantilever slab")
        else:
            rows.append("exterior column without cantilever slab" if at_edge else "interior column")
    return rows


def _at_edge(building: Building, points: Floats) -> Bools:
    slabs = building.with_role(Role.SLAB)
    boxes = np.array([(*slab.low, *slab.high) for slab in slabs]).reshape(-1, 6)
    point, slab = meeting_boxes(np.column_stack([points, points]), boxes, NEAR)
    footprints = np.array([each.footprint for each in slabs], dtype=object)
    shapely.prepare(footprints)
    surrounded = np.ones(len(points), dtype=bool)
    for step in ((NEAR, 0), (-NEAR, 0), (0, NEAR), (0, -NEAR)):
        floored = shapely.contains_xy(footprints[slab], *(points[point, :2] + step).T)
        surrounded &= np.bincount(point, floored, len(points)) > 0
    return ~surrounded


def _overhangs(building: Building, path: LoadPath, tops: Floats) -> dict[int, list[Floats]]:
    """The directions in which slabs and beams cantilever from beside each point."""
    found = []
    for number, outward in path.network.placement.regions.outward.items():
        region = path.regions[number]
        ways = [np.divide(way, np.hypot(*way)) for way in outward if np.hypot(*way) >= CANTILEVER]
        if ways:
            slab = building.by_id[region.slab]
            found.append((region.outline, slab.low[2], slab.high[2], ways))
    for span in path.spans:
        if span.length >= CANTILEVER and (span.start_support is None or span.end_support is None):
            root, tip = (span.end, span.start) if span.start_support is None else (span.start, span.end)
            found.append(
                (shapely.Point(root[:2]), root[2], root[2], [np.subtract(tip, root)[:2] / span.length])
            )
    boxes = [(*shape.bounds[:2], low, *shape.bounds[2:], high) for shape, low, high, _ in found]
    near = meeting_boxes(np.column_stack([tops, tops]), np.array(boxes).reshape(-1, 6), NEAR)
    overhangs: dict[int, list[Floats]] = defaultdict(list)
    for top, number in zip(*(column.tolist() for column in near), strict=True):
        if found[number][0].distance(shapely.Point(tops[top, :2])) <= NEAR / 2:
            overhangs[top] += found[number][3]
    return overhangs
