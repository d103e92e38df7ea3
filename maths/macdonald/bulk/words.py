"""Reading words in lexicographic order, in batches of bounded size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from macdonald.enumeration import MAIN
from macdonald.partitions import Cell, Partition

Words = NDArray[np.int8]
Integers = NDArray[np.int64]
BATCH = 60_000
LARGEST_TABLEAUX_SIZE = 12


@cache
def _completions(cells: int, largest: int, missing: int) -> int:
    """The ways to end a packed word in ``cells`` more letters, with ``missing`` letters below ``largest`` unused."""
    if cells == 0 or missing > cells:
        return int(missing == 0)
    ways = (largest - missing) * _completions(cells - 1, largest, missing)
    ways += missing * _completions(cells - 1, largest, missing - 1) if missing else 0
    return ways + sum(_completions(cells - 1, largest + 1 + gap, missing + gap) for gap in range(cells - missing))


def places(shape: Partition, pairs: Sequence[tuple[Cell, Cell]]) -> list[tuple[int, int]]:
    return [(shape.cells.index(first), shape.cells.index(second)) for first, second in pairs]


def _largest_and_missing(words: Words) -> tuple[Integers, Integers]:
    used = np.bitwise_or.reduce(np.left_shift(np.int32(1), words), axis=1, initial=0)
    largest = words.max(axis=1, initial=0).astype(np.int64)
    return largest, largest - np.bitwise_count(used)


@dataclass(frozen=True)
class PackedWords:
    """The packed coquinv-sorted tableaux of a shape, with at most ``most_letters`` letters."""

    shape: Partition
    most_letters: int = LARGEST_TABLEAUX_SIZE

    @cached_property
    def _constraints(self) -> list[list[tuple[Any, int, int]]]:
        """The comparisons that become decidable at each place."""
        found: list[list[tuple[Any, int, int]]] = [[] for _ in self.shape.cells]
        for test, pairs in (
            (np.not_equal, MAIN.distinct(self.shape)),
            (np.less, MAIN.increasing(self.shape)),
        ):
            for first, second in places(self.shape, pairs):
                found[max(first, second)].append((test, first, second))
        return found

    def _extended(self, words: Words) -> Words:
        size, place = self.shape.size, words.shape[1]
        letters = np.arange(1, min(size, self.most_letters) + 1, dtype=np.int8)
        largest, missing = _largest_and_missing(words)
        fills_gap = np.ones((len(words), len(letters)), bool)
        for earlier in words.T:
            fills_gap &= earlier[:, None] != letters
        opened = letters - largest[:, None]
        keep = missing[:, None] + np.where(opened > 0, opened - 1, -fills_gap.astype(np.int8)) < size - place
        for test, first, second in self._constraints[place]:
            keep &= test(*(letters if k == place else words[:, k, None] for k in (first, second)))
        parents, choices = np.nonzero(keep)
        return np.column_stack([words[parents], letters[choices]])

    def complete(self, prefixes: Words) -> Words:
        """Every word that starts with one of the prefixes."""
        while prefixes.shape[1] < self.shape.size:
            prefixes = self._extended(prefixes)
        return prefixes

    def prefixes(self, batch: int = BATCH) -> Iterator[Words]:
        """Consecutive groups of prefixes that cover all the words, each group with at most ``batch`` completions."""

        def split(words: Words) -> Iterator[Words]:
            left = self.shape.size - words.shape[1]
            largest, missing = _largest_and_missing(words)
            start = load = 0
            for k, state in enumerate(zip(largest.tolist(), missing.tolist(), strict=True)):
                ways = _completions(left, *state)
                if load + ways > batch and load:
                    yield words[start:k]
                    start, load = k, 0
                if ways > batch:
                    yield from split(self._extended(words[k : k + 1]))
                    start = k + 1
                else:
                    load += ways
            if load:
                yield words[start:]

        words = np.zeros((1, 0), np.int8)
        while words.shape[1] < min(3, self.shape.size):  # short prefixes are few, and pack the batches more evenly
            words = self._extended(words)
        return split(words)


def distinct_rows(rows: NDArray[Any], base: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For rows of digits below ``base``: where each distinct row first stands, and which of them each row is."""
    keys, span = np.zeros(len(rows), np.int64), 1
    for column in rows.T:
        if span * base >= 2**63:
            keys, span = np.unique(keys, return_inverse=True)[1], len(rows)
        keys, span = keys * base + column, span * base
    distinct, which = np.unique(keys, return_inverse=True)  # return_index would need a stable sort, which is slower
    first = np.full(len(distinct), len(rows))
    np.minimum.at(first, which, np.arange(len(rows)))
    return first, which
