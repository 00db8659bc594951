"""Steel's constants and usual grades, and what the other provisions share."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from bimloads.model.section import Section
from bimloads.units import KSI, MPA, Pa

# A number, or an array of them with one for each member.
Values: TypeAlias = Any

SPECIFICATION = "AISC 360-16"
E = 29_000 * KSI
G = 11_200 * KSI

_A36 = ("A36", 36 * KSI)
_USUAL_GRADES = {
    **dict.fromkeys(("W", "WT"), ("A992", 50 * KSI)),
    "HP": ("A572 Gr. 50", 50 * KSI),
    "HSS": ("A500 Gr. C", 50 * KSI),
    "HSS round": ("A500 Gr. C", 46 * KSI),
    "Pipe": ("A53 Gr. B", 35 * KSI),
    **dict.fromkeys(("IPE", "HEA", "HEB", "HEM"), ("S235", 235 * MPA)),
    **dict.fromkeys(("UB", "UC"), ("S275", 275 * MPA)),
}
# The lowest Fu among the common grades with each Fy, in MPa.
_YIELD, _TENSILE = (235, 248, 317, 345, 355, 450, 690), (360, 400, 400, 427, 470, 550, 760)


class OutOfScope(ValueError):
    """The provision does not cover this section. The message says why."""


def usual_grade(section: Section) -> tuple[str, Pa]:
    """The name and Fy of the grade in which the section's family is usually rolled."""
    return _USUAL_GRADES.get(section.family or "", _A36)


@lru_cache(maxsize=256)
def tensile_stress(fy: Pa) -> Pa:
    """A low estimate of Fu, for steel known only by its Fy."""
    return float(np.interp(fy / MPA, _YIELD, _TENSILE)) * MPA


def is_rolled(section: Section) -> bool:
    """A section measured from the geometry may be welded, so it takes the limits for built-up shapes."""
    return section.family is not None


def flange_coefficient(section: Section) -> float:
    """kc (Table B4.1, note a)."""
    return min(max(4 / (section.web_height / section.web_thickness) ** 0.5, 0.35), 0.76)


def flat_width(box: Section) -> float:
    """b of a box's flange, clear of its corners (B4.1b)."""
    return box.width - (box.depth - box.web_height) * box.web_thickness / box.flange_thickness
