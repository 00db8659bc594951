"""Fills the waits for the parser and the mesher, which run in a thread and leave Python free."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import TypeVar

T = TypeVar("T")
Chores = Iterator[Callable[[], object]]  # short jobs that may as well be left undone


def awaited(running: Future[T], chores: Chores) -> T:
    while not running.done() and (chore := next(chores, None)):
        with suppress(Exception):  # or the model would be blamed; the stage that needs it raises it again
            chore()
    return running.result()
