"""E* by the recursion of Knop and Sahi, and f* from it by Hecke operators."""

from collections import Counter
from collections.abc import Iterable

from macdonald._interpolation.scaling import in_x
from macdonald._interpolation.work import require_recursion
from macdonald.factors import Cyclotomic, irreducible_factors
from macdonald.nonsymmetric.hecke import InVariables, hecke, swapped
from macdonald.nonsymmetric.recursion import Cleared, _intertwined, _path, _raised, _reduced_word
from macdonald.nonsymmetric.work import denominators
from macdonald.partitions import Composition
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, ZERO, Exponents


def _nonzero(values: InVariables) -> InVariables:
    return {b: value for b, value in values.items() if not value.is_zero()}


def _raised_star(mu: Exponents, e: Cleared) -> Cleared:
    """E*_{(μₙ+1, μ₁, …, μₙ₋₁)} = q^μₙ (y₁ − 1) E*_μ(y₂, …, yₙ, y₁/q)."""
    top = _raised(mu, e).numerators
    sums = dict(top)
    for b, value in top.items():
        lower = (b[0] - 1, *b[1:])
        sums[lower] = sums.get(lower, ZERO) - value
    return Cleared(_nonzero(sums), e.factors)


def _cancelled(e: Cleared, candidates: Iterable[Cyclotomic]) -> Cleared:
    """Without those of the candidates that divide every numerator."""
    for factor in candidates:
        divisor, quotients = factor.polynomial(), {}
        for b, value in e.numerators.items():
            quotients[b], remainder = divmod(value, divisor)
            if not remainder.is_zero():
                break
        else:
            e = Cleared(quotients, e.factors - Counter([factor]))
    return e


def _exchanged_star(mu: Exponents, i: int, e: Cleared) -> Cleared:
    """The step of E. What cancels there is only tried here."""
    result = _intertwined(mu, i, e)
    surplus = result.factors - irreducible_factors(denominators(swapped(mu, i)))
    return _cancelled(result, surplus.elements())


def _in_y(mu: Composition) -> Cleared:
    e = Cleared({(0,) * len(mu): ONE}, Counter())
    for nu, i in steps(_path(mu), "the Knop–Sahi recursion"):
        e = _exchanged_star(nu, i, e) if i else _raised_star(nu, e)
    return e


def _terms(e: Cleared, mu: Composition, wanted: Composition | None) -> dict[Composition, RationalFunction]:
    if wanted is not None:
        e = Cleared({b: value for b, value in e.numerators.items() if b == wanted}, e.factors)
    return in_x(e, mu.size, len(mu))


def e_star(
    mu: Composition, limit: int | None, wanted: Composition | None = None
) -> dict[Composition, RationalFunction]:
    """The non-zero coefficients by the exponents of x: all of them, or the one wanted."""
    require_recursion(mu, mu, 0, limit)
    return _terms(_in_y(mu), mu, wanted)


def f_star(
    state: Composition, limit: int | None, wanted: Composition | None = None
) -> dict[Composition, RationalFunction]:
    """f*_λ = E*_λ for decreasing λ, and f*_{sᵢa} = Tᵢ f*_a where aᵢ > aᵢ₊₁."""
    sites = Composition(sorted(range(1, len(state) + 1), key=lambda site: -state[site - 1]))
    word, start = list(_reduced_word(sites)), state.sorted().padded(len(state))
    require_recursion(start, state, len(word), limit)
    numerators, factors = _in_y(start)
    for i in steps(word[::-1], "permuting the state"):
        numerators = hecke(i, numerators)
    return _terms(Cleared(numerators, factors), state, wanted)
