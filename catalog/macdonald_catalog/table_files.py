"""The rows of a table that names its own families, as text."""

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.entries import Entry, place
from macdonald_catalog.checking.readers import read_entries


def parse_table(data: bytes) -> list[Entry]:
    rows = read_entries(data)
    if unnamed := [row for row in rows if not row.family.strip()]:
        raise InvalidInput(f"{place(unnamed[0].line)} has no family")
    return rows
