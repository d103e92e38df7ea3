"""Rows of cells from CSV, TSV, Markdown, or columns set apart by spaces."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from macdonald.errors import InvalidInput
from macdonald.symmetric.reading import MAX_LENGTH
from macdonald_catalog.checking.entries import Record
from macdonald_catalog.checking.readers import columns
from macdonald_catalog.checking.readers.layouts import first_header
from macdonald_catalog.checking.readers.markup import without_markup
from macdonald_catalog.checking.readers.matrices import Matrix

SEPARATORS = "\t;|, "
_HEADER_LINES, _HEADER_LENGTH = 100, 100_000
_FENCE = re.compile(r"\s*(?:```|~~~)[\w-]*\s*")
_OPEN_SHAPE = re.compile(r"[\[({][0-9\s^²³,]*(?:\{[0-9]+\}[0-9\s^²³,]*)*$")
_WORDS = re.compile(r"(?>[^\s\[({]|(?<=[,+*/]) (?=\S)| (?=[-+*/] )|(?<= -) (?=\S)|[\[({][0-9\s,^]*)++")


def trimmed(cell: str) -> str:
    """A cell without what keeps a spreadsheet from changing it, and without emphasis."""
    cell = cell.strip()
    if cell.startswith(("=", "'")):
        cell = re.sub(r'^="(.*)"$', r"\1", cell).removeprefix("'").removeprefix("=")
    if cell.startswith(("*", "`", "_")):
        cell = re.sub(r"^(\*\*|__|`|\*)(.+)\1$", r"\2", cell)
    return without_markup(cell.replace(r"\*", "*").replace(r"\_", "_")) if "\\" in cell else cell


def _rejoined(cells: list[str]) -> list[str]:
    """Commas inside the brackets of a shape do not end a cell, even where nobody quoted it."""
    joined: list[list[str]] = []
    inside = False
    for cell in cells:
        if inside and re.match(r"[0-9]|[\])}]", cell):
            joined[-1].append(cell)
            inside = not re.search(r"[\])]|(?<![0-9]\^\{.)\}", cell) or bool(_OPEN_SHAPE.search(cell[-200:]))
        else:
            joined.append([cell])
            inside = bool(_OPEN_SHAPE.search(cell[-200:]))
    return cells if inside else list(map(",".join, joined))


def _lines(text: str, separator: str) -> Iterator[str]:
    for line in (match[0] for match in re.finditer(r".*\n|.+", text)):
        if len(line) > MAX_LENGTH:
            raise InvalidInput(f"a line is longer than the limit of {MAX_LENGTH:,} characters")
        if len(line) < 2_000 and (_FENCE.fullmatch(line) or (not line.strip("-=:+| \n─━═┼├┤┌┐└┘┬┴┏┓┡┩┳╇"))):
            yield "\n"
        else:
            yield re.sub("[|│┃]", separator, line.replace(r"\|", "\\")) if separator in "| " else line


def records(text: str, separator: str) -> Iterator[Record]:
    """The rows that hold anything, each with its first line."""
    if separator == " ":
        for number, words in enumerate(map(_WORDS.findall, _lines(text, separator)), 1):
            if words:
                yield Record(number, list(map(trimmed, words)), spaced=True)
        return
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LENGTH))
    reader, line = csv.reader(_lines(text, separator), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if any(cells := list(map(trimmed, _rejoined(cells) if separator == "," else cells))):
                yield Record(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InvalidInput(f"line {line} cannot be read as CSV: {error}") from None


def _opening(text: str, separator: str) -> Iterator[Record]:
    """The first lines, each read alone, so that a stray quote in a title spoils nothing."""
    lines = filter(str.strip, (match[0][:_HEADER_LENGTH] for match in re.finditer(".+", text)))
    for number, line in enumerate(islice(lines, _HEADER_LINES)):
        with suppress(InvalidInput):
            yield from (record._replace(line=number) for record in records(line, separator))


def separator_of_columns(text: str) -> str | None:
    """The separator of the first line that names the columns of a long table."""
    for needed in (columns.REQUIRED, ("shape", "expression")):
        for separator in SEPARATORS:
            for record in _opening(text, separator):
                names = columns.names_in(record.cells)
                if {*needed} <= {*names} and "&" not in record.cells and (separator != " " or columns.is_bare(record)):
                    return separator
    return None


def separator_of_others(text: str) -> str | None:
    """The separator that gives the first header. The commas inside shapes can give one too, but of mixed sizes."""
    found = []
    for order, separator in enumerate(SEPARATORS):
        if table := first_header(list(_opening(text, separator))):
            found.append((isinstance(table, Matrix) and not table.is_of_one_size(), table.header.line, order))
    return SEPARATORS[min(found)[2]] if found else None


def no_table(text: str) -> InvalidInput:
    if not text.strip():
        return InvalidInput("it is empty: there is no header line, and no polynomial")
    return columns.no_header(record for separator in SEPARATORS[:-1] for record in _opening(text, separator))
