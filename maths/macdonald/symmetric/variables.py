"""Polynomials in x1, …, xN over Q(q, t, alpha), and a symmetric function as one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import zip_longest
from math import isqrt
from typing import Any

from macdonald import _letters
from macdonald.errors import InvalidInput, require_within
from macdonald.partitions import Composition
from macdonald.rational import Printed, RationalFunction, _tidied, lifted, over_common_denominator, ratio
from macdonald.ring import ZERO, Polynomial
from macdonald.symmetric import sizes
from macdonald.symmetric.function import SymmetricFunction
from macdonald.symmetric.sums import Terms

_FEW_PAIRS, _FEW_VARIABLES = 400, 40


class InVariables:
    """It mixes with scalars, and with polynomials in any number of variables.

    A quotient that is no polynomial is a rational function, in which x1, x2, … are letters.
    """

    basis = "x"
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, terms: Mapping[Composition, RationalFunction], variables: int) -> None:
        self.variables = variables
        self.terms = {
            mu if len(mu) == variables else mu.padded(variables): value for mu, value in terms.items() if value
        }

    @property
    def degree(self) -> int:
        return max(map(sum, self.terms), default=0)

    @property
    def constant(self) -> RationalFunction:
        return self.terms.get(Composition().padded(self.variables), RationalFunction(ZERO))

    def trimmed(self) -> frozenset[tuple[tuple[tuple[int, int], ...], RationalFunction]]:
        """The terms, in a form that does not depend on the number of variables."""
        return frozenset((tuple((i, k) for i, k in enumerate(mu) if k), value) for mu, value in self.terms.items())

    def __eq__(self, operand: object) -> bool:
        if isinstance(operand, SymmetricFunction) and operand.degree:
            return False
        other = _lifted(operand)
        return NotImplemented if other is None else isinstance(other, InVariables) and not (self - other).terms

    def __add__(self, operand: object) -> Any:
        if isinstance(other := _lifted(operand), RationalFunction):
            return _settled(_as_quotient(self) + other, self.variables)
        return NotImplemented if other is None else _summed([self, other])

    def __mul__(self, operand: object) -> Any:
        if isinstance(other := _lifted(operand), RationalFunction):
            return _settled(_as_quotient(self) * other, self.variables)
        if other is None:
            return NotImplemented
        bounds, count = sizes.current(), max(self.variables, other.variables)
        require_within(
            pairs := len(self.terms) * len(other.terms), bounds.terms if bounds else None, "products of terms"
        )
        for one, many in ((self, other), (other, self)):
            if list(one.terms.values()) == [1]:  # a monomial
                (nu,) = one.terms
                return InVariables({_times(mu, nu): value for mu, value in many.terms.items()}, count)
        (left, a), (right, b) = map(over_common_denominator, (self.terms, other.terms))
        sizes.require_products(
            pairs, isqrt(pairs), sizes.Size.of([*left.values(), a]), sizes.Size.of([*right.values(), b])
        )
        if pairs > _FEW_PAIRS and count <= _FEW_VARIABLES:
            return _unpacked(_packed(left) * _packed(right), a * b, count)
        found: dict[Composition, Polynomial] = {}
        for mu, x in left.items():
            for nu, y in right.items():
                exponents = _times(mu, nu)
                found[exponents] = found.get(exponents, ZERO) + x * y
        below = a * b
        return InVariables({mu: ratio(value, below) for mu, value in found.items()}, count)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> InVariables:
        return InVariables({mu: -value for mu, value in self.terms.items()}, self.variables)

    def __sub__(self, operand: object) -> Any:
        return NotImplemented if (other := _lifted(operand)) is None else self + -other

    def __rsub__(self, operand: object) -> Any:
        return (-self).__add__(operand)

    def __truediv__(self, operand: object) -> Any:
        if (other := _lifted(operand)) is None:
            return NotImplemented
        return (self + InVariables({}, other.variables if isinstance(other, InVariables) else 0)) * other**-1

    def __rtruediv__(self, operand: object) -> Any:
        return (
            NotImplemented
            if (other := _lifted(operand)) is None
            else _settled(_as_quotient(other) / _as_quotient(self), self.variables)
        )

    def __pow__(self, exponent: int) -> Any:
        if not self.degree:
            return InVariables({Composition(): self.constant**exponent}, self.variables)
        if exponent < 0:
            return _as_quotient(self**-exponent) ** -1
        if exponent < 2:
            return self if exponent else InVariables({Composition(): ratio(1)}, self.variables)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half


def _times(mu: Composition, nu: Composition) -> Composition:
    return tuple.__new__(Composition, map(sum, zip_longest(mu, nu, fillvalue=0)))


def _summed(values: list[InVariables]) -> InVariables:
    count = max(value.variables for value in values)
    found: dict[Composition, RationalFunction] = {}
    for value in values:
        for mu, x in (value if value.variables == count else InVariables(value.terms, count)).terms.items():
            found[mu] = found[mu] + x if mu in found else x
    return InVariables(found, count)


def _variable(index: int, count: int) -> InVariables:
    return InVariables({Composition([0] * (index - 1) + [1]): ratio(1)}, count)


def _names(count: int) -> list[str]:
    return [f"x{k}" for k in range(1, count + 1)]


def _packed(numerators: Mapping[Composition, Polynomial]) -> Polynomial:
    """As one polynomial, in which the variables are letters."""
    own, count = _letters.common_names(numerators.values()), max(map(len, numerators), default=0)
    terms = {
        (*powers, *mu, *[0] * (count - len(mu))): integer
        for mu, value in numerators.items()
        for powers, integer in _letters.within(value, own).terms()
    }
    names = (*own, *_names(count))
    return _letters.wrapped(_letters.ring_of(names).from_dict(terms), names)


def _unpacked(numerator: Polynomial, denominator: Polynomial, count: int) -> InVariables:
    below, parts = _letters.tidied(denominator), _letters.slices(_letters.tidied(numerator), _names(count))
    return InVariables({Composition(mu): ratio(part, below) for mu, part in parts.items()}, count)


def _largest_index(polynomial: Polynomial) -> int:
    if type(polynomial) is not _letters.Lettered:
        return 0
    return max((_letters.variable_index(name) or 0 for name in _letters.used_letters(polynomial)), default=0)


def _has_variables(value: RationalFunction) -> bool:
    return type(value) is not Printed and bool(_largest_index(value.numerator) or _largest_index(value.denominator))


def _as_quotient(value: InVariables | RationalFunction) -> RationalFunction:
    """With the variables as letters."""
    if isinstance(value, RationalFunction):
        return value
    numerators, common = over_common_denominator({mu: _tidied(x) for mu, x in value.terms.items()})
    return _tidied(RationalFunction(_packed(numerators), common))


def _settled(value: RationalFunction, count: int = 0) -> InVariables | RationalFunction:
    """A polynomial in at least ``count`` variables, unless it has some in its denominator, or none is known."""
    if _largest_index(value.denominator) or not (count := max(count, _largest_index(value.numerator))):
        return _tidied(value)
    return _unpacked(value.numerator, value.denominator, count)


def _lifted(value: object) -> InVariables | RationalFunction | None:
    """A rational function is left only if it has variables in its denominator."""
    if isinstance(value, SymmetricFunction):
        if value.degree:
            raise InvalidInput("a symmetric function mixes with a polynomial in x1, …, xN only after in_variables(N)")
        value = value.constant
    if isinstance(value, InVariables):
        return value
    if (scalar := lifted(value)) is None:
        return None
    return _settled(scalar) if _has_variables(scalar) else InVariables({Composition(): scalar}, 0)


def monomial_terms(f: SymmetricFunction, count: int) -> Terms:
    """The coefficients of the m_μ that do not vanish in this many variables."""
    if f.basis == "m" or not f.degree:
        return {mu: value for mu, value in f.terms.items() if len(mu) <= count}
    whole = f.working.to("m")
    return replace(whole, numerators={mu: x for mu, x in whole.numerators.items() if len(mu) <= count}).terms()
