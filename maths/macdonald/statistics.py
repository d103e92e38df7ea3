"""The statistics of a filling and the attacking and sorted conditions, as the paper defines them."""

from functools import lru_cache
from itertools import combinations, pairwise
from math import inf
from typing import Literal

from macdonald.fillings import Filling
from macdonald.partitions import Cell, Partition

Statistic = Literal["inv", "quinv"]


def triple(a: float, b: float, c: float) -> int:
    """The function Q of ``eq:ineq``: 0 for an inversion triple, 1 for a coinversion triple."""
    return 0 if a <= b < c or c < a <= b or b < c < a else 1


def maj(filling: Filling) -> int:
    """Σ (leg + 1) over the cells whose entry exceeds the one below."""
    return sum(filling.shape.leg(u) + 1 for u, entry, below in filling.dominoes if entry > below)


def inv(filling: Filling) -> int:
    """The number of inversion Γ-triples. Below the bottom row stands ∞."""
    return sum(
        triple(row[i], filling.rows[r - 1][i] if r else inf, row[j]) == 0
        for r, row in enumerate(filling.rows)
        for i, j in combinations(range(len(row)), 2)
    )


def quinv(filling: Filling) -> int:
    """The number of queue inversion L-triples. Above the top of a column stands 0."""
    return sum(
        triple(above[i] if i < len(above) else 0, row[i], row[j]) == 0
        for row, above in pairwise((*filling.rows, ()))
        for i, j in combinations(range(len(row)), 2)
    )


def coinv(filling: Filling) -> int:
    return filling.shape.n - inv(filling)


def coquinv(filling: Filling) -> int:
    return filling.shape.n - quinv(filling)


@lru_cache(maxsize=256)
def attacking_pairs(shape: Partition, statistic: Statistic) -> tuple[tuple[Cell, Cell], ...]:
    """``def:nonattacking``: the right cell is in the same row, or one row up (inv) or down (quinv)."""
    step = 1 if statistic == "inv" else -1
    return tuple(
        (left, right)
        for left in shape.cells
        for right in shape.cells
        if left.column < right.column and right.row in (left.row, left.row + step)
    )


def attack(filling: Filling, statistic: Statistic) -> tuple[Cell, Cell] | None:
    """The first two attacking cells with equal entries, or None for a non-attacking filling."""
    pairs = attacking_pairs(filling.shape, statistic)
    return next(((left, right) for left, right in pairs if filling[left] == filling[right]), None)


@lru_cache(maxsize=256)
def increasing_pairs(shape: Partition, statistic: Statistic) -> tuple[tuple[Cell, Cell], ...]:
    """``def:sorted`` as pairs (smaller, larger).

    Among columns of equal height the tops increase (quinv), or the bottom row decreases (inv).
    """
    if statistic == "quinv":
        return tuple((Cell(shape[i], i), Cell(shape[i], i + 1)) for i in shape.compatible_indices)
    return tuple((Cell(1, i + 1), Cell(1, i)) for i in shape.compatible_indices)


def _is_cosorted(filling: Filling, statistic: Statistic) -> bool:
    pairs = increasing_pairs(filling.shape, statistic)
    return attack(filling, statistic) is None and all(filling[low] < filling[high] for low, high in pairs)


def is_coquinv_sorted(filling: Filling) -> bool:
    """Whether the filling is quinv-non-attacking and coquinv-sorted: a tableau of ``eq:main``."""
    return _is_cosorted(filling, "quinv")


def is_coinv_sorted(filling: Filling) -> bool:
    """Whether the filling is inv-non-attacking and coinv-sorted: a tableau of ``thm:compact inv``."""
    return _is_cosorted(filling, "inv")
