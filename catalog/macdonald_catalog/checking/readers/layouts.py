"""Telling a file's headers, rows, titles and comments apart."""

import re
from collections.abc import Iterable, Iterator

from macdonald_catalog.checking.entries import Entry, Notes, Record, place
from macdonald_catalog.checking.readers.columns import Columns, no_header
from macdonald_catalog.checking.readers.matrices import Matrix
from macdonald_catalog.checking.shapes import is_label

Table = Columns | Matrix
_SPREADSHEET_ERROR = re.compile(r"#(\S+[!?]|N/?[ABDV])")  # #NAME?, #DIV/0!, #N/A and their translations
_TITLE = re.compile(r"(?<![\\\w])(?!alpha|theta)[^\W\d_]{3}|\b[nkd]\W* ?= ?[0-9]|\| ?= ?[0-9]")


def _header(record: Record, following: Record | None, above: Table | None = None) -> Table | None:
    """Below another table a matrix has to be unmistakable, or a row with a mistyped shape could pass for its top."""
    if columns := Columns.headed(record):
        return columns
    if following is None or _is_comment(record) or not (matrix := Matrix.headed(record, following)):
        return None
    if above is None:
        return matrix
    if isinstance(above, Columns) and "family" in above.names and record.cell(above.names.index("family")):
        return None
    return matrix if matrix.is_of_one_size() and matrix.holds(following) else None


def _has_digit(cell: str) -> bool:
    return bool(re.search("[0-9]", cell))


def _with_following(records: Iterable[Record]) -> Iterator[tuple[Record, Record | None]]:
    """Each record with the next one that is no comment and no second line of headings."""
    waiting: list[Record] = []
    for record in records:
        if not _is_comment(record) and (is_label(record.cells[0]) or any(map(_has_digit, record.cells))):
            yield from ((earlier, record) for earlier in waiting)
            waiting = []
        waiting.append(record)
    yield from ((earlier, None) for earlier in waiting)


def first_header(records: list[Record]) -> Table | None:
    found = (_header(*pair) or Columns.evident(pair[0]) for pair in _with_following(records))
    return next(filter(None, found), None)


def _is_comment(record: Record) -> bool:
    first = record.cells[0]
    return first.startswith("#") and not _SPREADSHEET_ERROR.fullmatch(first)


def _is_title(record: Record) -> bool:
    """Words, with no shape in a cell of its own; or a heading over the columns, such as a lone μ."""
    filled = [cell for cell in record.cells if cell]
    if not any(map(_has_digit, filled)):
        return len(filled) < 3 or record.spaced or any(" " in cell for cell in filled)
    sentence = not is_label(filled[0]) if record.spaced else not any(map(is_label, filled))
    return sentence and bool(_TITLE.search(" ".join(filled) if record.spaced else filled[0])) and not _has_terms(filled)


def _has_shapes(record: Record) -> bool:
    """Whether a row may belong to a table whose header was not found, or that has another separator."""
    pieces = re.split("[,;|\t]", ",".join(record.cells)[:1_000])
    return not record.spaced and sum(is_label(piece.strip()) for piece in pieces) > 1


def _has_terms(cells: list[str]) -> bool:
    return any(re.search(r"[0-9qt)] ?[*^]|[;\t].*[;\t]", cell) for cell in cells)


def entries_of(records: Iterable[Record], notes: Notes) -> Iterator[Entry]:
    """Every table in a run of rows. Titles may stand above each, and text that follows one is noted."""
    table: Table | None = None
    titles: list[Record] = []
    last: list[Entry] = []
    further: list[str] = []
    for record, following in _with_following(records):
        # In a column that is not read, # may start an ordinary cell.
        comment = _is_comment(record) and not (
            isinstance(table, Columns) and not table.names[0] and table.holds(record)
        )
        if comment or not (table and table.holds(record)):
            if found := _header(record, following, table):
                table, titles = found, []
            if found or comment:
                continue
            if table is None and not (table := Columns.evident(record)):
                if _has_shapes(record):
                    notes.add("rows above the first header were skipped: {}", place(record.line))
                continue
            if isinstance(table, Columns) and last and (more := table.continuation(record)):
                further.append(more)
                continue
            if _is_title(record):
                titles.append(record)
                continue
        yield from _continued(last, further)
        further = []
        _note_text(titles, notes)
        last = table.entries(record) if isinstance(table, Columns) else list(table.entries(record, notes))
    yield from _continued(last, further)
    _note_text(titles, notes)


def _continued(entries: list[Entry], further: list[str]) -> list[Entry]:
    return [entries[0]._replace(expression=" ".join([entries[0].expression, *further]))] if further else entries


def _note_text(titles: list[Record], notes: Notes) -> None:
    for title in titles:
        notes.add("text among the rows was skipped: {}", place(title.line))
    titles.clear()


def entries_of_each(parts: list[tuple[str, list[Record]]], notes: Notes, *, required: bool = True) -> Iterator[Entry]:
    """The tables in named parts of a file, such as its sheets."""
    headed = [bool(first_header(records)) for _, records in parts]
    if parts and required and not any(headed):
        raise no_header(record for _, records in parts for record in records[:100])
    for (name, records), has_header in zip(parts, headed, strict=True):
        if has_header:
            yield from entries_of(records, notes)
        elif records:
            notes.add("no header was found in {}, so it was skipped", name)
