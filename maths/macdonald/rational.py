"""Rational functions of q, t, alpha and any further letters, in lowest terms."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from macdonald._letters import PARAMETERS, Lettered, gcd, tidied, used_letters
from macdonald.factors import Factored, factored
from macdonald.numbers import exact_number, whole_number
from macdonald.ring import ONE, RING, Polynomial, _read_any, polynomial_text, product, read_polynomial


@dataclass(frozen=True, slots=True, eq=False)
class RationalFunction:
    """A quotient of coprime polynomials, the denominator's lowest term positive. Build one with ``ratio``.

    Equal values have the same text:

    >>> from macdonald.ring import q, t
    >>> print(ratio((1 - q**2) * (t - 1), (1 - q) * (q * t - 1)))
    (1 - t + q - q*t)/(1 - q*t)
    """

    numerator: Polynomial
    denominator: Polynomial = field(default_factory=lambda: ONE)
    known_factors: Factored | None = None
    """The denominator's factors, where they are known without factoring it."""

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def __eq__(self, operand: object) -> bool:
        if (other := lifted(operand)) is None:
            return NotImplemented
        return bool(self.numerator == other.numerator and self.denominator == other.denominator)

    def __hash__(self) -> int:
        return hash(str(self) if self.variables else self.as_fraction())

    def __neg__(self) -> RationalFunction:
        return RationalFunction(-self.numerator, self.denominator, self.known_factors)

    def __add__(self, operand: Operand) -> RationalFunction:
        if (other := lifted(operand)) is None:
            return NotImplemented
        common = gcd(self.denominator, other.denominator)
        mine, theirs = self.denominator / common, other.denominator / common
        return ratio(self.numerator * theirs + other.numerator * mine, self.denominator * theirs)

    def __mul__(self, operand: Operand) -> RationalFunction:
        if (other := lifted(operand)) is None:
            return NotImplemented
        return ratio(self.numerator * other.numerator, self.denominator * other.denominator)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, operand: Operand) -> RationalFunction:
        return NotImplemented if (other := lifted(operand)) is None else self + -other

    def __rsub__(self, operand: Operand) -> RationalFunction:
        return (-self).__add__(operand)

    def __truediv__(self, operand: Operand) -> RationalFunction:
        return NotImplemented if (other := lifted(operand)) is None else self * other**-1

    def __rtruediv__(self, operand: Operand) -> RationalFunction:
        return NotImplemented if (other := lifted(operand)) is None else other * self**-1

    def __pow__(self, exponent: int) -> RationalFunction:
        exponent = whole_number(exponent, "an exponent")
        top, bottom = (self.numerator, self.denominator) if exponent >= 0 else (self.denominator, self.numerator)
        return _signed(top ** abs(exponent), bottom ** abs(exponent))

    def __str__(self) -> str:
        divisor = "" if self.denominator.is_one() else self.factored_denominator().divisor_text()
        return quotient_text(polynomial_text(self.numerator), divisor)

    def __repr__(self) -> str:
        return f"<{self}>"

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return _read_printed, (str(self),)  # FLINT's polynomials do not pickle

    def factored_denominator(self) -> Factored:
        return self.known_factors or _factored_text(self.denominator.str())

    @property
    def variables(self) -> set[str]:
        return used_letters(self.numerator) | used_letters(self.denominator)

    def as_fraction(self) -> Fraction:
        """The value of a constant."""
        if self.variables:
            raise ValueError(f"{self} is not a number")
        return Fraction(int(self.numerator(0, 0, 0)), int(self.denominator(0, 0, 0)))


class Printed(RationalFunction):
    """A value made as its one text, which is read only if it is computed with. Large tables are mostly just printed."""

    __slots__ = ("_text",)
    _text: str

    def __init__(self, text: str) -> None:
        object.__setattr__(self, "_text", text)

    def __getattr__(self, name: str) -> object:
        if name not in RationalFunction.__dataclass_fields__:
            raise AttributeError(name)
        value = read_stored(self._text)
        RationalFunction.__init__(self, value.numerator, value.denominator)
        return getattr(value, name)

    def __bool__(self) -> bool:
        return self._text != "0"

    def __str__(self) -> str:
        return self._text


Operand = RationalFunction | Polynomial | Fraction | int
Key = TypeVar("Key")


@lru_cache(maxsize=8192)
def _factored_text(text: str) -> Factored:
    return factored(_read_any(text))  # FLINT's own text differs from ours in the order of terms alone


def lifted(value: object) -> RationalFunction | None:
    """A polynomial, or an exact number of any library, as a rational function; None for anything else."""
    if isinstance(value, RationalFunction):
        return value
    if isinstance(value, Polynomial | Lettered):
        return RationalFunction(value)
    if (number := exact_number(value)) is None:
        return None
    return RationalFunction(RING.constant(number.numerator), RING.constant(number.denominator))


def _signed(numerator: Polynomial, denominator: Polynomial) -> RationalFunction:
    if denominator.is_zero():
        raise ZeroDivisionError("division by zero")
    if denominator.coefficient(len(denominator) - 1) < 0:
        return RationalFunction(-numerator, -denominator)
    return RationalFunction(numerator, denominator)


def ratio(numerator: Polynomial | int, denominator: Polynomial | int = 1) -> RationalFunction:
    """The quotient in lowest terms."""
    top, bottom = ONE * numerator, ONE * denominator
    if bottom.is_one() or bottom.is_zero():
        return _signed(top, bottom)
    common = gcd(top, bottom)
    return _signed(top / common, bottom / common)


def over_common_denominator(values: Mapping[Key, RationalFunction]) -> tuple[dict[Key, Polynomial], Polynomial]:
    """The numerators over the least common denominator, and that denominator."""
    common = ONE
    for value in values.values():
        if not (common % value.denominator).is_zero():
            common = common * (value.denominator / gcd(common, value.denominator))
    return {key: value.numerator * (common / value.denominator) for key, value in values.items()}, common


def quotient_text(numerator: str, divisor: str) -> str:
    """Join the text of a numerator to that of a factored denominator, which is empty for 1."""
    if not divisor:
        return numerator
    return f"({numerator})/{divisor}" if " " in numerator else f"{numerator}/{divisor}"


def divisor_factors(divisor: str) -> list[tuple[str, int]]:
    """The factors in the text of a denominator, each with its power."""
    if "*(" in divisor or (divisor.startswith("(") and " " not in divisor):
        divisor = divisor[1:-1]
    lead, *sums = divisor.split("(")
    found = [(lead.removesuffix("*"), 1)] if lead else []
    for piece in sums:
        text, _, power = piece.removesuffix("*").partition(")")
        found.append((text, int(power.removeprefix("^") or 1)))
    return found


@lru_cache(maxsize=4096)
def read_divisor(divisor: str) -> Polynomial:
    return product(read_polynomial(text) ** power for text, power in divisor_factors(divisor))


def split_quotient(text: str) -> tuple[str, str]:
    """The inverse of ``quotient_text``."""
    numerator, _, divisor = text.partition("/")
    return numerator.removeprefix("(").removesuffix(")"), divisor


def read_stored(text: str) -> RationalFunction:
    """The inverse of ``str``. Text from a user goes to ``macdonald.expressions.parse`` instead."""
    numerator, divisor = split_quotient(text)
    return RationalFunction(read_polynomial(numerator), read_divisor(divisor))


def _read_printed(text: str) -> RationalFunction:
    """The same for the text of any value, with any letters."""
    numerator, divisor = split_quotient(text)
    return RationalFunction(_read_any(numerator), _read_any_divisor(divisor))


@lru_cache(maxsize=4096)
def _read_any_divisor(divisor: str) -> Polynomial:
    return product(_read_any(text) ** power for text, power in divisor_factors(divisor))


def _further(value: RationalFunction) -> set[str]:
    """Its letters other than q, t and alpha."""
    if type(value.numerator) is Lettered or type(value.denominator) is Lettered:
        return value.variables - {*PARAMETERS}
    return set()


def _tidied(value: RationalFunction) -> RationalFunction:
    """Without the letters that have cancelled, so that what follows is as quick as if they had never been there."""
    if type(value) is Printed or not (type(value.numerator) is Lettered or type(value.denominator) is Lettered):
        return value
    return RationalFunction(tidied(value.numerator), tidied(value.denominator), value.known_factors)
