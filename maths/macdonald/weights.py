"""Weights of fillings, kept as products until they are summed. None includes the monomial x^σ."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from macdonald.factors import Binomial, Factored, binomial_product, irreducible_factors, regrouped
from macdonald.fillings import Filling
from macdonald.hooks import jack_product
from macdonald.partitions import Cell, Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import RING, ZERO, Polynomial, monomial, product
from macdonald.statistics import coinv, coquinv, maj, triple

ONE_MINUS_T = Binomial(0, 1)
Binomials = tuple[Binomial, ...]


class Weight(NamedTuple):
    """sign · q^q · t^t · ∏ above / ∏ below, times aα + b for each (a, b) of ``linear``."""

    q: int = 0
    t: int = 0
    above: Binomials = ()
    below: Binomials = ()
    sign: int = 1
    linear: Binomials = ()

    @classmethod
    def of_cells(cls, q: int, t: int, denominators: Iterable[Binomial]) -> Weight:
        """q^q t^t ∏ (1 − t)/denominator, the form of every weight of ``eq:main``."""
        below = tuple(sorted(denominators))
        return cls(q, t, (ONE_MINUS_T,) * len(below), below)

    def times(self, other: Weight) -> Weight:
        return Weight(
            self.q + other.q,
            self.t + other.t,
            self.above + other.above,
            self.below + other.below,
            self.sign * other.sign,
            self.linear + other.linear,
        )

    def value(self) -> RationalFunction:
        """The weight in lowest terms. A monomial shares no factor with a binomial."""
        products = self.above, self.below, self.linear
        rest = (_quotient if _is_small(*products) else _quotient.__wrapped__)(*products)
        numerator = rest.numerator * monomial(self.q, self.t) * self.sign
        return RationalFunction(numerator, rest.denominator, rest.known_factors)

    def factored_text(self) -> str:
        """The same value with its numerator in factors, for people to read."""
        if self.linear:
            return str(self.value())
        above, below = irreducible_factors(self.above), irreducible_factors(self.below)
        numerator = Factored(((self.q, self.t, 0), self.sign), regrouped(above - below)).pieces()
        divisor = Factored.of(below - above).divisor_text()
        return ("*".join(numerator) or "1") + (f"/{divisor}" if divisor else "")


def _is_small(*products: Binomials) -> bool:
    """Whether the expanded products are worth keeping. Thousands of long ones would fill the memory."""
    return sum(map(len, products)) <= 28


@lru_cache(maxsize=1 << 15)
def _weight_text(weight: Weight) -> str:
    return str(weight.value())


def weight_text(weight: Weight) -> str:
    """The catalog's text of a weight. Many fillings share each one."""
    small = len(weight.above) - weight.above.count(ONE_MINUS_T) < 10 and _is_small(
        weight.above, weight.below, weight.linear
    )
    return _weight_text(weight) if small else str(weight.value())


@lru_cache(maxsize=8192)
def _quotient(above: Binomials, below: Binomials, linear: Binomials) -> RationalFunction:
    top, bottom = irreducible_factors(above), irreducible_factors(below)
    numerator, denominator = (
        product(f.polynomial() ** k for f, k in left.items()) for left in (top - bottom, bottom - top)
    )
    return RationalFunction(numerator * jack_product(list(linear)), denominator, Factored.of(bottom - top))


@lru_cache(maxsize=8192)
def _cleared(above: Binomials, below: Binomials, linear: Binomials, common: Binomials) -> Polynomial:
    missing = (Counter(common) - Counter(below)).elements()
    return binomial_product([*above, *missing]) * jack_product(list(linear))


def numerator_over(weight: Weight, common: Binomials) -> Polynomial:
    """The weight times the product ``common``, which must include the weight's denominators."""
    cleared = _cleared if _is_small(weight.above, weight.linear, common) else _cleared.__wrapped__
    return cleared(weight.above, weight.below, weight.linear, common) * monomial(weight.q, weight.t) * weight.sign


def total(counts: Mapping[Weight, int]) -> RationalFunction:
    """The sum of weights, each taken the given number of times."""
    groups: defaultdict[Weight, Counter[tuple[int, ...]]] = defaultdict(Counter)
    for weight, count in counts.items():
        groups[weight._replace(q=0, t=0, sign=1)][weight.q, weight.t, 0] += weight.sign * count
    denominators: Counter[Binomial] = Counter()
    for group in groups:
        denominators |= Counter(group.below)
    common = tuple(sorted(denominators.elements()))
    parts = (
        numerator_over(group, common) * RING.from_dict(dict(terms))
        for group, terms in steps(groups.items(), "adding the weights")
    )
    return ratio(sum(parts, ZERO), binomial_product(common))


def hooks_where(filling: Filling, arm: Callable[[Cell], int], *, repeats: bool) -> list[Binomial]:
    """1 − q^(leg+1) t^(arm+1) for each cell above the bottom row that repeats the entry below it, or that does not."""
    leg = filling.shape.leg
    return [Binomial(leg(u) + 1, arm(u) + 1) for u, entry, below in filling.dominoes if (entry == below) == repeats]


def weight(filling: Filling) -> Weight:
    """wt(σ) of ``eq:main``, for a quinv-non-attacking filling.

    >>> weight(Filling.parse("1,3/1,2")).value()
    <(q - q*t)/(1 - q*t)>
    """
    return Weight.of_cells(maj(filling), coquinv(filling), hooks_where(filling, filling.shape.rarm, repeats=False))


def hhl_weight(filling: Filling) -> Weight:
    """wt_HHL(σ) of ``sec:inv operators``, for an inv-non-attacking filling."""
    return Weight.of_cells(maj(filling), coinv(filling), hooks_where(filling, filling.shape.arm, repeats=False))


def cell_weight(filling: Filling, u: Cell) -> Weight:
    """What a cell above the bottom row gives to the weight of a sorted tableau. The product over cells is wt(σ)."""
    shape, entry, below = filling.shape, filling[u], filling[u.south]
    if entry == below:
        return Weight()
    coinversions = sum(triple(entry, below, other) for other in filling.rows[u.row - 2][u.column :])
    hook = Binomial(shape.leg(u) + 1, shape.rarm(u) + 1)
    return Weight.of_cells(hook.a if entry > below else 0, coinversions, [hook])


def t_factorials(numbers: Iterable[int]) -> Binomials:
    """The numerators of ∏ [m]_t!, each [k]_t being (1 − t^k)/(1 − t)."""
    return tuple(Binomial(0, k) for number in numbers for k in range(1, number + 1))


def shape_perm(shape: Partition) -> Weight:
    """perm_λ(t) of ``def:perm``."""
    return Weight(above=t_factorials(shape.multiplicities), below=(ONE_MINUS_T,) * len(shape))


def perm(filling: Filling) -> Weight:
    """perm(σ) of ``def:perm sigma``: a t-multinomial for each block of columns of equal height."""
    blocks = [Counter(block) for _, block in groupby(filling.columns, key=len)]
    return Weight(
        above=t_factorials(block.total() for block in blocks),
        below=t_factorials(sorted(count for block in blocks for count in block.values())),
    )
