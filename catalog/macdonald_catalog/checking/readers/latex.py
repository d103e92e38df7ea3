"""Rows of cells from LaTeX's tabular, array and their kin."""

import re

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.bounds import FILES
from macdonald_catalog.checking.entries import Record
from macdonald_catalog.checking.readers.equations import has_equation
from macdonald_catalog.checking.readers.markup import GROUP, without_markup
from macdonald_catalog.checking.readers.spans import Span, spread
from macdonald_catalog.checking.readers.wrapping import stacked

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
_OPTION = r"(?:\s*\[[^\[\]]{0,40}\])?"
_SPAN = re.compile(
    rf"\\multi(column|row){_OPTION}\s*(?:\{{ ?([-+]?[0-9]{{1,3}})(?:\.[0-9]*)? ?\}}|([0-9])){_OPTION}"
    rf"\s*(?:{GROUP}|[*=lcr]){_OPTION}\s*({GROUP})"
)
_BLANK = re.compile(r"(?>\$|\\[,;: ]|~|\{\}|\s)*+")
_COMMENT = re.compile(r"\\[\\%]|%.*")
_REST_OF_ROW = re.compile(r"%[ $]*(?:[&,;|\t]|\\\\)")


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\(?:begin|k?bordermatrix)|^[ \t]*%", text, re.MULTILINE) or ("\\" in text and "=" in text))


def spanned(text: str) -> int:
    r"""The cells that \multicolumn makes without a separator for each."""
    return sum(int(match[1]) for match in re.finditer(r"\\multicolumn\s*\{ ?([0-9]{1,3})", text))


def is_bare_rows(text: str) -> bool:
    """Whether these are the rows of a table that were copied without its first and last lines."""
    return "\\\\" in text and text.count("&") > 1


def _without_comments(text: str) -> str:
    """A % on a number, with more of its row behind it, may be a percentage that would hide the rest."""
    has_rows = "\\\\" in text or "\\begin" in text

    def removed(match: re.Match[str]) -> str:
        if match[0][0] != "%":
            return match[0]
        before = text[max(match.start() - 2, 0) : match.start()]
        hides = not has_rows or "&" in match[0] or "\\\\" in match[0]
        if (before[-1:].isdigit() and hides) or (before.rstrip(" ")[-1:].isdigit() and _REST_OF_ROW.match(match[0])):
            line = text.count("\n", 0, match.start()) + 1
            raise InvalidInput(
                f"line {line}: the % after a number may be a percentage or may start a comment; remove it"
            )
        return ""

    return _COMMENT.sub(removed, text)


def _rows(text: str, start: int, line: int) -> tuple[int, list[Record]]:
    """The end of the table whose body starts here, and its rows. A table inside a cell only wraps that cell."""
    rows, cells, lines, pieces = [], [], [], []
    depth, at, row_start = 0, start, start
    for token in _TOKEN.finditer(text, start):
        pieces.append(text[at : token.start()])
        at, kind = token.end(), token.lastgroup
        depth += (kind == "open") - (kind == "close")
        if depth >= 0 and kind not in ("cell", "row"):
            pieces.append(token[0] if kind is None or token[0] in ("{", "}") else " ")
            continue
        lines.append("".join(pieces))
        pieces = []
        if depth <= 0:
            cells.append(stacked(lines))
            lines = []
            if kind != "cell":
                source = text[row_start:at]
                rows.append(Record(line + source[: len(source) - len(source.lstrip())].count("\n"), cells))
                line, row_start, cells = line + source.count("\n"), at, []
            if depth < 0:
                return at, rows
    raise InvalidInput(f"line {line}: the LaTeX table does not end, or one of its braces is not closed")


def _raised(rows: list[Record], column: int, height: int) -> int:
    r"""Move the text of a \multirow that reaches upwards from the last row to its first row, and give that row."""
    first = last = len(rows) - 1
    while first > max(last + 1 - height, 0) and not rows[first - 1].cell(column):
        first -= 1
    text, rows[last].cells[column] = rows[last].cells[column], ""
    rows[first].cells.extend([""] * (column + 1 - len(rows[first].cells)))
    rows[first].cells[column] = text
    return first


def _spread(written: list[Record]) -> list[Record]:
    r"""Cells in their own columns, with the text of \multicolumn and \multirow in each that they cover."""
    rows: list[Record] = []
    spans = []
    for record in written:
        cells: list[str] = []
        rows.append(record._replace(cells=cells))
        for cell in (" ".join(cell.split()) for cell in record.cells):
            size = {"column": 1, "row": 1}
            while span := _SPAN.fullmatch(cell):
                cell, size[span[1]] = span[4][1:-1].strip(), int(span[2] or span[3]) or 1
            columns, first, height = range(len(cells), len(cells) + abs(size["column"])), len(rows) - 1, size["row"]
            cells += ["" if _BLANK.fullmatch(cell) else cell, *[""] * (len(columns) - 1)]
            if height < 0:
                spans.append(Span(range(_raised(rows, columns.start, -height), len(rows)), columns))
            elif height > 1 or len(columns) > 1:
                spans.append(Span(range(first, first + height), columns))
    spread(rows, spans, FILES.cells)
    return [row for row in rows if any(row.cells)]


def tables(text: str) -> tuple[str, list[tuple[str, list[Record]]]]:
    """The text without its comments and tables, on the same lines; and each table's name and rows."""
    text = without_markup(_without_comments(text))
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
            found.append((f"the table at line {line}", _spread(rows)))
        at, line = end, line + body.count("\n")
    return "".join([*rest, text[at:]]), found
