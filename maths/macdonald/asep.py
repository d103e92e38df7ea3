"""The sums of ``conj:f``, which the paper conjectures to be the ASEP polynomials, and an exact test of that."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from macdonald import limits
from macdonald._monomial_counts import count_monomials
from macdonald.counting import count_fillings, row_choices
from macdonald.enumeration import fillings
from macdonald.errors import require_within
from macdonald.fillings import Filling
from macdonald.partitions import Cell, Composition, count_rearrangements
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator
from macdonald.ring import ZERO, monomial, t
from macdonald.weights import Weight, total, weight

Exponents = tuple[int, ...]
_CACHED_EXPONENTS = 1 << 21


def estimate(state: Composition) -> int:
    """Roughly how many partial tableaux ``state_tableaux`` runs through."""
    shape, sites = state.sorted(), len(state)
    rows = (*shape.conjugate, 0, 0)
    every = count_fillings(shape, sites)
    upper_parts = every * shape.symmetries // row_choices(rows[0], rows[1], sites)
    return every // count_rearrangements(shape, sites) + min(every, upper_parts)


def require_summable(state: Composition, limit: int | None, states: int = 1) -> None:
    """Refuse this many sums like the state's, if they take too long or their monomials do not fit in memory."""
    require_within(states * estimate(state), limit, "queues")
    if limit is not None:
        monomials = min(estimate(state), count_monomials(state.sorted().padded(len(state))))
        require_within(states * monomials * len(state), limit * limits.ASEP_EXPONENTS, "exponents")


def state_tableaux(state: Composition, limit: int | None = limits.ENUMERATION) -> Iterator[Filling]:
    """The coquinv-sorted tableaux whose bottom row is compatible with the state."""
    require_within(estimate(state), limit, "queues")
    shape = state.sorted()
    sites = {height: {site for site, part in enumerate(state, 1) if part == height} for height in set(shape)}
    return fillings(shape, len(state), allowed={Cell(1, c): sites[height] for c, height in enumerate(shape, 1)})


def asep_polynomial(state: Composition, limit: int | None = limits.ENUMERATION) -> dict[Composition, RationalFunction]:
    """The sum of ``conj:f``, by exponents of x. That it equals f_state is a conjecture.

    >>> asep_polynomial(Composition("2,1,0"))
    {Composition('2,1,0'): <1>, Composition('1,1,1'): <(q - q*t)/(1 - q*t^2)>}
    """
    weights: defaultdict[Composition, Counter[Weight]] = defaultdict(Counter)
    require_summable(state, limit)
    shape, sites = state.sorted(), len(state)
    ticks = steps(range(count_fillings(shape, sites) // count_rearrangements(shape, sites)), "summing the tableaux")
    for filling in state_tableaux(state, None):
        next(ticks, None)  # a state's own number of tableaux is near the average
        weights[filling.content.padded(sites)][weight(filling)] += 1
    return {b: total(weights[b]) for b in steps(sorted(weights, reverse=True), "adding the weights")}


def qkz_failure(polynomials: Mapping[Composition, Mapping[Composition, RationalFunction]]) -> str | None:
    """The first relation that fails for the polynomials of every state of one (λ, n), or None if all hold.

    The relations, compared exactly and coefficient by coefficient, are [x^a] f_a = 1 and

    - T_i f_a = f_{s_i a} for aᵢ > aᵢ₊₁, that is (xᵢ − xᵢ₊₁) f_{s_i a} = (1 − t) xᵢ₊₁ f_a + (t xᵢ − xᵢ₊₁) s_i f_a;
    - T_i f_a = t f_a for aᵢ = aᵢ₊₁, that is s_i f_a = f_a;
    - f_{(aₙ, a₁, …, aₙ₋₁)}(q xₙ, x₁, …, xₙ₋₁) = q^aₙ f_a(x₁, …, xₙ).
    """
    # Values recur under relabelling, so each relation among the same objects is expanded once. The key 0 is zero.
    cleared, common = over_common_denominator({id(value): value for f in polynomials.values() for value in f.values()})
    cleared[0] = ZERO
    keyed: dict[Exponents, dict[Exponents, int]] = {a: {b: id(v) for b, v in f.items()} for a, f in polynomials.items()}

    @cache
    def exchanges(h: int, h_next: int, g_next: int, s: int, s_next: int) -> bool:
        left = cleared[h] - cleared[h_next] + cleared[s_next] - cleared[g_next]
        return bool(left == t * (cleared[s] - cleared[g_next]))

    @cache
    def rotates(turned: int, power: int, original: int, last: int) -> bool:
        return bool(cleared[turned] * monomial(power, 0) == cleared[original] * monomial(last, 0))

    remembered = lru_cache(_CACHED_EXPONENTS // max(map(len, keyed), default=1))

    @remembered
    def swap(b: Exponents, i: int) -> Exponents:
        return (*b[: i - 1], b[i], b[i - 1], *b[i + 1 :])

    @remembered
    def strand(b: Exponents, i: int) -> tuple[Exponents, ...]:
        """The exponents that agree with b away from i and i + 1, by increasing power of xᵢ."""
        degree = b[i - 1] + b[i]
        return tuple((*b[: i - 1], k, degree - k, *b[i + 1 :]) for k in range(degree + 1))

    for a, g in steps(keyed.items(), "testing the qKZ relations"):
        name = Composition(a)
        if cleared[g.get(a, 0)] != common:
            return f"the coefficient of x^a in f_a is not 1 for a = {name}"
        turned = keyed[(a[-1], *a[:-1])]
        if len(turned) != len(g) or not all(rotates(turned.get((b[-1], *b[:-1]), 0), b[-1], g[b], a[-1]) for b in g):
            return f"the cyclic relation fails for a = {name}"
        for i in range(1, len(a)):
            if a[i - 1] == a[i] and not all(rotates(g.get(swap(b, i), 0), 0, key, 0) for b, key in g.items()):
                return f"T_{i} f_a = t f_a fails for a = {name}"
            if a[i - 1] > a[i]:
                h = keyed[swap(a, i)]
                for line in {(found := strand(b, i))[0]: found for b in g.keys() | h.keys()}.values():
                    hs, gs = ([0, *(f.get(b, 0) for b in line), 0] for f in (h, g))
                    if not all(map(exchanges, hs, hs[1:], gs[1:], gs[::-1], gs[-2::-1])):
                        return f"T_{i} f_a = f_(s_{i} a) fails for a = {name}"
    return None
