"""The demands on steel beams, in service and while their slab is wet."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from bimloads.checks.steel.deflections import with_deflections
from bimloads.checks.steel.layout import Layout
from bimloads.checks.steel.member import Member
from bimloads.checks.steel.stretches import Flange, Stretches, stretch_states, unbraced_stretches
from bimloads.checks.steel.tables import (
    SLIGHT,
    Pieces,
    States,
    decisive_states,
    filled,
    joined,
    objects,
    rows_of,
    take,
)
from bimloads.criteria.steel import Steel
from bimloads.demands.batches import SpanForces, peaks
from bimloads.demands.demands import Demands
from bimloads.demands.envelopes import stations_within
from bimloads.loads.member_loads import SELF_WEIGHT
from bimloads.units import Bools, Floats, Pa

_OVERHANG_K = 2.1
_WET_COMBINATIONS = {"1.2D(wet) + 1.6L(construction)": (1.2, 1.6), "1.4D(wet)": (1.4, 0.0)}


def beam_demands(
    demands: Demands, members: Sequence[Member], layout: Layout, criteria: Steel
) -> tuple[Pieces, States]:
    count = len(layout.span)
    hogs = ~layout.simple | (demands.members.span_moment[layout.span].min(axis=(1, 2)) < -SLIGHT)
    hogs |= np.isin(layout.span, list(demands.forces.spans))
    stretches = unbraced_stretches(demands, members, layout, layout.held, hogs)
    shear, shear_combination = np.zeros(count), np.full(count, "", dtype=object)
    states = []
    for batch in demands.spans(layout.span.tolist()):
        shears = _peak_shears(
            batch, demands.path.stations[layout.span[batch.rows]], layout.limits[batch.rows]
        )
        shear[batch.rows] = shears.max(axis=1)
        shear_combination[batch.rows] = objects(batch.names)[shears.argmax(axis=1)]
        states.append(_service_states(batch, demands, layout, stretches))

    poured = layout.cast & ~layout.overhang & ~layout.bedded & (not criteria.composite.shored)
    if poured.any():
        states.append(_wet_states(demands, members, layout, poured, criteria.composite.construction_live))
    given = [members[owner].given for owner in layout.member.tolist()]
    k = np.array([entry.k or 0.0 for entry in given])
    k = np.where(k > 0, k, np.where(layout.overhang, _OVERHANG_K, 1.0)) * ~layout.bedded
    pieces = Pieces(
        layout.member, layout.length, k * layout.length,
        k * _sideways_lengths(demands, members, layout, states),
        objects(_locations(layout)), objects(_assumptions(demands, layout)), layout.held,
        shear * np.sqrt(1 - layout.roll), shear_combination, shear * np.sqrt(layout.roll), shear_combination,
        roll=layout.roll, camber=np.array([entry.camber for entry in given], dtype=float),
        lever=layout.length**2 / np.where(layout.overhang, 2, 8) * ~layout.bedded,
    )  # fmt: skip
    return filled(with_deflections(pieces, demands, layout, poured, criteria), count), joined(states)


def _peak_shears(batch: SpanForces, stations: Floats, limits: Floats) -> Floats:
    size = np.maximum(-batch.shear[:, :, 0], batch.shear[:, :, 1])
    return peaks(size * stations_within(stations, limits)[:, None, :])


def _service_states(batch: SpanForces, demands: Demands, layout: Layout, stretches: Stretches) -> States:
    row, chosen = rows_of(stretches.piece, batch.rows)
    here = take(stretches, chosen)
    stations = demands.path.stations[layout.span[here.piece]]
    states = stretch_states(here, stations, batch.moment[row, :, 0], batch.moment[row, :, 1])
    roll = layout.roll[here.piece, None]
    states = states._replace(
        axial=batch.axial[row],
        major=states.major * np.sqrt(1 - roll),
        minor=states.major * np.sqrt(roll) + batch.minor_moment[row],
    )
    return decisive_states(states, batch.names)


def _wet_states(
    demands: Demands, members: Sequence[Member], layout: Layout, poured: Bools, live: Pa
) -> States:
    """Deck or formwork holds the top flange only of the beams that it spans onto."""
    part = take(layout, poured)
    stretches = unbraced_stretches(demands, members, part, part.spanned_onto, np.zeros_like(part.held))
    stations = demands.path.stations[part.span]
    weight = demands.members.span_moment[part.span, :, demands.members.cases.index(SELF_WEIGHT)]
    is_area = np.array([channel.startswith("A.") for channel in demands.takedown.channels], dtype=float)
    workers = live * _simple_moments(stations, (demands.takedown.span_loads @ is_area)[part.span])
    moments = (np.array(list(_WET_COMBINATIONS.values())) @ np.stack([weight, workers], axis=1))[
        stretches.piece
    ]
    sagging = stretches._replace(flange=np.full(len(stretches.piece), Flange.TOP))
    states = stretch_states(sagging, stations[stretches.piece], moments, moments)
    states = states._replace(piece=np.flatnonzero(poured)[states.piece], sagging=False, wet=True)
    return decisive_states(states, list(_WET_COMBINATIONS))


def _simple_moments(stations: Floats, loads: Floats) -> Floats:
    """Of a simple span under a point load at each station."""
    length = stations[:, -1:]
    reaction = (loads * (length - stations)).sum(axis=1, keepdims=True) / length
    return (reaction - loads.cumsum(axis=1)) * stations + (loads * stations).cumsum(axis=1)


def _sideways_lengths(
    demands: Demands, members: Sequence[Member], layout: Layout, states: Sequence[States]
) -> Floats:
    """The longest length over which nothing holds the bottom flange; found only for beams in compression."""
    lengths = layout.length.copy()
    rows = np.unique(np.concatenate([state.piece[state.axial > 0] for state in states]))
    part = take(layout, rows)
    stretches = unbraced_stretches(demands, members, part, part.held, np.ones_like(part.held))
    lengths[rows] = 0.0
    np.maximum.at(lengths, rows[stretches.piece], stretches.unbraced)
    return lengths


def _locations(layout: Layout) -> Iterator[str]:
    several = np.bincount(layout.member) > 1
    counts: dict[int, int] = {}
    for owner, overhang in zip(layout.member.tolist(), layout.overhang.tolist(), strict=True):
        counts[owner] = counts.get(owner, 0) + (not overhang)
        yield "overhang" if overhang else f"span {counts[owner]}" if several[owner] else ""


def _assumptions(demands: Demands, layout: Layout) -> Iterator[tuple[str, ...]]:
    spans = [demands.path.spans[index] for index in layout.span.tolist()]
    for span, held in zip(spans, layout.held.tolist(), strict=True):
        yield _bracing(span.bedded, held, bool(span.framed_at), len(span.parts) > 1)


@cache
def _bracing(bedded: bool, held: bool, framed: bool, spliced: bool) -> tuple[str, ...]:
    if bedded:
        return ("It lies along its support, so it does not bend.",)
    points = "its supports and the beams that it carries" if framed else "its supports"
    bracing = "The slab holds the top flange." if held else f"It is held sideways only by {points}."
    return (bracing, "Its splices are as strong and stiff as the section.") if spliced else (bracing,)
