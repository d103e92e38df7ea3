"""An element of the ring of symmetric functions over Q(q, t, alpha)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.limits import LABEL_SIZE
from macdonald.names import ALL_BASES, BASES
from macdonald.numbers import whole_number
from macdonald.partitions import Partition
from macdonald.rational import Operand, RationalFunction, lifted
from macdonald.ring import ONE, ZERO
from macdonald.symmetric import sizes
from macdonald.symmetric.conversion import converted, working, written_in
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.sums import MULTIPLICATIVE, Sum, Terms, _product, total

EMPTY = Partition()
_ONE = RationalFunction(ONE)
NO_DIVISION = "cannot divide by a symmetric function: a divisor must be a scalar, in q, t and alpha"


class SymmetricFunction:
    """A sum of elements of one basis. Sums and products within a basis stay in it, and others come out in s.

    A result is kept in the working form that it was computed in, until its coefficients are asked for.

    >>> print(element("P", "1") ** 2)
    P[2] + (1 + t - q - q*t)/(1 - q*t)*P[1,1]
    """

    __hash__ = None  # type: ignore[assignment]

    def __init__(self, basis: str, terms: Mapping[Partition, RationalFunction] | Sum) -> None:
        if basis not in ALL_BASES:
            raise InvalidInput(f"unknown basis {quoted(str(basis))}; choose from {', '.join(ALL_BASES)}")
        self.basis, self._unlimited = basis, sizes.current() is None
        if isinstance(terms, Sum):
            self.working = terms
        else:
            self.terms = {mu: terms[mu] for mu in sorted(terms, reverse=True) if terms[mu]}

    @cached_property
    def terms(self) -> Terms:
        """The non-zero coefficients, by decreasing index."""
        with sizes.within(None if self._unlimited else sizes.current()):  # it may be asked for after they are back
            return written_in(self.working, self.basis)

    @cached_property
    def working(self) -> Sum:
        return working(self.terms, self.basis)

    @property
    def is_written(self) -> bool:
        return "terms" in vars(self)

    @property
    def _indices(self) -> Iterable[tuple[int, ...]]:
        return self.terms if self.is_written else self.working.numerators

    @property
    def degree(self) -> int:
        """The largest size of an index; 0 for a scalar."""
        return max(map(sum, self._indices), default=0)

    @property
    def constant(self) -> RationalFunction:
        found = self.terms if self.is_written else self.working.terms(EMPTY)
        return found.get(EMPTY, RationalFunction(ZERO))

    def to(self, basis: str) -> SymmetricFunction:
        if basis == self.basis:
            return self
        if basis in ALL_BASES and self.is_written:
            return SymmetricFunction(basis, converted(self.terms, self.basis, basis))
        return SymmetricFunction(basis, self.working)

    def __bool__(self) -> bool:
        return bool(self._indices)

    def __eq__(self, operand: object) -> bool:
        if (other := as_function(operand)) is None:
            return NotImplemented
        if self.basis == other.basis and self.is_written and other.is_written:
            return self.terms == other.terms
        return set(map(sum, self._indices)) == set(map(sum, other._indices)) and not self - other

    def __neg__(self) -> SymmetricFunction:
        return self * -1

    def __add__(self, operand: Value) -> SymmetricFunction:
        return NotImplemented if (other := as_function(operand)) is None else added([self, other])

    def __sub__(self, operand: Value) -> SymmetricFunction:
        return NotImplemented if (other := as_function(operand)) is None else self + -other

    def __rsub__(self, operand: Value) -> SymmetricFunction:
        return (-self).__add__(operand)

    def __mul__(self, operand: Value) -> SymmetricFunction:
        if (other := as_function(operand)) is None:
            return NotImplemented
        if not other.degree:
            return self._times_scalar(other.constant)
        if not self.degree:
            return other._times_scalar(self.constant)
        require_product(self.basis, other.basis, self.degree + other.degree)
        return SymmetricFunction(common_basis([self.basis, other.basis]), self.working * other.working)

    __radd__ = __add__
    __rmul__ = __mul__

    def _times_scalar(self, factor: RationalFunction) -> SymmetricFunction:
        if not factor:
            return SymmetricFunction(self.basis, {})
        if not self.is_written:
            return SymmetricFunction(self.basis, self.working.scaled(factor.numerator, Divisor.under(factor)))
        if list(self.terms.values()) == [_ONE]:  # as in each term of a long text
            return SymmetricFunction(self.basis, dict.fromkeys(self.terms, factor))
        size = sizes.Size.of(part for value in self.terms.values() for part in (value.numerator, value.denominator))
        count = len(self.terms)
        sizes.require_products(count, count, size, sizes.Size.of([factor.numerator, factor.denominator]))
        return SymmetricFunction(
            self.basis, {mu: factor if value == 1 else value * factor for mu, value in self.terms.items()}
        )

    def __truediv__(self, operand: Value) -> SymmetricFunction:
        return NotImplemented if (other := as_function(operand)) is None else self * other**-1

    def __rtruediv__(self, operand: Value) -> SymmetricFunction:
        return NotImplemented if (other := as_function(operand)) is None else other * self**-1

    def __pow__(self, exponent: int) -> SymmetricFunction:
        exponent = whole_number(exponent, "an exponent")
        if not self.degree:
            return SymmetricFunction(self.basis, {EMPTY: self.constant**exponent})
        if exponent < 0:
            raise InvalidInput(NO_DIVISION)
        if exponent < 2:
            return self if exponent else element(self.basis, EMPTY)
        return _multiplied([(self, exponent)])

    def __str__(self) -> str:
        def term(mu: Partition, value: RationalFunction) -> str:
            text = f"({value})" if " " in str(value) and "/" not in str(value) else str(value)
            return f"{text}*{self.basis}[{mu}]".removeprefix("1*") if mu else text

        return " + ".join(term(*item) for item in self.terms.items()) or "0"

    def __repr__(self) -> str:
        return f"<{self}>"

    def __reduce__(self) -> tuple[object, tuple[str, Terms]]:
        return SymmetricFunction, (self.basis, self.terms)


Value = SymmetricFunction | Operand


def element(basis: str, shape: str | int | Iterable[int]) -> SymmetricFunction:
    return SymmetricFunction(basis, {Partition(shape): RationalFunction(ONE)})


def as_function(value: object) -> SymmetricFunction | None:
    """A scalar as a constant function; None for what is neither."""
    if isinstance(value, SymmetricFunction):
        return value
    return None if (scalar := lifted(value)) is None else SymmetricFunction("s", {EMPTY: scalar})


def common_basis(bases: Iterable[str]) -> str:
    distinct = set(bases)
    return distinct.pop() if len(distinct) == 1 else "s"


def require_product(left: str, right: str, degree: int) -> None:
    if left != right or left not in MULTIPLICATIVE:
        sizes.require_basis("p", degree)
    elif degree > LABEL_SIZE and sizes.current():
        raise TooLarge(f"this has degree {degree:,}, and products are formed up to degree {LABEL_SIZE:,}")


def _multiplied(powers: list[tuple[SymmetricFunction, int]]) -> SymmetricFunction:
    """The product of positive powers of functions, none of which is a scalar."""
    basis = common_basis(f.basis for f, _ in powers)
    require_product(basis, basis, sum(f.degree * exponent for f, exponent in powers))
    return SymmetricFunction(basis, _product([(f.working, exponent) for f, exponent in powers]))


def added(functions: list[SymmetricFunction]) -> SymmetricFunction:
    """The sum of one function or more. The terms of each basis are collected before any basis is changed."""
    basis = common_basis([f.basis for f in functions if f.degree] or [functions[0].basis])
    collected: dict[str, Terms] = {}
    for f in functions:
        if f.is_written:
            terms = collected.setdefault(f.basis if f.degree else basis, {})
            for mu, value in f.terms.items():
                terms[mu] = terms[mu] + value if mu in terms else value
    groups = [SymmetricFunction(*item) for item in collected.items()] + [f for f in functions if not f.is_written]
    if len(groups) == 1 and groups[0].basis == basis:
        return groups[0]
    parts = [f.working for f in groups if f]
    used = {part.basis for part in parts if part.degree}
    nearest = used.pop() if len(used) == 1 else basis if basis in BASES and basis in used else "p"
    return SymmetricFunction(basis, total(nearest, parts))
