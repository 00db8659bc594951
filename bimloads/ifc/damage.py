"""Faults in a file's references, and the elements that they touch."""

import re
from collections.abc import Iterable
from typing import Any

import shapely

from bimloads.ifc import limits

_BROKEN_REFERENCE = re.compile(r"reference #(\d+) used by instance #(\d+)")
_UNKNOWN_CLASS = re.compile(r"Entity with name '(\w+)")
_REUSED_NUMBER = re.compile(r"Overwriting instance with name (#\d+)")


def dropped_records(log: str, records: bytes) -> list[str]:
    """From the parser's log: the causes for which it left records out."""
    unknown = {name.upper() for name in _UNKNOWN_CLASS.findall(log)}
    # It says the same of a mere value of an unknown type, which some exporters write in properties.
    classes = {name.decode().upper() for name in re.findall(rb"=\s*(\w+)\s*\(", records)} if unknown else ()
    return [
        *(f"the class {name[:80]} is not in its schema" for name in sorted(unknown.intersection(classes))),
        *(f"the number {number} is used twice" for number in _REUSED_NUMBER.findall(log)),
    ]


def broken_references(log: str) -> tuple[set[int], set[int]]:
    """From the parser's log: the records that are missing, and those that refer to them."""
    pairs = _BROKEN_REFERENCE.findall(log)
    return {int(missing) for missing, _ in pairs}, {int(user) for _, user in pairs}


def endless_nesting(model: Any) -> set[int]:
    """Placements, clippings and mapped shapes that contain themselves, or are nested past the limit."""
    inner: dict[int, list[int]] = {}
    for placement in model.by_type("IfcLocalPlacement"):
        inner[placement.id()] = _numbers([placement.get_argument(0)])
    for result in model.by_type("IfcBooleanResult"):
        inner[result.id()] = _numbers([result.get_argument(1), result.get_argument(2)])
    for item in model.by_type("IfcMappedItem"):
        inner[item.id()] = _numbers([item.get_argument(0)])
    for source in model.by_type("IfcRepresentationMap"):
        shape = source.get_argument(1)
        inner[source.id()] = _numbers(shape.get_argument(3) or ()) if shape is not None else []
    # Peel off what holds nothing nested; whatever is left never ends.
    for _ in range(limits.NESTING):
        left = {number: items for number, items in inner.items() if not inner.keys().isdisjoint(items)}
        if len(left) == len(inner):
            break
        inner = left
    return set(inner)


def _numbers(items: Iterable[Any]) -> list[int]:
    return [item.id() for item in items if item is not None]


def shapes_using(model: Any, faulty: set[int]) -> set[int]:
    """The products whose placement or body depends on any of these records."""
    seen, waiting, products = set(faulty), list(faulty), set()
    while waiting:
        try:
            record = model.by_id(waiting.pop())
        except RuntimeError:
            continue
        if record.is_a("IfcProduct"):
            products.add(record.id())
        elif not record.is_a("IfcRoot") and not record.is_a("IfcRepresentationContext") and _is_shape(record):
            users = {user.id() for user in model.get_inverse(record)} - seen
            seen |= users
            waiting += users
    return products


def _is_shape(record: Any) -> bool:
    if record.is_a("IfcShapeRepresentation"):
        return record.RepresentationIdentifier not in ("Axis", "FootPrint", "Box", "Annotation", "Plan")
    kinds = (
        "RepresentationItem",
        "ObjectPlacement",
        "ProfileDef",
        "RepresentationMap",
        "ProductRepresentation",
    )
    return any(record.is_a("Ifc" + kind) for kind in kinds)


def has_crossed_outline(model: Any, number: int) -> bool:
    """Whether a profile that it sweeps crosses itself enough to leave its area in doubt."""
    for record in model.traverse(model.by_id(number).Representation):
        curve = record.OuterCurve if record.is_a("IfcArbitraryClosedProfileDef") else None
        if curve is not None and len(points := corner_points(curve)) > 3:
            drawn = shapely.Polygon([point[:2] for point in points])
            if not drawn.is_valid and drawn.area < 0.95 * shapely.make_valid(drawn).area:
                return True
    return False


def corner_points(curve: Any) -> list[Any]:
    """Of a curve made of straight lines; none for any other."""
    if curve.is_a("IfcPolyline"):
        return [point.Coordinates for point in curve.Points or ()]
    if not curve.is_a("IfcIndexedPolyCurve") or any(
        part.is_a("IfcArcIndex") for part in curve.Segments or ()
    ):
        return []
    points = curve.Points.CoordList
    return [points[index - 1] for part in curve.Segments or () for index in part[0]] or list(points)
