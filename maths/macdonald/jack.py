"""Jack's J in the monomial basis, from the eigenvalue equation of the Laplace–Beltrami operator."""

from collections import Counter
from functools import lru_cache
from itertools import combinations
from math import factorial, prod

from macdonald.bases import Parts
from macdonald.engine.digits import digits, width_for
from macdonald.errors import CheckFailed
from macdonald.hooks import lower_hooks
from macdonald.partitions import Partition, partitions
from macdonald.progress import steps
from macdonald.ring import RING, Polynomial


@lru_cache(maxsize=1 << 13)
def raisings(mu: Partition) -> tuple[tuple[Parts, int], ...]:
    """The partitions made by moving cells from one part of μ to an earlier one, with the operator's entries."""
    found: Counter[Parts] = Counter()
    for (high, low), ways in Counter(combinations(mu, 2)).items():
        rest = list(mu)
        rest.remove(high)
        rest.remove(low)
        for moved in range(1, low + 1):
            nu = sorted((part for part in (*rest, high + moved, low - moved) if part), reverse=True)
            found[tuple(nu)] += ways * (high - low + 2 * moved)
    return tuple(found.items())


@lru_cache(maxsize=1 << 13)
def _eigenvalue(shape: Partition) -> tuple[int, int]:
    return shape.conjugate.n, shape.n


def jack_at(shape: Partition, alpha: int) -> dict[Partition, int]:
    """The non-zero coefficients of J_λ at a positive integer alpha."""
    values: dict[Parts, int] = {shape: prod(a * alpha + b for a, b in lower_hooks(shape))}
    below = [mu for mu in partitions(shape.size) if mu <= shape and shape.dominates(mu)]
    slope, offset = _eigenvalue(shape)
    for mu in steps(below[1:], "computing a Jack polynomial"):
        a, b = _eigenvalue(mu)
        total = sum([values[nu] * entry for nu, entry in raisings(mu) if nu in values])
        values[mu], remainder = divmod(total, (slope - a) * alpha + b - offset)
        if remainder:
            raise CheckFailed("a division that must be exact left a remainder in the Jack recurrence")
    return {mu: values[mu] for mu in below}


def jack_integers(shape: Partition) -> dict[Partition, list[int]]:
    """Each non-zero coefficient of J_λ as its integers, by increasing power of alpha.

    They are not negative (Knop and Sahi), and their sum, the value at alpha = 1, is at most n!.

    >>> jack_integers(Partition("2"))
    {Partition('2'): [1, 1], Partition('1,1'): [2]}
    """
    width = width_for(factorial(shape.size))
    return {mu: digits(value, width) for mu, value in jack_at(shape, 1 << width).items()}


def jack(shape: Partition) -> dict[Partition, Polynomial]:
    return {
        mu: RING.from_dict({(0, 0, power): c for power, c in enumerate(integers)})
        for mu, integers in jack_integers(shape).items()
    }
