"""One cell of a workbook as text: what was entered, with the formatting that changes its meaning."""

import re
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import Any

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel
from openpyxl.utils.escape import unescape

from macdonald.errors import quoted
from macdonald_catalog.checking.numbers import AS_TEXT
from macdonald_catalog.checking.readers.delimited import trimmed
from macdonald_catalog.checking.readers.files import decoded
from macdonald_catalog.checking.readers.prose import struck, unreadable

_QUOTIENT = re.compile(r"=\s*([-+]?[0-9]+(?:\s*/\s*[0-9]+)?)\s*")
_SCRIPTS = {"superscript": "^", "subscript": "_"}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|_.|\[[^\[\]]*\]')
_LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
"""The built-in formats for the dates and times of East Asia."""
_LAST_DAY = 73_000


@lru_cache(maxsize=256)
def _kind(number_format: str) -> str:
    """Whether a format shows a date, another value (with a sign, a letter or a scale), or the number itself."""
    if is_date_format(number_format):
        return "date"
    positive = number_format.partition(";")[0]
    added = "".join(map("".join, _LITERAL.findall(positive)))
    changed = re.search(r"[\w−-]", added) or re.search(r"^-|[0#],+ *$", _LITERAL.sub("", positive))
    return "other" if changed else "number"


def _moment(value: date | time | timedelta | None) -> str:
    """Always in a form that is recognised as a date or a time, and so is refused as a shape or a value."""
    if isinstance(value, time):
        return f"{value:%H:%M:%S}"
    return f"{value:%Y-%m-%d}" if isinstance(value, date) and 1900 <= value.year < 2100 else "1900-01-01"


def _number(cell: Any) -> str:
    """A number that is shown as a fraction is that fraction, if that is all that it holds. 50% is 0.5."""
    value, kind = cell.value, _kind(cell.number_format)
    if kind == "date" or cell.style_array.numFmtId in _LOCAL_DATES:
        return _moment(from_excel(value, cell.parent.parent.epoch) if 0 <= value < _LAST_DAY else None)
    if kind == "other":
        return unreadable(f"the format {quoted(cell.number_format)} of {cell.coordinate} changes its number; {AS_TEXT}")
    if abs(value) >= 10**15 and (isinstance(value, float) or value % 10 == 0):
        digits = len(repr(value).partition("e")[0].replace(".", "").strip("-0"))
        return f"{Decimal(repr(value)):.{max(digits, 15) - 1}e}"  # a spreadsheet keeps 15 digits
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        if "?/" in cell.number_format:
            fraction = Fraction(value).limit_denominator(10**5)
            if abs(fraction - value) <= 1e-14 * abs(value):
                return str(fraction)
    return str(value)


def _runs(cell: Any) -> list[tuple[str, Any]]:
    """The pieces of a cell's text, each with its font."""
    value, font = cell.value, cell.font
    if isinstance(value, CellRichText | tuple):
        return [(run.text, run.font) if isinstance(run, TextBlock) else (str(run), font) for run in value]
    if isinstance(value, bool):
        return [(str(value).upper(), font)]
    if isinstance(value, int | float):
        return [(_number(cell), font)]
    return [(_moment(value) if isinstance(value, date | time | timedelta) else str(value), font)]


def _formatted(runs: list[tuple[str, Any]]) -> str:
    pieces = []
    for script, group in groupby(runs, lambda run: _SCRIPTS.get(run[1].vertAlign, "")):
        text = "".join(text for text, _ in group)
        pieces.append(f"{script}{{{text.strip()}}}" + " " * text.endswith(" ") if script and text.strip() else text)
    text = trimmed(decoded(unescape("".join(pieces))))
    return struck(text) if any(font.strike and piece.strip() for piece, font in runs) else text


def entered(cell: Any, formula: str | None, calculated: bool) -> str:
    """Where formulas were not ``calculated``, 0 is what their writer saves for want of a result."""
    if formula is not None:
        if quotient := _QUOTIENT.fullmatch(formula):
            return _formatted([(quotient[1], cell.font)])
        if (cell.value is None and cell.data_type == "n") or not (calculated or cell.value):
            return unreadable(
                f"the formula in {cell.coordinate} has no saved result; "
                "recalculate the workbook in a spreadsheet program, and save it again"
            )
    return "" if cell.value is None else _formatted(_runs(cell))
