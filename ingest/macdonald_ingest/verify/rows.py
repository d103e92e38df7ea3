"""One shape's rows of the public views, counted and hashed as they are read."""

import hashlib
import sqlite3
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from macdonald.errors import CheckFailed
from macdonald.partitions import Partition

# The columns that make up the digest. They stay as they are when a view gains a column.
COLUMNS = {
    "coefficients": ("family", "basis", "mu", "expression", "terms"),
    "tableaux": ("filling", "content", "letters", "maj", "coquinv", "weight"),
    "multiline_queues": ("filling", "sites", "state", "particles", "maj", "weight"),
    "pairings": ("filling", "row", "position", "source", "target", "label", "skipped", "free", "wraps"),
    "formula_terms": ("formula", "mu", "family", "paper_label", "terms"),
    "asep_polynomials": ("sites", "state", "exponents", "expression"),
    "asep_checks": ("sites", "holds"),
    "stationary_laws": ("sites", "state", "probability"),
}
_SELECT = {view: f"SELECT {', '.join(columns)} FROM {view} WHERE " for view, columns in COLUMNS.items()}
Row = tuple[Any, ...]


def short(value: object) -> str:
    text = " ".join(str(value).split())
    return text if len(text) <= 80 else text[:80] + "…"


def require_row(name: str, view: str, stored: Row, expected: Sequence[object]) -> None:
    """Raise ``CheckFailed`` for the first column that differs."""
    if stored != expected:
        for column, found, wanted in zip(COLUMNS[view], stored, expected, strict=True):
            if found != wanted:
                raise CheckFailed(f"{name}: {column} is {short(found)}, but should be {short(wanted)}")


def require_same(name: str, stored: Mapping[Any, object], expected: Mapping[Any, object]) -> None:
    """``name`` has a place for each part of a key."""
    for key in (*expected, *stored):
        found, wanted = stored.get(key, "missing"), expected.get(key, "absent")
        if found != wanted:
            raise CheckFailed(f"{name.format(*key)} is {short(found)}, but should be {short(wanted)}")


class Rows:
    """The digest is a sum of SHA-256 hashes, one for each row, so the order of reading does not matter."""

    def __init__(self, connection: sqlite3.Connection, shape: Partition) -> None:
        self.connection, self.shape, self.label = connection, shape, str(shape)
        self.hash_sum, self.counts = 0, Counter[str]()

    def read(self, view: str, filling: str | None = None) -> Iterator[Row]:
        """The shape's rows, or those of one filling. Each must be read once."""
        condition, value = ("shape = ?", self.label) if filling is None else ("filling = ?", filling)
        for row in self.connection.execute(_SELECT[view] + condition, (value,)):
            line = "\t".join((view, self.label, *map(str, row)))
            self.hash_sum += int.from_bytes(hashlib.sha256(line.encode()).digest())
            self.counts[view] += 1
            yield row
