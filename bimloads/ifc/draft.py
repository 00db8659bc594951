"""An element while it is being worked out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely

from bimloads.geometry.bars import Bar
from bimloads.geometry.box_index import meeting_boxes
from bimloads.geometry.tables import as_table
from bimloads.ifc.overrides import Given
from bimloads.ifc.products import Product
from bimloads.ifc.substances import AIR, Substance
from bimloads.model.element import Deck, Kind, Role
from bimloads.model.material import Material, MaterialKind
from bimloads.model.section import Section
from bimloads.model.shapes import Axis, Mesh, Outline, Plate, WallPanel
from bimloads.units import M2, M3, Floats, M, N, Vec2, Vec3

_NO_MATERIAL = Material("", MaterialKind.OTHER, 0.0)
_NOWHERE = shapely.Polygon()


class Form(Enum):
    """How its mesh is idealised."""

    BAR = auto()
    PLATE = auto()
    WALL = auto()
    SHEET = auto()  # a window, door or pane
    BLOCK = auto()


@dataclass(slots=True, eq=False)
class Draft:
    product: Product
    mesh: Mesh
    given: Given
    low: Vec3
    high: Vec3
    form: Form = Form.BLOCK
    role: Role = Role.CARRIED
    kind: Kind = Kind.PLAIN
    reason: str = ""
    footprint: Outline = _NOWHERE
    bar: Bar | None = None
    axis: Axis | None = None
    section: Section | None = None
    plates: tuple[Plate, ...] = ()
    panels: tuple[WallPanel, ...] = ()
    ribs: Vec2 | None = None
    rib_height: M = 0.0
    deck: Deck | None = None
    span_direction: Vec2 | None = None
    material: Material = _NO_MATERIAL
    substance: Substance = AIR  # of its core
    core_share: float = 1.0  # of its thickness
    solid: bool = False  # its body is full of concrete, masonry or timber, so an overlap would count twice
    weight: N = 0.0
    volume: M3 = 0.0
    level: int = 0
    facade_area: M2 = 0.0

    def decide(self, role: Role, reason: str, kind: Kind | None = None) -> None:
        """A role that the user gave stands."""
        if self.given.role in (None, role):
            self.role, self.kind = role, self.kind if kind is None else kind
            self.reason = f"set by {self.given.source}" if self.given.role else reason

    @property
    def thickness(self) -> M:
        if self.panels:
            return self.panels[0].thickness
        if self.plates:
            plate = self.plates[0]
            return float(plate.thickness / (1 + plate.slope[0] ** 2 + plate.slope[1] ** 2) ** 0.5)
        return self.high[2] - self.low[2]

    @property
    def is_sloping(self) -> bool:
        return bool(self.plates) and np.hypot(*self.plates[0].slope) > 0.1

    def plate_at(self, x: M, y: M) -> Plate:
        if len(self.plates) == 1:
            return self.plates[0]
        return min(self.plates, key=lambda plate: plate.outline.distance(shapely.Point(x, y)))


def having(drafts: Iterable[Draft], *roles: Role) -> list[Draft]:
    return [draft for draft in drafts if draft.role in roles]


def boxes(drafts: Sequence[Draft]) -> Floats:
    return as_table((draft.low + draft.high for draft in drafts), 6)


def footprints(drafts: Sequence[Draft]) -> np.ndarray:
    return np.array([draft.footprint for draft in drafts], dtype=object)


def neighbours(
    drafts: Sequence[Draft], others: Sequence[Draft], reach: M, below: M = 0.0, above: M = 0.0
) -> list[list[Draft]]:
    """For each draft, the others within `reach` on plan that meet its height, stretched down and up."""
    found: list[list[Draft]] = [[] for _ in drafts]
    if not drafts or not others:
        return found
    grown = boxes(drafts) + np.array([-reach, -reach, -below, reach, reach, above])
    first, second = meeting_boxes(grown, boxes(others))
    near = shapely.dwithin(footprints(drafts)[first], footprints(others)[second], reach)
    for a, b in zip(first[near].tolist(), second[near].tolist(), strict=True):
        if drafts[a] is not others[b]:
            found[a].append(others[b])
    return found
