"""Factored forces for groups of members that the same load cases act on."""

from dataclasses import dataclass

import numpy as np

from bimloads.units import Floats, Ints


@dataclass(frozen=True, eq=False)
class Batch:
    """`rows` are positions in the sequence that was asked for. Each row comes in exactly one batch.

    Combinations that differ only in cases that do not act on these rows appear once, under the first name.
    """

    rows: Ints
    names: tuple[str, ...]  # of the combinations
    factors: Floats  # (combinations, Demands.cases)


@dataclass(frozen=True, eq=False)
class Combined(Batch):
    values: Floats  # (rows, combinations, quantities)


@dataclass(frozen=True, eq=False)
class SpanForces(Batch):
    shear: Floats  # (rows, combinations, 2, STATIONS): least and greatest over the live load patterns
    moment: Floats  # likewise; sagging-positive
    axial: Floats  # (rows, combinations): compression-positive
    minor_moment: Floats  # (rows, combinations): the larger end's magnitude


def peaks(values: Floats) -> Floats:
    """The greatest along the last axis. Where that is short, this is twice as quick as `max`."""
    starts = np.arange(0, values.size, values.shape[-1])
    return np.maximum.reduceat(values.ravel(), starts).reshape(values.shape[:-1])
