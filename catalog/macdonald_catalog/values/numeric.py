"""What a value can do when it is a number: all that ``Fraction`` can, but mix with a float."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_05UP, Context
from fractions import Fraction
from typing import Any

from macdonald_catalog.values.arithmetic import Live, outer
from macdonald_catalog.values.doors import exchange
from macdonald_catalog.values.kinds import real_number

_AS_FLOAT = re.compile(r"(.*?)(?:\.([0-9]+))?([eEfFgG%])")


def _value(number: Fraction) -> Any:
    return outer(exchange.scalar_of(number))


def _comparison(operation: Callable[[Any, Any], Any]) -> Callable[[Numeric, object], bool]:
    def method(self: Numeric, other: object) -> bool:
        number = other.as_fraction() if isinstance(other, Numeric) else real_number(other)
        return bool(operation(self.as_fraction(), other if number is None else number))

    return method


def _division(part: Callable[[int, Fraction], Any], *, reflected: bool = False) -> Callable[[Numeric, object], Any]:
    def method(self: Numeric, operand: object) -> Any:
        if (found := exchange.inner(operand)) is None:
            return NotImplemented
        a, b = self.as_fraction(), outer(found).as_fraction()
        return part(*(divmod(b, a) if reflected else divmod(a, b)))

    return method


def _quotient(whole: int, rest: Fraction) -> int:
    return whole


def _remainder(whole: int, rest: Fraction) -> Any:
    return _value(rest)


def _both(whole: int, rest: Fraction) -> tuple[int, Any]:
    return whole, _value(rest)


class Numeric(Live):
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __floordiv__, __rfloordiv__ = _division(_quotient), _division(_quotient, reflected=True)
    __mod__, __rmod__ = _division(_remainder), _division(_remainder, reflected=True)
    __divmod__, __rdivmod__ = _division(_both), _division(_both, reflected=True)

    @property
    def is_number(self) -> bool:
        raise NotImplementedError

    def as_fraction(self) -> Fraction:
        raise NotImplementedError

    def _equals(self, other: object) -> bool:
        if (number := real_number(other)) is not None:
            return self.is_number and self.as_fraction() == number
        return exchange.equal(self, other)

    def as_integer_ratio(self) -> tuple[int, int]:
        return self.as_fraction().as_integer_ratio()

    def is_integer(self) -> bool:
        return self.is_number and self.as_fraction().denominator == 1

    def limit_denominator(self, max_denominator: int = 1_000_000) -> Any:
        return _value(self.as_fraction().limit_denominator(max_denominator))

    def conjugate(self) -> Any:
        return self.real

    @property
    def real(self) -> Any:
        if not self.is_number:
            raise AttributeError("only a number has a real and an imaginary part")
        return self

    @property
    def imag(self) -> int:
        return int(self.real.as_fraction().imag)

    def __float__(self) -> float:
        return float(self.as_fraction())

    def __complex__(self) -> complex:
        return complex(self.as_fraction())

    def __int__(self) -> int:
        return int(self.as_fraction())

    __trunc__ = __int__

    def __floor__(self) -> int:
        return math.floor(self.as_fraction())

    def __ceil__(self) -> int:
        return math.ceil(self.as_fraction())

    def __round__(self, digits: int | None = None) -> Any:
        return round(self.as_fraction()) if digits is None else _value(round(self.as_fraction(), digits))

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __format__(self, spec: str) -> str:
        if (style := _AS_FLOAT.fullmatch(spec)) is None:
            return format(str(self), spec)
        number, places = self.as_fraction(), int(style[2] or 6)
        try:
            return format(number, spec)
        except TypeError:  # before Python 3.12; this rounding leaves the last one exact
            digits = number.numerator.bit_length() // 3 + places + 10
            context = Context(prec=digits, rounding=ROUND_05UP, Emax=MAX_EMAX, Emin=MIN_EMIN)
            text = format(context.divide(number.numerator, number.denominator), f"{style[1]}.{places}{style[3]}")
            return format(float(number), spec) if style[3] in "eEgG" and 1e-300 < abs(number) < 1e300 else text
