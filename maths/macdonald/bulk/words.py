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
_DENSE = 8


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

    def _next_letters(self, words: Words) -> NDArray[np.int32]:
        """As bits: those that obey the constraints, and after which a word can still end up packed."""
        place, bits = words.shape[1], np.left_shift(np.int32(1), words.T)
        used = np.bitwise_or.reduce(bits, initial=0)
        reach = np.bitwise_count(used).astype(np.int32) + (self.shape.size - place)  # the most letters at the end
        beyond = used >> reach
        allowed: NDArray[np.int32] = (2 << np.minimum(reach, self.most_letters)) - 2
        allowed &= ~(used * (beyond > 0)) * (beyond < 2)
        for test, first, second in self._constraints[place]:
            other = bits[min(first, second)]
            allowed &= ~other if test is np.not_equal else other - 1 if first == place else -2 * other
        return allowed

    def _extended(self, words: Words) -> Words:
        """The result is laid out by columns, which is how it is read."""
        shift = 4 if min(self.shape.size, self.most_letters) < 16 else 5
        allowed = self._next_letters(words).astype(f"<u{1 << shift - 3}").view(np.uint8)
        chosen = np.flatnonzero(np.unpackbits(allowed, bitorder="little").view(bool))
        longer = np.empty((words.shape[1] + 1, len(chosen)), np.int8)
        longer[:-1], longer[-1] = words.T.take(chosen >> shift, axis=1), chosen & (1 << shift) - 1
        return longer.T

    def complete(self, prefixes: Words) -> Words:
        """Every word that starts with one of the prefixes."""
        while prefixes.shape[1] < self.shape.size:
            if len(prefixes) > BATCH:
                return np.concatenate([self.complete(half) for half in np.array_split(prefixes, 2)])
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


def _ranks(keys: Integers, span: int) -> tuple[NDArray[np.intp], int]:
    """The place of each key among the distinct ones, and their number. Keys of a short span need no sorting."""
    if span > _DENSE * len(keys):
        distinct, ranks = np.unique(keys, return_inverse=True)  # return_index would need a slower, stable sort
        return ranks, len(distinct)
    seen, places = np.zeros(span, bool), np.empty(span, np.int32)
    seen[keys] = True
    distinct = np.flatnonzero(seen)
    places[distinct] = np.arange(len(distinct))
    return places.take(keys).astype(np.intp), len(distinct)


def distinct_rows(rows: NDArray[Any], base: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For rows of digits below ``base``: where each distinct row first stands, and which of them each row is."""
    keys, span, dense = np.zeros(len(rows), np.int64), 1, _DENSE * len(rows)
    for column in rows.T:
        low = int(column.min()) if len(rows) else base
        if (width := int(column.max(initial=0)) - low + 1) <= 1:
            continue
        if span <= dense < span * width or span * width >= 2**62:
            keys, span = _ranks(keys, span)
        keys *= width
        keys += column - low if low else column
        span *= width
    which, count = _ranks(keys, span)
    first = np.full(count, len(rows))
    np.minimum.at(first, which, np.arange(len(rows)))
    return first, which
