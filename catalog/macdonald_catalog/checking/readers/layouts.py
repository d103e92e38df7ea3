"""Telling a file's headers, rows, titles and comments apart. A row that may hold a claim is read or refused."""

import re
from collections.abc import Iterable, Iterator

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.entries import Entry, Notes, Record, place
from macdonald_catalog.checking.readers import prose
from macdonald_catalog.checking.readers.columns import Columns, no_header
from macdonald_catalog.checking.readers.matrices import Matrix, band_name
from macdonald_catalog.checking.readers.wrapping import repeats_minus
from macdonald_catalog.checking.shapes import is_label

Table = Columns | Matrix
# #NAME?, #DIV/0!, #N/A and their translations
_SPREADSHEET_ERROR = re.compile(r"#(\S+[!?]|N/?[ABDV]|GETTING_DATA)")
_TOTAL = re.compile(r"(?:column )?(?:total|sum)s?:?|\$?(?:[Σ∑]|\\sum|\\Sigma)\$?", re.IGNORECASE)
_DIGIT = re.compile("[0-9]")
_AS_COMMENT = "put # before it if it is a remark"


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
    if isinstance(above, Columns) and prose.is_value(corner := record.cell(matrix.side)) and not is_label(corner):
        return None
    return matrix if matrix.is_of_one_size() and matrix.holds(following) else None


def _may_be_row(record: Record) -> bool:
    if _is_comment(record):
        return False
    return is_label(record.cells[0]) or (any(map(_DIGIT.search, record.cells)) and not band_name(record))


def _with_following(records: Iterable[Record]) -> Iterator[tuple[Record, Record | None]]:
    """Each record with the next one that is no comment and no second line of headings."""
    waiting: list[Record] = []
    for record in records:
        if waiting and _may_be_row(record):
            yield from ((earlier, record) for earlier in waiting)
            waiting = []
        waiting.append(record)
    yield from ((earlier, None) for earlier in waiting)


def first_header(records: list[Record]) -> Table | None:
    found = (_header(*pair) or Columns.evident(pair[0]) for pair in _with_following(records))
    return next(filter(None, found), None)


def _is_comment(record: Record) -> bool:
    """A spreadsheet's error is none, nor is the ### that it shows for a number in a narrow column."""
    first = record.cells[0]
    if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
        return False
    return record.spaced or len(first) < 3 or bool(first.strip("#")) or not any(record.cells[1:])


def _is_text(record: Record, table: Table) -> bool:
    """Whether a row below a header is a title, a sentence or a line of totals."""
    filled = list(dict.fromkeys(filter(None, record.cells)))
    if isinstance(table, Matrix) and _TOTAL.fullmatch(filled[0]) and not is_label(record.cell(table.side)):
        return True
    if prose.may_claim(prose.pieces(record), beside_rows=True):
        return False
    return len(filled) < 3 or record.spaced or any(" " in cell for cell in filled)


def _starts_unread(table: Table | None) -> bool:
    """Whether the first column is not read, so that # may start an ordinary cell in it."""
    return not table.names[0] if isinstance(table, Columns) else bool(table and table.side)


class _Reader:
    """``last`` are the entries of the last row, whose value may go on. ``held`` rows may head the next table."""

    def __init__(self, notes: Notes) -> None:
        self.notes = notes
        self.table: Table | None = None
        self.last: list[Entry] = []
        self.further: list[str] = []
        self.held: list[Record] = []
        self.has_rows = False

    def start(self, table: Table) -> None:
        """The rows that were held are a table's titles, or its further headings."""
        for record in self.held:
            if isinstance(table, Matrix) and band_name(record) and (banded := table.with_headings(record)):
                table = banded
            elif prose.may_claim(prose.pieces(record)):
                raise prose.not_understood(record, f"is above the header of its table; move it, or {_AS_COMMENT}")
            elif isinstance(table, Matrix) and _divides(record, table):
                raise prose.not_understood(record, "does not say what it gives; start it with basis or family")
            elif prose.may_claim(prose.pieces(record), beside_rows=True):
                self.notes.add("rows above the first header were skipped: {}", place(record.line))
        self.table, self.held = table.settled() if isinstance(table, Matrix) else table, []
        self.has_rows = False

    def is_absorbed(self, record: Record, table: Table) -> bool:
        """Whether a row without a shape is the rest of a value, more headings, or text."""
        if isinstance(table, Matrix) and not self.has_rows and (headed := table.with_headings(record)):
            self.table = headed.settled()
            return True
        if isinstance(table, Columns) and self.has_rows:
            above = self.further[-1] if self.further else self.last[0].expression
            if more := table.continuation(record, above, self.notes):
                if repeats_minus(above, more):
                    raise InvalidInput(f"{place(record.line)} repeats the minus that ends the row above; write it once")
                self.further.append(more)
                return True
        if band_name(record) or _is_text(record, table):
            self.held.append(record)
            return True
        return False

    def finished(self) -> list[Entry]:
        """The entries of the last row, now that nothing more belongs to it."""
        entries = self.last
        if self.further:
            entries = [entries[0]._replace(expression=" ".join([entries[0].expression, *self.further]))]
        for entry in entries:
            if entry.parameters or not "".join(entry[1:6]).isascii():
                prose.require_readable(entry.line, [*entry[1:6], *(text for _, text in entry.parameters)])
        self.last, self.further = [], []
        return entries

    def skip_held(self) -> None:
        for record in self.held:
            if not (_is_text(record, self.table) if self.table else not prose.may_claim(prose.pieces(record))):
                raise prose.not_understood(record, f"is not a row of a table; {_AS_COMMENT}")
            self.notes.add("text among the rows was skipped: {}", place(record.line))
        self.held = []

    def table_of(self, record: Record, following: Record | None) -> Table | None:
        """The table of which this is a row. Any other line is dealt with here."""
        table = self.table
        holds, comment = table is not None and table.holds(record), _is_comment(record)
        if table is not None and holds and (not comment or _starts_unread(table)):
            return table
        if found := _header(record, following, table):
            self.start(found)
        elif comment:
            if prose.may_claim([record.cells[0].lstrip("#"), *record.cells[1:]]):
                self.notes.add("comments were skipped: {}", place(record.line))
        elif table is not None:
            return None if self.is_absorbed(record, table) else table
        elif found := Columns.evident(record):
            self.start(found)
            return found
        else:
            self.held.append(record)
        return None


def _divides(record: Record, matrix: Matrix) -> bool:
    """Whether a title tells apart columns that have the same shape, as the names of two bases would."""
    labels = [cell for cell in matrix.top[matrix.side + 1 :] if cell]
    return not record.spaced and len({*record.cells[matrix.side + 1 :], ""}) > 2 and len({*labels}) < len(labels)


def entries_of(records: Iterable[Record], notes: Notes) -> Iterator[Entry]:
    """Every table in a run of rows. Titles may stand above each, and text that follows one is noted."""
    reader = _Reader(notes)
    for record, following in _with_following(records):
        if (table := reader.table_of(record, following)) is not None:
            yield from reader.finished()
            if reader.held:
                reader.skip_held()
            reader.last = list(table.entries(record, notes))
            reader.has_rows = True
    yield from reader.finished()
    reader.skip_held()


def entries_of_each(parts: list[tuple[str, list[Record]]], notes: Notes, *, required: bool = True) -> Iterator[Entry]:
    """The tables in named parts of a file, such as its sheets."""
    headed = [bool(first_header(records)) for _, records in parts]
    if parts and required and not any(headed):
        raise no_header(record for _, records in parts for record in records[:100])
    for (name, records), has_header in zip(parts, headed, strict=True):
        if has_header:
            yield from entries_of(records, notes)
        elif records:
            for record in records:
                if not _is_comment(record) and prose.may_claim(prose.pieces(record)):
                    raise prose.not_understood(record, f"no header was found in {name}; add one, or take it out")
            notes.add("no header was found in {}, so it was skipped", name)
