"""The work of the commands that read a model. Each imports what it needs in the process that runs it."""

import os
from pathlib import Path

from bimloads.cli.failures import STRICT_FAILURE, complain
from bimloads.cli.progress import ProgressLine
from bimloads.errors import InputError
from bimloads.printable import printable
from bimloads.staging import staged

# Freeing large results object by object takes longer than ending the process with them.
_kept_to_exit: list[object] = []


def analyze_models(models: list[Path], criteria: Path | None, out: Path, strict: bool) -> int:
    with ProgressLine() as progress:
        progress("Starting", 0.0)
        from bimloads.job import run_job

        results, files = run_job(models, criteria, out, progress)

    from bimloads.reports.console import print_summary
    from bimloads.results.tally import strict_failures

    _kept_to_exit.append(results)
    print_summary(results, files)
    if strict and (failures := strict_failures(results)):
        complain(f"--strict: {', '.join(failures)}.")
        return STRICT_FAILURE
    return 0


def write_template(models: list[Path], out: Path, force: bool) -> int:
    from bimloads.criteria.criteria import Criteria
    from bimloads.model.notes import Notes
    from bimloads.reports.criteria_template import criteria_template

    if out.exists() and any(model.exists() and model.samefile(out) for model in models):
        raise InputError(f"{out} is the model itself. Choose another --out.")
    if os.path.lexists(out) and not force:
        raise InputError(f"{out} is already there. Give another --out, or --force to replace it.")
    building = None
    if models:
        from bimloads.ifc.read import read_building

        building = read_building(models, Criteria(), Notes())
    text = criteria_template(building)
    if str(out) == "-":
        print(text, end="")
        return 0
    with staged(out.parent) as stage:
        (stage / out.name).write_text(text, encoding="utf-8")
    model = " ".join(map(str, models)) or "MODEL"
    print(printable(f"Wrote {out}. Edit it, then run: bimloads analyze {model} --criteria {out}"))
    return 0
