"""What an element is made of, layer by layer, with a stated guess where the model does not say."""

from dataclasses import replace
from typing import NamedTuple

from bimloads.geometry.solids import surface_area
from bimloads.ifc import substances as known
from bimloads.ifc.draft import Draft, Form
from bimloads.ifc.materials import Layer
from bimloads.ifc.substances import Substance, substance_named
from bimloads.ifc.words import says
from bimloads.model.element import Kind, Role
from bimloads.model.material import MaterialKind
from bimloads.model.section import Section, Shape

THICKEST_BARE_DECK = 0.095
_NO_LAYER = Layer("", None)
_BY_DENSITY = ((60e3, known.STEEL), (20e3, known.CONCRETE), (9e3, known.MASONRY), (2.5e3, known.MASS_TIMBER))
_MAIN_FIRST = [MaterialKind(kind) for kind in ("concrete", "masonry", "steel", "timber", "glass", "other")]
_ROLLED = (Shape.I_SHAPE, Shape.CHANNEL, Shape.ANGLE, Shape.TEE, Shape.BOX, Shape.PIPE)


class Share(NamedTuple):
    layer: Layer
    substance: Substance
    share: float  # of the body
    basis: str
    assumed: bool = False


def build_up(draft: Draft, on_timber: bool) -> tuple[list[Share], Share]:
    """All the layers, and the core among them."""
    shares = _shares(draft, on_timber)
    core = max(shares, key=_importance)
    if (kind := draft.given.material) and (core.substance.kind is not kind or core.assumed):
        layer = Layer(kind.value, None, core.layer.thickness)
        chosen = Share(layer, known.BY_KIND[kind], core.share, "set by the user")
        return [chosen if share is core else share for share in shares], chosen
    return shares, core


def is_rolled(draft: Draft) -> bool:
    return bool(draft.section and (draft.section.family or draft.section is draft.product.section))


def _importance(share: Share) -> tuple[bool, bool, bool, float]:
    """Concrete or block comes before a brick leaf or studs, and those before insulation."""
    substance = share.substance
    is_heavy = (
        substance.kind in (MaterialKind.CONCRETE, MaterialKind.MASONRY) and substance is not known.BRICK
    )
    is_filling = substance in (known.AIR, known.INSULATION)
    return (
        substance.structural and share.share > 0.1,
        is_heavy and share.share > 0.2,
        not is_filling,
        share.share,
    )


def _shares(draft: Draft, on_timber: bool) -> list[Share]:
    product = draft.product
    layers = product.makeup.layers
    if product.pieces:
        own = [next(iter(p.makeup.layers), Layer(p.name, substance_named(p.name))) for p in product.pieces]
        layers = tuple(
            replace(x, thickness=None, share=p.volume) for x, p in zip(own, product.pieces, strict=True)
        )
    if is_rolled(draft):
        steel = next((layer for layer in layers if layer.substance is known.STEEL), _NO_LAYER)
        return [Share(steel, known.STEEL, 1.0, "a rolled steel section")]
    sizes = [layer.thickness or layer.share or 0.0 for layer in layers]
    if len(layers) > 1 and sum(sizes) > 0 and draft.form is not Form.BAR:
        return _layered(
            draft,
            [(x, size / sum(sizes)) for x, size in zip(layers, sizes, strict=True) if size > 0],
            on_timber,
        )
    return [_main(draft, layers) or _unnamed(draft, layers[0] if layers else _NO_LAYER, on_timber)]


def _layered(draft: Draft, layers: list[tuple[Layer, float]], on_timber: bool) -> list[Share]:
    """An unknown layer is the core if it is the thickest and no other is; otherwise it weighs as board."""
    thickest = max(layers, key=lambda item: item[1])[0]
    has_core = any(x.substance and x.substance.structural and share > 0.4 for x, share in layers)
    shares = []
    for layer, share in layers:
        if layer.substance:
            shares.append(Share(layer, layer.substance, share, "by the names of its layers"))
        elif layer is thickest and not has_core:
            shares.append(_unnamed(draft, layer, on_timber)._replace(share=share))
        else:
            shares.append(Share(layer, known.GYPSUM, share, "", True))
    return shares


def _main(draft: Draft, layers: tuple[Layer, ...]) -> Share | None:
    """Of materials without thicknesses, the one that the whole body is taken to be."""
    named = [
        Share(x, x.substance, 1.0, "by its material's name")
        for x in layers
        if x.substance not in (None, known.AIR) and x.substance
    ]
    if draft.form is Form.BAR:
        named = [share for share in named if share.substance.structural or share.substance.sheet]
    if not named:
        return None
    is_rolled = draft.section is not None and draft.section.shape in _ROLLED
    main = min(
        named,
        key=lambda s: (
            not (is_rolled and s.substance.sheet),
            _MAIN_FIRST.index(s.substance.kind),
            -s.substance.unit_weight,
        ),
    )
    if len(layers) > 1 and draft.form in (Form.WALL, Form.PLATE) and not main.substance.structural:
        panel = known.LIGHT_ROOF if draft.form is Form.PLATE else known.STUD_WALL
        return Share(_NO_LAYER, panel, 1.0, "boards and filling of unknown thickness", True)
    return main


def _unnamed(draft: Draft, layer: Layer, on_timber: bool) -> Share:
    """For a material whose name says nothing: its density, the element's own names, and then its shape."""
    product = draft.product
    texts = str(product.properties.get("Structural Material", "")), product.words, product.description
    named = [s for s in map(substance_named, texts) if s and s is not known.AIR]
    if draft.form in (Form.BAR, Form.BLOCK) or layer.thickness:
        named = [substance for substance in named if substance.structural]
    if (
        draft.form is Form.PLATE
        and says(product.words, "metal deck")
        and draft.thickness > THICKEST_BARE_DECK
    ):
        named = [substance for substance in named if not substance.sheet]
    if draft.form is not Form.WALL:
        named = [substance for substance in named if substance is not known.BLOCK]  # "Block B" is a place
    if layer.unit_weight:
        likely = next((s for least, s in _BY_DENSITY if layer.unit_weight > least), known.STUD_WALL)
        fitting = [s for s in named if 0.7 < s.unit_weight / layer.unit_weight < 1.4]
        return Share(layer, next(iter(fitting), likely), 1.0, "by its density")
    if named:
        return Share(replace(layer, name=""), named[0], 1.0, "by the element's name")
    return Share(layer, _by_shape(draft, on_timber), 1.0, "assumed from its shape", True)


def _by_shape(draft: Draft, on_timber: bool) -> Substance:
    product = draft.product
    if draft.kind is Kind.CURTAIN_WALL:
        return known.ALUMINIUM if product.family == "Member" else known.GLASS
    if draft.section:
        return _by_section(draft.section)
    if draft.role is Role.FOUNDATION:
        return known.CONCRETE
    if draft.form is Form.WALL:
        if says(product.words, "studs") or draft.thickness < (0.1 if product.load_bearing else 0.14):
            return known.STUD_WALL
        return known.CONCRETE
    if draft.form is Form.PLATE:
        if draft.kind is Kind.FINISH or says(product.words, "finish"):
            return known.SCREED
        is_hollow = any(layer.substance is known.AIR for layer in product.makeup.layers)
        is_light = on_timber or is_hollow or (draft.is_sloping and product.load_bearing is False)
        return known.LIGHT_ROOF if is_light else known.CONCRETE
    skin = 2 * product.volume / surface_area(draft.mesh)
    if skin < 0.025 or product.family == "Plate":
        return known.STEEL
    return known.TIMBER if skin < 0.07 else known.CONCRETE


def _by_section(section: Section) -> Substance:
    least = min(section.depth, section.width)
    if section.area < 0.45 * section.depth * section.width:
        return known.CONCRETE if section.area > 0.08 else known.STEEL
    if least >= 0.19:
        return known.CONCRETE
    return known.TIMBER if least >= 0.035 and section.shape is not Shape.CIRCLE else known.STEEL
