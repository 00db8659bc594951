"""What the property sets of elements hold. The templates and the docs are generated from these tables."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

from bimloads.display import Display
from bimloads.ifc.write.entities import Value
from bimloads.results.checks import Check
from bimloads.results.results import ElementResult

FORMAT_VERSION = 1
TAKEDOWN, CHECKS, STOREY, BUILDING = SET_NAMES = (
    "BimLoads_Takedown",
    "BimLoads_Checks",
    "BimLoads_Storey",
    "BimLoads_Building",
)


@dataclass(frozen=True)
class Property:
    name: str
    kind: str | type  # an SI unit of bimloads.display, or the type of a value that has none
    description: str
    read: Callable[[Any], Value]

    def label(self, display: Display) -> str:
        if not isinstance(self.kind, str):
            return self.name
        return f"{self.name}_{display.unit(self.kind).replace('-', '').replace('/', '_')}"


def at(path: str) -> Callable[[Any], Value]:
    """Reads a dotted path, or None where a part of it is absent."""
    first, _, rest = path.partition(".")
    if not rest:
        return attrgetter(first)
    inner = at(rest)
    return lambda owner: None if (part := getattr(owner, first)) is None else inner(part)


def _force(name: str, stem: str, unit: str, description: str) -> list[Property]:
    size, combination = attrgetter(f"design.{stem}_{unit}"), attrgetter(f"design.{stem}_combination")
    return [
        Property(name, unit, description, lambda e: size(e) or None),
        Property(
            f"{name}Combination", str, "Its combination.", lambda e: combination(e) if size(e) else None
        ),
    ]


def _lateral_shear(case: str) -> Property:
    return Property(
        f"LateralShear{case}",
        "kN",
        f"At the base of a wall or column, in case {case}.",
        lambda e: e.lateral_shear_kN.get(case) if e.lateral_shear_kN else None,
    )


def _live_factor(element: ElementResult) -> float | None:
    return round(element.load_kN.L_reduced / element.load_kN.L, 4) if element.load_kN.L else None


IDENTITY = [
    Property("Mark", str, "From the grid.", at("mark")),
    Property("Role", str, "slab, beam, column, wall, brace, foundation, carried or ignored.", at("role")),
    Property("RoleReason", str, "Why it has that role.", at("reason")),
]
TAKEDOWN_PROPERTIES = [
    *IDENTITY,
    Property("Section", str, "As recognised or measured.", at("section")),
    Property("SelfWeight", "kN", "Net of overlaps.", at("self_weight_kN")),
    Property("TributaryArea", "m2", "Floor and roof, over all levels.", at("tributary_area_m2")),
    Property(
        "DeadLoad", "kN", "Unfactored, handed to its supports, own weight included.", attrgetter("load_kN.D")
    ),
    Property("LiveLoad", "kN", "Unreduced.", attrgetter("load_kN.L")),
    Property("ReducedLiveLoad", "kN", "Reduced for this member.", attrgetter("load_kN.L_reduced")),
    Property("LiveLoadFactor", float, "Reduced over unreduced.", _live_factor),
    Property("KLL", float, "Live load element factor.", at("reduction.k_ll")),
    Property("RoofLiveLoad", "kN", "Unreduced.", attrgetter("load_kN.Lr")),
    Property("SnowLoad", "kN", "With drifts.", attrgetter("load_kN.S")),
    *_force("DesignAxial", "axial", "kN", "Greatest LRFD compression, or a foundation's reaction."),
    *_force("DesignTension", "tension", "kN", "Greatest LRFD tension, or a foundation's uplift."),
    *_force("DesignShear", "shear", "kN", "Greatest LRFD shear."),
    *_force("DesignMoment", "moment", "kNm", "Greatest LRFD moment."),
    Property("ServiceAxial", "kN", "Greatest ASD compression.", lambda e: e.service.axial_kN or None),
    *map(_lateral_shear, ("Wx", "Wy", "Ex", "Ey")),
    Property("SupportedBy", str, "GlobalIds, or ground.", lambda e: ", ".join(s.id for s in e.supports)),
    Property(
        "AssumedSupport", bool, "A support is across a gap.", lambda e: any(s.assumed for s in e.supports)
    ),
    Property("Unsupported", bool, "It has no believable support.", at("unsupported")),
]


class Checked(NamedTuple):
    element: ElementResult
    governing: Check | None
    failing: str
    not_checked: str
    required: str

    @classmethod
    def of(cls, element: ElementResult) -> "Checked":
        name = element.verdict.governing if element.verdict else ""
        governing = None
        failing, not_checked, required = [], [], []
        for check in element.checks:
            if check.id == name and (governing is None or (check.ratio or 0.0) > (governing.ratio or 0.0)):
                governing = check
            if check.status == "fail":
                failing.append(check.id)
            elif check.status == "not_checked":
                not_checked.append(f"{check.id}: {check.reason}")
            if check.required:
                required.append(check.required)
        return cls(element, governing, _listed(failing), _listed(not_checked), _listed(required))

    @property
    def ratio(self) -> float | None:
        ratio = self.element.verdict.ratio if self.element.verdict else None
        return None if ratio is None else round(ratio, 4)


def _listed(texts: list[str]) -> str:
    return "; ".join(dict.fromkeys(texts)) if texts else ""


CHECK_PROPERTIES = [
    Property("Status", str, "pass, fail or not_checked.", attrgetter("element.verdict.status")),
    Property(
        "GoverningCheck", str, "The check with the greatest ratio.", attrgetter("element.verdict.governing")
    ),
    Property("Ratio", float, "Its demand over its capacity.", at("ratio")),
    Property("Clause", str, "Its clause.", at("governing.clause")),
    Property("Combination", str, "Its combination.", at("governing.combination")),
    Property("FailingChecks", str, "All that fail.", at("failing")),
    Property("NotChecked", str, "What was not checked, and why.", at("not_checked")),
    Property("Required", str, "Studs, bars or size needed, where the model gives none.", at("required")),
    Property(
        "LightestSection", str, "Of its family, that passes.", attrgetter("element.verdict.lightest_section")
    ),
    Property("Studs", int, "On a composite beam.", attrgetter("element.verdict.studs")),
]
