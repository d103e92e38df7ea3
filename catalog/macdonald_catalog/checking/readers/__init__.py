"""From a file of any kind to its entries. Nothing that looks like data is passed over in silence."""

from collections.abc import Iterator

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.bounds import FILES, Bounds, require
from macdonald_catalog.checking.entries import Entry, Notes, place
from macdonald_catalog.checking.readers import delimited, latex
from macdonald_catalog.checking.readers.equations import equations
from macdonald_catalog.checking.readers.files import ZIP, decoded
from macdonald_catalog.checking.readers.layouts import entries_of, entries_of_each


def _text_entries(text: str, bounds: Bounds, notes: Notes) -> Iterator[Entry]:
    require(text.count("\n"), bounds.rows, "lines")
    require(sum(map(text.count, ",;\t|&")) + latex.spanned(text), bounds.cells, "cells")
    if not (separator := delimited.separator_of_columns(text)):
        text, tables = latex.tables(text) if latex.is_latex(text) else (text, [])
        text, whole = equations(text)
        if not (tables or whole) and latex.is_bare_rows(text):
            text, tables = latex.tables(f"\\begin{{matrix}}{text}\n\\end{{matrix}}")
        separator = None if tables else delimited.separator_of_others(text)
        if not (tables or whole or separator):
            raise delimited.no_table(text)
        yield from whole
        yield from entries_of_each(tables, notes, required=not whole)
    if separator:
        yield from entries_of(delimited.records(text, separator), notes)


def read_entries(data: bytes | str, bounds: Bounds = FILES, notes: Notes | None = None) -> list[Entry]:
    notes = notes or Notes()
    if isinstance(data, bytes) and data.startswith(ZIP):
        from macdonald_catalog.checking.readers.workbooks import sheets

        found = entries_of_each(sheets(data, bounds), notes)
    else:
        found = _text_entries(decoded(data), bounds, notes)
    entries = []
    for entry in found:
        if "\ufffd" in entry.shape + entry.mu + entry.family + entry.basis + entry.at or "\ufffd" in entry.expression:
            raise InvalidInput(f"{place(entry.line)} is not UTF-8 or UTF-16 text; save the file as CSV UTF-8")
        entries.append(entry)
        require(len(entries), bounds.rows, "coefficients")
    if not entries:
        raise InvalidInput("the table has a header but no rows with a value")
    return entries
