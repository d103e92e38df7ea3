"""Stored text as a number at a random point, and as the one text that its value has."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from math import prod
from typing import NamedTuple

from macdonald.errors import CheckFailed
from macdonald.fingerprints import fingerprint
from macdonald.rational import divisor_factors, ratio, read_divisor, split_quotient
from macdonald.ring import RING, Exponents, Term, read_terms


class Point(NamedTuple):
    """Values of the parameters modulo a prime."""

    prime: int
    q: int
    t: int
    alpha: int

    def inverse(self, value: int) -> int:
        """Raises ZeroDivisionError at an unlucky point."""
        if value % self.prime == 0:
            raise ZeroDivisionError
        return pow(value, -1, self.prime)


class _Monomials(dict[Exponents, int]):
    def __init__(self, point: Point) -> None:
        self.point = point

    def __missing__(self, exponents: Exponents) -> int:
        prime, *values = self.point
        self[exponents] = prod(pow(x, k, prime) for x, k in zip(values, exponents, strict=True)) % prime
        return self[exponents]


_monomials = lru_cache(maxsize=8)(_Monomials)


@lru_cache(maxsize=1024)
def _terms(text: str) -> list[Term]:
    return read_terms(text)


@lru_cache(maxsize=1 << 13)
def _polynomial_at(text: str, point: Point) -> int:
    monomials = _monomials(point)
    return sum([monomials[exponents] * integer for exponents, integer in _terms(text)]) % point.prime


@lru_cache(maxsize=1 << 13)
def _over(divisor: str, point: Point) -> int:
    factors = divisor_factors(divisor)
    return point.inverse(prod(pow(_polynomial_at(text, point), power, point.prime) for text, power in factors))


def value_at(text: str, point: Point) -> int:
    numerator, divisor = split_quotient(text)
    return _polynomial_at(numerator, point) * _over(divisor, point) % point.prime


@contextmanager
def readable(name: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, AttributeError, OverflowError):
        raise CheckFailed(f"{name}: its text is not a value that it could have") from None


@lru_cache(maxsize=1 << 13)
def canonical(text: str) -> str:
    """The same value in lowest terms, with its denominator factored afresh."""
    numerator, divisor = split_quotient(text)
    return str(ratio(RING.from_dict(dict(_terms(numerator))), read_divisor(divisor)))


@lru_cache(maxsize=1 << 13)
def search_key(numerator: str) -> tuple[int, int]:
    """The number of terms and the fingerprint."""
    integers = [integer for _, integer in _terms(numerator)]
    return len(integers), fingerprint(integers)
