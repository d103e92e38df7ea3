"""How many monomials E can have, and so an ASEP polynomial."""

from itertools import accumulate
from math import comb, prod

from macdonald.partitions import Composition, Partition


def _contents(shape: Partition, variables: int) -> int:
    """At most how many monomials there are whose rows, of the lengths λ′, each hold distinct variables."""
    size, cap = shape.size, max(shape, default=0) + 1
    signed = (
        (-1) ** k * comb(variables, k) * comb(size - k * cap + variables - 1, variables - 1)
        for k in range(min(size // cap, variables) + 1)
    )
    return int(min(sum(signed), prod(comb(variables, length) for length in shape.conjugate))) if size else 1


def count_monomials(mu: Composition) -> int:
    """An upper bound on the number of monomials of E_μ, whatever its basement."""
    ways = [1]  # of filling the bottom row so far, by its largest entry: the k-th is at most the k-th column
    for column in (column for column, height in enumerate(mu, 1) if height):
        ways = [0, *accumulate(ways + [0] * (column - len(ways)))]
    shape = mu.sorted()
    upper = _contents(Partition(part - 1 for part in shape), len(mu))
    return min(sum(ways) * upper, _contents(shape, len(mu)))
