"""Rows of numbers as an array."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from bimloads.units import Floats


def as_table(rows: Iterable[Iterable[float]], width: int) -> Floats:
    """Twice as quick as np.array, which first inspects every value."""
    return np.fromiter(chain.from_iterable(rows), float).reshape(-1, width)
