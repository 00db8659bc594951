"""Runs a command as a user would, and measures its time, its stages and its peak memory. Linux only."""

import os
import pty
import re
import select
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import psutil

SAMPLING = 0.5  # s
STAGE = re.compile(rb"%  ([^\r]+?) *\r")


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float  # of all its processes together, shared pages counted once
    stages: dict[str, float]


def measure(command: list[str], with_forks: bool = True) -> Measured:
    """Stages are timed from the progress line, which a command draws only on a terminal.

    Sampling the memory of its forks slows it a little. Without that, memory is its largest process's.
    """
    screen, terminal = pty.openpty()
    began = sampled = time.perf_counter()
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    marks, shown, peak = [("starting", began)], b"", 0
    with suppress(OSError):  # raised once the last process has closed the terminal
        while True:
            if select.select([screen], [], [], SAMPLING)[0]:
                text = os.read(screen, 4096)
                shown += text
                marks += [(_stage(name.decode()), time.perf_counter()) for name in STAGE.findall(text)]
            if with_forks and time.perf_counter() - sampled >= SAMPLING:
                sampled, peak = time.perf_counter(), max(peak, _memory(process))
    _, status, usage = os.wait4(process.pid, 0)
    ended, peak = time.perf_counter(), max(peak, usage.ru_maxrss * 1024)
    os.close(screen)
    if status:
        raise SystemExit(f"{' '.join(command)} failed:\n{shown.decode(errors='replace')}")
    stages: dict[str, float] = {}
    for (name, start), (_, end) in pairwise([*marks, ("", ended)]):
        stages[name] = stages.get(name, 0.0) + end - start
    return Measured(ended - began, peak / 2**20, stages)


def _stage(name: str) -> str:
    return "writing" if name.startswith("Writing") else name.lower()


def _memory(process: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            total += each.memory_full_info().pss
    return total
