"""Binomial and cyclotomic factors, found by trial division. That is far quicker than factoring a long product."""

from collections.abc import Iterator
from math import gcd

from flint import fmpz_poly
from flint.utils.flint_exceptions import DomainError

from macdonald import _letters
from macdonald.ring import Polynomial

_LONG = 30
_ORDERS = 16


def peeled(polynomial: Polynomial) -> tuple[list[Polynomial], Polynomial]:
    """Some short factors, which need not be irreducible, and what is left."""
    if len(polynomial) < _LONG or sum(degree > 0 for degree in polynomial.degrees()) < 2:
        return [], polynomial
    names = _letters.names_of(polynomial)
    rest, found = _letters.within(polynomial, names), []
    while len(rest) > 1:
        for factor in _candidates(rest):
            try:
                rest = rest / factor
            except DomainError:
                continue
            found.append(_letters.wrapped(factor, names))
            break
        else:
            break
    return found, _letters.wrapped(rest, names)


def _candidates(polynomial: Polynomial) -> Iterator[Polynomial]:
    """In a product of binomials, the first two terms are in the ratio of the terms of one of them."""
    step = [int(a - b) for a, b in zip(polynomial.monomial(0), polynomial.monomial(1), strict=True)]
    ring, common = polynomial.context(), gcd(*step)

    def along(coefficients: list[int], stride: int) -> Polynomial:
        last, unit = len(coefficients) - 1, [power // common * stride for power in step]
        places = (tuple(power * (k if power > 0 else k - last) for power in unit) for k in range(last + 1))
        return ring.from_dict({place: c for place, c in zip(places, coefficients, strict=True) if c})

    alike = (polynomial.coefficient(0) > 0) == (polynomial.coefficient(1) > 0)
    yield along([1 if alike else -1, 1], common)
    for order in range(1, _ORDERS + 1):
        yield along([int(c) for c in fmpz_poly.cyclotomic(order).coeffs()], 1)
