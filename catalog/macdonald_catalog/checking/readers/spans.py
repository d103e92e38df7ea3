"""Cells that cover several rows or columns, in a workbook or in LaTeX."""

from bisect import bisect_left
from typing import NamedTuple

from macdonald_catalog.checking.bounds import require
from macdonald_catalog.checking.entries import Record
from macdonald_catalog.checking.readers.wrapping import goes_on


class Span(NamedTuple):
    """Positions in a list of rows. The text is in the first cell."""

    rows: range
    columns: range


def _within(positions: list[int], span: range) -> list[int]:
    return positions[bisect_left(positions, span.start) : bisect_left(positions, span.stop)]


def spread(rows: list[Record], spans: list[Span], limit: int, work: int = 0) -> int:
    """Write each span's text in the cells that it covers, and add their number to ``work``.

    A title stays one cell. Rows and columns with nothing of their own stay empty, as does the side of a wrapped value.
    """
    if not spans:
        return work
    own = [[k for k, cell in enumerate(row.cells) if cell] for row in rows]
    columns = sorted({k for filled in own for k in filled})
    wrapped = {
        k
        for k, filled in enumerate(own)
        if k and len(filled) == 1 and goes_on(rows[k - 1].cell(filled[0]), rows[k].cells[filled[0]])
    }
    used = [k for k, filled in enumerate(own) if filled]
    for span in spans:
        first, left = span.rows.start, span.columns.start
        if not (text := rows[first].cell(left)):
            continue
        across = _within(columns, span.columns) if len(own[first]) > 1 or len(span.rows) > 1 else [left]
        for k in _within(used, span.rows):
            cells = rows[k].cells
            require(work := work + len(across) + max(across[-1] + 1 - len(cells), 0), limit, "cells")
            if k > first and rows[k].cell(left):
                break
            if k == first or k not in wrapped:
                cells += [""] * (across[-1] + 1 - len(cells))
                for column in across:
                    cells[column] = cells[column] or text
    return work
