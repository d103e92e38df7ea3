"""Statistics, weights and text of many coquinv-sorted tableaux."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk.words import Integers, Words, distinct_rows
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Cell, Composition, Partition
from macdonald.ring import ZERO, Polynomial
from macdonald.weights import Weight, numerator_over

Value = TypeVar("Value")


class Column(NamedTuple, Generic[Value]):
    """A value for each tableau, with each distinct value held once: tableau k has ``values[which[k]]``."""

    values: list[Value]
    which: NDArray[np.intp]


def entries(shape: Partition, words: Words) -> dict[Cell, Words]:
    return dict(zip(shape.cells, np.ascontiguousarray(words.T), strict=True))


def maj(shape: Partition, words: Words) -> Integers:
    entry = entries(shape, words)
    descents = ((entry[u] > entry[u.south]) * (shape.leg(u) + 1) for u in shape.upper_cells)
    return sum(descents, np.zeros(len(words), np.int64))


def coquinv(shape: Partition, words: Words) -> Integers:
    entry, count = entries(shape, words), np.zeros(len(words), np.int64)
    for row, length in enumerate(shape.conjugate, 1):
        for i, j in combinations(range(1, length + 1), 2):
            a, b, c = entry.get(Cell(row + 1, i), 0), entry[Cell(row, i)], entry[Cell(row, j)]
            count += ~(((a <= b) & (b < c)) | ((c < a) & (a <= b)) | ((b < c) & (c < a)))
    return count


@lru_cache(maxsize=1 << 15)
def _weight(shape: Partition, q: int, t: int, changes: int) -> Weight:
    return Weight.of_cells(q, t, [hook for k, hook in enumerate(rarm_hooks(shape)) if changes >> k & 1])


def weights(shape: Partition, words: Words) -> Column[Weight]:
    """The weights of ``eq:main``."""
    entry, changes = entries(shape, words), np.zeros(len(words), np.int64)
    for k, u in enumerate(shape.upper_cells):
        changes |= (entry[u] != entry[u.south]).astype(np.int64) << k
    keys = np.column_stack([maj(shape, words), coquinv(shape, words), changes])
    first, which = distinct_rows(keys, 1 << 16)
    return Column([_weight(shape, *key) for key in keys[first].tolist()], which)


def compositions(rows: NDArray[Any], letters: NDArray[Any], base: int) -> Column[Composition]:
    """Each row cut to its number of letters."""
    first, which = distinct_rows(np.column_stack([rows, letters]), base)
    cut = zip(rows[first].tolist(), letters[first].tolist(), strict=True)
    return Column([Composition(row[:length]) for row, length in cut], which)


def content_counts(words: Words) -> Words:
    counts = np.zeros(words.shape, np.int8)
    for entry in words.T:
        counts[np.arange(len(words)), entry - 1] += 1
    return counts


def contents(words: Words) -> Column[Composition]:
    return compositions(content_counts(words), words.max(axis=1), words.shape[1] + 1)


def states(shape: Partition, words: Words) -> Column[Composition]:
    """λ_c at site σ(1, c)."""
    state = np.zeros(words.shape, np.int8)
    state[np.arange(len(words))[:, None], words[:, -len(shape) :] - 1] = shape
    return compositions(state, words.max(axis=1), shape.size + 1)


def texts(shape: Partition, words: Words) -> str:
    """The names of the fillings, each followed by a line break."""
    table = np.zeros((*words.shape, 3), np.uint8)
    table[:, :, 0] = np.where(words > 9, words // 10 + ord("0"), 0)
    table[:, :, 1] = words % 10 + ord("0")
    table[:, :, 2] = [ord("," if shape.arm(u) else "/" if u.row > 1 else "\n") for u in shape.cells]
    return table.tobytes().translate(None, b"\0").decode()


@lru_cache(maxsize=1 << 15)
def _numerator(shape: Partition, weight: Weight) -> Polynomial:
    return numerator_over(weight, tuple(rarm_hooks(shape)))


def weight_sums(shape: Partition, weights: Column[Weight], groups: NDArray[np.intp]) -> Sequence[Polynomial]:
    """The total weight of each group, times the product of ``rarm_hooks``. ``groups`` numbers each tableau's group."""
    numerators = [_numerator(shape, weight) for weight in weights.values]
    keys, counts = np.unique(groups * len(numerators) + weights.which, return_counts=True)
    sums = [ZERO] * (int(groups.max()) + 1)
    for key, count in zip(keys.tolist(), counts.tolist(), strict=True):
        group, which = divmod(key, len(numerators))
        sums[group] = sums[group] + (numerators[which] if count == 1 else numerators[which] * count)
    return sums
