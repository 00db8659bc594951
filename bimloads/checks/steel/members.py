"""Checks every steel beam, column and brace."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bimloads.checks.outcomes import LIMIT, not_checked
from bimloads.checks.steel.beams import beam_demands
from bimloads.checks.steel.capacities import capacity, tabulated
from bimloads.checks.steel.deflection_checks import write_deflection_checks
from bimloads.checks.steel.floors import Floors
from bimloads.checks.steel.layout import lay_out
from bimloads.checks.steel.lightest import lightest_sections
from bimloads.checks.steel.member import Member, MemberReader
from bimloads.checks.steel.rating import Rating
from bimloads.checks.steel.remarks import add_remarks
from bimloads.checks.steel.required import Required, required_studs_and_camber
from bimloads.checks.steel.scope import cantilever_moments, loaded_elements, missing_forces, unchecked_effects
from bimloads.checks.steel.sheet import Sheet
from bimloads.checks.steel.slabs import acting_slabs
from bimloads.checks.steel.strength_checks import write_strength_checks
from bimloads.checks.steel.struts import brace_bars, column_bars
from bimloads.checks.steel.tables import Bars, joined_bars
from bimloads.criteria.criteria import Criteria
from bimloads.demands.demands import Demands
from bimloads.display import Display
from bimloads.model.element import Element, Role
from bimloads.model.notes import Notes
from bimloads.parallel import run_both
from bimloads.results.checks import Check
from bimloads.standards.aisc360.material import OutOfScope

PARALLEL_FROM = 1000  # members to resize


@dataclass
class SteelChecks:
    """By element id."""

    checks: dict[str, list[Check]] = field(default_factory=dict)
    lightest: dict[str, str] = field(default_factory=dict)
    studs: dict[str, int] = field(default_factory=dict)  # given, or else required


def check_steel(
    elements: Sequence[Element], demands: Demands, criteria: Criteria, notes: Notes
) -> SteelChecks:
    found, display = SteelChecks(), Display(demands.building.us_units)
    reader, members = MemberReader(criteria.steel, display, notes), []
    loaded = loaded_elements(demands)
    for element in elements:
        try:
            member = reader.read(element, element.id in loaded)
            if reason := missing_forces(member, demands):
                raise OutOfScope(reason)
            members.append(member)
        except OutOfScope as objection:
            found.checks[element.id] = [not_checked("member", str(objection))]
    reader.report_unused()
    bars = _bars(members, demands, criteria, notes)
    if bars is None:
        return found

    capacities = [capacity(member.section, member.fy) for member in members]
    distinct = {id(entry): entry for entry in capacities}
    position = {key: row for row, key in enumerate(distinct)}
    rows = np.array([position[id(entry)] for entry in capacities])[bars.pieces.member]
    rating = Rating(bars, tabulated(list(distinct.values())).rows(rows), criteria.steel.composite)
    required = required_studs_and_camber(rating)
    sheet = Sheet(members, capacities, rating, display)
    is_beam = np.array([member.element.role is Role.BEAM for member in members])

    def write() -> None:
        write_strength_checks(sheet, required, is_beam[bars.pieces.member])
        write_deflection_checks(sheet, required)
        cantilevers = cantilever_moments(demands)
        for member, checks in zip(members, sheet.checks, strict=True):
            id_ = member.element.id
            found.checks[id_] = checks + unchecked_effects(member, demands, cantilevers.get(id_, 0.0))

    wanted = _worth_resizing(members, rating, criteria.steel.lightly_used)
    _, lightest = run_both(
        write,
        lambda: lightest_sections(members, bars, wanted, criteria.steel.composite),
        long=len(wanted) >= PARALLEL_FROM,
    )
    found.lightest = {members[index].element.id: name for index, name in lightest.items()}
    found.studs = _stud_counts(members, rating, required)
    add_remarks(members, rating, required, demands, criteria, notes)
    return found


def _bars(members: Sequence[Member], demands: Demands, criteria: Criteria, notes: Notes) -> Bars | None:
    beams, columns, braces = (
        {member.element.id: index for index, member in enumerate(members) if member.element.role is role}
        for role in (Role.BEAM, Role.COLUMN, Role.BRACE)
    )
    floors = Floors(demands.building)
    groups = [column_bars(demands, members, columns, floors), brace_bars(demands, members, braces)]
    if layout := lay_out(demands, members, beams, floors):
        pieces, states = beam_demands(demands, members, layout, criteria.steel)
        groups.append(Bars(pieces, acting_slabs(demands, members, layout, floors, criteria, notes), states))
    present = [group for group in groups if group is not None]
    return joined_bars(present) if present else None


def _worth_resizing(members: Sequence[Member], rating: Rating, light: float) -> list[int]:
    """Those that fail, and those lightly used; but the frame's own weight is no load to size it for."""
    worst = np.zeros(len(members))
    with np.errstate(invalid="ignore"):
        np.maximum.at(worst, rating.bars.pieces.member, rating.worst())
    loaded = np.array([member.loaded for member in members])
    return np.flatnonzero((worst > LIMIT) | ((worst > 0) & (worst <= light * LIMIT) & loaded)).tolist()


def _stud_counts(members: Sequence[Member], rating: Rating, required: Required) -> dict[str, int]:
    pieces, slabs, _ = rating.bars
    needed = np.where(np.isnan(required.studs), 2 * rating.action.room, required.studs)
    counts = np.where(np.isnan(slabs.studs), np.where(rating.action.acts, needed, np.nan), slabs.studs)
    known = ~np.isnan(counts)
    owners = pieces.member[known].tolist()
    return {
        members[owner].element.id: int(n) for owner, n in zip(owners, counts[known].tolist(), strict=True)
    }
