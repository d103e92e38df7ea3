"""Exact numbers of any library, as Python's own."""

from decimal import Decimal
from fractions import Fraction
from operator import index
from typing import Any

from macdonald.errors import InvalidInput


def exact_number(value: Any) -> Fraction | None:
    """An integer or a rational of Python, NumPy, SymPy, Sage, FLINT or gmpy2; None for anything else, floats included.

    >>> exact_number(Decimal("0.25")), exact_number(0.25)
    (Fraction(1, 4), None)
    """
    if isinstance(value, Decimal):
        return Fraction(value) if value.is_finite() else None
    try:
        return Fraction(index(value))
    except TypeError:
        pass
    try:
        parts = (value.numerator, value.denominator)  # methods in Sage, and attributes elsewhere
        above, below = (index(part if hasattr(part, "__index__") else part()) for part in parts)
    except (AttributeError, TypeError, ValueError):
        return None
    return Fraction(above, below)


def whole_number(value: object, what: str) -> int:
    """An integer of any library. ``what`` names the argument in the message for anything else."""
    number = exact_number(value)
    if number is None or number.denominator != 1:
        raise InvalidInput(f"{what} must be a whole number, not the {type(value).__name__} {repr(value)[:60]}")
    return number.numerator
