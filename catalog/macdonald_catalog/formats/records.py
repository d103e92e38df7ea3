"""Rows in each format, as lines, so that long lists stream."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.formats.programs import EXACT, preamble

Row = Sequence[object]
_SAFE_INTEGER = 2**53
_ALIGNED_ROWS, _ALIGNED_WIDTH = 200, 48
_LONG_INTEGER = re.compile(r"-[1-9][0-9]{18,}")  # past 64 bits, an integer is stored as text
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def _text(value: object) -> str:
    return "" if value is None else value.hex() if isinstance(value, bytes) else str(value)


def printable(text: str) -> str:
    """Text on one line, with nothing that a terminal would act on."""
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def json_value(value: object) -> object:
    """Small integers stay numbers. Whatever a JSON reader might round becomes a string."""
    if isinstance(value, int):
        return value if abs(value) <= _SAFE_INTEGER else str(value)
    return value if value is None or (isinstance(value, float) and math.isfinite(value)) else _text(value)


def csv_cell(value: object) -> str:
    """No cell opens as a formula: a negative expression is bracketed, and other such text gets an apostrophe."""
    text = _text(value)
    number = isinstance(value, int | float) or (isinstance(value, str) and _LONG_INTEGER.fullmatch(value))
    if number or not (text.lstrip().startswith(tuple("=+-@")) or text.startswith(("\t", "\r"))):
        return text
    return f"({text})" if isinstance(value, Written) else f"'{text}"


def csv_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    for row in chain([columns], rows):
        writer.writerow(map(csv_cell, row))
        yield buffer.getvalue().removesuffix("\r\n")
        buffer.seek(0)
        buffer.truncate()


def enclosed(opening: str, items: Iterable[str], closing: str) -> Iterator[str]:
    previous = None
    for item in items:
        yield opening if previous is None else f"  {previous},"
        previous = item
    yield opening + closing if previous is None else f"  {previous}\n{closing}"


def json_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    keys = [f"{name}:{k}" if name in columns[:k] else name for k, name in enumerate(columns)]
    return enclosed("[", (json.dumps(dict(zip(keys, map(json_value, row), strict=True))) for row in rows), "]")


def text_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    """Columns as wide as the first rows need."""
    texts = ([printable(_text(value)) for value in row] for row in chain([columns], rows))
    first = list(islice(texts, _ALIGNED_ROWS))
    widths = [min(max(map(len, column)), _ALIGNED_WIDTH) for column in zip(*first, strict=True)]
    for row in chain(first, texts):
        yield "  ".join(map(str.ljust, row, widths)).rstrip()


def _latex_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    from macdonald_catalog.formats.notation import to_latex

    yield rf"\begin{{array}}{{{'l' * len(columns)}}}"
    yield " & ".join(rf"\textrm{{{name}}}" for name in columns) + r" \\ \hline"
    for row in rows:
        cells = (to_latex(value.text) if isinstance(value, Written) else _text(value) for value in row)
        yield " & ".join(cells) + r" \\"
    yield r"\end{array}"


def _program_lines(rows: Iterable[Row], format: str, parameters: list[str]) -> Iterator[str]:
    """A mapping from the first column to the last, which holds expressions."""
    from macdonald_catalog.formats.notation import to_python

    if format == "mathematica":
        return enclosed("<|", (f'"{row[0]}" -> {row[-1]}' for row in rows), "|>")
    items = (f'"{row[0]}": {to_python(str(row[-1]), EXACT[format])}' for row in rows)
    return chain([preamble(format, parameters)], enclosed("result = {", items, "}"))


def record_lines(
    columns: Sequence[str],
    rows: Iterable[Row],
    format: str,
    shown: Sequence[str] = (),
    parameters: Sequence[str] = "qt",
) -> Iterator[str]:
    """JSON and CSV give every column, and the other formats those of ``shown``, if that is given."""
    if format in ("json", "csv"):
        return (json_lines if format == "json" else csv_lines)(columns, rows)
    if shown:
        places = [columns.index(name) for name in shown]
        columns, rows = shown, ([row[place] for place in places] for row in rows)
    if format in ("text", "latex"):
        return (text_lines if format == "text" else _latex_lines)(columns, rows)
    return _program_lines(rows, format, list(parameters))
