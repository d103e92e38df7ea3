"""The eigenvalue recurrences of P and of Jack's P, which are closed on the μ with few parts.

Each takes the contents from the shape down, and the coefficient of the first. The parameters are polynomials, with
the leading coefficient of J so that every division is exact, or else they are numbers. At numbers that give two
contents one eigenvalue there is a ZeroDivisionError.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from math import prod
from typing import Any

from macdonald.bases import Parts, jacobi_trudi_minors
from macdonald.jack import raisings
from macdonald.partitions import Partition
from macdonald.progress import steps

Scalar = Any
"""One of FLINT's polynomials or rationals."""


def _permuted(nu: Parts) -> Iterator[tuple[int, Parts]]:
    """The sign of w, and w(ν + δ) − δ, wherever that has no negative entry."""
    if not nu:
        yield 1, ()
    for sign, part, minor in jacobi_trudi_minors(nu):
        last = (*[0] * (len(nu) - 1 - len(minor)), part)
        yield from ((sign * other, start + last) for other, start in _permuted(minor))


def count_permuted(nu: Parts) -> int:
    return prod(min(part, i) + 1 for i, part in enumerate(nu))


def macdonald_recurrence(contents: Sequence[Partition], leading: Scalar, q: Scalar, t: Scalar) -> list[Scalar]:
    """Σ sign(w) · (e(a) − e(λ)) · u_sort(a) = 0 over a = w(ν + δ) − δ, where e(a) = Σ (q^aᵢ − 1) t^(n−i)."""
    last, zero = max(map(len, contents)) - 1, leading * 0

    @cache
    def place(i: int, part: int) -> Scalar:
        return (q**part - 1) * t ** (last - i)

    def eigenvalue(parts: Parts) -> Scalar:
        return sum(map(place, range(len(parts)), parts), zero)

    top = eigenvalue(contents[0])
    values: dict[Parts, Scalar] = {contents[0]: leading}
    for nu in steps(contents[1:], "computing in few variables"):
        row: defaultdict[Parts, Scalar] = defaultdict(int)
        for sign, a in _permuted(nu):
            if (mu := tuple(sorted(filter(None, a), reverse=True))) in values:
                row[mu] += sign * (eigenvalue(a) - top)
        values[nu] = sum((values[mu] * entry for mu, entry in row.items()), zero) / (top - eigenvalue(nu))
    return list(values.values())


def jack_recurrence(contents: Sequence[Partition], leading: Scalar, alpha: Scalar) -> list[Scalar]:
    """The same for the Laplace–Beltrami operator, whose eigenvalue is α·n(ν′) − n(ν)."""

    def eigenvalue(nu: Partition) -> Scalar:
        return alpha * sum(part * (part - 1) // 2 for part in nu) - nu.n

    top, zero = eigenvalue(contents[0]), leading * 0
    values: dict[Parts, Scalar] = {contents[0]: leading}
    for nu in steps(contents[1:], "computing in few variables"):
        total = sum((values[mu] * entry for mu, entry in raisings(nu) if mu in values), zero)
        values[nu] = total / (top - eigenvalue(nu))
    return list(values.values())
