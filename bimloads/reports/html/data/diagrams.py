"""Shear and moment envelopes: their extremes in full, and their shapes to a byte a station."""

from collections.abc import Mapping

import numpy as np

from bimloads.reports.html.data.packing import Packable, column, whole
from bimloads.results.drawing import BeamDiagrams
from bimloads.units import KN

STEPS = 127  # from zero to the larger extreme
STATION_STEPS = 255  # along the span


def pack_diagrams(diagrams: BeamDiagrams, index: Mapping[str, int]) -> Packable | None:
    if not diagrams.elements:
        return None
    distance = diagrams.distance - diagrams.distance[:, :1]
    lengths = distance[:, -1:]
    return {
        "elements": column([[index[key] for key in keys] for keys in diagrams.elements]),
        "length": lengths.astype(np.float32),
        "stations": whole((distance / np.maximum(lengths, 1e-9) * STATION_STEPS).round()),
        "shear": _envelopes(diagrams.shear),
        "moment": _envelopes(diagrams.moment),
    }


def _envelopes(values: np.ndarray) -> Packable:
    """`values` is (spans, stations, least and greatest)."""
    extremes = np.column_stack([values[:, :, 0].min(axis=1), values[:, :, 1].max(axis=1)])
    peaks = np.maximum(np.abs(extremes).max(axis=1), 1e-9)
    return {
        "extremes": (extremes / KN).astype(np.float32),
        "steps": (values * (STEPS / peaks)[:, None, None]).round().astype(np.int8),
    }
