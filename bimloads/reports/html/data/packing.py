"""Nested data as one compressed string. scripts/unpack.js reads it back."""

import json
import struct
import zlib
from base64 import b64encode
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, count
from operator import attrgetter
from typing import Any

import numpy as np
from pydantic import BaseModel

Packable = dict[str, Any]  # JSON values and NumPy arrays; only dictionaries may hold arrays

_FASTEST = 1
_ALIGNMENT = 4


def pack(data: Packable) -> str:
    """Base64 of a deflated stream: the length of a JSON header, the header, and the arrays that it names."""
    arrays = bytearray()

    def refer(array: np.ndarray) -> Packable:
        reference = {"$array": array.dtype.name, "at": len(arrays), "length": array.size}
        arrays.extend(array.astype(array.dtype.newbyteorder("<"), copy=False).tobytes())
        arrays.extend(bytes(-len(arrays) % _ALIGNMENT))
        return reference

    header = json.dumps(data, default=refer, ensure_ascii=False, separators=(",", ":")).encode(
        errors="replace"
    )
    header += b" " * (-len(header) % _ALIGNMENT)
    return b64encode(zlib.compress(struct.pack("<I", len(header)) + header + arrays, _FASTEST)).decode()


def whole(values: Sequence[int] | np.ndarray) -> np.ndarray:
    """Counts or indices, in the narrowest type that holds them."""
    array = np.asarray(values, dtype=np.uint32)
    return array.astype(np.min_scalar_type(array.max(initial=0)))


def column(values: Sequence[Any]) -> Packable:
    """Values of one type, or None, stored field by field with each distinct text once.

    Numbers keep seven significant figures, more than the page shows.
    """
    sample = next((value for value in values if value is not None), None)
    if isinstance(sample, str | bool | None):
        return _choices(values)
    if isinstance(sample, int | float | np.number):
        return {"numbers": np.array(values, dtype=np.float32)}  # None becomes NaN
    if type(None) in set(map(type, values)):
        return {"optional": _lists([() if value is None else (value,) for value in values])}
    if isinstance(sample, BaseModel):
        return {"fields": _fields(values, list(vars(sample)))}
    if isinstance(sample, dict):
        return {"names": _lists(values), "values": _lists([value.values() for value in values])}
    return _lists(values)


def _fields(rows: Sequence[BaseModel], names: list[str]) -> Packable:
    """Visits each row once: they lie scattered in memory, so a visit costs more than the fields it reads."""
    flat = list(chain.from_iterable(map(dict.values, map(attrgetter("__dict__"), rows))))
    return {name: column(flat[position :: len(names)]) for position, name in enumerate(names)}


def _choices(values: Sequence[Any]) -> Packable:
    positions: dict[Any, int] = defaultdict(count().__next__)
    chosen = np.fromiter(map(positions.__getitem__, values), np.uint32, len(values))
    return {"choices": list(positions), "chosen": whole(chosen)}


def _lists(values: Sequence[Any]) -> Packable:
    return {"counts": whole(list(map(len, values))), "items": column(list(chain.from_iterable(values)))}
