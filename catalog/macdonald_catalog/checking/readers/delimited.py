"""Rows of cells from CSV, TSV, Markdown, or columns set apart by spaces."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from macdonald.errors import InvalidInput
from macdonald.symmetric.reading import MAX_LENGTH
from macdonald_catalog.checking.entries import Record
from macdonald_catalog.checking.readers import columns, markdown
from macdonald_catalog.checking.readers.layouts import first_header
from macdonald_catalog.checking.readers.markup import without_markup
from macdonald_catalog.checking.readers.matrices import Matrix
from macdonald_catalog.checking.readers.prose import may_claim
from macdonald_catalog.checking.readers.quoting import line_end, quoted_row
from macdonald_catalog.checking.shapes import is_label

SEPARATORS = "\t;|, "
_HEADER_LINES, _HEADER_LENGTH = 100, 100_000
_FENCE = re.compile(r"\s*+(?:```|~~~)[`~]*+(?:[A-Za-z][\w-]*+)?\s*+")
_RULE = "-=:+| \n─━═┼├┤┌┐└┘┬┴┏┓┡┩┳╇"
_LONE_SIGN = re.compile(r"[| ]*[-+][| ]*\n?")
_BARS = str.maketrans("│┃", "||")
_OPEN_SHAPE = re.compile(r"[\[({][0-9\s^²³,]*(?:\{[0-9]+\}[0-9\s^²³,]*)*$")
_WORDS = re.compile(r"(?>[^\s\[({]|(?<=[,+*/]) (?=\S)| (?=[-+*/] )|(?<= -) (?=\S)|[\[({][0-9\s,^]*)++")


def trimmed(cell: str) -> str:
    """A cell without what keeps a spreadsheet from changing it, and without emphasis."""
    cell = cell.strip()
    if cell[:1] not in "='*`_" and "\\" not in cell:
        return cell
    if cell.startswith(("=", "'")):
        cell = re.sub(r'^="(.*)"$', r"\1", cell).removeprefix("'").removeprefix("=")
    if cell.startswith(("*", "`", "_")):
        cell = re.sub(r"^(\*\*|__|`|\*)(.+)\1$", r"\2", cell)
    return without_markup(cell.replace(r"\*", "*").replace(r"\_", "_")) if "\\" in cell else cell


def _is_open(cell: str) -> bool:
    return ("(" in cell or "[" in cell or "{" in cell) and bool(_OPEN_SHAPE.search(cell[-200:]))


def _rejoined(cells: list[str]) -> list[str]:
    """Commas inside the brackets of a shape do not end a cell, even where nobody quoted it."""
    joined: list[list[str]] = []
    inside = False
    for cell in cells:
        if inside and re.match(r"[0-9]|[\])}]", cell):
            joined[-1].append(cell)
            inside = not re.search(r"[\])]|(?<![0-9]\^\{.)\}", cell) or _is_open(cell)
        else:
            joined.append([cell])
            inside = _is_open(cell)
    return cells if inside else list(map(",".join, joined))


def _is_layout(line: str) -> bool:
    """A fence or a rule. One sign alone is neither, as it may belong to a value."""
    if not line.strip(_RULE):
        return not _LONE_SIGN.fullmatch(line)
    return ("```" in line or "~~~" in line) and bool(_FENCE.fullmatch(line))


def _require_no_rows(cells: list[str], separator: str, first: int, last: int) -> None:
    """Two stray quotes make one cell of the rows between them."""
    for line in (line for cell in cells if "\n" in cell for line in cell.split("\n")):
        inside = [cell.strip() for cell in _rejoined(line.split(separator))]
        if len(inside) > 1 and may_claim(inside, beside_rows=not inside[0]) and (inside[2:] or is_label(inside[0])):
            raise InvalidInput(
                f'line {first}: a quote (") opens a cell that runs to line {last}, over what may be rows; '
                'remove the quote, or write it as """"'
            )


def records(text: str, separator: str) -> Iterator[Record]:
    """The rows that hold anything, each with its first line."""
    if separator in "| " and not text.isascii():
        text = text.translate(_BARS)
    if separator == "|":
        text = markdown.without_comments(text)
    in_markdown = separator == "|" and markdown.is_markdown(text)
    end = last = 0
    while end < len(text):
        start, end = end, line_end(text, end)
        line, number = text[start:end], (last := last + 1)
        if len(line) > MAX_LENGTH:
            raise InvalidInput(f"a line is longer than the limit of {MAX_LENGTH:,} characters")
        if len(line) < 2_000 and _is_layout(line):
            continue
        if separator == " ":
            cells = _WORDS.findall(line.replace(r"\|", "\\").replace("|", " "))
        elif separator == "|" and (in_markdown or '"' not in line or line.lstrip().startswith("|")):
            cells = list(map(markdown.shown, line.replace(r"\|", "\\").split("|")))
        elif '"' in line:
            try:
                cells, end = quoted_row(text, start, end, separator)
            except csv.Error as error:
                raise InvalidInput(f"line {number} cannot be read as CSV: {error}") from None
            if end > start + len(line):
                _require_no_rows(cells, separator, number, last := number + text.count("\n", start, end - 1))
        else:
            cells = line.split(separator)
        if separator == "," and any(map(_is_open, cells)):
            cells = _rejoined([cell.lstrip(" ") for cell in cells])
        if any(cells := list(map(trimmed, cells))):
            yield Record(number, cells, separator == " ")


def _opening(text: str, separator: str) -> Iterator[Record]:
    """The first lines, each read alone, so that a stray quote in a title spoils nothing."""
    text = markdown.without_comments(text) if separator == "|" else text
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
