import hashlib
import json
import shutil
import subprocess
from collections import Counter
from functools import cache
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest

from bimloads import __version__
from bimloads.job import run_job
from bimloads.results.palette import FAILING, UNCHECKED, UNSUPPORTED, swatch_of
from sample_models.builder import Options, write_ifc
from tests.small_bay import AWKWARD_NAME, CRITERIA, SITE, bay

FORMS = [
    Options(schema="IFC2X3", unit="ft", body="mapped"),
    Options(schema="IFC4", body="tessellated"),
    Options(schema="IFC4X3"),
]


class Run:
    def __init__(self, model, criteria=CRITERIA):
        self.model = model
        out = model.parent / f"out-{model.stem}"
        self.results, _ = run_job([model], criteria, out)
        self.annotated, self.review = (out / f"{model.stem}.{kind}.ifc" for kind in ("loads", "review"))
        self.ids = {element.name: key for key, element in self.results.elements.items()}


@pytest.fixture(scope="module", params=FORMS, ids=lambda options: options.schema)
def run(request, tmp_path_factory):
    return Run(write_ifc(bay(), tmp_path_factory.mktemp("copies") / "bay.ifc", request.param))


def faults(file):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(file), log)
    return [statement["message"] for statement in log.statements]


def classes(file):
    return Counter(entity.is_a() for entity in ifcopenshell.open(file))


def test_both_copies_are_valid(run):
    assert faults(run.model) == faults(run.annotated) == faults(run.review) == []


def test_the_architects_bytes_are_kept(run):
    head, end, tail = run.model.read_bytes().rpartition(b"ENDSEC")
    copy = run.annotated.read_bytes()
    assert copy.startswith(head)
    assert copy.endswith(end + tail)


def test_values_units_and_stamp(run):
    model = ifcopenshell.open(run.annotated)
    us = run.results.display_units == "US"
    force, size, area, square = ("kip", 4.448222, "ft2", 0.09290304) if us else ("kN", 1, "m2", 1)
    column = ifcopenshell.util.element.get_psets(model.by_guid(run.ids["Post 66"]))["BimLoads_Takedown"]
    assert column[f"TributaryArea_{area}"] == pytest.approx(18 / square, rel=0.01)
    assert column[f"LiveLoad_{force}"] == pytest.approx(27 / size, rel=0.01)
    weak = ifcopenshell.util.element.get_psets(model.by_guid(run.ids["Weak"]))["BimLoads_Checks"]
    assert weak["Status"] == "fail"
    assert weak["Ratio"] > 1
    whole = ifcopenshell.util.element.get_psets(model.by_type("IfcBuilding")[0])["BimLoads_Building"]
    assert whole[f"LiveLoad_{force}"] == pytest.approx(108 / size, rel=1e-4)
    assert whole["InputSha256"] == hashlib.sha256(run.model.read_bytes()).hexdigest()
    assert (whole["Edition"], whole["ProductVersion"], whole["FormatVersion"]) == (
        "ASCE 7-22",
        __version__,
        1,
    )


def test_text_stays_text(run):
    model = ifcopenshell.open(run.annotated)
    top = max(model.by_type("IfcBuildingStorey"), key=lambda storey: storey.Elevation)
    assert ifcopenshell.util.element.get_psets(top)["BimLoads_Storey"]["Level"] == top.Name
    assert top.Name.startswith(AWKWARD_NAME[:30])


def test_a_second_run_replaces_the_first_even_after_another_program_saves_it(run):
    saved = run.model.with_name("saved.ifc")
    ifcopenshell.open(run.review).write(saved)
    from_annotated, from_review = Run(run.annotated), Run(saved)
    assert classes(from_annotated.annotated) == classes(run.annotated)
    assert classes(from_review.review) == classes(run.review)
    assert (
        classes(from_review.annotated)["IfcGroup"] == classes(from_review.annotated)["IfcSurfaceStyle"] == 0
    )
    assert faults(from_review.annotated) == faults(from_review.review) == []


def test_site_loads_and_drift_reach_the_storeys_and_the_building(tmp_path):
    run = Run(write_ifc(bay(sound=True), tmp_path / "bay.ifc"), CRITERIA | SITE)
    model = ifcopenshell.open(run.annotated)
    whole = ifcopenshell.util.element.get_psets(model.by_type("IfcBuilding")[0])["BimLoads_Building"]
    storeys = [
        ifcopenshell.util.element.get_psets(s)["BimLoads_Storey"] for s in model.by_type("IfcBuildingStorey")
    ]
    assert whole["SeismicBaseShearX_kN"] == pytest.approx(whole["CsX"] * whole["SeismicWeight_kN"], rel=1e-3)
    for load in ("Wind", "Seismic"):
        forces = [storey[f"{load}ForceY_kN"] for storey in storeys]
        assert sum(forces) == pytest.approx(whole[f"{load}BaseShearY_kN"], rel=1e-3)
        assert (
            max(storey.get(f"{load}DriftRatioY", 0) for storey in storeys) == whole[f"{load}DriftRatioY"] > 0
        )


def test_each_part_gets_its_own_copy(tmp_path):
    files = []
    for folder, is_slab in (("frame", False), ("floors", True)):
        model = bay(sound=True)
        model.parts = [part for part in model.parts if (part.entity == "IfcSlab") == is_slab]
        (tmp_path / folder).mkdir()
        files.append(write_ifc(model, tmp_path / folder / "model.ifc"))
    run_job(files, CRITERIA, tmp_path / "out")
    copies = [(tmp_path / "out" / name).read_text() for name in ("model.loads.ifc", "model-2.loads.ifc")]
    assert [copy.count("'BimLoads_Takedown'") for copy in copies] == [12, 2]


@cache
def has_web_ifc():
    node = shutil.which("node")
    probe = [node, "-e", "require.resolve('web-ifc')"]
    return (
        bool(node) and subprocess.run(probe, capture_output=True, cwd=Path(__file__).parent).returncode == 0
    )


def test_web_ifc_shows_the_sets_groups_and_colours(run):
    if not has_web_ifc():
        pytest.skip("needs node with web-ifc: npm install --no-save web-ifc, or set NODE_PATH")
    script = Path(__file__).with_name("read_with_web_ifc.cjs")
    output = subprocess.run(
        ["node", script, run.annotated, run.review], capture_output=True, check=True, timeout=120
    )
    annotated, review = json.loads(output.stdout)
    for key, element in run.results.elements.items():
        assert annotated[key]["sets"]["BimLoads_Takedown"]["Mark"] == element.mark
        assert review[key]["sets"] == annotated[key]["sets"]
        swatch = swatch_of(element)
        assert review[key]["colours"] == [pytest.approx([*swatch.rgb, swatch.opacity], abs=1e-3)]
    for name, swatch in (("Weak", FAILING), ("Timber", UNCHECKED), ("Floating", UNSUPPORTED)):
        assert review[run.ids[name]]["colours"][0][:3] == pytest.approx(swatch.rgb, abs=1e-3)
        assert f"BimLoads: {swatch.label}" in review[run.ids[name]]["groups"]
