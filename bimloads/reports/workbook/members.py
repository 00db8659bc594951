"""The schedules of members, and their checks. Loads are unfactored unless the header says otherwise."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter, itemgetter

from bimloads.display import UNITS, Display
from bimloads.model.element import Role
from bimloads.reports.workbook.sheet import Column, Row, Sheet, numbers, texts
from bimloads.results.results import ElementResult, Results

Members = list[tuple[str, ElementResult]]

_STATUS = {"pass": "pass", "fail": "fail", "not_checked": "not checked"}
_START = texts("Mark", "Level", "Section", "Material")
_END = [*texts("Member status"), *numbers("", "Member ratio", decimals=2), *texts("Governing check")]
_END += texts("Name", "GlobalId")
_AREA = numbers("m2", "Tributary area")
_LOADS = numbers("kN", "D", "L", "L reduced", "Lr", "Lr reduced", "S")
_loads = attrgetter("D", "L", "L_reduced", "Lr", "Lr_reduced", "S")
_LATERAL = ("Wx", "Wy", "Ex", "Ey")


def member_sheets(results: Results) -> list[Sheet]:
    """Each runs from the top level down."""
    rank = {level.name: -index for index, level in enumerate(results.levels)}
    members = sorted(
        (pair for pair in results.elements.items() if pair[1].role not in (Role.CARRIED, Role.IGNORED)),
        key=lambda pair: (rank[pair[1].level], pair[1].mark),
    )
    by_role = defaultdict(list)
    for pair in members:
        by_role[pair[1].role].append(pair)
    return [
        _uprights("Columns", by_role[Role.COLUMN], legs=False),
        _uprights("Walls", by_role[Role.WALL], legs=True),
        _beams(by_role[Role.BEAM], results),
        _braces(by_role[Role.BRACE]),
        _slabs(by_role[Role.SLAB]),
        _foundations(members),
        _checks(members, Display(results.display_units == "US")),
    ]


def _forces(name: str, unit: str) -> list[Column]:
    return [*numbers(unit, name), *texts(f"{name} combination")]


def _start(e: ElementResult) -> Row:
    return e.mark, e.level, e.section, e.material


def _end(key: str, e: ElementResult) -> Row:
    if e.unsupported or e.verdict is None:
        return "unsupported" if e.unsupported else "not checked", None, None, e.name, key
    return _STATUS[e.verdict.status], e.verdict.ratio, e.verdict.governing, e.name, key


def _uprights(name: str, members: Members, legs: bool) -> Sheet:
    """A row for each storey, with the loads at its foot, and one stack after another."""
    columns = texts("Mark", "Level") + (numbers("", "Leg", decimals=0) if legs else texts("Section"))
    columns += [*texts("Material"), *numbers("m", "Bottom", "Top", decimals=2)]
    columns += [*_AREA, *_LOADS, *_forces("LRFD axial", "kN"), *numbers("kNm", "Member LRFD moment")]
    columns += numbers("kN", "Member LRFD shear", "Member LRFD tension", *(f"Shear {c}" for c in _LATERAL))

    def rows() -> Iterator[Row]:
        for key, e in sorted(members, key=lambda pair: pair[1].mark.rpartition("-")[0]):
            design, shears = e.design, e.lateral_shear_kN or {}
            whole = (design.moment_kNm, design.shear_kN, design.tension_kN)
            foot = min(e.segments, key=lambda s: s.bottom_m, default=None)
            for s in sorted(e.segments, key=lambda s: (s.panel, -s.bottom_m)):
                yield (
                    e.mark, s.level, s.panel + 1 if legs else e.section, e.material, s.bottom_m, s.top_m,
                    s.tributary_area_m2, *_loads(s.load_kN), s.axial_kN, s.axial_combination, *whole,
                    *(shears.get(case) if s is foot else None for case in _LATERAL), *_end(key, e),
                )  # fmt: skip
            if not e.segments:
                yield (
                    *_start(e), None, None, e.tributary_area_m2, *_loads(e.load_kN), design.axial_kN,
                    design.axial_combination, *whole, *map(shears.get, _LATERAL), *_end(key, e),
                )  # fmt: skip

    return Sheet(name, columns + _END, rows(), frozen=2)


def _beams(members: Members, results: Results) -> Sheet:
    columns = [*_START, *numbers("m", "Length", decimals=2), *_AREA, *_LOADS]
    columns += [*_forces("LRFD moment", "kNm"), *_forces("LRFD shear", "kN"), *numbers("kN", "LRFD axial")]
    columns += [*numbers("", "Studs", decimals=0), *texts("Lightest section", "Bears on")]
    marks = {key: element.mark for key, element in results.elements.items()}
    design = attrgetter("moment_kNm", "moment_combination", "shear_kN", "shear_combination", "axial_kN")
    rows = (
        (
            *_start(e), e.length_m, e.tributary_area_m2, *_loads(e.load_kN), *design(e.design),
            *((e.verdict.studs, e.verdict.lightest_section) if e.verdict else (None, None)),
            ", ".join([marks.get(s.id, s.id) + " (assumed)" * s.assumed for s in e.supports]), *_end(key, e),
        )
        for key, e in members
    )  # fmt: skip
    return Sheet("Beams", columns + _END, rows, frozen=2)


def _braces(members: Members) -> Sheet:
    columns = [*_START, *numbers("m", "Length", decimals=2)]
    columns += [*_forces("LRFD axial", "kN"), *_forces("LRFD tension", "kN")]
    design = attrgetter("axial_kN", "axial_combination", "tension_kN", "tension_combination")
    rows = ((*_start(e), e.length_m, *design(e.design), *_end(key, e)) for key, e in members)
    return Sheet("Braces", columns + _END, rows, frozen=2, optional=True)


def _slabs(members: Members) -> Sheet:
    columns = [*texts("Mark", "Level", "Kind", "Material"), *_AREA, *numbers("kN", "Self-weight"), *_LOADS]
    own = attrgetter("mark", "level", "kind", "material", "tributary_area_m2", "self_weight_kN")
    rows = ((*own(e), *_loads(e.load_kN), *_end(key, e)) for key, e in members)
    return Sheet("Slabs", columns + _END, rows, frozen=2, optional=True)


def _foundations(members: Members) -> Sheet:
    """With whatever else bears on the ground, since many models have no footings."""
    columns = [*texts("Mark", "Level", "Kind"), *numbers("m", "Model X", "Model Y", decimals=2), *_AREA]
    columns += [*_LOADS, *numbers("kN", "D to the ground"), *_forces("ASD axial", "kN")]
    columns += [*_forces("LRFD axial", "kN"), *_forces("LRFD uplift", "kN")]
    names = ("service.axial", "design.axial", "design.tension")
    envelopes = attrgetter(*(f"{force}_{part}" for force in names for part in ("kN", "combination")))

    def rows() -> Iterator[Row]:
        for key, e in members:
            grounded = [support.D_kN for support in e.supports if support.id == "ground"]
            if grounded or e.role is Role.FOUNDATION:
                kind = e.kind if e.role is Role.FOUNDATION else f"{e.role} on the ground"
                # The axial force in a slab or a beam is not what it puts on the ground.
                forces = (None,) * 6 if e.role in (Role.SLAB, Role.BEAM) else envelopes(e)
                yield (
                    e.mark, e.level, kind, *e.centre_m[:2], e.tributary_area_m2, *_loads(e.load_kN),
                    sum(grounded), *forces, *_end(key, e),
                )  # fmt: skip

    return Sheet("Foundations", columns + _END, rows())


def _checks(members: Members, show: Display) -> Sheet:
    columns = [*texts("Mark", "Check", "Level", "Role", "Section", "Status")]
    columns += [*numbers("", "Ratio", "Demand", "Capacity", decimals=2), *texts("Unit", "Combination")]
    columns += texts("Clause", "Location", "Required, or why not checked", "GlobalId")
    units = {unit: (show.value(1.0, unit), show.unit(unit)) for unit in UNITS}

    fields = itemgetter(
        "id", "status", "ratio", "demand", "capacity", "unit", "combination", "clause", "location"
    )

    def rows() -> Iterator[Row]:
        for key, e in members:
            mark, level, role, section = e.mark, e.level, e.role.value, e.section
            for check in map(vars, e.checks):  # pydantic's own attributes are slower to read
                id_, status, ratio, demand, capacity, unit, combination, clause, location = fields(check)
                scale, unit = units.get(unit) or (1.0, unit)
                yield (
                    mark, id_, level, role, section, _STATUS[status], ratio, demand and demand * scale,
                    capacity and capacity * scale, unit, combination, clause, location,
                    check["reason"] or check["required"], key,
                )  # fmt: skip

    return Sheet("Checks", columns, rows(), frozen=2)
