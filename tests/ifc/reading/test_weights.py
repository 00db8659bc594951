"""Expected weights are volumes worked out from the dimensions, times a density."""

from math import pi

import pytest
from pytest import approx

from bimloads.ifc.substances import strength_named, substance_named
from bimloads.model.element import Deck, Kind, Role
from bimloads.model.material import MaterialKind
from bimloads.units import GRAVITY, KSI, MPA, PCF, PLF, PSF
from sample_models.builder import (
    CONCRETE,
    STEEL,
    Material,
    Opening,
    Options,
    Rectangle,
    Round,
    concrete_on_deck,
    rectangle,
)
from tests.ifc.reading.small_models import CONCRETE_WEIGHT, CORNERS, SIDES, empty, read, table


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (
            "concrete",
            "Stahlbeton|Béton armé|Hormigón|beton_C20/25|混凝土|Железобетон|Concrete, Cast-in-Place|STB 200"
            "|Concrete, air entrained|Concrete, stone aggregate",
        ),
        ("steel", "Metal - Steel - 345 MPa|Baustahl|Acier|staal|S 235|ASTM A992|钢|Сталь"),
        ("timber", "Softwood, Lumber|Brettschichtholz|hout|Bois|C24|GL24h|Madera"),
        ("masonry", "Masonry - Concrete Block|Kalksandstein|metselwerk|Brique|CMU|Porenbeton|Кирпич"),
        ("glass", "Glas - klar|Glazing|Insulated Glass"),
        ("other", "Metal - Stud Layer|Air Space|Glaswol|Plasterboard|Plywood, Sheathing|cementdekvloer"),
    ],
)
def test_materials_are_known_by_name(kind, names):
    assert {name: substance_named(name).kind for name in names.split("|")} == dict.fromkeys(
        names.split("|"), kind
    )


@pytest.mark.parametrize("name", ["Default Wall", "<Unnamed>", "Solid", "Stair", "Radial Gradient Fill"])
def test_a_name_that_says_nothing_is_not_guessed_at(name):
    assert substance_named(name) is None


@pytest.mark.parametrize(
    ("name", "kind", "strength"),
    [
        ("S355J2", "steel", 355 * MPA),
        ("Metal - Steel 43-275", "steel", 275 * MPA),
        ("ASTM A992", "steel", 50 * KSI),
        ("C30/37", "concrete", 30 * MPA),
        ("Concrete 4000 psi", "concrete", 4 * KSI),
        ("Concrete 4000 MPa", "concrete", None),
    ],
)
def test_strength_comes_from_a_grade(name, kind, strength):
    assert strength_named(name, MaterialKind(kind)) == approx(strength)


@pytest.mark.parametrize(
    ("material", "unit_weight", "assumed"),
    [
        (Material("Mix 7", 2150.0), 2150 * GRAVITY, False),
        (Material("Ortbeton"), 150 * PCF, False),
        (Material("Concrete", 2.4), 150 * PCF, False),
        (Material("Default"), 150 * PCF, True),
        (None, 150 * PCF, True),
    ],
)
def test_a_slab_weighs_by_density_then_name_then_assumption(material, unit_weight, assumed):
    model = empty()
    slab = model.slab(
        rectangle(0, 0, 5, 4), 4, 0.25, [rectangle(1, 1, 2, 3)], name="Floor", material=material
    )
    found = read(model)
    assert found("Floor").weight == approx(18 * 0.25 * unit_weight)
    assert found("Floor").material.kind is MaterialKind.CONCRETE
    assert (slab.id in found.flagged("material-assumed")) is assumed


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_strengths_come_from_material_properties(schema):
    model = empty()
    model.column((0, 0), 0, 4, "W10X49", name="Steel", material=Material("Steel", 7850.0, 450e6))
    model.column((4, 0), 0, 4, Round(0.4), name="Cast", material=Material("Concrete", 2400.0, None, 42e6))
    found = read(model, Options(schema=schema, unit="ft"))
    assert (found("Steel").material.strength, found("Cast").material.strength) == approx((450e6, 42e6))


def test_a_rolled_beam_weighs_its_nominal_weight():
    model = empty()
    model.beam((0, 0, 4), (9, 0, 4), "W18X35", name="Beam", material=None)
    assert read(model)("Beam").weight == approx(35 * PLF * 9, rel=0.005)


def test_a_pipe_drawn_solid_weighs_as_a_pipe():
    model = empty()
    model.column((0, 0), 0, 4, Round(8.625 * 0.0254), name="Post", type_name="Pipe8STD", material=STEEL)
    post = read(model)("Post")
    assert post.section.name == "Pipe8STD"
    assert post.weight == approx(28.6 * PLF * 4, rel=0.005)


def test_a_name_that_the_geometry_contradicts_is_not_believed():
    model = empty()
    beam = model.beam((0, 0, 4), (9, 0, 4), "W12X26", name="W24X55", type_name="W24X55")
    found = read(model, Options(body="brep", schema="IFC2X3"))
    assert found("W24X55").section.family is None
    assert found("W24X55").weight == approx(26 * PLF * 9, rel=0.02)  # drawn without fillets
    assert found.flagged("section-differs-from-name") == {beam.id}


@pytest.mark.parametrize(
    ("thickness", "type_name", "sheet"),
    [
        (concrete_on_deck(0.11, 0.05), "Floor", 2.5 * PSF),
        (0.16, "110mm Concrete With 50mm Metal Deck", 2.5 * PSF),
    ],
)
def test_concrete_on_deck_fills_half_of_its_ribs(thickness, type_name, sheet):
    model = empty()
    model.slab(rectangle(0, 0, 6, 5), 4, thickness, name="Floor", type_name=type_name)
    floor = read(model)("Floor")
    assert (floor.kind, floor.deck) == (Kind.DECK, Deck(0.05, 0.11))
    assert floor.weight == approx(30 * (0.135 * CONCRETE_WEIGHT + sheet), rel=1e-4)


def test_bare_deck_weighs_as_sheet():
    model = empty()
    model.slab(rectangle(0, 0, 6, 5), 4, concrete_on_deck(0, 0.038), name="Roof")
    roof = read(model)("Roof")
    assert (roof.role, roof.deck, roof.weight) == (Role.SLAB, Deck(0.038, 0), approx(30 * 2.5 * PSF))
    assert "dead.deck_sheet" in {assumption.key for assumption in read(model).notes.assumptions}
    assert read(model, dead={"deck_sheet": "0.1 kPa"})("Roof").weight == approx(3000)


def test_a_hollow_core_plank_is_lighter_than_solid_and_spans_its_length():
    model = empty()
    model.slab(rectangle(0, 0, 1.2, 7), 4, 0.2, name="Plank", type_name="Hollow core 200")
    plank = read(model)("Plank")
    assert (plank.kind, plank.material.precast, plank.span_direction) == (Kind.PLANK, True, approx((0, 1)))
    assert plank.weight == approx(0.6 * 8.4 * 0.2 * CONCRETE_WEIGHT)


def test_a_joisted_floor_weighs_about_what_the_standard_tabulates():
    """ASCE 7 Table C3.1-1a: 2x10 joists at 16 in with their floor, 6 psf."""
    model = empty()
    layers = ((Material("Plywood"), 0.019), (Material("Dimensional Lumber"), 0.235))
    model.slab(rectangle(0, 0, 6, 5), 4, layers, name="Floor")
    floor = read(model)("Floor")
    assert (floor.kind, floor.weight / 30) == (Kind.PLANK, approx(6 * PSF, rel=0.1))


def test_layers_weigh_each_by_its_own_density():
    model = empty()
    layers = ((Material("Screed", 2000.0), 0.06), (Material("EPS", 20.0), 0.04), (CONCRETE, 0.2))
    model.slab(rectangle(0, 0, 6, 5), 4, layers, name="Floor")
    floor = read(model)("Floor")
    assert (floor.weight, floor.volume) == approx((30 * (120 + 0.8 + 480) * GRAVITY, 6))


def test_a_window_takes_the_place_of_its_share_of_the_wall():
    model = empty()
    wall = model.wall((0, 0), (6, 0), 0, 3, 0.2, [Opening(1, 1, 2, 1.5, "window")], name="Wall")
    found = read(model)
    (window,) = [element for element in found.building.elements if element.kind is Kind.WINDOW]
    assert found("Wall").weight == approx(15 * 0.2 * CONCRETE_WEIGHT)
    assert (window.weight, window.host) == (approx(3 * 8 * PSF), wall.id)
    assert window.high[1] - window.low[1] == approx(0.2)


def test_a_frame_drawn_to_its_centre_lines_weighs_its_union():
    model = empty()
    for corner in CORNERS:
        model.column(corner, 0, 4, Rectangle(0.4, 0.4))
    for start, end in SIDES:
        model.beam((*start, 4), (*end, 4), Rectangle(0.3, 0.6))
    model.slab(rectangle(-0.2, -0.2, 6.2, 8.2), 4, 0.2, name="Floor")
    found = read(model)
    slab, columns, beams = 6.4 * 8.4 * 0.2, 4 * 0.16 * 3.8, 2 * (5.6 + 7.6) * 0.3 * 0.4
    assert found("Floor").weight == approx(slab * CONCRETE_WEIGHT)
    assert found.weight == approx((slab + columns + beams) * CONCRETE_WEIGHT, rel=1e-4)


def test_a_wall_through_a_slab_loses_nothing_where_it_has_an_opening():
    model = empty()
    model.wall((0, 0), (6, 0), 0, 8, 0.2, [Opening(1, 3, 2, 2)], name="Wall")
    model.slab(rectangle(0, -1, 6, 4), 4, 0.2)
    assert read(model)("Wall").weight == approx((48 - 4 - 4 * 0.2) * 0.2 * CONCRETE_WEIGHT)


def test_steel_in_a_slab_is_not_reduced():
    model, alone = table(), empty()
    for each in (model, alone):
        each.beam((0, 4, 4), (6, 4, 4), "W8X31", name="Beam")
    assert read(model)("Beam").weight == approx(read(alone)("Beam").weight)


def test_a_duplicate_is_counted_once_but_crossing_braces_are_both_kept():
    model = table()
    model.brace((0, 0, 0), (6, 0, 3.6), "HSS6X6X3/8")
    model.brace((0, 0, 3.6), (6, 0, 0), "HSS6X6X3/8")
    once = read(model)
    model.slab(rectangle(-0.2, -0.2, 6.2, 8.2), 4, 0.2)
    model.column((0, 0), 0, 3.6, Rectangle(0.4, 0.4), name="Short copy")
    twice = read(model)
    assert len(once.building.with_role(Role.BRACE)) == 2
    assert twice.weight == approx(once.weight)
    assert twice("Short copy").role is Role.IGNORED
    assert len(twice.flagged("duplicate-element")) == 2


def test_slabs_that_overlap_in_part_share_no_floor():
    model = table()
    model.slab(rectangle(4.2, -0.2, 9.2, 8.2), 4, 0.2)
    slabs = read(model).building.with_role(Role.SLAB)
    assert sum(slab.footprint.area for slab in slabs) == approx(9.4 * 8.4)
    assert sum(slab.weight for slab in slabs) == approx(9.4 * 8.4 * 0.2 * CONCRETE_WEIGHT)


def test_a_casing_is_carried_by_the_column_inside_it():
    model = empty()
    model.column((0, 0), 0, 4, "W10X49", name="Steel")
    model.column((0, 0), 0, 4, Rectangle(0.4, 0.4), name="Casing", load_bearing=False)
    found = read(model)
    assert (found("Steel").role, found("Casing").role) == (Role.COLUMN, Role.CARRIED)


@pytest.mark.parametrize("whole_has_body", [False, True])
def test_an_aggregate_and_its_parts_are_counted_once(whole_has_body):
    model = empty()
    halves = [model.slab(rectangle(x, 0, x + 3, 5), 4, 0.2, material=None) for x in (0, 3)]
    roof = model.slab(rectangle(0, 0, 6, 5), 4, 0.2, entity="IfcRoof")
    roof.children, model.parts = halves, [roof]
    roof.prism = roof.prism if whole_has_body else None
    assert read(model).weight == approx(30 * 0.2 * CONCRETE_WEIGHT)


def test_an_implausibly_thick_floor_is_weighed_as_drawn_and_flagged():
    model = table()
    model.column((0, 0), 4, 6.5, Rectangle(0.4, 0.4))
    thick = model.slab(rectangle(0, 0, 6, 8), 8, 1.5, name="Thick")
    found = read(model)
    assert found("Thick").weight == approx(48 * 1.5 * CONCRETE_WEIGHT)
    assert found.flagged("slab-very-thick") == {thick.id}


@pytest.mark.parametrize(
    ("name", "drawn", "kg_per_m"),  # as tabulated in EN 10210-2
    [("CHS 168.3x8", Round(0.1683), 31.6), ("SHS200x200x8", Rectangle(0.2, 0.2), 47.7)],
)
def test_a_metric_tube_drawn_solid_weighs_as_a_tube(name, drawn, kg_per_m):
    model = empty()
    model.column((0, 0), 0, 4, drawn, name=name, material=STEEL)
    unnamed = model.column((4, 0), 0, 4, drawn, material=STEEL)
    found = read(model)
    assert found(name).weight == approx(4 * kg_per_m * GRAVITY, rel=0.01)
    assert found.flagged("steel-drawn-solid") == {unnamed.id}


@pytest.mark.parametrize("body", ["swept", "brep"])
def test_a_round_column_weighs_as_a_circle_however_it_is_faceted(body):
    model = empty()
    model.column((0, 0), 0, 4, Round(0.5), name="C12x30")
    found = read(model, Options(body=body))
    assert found("C12x30").weight == approx(4 * pi / 16 * CONCRETE_WEIGHT, rel=1e-3)
    assert found.codes == {"no-floors"}


def test_layers_drawn_as_parts_make_up_their_wall():
    model = empty()
    part = {"entity": "IfcBuildingElementPart", "load_bearing": None}
    core = model.wall((0, 0), (6, 0), 0, 3, 0.2, **part)
    lining = model.wall((0, 0.15), (6, 0.15), 0, 3, 0.1, material=Material("Mineral wool", 50.0), **part)
    wall = model.wall((0, 0), (6, 0), 0, 3, 0.3, name="Wall", material=None)
    wall.prism, wall.children, model.parts = None, [core, lining], [wall]
    found = read(model)
    assert (found("Wall").role, found("Wall").panels[0].thickness) == (Role.WALL, 0.3)
    assert found.weight == approx(18 * (0.2 * 2400 + 0.1 * 50) * GRAVITY)


def test_beams_of_one_section_each_keep_the_grade_that_they_name():
    model = empty()
    grades = {"B1 A36": 36 * KSI, "B2 Grade 65": 65 * KSI, "B3 A36": 36 * KSI}
    for y, name in enumerate(grades):
        model.beam((0, 3 * y, 4), (6, 3 * y, 4), "W18X35", name=name, material=None)
    found = read(model)
    assert {name: found(name).material.strength for name in grades} == approx(grades)
