"""Fillings of a diagram."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import pairwise

from macdonald.display import Drawn
from macdonald.errors import InvalidInput, quoted
from macdonald.labels import read_numbers
from macdonald.limits import LABEL_SIZE
from macdonald.partitions import Cell, Composition, Partition, whole_numbers

__all__ = ["Cell", "Filling"]


@lru_cache(maxsize=1024)
def _shape_of(row_lengths: tuple[int, ...]) -> Partition:
    return Partition(row_lengths).conjugate


def _rows_as_text(rows: object) -> str:
    if hasattr(rows, "tolist"):  # a matrix may iterate over its entries instead of its rows
        rows = rows.tolist()
    if not isinstance(rows, Iterable) or isinstance(rows, Set | Mapping | bytes):
        raise InvalidInput(f"a filling is text or a list of rows, not the {type(rows).__name__} {rows!r:.60}")
    numbers = [whole_numbers(row, "a filling is a list of rows, and the entries of a row") for row in rows]
    return "/".join(",".join(str(Decimal(entry)) for entry in row) or "[]" for row in numbers)


@dataclass(frozen=True, order=True)
class Filling(Drawn):
    """Positive integers in the cells of a diagram. ``rows`` runs from the bottom; the text runs from the top.

    >>> filling = Filling.parse("1,3/1,2")
    >>> filling.rows, filling.shape, filling.content, filling.slug
    (((1, 2), (1, 3)), Partition('2,2'), Composition('2,1,1'), '1-3_1-2')
    """

    rows: tuple[tuple[int, ...], ...]

    @classmethod
    def parse(cls, text: FillingLike) -> Filling:
        """Read ``1,3/1,2``, ``1-3_1-2`` or ``[[1, 3], [1, 2]]``: in each, the rows run from the top."""
        if isinstance(text, Filling):
            return text
        if not isinstance(text, str):
            text = _rows_as_text(text)
        pieces = re.split("[/_]", text, maxsplit=LABEL_SIZE)
        rows = [tuple(read_numbers(piece, "row of a filling")) for piece in reversed(pieces)]
        if not all(rows) or min(map(min, rows)) < 1:
            raise InvalidInput(f"{quoted(text)} is not a filling: every row needs entries, and entries start at 1")
        if any(len(upper) > len(lower) for lower, upper in pairwise(rows)):
            raise InvalidInput(
                f"{quoted(text)} is not a filling: rows run from the top, and none may be longer than the one below it"
            )
        if sum(map(len, rows)) > LABEL_SIZE:
            raise InvalidInput(f"{quoted(text)} is too large: more than {LABEL_SIZE:,} cells are not supported")
        return cls(tuple(rows))

    @classmethod
    def from_word(cls, shape: Partition, word: Sequence[int]) -> Filling:
        """The filling with this reading word."""
        rows, end = [], len(word)
        for length in shape.conjugate:
            rows.append(tuple(word[end - length : end]))
            end -= length
        return cls(tuple(rows))

    def __str__(self) -> str:
        return "/".join(",".join(map(str, row)) for row in reversed(self.rows))

    def __repr__(self) -> str:
        return f"Filling.parse('{self}')"

    def __getitem__(self, cell: tuple[int, int]) -> int:
        return self.rows[cell[0] - 1][cell[1] - 1]

    @property
    def slug(self) -> str:
        """The name in a URL."""
        return str(self).replace(",", "-").replace("/", "_")

    @cached_property
    def shape(self) -> Partition:
        return _shape_of(tuple(map(len, self.rows)))

    @cached_property
    def dominoes(self) -> tuple[tuple[Cell, int, int], ...]:
        """(u, σ(u), σ(South(u))) for each cell above the bottom row."""
        rows = self.rows
        return tuple([(u, rows[u[0] - 1][u[1] - 1], rows[u[0] - 2][u[1] - 1]) for u in self.shape.upper_cells])

    @property
    def letters(self) -> int:
        """The largest entry."""
        return max(map(max, self.rows), default=0)

    @property
    def content(self) -> Composition:
        """The exponents of x^σ, up to the largest entry."""
        counts = [0] * self.letters
        for row in self.rows:
            for entry in row:
                counts[entry - 1] += 1
        return Composition(counts)

    @property
    def top(self) -> tuple[int, ...]:
        """The border: the top entry of each column."""
        return tuple(self[height, column] for column, height in enumerate(self.shape, 1))

    def column(self, column: int) -> tuple[int, ...]:
        """The entries of a column, from the bottom."""
        return tuple(row[column - 1] for row in self.rows if len(row) >= column)

    @property
    def columns(self) -> list[tuple[int, ...]]:
        return [self.column(column) for column in range(1, len(self.shape) + 1)]

    def state(self, sites: int | None = None) -> Composition:
        """The state of the exclusion process: λ_c at site σ(1, c)."""
        state = [0] * (self.letters if sites is None else sites)
        for column, height in enumerate(self.shape, 1):
            state[self[1, column] - 1] = height
        return Composition(state)

    def relabelled(self, letters: Sequence[int]) -> Filling:
        """Replace each entry k by the k-th of ``letters``."""
        return Filling(tuple(tuple(letters[entry - 1] for entry in row) for row in self.rows))

    def packed(self) -> Filling:
        """The filling with the same relative order whose entries are exactly 1..k."""
        rank = {entry: k for k, entry in enumerate(sorted({entry for row in self.rows for entry in row}), 1)}
        return Filling(tuple(tuple(rank[entry] for entry in row) for row in self.rows))

    def swapped(self, i: int, rows: Iterable[int]) -> Filling:
        """Exchange the entries of columns i and i + 1 in the given rows."""
        changed = list(self.rows)
        for row in rows:
            old = changed[row - 1]
            changed[row - 1] = (*old[: i - 1], old[i], old[i - 1], *old[i + 1 :])
        return Filling(tuple(changed))


FillingLike = str | Filling | Iterable[Iterable[int]]
