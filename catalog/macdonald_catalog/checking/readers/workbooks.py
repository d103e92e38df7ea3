"""The sheets of an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

from openpyxl import load_workbook

from macdonald.errors import InvalidInput, quoted
from macdonald_catalog.checking.bounds import Bounds, require
from macdonald_catalog.checking.entries import Record, SheetRow, place
from macdonald_catalog.checking.readers.delimited import trimmed
from macdonald_catalog.checking.readers.files import SAVE_AS, decoded

_QUOTIENT = re.compile(r"=\s*([-+]?[0-9]+(?:\s*/\s*[0-9]+)?)\s*")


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


def _text(cell: Any) -> str:
    """What was entered: a number that is shown as a fraction is that fraction, if that is all that it holds."""
    value = cell.value
    if isinstance(value, date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}" if 1900 <= value.year < 2100 else "1900-01-01"
    if isinstance(value, time | timedelta):
        return str(value)[-8:]
    if isinstance(value, int | float) and abs(value) >= 10**15 and (isinstance(value, float) or value % 10 == 0):
        digits = len(repr(value).partition("e")[0].replace(".", "").strip("-0"))
        return f"{Decimal(repr(value)):.{max(digits, 15) - 1}e}"  # a spreadsheet keeps 15 digits
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        fraction = Fraction(value).limit_denominator(10**5)
        if "?/" in cell.number_format and abs(fraction - value) <= 1e-14 * abs(value):
            return str(fraction)
    return "" if value is None else trimmed(decoded(str(value)))


def _entered(cell: Any, result: Any, line: int) -> str:
    if cell.data_type != "f":
        return _text(cell)
    if quotient := _QUOTIENT.fullmatch(str(cell.value)):
        return quotient[1]
    if result.value is None and result.data_type == "n":
        raise InvalidInput(f"{place(line)}: the formula in {cell.coordinate} has no saved result; save it again")
    return _text(result)


def _sheets(data: bytes, bounds: Bounds) -> Iterator[tuple[str, list[Record]]]:
    _require_small(data, bounds)
    formulas, results = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (False, True))
    cells = rows = 0
    for sheet, saved in zip(formulas.worksheets, results.worksheets, strict=True):
        for view in (sheet, saved):
            view.reset_dimensions()  # some programs declare too few rows
        records = []
        for number, (row, values) in enumerate(zip(sheet.iter_rows(), saved.iter_rows(), strict=True), 1):
            require(cells := cells + len(row) + 1, bounds.cells, "cells")
            line = number
            if row and len(formulas.worksheets) > 1:
                line = SheetRow(number)
                line.sheet = sheet.title
            if any(texts := [_entered(cell, result, line) for cell, result in zip(row, values, strict=True)]):
                require(rows := rows + 1, bounds.rows, "lines")
                records.append(Record(line, texts))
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
