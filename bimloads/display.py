"""SI results in the units that the reader uses."""

from dataclasses import dataclass
from math import isfinite

from bimloads import units as u

# SI unit -> (its size in N, m, Pa; the US unit; that unit's size)
UNITS: dict[str, tuple[float, str, float]] = {
    "m": (1.0, "ft", u.FOOT),
    "mm": (u.MM, "in", u.INCH),
    "m2": (1.0, "ft2", u.FOOT**2),
    "mm2": (u.MM**2, "in2", u.INCH**2),
    "mm2/m": (u.MM**2, "in2/ft", u.INCH**2 / u.FOOT),
    "m3": (1.0, "yd3", (3 * u.FOOT) ** 3),
    "cm3": (1e-6, "in3", u.INCH**3),
    "cm4": (1e-8, "in4", u.INCH**4),
    "kN": (u.KN, "kip", u.KIP),
    "kN/m": (u.KN, "klf", u.KIP / u.FOOT),
    "kNm": (u.KN, "kip-ft", u.KIP * u.FOOT),
    "kNm/m": (u.KN, "kip-ft/ft", u.KIP),
    "kPa": (u.KPA, "psf", u.PSF),
    "MPa": (u.MPA, "ksi", u.KSI),
    "kN/m3": (u.KN, "pcf", u.PCF),
    "m/s": (1.0, "mph", u.MPH),
    "t": (1000.0, "ton", 2000 * u.POUND / u.GRAVITY),
}


def number(value: float) -> str:
    """About four significant figures, without an exponent."""
    size = abs(value)
    if size >= 1000:
        return f"{value:,.0f}"
    decimals = 1 if size >= 100 else 2 if size >= 10 else 3 if size >= 0.1 else 5
    text = f"{value:.{decimals}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def ratio_text(value: float, decimals: int = 2) -> str:
    """A ratio just over 1 must not read as 1.00."""
    if not isfinite(value):
        return "∞"
    return f"{max(value, 1.001):.3f}" if 1 < value < 1.005 else f"{value:,.{decimals}f}"


@dataclass(frozen=True, slots=True)
class Display:
    """Each method names a quantity by its SI unit in UNITS; any other unit is shown as it is."""

    us: bool

    def unit(self, unit: str) -> str:
        return UNITS[unit][1] if self.us and unit in UNITS else unit

    def value(self, value: float, unit: str) -> float:
        """Converts a result, which is already in `unit`."""
        return value * UNITS[unit][0] / UNITS[unit][2] if self.us and unit in UNITS else value

    def text(self, value: float, unit: str) -> str:
        return f"{number(self.value(value, unit))} {self.unit(unit)}".rstrip()

    def base(self, value: float, unit: str) -> str:
        """Text for a value in N, m and Pa."""
        return self.text(value / UNITS[unit][0] if unit in UNITS else value, unit)
