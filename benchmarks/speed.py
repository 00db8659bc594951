"""Times the whole `bimloads analyze` beside the baseline, and sets each figure against its target.

Run it on a quiet machine: python -m benchmarks.speed [tower] [scale] [real] [help]
"""

import subprocess
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measure import Measured, measure

ROOT = Path(__file__).resolve().parents[1]
REAL_MODELS = ROOT.parent / "shared" / "models" / "buildings"
BIMLOADS = [sys.executable, "-m", "bimloads"]
SCRATCH = TemporaryDirectory(prefix="bimloads-speed-")
FOLDER = Path(SCRATCH.name)
ROUNDS = 5  # of a tower and its baseline in turn, since a shared machine's speed wanders
NEAR_LINEAR = 1.5  # growth in time per element


def analyze(model: Path, criteria: Path, with_forks: bool = False) -> Measured:
    run = measure(
        [*BIMLOADS, "analyze", str(model), "--criteria", str(criteria), "--out", str(FOLDER / "out")],
        with_forks,
    )
    stages = ", ".join(f"{name} {seconds:.1f}" for name, seconds in run.stages.items())
    print(f"{model.stem}: {run.seconds:.1f} s, {run.megabytes:.0f} MB ({stages})", flush=True)
    return run


@cache
def written(name: str) -> tuple[Path, Path]:
    """A model and its criteria. Made in another process, since a child inherits this one's peak memory."""
    command = [sys.executable, "-m", "sample_models", name, "--out", str(FOLDER)]
    model, criteria = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    return Path(model), Path(criteria)


@cache
def sample(name: str) -> Measured:
    return analyze(*written(name), with_forks=True)


def baseline(model: Path) -> float:
    script = ROOT / "benchmarks" / "baseline.py"
    run = measure([sys.executable, str(script), str(model), str(FOLDER)], with_forks=False)
    print(f"{model.stem}, baseline: {run.seconds:.1f} s, {run.megabytes:.0f} MB", flush=True)
    return run.seconds


def against(what: str, value: float, limit: float) -> None:
    print(f"  {'met   ' if value <= limit else 'MISSED'} {what}: {value:.3f}, at most {limit:g}", flush=True)


def tower() -> None:
    for name in ("tower-40", "tower-40-varied"):
        model, criteria = written(name)
        pairs = [(analyze(model, criteria), baseline(model)) for _ in range(ROUNDS)]
        ratios = [run.seconds / theirs for run, theirs in pairs]
        print(f"  each round: {', '.join(f'{ratio:.3f}' for ratio in ratios)}")
        against("median time over the baseline's", median(ratios), 0.35)
        against("memory, GB", sample(name).megabytes / 1024, 2)
    low, high = sample("tower-4"), sample("tower-40")
    against("time of 40 storeys over that of 4", high.seconds / low.seconds, 12)
    against("memory of 40 storeys over that of 4", high.megabytes / low.megabytes, 12)


def scale() -> None:
    for small, large in (("floor-500", "floor-5000"), ("elements-15000", "elements-150000")):
        tenth = sample(small).seconds
        against("time for ten times as many, over ten", sample(large).seconds / tenth / 10, NEAR_LINEAR)


def real() -> None:
    """With snow, wind and earthquake, so that every stage runs."""
    models = sorted(REAL_MODELS.glob("*.ifc*"))
    if not models:
        print(f"Skipped: no models in {REAL_MODELS}")
        return
    times = [(analyze(model, ROOT / "benchmarks" / "site.toml").seconds, baseline(model)) for model in models]
    against("median time over the baseline's", median(ours / theirs for ours, theirs in times), 1.0)
    against("longest, s", max(ours for ours, _ in times), 20)


def help_text() -> None:
    against("bimloads --help, s", median(measure([*BIMLOADS, "--help"]).seconds for _ in range(5)), 0.3)


GROUPS: dict[str, Callable[[], None]] = {"tower": tower, "scale": scale, "real": real, "help": help_text}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from {', '.join(GROUPS)}.")
    with SCRATCH:
        for group in sys.argv[1:] or GROUPS:
            GROUPS[group]()
