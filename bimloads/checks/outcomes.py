"""Building a Check from a demand and a capacity, or from the reason that there is none."""

from math import inf

from bimloads.display import UNITS
from bimloads.results.checks import Check

# A demand that equals its capacity but for round-off passes.
LIMIT = 1 + 1e-9


def rated(
    id: str,
    clause: str,
    demand: float,
    capacity: float,
    unit: str,
    *,
    combination: str = "",
    equation: str = "",
    location: str = "",
    assumptions: tuple[str, ...] = (),
    required: str = "",
) -> Check:
    """`demand` and `capacity` are in N, m and Pa; they are stored in `unit`, a key of display.UNITS or "".

    With no capacity at all the check fails, and has no ratio.
    """
    size = UNITS[unit][0] if unit else 1.0
    passes = demand <= capacity * LIMIT
    demand, capacity = round(float(demand) / size, 5), round(float(capacity) / size, 5)
    return Check(
        id=id,
        clause=clause,
        status="pass" if passes else "fail",
        demand=demand,
        capacity=capacity,
        unit=unit,
        ratio=demand / capacity if capacity > 0 else 0.0 if passes else None,
        combination=combination,
        equation=equation,
        location=location,
        assumptions=assumptions,
        required=required,
    )


def not_checked(id: str, reason: str, clause: str = "", *, location: str = "") -> Check:
    return Check(id=id, clause=clause, status="not_checked", reason=reason, location=location)


def severity(check: Check) -> tuple[int, float]:
    """Orders checks from the mildest to the worst: passed, not checked, failed; then by ratio."""
    status, ratio = check.status, check.ratio
    if status == "not_checked":
        return 1, 0.0
    return 2 * (status == "fail"), inf if ratio is None else ratio


def worst_of_each(checks: list[Check]) -> list[Check]:
    """For each id, the worst rated check of an element's spans or storeys, and the first not checked."""
    kept: dict[tuple[str, bool], Check] = {}
    for check in checks:
        key = check.id, check.status == "not_checked"
        if key not in kept or severity(check) > severity(kept[key]):
            kept[key] = check
    return list(kept.values())
