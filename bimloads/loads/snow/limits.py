"""Findings for the snow loads that a roof needs and that are not applied."""

from collections.abc import Iterable

import shapely

from bimloads.geometry.tables import as_table
from bimloads.loads.roofscape.roofs import Roof
from bimloads.loads.roofscape.surfaces import Surface
from bimloads.loads.snow.obstructions import Obstruction
from bimloads.loads.snow.slopes import Slopes
from bimloads.model.building import Building
from bimloads.model.element import Role
from bimloads.model.notes import Notes

LEAST_ROOF = 0.1  # of the plan
SLIDING_SLOPES = {True: 0.25 / 12, False: 2 / 12}  # by whether the roof is slippery (7.9)


def report_missing_roof(building: Building, surfaces: list[Surface], notes: Notes) -> None:
    places = [e.centre[:2] for e in building.elements if (e.axis or e.panels) and e.role is not Role.IGNORED]
    plan = shapely.linestrings(as_table(places, 2)).convex_hull.area if len(places) > 2 else 0.0
    if sum(surface.outline.area for surface in surfaces) <= LEAST_ROOF * plan:
        message = "Little or none of the building has a slab that forms a roof, so its snow load is missing."
        notes.find("snow-no-roof", "warning", message)


def report_steps(steps: list[Obstruction], surfaces: list[Surface], slippery: bool, notes: Notes) -> None:
    for step in steps:
        slabs = _slabs([surfaces[step.surface]])
        if step.across_gap:
            notes.find(
                "snow-drift-across-gap",
                "info",
                "A higher roof stands within 20 ft (6.1 m) of these roofs, across a gap. "
                "Its drift is applied as if the two adjoined, without the reduction of 7.7.2.",
                slabs,
            )
        elif step.upper_surface is not None:
            fall = -surfaces[step.upper_surface].slope @ step.outward
            if fall > SLIDING_SLOPES[slippery]:
                notes.find(
                    "snow-sliding-not-applied",
                    "warning",
                    "Snow can slide onto these roofs from a sloping roof above. "
                    "Sliding snow (7.9) is not applied.",
                    slabs,
                )


def report_shape(roof: Roof, slopes: Slopes, notes: Notes) -> None:
    if slopes.curved_or_folded:
        notes.find(
            "snow-roof-shape",
            "warning",
            "These roofs are curved, change pitch or have valleys. Each plane is loaded as part of a gable: "
            "the rules for curved, folded and sawtooth roofs (7.6.2 and 7.6.3) are not applied.",
            _slabs(roof.surfaces),
        )


def _slabs(surfaces: Iterable[Surface]) -> list[str]:
    return [piece.slab.id for surface in surfaces for piece in surface.pieces]
