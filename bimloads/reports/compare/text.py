"""A comparison as plain text, for a terminal or a file."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bimloads.display import Display, number, ratio_text
from bimloads.printable import printable
from bimloads.reports.compare.changes import Comparison, LoadChange, Pair
from bimloads.results.checks import Check
from bimloads.results.results import ElementResult

MOST_ROWS = 25
MOST_LOADS_BY_ROLE = 5

Row = Sequence[str]
_ELEMENT = ("Mark", "Role", "Level", "Section")


def comparison_text(comparison: Comparison, us: bool, everything: bool = False) -> str:
    """Long lists are cut short unless `everything` is asked for."""
    show = Display(us)
    lines = [f"Old: {comparison.old_name}", f"New: {comparison.new_name}", "", *_summary(comparison, show)]
    lines += [
        "",
        *_aligned(("Whole building", "", ">Old", ">New", ">Change", ">"), _figures(comparison, show)),
    ]
    lines += comparison.caveats
    loads = comparison.loads if everything else _largest_by_role(comparison.loads)
    for title, headers, rows in _lists(comparison, loads, show):
        if rows:
            shown = rows if everything else rows[:MOST_ROWS]
            lines += ["", title, *(f"  {line}" for line in _aligned(headers, shown))]
            if len(shown) < len(rows):
                lines.append(f"  and {len(rows) - len(shown):,} more: bimloads compare --all lists them")
    return "".join(f"{printable(line)}\n" for line in lines)


def _summary(c: Comparison, show: Display) -> Iterator[str]:
    yield (
        f"Elements: {len(c.added):,} added, {len(c.removed):,} removed, {len(c.moved):,} moved, "
        f"{len(c.altered):,} altered, {len(c.loads):,} with another load."
    )
    if c.matched_by_position:
        yield f"Matched by position, since their GlobalIds changed: {c.matched_by_position:,}."
    if any(c.shift_m):
        shift = ", ".join(show.text(value, "m") for value in c.shift_m)
        yield f"The whole model has shifted by ({shift}), which is not counted as a move."
    now = Counter(flip.new.status if flip.new else "gone" for flip in c.flips)
    yield (
        f"Checks: {now['fail']:,} now fail, {now['pass']:,} now pass, "
        f"{now['not_checked']:,} now not checked, {now['gone']:,} no longer made."
    )
    for name, fails in c.building_flips.items():
        yield f"The building {'now fails' if fails else 'no longer shows a failure'}: {name}."


def _figures(comparison: Comparison, show: Display) -> list[Row]:
    return [(f.name, show.unit(f.unit), *_change(f.old, f.new, f.unit, show)) for f in comparison.figures]


def _change(old: float | None, new: float | None, unit: str, show: Display) -> Row:
    before, after = ("-" if value is None else number(show.value(value, unit)) for value in (old, new))
    if old is None or new is None:
        return before, after, "", ""
    if abs(new - old) <= 1e-6 * abs(old):
        return before, after, "0", ""
    change = f"{'+' if new > old else '-'}{number(abs(show.value(new - old, unit)))}"
    return before, after, change, f"{(new - old) / abs(old):+.1%}" if old else ""


def _largest_by_role(changes: list[LoadChange]) -> list[LoadChange]:
    """Or the columns, which carry most, would hide every beam."""
    seen: Counter[str] = Counter()
    kept = []
    for change in changes:
        seen[change.element.role] += 1
        if seen[change.element.role] <= MOST_LOADS_BY_ROLE:
            kept.append(change)
    return kept


def _lists(c: Comparison, loads: list[LoadChange], show: Display) -> Iterator[tuple[str, Row, list[Row]]]:
    given = [
        (key, *("-" if value is None else str(value) for value in values)) for key, *values in c.criteria
    ]
    yield "Criteria", ("Key", "Old", "New"), list(given)
    yield (
        "Checks that flipped",
        (*_ELEMENT, "Check", "Old", "New"),
        [(*_named(flip.element), flip.id, _outcome(flip.old), _outcome(flip.new)) for flip in c.flips],
    )
    yield (
        "Support lost or found",
        (*_ELEMENT, "Now"),
        [(*_named(e), "unsupported" if e.unsupported else "supported") for e in c.support_changed],
    )
    for title, elements in (("Added", c.added), ("Removed", c.removed)):
        yield (
            title,
            (*_ELEMENT, f">Dead load {show.unit('kN')}", "Verdict", "Name"),
            [(*_named(e), number(show.value(e.load_kN.D, "kN")), _verdict(e), e.name) for e in elements],
        )
    yield (
        "Moved",
        (*_ELEMENT, f">Centre by {show.unit('m')}", "Old mark"),
        [(*_named(pair.new), number(show.value(distance, "m")), pair.old.mark) for pair, distance in c.moved],
    )
    yield "Altered", (*_ELEMENT, "Was"), [(*_named(pair.new), _former(pair)) for pair in c.altered]
    yield (
        f"Largest load changes, unfactored, in {show.unit('kN')}",
        (*_ELEMENT, "Case", ">Old", ">New", ">Change", ">"),
        [(*_named(d.element), d.case, *_change(d.old_kN, d.new_kN, "kN", show)) for d in loads],
    )


def _named(element: ElementResult) -> Row:
    return element.mark, element.role, element.level, element.section or ""


def _verdict(element: ElementResult) -> str:
    if element.unsupported:
        return "unsupported"
    return element.verdict.status.replace("_", " ") if element.verdict else ""


def _outcome(check: Check | None) -> str:
    if check is None:
        return "-"
    return check.status.replace("_", " ") + ("" if check.ratio is None else f" {ratio_text(check.ratio)}")


def _former(pair: Pair) -> str:
    values = ([getattr(element, name) for element in pair] for name in ("section", "material", "role"))
    return ", ".join(old or "without a section" for old, new in values if old != new)


def _aligned(headers: Row, rows: Sequence[Row]) -> Iterator[str]:
    """A header that starts with ">" sets its column to the right."""
    table = [[header.lstrip(">") for header in headers], *rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = zip(row, headers, widths, strict=True)
        yield "  ".join(c.rjust(w) if h.startswith(">") else c.ljust(w) for c, h, w in cells).rstrip()
