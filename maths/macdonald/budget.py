"""Arithmetic on a user's expression that refuses, before doing it, any step that would be too large."""

from math import comb, prod
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import Polynomial, _summed, degrees

MAX_DEGREE = 500
MAX_TERMS = 100_000
MAX_BITS = 4_096
MAX_WORK = 6_000_000
_PRODUCT_COST, _GCD_COST = 4, 25
_SHORT = 6


class _OverBudget(InvalidInput):
    """It concerns a whole expression, and no place in it."""


class Size(NamedTuple):
    degrees: tuple[int, ...]
    terms: int
    bits: int

    @classmethod
    def of(cls, polynomial: Polynomial) -> "Size":
        """``bits`` bounds the logarithm of the sum of the absolute values of the integers."""
        norm = sum(map(abs, polynomial.coeffs()), 0)
        return cls(degrees(polynomial), len(polynomial), int(max(norm - 1, 0)).bit_length())

    @property
    def box(self) -> int:
        return prod(degree + 1 for degree in self.degrees)

    @property
    def dense(self) -> int:
        """The terms that a gcd works on. In many letters FLINT's follows the terms that there are."""
        return self.box if len(self.degrees) == 3 else min(self.box, self.terms * (1 + sum(self.degrees)))


class Budget:
    """The work left for one expression, counted in machine words of the intermediate results."""

    def __init__(self, work: int = MAX_WORK) -> None:
        self._left = work

    def spend(self, work: int) -> None:
        self._left -= work
        if self._left < 0:
            raise _OverBudget("the expression is too large: expanding it takes more work than the limit allows")

    def admit(self, size: Size) -> None:
        terms = min(size.terms, size.box)
        if max(size.degrees) > MAX_DEGREE:
            raise _OverBudget(f"the expression is too large: its degree passes the limit of {MAX_DEGREE}")
        if size.bits > MAX_BITS:
            raise _OverBudget(f"the expression is too large: its integers pass the limit of {MAX_BITS:,} bits")
        if terms > MAX_TERMS:
            raise _OverBudget(f"the expression is too large: it passes the limit of {MAX_TERMS:,} terms")
        self.spend(40 + _PRODUCT_COST * terms * (1 + size.bits // 64))

    def _times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        if left.is_one() or right.is_one():
            self.spend(len(left) + len(right))
            return left * right
        a, b = Size.of(left), Size.of(right)
        self.admit(Size(_summed(a.degrees, b.degrees), a.terms * b.terms, a.bits + b.bits))
        return left * right

    def _reduced(self, numerator: Polynomial, denominator: Polynomial) -> RationalFunction:
        if denominator.is_zero():
            raise InvalidInput("the expression divides by zero")
        if len(numerator) > 1 and len(denominator) > 1:
            for size in map(Size.of, (numerator, denominator)):
                self.spend(_GCD_COST * size.dense * (1 + size.bits // 64))
        return ratio(numerator, denominator)

    def add(self, left: RationalFunction, right: RationalFunction) -> RationalFunction:
        self.spend(len(left.numerator) + len(right.numerator))
        if left.denominator == right.denominator:
            return self._reduced(left.numerator + right.numerator, left.denominator)
        shared = self._reduced(left.denominator, right.denominator)
        numerator = self._times(left.numerator, shared.denominator) + self._times(right.numerator, shared.numerator)
        return self._reduced(numerator, self._times(left.denominator, shared.denominator))

    def multiply(self, left: RationalFunction, right: RationalFunction) -> RationalFunction:
        return self._reduced(
            self._times(left.numerator, right.numerator), self._times(left.denominator, right.denominator)
        )

    def power(self, base: RationalFunction, exponent: int) -> RationalFunction:
        times = abs(exponent)
        if times > MAX_BITS:
            raise _OverBudget(f"the expression is too large: its degree passes the limit of {MAX_DEGREE}")
        if exponent < 0 and not base:
            raise InvalidInput("the expression divides by zero")
        for size in map(Size.of, (base.numerator, base.denominator)):
            terms = comb(max(size.terms, 1) + times - 1, times)
            self.admit(Size(tuple(degree * times for degree in size.degrees), terms, size.bits * times))
        if max(len(base.numerator), len(base.denominator)) <= _SHORT or times < 2:
            return base**exponent
        # FLINT's own power takes a step for each term of the base and each of the result. Squaring is far cheaper.
        half = self.power(base, times // 2)
        parts = [self._times(part, part) for part in (half.numerator, half.denominator)]
        if times % 2:
            parts = [self._times(parts[0], base.numerator), self._times(parts[1], base.denominator)]
        return RationalFunction(parts[0], parts[1]) ** (1 if exponent > 0 else -1)
