"""Where beams meet each other, and which of the two carries the other."""

from bisect import bisect
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from bimloads.geometry.plan_vectors import cross
from bimloads.loadpath.bodies import Bodies, Form
from bimloads.loadpath.contacts.beams import (
    PARALLEL,
    SHORTEST_BED,
    crossing_distance,
    lengthwise_supports,
    touching_pairs,
)
from bimloads.loadpath.contacts.contact import Contact, Rank
from bimloads.loadpath.runs import Crossing, Runs
from bimloads.loadpath.tolerances import CONTACT, SEATING, TOUCH
from bimloads.model.notes import Notes

MUCH_STIFFER = 2.0
MUCH_DEEPER = 1.3
AT_SUPPORT = 0.3


def find_crossings(bodies: Bodies) -> tuple[list[Crossing], list[Contact]]:
    """Each meeting of two legs at an angle, and the contacts of legs that lie along one another."""
    legs = bodies.of(Form.BEAM)
    a, b, gap = touching_pairs(bodies, legs, legs)
    sine = np.abs(cross(bodies.direction[a], bodies.direction[b]))
    stacked = (sine <= PARALLEL) & (gap == 0)
    stacked[stacked] = _on_top(bodies, a[stacked], b[stacked], (bodies.start + bodies.end)[a[stacked]] / 2)
    lying = [c for c in lengthwise_supports(bodies, a[stacked], b[stacked]) if c.until is not None]
    keep = (sine > PARALLEL) & (a < b)
    a, b, gap, sine = a[keep], b[keep], gap[keep], sine[keep]
    at_a, at_b = crossing_distance(bodies, a, b), crossing_distance(bodies, b, a)
    xy = bodies.at(a, at_a)
    bottom_a, top_a = bodies.heights(a, xy)
    bottom_b, top_b = bodies.heights(b, xy)
    meet = (bottom_a <= top_b + SEATING) & (bottom_b <= top_a + SEATING)
    upper = _on_top(bodies, a, b, xy).astype(int) - _on_top(bodies, b, a, xy)
    z = (np.maximum(bottom_a, bottom_b) + np.minimum(top_a, top_b)) / 2
    end_a, end_b = bodies.half_width[b] / sine + CONTACT, bodies.half_width[a] / sine + CONTACT
    rows = np.column_stack([a, b, at_a, at_b, end_a, end_b, upper, xy, z])[meet].tolist()
    return [
        Crossing((int(a), int(b)), (at_a, at_b), (end_a, end_b), int(upper), (x, y, z))
        for a, b, at_a, at_b, end_a, end_b, upper, x, y, z in rows
    ], lying


def _on_top(bodies: Bodies, a: np.ndarray, b: np.ndarray, xy: np.ndarray) -> np.ndarray:
    bottom_a, top_a = bodies.heights(a, xy)
    bottom_b, top_b = bodies.heights(b, xy)
    raised = top_a > top_b + (top_a - bottom_a) / 4 + TOUCH / 2
    return (bottom_a > (bottom_b + top_b) / 2) & (bottom_a <= top_b + SEATING) & raised


class _Side(NamedTuple):
    leg: int
    run: int
    at: float  # along the run
    ends_here: bool


def crossing_contacts(
    bodies: Bodies, runs: Runs, crossings: list[Crossing], upright: list[Contact], notes: Notes
) -> list[Contact]:
    """`at` is measured along the run, as it must be in `upright`."""
    firm: dict[int, list[float]] = defaultdict(list)
    for contact in upright:
        if contact.rank is Rank.BEARING:
            firm[runs.of[contact.body]] += (
                [contact.at] if contact.until is None else [contact.at, contact.until]
            )
    held = {run: list(places) for run, places in firm.items()}
    preferences = (2 - (bodies.high - bodies.low) / 100).tolist()
    contacts: list[Contact] = []
    flush: list[tuple[Crossing, _Side, _Side]] = []

    def link(crossing: Crossing, upper: _Side, lower: _Side, rank: Rank, evidence: str) -> None:
        preference = preferences[lower.leg]
        contacts.append(
            Contact(upper.leg, lower.leg, crossing.point, rank, evidence, upper.at, preference=preference)
        )
        if rank is Rank.BEARING:
            held.setdefault(upper.run, []).append(upper.at)

    for crossing in crossings:
        a, b = _side(runs, crossing, 0), _side(runs, crossing, 1)
        if a.run == b.run or (_near(firm.get(a.run), a.at) and _near(firm.get(b.run), b.at)):
            continue
        if crossing.upper < 0 or (not crossing.upper and b.ends_here):
            a, b = b, a
        if crossing.upper:
            link(crossing, a, b, Rank.BEARING, "sits on it")
        elif not a.ends_here:
            flush.append((crossing, a, b))
            continue
        elif b.ends_here:
            link(crossing, a, b, Rank.TOUCHING, "meets its end")
        elif _is_cantilever_under(bodies, a, b, firm.get(a.run, [])):
            a, b = b, a
            link(crossing, a, b, Rank.BEARING, "runs over its tip")
        else:
            link(crossing, a, b, Rank.BEARING, "frames into it")
        link(crossing, b, a, Rank.TOUCHING, "meets it")
    spans = {run: sorted(places) for run, places in held.items()}
    for crossing, a, b in flush:
        stiffness_a, stiffness_b = (_stiffness(bodies, side, spans.get(side.run, [])) for side in (a, b))
        if stiffness_a > stiffness_b:
            a, b, stiffness_a, stiffness_b = b, a, stiffness_b, stiffness_a
        decided = stiffness_b > MUCH_STIFFER * stiffness_a
        link(crossing, a, b, Rank.BEARING if decided else Rank.TOUCHING, "crosses a stiffer beam")
        link(crossing, b, a, Rank.TOUCHING, "crosses it")
        if not decided and stiffness_a > 0:
            notes.find(
                "beams-cross-alike",
                "info",
                "Beams of like stiffness cross in one plane. Each is taken to span by itself.",
                [bodies.owner(a.leg).id, bodies.owner(b.leg).id],
            )
    return contacts


def _side(runs: Runs, crossing: Crossing, index: int) -> _Side:
    leg = crossing.legs[index]
    run = runs.of[leg]
    at = runs.distance(leg, crossing.at[index])
    return _Side(leg, run, at, min(at, runs.length[run] - at) <= crossing.end_zone[index])


def _near(places: list[float] | None, at: float) -> bool:
    return any(abs(place - at) <= AT_SUPPORT for place in places or ())


def _is_cantilever_under(bodies: Bodies, tip: _Side, passing: _Side, supports: list[float]) -> bool:
    """A beam on two supports of its own carries a much lighter one that passes its free end."""
    if len(supports) < 2 or max(supports) - min(supports) < SHORTEST_BED:
        return False
    overhang = min(abs(place - tip.at) for place in supports)
    depth, other = (bodies.high[side.leg] - bodies.low[side.leg] for side in (tip, passing))
    return bool(depth >= MUCH_DEEPER * other and overhang < (max(supports) - min(supports)) / 2)


def _stiffness(bodies: Bodies, side: _Side, supports: list[float]) -> float:
    """Of a simple span under a point load, but for a constant; zero where it has no span there."""
    if _near(supports, side.at):
        return float("inf")
    after = bisect(supports, side.at)
    if after in (0, len(supports)):
        return 0.0
    left, right = side.at - supports[after - 1], supports[after] - side.at
    section = bodies.owner(side.leg).section
    return (section.ix if section else 1e-6) * (left + right) / (left * right) ** 2
