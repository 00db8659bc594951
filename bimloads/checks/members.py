"""Gives every structural element its checks and its verdict."""

from collections import defaultdict
from collections.abc import Mapping

from bimloads.checks.concrete.members import check_concrete
from bimloads.checks.deck import check_decks
from bimloads.checks.foundations.members import check_foundations
from bimloads.checks.outcomes import not_checked, severity
from bimloads.checks.steel.members import check_steel
from bimloads.criteria.criteria import Criteria
from bimloads.demands.demands import Demands
from bimloads.loadpath.path import Action
from bimloads.model.element import Element, Kind, Role
from bimloads.model.material import MaterialKind
from bimloads.model.notes import Notes
from bimloads.results.bulk import in_bulk
from bimloads.results.checks import Check, Verdict

_BARS = (Role.BEAM, Role.COLUMN, Role.BRACE)
_STRUCTURAL = (*_BARS, Role.SLAB, Role.WALL, Role.FOUNDATION)


def check_members(
    demands: Demands, criteria: Criteria, notes: Notes
) -> tuple[dict[str, list[Check]], dict[str, Verdict]]:
    """Both by element id, for every element that is neither carried nor ignored."""
    elements = demands.building.with_role(*_STRUCTURAL)
    barred, doubts = _without_forces(demands), _doubts(demands)
    open_ = [element for element in elements if element.id not in barred]
    bars = [e for e in open_ if e.role in _BARS and e.material.kind is MaterialKind.STEEL]
    decks = [e for e in open_ if e.role is Role.SLAB and e.kind is Kind.DECK]
    steel = check_steel(bars, demands, criteria, notes)
    sources = (
        steel.checks,
        check_decks(decks, demands, criteria, notes),
        check_concrete(demands, criteria, notes),
        check_foundations(demands, criteria, notes),
    )
    checks: dict[str, list[Check]] = {}
    for element in elements:
        id_ = element.id
        if id_ in barred:
            found = [not_checked("member", barred[id_])]
        else:
            found = [check for source in sources for check in source.get(id_, ())]
            found = found or [not_checked("member", _why_unchecked(element))]
            if id_ in doubts:
                found += [doubt for doubt in doubts[id_] if all(doubt.reason != c.reason for c in found)]
        checks[id_] = found
    verdicts = verdicts_of(checks, steel.lightest, steel.studs)
    _report_failures(verdicts, notes)
    return checks, verdicts


def verdicts_of(
    checks: Mapping[str, list[Check]], lightest: Mapping[str, str], studs: Mapping[str, int]
) -> dict[str, Verdict]:
    """An element with an unchecked part has no ratio, unless it fails: its true ratio may be higher."""
    worst = [max(found, key=severity) for found in checks.values()]
    resized = {
        id_: name for id_, name in lightest.items() if all(c.status != "not_checked" for c in checks[id_])
    }
    verdicts = in_bulk(
        Verdict,
        status=(check.status for check in worst),
        governing=(check.id for check in worst),
        ratio=(check.ratio for check in worst),
        lightest_section=map(resized.get, checks),
        studs=map(studs.get, checks),
    )
    return dict(zip(checks, verdicts, strict=True))


def _without_forces(demands: Demands) -> dict[str, str]:
    """Elements whose forces are not their real ones, with the reason."""
    path = demands.path
    reasons = dict.fromkeys(
        path.in_truss, "It is part of a truss, and the forces within trusses are not found."
    )
    return reasons | dict.fromkeys(path.unsupported, "It has no support, so its forces are unknown.")


def _doubts(demands: Demands) -> dict[str, list[Check]]:
    """What stays unchecked on elements that are otherwise rated."""
    doubts = defaultdict(list)
    for id_, reason in demands.forces.unresolved.items():
        doubts[id_].append(not_checked("lateral", reason))
    for id_ in {region.slab for region in demands.path.regions if region.action is Action.UNSUPPORTED}:
        doubts[id_].append(not_checked("support", "Part of it has no support."))
    return dict(doubts)


def _why_unchecked(element: Element) -> str:
    kind = element.material.kind
    if kind in (MaterialKind.TIMBER, MaterialKind.MASONRY, MaterialKind.GLASS):
        return f"{kind.capitalize()} is not checked: only steel and concrete are."
    if kind is MaterialKind.OTHER:
        return "Its material is neither steel nor concrete, as far as the model says."
    return f"No check covers this {kind} {element.role}."


def _report_failures(verdicts: dict[str, Verdict], notes: Notes) -> None:
    failing = defaultdict(list)
    for id_, found in verdicts.items():
        if found.status == "fail":
            failing[found.governing].append(id_)
    for check, ids in failing.items():
        notes.find("check-failed", "error", f"These members fail, worst in {check.replace('_', ' ')}.", ids)
