"""What the driver refuses to pass."""

import pytest
import shapely

from bimloads.checks.members import verdicts_of
from bimloads.checks.outcomes import not_checked, rated
from bimloads.geometry.sections import measure_section
from bimloads.model.material import Material, MaterialKind
from tests.checks.steel.rig import Rig

LIGHT = {"D": 100.0}


def reasons(rig):
    checks, found = rig.check()
    assert (found.status, found.ratio, found.lightest_section) == ("not_checked", None, None)
    return " ".join(check.reason for check in checks.values())


@pytest.mark.parametrize("kind", [MaterialKind.TIMBER, MaterialKind.MASONRY, MaterialKind.OTHER])
def test_other_materials(kind):
    said = reasons(Rig().beam("W18X35", 4, LIGHT, material=Material("", kind, 5e3)))
    assert ("neither" if kind is MaterialKind.OTHER else kind.capitalize()) in said


@pytest.mark.parametrize(
    ("section", "said"),
    [
        (None, "unknown"),
        ("L4X4X3/8", "Flexure of angles"),
        (measure_section(shapely.box(0, 0, 0.2, 0.4), "block"), "drawn solid"),
        (measure_section(shapely.box(0, 0, 0.1, 0.1).exterior.buffer(0.001, join_style="mitre"), ""), "cold"),
    ],
)
def test_sections_that_no_provision_covers(section, said):
    assert said in reasons(Rig().beam(section, 2, {"D": 1000.0}))


def test_an_unsupported_member():
    assert "no support" in reasons(Rig(unsupported={"B"}).beam("W18X35", 4, LIGHT))


def test_a_truss_chord():
    assert "truss" in reasons(Rig(in_truss={"B"}).beam("W18X35", 4, LIGHT))


def test_a_member_whose_lateral_forces_are_unknown_keeps_its_gravity_checks():
    rig = Rig().column("W14X99", 4, LIGHT)
    rig.frame.unresolved["C"] = "The frame is a mechanism."
    assert "mechanism" in reasons(rig)
    assert rig.check()[0]["compression"].status == "pass"


def test_a_member_that_the_load_path_left_out():
    rig = Rig().beam("W18X35", 4, LIGHT)
    rig.spans.clear()
    rig.diagrams.clear()
    assert "No check covers" in reasons(rig)


def test_a_failure_outranks_what_is_unchecked_and_is_reported():
    checks = [rated("a", "", 1, 2, ""), not_checked("b", "why"), rated("c", "", 3, 2, "")]
    found = verdicts_of({"B": checks}, {}, {})["B"]
    assert (found.status, found.governing, found.ratio) == ("fail", "c", 1.5)
    rig = Rig().column("W8X31", 4, {"D": 5e6})
    rig.check()
    assert [(f.code, f.elements) for f in rig.notes.findings] == [("check-failed", ("C",))]


def test_criteria_that_match_nothing_are_reported():
    rig = Rig().column("W8X31", 4, LIGHT)
    rig.check(members=[{"elements": ["typo"], "fy": "36 ksi"}], decks=[{"elements": ["slip"]}])
    assert ["typo" in f.message or "slip" in f.message for f in rig.notes.findings] == [True, True]
