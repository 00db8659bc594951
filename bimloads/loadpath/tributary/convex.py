"""Shares a convex panel between its sides: by the bisectors of its corners, or along a span direction."""

from itertools import pairwise
from typing import NamedTuple

from bimloads.units import Vec2

SAME_SIDE = 0.996  # cosine
ALONG_SPAN = 0.1  # a side at a smaller sine to the span takes no load
LONG_PANEL = 2.001


class Edge(NamedTuple):
    """A support on a panel's boundary."""

    line: int
    normal: Vec2  # inward
    start: Vec2
    end: Vec2
    length: float  # that it shares with the panel


def short_direction(corners: list[Vec2], edges: list[Edge]) -> tuple[Vec2, bool]:
    """The direction in which the panel is narrowest, and whether it is over twice as long the other way."""

    def extent(x: float, y: float) -> float:
        values = [x * px + y * py for px, py in corners]
        return max(values) - min(values)

    width, (nx, ny) = min([(round(extent(*normal), 6), normal) for normal in {edge.normal for edge in edges}])
    return (nx, ny), extent(-ny, nx) > LONG_PANEL * width


def share_panel(
    corners: list[Vec2], edges: list[Edge], span: Vec2 | None
) -> list[tuple[int, list[Vec2], float]]:
    """Each line's polygon and its reach. A point goes to the nearest side, measured along `span` if given."""
    sides: list[list[Edge]] = []
    for edge in sorted(edges, key=lambda edge: -edge.length):
        nx, ny = edge.normal
        if span and abs(nx * span[0] + ny * span[1]) < ALONG_SPAN:
            continue
        for side in sides:
            if nx * side[0].normal[0] + ny * side[0].normal[1] > SAME_SIDE:
                side.append(edge)
                break
        else:
            sides.append([edge])
    planes = []
    for (_, (nx, ny), (x, y), _, _), *_ in sides:
        scale = 1 / abs(nx * span[0] + ny * span[1]) if span else 1.0
        planes.append((nx * scale, ny * scale, -(nx * x + ny * y) * scale))
    shares = []
    for side, plane in zip(sides, planes, strict=True):
        a, b, c = plane
        polygon = corners
        for other in planes:
            if other is not plane:
                polygon = _clip(polygon, a - other[0], b - other[1], c - other[2])
        for line, piece in _divide(polygon, side, span or side[0].normal):
            if len(piece) > 2:
                shares.append((line, piece, max(a * x + b * y + c for x, y in piece)))
    return shares


def _divide(polygon: list[Vec2], side: list[Edge], towards: Vec2) -> list[tuple[int, list[Vec2]]]:
    """Between the supports that follow each other along one side."""
    if len(side) == 1:
        return [(side[0].line, polygon)]
    tx, ty = -towards[1], towards[0]
    extents = [(*sorted(tx * x + ty * y for x, y in (edge.start, edge.end)), edge.line) for edge in side]
    extents.sort(key=lambda extent: extent[0] + extent[1])
    pieces = []
    for (_, end, line), (start, _, _) in pairwise(extents):
        cut = (end + start) / 2
        pieces.append((int(line), _clip(polygon, tx, ty, -cut)))
        polygon = _clip(polygon, -tx, -ty, cut)
    return [*pieces, (int(extents[-1][2]), polygon)]


def _clip(polygon: list[Vec2], a: float, b: float, c: float) -> list[Vec2]:
    """The part where a x + b y + c is not positive."""
    if not polygon:
        return polygon
    kept = []
    px, py = polygon[-1]
    before = a * px + b * py + c
    for x, y in polygon:
        now = a * x + b * y + c
        if (before < -1e-9 and now > 1e-9) or (now < -1e-9 and before > 1e-9):
            share = before / (before - now)
            kept.append((px + (x - px) * share, py + (y - py) * share))
        if now <= 1e-9:
            kept.append((x, y))
        px, py, before = x, y, now
    return kept
