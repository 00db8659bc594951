"""Numbers and units as the report sets them. scripts/figures.js does the same in the browser."""

from collections.abc import Iterable
from math import isfinite

from bimloads.display import Display, number, ratio_text

ABSENT = "–"
_RAISED = str.maketrans("234", "²³⁴")


def unit_label(display: Display, unit: str) -> str:
    return display.unit(unit).replace("kNm", "kN·m").translate(_RAISED)


def quantity(display: Display, value: float, unit: str) -> str:
    return f"{number(display.value(value, unit))} {unit_label(display, unit)}".rstrip()


def aligned(values: Iterable[float | None]) -> list[str]:
    """A column of figures, all with the decimals that suit the largest."""
    values = list(values)
    given = [value for value in values if value is not None and isfinite(value)]
    size = max(map(abs, given), default=0.0)
    counted = all(isinstance(value, int) for value in given)
    decimals = 0 if counted or size >= 1000 or not size else 1 if size >= 100 else 2 if size >= 1 else 3
    return [ABSENT if value is None else f"{value:z,.{decimals}f}" for value in values]


def ratio(value: float | None) -> str:
    return ABSENT if value is None else ratio_text(value)


def percent(part: float, whole: float) -> str:
    """Never rounded to all or nothing, unless it is."""
    if not whole:
        return ABSENT
    share = round(100 * part / whole, 6)
    return "<0.1%" if 0 < share < 0.1 else ">99.9%" if 99.9 < share < 100 else f"{share:z.1f}%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def words(code: str) -> str:
    return code.replace("_", " ")
