"""One file of a building: its elements with their bodies, its storeys and its grids."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell

from bimloads.errors import InputError
from bimloads.ifc import limits
from bimloads.ifc.bodies import give_bodies, start_on_structure
from bimloads.ifc.damage import broken_references, dropped_records, endless_nesting, shapes_using
from bimloads.ifc.file_units import file_units
from bimloads.ifc.meshing import Mesher
from bimloads.ifc.products import Product, describe_products, list_products
from bimloads.ifc.scope import is_weighed
from bimloads.ifc.setting_out import SettingOut, read_setting_out
from bimloads.ifc.step_text import bare_records, file_bytes, schema_of, step_text
from bimloads.ifc.waiting import Chores, awaited
from bimloads.model.building import Source
from bimloads.model.notes import Notes
from bimloads.units import FOOT, INCH

# What exporters write where nobody named the building.
_PLACEHOLDER = re.compile(r"0*1?|(default )?(building|project)( name| number)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True, eq=False)
class PartFile:
    source: Source
    name: str
    us_units: bool
    products: list[Product]
    setting_out: SettingOut


def read_part(
    path: Path,
    taken: Counter[str],
    is_named: Callable[[Product], bool],
    notes: Notes,
    chores: Chores,
) -> PartFile:
    """`taken` counts the GlobalIds met so far. `is_named` tells what the criteria ask for."""
    content = file_bytes(path)
    text = step_text(path, content)
    records = bare_records(path, text)
    schema = schema_of(path, records)
    with ThreadPoolExecutor(1) as thread:
        model, log = awaited(thread.submit(_parsed, path, records), chores)
    try:
        units = _units(path, model)
        found = _listed(path, model, taken, notes)
        missing, users = broken_references(log)
        _report_losses(path, dropped_records(log, records), missing, notes)
        products, faulty = [product for _, product in found.values()], _faulty(model, users)
        with ThreadPoolExecutor(1) as thread:
            mesher = Mesher(records, model, thread, chores)
            start_on_structure(mesher, products, faulty)
            if cyclic := describe_products(model, units, found):
                message = f"These elements are parts of themselves, or nested over {limits.NESTING} deep."
                notes.find("cyclic-aggregation", "warning", message, (product.id for product in cyclic))
            products = _in_scope(products, is_named, notes)
            give_bodies(mesher, products, faulty)
        setting_out = read_setting_out(model, units["LENGTHUNIT"])
        wholes = [*model.by_type("IfcBuilding"), *model.by_type("IfcProject")]
        source = Source(
            path, hashlib.sha256(content).hexdigest(), schema, text, model.get_max_id(),
            next((history.id() for history in model.by_type("IfcOwnerHistory")), 0), wholes[0].id(),
            tuple(storey.entity for storey in setting_out.storeys),
        )  # fmt: skip
        names = ((whole.Name or "").strip() for whole in wholes)
        name = next((name for name in names if not _PLACEHOLDER.fullmatch(name)), path.stem)
    except (AttributeError, TypeError, IndexError, RuntimeError, ValueError) as error:
        raise InputError(
            f"{path.name} is damaged: a record holds a value of a kind that {schema} does not allow there. "
            "Export it again, or find the record with: python -m ifcopenshell.validate"
        ) from error
    is_us = any(abs(units["LENGTHUNIT"] / size - 1) < 1e-3 for size in (FOOT, INCH))
    return PartFile(source, name, is_us, products, setting_out)


def _parsed(path: Path, records: bytes) -> tuple[Any, str]:
    ifcopenshell.get_log()
    try:
        model = ifcopenshell.file.from_string(records.decode())
    except (ifcopenshell.Error, RuntimeError, TypeError, ValueError) as error:
        raise InputError(f"{path.name} is damaged and cannot be parsed ({error}).") from None
    log = ifcopenshell.get_log()
    if not model.good():
        first = re.sub(r"\[.*?\] ?|[^ -~]", "", log.partition("\n")[0])[:200]
        raise InputError(f"{path.name} is damaged and cannot be parsed ({first or 'its syntax is wrong'}).")
    return model, log


def _units(path: Path, model: Any) -> dict[str, float]:
    if not model.by_type("IfcProject"):
        raise InputError(f"{path.name} has no IfcProject, so its units are unknown. Export it again.")
    units = file_units(model)
    if not 1e-7 < units.get("LENGTHUNIT", 0.0) < 1e4:
        raise InputError(
            f"{path.name} states no length unit, so its sizes could be millimetres, feet or metres. "
            "Export it again with units."
        )
    return units


def _listed(path: Path, model: Any, taken: Counter[str], notes: Notes) -> dict[int, tuple[Any, Product]]:
    found = list_products(model)
    if (count := len(found) + taken.total()) > limits.ELEMENTS:
        raise InputError(
            f"{path.name} brings the model to {count:,} elements, above the limit of {limits.ELEMENTS:,}."
        )
    if not found and model.by_type("IfcStructuralItem"):
        raise InputError(
            f"{path.name} is an analysis model: it has structural curves and surfaces but no physical slabs, "
            "beams, columns or walls. Export the physical model (Coordination View or Reference View)."
        )
    repeated = []
    for _, product in found.values():
        taken[product.id] += 1
        if taken[product.id] > 1:
            product.id = f"{product.id}~{taken[product.id]}"
            repeated.append(product.id)
    if repeated:
        message = "These elements repeat another's GlobalId, so ~2, ~3 and so on tell them apart."
        notes.find("duplicate-global-id", "warning", message, repeated)
    return found


def _report_losses(path: Path, dropped: list[str], missing: set[int], notes: Notes) -> None:
    losses = [f"has records that cannot be read: {dropped[0]}"] if dropped else []
    if missing:
        losses.append(f"refers to {len(missing):,} records that it lacks, such as #{min(missing)}")
    for loss in losses:
        message = f"{path.name} {loss}. Elements, materials or properties may be missing from the analysis."
        notes.find("damaged-file", "error", message)


def _faulty(model: Any, users: set[int]) -> dict[int, str]:
    """The products whose shape cannot be trusted, each with the cause. `users` refer to missing records."""
    # A product that has only lost its owner history keeps its shape.
    users = {
        n for n in users if not (item := model.by_id(n)).is_a("IfcProduct") or None in (item[5], item[6])
    }
    endless = f"a placement or shape that contains itself, or is nested over {limits.NESTING} deep"
    faulty = dict.fromkeys(shapes_using(model, users), "a placement or shape with records missing")
    return faulty | dict.fromkeys(shapes_using(model, endless_nesting(model)), endless)


def _in_scope(products: list[Product], is_named: Callable[[Product], bool], notes: Notes) -> list[Product]:
    weighed = []
    for product in products:
        if is_weighed(product) or is_named(product):
            weighed.append(product)
        elif product.has_body and product.family == "BuildingElementProxy":
            message = (
                "Nothing marks these proxies as structure, so they are not weighed. An override adds one."
            )
            notes.find("proxies-not-read", "info", message, [product.id])
    return weighed
