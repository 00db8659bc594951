"""Shares a few long tasks with one forked process, which needs no copy of their data sent to it."""

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from multiprocessing.connection import Connection
from multiprocessing.sharedctypes import Synchronized
from typing import Any, BinaryIO, TypeVar

A = TypeVar("A")
B = TypeVar("B")

_SET_PARENT_DEATH_SIGNAL = 1  # of Linux's prctl
_allowed = ContextVar("forking allowed", default=False)


@contextmanager
def second_core() -> Iterator[None]:
    """Allows forks. Only for a process of our own: in a host program they could meet its threads' locks."""
    token = _allowed.set(_can_fork())
    try:
        yield
    finally:
        _allowed.reset(token)


def run_all(
    tasks: Sequence[Callable[[], A]], long: bool, started: Callable[[int], None] = lambda _: None
) -> list[A]:
    """The result of each task. If they are `long` enough to repay a fork, two processes take turns.

    Only the first task is sure to run in this process, so the others must change nothing in memory.
    `started` hears of those that run here.
    """
    done = _with_helper(tasks, started) if long and len(tasks) > 1 and _allowed.get() else {}
    # What the helper failed at is done again here, where its error can be raised.
    for index, task in enumerate(tasks):
        if index not in done:
            started(index)
            done[index] = task()
    return [done[index] for index in range(len(tasks))]


def run_both(here: Callable[[], A], beside: Callable[[], B], long: bool) -> tuple[A, B]:
    tasks: list[Callable[[], Any]] = [here, beside]
    first, second = run_all(tasks, long)
    return first, second


def end_with_parent(by: signal.Signals) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(by))


def _can_fork() -> bool:
    """macOS has fork, but its system libraries are not safe across one."""
    return (
        sys.platform == "linux"
        and hasattr(os, "memfd_create")
        and len(os.sched_getaffinity(0)) > 1
        and not multiprocessing.current_process().daemon
    )


def _with_helper(tasks: Sequence[Callable[[], A]], started: Callable[[int], None]) -> dict[int, A]:
    context = multiprocessing.get_context("fork")
    with ExitStack() as stack:
        try:
            cursor = context.Value("i", 1)
            replies = stack.enter_context(os.fdopen(os.memfd_create("replies"), "w+b"))
            wait, wake = (stack.enter_context(end) for end in context.Pipe(duplex=False))
            helper = context.Process(target=_help, args=(tasks, cursor, replies, wake))
            helper.start()
        except OSError:  # no memory, or no leave, for another process
            return {}
        wake.close()
        done, index = {}, 0
        try:
            while index < len(tasks):
                started(index)
                done[index] = tasks[index]()
                index = _next(cursor)
            count = _reply_count(wait)
        except BaseException:
            helper.kill()
            helper.join()
            raise
        # The helper is not joined: handing back its memory takes longer than reading its replies.
        replies.seek(0)
        return done | dict(pickle.load(replies) for _ in range(count))


def _reply_count(helper: Connection) -> int:
    try:
        return int(helper.recv())
    except EOFError:  # it failed, or was killed
        return 0


def _next(cursor: "Synchronized[int]") -> int:
    with cursor.get_lock():
        cursor.value += 1
        return cursor.value - 1


def _help(
    tasks: Sequence[Callable[[], Any]], cursor: "Synchronized[int]", replies: BinaryIO, wake: Connection
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    end_with_parent(signal.SIGKILL)
    gc.disable()  # the collector would touch, and so copy, every page
    _allowed.set(False)
    done = []
    try:
        while (index := _next(cursor)) < len(tasks):
            done.append((index, tasks[index]()))
            pickle.dump(done[-1], replies, pickle.HIGHEST_PROTOCOL)
        replies.flush()
        wake.send(len(done))
    except Exception:
        os._exit(1)
    os._exit(0)  # without freeing the results one by one
