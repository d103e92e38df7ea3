"""The floats of Python, NumPy, SymPy and Sage: their exact values, and the decimals that they stand for."""

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from macdonald.errors import InvalidInput

_DIGITS = 12
_SPARE_DIGITS = 3
_NUMPY_BITS = {2: 11, 4: 24, 8: 53}


def _precision(value: Any) -> int | None:
    """In bits; None for what is no float."""
    if isinstance(value, float):
        return 53
    if not isinstance(value, Real) or isinstance(value, Rational):
        return None
    if hasattr(value, "itemsize"):
        return _NUMPY_BITS.get(value.itemsize, 53)
    return int(value.prec() if hasattr(value, "prec") else getattr(value, "_prec", 53))


def binary_value(value: Any) -> Fraction | float | None:
    """Just what a float holds. An infinity or a NaN stays a float, and what is no float gives None."""
    if _precision(value) is None:
        return None
    if hasattr(value, "as_integer_ratio"):
        try:
            return Fraction(*map(int, value.as_integer_ratio()))
        except (ValueError, OverflowError):
            return float(value)
    if not hasattr(value, "_mpf_"):
        return None
    negative, mantissa, exponent, _ = value._mpf_
    return (-1 if negative else 1) * int(mantissa) * Fraction(2) ** int(exponent) if mantissa else float(value)


def short_decimal(value: object) -> Decimal | None:
    """The decimal of a few digits that rounds to a float; None for what is no float. Any other float is refused.

    >>> short_decimal(0.1), short_decimal(1e-05), short_decimal(1)
    (Decimal('0.1'), Decimal('0.00001'), None)
    """
    if (bits := _precision(value)) is None or (held := binary_value(value)) is None:
        return None
    if not held:
        return Decimal(0)
    if isinstance(held, Fraction):
        digits = max(min(_DIGITS, int(bits * math.log10(2)) - _SPARE_DIGITS), 1)
        context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
        short = context.normalize(context.divide(held.numerator, held.denominator))
        half_step = Fraction(2) ** (held.numerator.bit_length() - held.denominator.bit_length() - bits)
        if abs(Fraction(short) - held) <= half_step:
            return short
    raise InvalidInput(f"the float {value} is not exact; give a fraction, as in Fraction(1, 3) or '1/3'")
