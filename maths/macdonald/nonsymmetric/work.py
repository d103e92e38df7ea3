"""How large E is, and how long the recursion takes, known before it starts."""

from bisect import bisect_left, bisect_right, insort

from macdonald import limits
from macdonald._monomial_counts import count_monomials as count_monomials
from macdonald.errors import require_within
from macdonald.factors import Binomial
from macdonald.partitions import Composition
from macdonald.ring import Exponents


def denominators(mu: Exponents) -> list[Binomial]:
    """Binomials whose product clears E_μ: the hook of each cell that some filling makes differ from the one below."""
    found, floor = [], min(mu, default=0)
    left: list[int] = []
    right = sorted(mu)
    for height in mu:
        right.remove(height)
        for row in range(floor + 1 + (not left or left[0] > floor), height + 1):
            beside = bisect_right(left, height) - bisect_left(left, row)
            below = bisect_left(right, height) - bisect_left(right, row - 1)
            found.append(Binomial(height - row + 1, beside + below + 1))
        insort(left, height)
    return found


def coefficient_size(mu: Composition) -> int:
    """Roughly the most terms in one numerator of E_μ."""
    hooks = denominators(mu)
    box = (1 + sum(hook.a for hook in hooks)) * (1 + sum(hook.b for hook in hooks))
    return int(min(box, 3 ** len(hooks)))


def require_holdable(mu: Composition, limit: int | None) -> None:
    """Refuse a polynomial that would not fit in memory. A monomial costs its exponents and about 50 terms more."""
    if limit is not None:
        require_within(monomials := count_monomials(mu), limit, "monomials")
        terms = monomials * (coefficient_size(mu) + len(mu) + 50)
        require_within(terms, limit * limits.NONSYMMETRIC_TERMS, "terms in q, t and x")


def require_affordable(mu: Composition, inversions: int, limit: int | None) -> None:
    """Refuse one that the recursion would also be too slow to reach. ``inversions`` are the basement's.

    Its exchanges act on smaller polynomials, and four of them count as one step on the whole.
    """
    require_holdable(mu, limit)
    if limit is not None:
        exchanges = sum(hook.b - 1 for hook in denominators(mu)) + mu.size
        work = (exchanges // 4 + inversions + 1) * count_monomials(mu) * (coefficient_size(mu) + len(mu) + 300)
        require_within(work, limit * limits.NONSYMMETRIC_WORK, "operations on terms")
