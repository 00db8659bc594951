"""Readable marks: C-B2-L3 is the column at grid B/2 on level 3, B-A1:B1-L3 the beam from A/1 to B/1."""

import re
from collections import defaultdict

import numpy as np

from bimloads.geometry.tables import as_table
from bimloads.ifc.draft import Draft
from bimloads.ifc.grids import runs_along_y
from bimloads.model.building import GridLine, Level
from bimloads.model.element import Role
from bimloads.units import Floats, Vec2

_PREFIXES = {
    Role.SLAB: "S", Role.BEAM: "B", Role.COLUMN: "C", Role.WALL: "W", Role.BRACE: "BR", Role.FOUNDATION: "F",
    Role.CARRIED: "N", Role.IGNORED: "X",
}  # fmt: skip


def make_marks(drafts: list[Draft], grids: list[GridLine], levels: list[Level]) -> list[str]:
    ends = as_table((end for draft in drafts for end in _ends(draft)), 2)
    families = [[line for line in grids if runs_along_y(line) == along_y] for along_y in (True, False)]
    families.sort(key=lambda lines: lines[0].label[:1].isdigit())
    first, second = (_nearest_labels(lines, ends) for lines in families)
    places = [
        f"{a}{'/' if a[-1:].isdigit() or not b[:1].isdigit() else ''}{b}"
        for a, b in zip(first, second, strict=True)
    ]
    tags = _level_tags(levels)
    alike = defaultdict(list)
    for index, draft in enumerate(drafts):
        start, end = places[2 * index : 2 * index + 2]
        alike[
            f"{_PREFIXES[draft.role]}-{start if start == end else f'{start}:{end}'}-{tags[draft.level]}"
        ].append(index)
    marks = [""] * len(drafts)
    for mark, indices in alike.items():
        if len(indices) > 1:
            indices.sort(
                key=lambda n: ([round(v, 2) for v in (*drafts[n].low, *drafts[n].high)], drafts[n].product.id)
            )
        for number, index in enumerate(indices, 1):
            marks[index] = f"{mark}.{number}" if len(indices) > 1 else mark
    return marks


def _ends(draft: Draft) -> tuple[Vec2, Vec2]:
    if draft.axis and draft.role is not Role.COLUMN:
        return draft.axis.start[:2], draft.axis.end[:2]
    if draft.panels:
        return draft.panels[0].start, draft.panels[0].end
    if draft.plates and draft.role is not Role.FOUNDATION:
        return draft.low[:2], draft.high[:2]
    return draft.product.centre[:2], draft.product.centre[:2]


def _nearest_labels(lines: list[GridLine], points: Floats) -> list[str]:
    least, chosen = np.full(len(points), np.inf), np.zeros(len(points), dtype=int)
    for index, line in enumerate(lines):
        run, offsets = np.subtract(line.end, line.start), points - line.start
        beside = offsets - np.outer(np.clip(offsets @ run / (run @ run), 0, 1), run)
        distance = np.hypot(*beside.T)
        nearer = distance < least - 0.005  # midway between two lines, the first wins
        least[nearer], chosen[nearer] = distance[nearer], index
    return [lines[index].label for index in chosen.tolist()]


def _level_tags(levels: list[Level]) -> list[str]:
    """The number in each level's name where those rise with the levels; else its count from the base."""
    numbers = [
        re.search(r"\d+", level.name) if not level.name.startswith("Level at") else None for level in levels
    ]
    offsets = {int(number[0][:6]) - index for index, number in enumerate(numbers) if number}
    offset = offsets.pop() if len(offsets) == 1 else 0
    return [f"L{n}" if n >= 0 else f"B{-n}" for n in range(offset, offset + len(levels))]
