"""Denominators kept in irreducible factors, so that lowest terms need only trial division and no gcd."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

from flint.utils.flint_exceptions import DomainError

from macdonald.factors import Factored, assembled, irreducibles
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, VARIABLES, Polynomial, _read_any, polynomial_text

_read = lru_cache(maxsize=4096)(_read_any)


class Divisor(NamedTuple):
    """A non-zero integer times powers of irreducible polynomials, which are named by their texts."""

    integer: int = 1
    powers: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, *factors: Polynomial) -> Divisor:
        """The product of some non-zero polynomials."""
        return _product(_factors(polynomial_text(factor)) for factor in factors)

    @classmethod
    def under(cls, value: RationalFunction) -> Divisor:
        """The denominator of a value."""
        return cls() if value.denominator.is_one() else _split(value.factored_denominator())

    def times(self, *others: Divisor) -> Divisor:
        return _product((self, *others))

    def over(self, factor: Divisor) -> Divisor:
        """The quotient by a divisor of this one."""
        return _made(self.integer // factor.integer, Counter(dict(self.powers)) - Counter(dict(factor.powers)))

    def shared_with(self, other: Divisor) -> Divisor:
        return _made(gcd(self.integer, other.integer), Counter(dict(self.powers)) & Counter(dict(other.powers)))

    def inflated(self, k: int) -> Divisor:
        """With every letter raised to the power k."""
        return Divisor(self.integer).times(Divisor.of(*(factor.inflate([k] * 3) for factor in self.factors())))

    def factors(self) -> list[Polynomial]:
        return [_read(text) for text, power in self.powers for _ in range(power)]

    @property
    def polynomial(self) -> Polynomial:
        return _expanded(self.powers) * self.integer

    def dividing(self, numerator: Polynomial) -> RationalFunction:
        """The quotient of a non-zero polynomial by this, in lowest terms."""
        content = int(numerator.content())  # type: ignore[attr-defined]
        common = gcd(self.integer, content) * (1 if self.integer > 0 else -1)
        if common != 1:
            numerator = numerator / common
        left = []
        for text, power in self.powers:
            try:
                while power:
                    numerator, power = numerator / _read(text), power - 1
            except DomainError:
                left.append((text, power))
        return RationalFunction(numerator, *_denominator(Divisor(self.integer // common, tuple(left))))


def least_multiple(divisors: Iterable[Divisor]) -> Divisor:
    integer, powers = 1, Counter[str]()
    for divisor in set(divisors):
        integer, powers = lcm(integer, divisor.integer), powers | Counter(dict(divisor.powers))
    return _made(integer, powers)


def _made(integer: int, powers: Counter[str]) -> Divisor:
    return Divisor(integer, tuple(sorted(powers.items())))


def _product(divisors: Iterable[Divisor]) -> Divisor:
    integer, powers = 1, Counter[str]()
    for divisor in divisors:
        integer *= divisor.integer
        powers.update(dict(divisor.powers))
    return _made(integer, powers)


@lru_cache(maxsize=4096)
def _factors(text: str) -> Divisor:
    integer, powers = irreducibles(_read_any(text))
    return _made(integer, Counter({polynomial_text(factor): power for factor, power in powers}))


@lru_cache(maxsize=4096)
def _split(value: Factored) -> Divisor:
    exponents, integer = value.lead
    pieces = (*zip(VARIABLES, exponents, strict=True), *value.powers)
    return Divisor(integer).times(*(_factors(text) for text, power in pieces for _ in range(power)))


@lru_cache(maxsize=256)
def _expanded(powers: tuple[tuple[str, int], ...]) -> Polynomial:
    if len(powers) < 2:
        return _read(powers[0][0]) ** powers[0][1] if powers else ONE
    return _expanded(powers[: len(powers) // 2]) * _expanded(powers[len(powers) // 2 :])


@lru_cache(maxsize=256)
def _denominator(divisor: Divisor) -> tuple[Polynomial, Factored]:
    return divisor.polynomial, assembled(*divisor)
