"""Quantities of small buildings, against their dimensions."""

from math import pi

import pytest
from pytest import approx

import bimloads
from bimloads.job import run_job
from sample_models.builder import Model, Options, Rectangle, Round, concrete_on_deck, rectangle, write_ifc

CORNERS = [(0, 0), (6, 0), (6, 8), (0, 8)]
NO_ASSUMED_FACADE = {"dead": {"facade": "0 kPa"}}
KG_PER_M = 0.45359237 / 0.3048  # of 1 lb/ft


def analysed(model, folder, criteria=NO_ASSUMED_FACADE, options=None):
    return bimloads.analyze(write_ifc(model, folder / "model.ifc", options or Options()), criteria)


def by_type(results):
    return {(line.item, line.type): line.quantity for line in results.quantities.types}


def steel_bay():
    model = Model("Steel", storeys={"Ground": 0, "First": 4, "Roof": 7})
    for corner in CORNERS:
        model.column(corner, 0, 7, "W10X49")
    for top in (4, 7):
        model.slab(rectangle(0, 0, 6, 8), top, concrete_on_deck(0.1, 0.05), openings=[rectangle(1, 1, 2, 3)])
        for start, end in [*zip(CORNERS, [*CORNERS[1:], CORNERS[0]], strict=True), ((3, 0), (3, 8))]:
            psets = {"BimLoads_Input": {"Studs": 20}}
            model.beam((*start, top - 0.15), (*end, top - 0.15), "W18X35", psets=psets)
    return model


def test_steel_deck_and_studs(tmp_path):
    results = analysed(steel_bay(), tmp_path, options=Options(cutback=0.0))
    found = by_type(results)
    # The name of a W shape gives its weight per foot, to the nearest pound.
    assert found["steel", "W10X49"] == approx(4 * 7 * 49 * KG_PER_M / 1000, rel=0.01)
    assert found["steel", "W18X35"] == approx(2 * 36 * 35 * KG_PER_M / 1000, rel=0.01)
    assert found["deck", "composite"] == approx(2 * 46)
    assert found["concrete", "slab on deck"] == approx(2 * 46 * (0.1 + 0.05 / 2), rel=1e-3)
    assert found["studs", ""] == 10 * 20
    assert not any(item == "formwork" for item, _ in found)
    columns = {line.level: line.length_m for line in results.quantities.lines if line.type == "W10X49"}
    assert columns == approx({"Ground": 4 * 4, "First": 4 * 3})
    assert results.quantities.estimate is None


@pytest.mark.parametrize("options", [Options(), Options(unit="ft", body="brep", rotation=30)])
def test_concrete_and_formwork_count_each_part_once(tmp_path, options):
    model = Model("Concrete", storeys={"Ground": 0, "First": 4})
    for corner in CORNERS:
        model.footing(corner, top=0, size=(2, 2), depth=0.5)
        model.column(corner, 0, 4, Rectangle(0.4, 0.4) if corner[0] else Round(0.5))
    model.beam((6, 0.2, 4), (6, 7.8, 4), Rectangle(0.3, 0.6), cut_ends=(False, False))
    model.wall((1, 4), (5, 4), 0, 3.8, 0.2, load_bearing=True)
    model.strip_footing((1, 4), (5, 4), top=0, width=1, depth=0.5)
    model.slab(rectangle(-1, -1, 7, 9), 4, 0.2)
    found = by_type(analysed(model, tmp_path, options=options))
    columns = 2 * 0.4**2 + 2 * pi * 0.25**2
    assert found == approx(
        {
            ("concrete", "slab"): 80 * 0.2,
            ("concrete", "beam"): 7.6 * 0.3 * 0.4,
            ("concrete", "column"): columns * 3.8,
            ("concrete", "wall"): 4 * 3.8 * 0.2,
            ("concrete", "foundation"): (4 * 4 + 4) * 0.5,
            ("formwork", "slab"): 80 - columns - 7.6 * 0.3 - 4 * 0.2 + 36 * 0.2,
            ("formwork", "beam"): 7.6 * (0.3 + 2 * 0.4),
            ("formwork", "column"): (2 * 1.6 + 2 * pi * 0.5) * 3.8,
            ("formwork", "wall"): 2 * 4 * 3.8,
            ("formwork", "foundation"): (4 * 8 + 10) * 0.5,
        },
        rel=0.01,  # a round column is drawn as a polygon
    )


def test_a_slab_on_grade_has_edge_forms_alone_and_the_facade_is_by_level(tmp_path):
    model = steel_bay()
    model.slab(rectangle(0, 0, 6, 8), 0, 0.15, predefined="BASESLAB")
    model.curtain_wall((0, -0.3), (6, -0.3), 0, 7, panes=2)
    results = analysed(model, tmp_path)
    assert by_type(results)["concrete", "slab on grade"] == approx(48 * 0.15)
    assert by_type(results)["formwork", "slab on grade"] == approx(28 * 0.15)
    facade = {line.level: line.quantity for line in results.quantities.levels if line.item == "facade"}
    assert facade == approx({"Ground": 6 * 4, "First": 6 * 3}, rel=0.01)


def test_the_rate_table_lies_beside_the_criteria_and_its_gaps_are_reported(tmp_path):
    (tmp_path / "rates.csv").write_text("item,unit,unit cost,daily output\ndeck,m2,40,23\nstuds,each,3,\n")
    (tmp_path / "criteria.toml").write_text('[cost]\nrates = "rates.csv"\ncurrency = "EUR"')
    results = analysed(steel_bay(), tmp_path, tmp_path / "criteria.toml")
    estimate = results.quantities.estimate
    assert (estimate.cost, estimate.crew_days) == approx((92 * 40 + 200 * 3, 4))
    assert (estimate.currency, estimate.unpriced) == ("EUR", ["steel", "concrete", "facade"])
    assert {level.level: level.cost for level in estimate.levels} == approx(
        {"Ground": None, "First": 46 * 40 + 300, "Roof": 46 * 40 + 300}
    )
    assert "steel, concrete" in next(f.message for f in results.findings if f.code == "rate-missing")


def test_the_rate_table_is_never_replaced_by_the_workbook(tmp_path):
    rates = tmp_path / "takedown.xlsx"
    rates.write_text("item,unit,unit cost\ndeck,m2,40")
    with pytest.raises(bimloads.InputError, match="would replace an input"):
        run_job([write_ifc(steel_bay(), tmp_path / "bay.ifc")], {"cost": {"rates": str(rates)}}, tmp_path)
    assert rates.read_text().startswith("item")
