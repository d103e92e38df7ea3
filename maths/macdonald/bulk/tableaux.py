"""Statistics, weights and text of many coquinv-sorted tableaux."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk.words import Integers, Words, distinct_rows
from macdonald.engine.grids import Grids
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Cell, Composition, Partition
from macdonald.ring import ZERO, Polynomial, degrees, terms
from macdonald.weights import Binomials, Weight, numerator_over

Value = TypeVar("Value")


class Column(NamedTuple, Generic[Value]):
    """A value for each tableau, with each distinct value held once: tableau k has ``values[which[k]]``."""

    values: list[Value]
    which: NDArray[np.intp]


def entries(shape: Partition, words: Words) -> dict[Cell, Words]:
    return dict(zip(shape.cells, np.ascontiguousarray(words.T), strict=True))


def maj(shape: Partition, words: Words) -> Integers:
    entry = entries(shape, words)
    descents = ((entry[u] > entry[u.south]) * np.int16(shape.leg(u) + 1) for u in shape.upper_cells)
    return sum(descents, np.zeros(len(words), np.int16)).astype(np.int64)


def coquinv(shape: Partition, words: Words) -> Integers:
    entry, count = entries(shape, words), np.zeros(len(words), np.int16)
    for row, length in enumerate(shape.conjugate, 1):
        for i, j in combinations(range(1, length + 1), 2):
            a, b, c = entry.get(Cell(row + 1, i), 0), entry[Cell(row, i)], entry[Cell(row, j)]
            count += ~(((a <= b) & (b < c)) | ((c < a) & (a <= b)) | ((b < c) & (c < a)))
    return count.astype(np.int64)


_hooks = lru_cache(maxsize=64)(rarm_hooks)


@lru_cache(maxsize=1 << 15)
def _weight(shape: Partition, q: int, t: int, changes: int) -> Weight:
    return Weight.of_cells(q, t, [hook for k, hook in enumerate(_hooks(shape)) if changes >> k & 1])


def weights(shape: Partition, words: Words) -> Column[Weight]:
    """The weights of ``eq:main``."""
    entry, changes = entries(shape, words), np.zeros(len(words), np.int64)
    for k, u in enumerate(shape.upper_cells):
        changes |= (entry[u] != entry[u.south]).astype(np.int64) << k
    keys = np.array([maj(shape, words), coquinv(shape, words), changes]).T
    first, which = distinct_rows(keys, 1 << 16)
    return Column([_weight(shape, *key) for key in keys[first].tolist()], which)


@lru_cache(maxsize=1 << 15)
def _composition(parts: bytes) -> Composition:
    return Composition(list(parts))


def compositions(rows: NDArray[Any], letters: NDArray[Any], base: int) -> Column[Composition]:
    """Each row cut to its number of letters."""
    first, which = distinct_rows(np.vstack([rows.T, letters]).T, base)
    data, width = rows[first].astype(np.uint8).tobytes(), rows.shape[1]
    cut = zip(range(0, len(data), width), letters[first].tolist(), strict=True)
    return Column([_composition(data[start : start + length]) for start, length in cut], which)


def _letter_totals(words: Words, amounts: Sequence[int], letters: int) -> Words:
    """For each word and letter, the sum of the amounts of the places that hold it."""
    totals, alphabet = np.zeros((letters, len(words)), np.int8), np.arange(1, letters + 1, dtype=np.int8)[:, None]
    for entry, amount in zip(np.ascontiguousarray(words.T), amounts, strict=True):
        found = (entry == alphabet).view(np.int8)
        totals += found if amount == 1 else found * np.int8(amount)
    return totals.T


def content_counts(words: Words) -> Words:
    return _letter_totals(words, [1] * words.shape[1], words.shape[1])


def contents(words: Words) -> Column[Composition]:
    return compositions(content_counts(words), words.max(axis=1), words.shape[1] + 1)


def states(shape: Partition, words: Words) -> Column[Composition]:
    """λ_c at site σ(1, c)."""
    state = _letter_totals(words[:, -len(shape) :], shape, words.shape[1])
    return compositions(state, words.max(axis=1), shape.size + 1)


def lines(numbers: NDArray[Any], separators: str) -> str:
    """The rows of a table of numbers below 100, each number followed by the separator of its column."""
    table = np.zeros((*numbers.shape, 3), np.uint8)
    table[:, :, 0] = np.where(numbers > 9, numbers // 10 + ord("0"), 0)
    table[:, :, 1] = numbers % 10 + ord("0")
    table[:, :, 2] = list(separators.encode())
    return table.tobytes().translate(None, b"\0").decode()


def texts(shape: Partition, words: Words) -> str:
    """The names of the fillings, each followed by a line break."""
    return lines(words, "".join("," if shape.arm(u) else "/" if u.row > 1 else "\n" for u in shape.cells))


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


def grid_size(shape: Partition) -> tuple[int, int]:
    """Room for any weight of ``eq:main`` times the product of ``rarm_hooks``."""
    return shape.conjugate.n + 1, shape.n + shape.size + 1


def to_grid(shape: Partition, polynomial: Polynomial) -> Grids:
    grid = np.zeros(grid_size(shape), np.int64)
    for (a, b, _), integer in terms(polynomial):
        grid[a, b] = integer
    return grid


@lru_cache(maxsize=1 << 11)
def _cleared_grid(shape: Partition, below: Binomials) -> Grids:
    polynomial = _numerator(shape, Weight.of_cells(0, 0, below))
    q_degree, t_degree, _ = degrees(polynomial)
    return to_grid(shape, polynomial)[: q_degree + 1, : t_degree + 1]


def weight_grids(shape: Partition, weights: Column[Weight], groups: NDArray[np.intp]) -> Grids:
    """``weight_sums`` as arrays.

    The integers of one tableau are below 2^size, so no sum over a shape's tableaux outgrows 64 bits.
    """
    numerators = np.zeros((len(weights.values), *grid_size(shape)), np.int64)
    for grid, weight in zip(numerators, weights.values, strict=True):
        cleared = _cleared_grid(shape, weight.below)
        grid[weight.q : weight.q + len(cleared), weight.t : weight.t + cleared.shape[1]] = cleared
    keys, counts = np.unique(groups * len(numerators) + weights.which, return_counts=True)
    group, which = np.divmod(keys, len(numerators))
    flat = numerators.reshape(len(numerators), -1)
    sums = np.zeros((group[-1] + 1, flat.shape[1]), np.int64)
    bounds = np.searchsorted(group, np.arange(len(sums) + 1)).tolist()
    for total, (start, end) in zip(sums, pairwise(bounds), strict=True):
        np.dot(counts[start:end], flat[which[start:end]], out=total)
    return sums.reshape(-1, *numerators.shape[1:])
