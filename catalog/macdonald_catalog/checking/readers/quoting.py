"""The cells of a CSV row, whose quotes may run over several lines but may not swallow other rows."""

import csv
import re

from macdonald.symmetric.reading import MAX_LENGTH

_TO_CLOSING = re.compile(r'(?>[^"]++|"")*+"')


def line_end(text: str, start: int) -> int:
    return text.find("\n", start) + 1 or len(text)


def _split(row: str, separator: str) -> list[str]:
    """The last cell ends with a line break if its quote is open."""
    if csv.field_size_limit() < len(row):
        csv.field_size_limit(max(len(row), MAX_LENGTH) + 1)
    return next(csv.reader([row.removesuffix("\n") + "\n"], delimiter=separator, skipinitialspace=True))


def _row_end(text: str, end: int, separator: str) -> int | None:
    """Where a row with a quote that is open at ``end`` stops, if each of its quotes closes at the end of a cell."""
    while closing := _TO_CLOSING.match(text, end):
        end = line_end(text, closing.end())
        rest = text[closing.end() : end].lstrip(" ")
        if rest[:1] not in ("", "\n", separator):
            break
        if '"' not in rest or not _split(rest, separator)[-1].endswith("\n"):
            return end
    return None


def quoted_row(text: str, start: int, end: int, separator: str) -> tuple[list[str], int]:
    """The cells of the row whose first line this is, and its end. A quote that never closes is just a character."""
    line = text[start:end]
    cells = _split(line, separator)
    if not cells[-1].endswith("\n"):
        return cells, end
    if not line.lstrip().startswith("#") and (stop := _row_end(text, end, separator)):
        return _split(text[start:stop], separator), stop
    return [*cells[:-1], *f'"{cells[-1]}'.split(separator)], end
