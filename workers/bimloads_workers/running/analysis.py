"""The child process of one attempt. It writes `out/`, and tells its parent how it fares in `events`."""

import argparse
import faulthandler
import json
import traceback
from contextlib import suppress
from pathlib import Path

from bimloads.errors import InputError
from bimloads.tuning import tune_for_one_job
from bimloads_workers.rate_table import refuse_rate_table_elsewhere
from bimloads_workers.running.tether import die_with_parent


def _tell(**event: object) -> None:
    with Path("events").open("a") as events:
        events.write(json.dumps(event) + "\n")


def _analyse(models: list[Path], criteria: Path | None) -> None:
    from bimloads.job import run_job

    if criteria:
        refuse_rate_table_elsewhere(criteria)
    run_job(models, criteria, Path("out"), lambda stage, fraction: _tell(stage=stage, fraction=fraction))


def main() -> None:
    die_with_parent()
    faulthandler.enable()
    tune_for_one_job()
    with suppress(OSError):
        # Should the whole machine run short, Linux is to kill this process and not the service.
        Path("/proc/self/oom_score_adj").write_text("1000")
    parser = argparse.ArgumentParser()
    parser.add_argument("--model", type=Path, action="append")
    parser.add_argument("--criteria", type=Path)
    arguments = parser.parse_args()
    try:
        _analyse(arguments.model, arguments.criteria)
    except InputError as fault:
        _tell(code="bad_input", message=str(fault).encode(errors="replace").decode())
    except MemoryError:
        _tell(code="memory_limit", message="The machine ran out of memory for this analysis.")
    except Exception as fault:
        traceback.print_exc()
        _tell(code="internal", message=f"bimloads failed on this model with {fault!a}.")
    else:
        _tell(done=True)


if __name__ == "__main__":
    main()
