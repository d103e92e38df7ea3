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
from macdonald.symmetric import SymmetricFunction, plethysm, sizes
from macdonald.symmetric._specialising import with_elements_at
from macdonald.symmetric.invariants import principal_values
from macdonald.symmetric.variables import InVariables
from macdonald_catalog.values.from_sage import from_sage
from macdonald_catalog.values.kinds import Holder, library_of
from macdonald_catalog.values.sympy import from_sympy

if TYPE_CHECKING:
    from macdonald_catalog.values.kinds import Inner


def inner(value: object) -> Inner | None:
    """None for a type that is no kind of value. A value that has no exact counterpart here is refused."""
    if isinstance(value, Holder):
        return value._inner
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


def as_scalar(value: Inner) -> RationalFunction | None:
    """A value that is a scalar in kind, without the letters that have cancelled."""
    return _tidied(value) if isinstance(value, RationalFunction) else None


def _required(value: object) -> Inner:
    if (found := inner(value)) is None:
        advice = "; expand reads text" if isinstance(value, str) else ""
        raise InvalidInput(f"the {type(value).__name__} {repr(value)[:60]} is not a symmetric function{advice}")
    return found


def sum_of(value: object) -> SymmetricFunction | InVariables:
    found = _required(value)
    return SymmetricFunction("s", {Partition(): found}) if isinstance(found, RationalFunction) else found


def function_of(value: object) -> SymmetricFunction:
    if isinstance(found := sum_of(value), InVariables):
        raise InvalidInput("this needs a symmetric function, and not a polynomial in x1, x2, …")
    return found


def scalar_of(value: object) -> RationalFunction:
    if (found := sum_of(value)).degree:
        raise InvalidInput("this needs a scalar in q, t and alpha; Expansion holds symmetric functions and polynomials")
    return found.constant


def parts_of(value: RationalFunction) -> tuple[RationalFunction, RationalFunction]:
    """The numerator and the denominator."""
    return _tidied(RationalFunction(value.numerator)), _tidied(RationalFunction(value.denominator))


def composed(outer: object, argument: object) -> SymmetricFunction:
    return plethysm(function_of(outer), function_of(argument)).to("s")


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
        mu = Composition(index).padded(variables or 0) if basis == "x" else Partition(index)
        value = coefficient._inner if isinstance(coefficient, Holder) else None
        value = value if isinstance(value, RationalFunction) else scalar_of(coefficient)
        found[mu] = found[mu] + value if mu in found else value
    if basis == "x":
        return InVariables(found, variables or 0)
    f = SymmetricFunction(basis, found)  # type: ignore[arg-type]
    return with_elements_at(f, _restated(at)) if at else f
