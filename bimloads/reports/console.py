"""The short summary that ends an analysis."""

from collections import Counter
from collections.abc import Sequence
from heapq import nlargest
from pathlib import Path

from bimloads.display import ratio_text
from bimloads.model.element import Role
from bimloads.reports.console_site import print_site_loads
from bimloads.reports.terminal import Terminal, percent
from bimloads.results.results import Results
from bimloads.results.tally import building_failures, check_counts, member_counts

MOST_LEVELS = 14
MOST_MEMBERS = 5
MOST_FINDINGS = 10
CASES = {"D": "Dead", "L": "Live", "Lr": "Roof live", "S": "Snow"}


def print_summary(results: Results, files: Sequence[Path]) -> None:
    out = Terminal(results.display_units == "US")
    roles = Counter(element.role for element in results.elements.values())
    out.title(f"{results.building}: {', '.join(s.name for s in results.sources)} ({results.edition})")
    out.line("Elements: " + ", ".join(f"{roles[role]:,} {role}" for role in Role if roles[role]))
    for section in (_levels, _totals, _heaviest, print_site_loads, _checks, _findings):
        section(out, results)
    out.heading("Files")
    for file in files:
        out.line(str(file))
    out.heading("These results need review by the responsible engineer.")


def _levels(out: Terminal, results: Results) -> None:
    rows = [
        [
            level.name,
            out.number(level.elevation_m, "m"),
            out.number(level.floor_area_m2, "m2"),
            *(out.number(level.applied_kN.get(case, 0.0), "kN") for case in CASES),
        ]
        for level in reversed(results.levels)
    ]
    if len(rows) > MOST_LEVELS:
        rows[5:-5] = [[f"({len(rows) - 10} more)"]]
    out.heading("Levels")
    loads = [out.header(case, "kN") for case in CASES]
    out.table(["", out.header("Elevation", "m"), out.header("Area", "m2"), *loads], rows)


def _totals(out: Terminal, results: Results) -> None:
    out.heading("Totals, unfactored")
    out.table(
        [
            "",
            out.header("Applied", "kN"),
            ">Reached the ground",
            ">By assumed links",
            out.header("Unsupported", "kN"),
        ],
        (
            [
                CASES.get(case, case),
                out.number(total.applied_kN, "kN"),
                percent(total.grounded_kN, total.applied_kN),
                percent(total.assumed_kN, total.applied_kN),
                out.number(total.unsupported_kN, "kN"),
            ]
            for case, total in results.totals.items()
            if total.applied_kN
        ),
    )


def _heaviest(out: Terminal, results: Results) -> None:
    columns = [element for element in results.elements.values() if element.role is Role.COLUMN]
    members = columns or [element for element in results.elements.values() if element.role is Role.WALL]
    if not members:
        return
    # One from each stack, which would otherwise fill the list by itself.
    members.sort(key=lambda member: member.design.axial_kN)
    members = list({(round(m.centre_m[0]), round(m.centre_m[1])): m for m in members}.values())
    out.heading(f"Heaviest {'columns' if columns else 'walls'}")
    loads = [out.header(name, "kN") for name in ("D", "L reduced", "Factored")]
    out.table(
        ["Mark", "Level", "Section", out.header("Area", "m2"), *loads, "Combination"],
        (
            [
                member.mark,
                member.level,
                member.section or "",
                out.number(member.tributary_area_m2, "m2"),
                *(
                    out.number(v, "kN")
                    for v in (member.load_kN.D, member.load_kN.L_reduced, member.design.axial_kN)
                ),
                member.design.axial_combination,
            ]
            for member in nlargest(MOST_MEMBERS, members, key=lambda member: member.design.axial_kN)
        ),
    )


def _checks(out: Terminal, results: Results) -> None:
    out.heading("Checks")
    for name, counts in (("Members", member_counts(results)), ("Checks", check_counts(results))):
        out.line(f"{name}: " + ", ".join(f"{n:,} {status.replace('_', ' ')}" for status, n in counts.items()))
    if failures := list(building_failures(results)):
        out.line(f"The building as a whole fails: {', '.join(failures)}", status="fail")
    rated = [(e, e.verdict) for e in results.elements.values() if e.verdict and e.verdict.ratio is not None]
    worst = nlargest(MOST_MEMBERS, rated, key=lambda pair: (pair[1].status == "fail", pair[1].ratio))
    out.table(
        ["Most used", "Role", "Level", "Section", "Check", ">Ratio", ""],
        (
            [e.mark, e.role, e.level, e.section or "", v.governing, ratio_text(v.ratio or 0.0), v.status]
            for e, v in worst
        ),
    )


def _findings(out: Terminal, results: Results) -> None:
    counts = Counter(finding.severity for finding in results.findings)
    out.heading("Findings: " + (", ".join(f"{n} {severity}" for severity, n in counts.items()) or "none"))
    # One of each kind, so that a repeated warning hides no other.
    kinds = Counter(finding.code for finding in results.findings)
    firsts = list({finding.code: finding for finding in reversed(results.findings)}.values())
    firsts.sort(key=results.findings.index)
    shown = firsts[: max(MOST_FINDINGS, sum(finding.severity == "error" for finding in firsts))]
    for finding in shown:
        first = results.elements.get(finding.elements[0]) if finding.elements else None
        others = f" and {len(finding.elements) - 1:,} more" if len(finding.elements) > 1 else ""
        notes = [first.mark + others] if first else []
        notes += [f"findings like it: {kinds[finding.code] - 1}"] if kinds[finding.code] > 1 else []
        tail = f" ({'; '.join(notes)})" if notes else ""
        out.line(f"{finding.severity}: {finding.message}{tail}", status=finding.severity)
    out.line(
        f"The report lists all findings, and the {len(results.assumptions)} defaults and assumptions used."
    )
