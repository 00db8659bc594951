"""takedown.xlsx, as openpyxl reads it."""

import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import bimloads
from bimloads.display import Display
from bimloads.reports.workbook import write_workbook, xlsx
from bimloads.reports.workbook.sheet import Sheet, numbers, texts
from sample_models.builder import write_ifc
from tests.small_bay import CRITERIA, SITE, bay

KIP = 4.4482216153
NAMES = ["=1+1", '</t></si><b> & "', "@SUM(A1)", "007"]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder, model = tmp_path_factory.mktemp("workbook"), bay()
    for corner, name in zip([(0, 0), (6, 0), (6, 6), (0, 6)], NAMES, strict=True):
        model.footing(corner, top=0, size=(2, 2), depth=0.5, name=name)
    (folder / "rates.csv").write_text("item,unit,unit cost,daily output\nconcrete,m3,200,10")
    criteria = CRITERIA | SITE | {"cost": {"rates": str(folder / "rates.csv")}}
    return bimloads.analyze(write_ifc(model, folder / "bay.ifc"), criteria)


def written(results, folder):
    write_workbook(results, folder / "takedown.xlsx")
    return openpyxl.load_workbook(folder / "takedown.xlsx")


@pytest.fixture(scope="module")
def book(results, tmp_path_factory):
    return written(results, tmp_path_factory.mktemp("book"))


def records(sheet):
    header, *rows = sheet.values
    assert len(set(header)) == len(header)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_every_schedule_has_frozen_panes_and_a_filter(book):
    wanted = {"Columns", "Walls", "Beams", "Foundations", "Storey loads", "Checks", "Quantities"}
    assert wanted <= set(book.sheetnames)
    for sheet in book:
        assert sheet.freeze_panes.endswith("2")
        assert sheet.auto_filter.ref == sheet.dimensions


def test_loads_are_numbers_that_agree_with_statics(book):
    columns = [row for row in records(book["Columns"]) if row["Name"] == "Post 00"]
    assert [row["Level"] for row in columns] == ["First", "Ground"]
    assert [row["Tributary area (m2)"] for row in columns] == approx([9, 18], rel=1e-3)
    assert [row["L (kN)"] for row in columns] == approx([0, 27], rel=1e-3)
    footings = records(book["Foundations"])
    dead = records(book["Load balance"])[0]
    assert sum(row["D to the ground (kN)"] for row in footings) == approx(dead["Reached the ground (kN)"])
    assert all(row["LRFD axial (kN)"] > row["ASD axial (kN)"] > row["D (kN)"] for row in footings)
    roof, first, _ = records(book["Storey loads"])
    assert first["Seismic x shear (kN)"] == approx(
        roof["Seismic x force (kN)"] + first["Seismic x force (kN)"]
    )


def test_what_was_not_checked_never_shows_as_passed(book, results):
    beams = {row["Name"]: row for row in records(book["Beams"])}
    statuses = [beams[name]["Member status"] for name in ("Weak", "Timber", "Floating")]
    assert statuses == ["fail", "not checked", "unsupported"]
    assert beams["Timber"]["Member ratio"] is None
    assert len(records(book["Checks"])) == sum(len(e.checks) for e in results.elements.values())


def test_an_item_without_a_rate_has_no_cost(book):
    rows = {(row["Item"], row["Type"]): row for row in records(book["Quantities"])}
    assert rows["concrete", "foundation"]["Cost"] == approx(4 * 2 * 200)
    assert (rows["steel", "W14X90"]["Cost"], rows["steel", "W14X90"]["Priced"]) == (None, "no rate")


def test_us_units(results, book, tmp_path):
    us = written(results.model_copy(update={"display_units": "US"}), tmp_path)
    assert records(us["Columns"])[1]["L (kip)"] == approx(27 / KIP, rel=1e-3)
    si, shear = (next(row for row in records(b["Checks"]) if row["Check"] == "shear") for b in (book, us))
    assert (shear["Unit"], shear["Capacity"]) == ("kip", approx(si["Capacity"] / KIP))


def test_names_stay_text(book):
    assert {row["Name"] for row in records(book["Foundations"])} == set(NAMES)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


@given(st.text(st.characters(), min_size=1) | st.just("\uffff\ud800" + "x" * 40_000))
def test_any_text_gives_a_readable_file(tmp_path_factory, text):
    file = tmp_path_factory.getbasetemp() / "text.xlsx"
    xlsx.write_xlsx([Sheet("Text", texts("Name"), [[text]])], Display(False), file)
    found = openpyxl.load_workbook(file)["Text"]["A2"].value
    assert found == text if text.isprintable() else 0 < len(found) <= 32_767


@given(st.lists(st.none() | st.floats(-1e15, 1e15), min_size=1, max_size=8))
def test_numbers_keep_ten_figures_and_their_rows(tmp_path_factory, values):
    file = tmp_path_factory.getbasetemp() / "numbers.xlsx"
    sheet = Sheet("Loads", [*texts("Mark"), *numbers("kN", "D")], [["B", value] for value in values])
    xlsx.write_xlsx([sheet], Display(True), file)
    found = [row[1].value for row in openpyxl.load_workbook(file)["Loads"]][1:]
    assert found == [None if value is None else approx(value / KIP, rel=1e-9, abs=1e-18) for value in values]


def test_a_long_table_runs_on_in_another_sheet(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", 3)
    monkeypatch.setattr(xlsx, "ROWS_AT_ONCE", 2)
    values = [0, 1.5, -2e-12, float("inf"), None, 5, "_x0041_"]
    sheet = Sheet("Checks", numbers("", "Value"), ([value] for value in values))
    xlsx.write_xlsx([sheet], Display(False), tmp_path / "long.xlsx")
    book = openpyxl.load_workbook(tmp_path / "long.xlsx")
    assert book.sheetnames == ["Checks", "Checks 2", "Checks 3"]
    assert [row["Value"] for page in book for row in records(page)] == [*values[:3], "inf", *values[4:]]
    assert b"_x005F_x0041_" in zipfile.ZipFile(tmp_path / "long.xlsx").read("xl/sharedStrings.xml")


def test_every_cell_has_its_address(tmp_path):
    """Gnumeric drops a cell that has none."""
    sheet = Sheet("Wide", texts(*map(str, range(28))), [["#", *[None] * 26, 1.0]])
    xlsx.write_xlsx([sheet], Display(False), tmp_path / "wide.xlsx")
    page = ElementTree.fromstring(zipfile.ZipFile(tmp_path / "wide.xlsx").read("xl/worksheets/sheet1.xml"))
    cells = page.findall(".//{*}c")
    letters = [openpyxl.utils.get_column_letter(number) for number in range(1, 29)]
    assert [cell.get("r") for cell in cells] == [f"{letter}{row}" for row in (1, 2) for letter in letters]
    assert [cell.get("r") for cell in cells if len(cell)][-4:] == ["AA1", "AB1", "A2", "AB2"]
