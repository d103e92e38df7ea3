"""Shapes within a shape, and the hooks that weigh a step between two. The parts are rows, as in Macdonald's book."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate

from macdonald.bases import Parts
from macdonald.factors import Binomial
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import Polynomial, alpha, product

Place = tuple[int, int]
"""The coleg and the coarm of a cell."""


def trimmed(parts: Parts) -> Parts:
    return tuple(part for part in parts if part)


def between(lower: Parts, upper: Parts) -> Iterator[Parts]:
    """The partitions whose parts lie within these bounds, from the largest down. ``lower`` may omit its zeros."""
    lower = (*lower, *[0] * len(upper))
    stack: list[Parts] = [()]
    while stack:
        start = stack.pop()
        if (i := len(start)) == len(upper) or 0 in start[-1:]:
            yield trimmed(start)
        else:
            stack += [(*start, part) for part in range(lower[i], min((upper[i], *start[-1:])) + 1)]


def count_between(lower: Parts, upper: Parts) -> int:
    lower, ways = (*lower, *[0] * len(upper)), [1] * (max(upper, default=0) + 1)  # by the bound on the next part
    for least, most in zip(lower, upper, strict=False):
        exactly = [count if least <= part <= most else 0 for part, count in enumerate(ways)]
        ways = list(accumulate(exactly[::-1]))[::-1]
    return ways[0]


def contains(outer: Parts, inner: Parts) -> bool:
    return len(inner) <= len(outer) and all(a <= b for a, b in zip(inner, outer, strict=False))


def skew_cells(outer: Parts, inner: Parts) -> list[Place]:
    return [(i, j) for i, part in enumerate(outer) for j in range(inner[i] if i < len(inner) else 0, part)]


@lru_cache(maxsize=4096)
def hooks(shape: Parts) -> dict[Place, tuple[Binomial, Binomial]]:
    """The factors of c and of c′ at each cell: 1 − q^a t^(l+1) and 1 − q^(a+1) t^l."""
    cells = skew_cells(shape, ())
    heights = Counter(j for _, j in cells)
    return {
        (i, j): (Binomial(shape[i] - j - 1, heights[j] - i), Binomial(shape[i] - j, heights[j] - i - 1))
        for i, j in cells
    }


def hook_product(factors: Counter[Binomial], jack: bool) -> Polynomial:
    """For Jack, 1 − q^a t^b stands for aα + b."""
    return product(hook.a * alpha + hook.b if jack else hook.polynomial() for hook in factors.elements())


def _quotient(above: Counter[Binomial], below: Counter[Binomial], jack: bool) -> RationalFunction:
    return ratio(hook_product(above - below, jack), hook_product(below - above, jack))


def strip_weight(outer: Parts, inner: Parts, jack: bool) -> RationalFunction:
    """ψ of a horizontal strip, times c of the outer shape over c of the inner: the weight in the branching of J."""
    columns = {j for _, j in skew_cells(outer, inner)}
    above, below = (
        Counter(pair[j not in columns] for (_, j), pair in hooks(shape).items()) for shape in (outer, inner)
    )
    return _quotient(above, below, jack)


def cell_weight(outer: Parts, inner: Parts, jack: bool) -> RationalFunction:
    """The Pieri coefficient ψ′ of one cell, times c′ of the outer shape over c′ of the inner."""
    ((row, column),) = skew_cells(outer, inner)
    above, below = (
        Counter(pair[j != column or i == row] for (i, j), pair in hooks(shape).items()) for shape in (outer, inner)
    )
    return _quotient(above, below, jack)
