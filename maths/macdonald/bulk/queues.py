"""The queues of many tableaux. The pairing procedure runs once for each distinct row-to-row layer."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Words, distinct_rows
from macdonald.partitions import Partition
from macdonald.queues import Pairing, Particle, pair_layer, pairings_weight
from macdonald.weights import Binomials, Weight


class Layer(NamedTuple):
    """The pairings from one row to the next, in order, and the sites below that start new strands."""

    pairings: tuple[Pairing, ...]
    unpaired: tuple[int, ...]

    def __str__(self) -> str:
        """``3:4@1>2,3@5>5;6`` is row 3: label 4 from site 1 to 2, label 3 from 5 to 5, and site 6 left unpaired."""
        moves = ",".join(f"{p.label}@{p.source}>{p.target}" for p in self.pairings)
        return f"{self.pairings[0].row}:{moves};{','.join(map(str, self.unpaired))}"


def _rows(shape: Partition, words: Words) -> list[Words]:
    """The rows from the top."""
    return np.split(words, np.cumsum(shape.conjugate[:0:-1], dtype=int), axis=1)


@lru_cache(maxsize=1 << 15)
def _layer(shape: Partition, row: int, sites: tuple[int, ...]) -> tuple[Layer, Weight]:
    count = shape.conjugate[row - 1]
    upper, lower = sites[:count], sites[count:]
    pairings = pair_layer(row, tuple(map(Particle, upper, shape)), lower[:count], lower)
    return Layer(pairings, lower[count:]), pairings_weight(pairings)


def layers_and_weights(shape: Partition, words: Words) -> tuple[list[Column[Layer]], Column[Weight]]:
    """The layers from the top row down, and each queue's weight as the product over its pairings."""
    rows, columns = _rows(shape, words), []
    powers = np.zeros((len(words), 2), np.int64)
    factors: list[list[Binomials]] = []
    choices = []
    for depth in range(len(rows) - 1):
        count = rows[depth].shape[1]
        both = np.column_stack([rows[depth], rows[depth + 1][:, :count], np.sort(rows[depth + 1][:, count:], axis=1)])
        first, which = distinct_rows(both, shape.size + 1)
        found = [_layer(shape, len(rows) - depth, tuple(sites)) for sites in both[first].tolist()]
        columns.append(Column([layer for layer, _ in found], which))
        powers += np.array([(weight.q, weight.t) for _, weight in found])[which]
        numbering: dict[Binomials, int] = {}
        choices.append(np.array([numbering.setdefault(weight.below, len(numbering)) for _, weight in found])[which])
        factors.append(list(numbering))
    keys = np.column_stack([powers, *choices])
    first, which = distinct_rows(keys, int(keys.max()) + 1)
    weights = [
        Weight.of_cells(q, t, [hook for options, k in zip(factors, picked, strict=True) for hook in options[k]])
        for q, t, *picked in keys[first].tolist()
    ]
    return columns, Column(weights, which)


def particle_words(shape: Partition, words: Words) -> Words:
    """The words with each row in increasing order: the occupied sites."""
    return np.column_stack([np.sort(row, axis=1) for row in _rows(shape, words)])
