"""Hall–Littlewood polynomials in the Schur basis, computed in t alone by Jing's operators.

Let B_m s_ν = s_(m,ν), straightened. Putting a part m in front of μ is Σ t^k B_(m+k) h_k^⊥ on Q′_μ, and
Σ (−t)^k e_k B_(m−k) on Q_μ. The polynomials are held as integers, at t = 2^width.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby, product
from math import factorial, isqrt, prod

from macdonald.engine.digits import digits, width_for
from macdonald.errors import CheckFailed
from macdonald.partitions import Partition
from macdonald.transitions import Parts

Row = tuple[tuple[Parts, int, int], ...]
"""The image of a Schur function, as (index, power of t, integer)."""


@lru_cache(maxsize=1 << 14)
def _with_first_row(length: int, nu: Parts) -> tuple[Parts, int]:
    """s_(length, ν) as a Schur function and a sign, which is 0 where it vanishes."""
    place = 0
    while place < len(nu) and length + place < nu[place]:
        if length + place == nu[place] - 1:
            return (), 0
        place += 1
    if length + place < 0:
        return (), 0
    parts = (*(part - 1 for part in nu[:place]), length + place, *nu[place:])
    return (parts if parts[-1] else tuple(filter(None, parts))), (-1) ** place


@lru_cache(maxsize=1 << 12)
def _without_horizontal_strips(nu: Parts) -> list[tuple[Parts, int]]:
    choices = product(*(range(low, high + 1) for high, low in zip(nu, (*nu[1:], 0), strict=False)))
    return [(parts if all(parts) else parts[:-1], sum(nu) - sum(parts)) for parts in choices]


@lru_cache(maxsize=1 << 14)
def _with_vertical_strips(nu: Parts, size: int) -> list[Parts]:
    found: list[tuple[Parts, int]] = [((), size)]
    for part, equal in groupby(nu):
        count = len(list(equal))
        found = [
            (start + (part + 1,) * k + (part,) * (count - k), left - k)
            for start, left in found
            for k in range(min(count, left) + 1)
        ]
    return [start + (1,) * left for start, left in found]


@lru_cache(maxsize=1 << 14)
def _modified_row(m: int, nu: Parts) -> Row:
    images = ((*_with_first_row(m + k, smaller), k) for smaller, k in _without_horizontal_strips(nu))
    return tuple((index, k, sign) for index, sign, k in images if sign)


@lru_cache(maxsize=1 << 14)
def _plain_row(m: int, nu: Parts) -> Row:
    found: list[tuple[Parts, int, int]] = []
    for k in range(m + len(nu) + 1):
        index, sign = _with_first_row(m - k, nu)
        if sign:
            found += [(larger, k, sign * (-1) ** k) for larger in _with_vertical_strips(index, k)]
    return tuple(found)


@lru_cache(maxsize=512)
def _created(mu: Parts, row: Callable[[int, Parts], Row], width: int) -> dict[Parts, int]:
    if not mu:
        return {(): 1}
    found: defaultdict[Parts, int] = defaultdict(int)
    for nu, value in _created(mu[1:], row, width).items():
        for index, k, sign in row(mu[0], nu):
            if sign > 0:
                found[index] += value << k * width
            else:
                found[index] -= value << k * width
    return {index: value for index, value in found.items() if value}


def kostka_foulkes(mu: Partition) -> dict[Parts, list[int]]:
    """The non-zero K_λμ(t), the Schur coefficients of Q′_μ, as integers by increasing power.

    They count tableaux, so they are at most the number of standard ones, and that is at most √n!.

    >>> kostka_foulkes(Partition("2,1"))
    {(3,): [0, 1], (2, 1): [1]}
    """
    width = width_for(isqrt(factorial(mu.size)))
    return {index: digits(value, width) for index, value in _created(tuple(mu), _modified_row, width).items()}


def hall_littlewood(shape: Partition) -> dict[Parts, list[int]]:
    """The non-zero Schur coefficients of P_λ = Q_λ/b_λ.

    A monomial coefficient sums at most √n! products of at most n binomials, and the Jacobi–Trudi determinant combines
    at most n! of those.
    """
    size = shape.size
    width = width_for(isqrt(factorial(size)) * factorial(size) << size)
    norm = prod(1 - (1 << k * width) for count in shape.multiplicities for k in range(1, count + 1))
    found = {}
    for index, value in _created(tuple(shape), _plain_row, width).items():
        quotient, remainder = divmod(value, norm)
        if remainder:
            raise CheckFailed("a division that must be exact left a remainder in a Hall–Littlewood polynomial")
        found[index] = digits(quotient, width)
    return found
