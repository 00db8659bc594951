"""A first role, and the form in which to measure an element, from its class and its proportions."""

from collections import defaultdict

import numpy as np

from bimloads.geometry.outlines import oblong, plan_hulls, plan_outline
from bimloads.ifc.draft import Draft, Form
from bimloads.ifc.scope import PROXIES
from bimloads.ifc.words import says
from bimloads.model.element import Kind, Role

LARGEST_PAD = 8.0
WIDEST_STRIP = 2.0
_FORMS = {
    Role.BEAM: Form.BAR,
    Role.COLUMN: Form.BAR,
    Role.BRACE: Form.BAR,
    Role.SLAB: Form.PLATE,
    Role.WALL: Form.WALL,
}
_ROLES = {
    "Beam": Role.BEAM, "Member": Role.BEAM, "Column": Role.COLUMN, "Slab": Role.SLAB, "Roof": Role.SLAB,
    "Wall": Role.WALL,
}  # fmt: skip
_STAIRS = ("Stair", "StairFlight", "Ramp", "RampFlight")
_FOOTING_KINDS = {"PAD_FOOTING": Kind.PAD, "PILE_CAP": Kind.PAD, "STRIP_FOOTING": Kind.STRIP}

Guess = tuple[Form, Role, Kind, str]


def guess_roles(drafts: list[Draft]) -> None:
    for draft in drafts:
        draft.form, draft.role, draft.kind, draft.reason = _guess(draft)
        role = draft.given.role
        if role is Role.FOUNDATION and draft.role is not role:
            draft.form, _, draft.kind, _ = _foundation(draft, "")
        elif role in _FORMS and draft.role is not role:
            draft.form, draft.kind = _FORMS[role], Kind.PLAIN
        elif role is Role.CARRIED and draft.role is not role:
            draft.kind = Kind.PARTITION if draft.form is Form.WALL else Kind.PLAIN
        if role:
            draft.decide(role, "")
    _count_aggregates_once(drafts)


def _guess(draft: Draft) -> Guess:
    product = draft.product
    family, named = product.family, product.source_class
    within = {parent.family for parent in product.ancestors()} if product.parent else ()
    if product.properties.get("Status") in ("DEMOLISH", "TEMPORARY"):
        return Form.BLOCK, Role.IGNORED, Kind.PLAIN, f"its Status is {product.properties['Status']}"
    if family in ("Window", "Door"):
        return Form.SHEET, Role.CARRIED, Kind.WINDOW, f"a {family.lower()}"
    if (
        family == "CurtainWall"
        or "CurtainWall" in within
        or product.predefined in ("MULLION", "CURTAIN_PANEL")
    ):
        return _glazing(draft)
    if family == "Member" and says(product.words, "mullion"):
        return _glazing(draft)
    if family == "Slab" and (product.predefined == "LANDING" or "Stair" in within or "Ramp" in within):
        return Form.PLATE, Role.SLAB, Kind.LANDING, "a landing"
    if family in _STAIRS:
        return Form.BLOCK, Role.CARRIED, Kind.STAIR, "a stair or ramp, carried by what it meets"
    if family in ("Member", "Plate") and ("Stair" in within or product.predefined == "STRINGER"):
        return Form.BLOCK, Role.CARRIED, Kind.STAIR, "part of a stair"
    if family in ("Footing", "Pile", "DeepFoundation"):
        return _foundation(draft, named)
    if family == "Slab" and (guess := _slab_in_ground(draft)):
        return guess
    if family in _ROLES:
        return _FORMS[_ROLES[family]], _ROLES[family], Kind.PLAIN, named
    if family == "Covering" and product.predefined == "CLADDING":
        return Form.WALL, Role.CARRIED, Kind.PARTITION, "cladding"
    if family == "Covering":
        return Form.PLATE, Role.CARRIED, Kind.FINISH, "a covering"
    if family == "Plate" and (guess := _sheeting(draft, "Roof" in within)):
        return guess
    if family in PROXIES and (guess := _proxy(draft)):
        return guess
    return Form.BLOCK, Role.CARRIED, Kind.PLAIN, f"{named}, which is weighed but bears nothing"


def _proportions(draft: Draft) -> tuple[float, float, float]:
    length, width, _ = oblong(plan_hulls([draft.mesh])[0])
    return length, width, draft.high[2] - draft.low[2]


def _glazing(draft: Draft) -> Guess:
    is_frame = draft.product.family == "Member"
    if any(parent.family == "Roof" for parent in draft.product.ancestors()):
        return Form.BLOCK, Role.CARRIED, Kind.CURTAIN_WALL, "part of a glazed roof"
    # Its box settles most cases, since no shape is wider than its box is.
    may_be_wide = min(draft.high[0] - draft.low[0], draft.high[1] - draft.low[1]) > 0.4
    if draft.product.family == "CurtainWall" and may_be_wide and _proportions(draft)[1] > 0.8:
        return Form.WALL, Role.CARRIED, Kind.CURTAIN_WALL, "curtain walling"
    return Form.SHEET, Role.CARRIED, Kind.CURTAIN_WALL, "a mullion" if is_frame else "curtain walling"


def _foundation(draft: Draft, reason: str) -> Guess:
    product = draft.product
    length, width, height = _proportions(draft)
    if product.family in ("Pile", "DeepFoundation") or (height > 4 * length and height > 2):
        return Form.BLOCK, Role.FOUNDATION, Kind.PILE, reason
    if product.predefined == "FOOTING_BEAM" and length > 3 * width and not draft.given.role:
        return Form.WALL, Role.FOUNDATION, Kind.STRIP, f"{reason}, a ground beam"
    is_ring = product.volume < 0.5 * length * width * height and length > 3
    is_long = length > 3 * width and length > 2.5 and width < 4
    kind = _FOOTING_KINDS.get(product.predefined, Kind.STRIP if is_long else Kind.PAD)
    if kind is Kind.STRIP or (is_ring and length > LARGEST_PAD / 2 and product.predefined != "PAD_FOOTING"):
        return Form.WALL, Role.FOUNDATION, Kind.STRIP, reason
    if length > LARGEST_PAD and product.predefined not in _FOOTING_KINDS:
        return Form.PLATE, Role.FOUNDATION, Kind.RAFT, reason
    return Form.BLOCK, Role.FOUNDATION, kind, reason


def _slab_in_ground(draft: Draft) -> Guess | None:
    words, is_base = draft.product.words, draft.product.predefined == "BASESLAB"
    if not (is_base or says(words, "footing") or says(words, "raft") or says(words, "ground slab")):
        return None
    evidence = "BASESLAB" if is_base else "its name"
    length, width, height = _proportions(draft)
    is_stocky = height >= 0.2 and width < 12 * height and (length < LARGEST_PAD or width < 3)
    if height >= 0.2 and draft.product.volume < 0.5 * length * width * height:
        outline = plan_outline(draft.mesh)
        is_stocky |= 2 * outline.area / outline.length < WIDEST_STRIP
    if is_stocky and (is_base or says(words, "footing")):
        return _foundation(draft, f"a footing drawn as a slab, by {evidence} and its proportions")
    if says(words, "raft"):
        return Form.PLATE, Role.FOUNDATION, Kind.RAFT, "a raft, by its name"
    return Form.PLATE, Role.SLAB, Kind.GROUND_SLAB, f"a slab on the ground, by {evidence}"


def _sheeting(draft: Draft, in_roof: bool) -> Guess | None:
    length, width, height = _proportions(draft)
    if in_roof and not says(draft.product.words, "deck"):
        return _glazing(draft)
    if width > 0.5 and length > 1.5 and height < width and says(draft.product.words, "deck"):
        return Form.PLATE, Role.SLAB, Kind.DECK, "deck drawn as IfcPlate"
    if height > 1 and length > 0.5 and width < 0.15 and not draft.product.parent:
        return Form.SHEET, Role.CARRIED, Kind.CURTAIN_WALL, "a cladding panel"
    return None


def _proxy(draft: Draft) -> Guess | None:
    """Its name or LoadBearing says that it is structure, and its proportions say which."""
    product = draft.product
    words, reason = product.words, f"{product.source_class}, by its name and proportions"
    if says(words, "footing") or says(words, "pile"):
        return _foundation(draft, reason)
    if says(words, "drop panel"):
        return Form.PLATE, Role.CARRIED, Kind.DROP_PANEL, "a drop panel, by its name"
    length, width, height = _proportions(draft)
    spread = np.sqrt(np.abs(np.linalg.eigvalsh(np.cov(draft.mesh.vertices.T))))
    is_any = bool(product.load_bearing)
    if (is_any or says(words, "slab")) and width > 1.0 and height < min(0.8, width / 3):
        return Form.PLATE, Role.SLAB, Kind.PLAIN, reason
    if (is_any or says(words, "wall")) and height > 1.5 and 4 * width < length and width > 0.05:
        return Form.WALL, Role.WALL, Kind.PLAIN, reason
    is_bar = is_any or product.section or any(says(words, word) for word in ("beam", "column", "brace"))
    if is_bar and spread[2] > 3 * spread[1] and max(length, height) > 0.5:
        return Form.BAR, Role.BEAM, Kind.PLAIN, reason
    return None


def _count_aggregates_once(drafts: list[Draft]) -> None:
    """Where a whole and its parts are both drawn, one of them is weighed."""
    by_product = {draft.product: draft for draft in drafts}
    parts = defaultdict(list)
    for draft in drafts:
        if draft.product.parent and (
            whole := next(filter(None, map(by_product.get, draft.product.ancestors())), None)
        ):
            parts[whole].append(draft)
    for whole, own in parts.items():
        low, high = np.array(whole.low), np.array(whole.high)
        inside = [part for part in own if ((part.product.centre > low) & (part.product.centre < high)).all()]
        alike = [part for part in inside if part.form is whole.form or whole.form in (Form.BLOCK, Form.SHEET)]
        if whole.product.family == "ElementAssembly" or (
            sum(part.product.volume for part in alike) > 0.5 * whole.product.volume
        ):
            whole.decide(Role.IGNORED, "an aggregate, whose parts are weighed instead")
        elif whole.form in (Form.WALL, Form.PLATE):
            for part in inside:
                if part.form is not Form.SHEET:
                    part.decide(Role.IGNORED, "part of an element that is weighed whole")
