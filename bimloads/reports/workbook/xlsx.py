"""Writes tables as an xlsx file.

A tower has over a million cells, for which the spreadsheet libraries take longer than the whole analysis.
Here each distinct text of a column is formatted once, and numbers a run at a time.
"""

import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from math import isfinite
from pathlib import Path
from types import NoneType

import numpy as np
from pydantic_core import to_json

from bimloads.display import Display
from bimloads.reports.workbook import package
from bimloads.reports.workbook.sheet import Column, Row, Sheet, Value
from bimloads.reports.xml_text import DECLARATION, xml_text
from bimloads.units import Floats

MOST_ROWS = 1_048_575  # Excel's limit, less the header
LONGEST_TEXT = 32_767
ROWS_AT_ONCE = 500
ROWS_FOR_WIDTH = 300
WIDEST_COLUMN = 70
FIGURES = 10

_MARKED = dict.fromkeys(("fail", "unsupported", "error"), package.ALARM)
_MARKED |= dict.fromkeys(("not checked", "warning", "no rate", "in part"), package.DOUBT)
_READ_AS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


class _Cells(dict[Value, str]):
    """The XML of each value in one column. Text is always a shared string, and so never a formula.

    Some programs drop a cell that has no address. So each piece runs from the row number of its own address
    to that of the next, and a row is its pieces joined by its number.
    """

    __slots__ = ("_before_number", "_empty", "_end", "_is_numeric", "_scale", "_strings")

    def __init__(self, column: Column, following: str, show: Display, strings: dict[str, int]) -> None:
        self._empty, self._end = f'"/>{following}', f"</v></c>{following}"
        super().__init__({None: self._empty, "": self._empty})
        self._strings, self._scale = strings, show.value(1.0, column.unit)
        style = package.PLAIN if column.decimals is None else package.NUMBER + column.decimals
        self._is_numeric = column.decimals is not None
        self._before_number = f'" s="{style}"><v>'

    def of(self, values: Sequence[Value]) -> Iterable[str]:
        """Numbers seldom repeat, so a run of them is written at once: JSON has the same notation."""
        if not self._is_numeric or not set(map(type, values)) <= {float, NoneType}:
            return map(self.__getitem__, values)
        numbers = np.array(values, dtype=float) * self._scale
        if np.isfinite(numbers).sum() + values.count(None) < len(values):
            return map(self.__getitem__, values)
        start, end = self._before_number, self._end
        listed = to_json(_significant(numbers).tolist()).decode()[1:-1]
        cells = start + listed.replace(",", f"{end},{start}") + end
        return cells.replace(f"{start}NaN{end}", self._empty).split(",")

    def __missing__(self, value: str | float) -> str:
        if isinstance(value, str):
            # The quote keeps "=1+1" as text even after the cell is edited.
            style = package.QUOTED if value[0] in "=+-@" else _MARKED.get(value, package.PLAIN)
            cell = self[value] = self.text(value, style)
        elif isfinite(value):
            cell = self[value] = f"{self._before_number}{value * self._scale + 0.0:.{FIGURES}g}{self._end}"
        else:
            cell = self.text(str(value), package.DOUBT)
        return cell

    def text(self, text: str, style: int) -> str:
        index = self._strings.setdefault(text, len(self._strings))
        styled = f' s="{style}"' if style else ""
        return f'"{styled} t="s"><v>{index}{self._end}'


def write_xlsx(sheets: Iterable[Sheet], show: Display, file: Path) -> None:
    strings: dict[str, int] = {}
    filters: list[tuple[str, str]] = []
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for sheet in sheets:
            for name, rows in _pages(sheet):
                last = _letters(len(sheet.columns))
                filters.append((name, f"$A$1:${last}${len(rows) + 1}"))
                with archive.open(f"xl/worksheets/sheet{len(filters)}.xml", "w") as part:
                    for xml in _sheet_xml(sheet, rows, f"A1:{last}{len(rows) + 1}", show, strings):
                        part.write(xml.encode())
        for path, xml in package.fixed_parts(filters, map(_escaped, strings)).items():
            archive.writestr(path, DECLARATION + xml)


def _pages(sheet: Sheet) -> Iterator[tuple[str, list[Row]]]:
    """A table that is too long for one sheet runs on in the next."""
    rows = iter(sheet.rows)
    for number in count(1):
        page = list(islice(rows, MOST_ROWS))
        if not page and (number > 1 or sheet.optional):
            return
        yield sheet.name if number == 1 else f"{sheet.name} {number}", page


def _sheet_xml(
    sheet: Sheet, rows: list[Row], span: str, show: Display, strings: dict[str, int]
) -> Iterator[str]:
    following = [*(f'<c r="{_letters(n)}' for n in range(2, len(sheet.columns) + 1)), "</row>"]
    cells = [_Cells(*each, show, strings) for each in zip(sheet.columns, following, strict=True)]
    titles = [f"{c.name} ({show.unit(c.unit)})" if c.unit else c.name for c in sheet.columns]
    header = "1".join(known.text(title, package.HEADER) for known, title in zip(cells, titles, strict=True))
    sample = rows[:: len(rows) // ROWS_FOR_WIDTH + 1]
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{_width(title, [row[n - 1] for row in sample])}" customWidth="1"/>'
        for n, title in enumerate(titles, 1)
    )
    yield (
        f'{DECLARATION}<worksheet {package.MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        f'<dimension ref="{span}"/><sheetViews><sheetView workbookViewId="0">'
        f'<pane xSplit="{sheet.frozen}" ySplit="1" topLeftCell="{_letters(sheet.frozen + 1)}2" '
        f'activePane="bottomRight" state="frozen"/></sheetView></sheetViews><cols>{widths}</cols>'
        f'<sheetData><row r="1" ht="48" customHeight="1"><c r="A1{header}'
    )
    for start in range(0, len(rows), ROWS_AT_ONCE):
        run = rows[start : start + ROWS_AT_ONCE]
        values = zip(*run, strict=True)
        columns = [known.of(column) for known, column in zip(cells, values, strict=True)]
        pieces = zip(['<row r="'] * len(run), ['"><c r="A'] * len(run), *columns, strict=True)
        yield "".join(map(str.join, map(str, count(start + 2)), pieces))
    yield (
        f'</sheetData><autoFilter ref="{span}"/>'
        '<pageSetup fitToHeight="0" orientation="landscape"/></worksheet>'
    )


def _significant(numbers: Floats) -> Floats:
    size = np.floor(np.log10(np.maximum(np.abs(numbers), 1e-12)))
    scale = 10.0 ** np.maximum(FIGURES - 1 - size, 0)
    return np.rint(numbers * scale) / scale + 0.0


def _width(title: str, values: Sequence[Value]) -> int:
    """A number that is too wide shows as ####, so there is room for a larger one in another unit."""
    needs = [len(v) + 3 if isinstance(v, str) else len(f"{v:,.0f}") + 8 for v in values if v is not None]
    return min(max([len(title) // 2 + 4, *(len(word) + 5 for word in title.split()), *needs]), WIDEST_COLUMN)


def _letters(number: int) -> str:
    before, last = divmod(number - 1, 26)
    return (_letters(before) if before else "") + chr(ord("A") + last)


def _escaped(text: str) -> str:
    # The limit counts UTF-16 units, of which a character may take two.
    text = xml_text(text[: LONGEST_TEXT // 2])
    return _READ_AS_ESCAPE.sub("_x005F_", text) if "_x" in text else text
