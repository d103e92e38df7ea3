"""From a file of any kind to its entries. Nothing that looks like data is passed over in silence."""

from collections.abc import Iterator

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.bounds import FILES, Bounds, require
from macdonald_catalog.checking.entries import Entry, Notes, not_text
from macdonald_catalog.checking.readers import delimited, latex
from macdonald_catalog.checking.readers.equations import Equations, may_have_equation
from macdonald_catalog.checking.readers.files import ZIP, decoded
from macdonald_catalog.checking.readers.layouts import entries_of, entries_of_each


def _table_separator(text: str) -> str | None:
    return delimited.separator_of_others(text) if text.strip() else None


def _text_entries(text: str, bounds: Bounds, notes: Notes, letters: tuple[str, ...]) -> Iterator[Entry]:
    require(text.count("\n"), bounds.rows, "lines")
    require(sum(map(text.count, ",;\t|&")) + latex.spanned(text), bounds.cells, "cells")
    if separator := delimited.separator_of_columns(text):
        yield from entries_of(delimited.records(text, separator), notes)
        return
    outside, tables = latex.tables(text) if latex.is_latex(text) else (text, [])
    equations = Equations.of(outside if tables else text, letters) if tables or may_have_equation(text) else None
    if equations and equations.certain:
        outside = equations.rest()
    elif not tables and latex.is_bare_rows(outside) and not (equations and equations.are_related):
        yield from entries_of_each(latex.tables(f"\\begin{{matrix}}{outside}\n\\end{{matrix}}")[1], notes)
        return
    if not tables and (separator := _table_separator(outside)):
        yield from equations.entries(notes, beside_table=True) if equations else ()
        yield from entries_of(delimited.records(outside, separator), notes)
        return
    equations = equations or Equations.of(text, letters)
    if not tables and not equations.may_claim:
        raise delimited.no_table(outside)
    yield from (whole := equations.entries(notes))
    yield from entries_of_each(tables, notes, required=not whole)
    if not (tables or whole):
        raise equations.none_found()


def read_entries(
    data: bytes | str, bounds: Bounds = FILES, notes: Notes | None = None, letters: tuple[str, ...] = ()
) -> list[Entry]:
    notes = notes or Notes()
    if isinstance(data, bytes) and data.startswith(ZIP):
        from macdonald_catalog.checking.readers.workbooks import sheets

        found = entries_of_each(sheets(data, bounds), notes)
    else:
        found = _text_entries(decoded(data), bounds, notes, letters)
    entries = []
    for entry in found:
        if "\ufffd" in entry.shape + entry.mu + entry.family + entry.basis + entry.at or "\ufffd" in entry.expression:
            raise not_text(entry.line)
        entries.append(entry)
        require(len(entries), bounds.rows, "coefficients")
    if not entries:
        raise InvalidInput("the table has a header but no rows with a value")
    return entries
