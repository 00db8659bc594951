"""From IFC files to a Building."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bimloads.criteria.criteria import Criteria
from bimloads.display import Display
from bimloads.errors import InputError
from bimloads.geometry.outlines import DECIMALS, plan_outline
from bimloads.geometry.solids import bounds
from bimloads.ifc.bar_sections import assign_sections
from bimloads.ifc.draft import Draft
from bimloads.ifc.facade import measure_facade
from bimloads.ifc.grids import find_grids
from bimloads.ifc.levels import find_levels, report_empty_storey, standing_on
from bimloads.ifc.marks import make_marks
from bimloads.ifc.overlaps import take_off_overlaps
from bimloads.ifc.overrides import Overrides
from bimloads.ifc.own_axes import to_own_axes
from bimloads.ifc.part_file import PartFile, read_part
from bimloads.ifc.products import Product
from bimloads.ifc.properties import ELEMENT_DATA, SPACE_DATA, Properties
from bimloads.ifc.roles.bars import settle_bars
from bimloads.ifc.roles.copies import ignore_copies
from bimloads.ifc.roles.first_guess import guess_roles
from bimloads.ifc.roles.missing import report_missing_structure
from bimloads.ifc.roles.slabs import settle_landings, settle_slabs
from bimloads.ifc.roles.walls import settle_walls
from bimloads.ifc.scope import join_pieces, report_missing_bodies
from bimloads.ifc.shapes import measure_shapes
from bimloads.ifc.waiting import Chores
from bimloads.ifc.weighing import Weighing
from bimloads.ifc.weights import review_slab_weights, weigh
from bimloads.model.building import Building, GridLine, Level, Space
from bimloads.model.element import Element, Kind, Role
from bimloads.model.notes import Notes


class _Reading(NamedTuple):
    drafts: list[Draft]
    levels: list[Level]
    grids: list[GridLine]
    marks: list[str]
    notes: Notes


def read_building(
    paths: Sequence[Path | str],
    criteria: Criteria,
    notes: Notes,
    chores: Iterable[Callable[[], object]] = (),
) -> Building:
    """Several paths are parts of one building. Some of `chores` may be done while it waits."""
    overrides = Overrides(criteria.override)
    parts = _read_parts([Path(path) for path in paths], overrides, notes, iter(chores))
    placement = to_own_axes(parts, notes)
    products = join_pieces([product for part in parts for product in part.products])
    report_missing_bodies(products, notes)
    show = Display(criteria.units == "US" if criteria.units else parts[0].us_units)
    bodies = [product for product in products if product.mesh and product.family != "Space"]
    reading = _interpret(bodies, [""] * len(bodies), parts, overrides, criteria, show)
    # A mark is known only once the building is read, and stays as it was before the override.
    if criteria.override and any(list(map(overrides.by_mark, bodies, reading.marks))):
        marks = reading.marks
        reading = _interpret(bodies, marks, parts, overrides, criteria, show)._replace(marks=marks)
    notes.extend(reading.notes)
    if criteria.override:
        labels = [*(label for p in bodies for label in (p.type_name, p.name)), *reading.marks]
        overrides.report_unused(dict.fromkeys(labels), notes)
    elevations = [level.elevation for level in reading.levels]
    listed = set(bodies)
    return Building(
        parts[0].name,
        tuple(_element(d, mark, listed) for d, mark in zip(reading.drafts, reading.marks, strict=True)),
        tuple(reading.levels),
        tuple(_space(p, elevations) for p in products if p.family == "Space" and p.mesh),
        tuple(reading.grids),
        placement,
        tuple(part.source for part in parts),
        show.us,
    )


def _read_parts(paths: list[Path], overrides: Overrides, notes: Notes, chores: Chores) -> list[PartFile]:
    if not paths:
        raise InputError("No model was given.")
    taken: Counter[str] = Counter()
    parts = [read_part(path, taken, overrides.names, notes, chores) for path in paths]
    for index, part in enumerate(parts):
        for product in part.products:
            product.part = index
    if not any(product.mesh and product.family != "Space" for part in parts for product in part.products):
        raise _nothing_to_analyse(parts)
    return parts


def _nothing_to_analyse(parts: list[PartFile]) -> InputError:
    names = ", ".join(part.source.path.name for part in parts)
    faults = sorted({product.fault for part in parts for product in part.products} - {""})
    cause = f" Its elements have {faults[0]}." if faults else ""
    return InputError(f"{names} has no slab, beam, column, wall or footing with a body to analyse.{cause}")


def _interpret(
    products: list[Product],
    marks: list[str],
    parts: list[PartFile],
    overrides: Overrides,
    criteria: Criteria,
    show: Display,
) -> _Reading:
    notes = Notes()
    meshes = [product.mesh for product in products if product.mesh]
    if not meshes:
        raise _nothing_to_analyse(parts)
    drafts = [
        Draft(product, mesh, overrides.given(product, mark), tuple(box[:3]), tuple(box[3:]))
        for product, mesh, mark, box in zip(
            products, meshes, marks, bounds(meshes).round(DECIMALS).tolist(), strict=True
        )
    ]
    guess_roles(drafts)
    measure_shapes(drafts, notes)
    settle_bars(drafts)
    assign_sections(drafts, show.us, notes)
    weigh(drafts, Weighing(criteria.dead, show, notes))
    ignore_copies(drafts, notes)
    settle_slabs(drafts, criteria.grade, notes)
    settle_walls(drafts, notes)
    settle_landings(drafts)
    report_missing_structure(drafts, notes)
    if all(draft.role is Role.IGNORED for draft in drafts):
        raise _nothing_to_analyse(parts)
    take_off_overlaps(drafts)
    storeys = [(index, storey) for index, part in enumerate(parts) for storey in part.setting_out.storeys]
    levels = find_levels(drafts, storeys, show)
    report_empty_storey(levels, drafts, storeys, notes)
    review_slab_weights(drafts, show, notes)
    areas = measure_facade(drafts, [level.elevation for level in levels], criteria.grade)
    levels = [replace(level, facade_area=area) for level, area in zip(levels, areas, strict=True)]
    grids = find_grids(drafts, [line for part in parts for line in part.setting_out.grids], notes)
    return _Reading(drafts, levels, grids, make_marks(drafts, grids, levels), notes)


def _inputs(product: Product) -> Properties:
    wanted = SPACE_DATA if product.family == "Space" else ELEMENT_DATA
    return {name: value for name, value in product.properties.items() if name in wanted} | product.inputs


def _element(draft: Draft, mark: str, listed: set[Product]) -> Element:
    product, counts = draft.product, draft.role is not Role.IGNORED
    inputs, kind = _inputs(product), draft.kind
    if (on_grade := draft.given.on_grade) is not None:
        inputs["OnGrade"] = on_grade
        if draft.role is Role.SLAB and (on_grade or kind is Kind.GROUND_SLAB):
            kind = Kind.GROUND_SLAB if on_grade else Kind.PLAIN
    x, y, z = (round(value, DECIMALS) for value in product.centre)
    host = product.host.id if product.host and product.host in listed else None
    return Element(
        product.id, product.name, draft.role, draft.reason, draft.material, draft.weight * counts,
        draft.volume * counts, draft.low, draft.high, (x, y, z), draft.footprint, draft.mesh, kind, mark,
        draft.level, draft.axis, draft.section, draft.plates, draft.panels, draft.deck, draft.span_direction,
        draft.facade_area, host, product.source_class, product.type_name, product.part, product.entity,
        inputs,
    )  # fmt: skip


def _space(product: Product, elevations: list[float]) -> Space:
    assert product.mesh
    heights = product.mesh.vertices[:, 2].round(DECIMALS)
    bottom, top = float(heights.min()), float(heights.max())
    outline = plan_outline(product.mesh)
    return Space(
        product.id,
        product.name,
        product.description,
        outline,
        bottom,
        top,
        standing_on(elevations, bottom),
        _inputs(product),
    )
