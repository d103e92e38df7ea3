"""P* by Okounkov's branching rule, one variable at a time, keeping only the coefficients of the m_ν.

P*_μ sums ψ_T ∏ (x_T(s) − q^coarm t^(1 − T(s) − coleg)) over the reverse tableaux T. For Jack the factor is
x_T(s) − coarm + (T(s) − 1 + coleg)/α, and y is αx. The tables hold c_μ P*_μ, whose coefficients are polynomials.
"""

from collections import Counter
from collections.abc import Iterable

from macdonald._interpolation.scaling import in_x
from macdonald._interpolation.shapes import between, hook_product, hooks, skew_cells, strip_weight
from macdonald._interpolation.work import require_branching
from macdonald.bases import Parts
from macdonald.factors import irreducible_factors
from macdonald.nonsymmetric.recursion import Cleared
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ONE, ZERO, Polynomial, alpha, monomial

Table = dict[Parts, Polynomial]


def _with_roots(roots: Iterable[Polynomial]) -> list[Polynomial]:
    """The coefficients of ∏ (y − root), by increasing power."""
    found = [ONE]
    for root in roots:
        found = [lower - root * same for lower, same in zip([ZERO, *found], [*found, ZERO], strict=True)]
    return found


def _branched(outer: Parts, tables: dict[Parts, Table], done: int, later: int, spare: int, jack: bool) -> Table:
    """One more variable, with the largest exponent so far. Those that come ``later`` share ``spare`` cells."""
    weights = {inner: strip_weight(outer, inner, jack) for inner in between(outer[1:], outer[:done])}
    numerators, common = over_common_denominator(weights)
    found: Table = {}
    for inner, weight in numerators.items():
        cells = skew_cells(outer, inner)
        powers = _with_roots(j * alpha - later - i if jack else monomial(j, done - i) for i, j in cells)
        powers = powers[: spare // later + 1] if later else powers
        for content, value in tables[inner].items():
            if (least := max(content, default=0)) < len(powers):
                weighted = weight * value
                for k in range(least, len(powers)):
                    key = (k, *content) if k else ()
                    found[key] = found.get(key, ZERO) + powers[k] * weighted
    return {content: value / common for content, value in found.items() if not value.is_zero()}


def monomial_coefficients(
    shape: Partition, variables: int, jack: bool, limit: int | None
) -> dict[Partition, RationalFunction]:
    """The non-zero coefficients of the m_ν, of every degree."""
    if len(shape) > variables:
        return {}
    require_branching(shape, variables, jack, limit)
    tables: dict[Parts, Table] = {(): {(): ONE}}
    for done in range(variables):
        later = variables - done - 1
        shapes = steps(list(between(shape[later:], shape[: done + 1])), f"branching, variable {done + 1}")
        tables = {nu: _branched(nu, tables, done, later, shape.size - sum(nu), jack) for nu in shapes}
    table, c = tables[tuple(shape)], Counter(lower for lower, _ in hooks(tuple(shape)).values())
    if jack:
        below = hook_product(c, jack)
        return {Partition(nu): ratio(value, below * alpha ** (shape.size - sum(nu))) for nu, value in table.items()}
    found = in_x(Cleared(table, irreducible_factors(c.elements())), shape.size, variables)
    return {Partition(nu): value for nu, value in found.items()}
