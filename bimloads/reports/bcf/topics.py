"""What is handed back to the design team: one topic for each cause."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from math import inf
from typing import NamedTuple

from bimloads.display import Display, ratio_text
from bimloads.results.checks import Check
from bimloads.results.results import ElementResult, Results

MOST_LINES = 20


class Topic(NamedTuple):
    key: str  # the same in each run that meets this cause
    title: str
    severity: str
    lines: list[str]
    elements: list[str]  # the worst first


def topics_of(results: Results) -> list[Topic]:
    topics = [
        *_findings(results),
        *_failing_members(results),
        *_failing_storeys(results),
        *_toppling(results),
    ]
    return sorted(topics, key=lambda topic: topic.severity != "error")


def _findings(results: Results) -> Iterator[Topic]:
    """Errors, and warnings about elements. Failing members have topics of their own."""
    by_code = defaultdict(list)
    for finding in results.findings:
        matters = finding.severity == "error" or (finding.severity == "warning" and finding.elements)
        if matters and finding.code != "check-failed":
            by_code[finding.code].append(finding)
    for code, findings in by_code.items():
        ids = list(dict.fromkeys(id_ for finding in findings for id_ in finding.elements))
        known = results.elements
        ids.sort(key=lambda id_: -known[id_].load_kN.D if id_ in known else 0.0)
        lines = _few([finding.message for finding in findings], len(findings))
        lines += _few((_label(known[id_]) if id_ in known else id_ for id_ in ids[:MOST_LINES]), len(ids))
        title = code.replace("-", " ").capitalize() + (f" ({len(ids):,})" if ids else "")
        yield Topic(f"finding/{code}", title, findings[0].severity, lines, ids)


def _failing_members(results: Results) -> Iterator[Topic]:
    """A member is in the topic of each check that it fails, so mending one check moves it nowhere."""
    show = Display(results.display_units == "US")
    groups: dict[tuple[str, str], list[tuple[str, Check]]] = defaultdict(list)
    for id_, element in results.elements.items():
        if element.verdict and element.verdict.status == "fail":
            for check in element.checks:
                if check.status == "fail":
                    groups[element.role, check.id].append((id_, check))
    for (role, name), failures in sorted(groups.items()):
        failures.sort(key=lambda pair: -(inf if pair[1].ratio is None else pair[1].ratio))
        ids = list(dict.fromkeys(id_ for id_, _ in failures))
        levels = Counter(results.elements[id_].level for id_ in ids)
        lines = ["By level: " + ", ".join(f"{level} ({n:,})" for level, n in levels.items()) + "."]
        worst = (_failure(results.elements[id_], check, show) for id_, check in failures[:MOST_LINES])
        title = f"{role.capitalize()}s that fail {name.replace('_', ' ')} ({len(ids):,})"
        yield Topic(f"check/{role}/{name}", title, "error", lines + _few(worst, len(failures)), ids)


def _failing_storeys(results: Results) -> Iterator[Topic]:
    names = {"wind": "wind drift", "seismic": "seismic drift", "stability": "stability"}
    for axis, (key, name) in product("xy", names.items()):
        lines, slabs = [], []
        for storey in results.lateral.storeys if results.lateral else ():
            check = getattr(getattr(storey, axis), key, None)
            if check and check.status == "fail":
                ratio = check.theta / check.limit if key == "stability" else check.ratio
                lines.append(f"The storey under {storey.name}: {ratio_text(ratio)} times the limit.")
                slabs += storey.slabs
        if lines:
            title = f"Storeys that fail {name} along {axis} ({len(lines)})"
            yield Topic(f"storey/{key}/{axis}", title, "error", _few(lines, len(lines)), slabs)


def _toppling(results: Results) -> Iterator[Topic]:
    show = Display(results.display_units == "US")
    for axis in "xy" if results.stability else "":
        lines = [
            f"{c.combination}: {show.text(c.overturning_kNm, 'kNm')} "
            f"against {show.text(c.resisting_kNm, 'kNm')}."
            for c in getattr(results.stability, axis).checks
            if c.status == "fail"
        ]
        if lines:
            yield Topic(f"overturning/{axis}", f"The building overturns along {axis}", "error", lines, [])


def _label(element: ElementResult) -> str:
    return f"{element.mark} ({', '.join(filter(None, (element.name, element.section)))})".removesuffix(" ()")


def _failure(element: ElementResult, check: Check, show: Display) -> str:
    parts = [] if check.ratio is None else [f"ratio {ratio_text(check.ratio)}"]
    if check.demand is not None and check.capacity is not None:
        parts.append(f"{show.text(check.demand, check.unit)} against {show.text(check.capacity, check.unit)}")
    parts += [check.combination, check.clause, check.reason, check.required and f"needs {check.required}"]
    if element.verdict and element.verdict.lightest_section:
        parts.append(f"lightest section that passes: {element.verdict.lightest_section}")
    return f"{_label(element)}: {'; '.join(filter(None, parts))}"


def _few(lines: Iterable[str], total: int) -> list[str]:
    shown = list(lines)[:MOST_LINES]
    return shown + ([f"and {total - len(shown):,} more"] if total > len(shown) else [])
