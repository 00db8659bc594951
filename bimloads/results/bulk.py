"""Makes many results at once, from columns of values that already have the fields' types.

A tower has a quarter of a million. Pydantic's constructor takes three times as long over each, and gives each
its own set of field names, which outweighs its values.
"""

from collections import deque
from collections.abc import Iterable
from dataclasses import make_dataclass
from functools import cache
from itertools import repeat
from typing import Any, TypeVar

from pydantic import BaseModel

from bimloads.results.base import Result

R = TypeVar("R", bound=Result)


def in_bulk(kind: type[R], /, **columns: Iterable[Any]) -> list[R]:
    """One for each row of the shortest column. Every field needs a column, in the order of the class."""
    names = tuple(kind.model_fields)
    if tuple(columns) != names:
        raise TypeError(f"{kind.__name__} needs the columns {', '.join(names)}")
    rows = list(map(vars, map(_plain_class(names), *columns.values())))
    made = list(map(object.__new__, repeat(kind, len(rows))))
    for slot, values in (
        ("__dict__", rows),
        ("__pydantic_fields_set__", repeat(set(names))),  # frozen results never change it
        ("__pydantic_extra__", repeat(None)),
        ("__pydantic_private__", repeat(None)),
    ):
        deque(map(vars(BaseModel)[slot].__set__, made, values), maxlen=0)
    return made


@cache
def _plain_class(names: tuple[str, ...]) -> type:
    """Its instances' dictionaries share their keys, so they are small and quick to make."""
    return make_dataclass("Fields", names, eq=False, repr=False)
