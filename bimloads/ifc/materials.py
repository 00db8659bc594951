"""What the model says that an element is made of."""

from dataclasses import dataclass
from typing import Any

from bimloads.ifc.properties import Properties, PropertyReader
from bimloads.ifc.substances import Substance, believable_strength, strength_named, substance_named
from bimloads.model.material import MaterialKind
from bimloads.units import GRAVITY, M, NPerM3, Pa

_DENSITIES = {  # believable, in kg/m³
    MaterialKind.STEEL: (7000, 8500),
    MaterialKind.CONCRETE: (300, 6000),
    MaterialKind.TIMBER: (30, 1300),
    MaterialKind.MASONRY: (250, 3200),
}


@dataclass(frozen=True, slots=True)
class Layer:
    """A layer, a constituent or the only material."""

    name: str
    substance: Substance | None
    thickness: M | None = None
    share: float | None = None  # of the volume, for a constituent
    unit_weight: NPerM3 | None = None  # where the model gives a density
    strength: Pa | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Makeup:
    layers: tuple[Layer, ...] = ()
    profile_name: str = ""


NO_MAKEUP = Makeup()


class MaterialReader:
    def __init__(self, model: Any, units: dict[str, float], properties: PropertyReader) -> None:
        self._units = units
        self._makeups: dict[int, Makeup] = {}
        self._properties: dict[int, Properties] = {}
        for item in model.by_type("IfcMaterialProperties"):
            if item.Material:
                self._properties.setdefault(item.Material.id(), {}).update(self._values(item, properties))
        self._assigned = {
            item.id(): material
            for relation in model.by_type("IfcRelAssociatesMaterial")
            if (material := relation.get_argument(5)) is not None
            for item in relation.get_argument(4) or ()
        }

    def of(self, *owners: int) -> Makeup:
        """That of the first owner to have a material."""
        return next((self._makeup(self._assigned[n]) for n in owners if n in self._assigned), NO_MAKEUP)

    def _values(self, item: Any, properties: PropertyReader) -> Properties:
        listed = getattr(item, "Properties", None) or getattr(item, "ExtendedProperties", None)
        if listed:
            values = properties.values(listed)
            # The thermal density of concrete leaves out its reinforcement.
            if "thermal" in f"{item.Name} {values.get('Keywords')}".lower():
                values.pop("Density", None)
            return values
        units = {
            "MassDensity": "MASSDENSITYUNIT",
            "YieldStress": "PRESSUREUNIT",
            "CompressiveStrength": "PRESSUREUNIT",
        }
        found = {name: getattr(item, name, None) for name in units}
        return {name: value * self._units.get(units[name], 1.0) for name, value in found.items() if value}

    def _makeup(self, source: Any) -> Makeup:
        if source is None:
            return NO_MAKEUP
        number = source.id()
        if number not in self._makeups:
            is_usage = source.is_a("IfcMaterialLayerSetUsage") or source.is_a("IfcMaterialProfileSetUsage")
            self._makeups[number] = self._makeup(source.get_argument(0)) if is_usage else self._read(source)
        return self._makeups[number]

    def _read(self, source: Any) -> Makeup:
        kind = source.is_a()
        if kind == "IfcMaterial":
            return Makeup((self._layer(source),))
        if kind == "IfcMaterialList":
            return Makeup(tuple(dict.fromkeys(self._layer(item) for item in source.Materials or ())))
        if kind in ("IfcMaterialLayerSet", "IfcMaterialLayer"):
            length = self._units["LENGTHUNIT"]
            layers = getattr(source, "MaterialLayers", [source]) or ()
            return Makeup(tuple(self._layer(x.Material, (x.LayerThickness or 0.0) * length) for x in layers))
        if kind in ("IfcMaterialConstituentSet", "IfcMaterialConstituent"):
            parts = getattr(source, "MaterialConstituents", [source]) or ()
            return Makeup(tuple(self._layer(part.Material, share=part.Fraction) for part in parts))
        if kind in ("IfcMaterialProfileSet", "IfcMaterialProfile"):
            profiles = getattr(source, "MaterialProfiles", [source]) or ()
            names = [item.Profile.ProfileName or "" for item in profiles if item.Profile]
            return Makeup(tuple(self._layer(item.Material) for item in profiles), "".join(names[:1]))
        return NO_MAKEUP

    def _layer(self, material: Any, thickness: M | None = None, share: float | None = None) -> Layer:
        if material is None:
            return Layer("", None, thickness, share)
        name = str(material.Name or "").strip()
        values = self._properties.get(material.id(), {})
        substance = substance_named(name) or substance_named(str(getattr(material, "Category", None) or ""))
        kind = substance.kind if substance else MaterialKind.OTHER
        density = values.get("MassDensity") or values.get("Density")
        unit_weight = believable_weight(density, kind)
        if unit_weight is None and isinstance(density, float):
            # Some exporters write kg/m³ whatever unit they declare.
            unit_weight = believable_weight(density / self._units.get("MASSDENSITYUNIT", 1.0), kind)
        return Layer(name, substance, thickness, share, unit_weight, stated_strength(values, kind, name))


def believable_weight(density: object, kind: MaterialKind) -> NPerM3 | None:
    low, high = _DENSITIES.get(kind, (5, 12_000))
    return density * GRAVITY if isinstance(density, float) and low <= density <= high else None


def stated_strength(values: Properties, kind: MaterialKind, name: str = "") -> Pa | None:
    keys = ("YieldStress", "MinimumYieldStress", "CompressiveStrength", "ConcreteCompression")
    own = keys[:2] if kind is MaterialKind.STEEL else keys[2:]
    stated = (believable_strength(values.get(key), kind) for key in own)
    grades = (values.get("StrengthClass"), values.get("SteelGrade"), values.get("StructuralGrade"), name)
    named = (strength_named(grade, kind) for grade in grades if isinstance(grade, str))
    return next(filter(None, stated), None) or next(filter(None, named), None)
