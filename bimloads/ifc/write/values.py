"""Turns a table of properties into entities, each distinct value once."""

from collections.abc import Sequence
from typing import Any

from bimloads.display import Display
from bimloads.ifc.write.entities import Entities, Value, real, typed
from bimloads.ifc.write.properties import Property


class _Column(dict[Value, str]):
    """The reference to each value of one property; empty for a value that does not apply."""

    __slots__ = ("_add", "_scale", "_start", "_written")

    def __init__(self, row: Property, display: Display, entities: Entities) -> None:
        super().__init__({None: "", "": ""})
        self._start, self._add = f"IFCPROPERTYSINGLEVALUE('{row.label(display)}',$,", entities.add
        self._scale = display.value(1.0, row.kind) if isinstance(row.kind, str) else None
        self._written: dict[str, str] = {}  # values that differ may round alike

    def __missing__(self, value: Any) -> str:
        text = real(value * self._scale, ".3f") if self._scale else typed(value)
        reference = self._written.get(text)
        if reference is None:
            reference = self._written[text] = self._add(f"{self._start}{text},$)")
        self[value] = reference
        return reference


class Values:
    def __init__(self, table: Sequence[Property], display: Display, entities: Entities) -> None:
        self._columns = [(row.read, _Column(row, display, entities)) for row in table]

    def of(self, owner: Any) -> list[str]:
        """References to the owner's values, in the display units."""
        return [reference for read, column in self._columns if (reference := column[read(owner)])]
