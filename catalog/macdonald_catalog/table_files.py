"""Reading a user's table of coefficients, however a spreadsheet saved it."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.expressions import MAX_LENGTH

REQUIRED = ("family", "shape", "mu", "expression")
_COLUMNS = {name: name for name in (*REQUIRED, "basis", "at")} | {"λ": "shape", "lambda": "shape", "μ": "mu"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HEADER_LINES = 100
_SPREADSHEET_ERROR = re.compile(r"#(\S+[!?]|N/?[ABDV])")  # #NAME?, #DIV/0!, #N/A and their translations
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))


class TableRow(NamedTuple):
    line: int
    family: str
    shape: str
    mu: str
    expression: str
    basis: str = ""
    at: str = ""


def _decode(data: bytes) -> str:
    """Bytes that are not UTF-8 become U+FFFD, which is refused only in a cell that matters."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InvalidInput("this is a spreadsheet's own format or an archive; save the sheet as CSV")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:400].count(0) * 4 > len(data[:400]):
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    return data.decode(encoding, "replace").translate(_INVISIBLE).rstrip("\0")


def _records(lines: list[str], delimiter: str, offset: int = 0) -> Iterator[tuple[int, list[str]]]:
    """Each record's first line, and its trimmed cells."""
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), offset + 1
    try:
        for cells in reader:
            yield line, [re.sub(r'^="(.*)"$', r"\1", cell.strip()).removeprefix("'") for cell in cells]
            line = offset + reader.line_num + 1
    except csv.Error as error:
        raise InvalidInput(f"line {line} cannot be read as CSV: {error}") from None


def _names(cells: list[str]) -> list[str | None]:
    return [_COLUMNS.get(cell.casefold().lstrip("# ")) for cell in cells]


def _is_comment(cell: str) -> bool:
    return cell.startswith("#") and not _SPREADSHEET_ERROR.fullmatch(cell)


def _find_header(lines: list[str]) -> tuple[int, str, list[str | None]]:
    """The header's line, its delimiter, and the column under each of its cells."""
    closest: list[str | None] = []
    for number, line in islice(((k, line) for k, line in enumerate(lines, 1) if line.strip()), _HEADER_LINES):
        for delimiter in ",\t;|":
            names = _names(next(_records([line[:10_000]], delimiter, number - 1))[1])
            if set(REQUIRED) <= set(names):
                if twice := [name for name in names if name and names.count(name) > 1]:
                    raise InvalidInput(f"line {number}: the column {twice[0]} appears twice")
                return number, delimiter, names
            closest = max(closest, names, key=lambda found: len(set(found) & set(REQUIRED)))
    missing = ", ".join(name for name in REQUIRED if name not in closest)
    raise InvalidInput(f"no header line has the columns {', '.join(REQUIRED)} (missing: {missing})")


def parse_table(data: bytes) -> list[TableRow]:
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_LENGTH))
    lines = io.StringIO(_decode(data), newline=None).readlines()
    header, delimiter, names = _find_header(lines)
    rows = []
    for line, cells in _records(lines[header:], delimiter, header):
        found = {name: cell for name, cell in zip(names, cells, strict=False) if name}
        if not any(cells) or (_is_comment(cells[0]) and names[0]) or _names(cells) == names:
            continue
        if any(cells[len(names) :]):
            raise InvalidInput(
                f"line {line} has {len(cells)} cells under a header of {len(names)}; "
                'quote a shape that has commas, as in "3,1"'
            )
        if empty := [name for name in REQUIRED if not found.get(name)]:
            raise InvalidInput(f"line {line} has no {empty[0]}")
        if any("\ufffd" in cell for cell in found.values()):
            raise InvalidInput(f"line {line} is not UTF-8 or UTF-16 text; save the file as CSV UTF-8")
        rows.append(TableRow(line, **found))
    if not rows:
        raise InvalidInput("the table has a header but no rows")
    return rows


def read_table(path: Path) -> list[TableRow]:
    try:
        return parse_table(path.read_bytes())
    except OSError as error:
        raise InvalidInput(f"cannot be read: {error.strerror}") from None
