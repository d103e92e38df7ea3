"""What every layer knows of a value: that it holds one on FLINT, or which library it is from."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from macdonald._floats import binary_value
from macdonald.numbers import exact_number

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.symmetric import SymmetricFunction
    from macdonald.symmetric.variables import InVariables

    Inner = RationalFunction | SymmetricFunction | InVariables


class Holder:
    """A value that users hold."""

    @property
    def _inner(self) -> Inner:
        raise NotImplementedError


def library_of(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def rational_number(value: object) -> Fraction | None:
    """An integer or a rational of any library. Sage's residues, which pass for integers, are neither."""
    if library_of(value) == "sage" and type(value).__name__ not in ("Integer", "IntegerWrapper", "Rational"):
        return None
    return None if isinstance(value, Holder) else exact_number(value)


def real_number(value: object) -> Fraction | float | None:
    """The same, or just what a float holds, for comparing."""
    if isinstance(value, complex) and not value.imag:
        value = value.real
    if isinstance(value, Decimal) and not value.is_finite():
        return float(value)
    return binary_value(value) if (number := rational_number(value)) is None else number
