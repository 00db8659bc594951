"""Runs work in a child process, so that a crash in a native parser, or Ctrl-C during one, ends cleanly."""

import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from bimloads.cli.failures import BAD_INPUT, INTERNAL_FAULT, INTERRUPTED, complain, reported
from bimloads.parallel import end_with_parent
from bimloads.staging import discard_stages
from bimloads.tuning import tune_for_one_job

_STOPS = (-signal.SIGINT, -signal.SIGTERM)


def supervised(
    work: Callable[..., int], arguments: tuple[Any, ...], models: Sequence[Path], out: Path
) -> int:
    """The exit status of `work(*arguments)`, which stages its files in `out`."""
    is_new = not os.path.lexists(out)
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    child = context.Process(target=_child, args=(work, arguments))
    stopped = []

    def stop(number: int, _: object) -> None:
        stopped.append(number)
        if child.pid:
            child.terminate()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)
    child.start()
    if stopped:
        child.terminate()
    child.join()
    if 0 <= child.exitcode <= INTERNAL_FAULT:
        return int(child.exitcode)
    discard_stages(out, child.pid, is_new)
    if stopped or child.exitcode in _STOPS:
        complain("Interrupted. No file was left half-written.")
        return INTERRUPTED
    names = ", ".join(model.name for model in models)
    if sys.platform != "win32" and child.exitcode == -signal.SIGKILL:
        complain(f"The analysis of {names} was killed, most likely for want of memory. Nothing was written.")
    else:
        complain(
            f"The IFC parser or mesher crashed on {names} (status {child.exitcode}). "
            "The file is most likely damaged: export it again. Nothing was written."
        )
    return BAD_INPUT


def _child(work: Callable[..., int], arguments: tuple[Any, ...]) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    end_with_parent(signal.SIGTERM)
    if not sys.warnoptions:
        warnings.simplefilter("ignore")  # those of libraries are for developers; ours are findings
    tune_for_one_job()
    sys.exit(reported(lambda: work(*arguments)))
