"""Products written as the literature writes them: in binomials 1 − qᵃtᵇ wherever the factors allow."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz, fmpz_poly

from macdonald import _letters
from macdonald._peeling import peeled
from macdonald.ring import (
    RING,
    VARIABLES,
    Polynomial,
    Term,
    _read_any,
    monomial,
    monomial_text,
    polynomial_text,
    product,
    terms,
)


class Binomial(NamedTuple):
    """1 − q^a t^b."""

    a: int
    b: int

    def polynomial(self) -> Polynomial:
        return 1 - monomial(self.a, self.b)


class Cyclotomic(NamedTuple):
    """The irreducible polynomial Φ_order(q^a t^b), with gcd(a, b) = 1 and constant term 1."""

    a: int
    b: int
    order: int

    def coefficients(self) -> list[int]:
        return [1, -1] if self.order == 1 else [int(c) for c in fmpz_poly.cyclotomic(self.order).coeffs()]

    def polynomial(self) -> Polynomial:
        return RING.from_dict({(self.a * k, self.b * k, 0): c for k, c in enumerate(self.coefficients())})


class Factored(NamedTuple):
    """A monomial in q, t and alpha with its integer, times powers of further letters and of polynomials."""

    lead: Term
    powers: tuple[tuple[str, int], ...]

    @classmethod
    def of(cls, factors: Mapping["Cyclotomic", int]) -> "Factored":
        return cls(((0, 0, 0), 1), regrouped(factors))

    def pieces(self) -> list[str]:
        exponents, integer = self.lead
        pieces = [str(fmpz(integer))] * (integer != 1)  # Python refuses to print a very long integer
        pieces += [piece for piece in monomial_text(exponents).split("*") if piece]
        bases = ((text if text.isalnum() else f"({text})", power) for text, power in self.powers)
        return pieces + [text + (f"^{power}" if power > 1 else "") for text, power in bases]

    def divisor_text(self) -> str:
        """The text that can follow a division sign; empty for 1."""
        pieces = self.pieces()
        return f"({'*'.join(pieces)})" if len(pieces) > 1 else "".join(pieces)


def irreducible_factors(binomials: Iterable[Binomial]) -> Counter[Cyclotomic]:
    found: Counter[Cyclotomic] = Counter()
    for a, b in binomials:
        common = gcd(a, b)
        found.update(Cyclotomic(a // common, b // common, d) for d in range(1, common + 1) if common % d == 0)
    return found


def binomial_product(binomials: Iterable[Binomial]) -> Polynomial:
    return product(binomial.polynomial() for binomial in binomials)


@lru_cache(maxsize=4096)
def _text(factor: Binomial | Cyclotomic) -> str:
    return polynomial_text(factor.polynomial())


@lru_cache(maxsize=1 << 14)
def _regrouped_ray(a: int, b: int, powers: tuple[tuple[int, int], ...]) -> list[tuple[int, int, str, int]]:
    left, groups = Counter(dict(powers)), []
    for order in sorted(left, reverse=True):
        divisors = [d for d in range(1, order + 1) if order % d == 0]
        whole = min(left[d] for d in divisors)
        left.subtract(dict.fromkeys(divisors, whole))
        binomial = Binomial(a * order, b * order)
        groups += [(*binomial, _text(binomial), whole), (*binomial, _text(Cyclotomic(a, b, order)), left[order])]
    return [group for group in groups if group[-1]]


def regrouped(factors: Mapping[Cyclotomic, int]) -> tuple[tuple[str, int], ...]:
    """Join irreducible factors into binomials, the highest first, and list the result by degree."""
    rays: dict[tuple[int, int], tuple[tuple[int, int], ...]] = {}
    for (a, b, order), power in factors.items():
        rays[a, b] = (*rays.get((a, b), ()), (order, power))
    groups = sorted(group for ray, powers in rays.items() for group in _regrouped_ray(*ray, powers))
    return tuple(group[2:] for group in groups)


def _as_cyclotomic(factor: list[Term]) -> Cyclotomic | None:
    (a, b, c), _ = factor[-1]
    steps = gcd(a, b)
    if c or factor[0] != ((0, 0, 0), 1):
        return None
    a, b = a // steps, b // steps
    along = dict(factor)
    coefficients = [along.pop((a * k, b * k, 0), 0) for k in range(steps + 1)]
    order = 1 if coefficients == [1, -1] else int(fmpz_poly(coefficients).is_cyclotomic())
    return Cyclotomic(a, b, order) if order and not along else None


def irreducibles(polynomial: Polynomial) -> tuple[int, list[tuple[Polynomial, int]]]:
    """A non-zero polynomial as an integer times powers of irreducibles, each with a positive lowest term."""
    # python-flint 0.9 overflows while sorting integer factors with large coefficients, so factor over Q.
    names = _letters.names_of(polynomial)
    ring = _letters.ring_of(names)
    content, primitives = fmpq_mpoly(_letters.within(polynomial, names), fmpq_mpoly_ctx.get(names, "lex")).factor()
    integer, found = int(content.p), []
    for primitive, count in primitives:
        factor, power = ring.from_dict({exponents: c.p for exponents, c in primitive.terms()}), int(count)
        if factor.coefficient(len(factor) - 1) < 0:
            factor, integer = -factor, integer * (-1) ** power
        found.append((_letters.tidied(_letters.wrapped(factor, names)), power))
    return integer, found


@lru_cache(maxsize=4096)
def _classified(text: str) -> tuple[list[Term], Cyclotomic | None]:
    items = terms(_read_any(text))
    return items, _as_cyclotomic(items) if len(items) > 1 and len(items[0][0]) == len(VARIABLES) else None


@lru_cache(maxsize=4096)
def _ray(text: str) -> tuple[str, int] | None:
    """For a factor with further letters that is a cyclotomic polynomial in one monomial: that, and the order."""
    polynomial = _read_any(text)
    items, names = terms(polynomial), _letters.names_of(polynomial)
    if names == VARIABLES or len(items) < 2:
        return None
    step = [power // gcd(*items[-1][0]) for power in items[-1][0]]
    counts = [max(exponents) // max(step) for exponents, _ in items]
    if any(list(exponents) != [k * power for power in step] for k, (exponents, _) in zip(counts, items, strict=True)):
        return None
    found = _as_cyclotomic([((k, 0, 0), integer) for k, (_, integer) in zip(counts, items, strict=True)])
    base = _letters.ring_of(names).term(1, tuple(step))
    return (base.str(), found.order) if found else None


def _regrouped_along(base: str, powers: list[tuple[int, int]]) -> list[tuple[str, int]]:
    """The same as ``regrouped``, for the powers of one monomial."""
    monomial, found = _read_any(base), []
    for _, _, text, power in sorted(_regrouped_ray(1, 0, tuple(sorted(powers)))):
        image = sum((monomial ** exponents[0] * integer for exponents, integer in terms(_read_any(text))), monomial * 0)
        found.append((polynomial_text(image), power))
    return found


def assembled(integer: int, powers: Iterable[tuple[str, int]]) -> Factored:
    """An integer times powers of irreducibles, which are given by their texts."""
    exponents = dict.fromkeys(VARIABLES, 0)
    cyclotomic: dict[Cyclotomic, int] = {}
    rays: dict[str, list[tuple[int, int]]] = {}
    letters, others = {}, []
    for text, power in powers:
        items, known = _classified(text)
        if text in exponents:
            exponents[text] = power
        elif known is not None:
            cyclotomic[known] = power
        elif text.isalnum():
            letters[text] = power
        elif ray := _ray(text):
            rays.setdefault(ray[0], []).append((ray[1], power))
        else:
            others.append((len(items), items, text, power))
    rest = tuple(other[2:] for other in sorted(others))
    further = tuple((name, letters[name]) for name in _letters.ordered(letters) if name in letters) if letters else ()
    along = tuple(group for base in sorted(rays) for group in _regrouped_along(base, rays[base]))
    return Factored((tuple(exponents.values()), integer), further + regrouped(cyclotomic) + along + rest)


def factored(polynomial: Polynomial) -> Factored:
    """A non-zero polynomial in factors, each with a positive lowest term.

    >>> from macdonald.ring import q, t
    >>> factored(2 * t * (1 + q * t) * (q * t - 1) ** 2).pieces()
    ['2', 't', '(1 - q*t)', '(1 - q^2*t^2)']
    """
    short, rest = peeled(polynomial)
    integer, powers = irreducibles(rest)
    found = Counter({polynomial_text(factor): power for factor, power in powers})
    for factor in short:
        sign, pieces = _short_factors(factor.str())
        integer *= sign
        found.update(pieces)
    return assembled(integer, found.items())


@lru_cache(maxsize=4096)
def _short_factors(text: str) -> tuple[int, dict[str, int]]:
    integer, powers = irreducibles(_read_any(text))
    return integer, {polynomial_text(factor): power for factor, power in powers}
