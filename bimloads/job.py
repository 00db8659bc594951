"""A whole job, in a process of its own: analyse, then write the output folder."""

from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from bimloads.collector import collector_paused
from bimloads.criteria.loading import CriteriaSource, load_criteria
from bimloads.geometry.quiet import quiet_geometry
from bimloads.model.notes import Notes
from bimloads.parallel import second_core
from bimloads.quantities.rates import load_rates
from bimloads.results.results import Results
from bimloads.staging import check_folder

ANALYSIS_SHARE = 0.75  # of a job's time
# In small steps, so that the mesher starts soon after the parser ends.
_SLOW_IMPORTS = (
    "networkx",
    "scipy.sparse",
    "scipy.sparse.linalg",
    "scipy.spatial",
    "bimloads.loadpath.connect",
    "bimloads.analysis",
    "bimloads.outputs",
    "bimloads.reports.console",
)


@collector_paused()
@quiet_geometry()
@second_core()
def run_job(
    models: Sequence[Path],
    criteria: CriteriaSource,
    out_dir: Path,
    progress: Callable[[str, float], None] = lambda stage, done: None,
) -> tuple[Results, list[Path]]:
    """Bad input is refused before the wait for the slow imports, which run while the parser and mesher do."""
    basis = load_criteria(criteria)
    check_folder(out_dir)
    rates, notes = load_rates(basis), Notes()
    progress("reading the model", 0.0)
    from bimloads.ifc.read import read_building

    building = read_building(models, basis, notes, _chores())
    from bimloads.analysis import analyse_building
    from bimloads.outputs import write_outputs

    results, drawing = analyse_building(
        building, basis, rates, notes, lambda stage, done: progress(stage, done * ANALYSIS_SHARE)
    )
    files = write_outputs(
        results,
        drawing,
        out_dir,
        lambda stage, done: progress(stage, ANALYSIS_SHARE + done * (1 - ANALYSIS_SHARE)),
        inputs=[Path(file) for file in (criteria, basis.rates_file) if isinstance(file, str | Path)],
    )
    return results, files


def _chores() -> list[Callable[[], object]]:
    """What the later stages would otherwise wait for."""
    return [
        *(partial(import_module, name) for name in _SLOW_IMPORTS),
        lambda: import_module("bimloads.reports.html.page").report_template(),
        Results.model_rebuild,
    ]
