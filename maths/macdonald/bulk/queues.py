"""The queues of many tableaux. The pairing procedure runs on all the distinct row-to-row layers at once."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk.tableaux import Column, lines
from macdonald.bulk.words import Words, distinct_rows
from macdonald.errors import InvalidInput
from macdonald.factors import Binomial
from macdonald.partitions import Partition
from macdonald.queues import Pairing
from macdonald.weights import Weight

PAIRING = ("source", "target", "label", "skipped", "free", "wraps")


class Layer(NamedTuple):
    """The pairings from one row to the next, in order, and the sites below that start new strands."""

    pairings: tuple[Pairing, ...]
    unpaired: tuple[int, ...]

    def __str__(self) -> str:
        """The text of ``Layers.labels``."""
        moves = ",".join(f"{p.label}@{p.source}>{p.target}" for p in self.pairings)
        return f"{self.pairings[0].row}:{moves};{','.join(map(str, self.unpaired))}"


class Layers(NamedTuple):
    """The distinct ways in which ``row`` pairs with the row below. Queue k has the layer numbered ``which[k]``.

    ``pairings`` is indexed [layer, place in the pairing order, field of ``PAIRING``], and ``unpaired`` lists the sites
    below that start new strands.
    """

    row: int
    pairings: Words
    unpaired: Words
    which: NDArray[np.intp]

    def labels(self) -> list[str]:
        """``3:4@1>2,3@5>5;6`` is row 3: label 4 from site 1 to 2, label 3 from 5 to 5, and site 6 left unpaired."""
        count, places, _ = self.pairings.shape
        moves = self.pairings[:, :, [2, 0, 1]].reshape(count, -1)
        separators = ":" + ",".join(["@>"] * places) + ";" + ("," * self.unpaired.shape[1])
        text = lines(np.column_stack([np.full(count, self.row, np.int8), moves, self.unpaired]), separators[:-1] + "\n")
        return (text if self.unpaired.size else text.replace("\n", ";\n")).split()


def _rows(shape: Partition, words: Words) -> list[Words]:
    """The rows from the top."""
    return np.split(words, np.cumsum(shape.conjugate[:0:-1], dtype=int), axis=1)


def _pairings(shape: Partition, row: int, upper: Words, lower: Words) -> Words:
    """``queues.pair_layer`` on many layers. The unpaired sites of each are the bits of one integer."""
    found = np.zeros((*upper.shape, len(PAIRING)), np.int8)
    unpaired = np.bitwise_or.reduce(np.int32(1) << lower, axis=1)
    for place, (source, target) in enumerate(zip(upper.T, lower.T, strict=False)):
        below, chosen = np.int32(1) << source, np.int32(1) << target
        if ((unpaired & chosen == 0) | ((unpaired & below != 0) & (source != target))).any():
            raise InvalidInput(f"a particle of row {row} cannot pair with the site that its tableau gives")
        after, before, wraps = -2 * below, chosen - 1, target < source
        skipped = np.bitwise_count(unpaired & np.where(wraps, after | before, after & before))
        unpaired &= ~chosen
        for k, field in enumerate((source, target, shape[place], skipped, np.bitwise_count(unpaired), wraps)):
            found[:, place, k] = field
    return found


def layers(shape: Partition, words: Words) -> list[Layers]:
    """From the top row down."""
    found = []
    for row, (upper, lower) in zip(range(shape[0], 1, -1), pairwise(_rows(shape, words)), strict=True):
        count = upper.shape[1]
        lower = np.column_stack([lower[:, :count], np.sort(lower[:, count:], axis=1)])
        first, which = distinct_rows(np.column_stack([upper, lower]), shape.size + 1)
        found.append(Layers(row, _pairings(shape, row, upper[first], lower[first]), lower[first, count:], which))
    return found


@lru_cache(maxsize=1 << 15)
def _weight(q: int, t: int, *hooks: int) -> Weight:
    return Weight.of_cells(q, t, [Binomial(*divmod(hook, 16)) for hook in hooks if hook])


def weights(every: list[Layers], count: int) -> Column[Weight]:
    """``queues.pairings_weight`` of each of the ``count`` queues. The denominator 1 − qᵃtᵇ is held as 16a + b."""
    powers, hooks, patterns = np.zeros((count, 2), np.int64), [], []
    for row, pairings, _, which in every:
        source, target, label, skipped, free, wraps = pairings.astype(np.int64).transpose(2, 0, 1)
        powers += np.column_stack([((label - row + 1) * wraps).sum(axis=1), skipped.sum(axis=1)])[which]
        hooks.append((16 * (label - row + 1) + free + 1) * (source != target))
        patterns.append(distinct_rows(hooks[-1], 256)[1][which])
    keys = np.column_stack([powers, *patterns])
    first, which = distinct_rows(keys, int(keys.max()) + 1)
    distinct = np.column_stack([powers[first], *(own[one.which[first]] for own, one in zip(hooks, every, strict=True))])
    return Column([_weight(*key) for key in distinct.tolist()], which)


def _one_by_one(many: Layers) -> Column[Layer]:
    values = [
        Layer(tuple(Pairing._make((many.row, *fields, bool(wraps))) for *fields, wraps in pairings), tuple(unpaired))
        for pairings, unpaired in zip(many.pairings.tolist(), many.unpaired.tolist(), strict=True)
    ]
    return Column(values, many.which)


def layers_and_weights(shape: Partition, words: Words) -> tuple[list[Column[Layer]], Column[Weight]]:
    """``layers`` and ``weights``, with each distinct layer as an object."""
    every = layers(shape, words)
    return list(map(_one_by_one, every)), weights(every, len(words))


def particle_words(shape: Partition, words: Words) -> Words:
    """The words with each row in increasing order: the occupied sites."""
    return np.column_stack([np.sort(row, axis=1) for row in _rows(shape, words)])
