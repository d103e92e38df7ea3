"""Polynomials in further letters beside q, t and alpha.

FLINT combines only polynomials of one ring. A ``Lettered`` one moves both operands into a ring with all their letters,
so code that is written for Z[q, t, alpha] takes it as it is, and is no slower without it.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any
from zlib import crc32

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx

Names = tuple[str, ...]
PARAMETERS: Names = ("q", "t", "alpha")
_NAME = re.compile("([A-Za-z]+)([0-9]*)")
_SLOTS = 16

if TYPE_CHECKING:
    _Base = fmpz_mpoly
else:
    _Base = object


def variable_index(name: str) -> int | None:
    """The k of a letter xk, which is a variable."""
    return int(name[1:]) if name[0] == "x" and name[1:].isdigit() and len(name) < 12 else None


def _order(name: str) -> tuple[object, ...]:
    word, number = _NAME.fullmatch(name).groups()  # type: ignore[union-attr]
    return word == "x", word.casefold(), word, int(number or -1), name


def ordered(names: Iterable[str]) -> Names:
    """The parameters, then the other letters by the alphabet, and then the variables."""
    return (*PARAMETERS, *sorted({*names} - {*PARAMETERS}, key=_order))


@lru_cache(maxsize=1024)
def _united(first: Names, second: Names) -> Names:
    return ordered(first + second)


def ring_of(names: Names) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get(names, "lex")


def names_of(polynomial: object) -> Names:
    """The letters of its ring, which it need not all have."""
    return polynomial.names if isinstance(polynomial, Lettered) else PARAMETERS


def within(polynomial: fmpz_mpoly, names: Names) -> fmpz_mpoly:
    """FLINT's own polynomial, in a ring that has its letters."""
    own = polynomial.flint if isinstance(polynomial, Lettered) else polynomial
    return own if names_of(polynomial) == names else own.project_to_context(ring_of(names))


def wrapped(polynomial: fmpz_mpoly, names: Names) -> fmpz_mpoly:
    return polynomial if names == PARAMETERS else Lettered(polynomial, names)


def common_names(polynomials: Iterable[fmpz_mpoly]) -> Names:
    names = PARAMETERS
    for own in {polynomial.names for polynomial in polynomials if isinstance(polynomial, Lettered)}:
        names = _united(names, own)
    return names


def used_letters(polynomial: fmpz_mpoly) -> set[str]:
    return {name for name, degree in zip(names_of(polynomial), polynomial.degrees(), strict=True) if degree > 0}


def tidied(polynomial: fmpz_mpoly) -> fmpz_mpoly:
    """In the smallest ring that has its letters."""
    if not isinstance(polynomial, Lettered):
        return polynomial
    names = ordered(used_letters(polynomial))
    return wrapped(within(polynomial, names), names)


def letter(name: str) -> fmpz_mpoly:
    names = ordered([name])
    return wrapped(ring_of(names).gen(names.index(name)), names)


def gcd(left: fmpz_mpoly, right: fmpz_mpoly) -> fmpz_mpoly:
    return right.gcd(left) if type(right) is Lettered else left.gcd(right)


def slices(polynomial: fmpz_mpoly, letters: Sequence[str]) -> dict[tuple[int, ...], fmpz_mpoly]:
    """The coefficient of each monomial in some letters, by its exponents."""
    names = _united(names_of(polynomial), tuple(letters))
    places = [names.index(name) for name in letters]
    others = tuple(name for name in names if name in PARAMETERS or name not in letters)
    kept = [None if name in letters else names.index(name) for name in others]
    found: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for exponents, integer in within(polynomial, names).terms():
        rest = tuple([0 if place is None else exponents[place] for place in kept])
        found.setdefault(tuple([int(exponents[place]) for place in places]), {})[rest] = integer
    return {key: wrapped(ring_of(others).from_dict(terms), others) for key, terms in found.items()}


def slotted_degrees(polynomial: Lettered) -> tuple[int, ...]:
    """For estimates. Each letter has the same place in every ring; two that share one count as a single letter."""
    found = [0] * (len(PARAMETERS) + _SLOTS)
    for place, (name, degree) in enumerate(zip(polynomial.names, polynomial.degrees(), strict=True)):
        if place >= len(PARAMETERS):
            place = len(PARAMETERS) + (variable_index(name) or crc32(name.encode())) % _SLOTS
        found[place] += max(int(degree), 0)
    return tuple(found)


def _binary(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Callable[[Lettered, Any], Any]:
    def method(self: Lettered, other: Any) -> Any:
        names, own = self.names, self.flint
        if isinstance(other, Lettered):
            names = names if other.names == names else _united(names, other.names)
            own, other = within(self, names), within(other, names)
        elif isinstance(other, fmpz_mpoly):
            other = within(other, names)
        elif not isinstance(other, int | fmpz):
            return NotImplemented
        result = operation(other, own) if reflected else operation(own, other)
        return result if isinstance(result, bool) else Lettered(result, names)

    return method


class Lettered(_Base):
    """It has those of FLINT's methods that the algebra uses. Its exponents follow ``names``."""

    __slots__ = ("flint", "names")

    def __init__(self, flint: fmpz_mpoly, names: Names) -> None:
        self.flint, self.names = flint, names

    if not TYPE_CHECKING:
        __add__ = __radd__ = _binary(operator.add)
        __mul__ = __rmul__ = _binary(operator.mul)
        __sub__, __rsub__ = _binary(operator.sub), _binary(operator.sub, reflected=True)
        __truediv__, __rtruediv__ = _binary(operator.truediv), _binary(operator.truediv, reflected=True)
        __mod__, __rmod__ = _binary(operator.mod), _binary(operator.mod, reflected=True)
        __eq__, __hash__ = _binary(operator.eq), None
        gcd = _binary(fmpz_mpoly.gcd)

        def __getattr__(self, name):
            if name not in _UNCHANGED:
                raise AttributeError(name)
            return getattr(self.flint, name)

        def __len__(self):
            return len(self.flint)

        def __bool__(self):
            return not self.flint.is_zero()

        def __repr__(self):
            return self.flint.str()

        def __neg__(self):
            return Lettered(-self.flint, self.names)

        def __pow__(self, exponent):
            return Lettered(self.flint**exponent, self.names)

        def __call__(self, *values):
            """At values of the parameters, with every other letter 0."""
            return self.flint(*values, *[0] * (len(self.names) - len(values)))

        def inflate(self, powers):
            """The other letters are raised to the same power as alpha."""
            return Lettered(self.flint.inflate([*powers, *powers[-1:] * (len(self.names) - len(powers))]), self.names)

        def compose(self, *images):
            """At images of the parameters. The other letters stay."""
            others = ring_of(self.names).gens()[len(images) :]
            return Lettered(self.flint.compose(*(within(image, self.names) for image in images), *others), self.names)


_UNCHANGED = frozenset(
    {"coefficient", "coeffs", "content", "degrees", "is_constant", "is_one", "is_zero", "monoms", "str", "terms"}
)
