"""A STEP file as its own bytes, with an index of its entities."""

import re
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from bimloads.errors import InputError

_COMMENT = rb"/\*.*?\*/"
_GAP = rb"\s*+(?:" + _COMMENT + rb"\s*+)*+"
_REST = rb"(?:[^';/]++|'[^']*+'|" + _COMMENT + rb"|/)*+;"
_ENTITY = re.compile(rb"#(\d+)" + _GAP + rb"=" + _GAP + rb"(\w*)" + _REST, re.DOTALL)
_STATEMENT = re.compile(_GAP + rb"(?:" + _ENTITY.pattern + rb"|(\w*)" + _REST + rb")", re.DOTALL)
_REFERENCE = re.compile(rb"'[^']*+'|" + _COMMENT + rb"|#(\d+)", re.DOTALL)
_TOKEN = re.compile(rb"(?:'[^']*+')++|" + _COMMENT + rb"|[(),]", re.DOTALL)
_LINE_END = re.compile(rb"\r\n?|\n|")


class StepFile:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.starts: dict[int, int] = {}
        self.by_class: dict[bytes, list[int]] = defaultdict(list)
        self._end = position = 0
        while statement := _STATEMENT.match(data, position):
            digits, name, keyword = statement.groups()
            position = statement.end()
            if digits:
                self.starts[number := int(digits)] = statement.start(1) - 1
                self.by_class[name.upper()].append(number)
            elif keyword.upper() == b"ENDSEC":
                self._end = statement.start(3)
        if not self.starts or self._end < max(self.starts.values()):
            raise InputError("The model's DATA section has no end, so no results can be added to it.")
        line_end = re.search(rb"\r\n?|\n", data)
        self._newline = line_end[0] if line_end else b"\n"

    def of_class(self, *names: bytes) -> list[int]:
        return [number for name in names for number in self.by_class.get(name, ())]

    def entity(self, number: int) -> tuple[bytes, bytes]:
        """Its class, and its text from that on; both empty if the file has no such entity."""
        found = _ENTITY.match(self.data, self.starts[number]) if number in self.starts else None
        return (found[2].upper(), self.data[found.start(2) : found.end()]) if found else (b"", b"")

    def edited(self, changes: Mapping[int, bytes | None]) -> list[memoryview | bytes]:
        """The file up to the end of its data, with entities replaced or, for None, removed."""
        view, position = memoryview(self.data), 0
        chunks: list[memoryview | bytes] = []
        for number in sorted(changes, key=self.starts.__getitem__):
            found = _ENTITY.match(self.data, self.starts[number])
            assert found
            chunks.append(view[position : found.start()])
            position = found.end()
            if text := changes[number]:
                chunks.append(b"#%d=%s" % (number, text))
            elif line_end := _LINE_END.match(self.data, position):
                position = line_end.end()
        return [*chunks, view[position : self._end]]

    def without(self, numbers: set[int]) -> "StepFile":
        return StepFile(b"".join([*self.edited(dict.fromkeys(numbers)), self.data[self._end :]]))

    def write(self, file: Path, added: list[bytes], changes: Mapping[int, bytes | None]) -> None:
        with file.open("wb") as stream:
            stream.writelines(self.edited(changes))
            stream.write(self._newline.join([*added, b""]))
            stream.write(self.data[self._end :])


def references(text: bytes) -> list[int]:
    return list(map(int, filter(None, _REFERENCE.findall(text))))


def with_references(text: bytes, swaps: Mapping[int, int]) -> bytes:
    return _REFERENCE.sub(lambda m: b"#%d" % swaps.get(int(m[1]), int(m[1])) if m[1] else m[0], text)


def attributes(text: bytes) -> list[bytes]:
    found, depth, start = [], 0, 0
    for token in _TOKEN.finditer(text):
        mark = token[0]
        if depth == 1 and mark in (b",", b")"):
            found.append(text[start : token.start()].strip())
        depth += (mark == b"(") - (mark == b")")
        if depth == 1 and mark in (b",", b"("):
            start = token.end()
    return found
