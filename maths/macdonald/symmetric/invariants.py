"""A summary of a symmetric function that is the same in every basis, and cheap in the classical ones."""

from math import comb, prod

from macdonald.partitions import Partition, count_rearrangements
from macdonald.symmetric.function import SymmetricFunction
from macdonald.symmetric.sums import Sum, as_partition
from macdonald.transitions import Vector, add_multiple

_ONES = 1_009


def _at_ones(basis: str, mu: Partition) -> int:
    """A classical element at x1 = … = xN = 1."""
    match basis:
        case "m":
            return count_rearrangements(mu, _ONES)
        case "p":
            return int(_ONES ** len(mu))
        case "e" | "h":
            return prod(comb(_ONES + (part - 1) * (basis == "h"), part) for part in mu)
    contents = prod(_ONES + cell.row - cell.column for cell in mu.cells)
    return contents // prod(mu.leg(cell) + mu.arm(cell) + 1 for cell in mu.cells)


def principal_values(f: SymmetricFunction) -> frozenset[tuple[object, ...]]:
    """The value of each homogeneous part with many variables set to 1."""
    given = f.working
    found: Vector = {}
    for mu, value in given.numerators.items():
        add_multiple(found, (sum(mu),), value, _at_ones(given.basis, as_partition(mu)))
    return frozenset(Sum("h", {size: x for size, x in found.items() if x}, given.divisor).terms().items())
