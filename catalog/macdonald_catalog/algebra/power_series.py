"""Further letters, and series in any letter."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from macdonald._letters import letter
from macdonald._text.vocabulary import further_letters
from macdonald.errors import InvalidInput
from macdonald.numbers import whole_number
from macdonald.rational import RationalFunction
from macdonald.symmetric import SymmetricFunction, _series
from macdonald_catalog.values import Expression
from macdonald_catalog.values.arithmetic import outer
from macdonald_catalog.values.exchange import inner, quotient_of, with_letters, without_letters


class _Alone(Expression):
    """One letter, which may also be unpacked as a list of one is."""

    def __iter__(self) -> Iterator[Expression]:
        yield Expression.of(self.rational)


def letters(names: str | Iterable[str]) -> Any:
    """Further parameters beside q, t and alpha. Letters with one name are the same, wherever they were made.

    >>> u, z = letters("u z")
    >>> print((1 - u**2) / (z - u * z))
    (1 + u)/z
    """
    values = [RationalFunction(letter(name)) for name in further_letters(names)]
    if not values:
        raise InvalidInput("name at least one letter, as in letters('u z')")
    return _Alone.of(values[0]) if len(values) == 1 else tuple(map(Expression.of, values))


def _applied(step: Callable[[SymmetricFunction, str, int], SymmetricFunction], f: Any, z: Any, n: Any) -> Any:
    """A scalar gives a scalar."""
    (given, count), name = with_letters(f), _series.letter_name(with_letters(z)[0])
    result = without_letters(step(given, name, whole_number(n, "the power of a letter")), count)
    return outer(quotient_of(result) if count is None and isinstance(inner(f), RationalFunction) else result)


def series(f: Any, z: Any, n: int) -> Any:
    """The terms of f's Laurent series in the letter z whose power is below n.

    >>> from macdonald_catalog.algebra import q, t
    >>> print(series(1 / (1 - q * t), q, 3))
    1 + q*t + q^2*t^2
    """
    return _applied(_series.series, f, z, n)


def coefficient(f: Any, z: Any, k: int) -> Any:
    """The coefficient of z^k in f's Laurent series."""
    return _applied(_series.coefficient, f, z, k)


def Exp(f: Any, z: Any, n: int) -> Any:
    """The plethystic exponential exp Σ p_k[f]/k, below z^n. f has only positive powers of z."""
    return _applied(_series.exponential, f, z, n)


def Log(f: Any, z: Any, n: int) -> Any:
    """The inverse of Exp, below z^n. f is 1 plus positive powers of z."""
    return _applied(_series.logarithm, f, z, n)
