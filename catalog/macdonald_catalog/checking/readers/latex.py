"""Rows of cells from LaTeX's tabular, array and their kin."""

import re
from collections.abc import Iterator

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.entries import Record
from macdonald_catalog.checking.readers.equations import has_equation
from macdonald_catalog.checking.readers.markup import GROUP, without_markup

_WITH_COLUMNS = r"tabular[*xy]?|xltabular|longtable|supertabular|(?:block)?array|(?:long)?tblr|Nice(?:Tabular|Array)"
_BEGIN = (
    rf"\\begin ?\{{(?:(?:{_WITH_COLUMNS})\}}(?:\s*\[[^\]]{{0,40}}\])?"
    rf"(?:\s*\{{[0-9.]*(?:\\[a-z]+|[a-z]{{2}}(?<=[0-9]..))\}})?"
    rf"(?:\s*{GROUP})?|(?:[pbBvV]|small)?matrix\}})|\\k?bordermatrix ?\{{"
)
_TABLE = re.compile(_BEGIN)
_TOKEN = re.compile(
    rf"(?P<open>{_BEGIN}|\\begin ?\{{[a-z*]+\}}|\{{)|(?P<close>\\end ?\{{[A-Za-z*]+\}}|\}})|(?P<cell>&)"
    r"|(?P<row>(?:\\\\\*?|\\tabularnewline|\\cr(?![a-z]))(?:\s*\[ ?-?[0-9.]+ ?(?:[a-z]{2}|\\[a-z]+) ?\])?)|\\."
)
_SPAN = re.compile(
    rf"\\multi(column|row)(?:\[[a-z]\])?\s*(?:\{{ ?([0-9]{{1,3}}) ?\}}|([0-9]))\s*(?:{GROUP}|[*lcr])\s*({GROUP})"
)
_COMMENT = re.compile(r"\\[\\%]|%.*")


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\(?:begin|k?bordermatrix)|^[ \t]*%", text, re.MULTILINE) or ("\\" in text and "=" in text))


def spanned(text: str) -> int:
    r"""The cells that \multicolumn makes without a separator for each."""
    return sum(int(match[1]) for match in re.finditer(r"\\multicolumn\s*\{ ?([0-9]{1,3})", text))


def is_bare_rows(text: str) -> bool:
    """Whether these are the rows of a table that were copied without its first and last lines."""
    return "\\\\" in text and text.count("&") > 1


def _rows(text: str, start: int, line: int) -> tuple[int, list[Record]]:
    """The end of the table whose body starts here, and its rows. A table inside a cell only wraps that cell."""
    rows, cells, pieces = [], [], []
    depth, at, row_start = 0, start, start
    for token in _TOKEN.finditer(text, start):
        pieces.append(text[at : token.start()])
        at, kind = token.end(), token.lastgroup
        depth += (kind == "open") - (kind == "close")
        if depth < 0 or (depth == 0 and kind in ("cell", "row")):
            cells.append("".join(pieces))
            pieces = []
            if kind != "cell":
                source = text[row_start:at]
                rows.append(Record(line + source[: len(source) - len(source.lstrip())].count("\n"), cells))
                line, row_start, cells = line + source.count("\n"), at, []
            if depth < 0:
                return at, rows
        else:
            pieces.append(token[0] if kind is None or token[0] in ("{", "}") else " ")
    raise InvalidInput(f"line {line}: the LaTeX table does not end, or one of its braces is not closed")


def _spread(rows: list[Record]) -> Iterator[Record]:
    r"""Cells in their own columns: \multicolumn leaves empty ones after it, and \multirow fills those below it."""
    hanging: dict[int, tuple[str, int]] = {}
    for line, written, _ in rows:
        cells: list[str] = []
        for cell in (" ".join(cell.split()) for cell in written):
            empty = 0
            while span := _SPAN.fullmatch(cell):
                cell, count = span[4][1:-1].strip(), int(span[2] or span[3])
                if span[1] == "column":
                    empty = count - 1
                else:
                    hanging[len(cells)] = cell, count
            above, left = hanging.get(len(cells), ("", 0))
            if left > 0:
                hanging[len(cells)], cell = (above, left - 1), cell or above
            cells += [re.sub(r"^(?:\$|\\[,;: ]|~|\{\}|\s)*$", "", cell), *[""] * empty]
        if any(cells):
            yield Record(line, cells)


def tables(text: str) -> tuple[str, list[tuple[str, list[Record]]]]:
    """The text without its comments and tables, on the same lines; and each table's name and rows."""
    text = without_markup(_COMMENT.sub(lambda match: "" if match[0][0] == "%" else match[0], text))
    rest, found, at, line = [], [], 0, 1
    while begin := _TABLE.search(text, at):
        line += text.count("\n", at, begin.end())
        end, rows = _rows(text, begin.end(), line)
        body = text[begin.end() : end]
        rest += [text[at : begin.start()], "\n" * begin[0].count("\n")]
        if has_equation(body):
            rest.append(body)
        else:
            rest.append("\n" * body.count("\n"))
            found.append((f"the table at line {line}", list(_spread(rows))))
        at, line = end, line + body.count("\n")
    return "".join([*rest, text[at:]]), found
