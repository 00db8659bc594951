"""Each element's material, and its weight before overlaps are taken off."""

from typing import NamedTuple

from bimloads.display import Display
from bimloads.ifc import substances as known
from bimloads.ifc.build_up import Share, build_up, is_rolled
from bimloads.ifc.draft import Draft, Form, having, neighbours
from bimloads.ifc.floor_types import apply_floor_type
from bimloads.ifc.materials import believable_weight, stated_strength
from bimloads.ifc.substances import Substance
from bimloads.ifc.weighing import Weighing
from bimloads.ifc.words import plain_words, says
from bimloads.model.element import Kind, Role
from bimloads.model.material import Material, MaterialKind
from bimloads.model.notes import Notes
from bimloads.model.section import Section, Shape
from bimloads.units import M3, PSF, M, NPerM3

WINDOW_WEIGHT = 8 * PSF  # glass, frame and sash: ASCE 7 Table C3.1-1a
HEAVIEST_SHEET = 6 * PSF  # a deck layer that weighs more is drawn as its bounding solid
THICKEST_PLATE = 0.03  # a metal layer that is thicker is a profiled sheet
THICKEST_BOARD = 0.06  # a timber layer that is thicker is studs or joists
THICKEST_GLASS = 0.024  # in a sealed unit
HOLLOW_MULLION = 0.15
STOUTEST_BAR = 0.075
SUSPECT_SLAB = 0.9
_GLAZING = Material("glazing", MaterialKind.GLASS, known.GLASS.unit_weight, "nominal weight by area", True)
_AS_SHEET = (
    "A metal layer of these elements is drawn solid, and is weighed as profiled sheet (dead.deck_sheet)."
)
_AS_SOLID = "These steel members are drawn solid and name no section, so they weigh and are checked as solid."
_AS_FRAMING = "The timber layer of these walls and floors is weighed as studs or joists, 15% solid."


class _Recipe(NamedTuple):
    """What a cubic metre of a body holds."""

    material: Material
    substance: Substance
    weight: NPerM3
    core_volume: float
    core_share: float  # of the thickness
    solid: bool
    findings: tuple[tuple[str, str], ...]


def weigh(drafts: list[Draft], weighing: Weighing) -> None:
    """Plates go last: a floor of unknown material is judged by the beams under it."""
    show, notes = weighing.show, weighing.notes
    live = [draft for draft in drafts if draft.role is not Role.IGNORED]
    recipes: dict[object, _Recipe] = {}
    for draft in live:
        product = draft.product
        if draft.kind is Kind.WINDOW or (product.family == "CurtainWall" and not product.makeup.layers):
            _weigh_glazing(draft)
        elif draft.form is not Form.PLATE:
            key = _likeness(draft)
            if key not in recipes:
                recipes[key] = _recipe(draft, False, weighing)
            _apply(draft, recipes[key], notes)
    if any(draft.material is _GLAZING for draft in live):
        notes.assume(
            "dead.facade", f"windows and doors: {show.base(WINDOW_WEIGHT, 'kPa')}", "ASCE 7 Table C3.1-1a"
        )
    plates = [draft for draft in live if draft.form is Form.PLATE]
    timbers = [d for d in having(live, Role.BEAM) if d.material.kind is MaterialKind.TIMBER]
    for draft, near in zip(plates, neighbours(plates, timbers, 0.0, below=0.1), strict=True):
        under = sum(beam.product.centre[2] < draft.high[2] for beam in near)
        on_timber = under >= 3 and (draft.is_sloping or under > draft.footprint.area / 8)
        _apply(draft, _recipe(draft, on_timber, weighing), notes)
        apply_floor_type(draft, weighing)


def review_slab_weights(drafts: list[Draft], show: Display, notes: Notes) -> None:
    """Once it is known which slabs bear."""
    if glazed := [d.product.id for d in drafts if d.kind is Kind.CURTAIN_WALL and d.form is Form.BLOCK]:
        message = "Glazed roofs are weighed, but take no snow or roof live load. Add those as line loads."
        notes.find("glazed-roof-not-loaded", "warning", message, glazed)
    for slab in having(drafts, Role.SLAB):
        framed = slab.product.volume * known.LIGHT_ROOF.unit_weight
        if (
            not (slab.substance.structural or slab.substance.sheet or slab.given.density)
            and slab.weight < framed
        ):
            slab.weight = framed
            message = "These roofs and floors name no material that could span, and weigh as framed panels, "
            message += f"{show.base(known.LIGHT_ROOF.unit_weight, 'kN/m3')}."
            notes.find("slab-without-structure", "warning", message, [slab.product.id])
        elif slab.solid and slab.level and slab.volume > SUSPECT_SLAB * slab.footprint.area:
            message = (
                f"These floors are drawn as solids over {show.base(SUSPECT_SLAB, 'm')} thick, and weigh as "
            )
            message += (
                "drawn. If that depth stands for ribs, beams or a ceiling void, override their density."
            )
            notes.find("slab-very-thick", "warning", message, [slab.product.id])


def _likeness(draft: Draft) -> object:
    """Equal for elements that share a recipe."""
    product = draft.product
    if product.pieces or draft.form is Form.BLOCK:
        return draft
    size = (
        id(draft.section)
        if draft.section
        else (round(_layered_thickness(draft), 4), draft.thickness, len(draft.mesh.faces))
    )
    said: object = product.words, product.description
    if is_rolled(draft) and draft.kind is Kind.PLAIN and not (draft.given.material or draft.panels):
        # Names are often unique, and all that counts in this one is a grade.
        said = known.strength_named(f"{product.words} {product.description}", MaterialKind.STEEL)
    return (
        product.makeup, product.family, said, tuple(product.properties.items()), is_rolled(draft),
        draft.given, draft.form, draft.role, draft.kind, size,
    )  # fmt: skip


def _apply(draft: Draft, recipe: _Recipe, notes: Notes) -> None:
    body = _body_volume(draft)
    draft.weight, draft.volume = body * recipe.weight, body * recipe.core_volume
    draft.material, draft.substance = recipe.material, recipe.substance
    draft.core_share, draft.solid = recipe.core_share, recipe.solid
    for code, message in recipe.findings:
        matters = code in ("material-assumed", "steel-drawn-solid") and draft.role is not Role.CARRIED
        notes.find(code, "warning" if matters else "info", message, [draft.product.id])


def _recipe(draft: Draft, on_timber: bool, weighing: Weighing) -> _Recipe:
    show, notes = weighing.show, weighing.notes
    shares, core = build_up(draft, on_timber)
    material, is_stated = _material(draft, core)
    thickness, findings = _layered_thickness(draft), []
    weight, cores = 0.0, []
    for share in shares:
        is_core = share.substance is core.substance
        is_given = is_core and draft.given.density is not None
        density = (
            material.unit_weight
            if share is core or is_given
            else share.layer.unit_weight or share.substance.unit_weight
        )
        fill, finding = (
            (1.0, None) if is_given else _fill(draft, share, thickness * share.share, density, weighing)
        )
        weight += share.share * fill * density
        cores += [(share.share, fill)] * is_core
        findings += [finding] if finding else []
    density_text = f"{core.substance.name}, {show.base(material.unit_weight, 'kN/m3')}"
    if material.assumed:
        findings.append(
            (
                "material-assumed",
                f"No known material is named for these elements. They weigh as {density_text}.",
            )
        )
    elif not is_stated and core.substance.structural:
        notes.assume("override.density", density_text, "the model gives no density")
    if core.substance is known.STEEL and _is_stout_solid(draft.section):
        findings.append(("steel-drawn-solid", _AS_SOLID))
    # The two leaves of a cavity wall do not bear as one.
    core_share = (max if material.kind is MaterialKind.MASONRY else sum)(share for share, _ in cores)
    is_massive = core.substance.structural and core.substance not in (known.STEEL, known.LIGHT_ROOF)
    solid = is_massive and draft.form is not Form.SHEET and all(fill == 1 for _, fill in cores)
    core_volume = sum(share * fill for share, fill in cores)
    return _Recipe(material, core.substance, weight, core_volume, core_share, solid, tuple(findings))


def _is_stout_solid(section: Section | None) -> bool:
    is_solid = section is not None and section.shape in (Shape.RECTANGLE, Shape.CIRCLE)
    return bool(section and is_solid and min(section.depth, section.width) > STOUTEST_BAR)


def _material(draft: Draft, core: Share) -> tuple[Material, bool]:
    """With whether its density is stated."""
    product, kind = draft.product, core.substance.kind
    properties = product.properties
    stated = believable_weight(properties.get("MassDensity"), kind) or core.layer.unit_weight
    if draft.given.density is not None:
        stated, basis = draft.given.density, "density set by the user"
    else:
        basis = "density property" if stated else core.basis
    strength = stated_strength(properties, kind) or core.layer.strength
    strength = strength or known.strength_named(f"{product.words} {product.description}", kind)
    methods = (str(properties.get(key, "")) for key in ("CastingMethod", "ConstructionMethod"))
    made = " ".join([core.layer.name, product.words, *methods])
    name = core.layer.name if core.layer.name and not core.assumed else core.substance.name
    unit_weight = core.substance.unit_weight if stated is None else stated
    precast = kind is MaterialKind.CONCRETE and says(plain_words(made), "precast")
    return Material(
        name, kind, unit_weight, basis, core.assumed and stated is None, strength, precast
    ), stated is not None


def _weigh_glazing(draft: Draft) -> None:
    area = sum(panel.face.area for panel in draft.panels) or draft.footprint.area
    draft.weight = WINDOW_WEIGHT * area
    draft.volume = draft.weight / _GLAZING.unit_weight
    draft.material, draft.substance = _GLAZING, known.GLASS


def _body_volume(draft: Draft) -> M3:
    """A bar weighs what its section does, over the length that is drawn."""
    section, bar = draft.section, draft.bar
    if section is None or bar is None:
        return draft.product.volume
    length, drawn = bar.axis.length, draft.product.volume / bar.area
    if section.family is None and section is not draft.product.section:
        length = drawn
    elif draft.product.closed and not draft.given.section and abs(drawn / length - 1) > 0.005:
        length = min(max(drawn, 0.8 * length), 1.2 * length)  # coped, holed or stiffened
    return (section.weight_area or section.area) * length


def _layered_thickness(draft: Draft) -> M:
    """Zero for what is not built up in layers."""
    if draft.form is Form.PLATE:
        return (
            draft.product.volume
            / draft.footprint.area
            * draft.thickness
            / max(draft.plates[0].thickness, 1e-6)
        )
    if draft.panels and draft.product.family != "Member":
        return draft.product.volume / sum(panel.face.area for panel in draft.panels)
    return 0.0


def _fill(
    draft: Draft, share: Share, depth: M, density: NPerM3, weighing: Weighing
) -> tuple[float, tuple[str, str] | None]:
    """How much of a layer is solid, and the finding that says so."""
    substance = share.substance
    if draft.kind is Kind.CURTAIN_WALL and draft.product.family == "Member":
        is_plain_block = len(draft.mesh.faces) <= 24
        return (HOLLOW_MULLION if substance.sheet and is_plain_block else 1.0), None
    if substance is known.GLASS and depth > THICKEST_GLASS:
        return THICKEST_GLASS / depth, None
    if substance.sheet and depth * density > HEAVIEST_SHEET:
        is_deck = says(f"{draft.product.words} {plain_words(share.layer.name)}", "deck")
        if depth > THICKEST_PLATE or is_deck:
            return weighing.sheet_weight() / (depth * density), ("metal-layer-as-sheet", _AS_SHEET)
    # A low density has been averaged over the gaps already.
    if substance.framing < 1 and depth > THICKEST_BOARD and density > 2500:
        return substance.framing, ("timber-layer-as-framing", _AS_FRAMING)
    return 1.0, None
