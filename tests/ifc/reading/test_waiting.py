from concurrent.futures import Future

import pytest

from bimloads import job
from bimloads.ifc.waiting import awaited


def test_chores_stop_once_the_work_is_done_and_the_rest_keep():
    running, done = Future(), []
    chores = iter([lambda: done.append(1), lambda: running.set_result("parsed"), lambda: done.append(3)])
    assert awaited(running, chores) == "parsed"
    assert done == [1]
    next(chores)()
    assert done == [1, 3]


def test_a_fault_of_the_work_is_raised():
    running = Future()
    with pytest.raises(ValueError, match="damaged"):
        awaited(running, iter([lambda: running.set_exception(ValueError("damaged"))]))


def test_a_fault_of_a_chore_is_not_the_works():
    running = Future()
    assert awaited(running, iter([lambda: int("x"), lambda: running.set_result("parsed")])) == "parsed"


def test_the_jobs_chores_all_work():
    """In a job their faults are silenced, so a renamed module would only make it slower."""
    failed = []

    def noting_faults(step):
        try:
            step()
        except Exception as error:
            failed.append(error)

    assert [noting_faults(chore) for chore in job._chores()]
    assert failed == []
