"""The limits of the algebra. Each step is estimated, and refused if need be, before it starts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from math import comb, prod
from typing import NamedTuple

from macdonald import limits
from macdonald.errors import TooLarge
from macdonald.names import BASES, FAMILY_BASES
from macdonald.partitions import count_partitions
from macdonald.ring import Polynomial, _largest, _summed, degrees


class Limits(NamedTuple):
    """Degrees first. Writing a function in a family needs a whole table of it, so the ``into`` degrees are lower."""

    classical: int = 30
    macdonald: int = limits.ENGINE_SIZE
    hall_littlewood: int = limits.HALL_LITTLEWOOD_SIZE
    jack: int = limits.JACK_SIZE
    into_macdonald: int = 14
    into_one_parameter: int = 20
    operators: int = 18
    terms: int = limits.ENUMERATION
    """Monomials of a polynomial in variables."""
    work: int = 6 * 10**9
    """Additions of small terms, or the time of so many, in one step."""
    memory: int = 400 * 10**6
    """Bytes in one intermediate result. A few are alive at a time."""


class Size(NamedTuple):
    """Bounds for each of some polynomials, and for any sum of them."""

    degrees: tuple[int, ...]
    terms: int
    bits: int

    @classmethod
    def of(cls, values: Iterable[Polynomial]) -> Size:
        """Only the limits use a size, so under none it is not measured."""
        tops, terms, bits = (0, 0, 0), 0, 0
        letters: tuple[int, ...] = ()
        for value in values if current() else ():
            a, b, c, *further = degrees(value)
            tops, terms = (max(a, tops[0]), max(b, tops[1]), max(c, tops[2])), terms + len(value)
            if further:
                letters = _largest(letters, tuple(further))
            if value:  # a sample: an estimate does not pay for a pass over every integer
                bits = max(bits, *(value.coefficient(len(value) * k // 3).bit_length() for k in range(3)))
        return cls(tops + letters, min(terms, prod(top + 1 for top in tops + letters)), bits)

    @classmethod
    def bounding(cls, factors: Iterable[Polynomial]) -> Size:
        """The size of a product, without forming it."""
        size = cls((0, 0, 0), 1, 0)
        for factor in factors:
            size = size.times(cls.of([factor]))
        return size

    def times(self, other: Size) -> Size:
        tops = _summed(self.degrees, other.degrees)
        return Size(tops, min(self.terms * other.terms, prod(top + 1 for top in tops)), self.bits + other.bits)

    def power(self, exponent: int) -> Size:
        tops = tuple(top * exponent for top in self.degrees)
        terms = min(comb(max(self.terms, 1) + exponent - 1, exponent), prod(top + 1 for top in tops))
        return Size(tops, terms, (self.bits + self.terms.bit_length() - 1) * exponent)

    @property
    def cost(self) -> int:
        """The work of one addition, and a sixteenth of the bytes."""
        return self.terms * (1 if self.bits < 62 else 3 + self.bits // 128)


DEFAULT = Limits()
_current: ContextVar[Limits | None] = ContextVar("limits", default=DEFAULT)
_CALL = 60  # the work of Python around one operation of FLINT


def current() -> Limits | None:
    return _current.get()


@contextmanager
def within(bounds: Limits | None) -> Iterator[None]:
    """Compute under other limits, or under none."""
    token = _current.set(bounds)
    try:
        yield
    finally:
        _current.reset(token)


@lru_cache(maxsize=256)
def count_up_to(degree: int) -> int:
    """The number of partitions of this size or less."""
    return sum(map(count_partitions, range(degree + 1)))


def most_terms(degree: int, count: int) -> int:
    return min(count, count_up_to(degree)) if degree <= 60 else count


def _require_degree(degree: int, largest: int, what: str) -> None:
    if degree > largest:
        raise TooLarge(f"this has degree {degree:,}, and {what} up to degree {largest}")


def require_basis(basis: str, degree: int, *, into: bool = False) -> None:
    """Refuse to rewrite a function that is given in a basis, or to rewrite one into it."""
    if (bounds := current()) is None:
        return
    parameters = () if basis in BASES else FAMILY_BASES[basis].parameters
    if basis in BASES:
        _require_degree(degree, bounds.classical, "bases are changed")
    elif into:
        largest = bounds.into_macdonald if len(parameters) == 2 else bounds.into_one_parameter
        _require_degree(degree, largest, f"functions are written in {basis}")
    else:
        largest = {("q", "t"): bounds.macdonald, ("t",): bounds.hall_littlewood, ("q",): bounds.hall_littlewood}.get(
            parameters, bounds.jack
        )
        _require_degree(degree, largest, f"{basis} is computed on request")


def require_work(work: int, memory: int) -> None:
    if (bounds := current()) is None:
        return
    if memory > bounds.memory:
        raise TooLarge(f"one step needs an estimated {_about(memory // 10**6)} MB, above {bounds.memory // 10**6:,} MB")
    if work > bounds.work:
        raise TooLarge(f"one step needs an estimated {_about(work)} operations, above {bounds.work:,}")


def _about(number: int) -> str:
    return f"{number:,}" if number < 10**15 else f"10^{int(number.bit_length() * 0.30103)}"


@lru_cache(maxsize=256)
def _horner_steps(degree: int) -> int:
    return 5 * sum(count_partitions(k) * count_partitions(degree - k) for k in range(degree + 1))


def require_change(degree: int, size: Size) -> None:
    """Refuse a change among the classical bases, which multiplies the integers by up to degree!."""
    if current() is None:
        return
    require_basis("p", degree)
    cost = size._replace(bits=size.bits + 3 * degree).cost
    require_work(_horner_steps(degree) * (cost + _CALL), 16 * cost * count_partitions(degree))


def product_work(left: Size, right: Size) -> int:
    """FLINT's work in multiplying two polynomials, and adding the result to another."""
    result = left.times(right)
    return min(left.terms * right.terms * result.cost // max(result.terms, 1) // 4, 40 * result.cost) + result.cost


def require_products(count: int, kept: int, left: Size, right: Size) -> None:
    """Refuse ``count`` products of polynomials that are added up into ``kept`` results."""
    require_work(count * (product_work(left, right) + 3 * _CALL), kept * (16 * left.times(right).cost + 400))


def require_operator(degree: int, spread: int, steps: int) -> None:
    """Refuse steps of the vertex operator on polynomials whose powers of q and t stay within ``spread``."""
    if (bounds := current()) is None:
        return
    _require_degree(degree, bounds.operators, "∇, Δ and Θ are applied")
    entries = count_up_to(degree) * (spread + 1) ** 2
    require_work(steps * entries // 4, 8 * entries)
