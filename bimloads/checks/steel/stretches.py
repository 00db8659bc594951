"""The unbraced lengths of beams, with the moment and Cb in each."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bimloads.checks.steel.layout import Layout, framed_in_web
from bimloads.checks.steel.member import Member
from bimloads.checks.steel.tables import States
from bimloads.demands.batches import peaks
from bimloads.demands.demands import Demands
from bimloads.geometry.tables import as_table
from bimloads.loadpath.path import Span
from bimloads.standards.aisc360.flexure import moment_gradient_factor
from bimloads.standards.aisc360.material import Values
from bimloads.units import Bools, Floats, M

_SAME_POINT = 0.05
_QUARTERS = np.linspace(0, 1, 5)


class Flange(IntEnum):
    """The one in compression."""

    TOP = 0
    BOTTOM = 1
    EITHER = 2


class Stretches(NamedTuple):
    piece: Values  # sorted
    flange: Values
    start: Values  # on plan, from the start of the span
    end: Values
    unbraced: Values
    graded: Values  # whether Cb applies


def brace_points(span: Span) -> list[M]:
    points = [0.0]
    for point in sorted(span.framed_at):
        if points[-1] + _SAME_POINT < point < span.length - _SAME_POINT:
            points.append(point)
    return [*points, span.length]


def unbraced_stretches(
    demands: Demands, members: Sequence[Member], layout: Layout, held: Bools, hogs: Bools
) -> Stretches:
    """Supports and the beams that frame in hold both flanges; a beam that sits on top holds only the top."""
    found = []
    columns = layout.member, layout.span, layout.limits, layout.length, layout.overhang, held, hogs
    for piece, (owner, index, (low, high), length, overhang, is_held, does_hog) in enumerate(
        zip(*(column.tolist() for column in columns), strict=True)
    ):
        span, member = demands.path.spans[index], members[owner]
        whole, given = len(span.parts) == 1, member.given.unbraced_length
        if is_held or span.bedded:
            found.append((piece, Flange.EITHER if span.bedded else Flange.TOP, low, high, 0.0, False))
            if span.bedded or not does_hog:
                continue
        if given is not None:
            found.append((piece, Flange.BOTTOM if is_held else Flange.EITHER, low, high, given, False))
            continue
        in_web = not (does_hog and span.framed_at) or framed_in_web(demands, span, member.element)
        for flange, start, end in _between_braces(span, is_held, in_web):
            if start < high and end > low:
                unbraced = (end - start) * length / span.length
                found.append(
                    (piece, flange, max(start, low), min(end, high), unbraced, whole and not overhang)
                )
    piece_of, flanges, *lengths, graded = as_table(found, 6).T
    return Stretches(piece_of.astype(np.int64), flanges, lengths[0], lengths[1], lengths[2], graded > 0)


def _between_braces(span: Span, held: bool, in_web: bool) -> Iterator[tuple[Flange, M, M]]:
    if not in_web:
        yield Flange.BOTTOM, 0.0, span.length
    if in_web or not held:
        for start, end in pairwise(brace_points(span)):
            yield Flange.BOTTOM if held else Flange.EITHER, start, end


def stretch_states(stretches: Stretches, stations: Floats, least: Floats, greatest: Floats) -> States:
    """From the range of moment, (stretches, combinations, STATIONS); gives (stretches, combinations)."""
    size = np.maximum(greatest, 0.0)
    size[stretches.flange == Flange.BOTTOM] = 0.0
    hogging = stretches.flange != Flange.TOP
    size[hogging] = np.maximum(size[hogging], -least[hogging])
    start, end = stretches.start[:, None], stretches.end[:, None]
    quarters = size @ _interpolation(stations, start + (end - start) * _QUARTERS)
    inside = (stations >= start) & (stations <= end)
    size *= inside[:, None, :]
    peak = np.maximum(peaks(size), peaks(quarters))
    cb = moment_gradient_factor(peak, quarters[:, :, 1], quarters[:, :, 2], quarters[:, :, 3])
    return States(
        stretches.piece[:, None], None, major=peak, unbraced=stretches.unbraced[:, None],
        cb=np.where(stretches.graded[:, None], cb, 1.0), sagging=~hogging[:, None],
    )  # fmt: skip


def _interpolation(stations: Floats, points: Floats) -> Floats:
    """(rows, STATIONS, points): the weight of each station in the value at each point."""
    rows, column = np.arange(len(stations))[:, None], np.arange(points.shape[1])
    after = (stations[:, None, :] < points[:, :, None]).sum(axis=2).clip(1, stations.shape[1] - 1)
    low, high = stations[rows, after - 1], stations[rows, after]
    share = ((points - low) / np.maximum(high - low, 1e-9)).clip(0.0, 1.0)
    weights = np.zeros((*stations.shape, points.shape[1]))
    weights[rows, after - 1, column], weights[rows, after, column] = 1 - share, share
    return weights
