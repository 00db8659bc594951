import json
import sys

import pytest

from bimloads import InputError, load_results, outputs
from bimloads.analysis import run
from bimloads.criteria.loading import load_criteria
from bimloads.parallel import second_core
from bimloads.results.loading import write_results
from bimloads.results.tally import strict_failures
from bimloads.staging import staged
from sample_models.builder import write_ifc
from tests.small_bay import CRITERIA, bay

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork")


@pytest.fixture(scope="module")
def analysis(tmp_path_factory):
    model = write_ifc(bay(sound=True), tmp_path_factory.mktemp("outputs") / "bay.ifc")
    return run([model], load_criteria(CRITERIA), lambda *_: None)


def test_a_sound_building_meets_strict(analysis):
    assert strict_failures(analysis[0]) == []


def test_an_input_is_never_replaced(analysis, tmp_path):
    criteria = tmp_path / "results.json"
    criteria.write_text("{}")
    with pytest.raises(InputError, match="would replace an input"):
        outputs.write_outputs(*analysis, tmp_path, inputs=[criteria])
    assert [file.read_text() for file in tmp_path.iterdir()] == ["{}"]


def test_a_file_that_cannot_be_replaced_leaves_the_others_as_they_were(tmp_path):
    (tmp_path / "a").write_text("earlier")
    (tmp_path / "c").mkdir()
    with pytest.raises(InputError, match="c is a folder"), staged(tmp_path) as stage:
        for name in "abc":
            (stage / name).write_text("new")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a", "c"]
    assert (tmp_path / "a").read_text() == "earlier"


def test_a_full_disk_that_a_library_wraps_is_named(tmp_path):
    with pytest.raises(InputError, match="No space left"), staged(tmp_path / "out"):
        try:
            raise OSError(28, "No space left on device")
        except OSError as error:
            raise RuntimeError("could not close the workbook") from error
    assert list(tmp_path.iterdir()) == []


@on_linux
def test_two_processes_write_the_same_files(analysis, tmp_path, monkeypatch):
    serial = outputs.write_outputs(*analysis, tmp_path / "one")
    monkeypatch.setattr(outputs, "PARALLEL_FROM", 0)
    with second_core():
        shared = outputs.write_outputs(*analysis, tmp_path / "two")
    for one, two in zip(serial, shared, strict=True):
        assert two.stat().st_size
        assert one.suffix not in (".ifc", ".json") or one.read_bytes() == two.read_bytes()


def test_results_json_is_what_pydantic_would_write_at_once(analysis, tmp_path):
    results = analysis[0]
    assert len(results.elements) > 3
    many = {f"{key}-{copy}": element for key, element in results.elements.items() for copy in range(9)}
    for elements in (many, {}):
        changed = results.model_copy(update={"elements": elements})
        write_results(changed, tmp_path / "results.json")
        assert (tmp_path / "results.json").read_bytes() == changed.model_dump_json().encode()


def test_results_of_another_version_are_refused(analysis, tmp_path):
    (tmp_path / "results.json").write_text(
        json.dumps(analysis[0].model_dump(mode="json") | {"schema_version": 2})
    )
    with pytest.raises(InputError, match="schema version 2"):
        load_results(tmp_path)
