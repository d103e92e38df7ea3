"""One shape's rows of the public views, counted and hashed as they are read."""

import hashlib
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from macdonald.errors import CheckFailed
from macdonald.partitions import Partition

# The columns that make up the digest. They stay as they are when a view gains a column.
COLUMNS = {
    "coefficients": ("family", "basis", "mu", "expression", "terms"),
    "formula_terms": ("formula", "mu", "family", "paper_label", "terms"),
    "asep_polynomials": ("sites", "state", "exponents", "expression"),
    "asep_checks": ("sites", "holds"),
    "stationary_laws": ("sites", "state", "probability"),
}
_SELECT = {view: f"SELECT {', '.join(columns)} FROM {view} WHERE shape = ?" for view, columns in COLUMNS.items()}
Row = tuple[Any, ...]


def short(value: object) -> str:
    text = " ".join(str(value).split())
    return text if len(text) <= 80 else text[:80] + "…"


def require_same(name: str, stored: Mapping[Any, object], expected: Mapping[Any, object]) -> None:
    """``name`` has a place for each part of a key."""
    if stored == expected:
        return
    for key in (*expected, *stored):
        found, wanted = stored.get(key, "missing"), expected.get(key, "absent")
        if found != wanted:
            raise CheckFailed(f"{name.format(*key)} is {short(found)}, but should be {short(wanted)}")


class Rows:
    """The digest is a sum of SHA-256 hashes, one for each row, so the order of reading does not matter."""

    def __init__(self, connection: sqlite3.Connection, shape: Partition) -> None:
        self.connection, self.shape, self.label = connection, shape, str(shape)
        self.hash_sum, self.counts = 0, Counter[str]()

    def record(self, view: str, values: Iterable[object]) -> None:
        line = "\t".join((view, self.label, *map(str, values)))
        self.hash_sum += int.from_bytes(hashlib.sha256(line.encode()).digest())
        self.counts[view] += 1

    def read(self, view: str) -> Iterator[Row]:
        """The shape's rows, which must be read once."""
        for row in self.connection.execute(_SELECT[view], (self.label,)):
            self.record(view, row)
            yield row
