"""Fillings one at a time, by backtracking. ``macdonald.bulk`` is the fast counterpart for whole shapes."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from macdonald.fillings import Filling
from macdonald.partitions import Cell, Composition, Partition
from macdonald.statistics import Statistic, attacking_pairs, increasing_pairs


class Rules(NamedTuple):
    """Non-attacking for a statistic (None allows every filling), and then perhaps coinv- or coquinv-sorted."""

    statistic: Statistic | None = None
    cosorted: bool = False

    def distinct(self, shape: Partition) -> tuple[tuple[Cell, Cell], ...]:
        return attacking_pairs(shape, self.statistic) if self.statistic else ()

    def increasing(self, shape: Partition) -> tuple[tuple[Cell, Cell], ...]:
        return increasing_pairs(shape, self.statistic) if self.statistic and self.cosorted else ()


MAIN = Rules("quinv", cosorted=True)


def fillings(
    shape: Partition,
    letters: int | Sequence[int],
    rules: Rules = MAIN,
    allowed: Mapping[Cell, Collection[int]] | None = None,
) -> Iterator[Filling]:
    """The fillings that obey ``rules``, with entries up to ``letters``, or with ``letters`` as their content.

    ``allowed`` restricts the entries of single cells.

    >>> [str(filling) for filling in fillings(Partition("2,2"), [2, 1, 1])]
    ['1,2/1,3', '1,3/1,2']
    """
    size, exact = shape.size, not isinstance(letters, int)
    left = [0, *([size] * letters if isinstance(letters, int) else letters)]
    if exact and sum(left) != size:
        return
    # The most constrained cells come first, which avoids dead ends.
    order = sorted(shape.cells, key=lambda u: (u.row if rules.statistic == "inv" else -u.row, -u.column))
    place = {cell: k for k, cell in enumerate(order)}
    rivals: list[list[int]] = [[] for _ in order]
    for pair in rules.distinct(shape):
        earlier, later = sorted(place[cell] for cell in pair)
        rivals[later].append(earlier)
    chained = {max(place[low], place[high]) for low, high in rules.increasing(shape)}
    chain_after = [0] * size
    for k in sorted(chained, reverse=True):
        chain_after[k - 1] = chain_after[k] + 1
    rows_left = {0: len(shape.conjugate)}
    for k, (before, cell) in enumerate(pairwise(order), 1):
        if before.row != cell.row:
            rows_left[k] = min(rows_left.values()) - 1
    alphabet = range(1, len(left)) if rules.statistic != "inv" else range(len(left) - 1, 0, -1)
    restricted = {place[cell]: entries for cell, entries in (allowed or {}).items()}
    reading = [place[cell] for cell in shape.cells]
    entries = [0] * size

    def candidates(k: int) -> Iterator[int]:
        if exact and rules.statistic and k in rows_left and max(left[1:]) > rows_left[k]:
            return iter(())
        taken = {entries[j] for j in rivals[k]}
        choices = alphabet[: alphabet.index(entries[k - 1])] if k in chained else alphabet
        free = [entry for entry in choices if left[entry] and entry not in taken][chain_after[k] :]
        return iter([entry for entry in free if entry in restricted[k]] if k in restricted else free)

    if size == 0:
        yield Filling(())
        return
    stack = [candidates(0)]
    while stack:
        k = len(stack) - 1
        left[entries[k]] += 1
        entries[k] = next(stack[k], 0)
        left[entries[k]] -= 1
        if not entries[k]:
            stack.pop()
        elif k + 1 < size:
            stack.append(candidates(k + 1))
        else:
            yield Filling.from_word(shape, [entries[j] for j in reading])


def positive_compositions(size: int) -> Iterator[Composition]:
    """The possible contents of packed fillings."""
    if size == 0:
        yield Composition()
    for parts in range(1, size + 1):
        for cuts in combinations(range(1, size), parts - 1):
            yield Composition(right - left for left, right in pairwise((0, *cuts, size)))
