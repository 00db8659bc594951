import pytest

from bimloads import analyze
from bimloads.results.bulk import in_bulk
from bimloads.results.checks import Verdict
from bimloads.results.results import Results
from sample_models.catalogue import write_sample


def test_they_equal_results_made_one_by_one():
    made = in_bulk(
        Verdict, status=["pass", "fail"], governing="ab", ratio=[0.5, 2.0], lightest_section=[None, "W8X10"],
        studs=[4, None],
    )  # fmt: skip
    assert made == [
        Verdict(status="pass", governing="a", ratio=0.5, lightest_section=None, studs=4),
        Verdict(status="fail", governing="b", ratio=2.0, lightest_section="W8X10", studs=None),
    ]
    assert made[0].model_copy(update={"studs": 6}).studs == 6
    assert made[0].studs == 4


def test_a_missing_column_is_refused():
    with pytest.raises(TypeError, match="needs the columns status, governing"):
        in_bulk(Verdict, status=["pass"])


def test_unvalidated_results_have_the_types_that_validation_gives(tmp_path):
    files = write_sample("tower-4", tmp_path)
    results = analyze(files.model, files.criteria)
    validated = Results.model_validate_json(results.model_dump_json(warnings="error"))
    assert repr(results.elements) == repr(validated.elements)
