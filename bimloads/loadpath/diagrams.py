"""Shear, moment and deflection along spans, from the load lumped at their stations."""

from typing import NamedTuple

import numpy as np

from bimloads.loadpath.path import STATIONS, LoadPath
from bimloads.units import Floats

_AT_ONCE = 64  # spans: few enough to stay in the processor's cache


class Diagrams(NamedTuple):
    """Each is (spans, STATIONS, cases)."""

    shear: Floats
    moment: Floats
    deflection: Floats  # downward, times EI


class BeamStatics:
    def __init__(self, path: LoadPath) -> None:
        beams = self._beams = path.network.placement.beams
        self._stations = path.stations
        spans = len(path.spans)
        moments = beams.end_moments
        self._end_moments = moments.matrix(spans * STATIONS, 2 * spans).T.tocsr()
        self._bending = np.array([not span.bedded for span in path.spans], dtype=bool)
        self._free = np.array(
            [(s.start_support is None, s.end_support is None) for s in path.spans], bool
        ).reshape(-1, 2)
        rise = np.array([span.end[2] - span.start[2] for span in path.spans])
        self._stretch = 1 + (rise / beams.length) ** 2  # a sloping beam is longer than its plan

    def diagrams(self, loads: Floats) -> Diagrams:
        """`loads` is (spans, STATIONS, cases)."""
        spans, _, cases = loads.shape
        loads = loads * self._bending[:, None, None]
        ends = (self._end_moments @ loads.reshape(-1, cases)).reshape(spans, 2, cases)
        found, slopes = Diagrams(*np.empty((3, *loads.shape))), np.empty_like(ends)
        for first in range(0, spans, _AT_ONCE):
            rows = slice(first, first + _AT_ONCE)
            effects, slopes[rows] = _between_supports(self._stations[rows], loads[rows], ends[rows])
            found.shear[rows], found.moment[rows], found.deflection[rows] = effects
        for chain in self._beams.chains:
            rows = slice(chain.start, chain.stop)
            self._free_tips(chain, found.deflection[rows], slopes[rows])
        found.deflection[...] *= self._stretch[:, None, None]
        return found

    def patterned(self, loads: Floats, whole: Diagrams, pattern: bool) -> tuple[Floats, Floats, Floats]:
        """The range of shear and of moment, and the peak deflection, with any choice of spans loaded.

        `loads` is (spans, STATIONS), and `whole` is its effect with every span loaded.
        """
        shear, moment, deflection = (np.repeat(effect, 2, axis=2) for effect in whole)
        for chain in self._beams.chains if pattern else ():
            if len(chain) == 1:
                continue
            rows, count = slice(chain.start, chain.stop), len(chain)
            alone = loads[rows, :, None] * np.eye(count)[:, None, :]
            influence = self._end_moments[2 * chain.start : 2 * chain.stop]
            ends = influence[:, chain.start * STATIONS : chain.stop * STATIONS] @ alone.reshape(-1, count)
            found, slopes = _between_supports(self._stations[rows], alone, ends.reshape(count, 2, count))
            self._free_tips(chain, found.deflection, slopes)
            found.deflection[...] *= self._stretch[rows, None, None]
            for limits, effect in zip((shear, moment, deflection), found, strict=True):
                limits[rows, :, 0] = np.minimum(effect, 0).sum(axis=2)
                limits[rows, :, 1] = np.maximum(effect, 0).sum(axis=2)
        return shear, moment, np.abs(deflection).max(axis=(1, 2), initial=0.0)

    def _free_tips(self, chain: range, deflection: Floats, slopes: Floats) -> None:
        """Turns each overhang about its support until it has the slope of the span behind it."""
        for row, behind, side in ((0, 1, 0), (len(chain) - 1, len(chain) - 2, 1)):
            span = chain[row]
            if not self._free[span, side]:
                continue
            slope = 0.0
            if 0 <= behind < len(chain) and not self._free[chain[behind]].any():
                slope = slopes[behind, side] * self._beams.inertia(span) / self._beams.inertia(chain[behind])
            x = self._stations[span] - (0.0 if side else self._stations[span, -1])
            deflection[row] += x[:, None] * (slope - slopes[row, 1 - side])


def _between_supports(stations: Floats, loads: Floats, ends: Floats) -> tuple[Diagrams, Floats]:
    """With no deflection at either end. Also returns the slopes there, (spans, 2, cases)."""
    x, length = stations[:, :, None], stations[:, -1:, None]
    step = np.diff(x, axis=1)
    reaction = (loads * (1 - x / length)).sum(axis=1, keepdims=True) + (ends[:, 1:] - ends[:, :1]) / length
    after = reaction - np.tri(STATIONS) @ loads
    moment = ends[:, :1] + _summed(after[:, :-1] * step)
    shear = after + loads / 2
    shear[:, :1], shear[:, -1] = reaction, after[:, -1]
    slope = -_summed((moment[:, :-1] + moment[:, 1:]) / 2 * step)
    deflection = _summed(slope[:, :-1] * step - (2 * moment[:, :-1] + moment[:, 1:]) / 6 * step**2)
    turn = -deflection[:, -1:] / length
    return Diagrams(shear, moment, deflection + turn * x), slope[:, [0, -1]] + turn


def _summed(steps: Floats) -> Floats:
    """From the start to each station. A product is several times quicker than cumsum along this axis."""
    return np.tri(STATIONS, STATIONS - 1, -1) @ steps
