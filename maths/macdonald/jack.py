"""Jack's J in the monomial basis, from the eigenvalue equation of the Laplace–Beltrami operator."""

from collections import Counter
from functools import lru_cache
from itertools import combinations
from math import prod

from flint import fmpz_poly

from macdonald.bases import Parts
from macdonald.hooks import lower_hooks
from macdonald.partitions import Partition, partitions
from macdonald.ring import RING, Polynomial


@lru_cache(maxsize=4096)
def _raisings(mu: Partition) -> tuple[tuple[Parts, int], ...]:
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


@lru_cache(maxsize=4096)
def _eigenvalue(shape: Partition) -> fmpz_poly:
    return fmpz_poly([-shape.n, shape.conjugate.n])


def jack_integers(shape: Partition) -> dict[Partition, list[int]]:
    """Each non-zero coefficient of J_λ as its integers, by increasing power of alpha.

    >>> jack_integers(Partition("2"))
    {Partition('2'): [1, 1], Partition('1,1'): [2]}
    """
    values: dict[Parts, fmpz_poly] = {
        shape: prod((fmpz_poly([b, a]) for a, b in lower_hooks(shape)), start=fmpz_poly([1]))
    }
    below = [mu for mu in partitions(shape.size) if shape.dominates(mu)]
    top = _eigenvalue(shape)
    for mu in below[1:]:
        total = sum((values[nu] * entry for nu, entry in _raisings(mu) if nu in values), fmpz_poly())
        values[mu] = total / (top - _eigenvalue(mu))
    return {mu: [int(c) for c in values[mu].coeffs()] for mu in below}


def jack(shape: Partition) -> dict[Partition, Polynomial]:
    return {
        mu: RING.from_dict({(0, 0, power): c for power, c in enumerate(integers)})
        for mu, integers in jack_integers(shape).items()
    }
