"""P at q = 0 and at t = 0, where the recurrence degenerates, by the branching rule in the one parameter left.

The coefficient of x^μ in P_λ sums ψ(λ/ν) times that of μ without its last part in P_ν, over horizontal strips λ/ν.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from math import comb, prod

from flint import fmpz_poly

from macdonald.bases import Parts
from macdonald.partitions import Partition
from macdonald.progress import steps

Psi = Callable[[Parts, Parts], fmpz_poly]
"""The weight of a strip, from the shapes with and without it. They keep their zeros, and the second is shorter."""

_ONE = fmpz_poly([1])


def _binomial(power: int) -> fmpz_poly:
    return _ONE - _ONE.left_shift(power)


def hall_littlewood_psi() -> Psi:
    """1 − t^m for each part that is there m times without the strip, and fewer with it."""
    product = cache(lambda counts: prod(map(_binomial, counts), start=_ONE))
    return lambda outer, inner: product(
        tuple(m for part, m in Counter(inner).items() if part and m > outer.count(part))
    )


def whittaker_psi() -> Psi:
    """The q-binomial coefficient of λᵢ − λᵢ₊₁ and λᵢ − νᵢ, for each i."""

    @cache
    def choose(n: int, k: int) -> fmpz_poly:
        return choose(n, n - k) if 2 * k > n else choose(n, k - 1) * _binomial(n - k + 1) / _binomial(k) if k else _ONE

    return lambda outer, inner: prod(
        (choose(outer[i] - outer[i + 1], outer[i] - part) for i, part in enumerate(inner)), start=_ONE
    )


def _without_strip(outer: Parts, size: int) -> Iterator[Parts]:
    """The shapes with one part fewer that interlace ``outer``, and have this size."""
    stack: list[tuple[Parts, int]] = [((), sum(outer[:-1]) - size)]
    while stack:
        start, surplus = stack.pop()
        if (i := len(start)) < len(outer) - 1:
            cuts = range(max(surplus - outer[i + 1] + outer[-1], 0), min(surplus, outer[i] - outer[i + 1]) + 1)
            stack += [((*start, outer[i] - cut), surplus - cut) for cut in cuts]
        elif not surplus:
            yield start


def branching(shape: Partition, contents: Sequence[Partition], psi: Psi) -> list[fmpz_poly]:
    @cache
    def coefficient(outer: Parts, content: Parts) -> fmpz_poly:
        total, rest = fmpz_poly([] if content else [1]), content[:-1]
        for inner in _without_strip(outer, sum(rest)) if content else ():
            if (not inner or inner[0] >= rest[0]) and (value := coefficient(inner, rest)):
                total += psi(outer, inner) * value
        return total

    try:
        return [coefficient(shape.padded(len(mu)), tuple(mu)) for mu in steps(contents, "computing in few variables")]
    finally:
        coefficient.cache_clear()


def count_strips(shape: Partition, contents: Sequence[Partition]) -> int:
    """A rough bound on the strips that ``branching`` tries."""
    parts = shape.padded(2 * max(map(len, contents)) + 1)

    @cache
    def shapes(length: int, strips: int, cells: int) -> int:
        """How many are left when so many strips, with so many cells in all, are taken off."""
        choices = sorted(min(parts[i] - parts[i + strips], cells) + 1 for i in range(length))
        return min(prod(choices[:-1]), comb(cells + min(length, len(shape)) - 1, cells)) if length else 1

    starts = {mu[:k]: (len(mu) - k, sum(mu[k:])) for mu in contents for k in range(1, len(mu) + 1)}
    total = 0
    for start, (strips, cells) in starts.items():
        choices = sorted(min(parts[i] - parts[i + strips + 1], start[-1]) + 1 for i in range(len(start) - 1))
        ways = min(prod(choices[:-1]), comb(start[-1] + len(start) - 1, start[-1]))
        total += shapes(len(start), strips, cells) * ways
    return total
