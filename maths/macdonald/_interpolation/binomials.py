"""The binomial coefficients under λ, from λ down, by the Pieri rule for P*₁.

With V(μ) = P*_μ at the point of λ, and ‖λ‖ the sum of that point, (‖λ‖ − ‖μ‖) V(μ) = Σ ψ′(ν/μ) V(ν) over the ν with
one more cell. At its own point P*_μ is q^n(μ′) t^(−2n(μ)) ∏ (q^(a+1) t^l − 1), or for Jack ∏ (a + 1 + l/α).
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from macdonald._interpolation.shapes import between, cell_weight, contains, skew_cells
from macdonald._interpolation.work import require_binomials
from macdonald.bases import Parts
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ZERO, alpha, monomial, t

Step = Callable[[Parts, Parts], RationalFunction]


def _steps(jack: bool) -> Step:
    @cache
    def step(outer: Parts, inner: Parts) -> RationalFunction:
        """ψ′, times the quotient of the values of the two P* at their own points."""
        ((i, j),) = skew_cells(outer, inner)
        return cell_weight(outer, inner, jack) * (ratio(1, alpha) if jack else ratio(-monomial(j, 0), t ** (2 * i)))

    return step


def _gap(shape: Parts, mu: Parts, jack: bool) -> RationalFunction:
    """‖λ‖ − ‖μ‖."""
    if jack:
        return ratio(sum(shape) - sum(mu))
    rows = enumerate(zip(shape, (*mu, *[0] * len(shape)), strict=False))
    top = len(shape)
    return ratio(sum((monomial(a, top - i) - monomial(b, top - i) for i, (a, b) in rows), ZERO), t**top)


def _with_a_cell(mu: Parts) -> Iterator[Parts]:
    return ((*mu[:i], part + 1, *mu[i + 1 :]) for i, part in enumerate((*mu, 0)) if not i or mu[i - 1] > part)


def _down_to(shape: Partition, lowest: Parts, jack: bool, step: Step) -> dict[Parts, RationalFunction]:
    found = {tuple(shape): ratio(1)}
    for mu in steps(list(between(lowest, shape))[1:], f"the coefficients under {shape}"):
        terms = {nu: step(nu, mu) * found[nu] for nu in _with_a_cell(mu) if nu in found}
        numerators, common = over_common_denominator(terms)
        gap = _gap(shape, mu, jack)
        found[mu] = ratio(sum(numerators.values(), ZERO) * gap.denominator, common * gap.numerator)
    return found


def binomial(shape: Partition, mu: Partition, jack: bool, limit: int | None) -> RationalFunction:
    """P*_μ at the point of λ, over P*_μ at the point of μ.

    >>> binomial(Partition("2,1"), Partition("1,1"), False, None)
    <(1 - q^2*t)/(1 - q*t)>
    """
    if not contains(shape, mu):
        return ratio(0)
    if not mu:
        return ratio(1)
    if mu == (1,):
        return _gap(shape, (), jack) / _gap(mu, (), jack)
    require_binomials([shape], mu, jack, limit)
    return _down_to(shape, mu, jack, _steps(jack))[mu]


def binomials_under(shapes: Iterable[Partition], jack: bool) -> dict[tuple[Partition, Partition], RationalFunction]:
    """Every μ within each λ, by decreasing size. It has no limit."""
    step = _steps(jack)
    found: dict[tuple[Partition, Partition], RationalFunction] = {}
    for shape in shapes:
        column = _down_to(shape, (), jack, step)
        found |= {(shape, Partition(mu)): column[mu] for mu in sorted(column, key=sum, reverse=True)}
    return found
