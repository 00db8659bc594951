import multiprocessing
import os
import signal
import sys
import time

import pytest

from bimloads import analysis, outputs, parallel
from bimloads.checks.steel import members
from bimloads.job import run_job
from bimloads.loadpath.tributary import regions
from bimloads.parallel import run_all, second_core
from sample_models.catalogue import write_sample

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def forking(monkeypatch):
    monkeypatch.setattr(parallel, "_can_fork", lambda: True)
    with second_core():
        yield


def with_second_task_in_helper(there, here=os.getpid):
    """The first task waits until the helper has taken the second."""
    parent, (wait, wake) = os.getpid(), os.pipe()

    def second():
        if os.getpid() == parent:
            return here()
        os.write(wake, b"x")
        return there()

    try:
        return run_all([lambda: os.read(wait, 1), second], long=True)[1]
    finally:
        os.close(wait)
        os.close(wake)


def disk_full():
    raise OSError(28, "No space left on device")


def test_a_host_program_is_never_forked():
    assert run_all([os.getpid] * 3, long=True) == [os.getpid()] * 3


def test_results_come_in_the_order_of_their_tasks(forking):
    assert run_all([lambda n=n: n * n for n in range(200)], long=True) == [n * n for n in range(200)]
    assert with_second_task_in_helper(os.getpid) != os.getpid()


@pytest.mark.parametrize(
    "mishap", [disk_full, lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: lambda: "no pickle"]
)
def test_what_the_helper_fails_at_is_done_again(forking, mishap):
    assert with_second_task_in_helper(mishap) == os.getpid()


def test_a_fault_that_repeats_is_raised(forking):
    with pytest.raises(OSError, match="No space left"):
        with_second_task_in_helper(disk_full, disk_full)


def test_a_fault_here_ends_the_helper(forking):
    with pytest.raises(OSError, match="No space left"):
        run_all([disk_full, lambda: time.sleep(600)], long=True)
    for child in multiprocessing.active_children():
        child.join(10)
    assert not multiprocessing.active_children()


def test_without_room_for_a_process_the_work_is_done_alone(forking, monkeypatch):
    monkeypatch.setattr(os, "fork", disk_full)
    assert run_all([os.getpid] * 2, long=True) == [os.getpid()] * 2


def test_two_cores_give_the_results_of_one(forking, monkeypatch, tmp_path):
    files = write_sample("tower-4", tmp_path)
    for module in (analysis, outputs, regions, members):
        monkeypatch.setattr(module, "PARALLEL_FROM", 0)
    run_job([files.model], files.criteria, tmp_path / "two")
    monkeypatch.setattr(parallel, "_can_fork", lambda: False)
    run_job([files.model], files.criteria, tmp_path / "one")
    for name in ("results.json", "report.html", "tower-4.review.ifc"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
