"""∇, Δ, Δ′ and Θ, fast. ``eigenvalues`` has their definitions, and ``vertex`` the arithmetic."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import comb
from typing import TYPE_CHECKING

from macdonald import _letters
from macdonald.numbers import whole_number
from macdonald.partitions import count_partitions, partitions
from macdonald.progress import steps
from macdonald.rational import Printed
from macdonald.ring import ONE, RING, VARIABLES, ZERO, Polynomial, alpha, degrees, monomial, product, q, t
from macdonald.symmetric import eigenvalues, sizes
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.function import SymmetricFunction, element
from macdonald.symmetric.products import omega, plethysm
from macdonald.symmetric.sums import Sum, total
from macdonald.transitions import Parts, by_first_part

if TYPE_CHECKING:
    from macdonald.symmetric.dense import Dense


def _in_q_and_t(f: Sum) -> Iterator[tuple[int, Polynomial, Sum]]:
    """The numerator of f in pieces (degree, monomial, a function of that degree in q and t alone, with no divisor)."""
    further = _letters.common_names(f.numerators.values())[len(VARIABLES) :]
    pieces: dict[tuple[int, ...], dict[Parts, Polynomial]] = {} if further else {(): dict(f.numerators)}
    for mu, value in f.numerators.items() if further else ():
        for exponents, coefficient in _letters.slices(value, further).items():
            pieces.setdefault(exponents, {})[mu] = coefficient
    for exponents, values in pieces.items():
        letters = product(_letters.letter(name) ** k for name, k in zip(further, exponents, strict=True) if k)
        for degree, factor, part in _free_of_alpha(Sum(f.basis, values)):
            yield degree, letters * factor, part


def _free_of_alpha(f: Sum) -> Iterator[tuple[int, Polynomial, Sum]]:
    for degree, part in f.components().items():
        slices: dict[int, dict[Parts, Polynomial]] = {}
        for mu, value in part.numerators.items():
            power = 0
            while value:
                if constant := value.subs({"alpha": 0}) if degrees(value)[2] else value:
                    slices.setdefault(power, {})[mu] = constant
                value, power = (value - constant) / alpha, power + 1
        for power, values in slices.items():
            lowest = [degrees(value.term_content()) for value in values.values()]
            common = monomial(min(e[0] for e in lowest), min(e[1] for e in lowest))
            yield degree, common * alpha**power, Sum(f.basis, {mu: value / common for mu, value in values.items()})


def _reduced(f: Sum, basis: str) -> Sum:
    """Over the least common denominator."""
    return Sum.of(basis, f.to(basis).terms())


def _dense(values: Mapping[Parts, Polynomial], degree: int) -> Dense:
    from macdonald.symmetric.dense import from_terms  # loads NumPy

    listed = [values.get(mu, ZERO).terms() for mu in partitions(degree)]
    return from_terms([[(int(a), int(b), int(c)) for (a, b, _), c in terms] for terms in listed])


def _sparse(values: Dense, degree: int) -> Sum:
    from macdonald.engine.grids import to_polynomial
    from macdonald.symmetric.dense import to_grid

    pairs = zip(partitions(degree), values, strict=True)
    return Sum("s", {mu: value for mu, limbs in pairs if (value := to_polynomial(to_grid(limbs)))})


def _printed(values: Dense, degree: int) -> SymmetricFunction:
    """A result that needs no further arithmetic goes straight to its text, which is several times quicker."""
    from macdonald.engine.printing import numerators
    from macdonald.symmetric.dense import to_grid

    grids = zip(partitions(degree), values, strict=True)
    texts = {mu: numerators(grid[None])[0].text for mu, limbs in grids if (grid := to_grid(limbs)).any()}
    return SymmetricFunction("s", {mu: Printed(text) for mu, text in texts.items()})


def _conjugated(g: Sum, f: Sum, degree: int) -> Dense:
    """∇ g ∇⁻¹ f, of this degree, for numerators alone: g in the basis e and f in s, each homogeneous."""
    from macdonald.symmetric.vertex import conjugated

    def leaf(factor: Polynomial) -> Dense:
        return _dense({mu: value * factor for mu, value in f.numerators.items()}, degree - g.degree)

    image = conjugated(g.numerators, leaf, degree, "applying ∇")
    return -image if g.degree % 2 else image


def _flipped(f: Sum, top: int) -> Sum:
    """(qt)^top·ω f(1/q, 1/t) on the numerators. Conjugation by it inverts ∇."""
    values = {
        mu: RING.from_dict({(top - a, top - b, c): n for (a, b, c), n in value.terms()})
        for mu, value in f.numerators.items()
    }
    return omega(SymmetricFunction("s", Sum(f.basis, values))).working


def require_nabla(degree: int, spread: int, power: int) -> None:
    """``spread`` bounds the powers of q and t in the coefficients."""
    reach = spread + abs(power) * comb(degree, 2) + degree
    sizes.require_operator(degree, reach, 100 * abs(power) * (1 + abs(power) * degree // 20))


def nabla(f: SymmetricFunction, power: int = 1) -> SymmetricFunction:
    """∇^power f, from ∇(e_λ) = ∇ e_λ ∇⁻¹ applied to 1.

    >>> print(nabla(element("e", "2")))
    s[2] + (t + q)*s[1,1]
    """
    power = whole_number(power, "the power of ∇")
    if not power or f.degree < 2:
        return f.to("s")
    if f.basis == "Ht" and f.is_written:
        return eigenvalues.nabla(f, power)
    require_nabla(f.degree, 0, power)
    given, pieces = _reduced(f.working, "e"), []
    for degree, factor, part in _in_q_and_t(given):
        require_nabla(degree, before := part.spread, power)
        image = part if power > 0 else _flipped(part, before)
        for done in steps(range(1, abs(power) + 1), "applying ∇"):
            values = _conjugated(_reduced(image, "e"), Sum("s", {(): ONE}), degree)
            if done == power and part == given:
                return _printed(values, degree)
            image = _sparse(values, degree)
        if power < 0:
            after = image.spread
            image = _flipped(image, after).scaled((q * t) ** before, Divisor.of((q * t) ** after))
        pieces.append(image.scaled(factor))
    return SymmetricFunction("s", total("s", pieces).scaled(ONE, given.divisor))


def require_delta(order: int, degree: int, spread: int, runs: int = 1) -> None:
    """For Δ_g with g of degree ``order``."""
    sizes.require_basis("p", order)
    sizes.require_operator(degree, spread + (order + 2) * degree, 10 * runs * comb(order + 1, 2))


def delta(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    """Δ_g f, which multiplies H̃_μ by g[B_μ]."""
    return _delta(g, f, primed=False)


def delta_prime(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    """Δ′_g f, which multiplies H̃_μ by g[B_μ − 1]."""
    return _delta(g, f, primed=True)


def _delta(g: SymmetricFunction, f: SymmetricFunction, *, primed: bool) -> SymmetricFunction:
    if f.basis == "Ht" and f.is_written:
        return (eigenvalues.delta_prime if primed else eigenvalues.delta)(g, f)
    require_delta(g.degree, f.degree, 0)
    symbol = (plethysm(g, element("p", "1") - 1) if primed else g).working
    symbol = min((_reduced(symbol, basis) for basis in "eh"), key=lambda one: len({mu[:-1] for mu in one.numerators}))
    given, pieces = _reduced(f.working, "s"), []
    for degree, factor, part in _in_q_and_t(given):
        # B_μ has only |μ| letters, so a longer e_k vanishes on it.
        wanted = {mu: x for mu, x in symbol.numerators.items() if symbol.basis == "h" or max(mu, default=0) <= degree}
        require_delta(g.degree, degree, part.spread, min(len({mu[:-1] for mu in wanted}), 20))
        images = _applied(wanted, symbol.basis, _dense(part.numerators, degree), degree, "applying Δ")
        simple, rest = _gathered(images, degree)
        if part == given and not rest.numerators and symbol.divisor == Divisor():
            return _printed(simple, degree)
        pieces += [_sparse(simple, degree).scaled(factor), rest.scaled(factor)]
    return SymmetricFunction("s", total("s", pieces).scaled(ONE, given.divisor.times(symbol.divisor)))


def _applied(
    symbol: Mapping[Parts, Polynomial], basis: str, values: Dense, degree: int, doing: str = ""
) -> Iterator[tuple[Polynomial, Dense]]:
    """Each coefficient of the symbol, with Δ of its e_λ or h_λ applied to the values."""
    from macdonald.symmetric.vertex import deltas

    if () in symbol:
        yield symbol[()], values
    if groups := by_first_part(symbol):
        images = deltas(values, degree, max(groups), basis, doing)
        for k in steps(groups, doing) if doing else groups:
            yield from _applied(groups[k], basis, images[k], degree)


def _gathered(images: Iterator[tuple[Polynomial, Dense]], degree: int) -> tuple[Dense, Sum]:
    """Σ factor·values, in two parts: that of the factors ±1, which are most, and the rest."""
    from macdonald.symmetric.dense import added

    count = count_partitions(degree)
    simple, rest = added(count, []), Sum("s", {})
    for factor, values in images:
        if factor in (ONE, -ONE):
            simple = added(count, [(simple, 0, 0, 0), (values if factor.is_one() else -values, 0, 0, 0)])
        else:
            rest = total("s", [rest, _sparse(values, degree).scaled(factor)])
    return simple, rest


def require_theta(order: int, degree: int, spread: int) -> None:
    """For Θ_g with g of degree ``order``, on a function of this degree."""
    whole = order + degree
    reach = spread + comb(whole, 2) - comb(degree, 2) + comb(order + 1, 2) + 2 * whole
    sizes.require_operator(whole, reach, 100 * (1 + order))


def _theta_elementary(k: int, f: Sum) -> Sum:
    """Θ_(e_k) = Σ (−1)^j e_(k−j)[X/M] ∇ e_j[X/M] ∇⁻¹, from the five-term relation of Garsia and Mellit."""

    def starred(j: int) -> Sum:
        return Sum("e", {(j,) if j else (): ONE}).twisted(lambda i: ONE, lambda i: (1 - q**i) * (1 - t**i))

    given, pieces = f.to("s"), []
    for degree, factor, part in _in_q_and_t(given):
        if not degree:
            continue
        require_theta(k, degree, part.spread)
        for j in steps(range(k + 1), "applying Θ"):
            inner = _reduced(starred(j), "e")
            image = _sparse(_conjugated(inner, part, degree + j), degree + j).scaled((-1) ** j * factor, inner.divisor)
            pieces.append(starred(k - j) * image if j < k else image)
    return _reduced(total("p", pieces), "s").scaled(ONE, given.divisor)


def theta(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    """Θ_g f = Π(g[X/M]·Π⁻¹ f). It is multiplicative in g, and 0 on a constant for g of positive degree."""

    def horner(symbol: Mapping[Parts, Polynomial]) -> Sum:
        pieces = [_theta_elementary(k, horner(rest)) for k, rest in by_first_part(symbol).items()]
        return total("s", [*pieces, *([given.scaled(symbol[()])] if () in symbol else [])])

    require_theta(g.degree, f.degree, 0)
    symbol, given = _reduced(g.working, "e"), _reduced(f.working, "s")
    return SymmetricFunction("s", horner(symbol.numerators).scaled(ONE, symbol.divisor))
