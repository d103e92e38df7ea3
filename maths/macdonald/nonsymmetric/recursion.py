"""E by the recursion of Knop and Sahi, and its basements by Hecke operators."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from macdonald import limits
from macdonald.factors import Binomial, Cyclotomic, Factored, irreducible_factors
from macdonald.nonsymmetric.diagrams import basement_of
from macdonald.nonsymmetric.hecke import InVariables, hecke, swapped
from macdonald.nonsymmetric.work import denominators, require_affordable
from macdonald.partitions import Composition
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, ZERO, Exponents, Polynomial, monomial, product, t


def _expanded(factors: Counter[Cyclotomic]) -> Polynomial:
    return product(factor.polynomial() ** power for factor, power in factors.items())


class Cleared(NamedTuple):
    """A polynomial in x as numerators over one denominator, which is known in factors."""

    numerators: InVariables
    factors: Counter[Cyclotomic]

    def over(self, factors: Counter[Cyclotomic]) -> "Cleared":
        """The same polynomial over another denominator. FLINT raises an error unless that one clears it."""
        numerators = self.numerators
        if gained := factors - self.factors:
            multiplier = _expanded(gained)
            numerators = {b: value * multiplier for b, value in numerators.items()}
        if lost := self.factors - factors:
            divisor = _expanded(lost)
            numerators = {b: value / divisor for b, value in numerators.items()}
        return Cleared(numerators, factors)

    def coefficients(self, wanted: Iterable[Exponents] | None = None) -> dict[Composition, RationalFunction]:
        """The non-zero coefficients in lowest terms, by decreasing exponents: all of them, or those wanted."""
        divisors = [(factor, factor.polynomial(), power) for factor, power in self.factors.items()]
        known: dict[tuple[int, ...], tuple[Polynomial, Factored]] = {}
        chosen = self.numerators.keys() if wanted is None else self.numerators.keys() & set(wanted)
        found = {}
        for b in steps(sorted(chosen, reverse=True), "reducing to lowest terms"):
            value, left = self.numerators[b], Counter[Cyclotomic]()
            for factor, divisor, power in divisors:
                while power and (division := divmod(value, divisor))[1].is_zero():
                    value, power = division[0], power - 1
                left[factor] = power
            if (key := tuple(left.values())) not in known:
                known[key] = _expanded(+left), Factored.of(+left)
            found[Composition(b)] = RationalFunction(value, *known[key])
        return found


def _rank(mu: Exponents, i: int) -> int:
    """rᵢ: how many parts are larger than μᵢ, or equal to it and further right."""
    return sum(part > mu[i - 1] for part in mu) + mu[i:].count(mu[i - 1])


def _raised(mu: Exponents, e: Cleared) -> Cleared:
    """E_{(μₙ+1, μ₁, …, μₙ₋₁)} = q^μₙ x₁ E_μ(x₂, …, xₙ, x₁/q)."""
    top = max(b[-1] for b in e.numerators)
    powers = [monomial(mu[-1] + top - k, 0) for k in range(top + 1)]
    surplus = monomial(top, 0)
    return Cleared({(b[-1] + 1, *b[:-1]): v * powers[b[-1]] / surplus for b, v in e.numerators.items()}, e.factors)


def _intertwined(mu: Exponents, i: int, e: Cleared) -> Cleared:
    """E_{sᵢμ} = (Tᵢ + (1 − t)/(1 − q^(μᵢ − μᵢ₊₁) t^(rᵢ₊₁ − rᵢ))) E_μ, for μᵢ > μᵢ₊₁, with nothing cancelled."""
    binomial = Binomial(mu[i - 1] - mu[i], _rank(mu, i + 1) - _rank(mu, i))
    shift, sums = monomial(*binomial), {b: value - t * value for b, value in e.numerators.items()}
    for b, value in hecke(i, e.numerators).items():
        sums[b] = sums.get(b, ZERO) + value - shift * value
    factors = e.factors + irreducible_factors([binomial])
    return Cleared({b: value for b, value in sums.items() if not value.is_zero()}, factors)


def _exchanged(mu: Exponents, i: int, e: Cleared) -> Cleared:
    result = _intertwined(mu, i, e)
    return result.over(result.factors & irreducible_factors(denominators(swapped(mu, i))))


def _path(mu: Exponents) -> list[tuple[Exponents, int]]:
    """The steps from 0, …, 0 to μ. Each is a composition, and the i to exchange in it, or 0 to raise it."""
    path = []
    while any(mu):
        i = next(place for place, part in enumerate(mu) if part)
        mu = swapped(mu, i) if i else (*mu[1:], mu[0] - 1)
        path.append((mu, i))
    return path[::-1]


def _reduced_word(basement: Composition) -> Iterator[int]:
    """The i with π = s_i₁ s_i₂ …, from the left."""
    places = sorted(range(len(basement)), key=basement.__getitem__)
    for start in range(1, len(places)):
        for i in range(start, 0, -1):
            if places[i - 1] < places[i]:
                break
            places[i - 1], places[i] = places[i], places[i - 1]
            yield i


def cleared(mu: Composition, basement: Iterable[int] | None = None, limit: int | None = limits.ENUMERATION) -> Cleared:
    """E^π_μ = t^(−k) T_π E_μ, where k counts the i < j with πᵢ > πⱼ and μᵢ ≤ μⱼ."""
    pi, floor = basement_of(mu, basement), min(mu, default=0)
    word = list(_reduced_word(pi))
    lowered = Composition(part - floor for part in mu)  # a full row is a factor x₁ ⋯ xₙ
    require_affordable(lowered, len(word), limit)
    e = Cleared({(0,) * len(mu): ONE}, Counter())
    for nu, i in steps(_path(lowered), "the Knop–Sahi recursion"):
        e = _exchanged(nu, i, e) if i else _raised(nu, e)
    numerators = e.numerators
    for i in steps(word[::-1], "permuting the basement"):
        numerators = hecke(i, numerators)
    surplus = t ** sum(pi[i] > pi[j] and mu[i] <= mu[j] for i, j in combinations(range(len(mu)), 2))
    return Cleared({tuple(k + floor for k in b): value / surplus for b, value in numerators.items()}, e.factors)


@lru_cache(maxsize=1024)
def remembered(mu: Exponents) -> Cleared:
    """E_μ by one step from an earlier result, for whole tables of small ones. It has no limit."""
    if not any(mu):
        return Cleared({mu: ONE}, Counter())
    nu, i = _path(mu)[-1]
    return _exchanged(nu, i, remembered(nu)) if i else _raised(nu, remembered(nu))


def nonsymmetric_polynomial(
    mu: Composition, basement: Iterable[int] | None = None, limit: int | None = limits.ENUMERATION
) -> dict[Composition, RationalFunction]:
    """E^basement_μ, by decreasing exponents of x. It is monic at ∏ x_{πᵢ}^μᵢ.

    >>> nonsymmetric_polynomial(Composition("2,1,0"), [2, 3, 1])
    {Composition('1,1,1'): <(1 - t)/(1 - q*t^2)>, Composition('0,2,1'): <1>}
    """
    return cleared(mu, basement, limit).coefficients()


def hecke_polynomial(state: Composition, limit: int | None = limits.ENUMERATION) -> dict[Composition, RationalFunction]:
    """The ASEP polynomial itself: f_λ = E_λ for decreasing λ, and f_{sᵢa} = Tᵢ f_a where aᵢ > aᵢ₊₁."""
    sites = sorted(range(1, len(state) + 1), key=lambda site: -state[site - 1])
    return nonsymmetric_polynomial(state.sorted().padded(len(state)), sites, limit)
