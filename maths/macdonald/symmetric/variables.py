"""Polynomials in x1, …, xN over Q(q, t, alpha), and a symmetric function as one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import zip_longest

from macdonald.errors import InvalidInput, require_within
from macdonald.partitions import Composition
from macdonald.rational import RationalFunction, lifted, over_common_denominator, ratio
from macdonald.ring import ZERO, Polynomial
from macdonald.symmetric import sizes
from macdonald.symmetric.function import SymmetricFunction
from macdonald.symmetric.sums import Terms


class InVariables:
    """It mixes with scalars, and with polynomials in any number of variables."""

    basis = "x"
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, terms: Mapping[Composition, RationalFunction], variables: int) -> None:
        self.variables = variables
        self.terms = {exponents.padded(variables): value for exponents, value in terms.items() if value}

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
        return NotImplemented if (other := _lifted(operand)) is None else not (self - other).terms

    def __add__(self, operand: object) -> InVariables:
        if (other := _lifted(operand)) is None:
            return NotImplemented
        count = max(self.variables, other.variables)
        found = InVariables(self.terms, count).terms
        for mu, value in InVariables(other.terms, count).terms.items():
            found[mu] = found[mu] + value if mu in found else value
        return InVariables(found, count)

    def __mul__(self, operand: object) -> InVariables:
        if (other := _lifted(operand)) is None:
            return NotImplemented
        bounds = sizes.current()
        require_within(len(self.terms) * len(other.terms), bounds.terms if bounds else None, "products of terms")
        (left, a), (right, b) = map(over_common_denominator, (self.terms, other.terms))
        found: dict[tuple[int, ...], Polynomial] = {}
        for mu, x in left.items():
            for nu, y in right.items():
                exponents = tuple(map(sum, zip_longest(mu, nu, fillvalue=0)))
                found[exponents] = found.get(exponents, ZERO) + x * y
        below, count = a * b, max(self.variables, other.variables)
        return InVariables({Composition(mu): ratio(value, below) for mu, value in found.items()}, count)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> InVariables:
        return InVariables({mu: -value for mu, value in self.terms.items()}, self.variables)

    def __sub__(self, operand: object) -> InVariables:
        return NotImplemented if (other := _lifted(operand)) is None else self + -other

    def __rsub__(self, operand: object) -> InVariables:
        return (-self).__add__(operand)

    def __truediv__(self, operand: object) -> InVariables:
        return NotImplemented if (other := _lifted(operand)) is None else self * other**-1

    def __rtruediv__(self, operand: object) -> InVariables:
        return (self**-1).__mul__(operand)

    def __pow__(self, exponent: int) -> InVariables:
        if not self.degree:
            return InVariables({Composition(): self.constant**exponent}, self.variables)
        if exponent < 0:
            raise InvalidInput("cannot divide by a polynomial in x1, x2, …: a divisor must be a scalar")
        if exponent < 2:
            return self if exponent else InVariables({Composition(): ratio(1)}, self.variables)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half


def _lifted(value: object) -> InVariables | None:
    if isinstance(value, SymmetricFunction):
        if value.degree:
            raise InvalidInput("a symmetric function mixes with a polynomial in x1, …, xN only after in_variables(N)")
        value = value.constant
    if isinstance(value, InVariables):
        return value
    return None if (scalar := lifted(value)) is None else InVariables({Composition(): scalar}, 0)


def monomial_terms(f: SymmetricFunction, count: int) -> Terms:
    """The coefficients of the m_μ that do not vanish in this many variables."""
    if f.basis == "m" or not f.degree:
        return {mu: value for mu, value in f.terms.items() if len(mu) <= count}
    whole = f.working.to("m")
    return replace(whole, numerators={mu: x for mu, x in whole.numerators.items() if len(mu) <= count}).terms()
