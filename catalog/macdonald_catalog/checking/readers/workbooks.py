"""The sheets of an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from macdonald.errors import InvalidInput, quoted
from macdonald_catalog.checking.bounds import Bounds, require
from macdonald_catalog.checking.entries import Record, SheetRow
from macdonald_catalog.checking.readers.files import SAVE_AS
from macdonald_catalog.checking.readers.sheet_cells import entered
from macdonald_catalog.checking.readers.spans import Span, spread

_NOT_CALCULATED = re.compile(rb"""calcPr\b[^<>]{0,500}(?:fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false))""")


class _Parser(WorkSheetParser):
    """openpyxl's read-only sheets hide merged cells, and give a formula or its result. Their parser has them all."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        formula = None
        if element.find(FORMULA_TAG) is not None:
            formula = str(self.parse_formula(element))  # type: ignore[no-untyped-call]
        return {**super().parse_cell(element), "formula": formula}


def _require_small(data: bytes, bounds: Bounds) -> None:
    """An archive gives no more than the sizes that it declares."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        require(sum(item.file_size for item in archive.infolist()), bounds.unpacked_bytes, "bytes when unpacked")
        if "[Content_Types].xml" not in archive.namelist():
            raise InvalidInput(f"this archive is not an .xlsx workbook; {SAVE_AS}")
        tags = 0
        for item in archive.infolist():
            part = archive.read(item)
            require(tags := tags + part.count(b"<"), bounds.cells // 2, "XML tags")
            if b"<!ENTITY" in part.replace(b"\0", b""):
                raise InvalidInput(f"this workbook defines XML entities, whose size has no bound; {SAVE_AS}")


def _is_calculated(data: bytes) -> bool:
    """A program that cannot work out formulas asks for that to be done when the workbook is opened."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        books = (name for name in archive.namelist() if name.endswith("workbook.xml"))
        return not any(_NOT_CALCULATED.search(archive.read(name)) for name in books)


def _sheet(sheet: Any, calculated: bool) -> tuple[dict[int, dict[int, str]], list[Any]]:
    """The text of each cell that has any, by row and column, hidden or not; and the merged ranges."""
    texts: dict[int, dict[int, str]] = {}
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, data_only=True, rich_text=True)
        for _, cells in parser.parse():
            for cell in cells:
                formula = cell.pop("formula")
                if text := entered(ReadOnlyCell(sheet, **cell), formula, calculated):
                    texts.setdefault(cell["row"], {})[cell["column"] - 1] = text
    return texts, list(parser.merged_cells.mergeCell) if parser.merged_cells else []


def _sheets(data: bytes, bounds: Bounds) -> Iterator[tuple[str, list[Record]]]:
    _require_small(data, bounds)
    book, calculated = load_workbook(io.BytesIO(data), read_only=True, rich_text=True), _is_calculated(data)
    cells = rows = 0
    for sheet in book.worksheets:
        texts, merged = _sheet(sheet, calculated)
        require(rows := rows + len(texts), bounds.rows, "lines")
        records, numbers = [], sorted(texts)
        for number in numbers:
            width = max(texts[number]) + 2  # a row never stops short, as a line of text may
            require(cells := cells + width, bounds.cells, "cells")
            line = number
            if len(book.worksheets) > 1:
                line = SheetRow(number)
                line.sheet = sheet.title
            records.append(Record(line, [texts[number].get(column, "") for column in range(width)]))
        spans = [
            Span(
                range(bisect_left(numbers, area.min_row), bisect_left(numbers, area.max_row + 1)),
                range(area.min_col - 1, area.max_col),
            )
            for area in merged
            if area.min_row in texts
        ]
        cells = spread(records, spans, bounds.cells, cells)
        yield f"the sheet {sheet.title!r}", records


def sheets(data: bytes, bounds: Bounds) -> list[tuple[str, list[Record]]]:
    """Each sheet's name and rows."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            return list(_sheets(data, bounds))
    except (InvalidInput, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each raise several kinds
        raise InvalidInput(f"this is not a readable .xlsx workbook: {quoted(str(error))}; {SAVE_AS}") from None
