"""Writes the output folder."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from bimloads.errors import InputError
from bimloads.ifc.write.copies import write_copies
from bimloads.parallel import run_all
from bimloads.reports.bcf import write_bcf
from bimloads.reports.html.page import write_report
from bimloads.reports.workbook import write_workbook
from bimloads.results.drawing import Drawing
from bimloads.results.loading import RESULTS_FILE, write_results
from bimloads.results.results import Results
from bimloads.staging import staged

Writer = tuple[tuple[str, ...], Callable[..., None]]  # file names, and what takes their paths

PARALLEL_FROM = 100  # elements


def write_outputs(
    results: Results,
    drawing: Drawing,
    out_dir: Path,
    progress: Callable[[str, float], None] = lambda stage, done: None,
    inputs: Sequence[Path] = (),
) -> list[Path]:
    """Writes every file or none. Neither the models nor other `inputs` are ever replaced."""
    writers = _writers(results, drawing)
    files = [out_dir / name for names, _ in writers for name in names]
    _refuse_to_replace([*(source.path for source in drawing.building.sources), *inputs], files)

    def started(index: int) -> None:
        progress(f"Writing {writers[index][0][0]}", index / len(writers))

    with staged(out_dir) as stage:
        tasks = [partial(write, *(stage / name for name in names)) for names, write in writers]
        run_all(tasks, len(results.elements) >= PARALLEL_FROM, started)
    return files


def _writers(results: Results, drawing: Drawing) -> list[Writer]:
    """The slowest first, so that two processes end together."""
    building = drawing.building
    return [
        *(
            ((f"{stem}.loads.ifc", f"{stem}.review.ifc"), partial(write_copies, results, building, part))
            for part, stem in enumerate(_distinct([source.path.stem for source in building.sources]))
        ),
        (("takedown.xlsx",), partial(write_workbook, results)),
        (("report.html",), partial(write_report, results, drawing)),
        ((RESULTS_FILE,), partial(write_results, results)),
        (("findings.bcf",), partial(write_bcf, results, drawing)),
    ]


def _distinct(stems: list[str]) -> list[str]:
    """Parts from different folders may share a name, and some disks ignore letter case."""
    chosen: dict[str, str] = {}
    for stem in stems:
        names = (stem, *(f"{stem}-{number}" for number in range(2, len(stems) + 2)))
        name = next(name for name in names if name.casefold() not in chosen)
        chosen[name.casefold()] = name
    return list(chosen.values())


def _refuse_to_replace(inputs: list[Path], files: list[Path]) -> None:
    for file in filter(Path.exists, files):
        if any(given.exists() and given.samefile(file) for given in inputs):
            raise InputError(f"The output {file} would replace an input. Choose another output folder.")
