"""The colours of utilisation, shared by every output. Blue to red, so safe for red-green colour blindness."""

from bisect import bisect_left
from typing import NamedTuple

from bimloads.results.results import ElementResult


class Swatch(NamedTuple):
    label: str
    colour: str  # "#rrggbb"
    opacity: float = 1.0

    @property
    def rgb(self) -> tuple[float, ...]:
        return tuple(byte / 255 for byte in bytes.fromhex(self.colour[1:]))


# (greatest ratio, its swatch), for members that pass
BANDS = (
    (0.5, Swatch("Ratio up to 0.5", "#4575b4")),
    (0.75, Swatch("Ratio 0.5 to 0.75", "#91bfdb")),
    (0.9, Swatch("Ratio 0.75 to 0.9", "#fee090")),
    (float("inf"), Swatch("Ratio 0.9 to 1", "#fc8d59")),
)
_LIMITS = [limit for limit, _ in BANDS]
FAILING = Swatch("Failing", "#b2182b")
UNSUPPORTED = Swatch("Unsupported", "#40004b")
UNCHECKED = Swatch("Not checked", "#8c8c8c")
NOT_STRUCTURAL = Swatch("Not structural", "#e0e0e0", 0.2)
LEGEND = (*(swatch for _, swatch in BANDS), FAILING, UNSUPPORTED, UNCHECKED, NOT_STRUCTURAL)


def swatch_of(element: ElementResult) -> Swatch:
    if element.unsupported:
        return UNSUPPORTED
    if element.verdict is None:
        return NOT_STRUCTURAL if element.role in ("carried", "ignored") else UNCHECKED
    if element.verdict.status != "pass":
        return FAILING if element.verdict.status == "fail" else UNCHECKED
    return BANDS[bisect_left(_LIMITS, element.verdict.ratio or 0.0)][1]
