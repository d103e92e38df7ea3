"""From the values of any library to those on FLINT that do the arithmetic."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from numbers import Complex, Rational
from typing import TYPE_CHECKING

from macdonald.errors import InvalidInput, TooLarge
from macdonald.partitions import Composition, Partition
from macdonald.rational import RationalFunction, _tidied, lifted
from macdonald.substitution import _restated
from macdonald.symmetric import SymmetricFunction, _polynomials, plethysm, sizes
from macdonald.symmetric._specialising import with_elements_at
from macdonald.symmetric.invariants import principal_values
from macdonald.symmetric.variables import InVariables, _as_quotient, _has_variables, _settled
from macdonald_catalog.values.from_sage import from_sage
from macdonald_catalog.values.kinds import Holder, library_of
from macdonald_catalog.values.sympy import from_sympy

if TYPE_CHECKING:
    from macdonald_catalog.values.kinds import Inner


def inner(value: object) -> Inner | None:
    """None for a type that is no kind of value. A value that has no exact counterpart here is refused."""
    if isinstance(value, Holder):
        found = value._inner
        quotient = isinstance(found, SymmetricFunction) and found.is_written and list(found.terms) == [()]
        return found.constant if quotient and _has_variables(found.constant) else found  # type: ignore[union-attr]
    if isinstance(value, SymmetricFunction | InVariables):
        return value
    if (library := library_of(value)) == "sage":
        return from_sage(value)
    if (scalar := lifted(value)) is not None:
        return scalar
    if library == "sympy":
        return from_sympy(value)
    if isinstance(value, Complex | Decimal) and not isinstance(value, Rational):
        raise InvalidInput(f"{value!r} is not exact; use integers or Fraction, as in Fraction(1, 2)")
    return None


def normal(value: Inner) -> Inner:
    """In its own kind, and without the letters that have cancelled."""
    if not isinstance(value, RationalFunction):
        return value
    return _settled(value) if _has_variables(value) else _tidied(value)


def is_scalar(value: Inner) -> bool:
    return isinstance(value, RationalFunction)


def operands(left: object, right: object) -> tuple[Inner | None, Inner | None]:
    """A quotient of polynomials in variables is no coefficient of a symmetric function."""
    first, second = inner(left), inner(right)
    if isinstance(first, SymmetricFunction) and isinstance(second, RationalFunction) and _has_variables(second):
        return InVariables({}, 0) + first, second
    if isinstance(second, SymmetricFunction) and isinstance(first, RationalFunction) and _has_variables(first):
        return first, InVariables({}, 0) + second
    return first, second


def required(value: object) -> Inner:
    if (found := inner(value)) is None:
        advice = "; expand reads text" if isinstance(value, str) else ""
        raise InvalidInput(f"the {type(value).__name__} {repr(value)[:60]} is not a symmetric function{advice}")
    return found


def sum_of(value: object) -> SymmetricFunction | InVariables:
    found = required(value)
    return SymmetricFunction("s", {Partition(): found}) if isinstance(found, RationalFunction) else found


def function_of(value: object) -> SymmetricFunction:
    if isinstance(found := sum_of(value), InVariables) or (not found.degree and _has_variables(found.constant)):
        raise InvalidInput("this needs a symmetric function, and not a polynomial in x1, x2, …; s(f) makes one of it")
    return found


def in_basis(value: object, basis: str) -> SymmetricFunction:
    found = sum_of(value)
    return _polynomials.in_basis(found, basis) if isinstance(found, InVariables) else function_of(found).to(basis)


def polynomial_of(value: object, variables: int | None = None) -> InVariables:
    """A scalar is one in so many ``variables``, if that is given."""
    if isinstance(found := sum_of(value), InVariables):
        return found
    if not found.degree and _has_variables(found.constant):
        raise InvalidInput("this has variables in its denominator, so it is no polynomial")
    if found.degree or variables is None:
        raise InvalidInput("this needs a polynomial in x1, …, xN; in_variables(N) makes one of a symmetric function")
    return InVariables({Composition(): found.constant}, variables)


def in_e(value: object) -> tuple[dict[Composition, RationalFunction], int]:
    """The coefficients of the E_μ, and the number of variables."""
    return _polynomials.in_e(f := polynomial_of(value, 0)), f.variables


def padded(value: InVariables, count: int) -> InVariables:
    if count < value.variables:
        raise InvalidInput(f"this is a polynomial in {value.variables} variables; subs gives the last ones values")
    return InVariables(value.terms, count)


def with_letters(value: object) -> tuple[SymmetricFunction, int | None]:
    """With any variables as letters; and their number, which is None for a value that has none."""
    found = required(value)
    if isinstance(found, SymmetricFunction) or (isinstance(found, RationalFunction) and not _has_variables(found)):
        return function_of(found), None
    count = found.variables if isinstance(found, InVariables) else 0
    return SymmetricFunction("s", {Partition(): _as_quotient(found)}), count


def without_letters(f: SymmetricFunction, count: int | None) -> Inner:
    """The inverse of ``with_letters``."""
    return f if count is None else _settled(f.constant, count)


def scalar_of(value: object) -> RationalFunction:
    if (found := sum_of(value)).degree or _has_variables(found.constant):
        raise InvalidInput("this needs a scalar in q, t and alpha; Expansion holds symmetric functions and polynomials")
    return found.constant


def quotient_of(value: object) -> RationalFunction:
    """A scalar, or a polynomial or a quotient with its variables as letters."""
    found = required(value)
    return scalar_of(found) if isinstance(found, SymmetricFunction) else _as_quotient(found)


def parts_of(value: RationalFunction) -> tuple[RationalFunction, RationalFunction]:
    """The numerator and the denominator."""
    return _tidied(RationalFunction(value.numerator)), _tidied(RationalFunction(value.denominator))


def composed(outer: object, argument: object) -> Inner:
    g, count = with_letters(argument)
    return without_letters(plethysm(function_of(outer), g).to("s"), count)


def equal(left: Holder, right: object) -> bool:
    try:
        other = inner(right)
    except TooLarge:
        raise
    except InvalidInput:
        return False
    return NotImplemented if other is None else left._inner == other


def hashed(value: SymmetricFunction | InVariables) -> int:
    if not value.degree:
        return hash(value.constant)
    with sizes.within(None):
        return hash(value.trimmed() if isinstance(value, InVariables) else principal_values(value))


def described(
    basis: str, terms: Iterable[tuple[Composition, object]], variables: int | None, at: str | None
) -> SymmetricFunction | InVariables:
    """The one meaning of a sum: its coefficients stand as they are, and a family's elements are taken at ``at``."""
    found: dict[Composition, RationalFunction] = {}
    for index, coefficient in terms:
        mu = Composition(index).padded(variables or 0) if basis in ("x", "E") else Partition(index)
        value = coefficient._inner if isinstance(coefficient, Holder) else None
        value = value if isinstance(value, RationalFunction) else scalar_of(coefficient)
        found[mu] = found[mu] + value if mu in found else value
    if basis == "x":
        return InVariables(found, variables or 0)
    if basis == "E":
        return _polynomials.from_e(found, max([variables or 0, *map(len, found)]), _restated(at) if at else None)
    f = SymmetricFunction(basis, found)  # type: ignore[arg-type]
    return with_elements_at(f, _restated(at)) if at else f
