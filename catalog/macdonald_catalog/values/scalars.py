"""``Expression``, the one kind of scalar."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from macdonald.errors import InvalidInput, quoted
from macdonald.partitions import Composition
from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.values.arithmetic import Live, outer
from macdonald_catalog.values.doors import exchange, expansions, points, sage, symbolic, texts
from macdonald_catalog.values.numeric import Numeric

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.substitution import Assignments

Index = TypeVar("Index", bound=Composition)
_PLAIN = re.compile("0|-?[1-9][0-9]*|q|t|alpha")
_LETTER = re.compile("[A-Za-z]")


@dataclass(frozen=True, eq=False, init=False)
class Expression(Written, Numeric, holds="scalars"):
    """An exact rational function of q, t, alpha and any further letters. ``text`` is the one text for it.

    It also holds a quotient of polynomials in x1, x2, … that is no polynomial.

    >>> half = Expression("(1 - q)/(1 - q^2)").subs(q=1)
    >>> half == Fraction(1, 2), float(half), Fraction(half + 1)
    (True, 0.5, Fraction(3, 2))
    """

    def __init__(self, text: str) -> None:
        """From any text, in which each word that can be a letter is one."""
        if not isinstance(text, str):
            vars(self)["rational"] = exchange.scalar_of(text)
        elif _PLAIN.fullmatch(text):
            vars(self)["text"] = text
        else:
            vars(self)["rational"] = texts.any_text(text)

    @classmethod
    def parse(cls, text: str, *, letters: str | Iterable[str] = ()) -> Expression:
        """Read an expression in q, t, alpha and the further ``letters``, however it is written."""
        return cls.of(texts.parsed(text, letters))

    @classmethod
    def of(cls, value: RationalFunction) -> Expression:
        """From a value on FLINT. Its text is made when it is first needed."""
        made = object.__new__(cls)
        vars(made)["rational"] = value
        return made

    @classmethod
    def _stored(cls, text: str) -> Expression:
        """From the catalog's own text, which is not read until it is computed with."""
        made = object.__new__(cls)
        object.__setattr__(made, "text", text)
        return made

    @classmethod
    def from_sympy(cls, value: object) -> Expression:
        """From a SymPy expression. Its symbols become the letters with their names."""
        return cls.of(exchange.scalar_of(value))

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> str:
            if name != "text" or "rational" not in vars(self):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return vars(self).setdefault("text", str(self.rational))

        @property
        def __class__(self) -> type:
            """``Fraction`` takes only a ``numbers.Rational``, which an expression is just when it has no letter."""
            return _Number if type(self) is Expression and self.is_number else type(self)

    def __repr__(self) -> str:
        return f"Expression(text={self.text!r})"

    _repr_pretty_ = Live._repr_pretty_  # IPython prefers a class's own __repr__ to an inherited one of these

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return _printed if type(self) is Expression else type(self), (self.text,)

    @property
    def _known_text(self) -> str | None:
        """The text, if there is no need to print the value for it."""
        own = vars(self)
        return own.get("text") or getattr(own.get("rational"), "_text", None)

    def __bool__(self) -> bool:
        return self.text != "0" if "text" in vars(self) else bool(self.rational)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Expression):
            return self._equals(other)
        if self._known_text or other._known_text:
            return self.text == other.text
        return self.rational == other.rational

    def __hash__(self) -> int:
        return hash(self.as_fraction() if self.is_number else self.text)

    @cached_property
    def rational(self) -> RationalFunction:
        """The value on FLINT."""
        return texts.trusted(self.text, stored="_any_letters" not in vars(self))

    @property
    def _inner(self) -> RationalFunction:
        return self.rational

    @property
    def is_number(self) -> bool:
        if text := self._known_text:
            return _LETTER.search(text) is None
        return self.rational.numerator.is_constant() and self.rational.denominator.is_constant()

    def as_fraction(self) -> Fraction:
        if not self.is_number:
            raise InvalidInput(f"{quoted(self.text)} is not a number; give its letters values with subs")
        if (text := self._known_text) is None:
            return self.rational.as_fraction()
        return Fraction(*(int(Decimal(part)) for part in text.split("/")))  # int refuses very long text

    @property
    def numerator(self) -> Any:
        """In lowest terms: an ``int`` for a number, as ``Fraction`` has it, and else an ``Expression``."""
        return self._part(0)

    @property
    def denominator(self) -> Any:
        return self._part(1)

    def _part(self, place: int) -> Any:
        if self.is_number:
            return self.as_integer_ratio()[place]
        return outer(exchange.parts_of(self.rational)[place])

    def subs(self, at: Assignments | None = None, /, **values: Any) -> Expression:
        """At values or relations, given as for ``at`` or as in ``subs(q=0, t=Fraction(1, 2))``."""
        found: Expression = outer(points.specialised(self.rational, points.substitution(self.rational, at, values)))
        return found

    def to_sympy(self) -> Any:
        """A SymPy expression, with a symbol for each letter."""
        return symbolic.expression_to_sympy(self.text)

    def to_sage(self, ring: Any = None) -> Any:
        """An element of Sage's Q(q, t), with alpha and the further letters that occur, or of ``ring``."""
        return sage.scalar_to_sage(self.rational, ring)

    def export(self, format: str, *, factor: bool = False) -> str:
        """The value as text, json, csv, latex, sympy, sage or mathematica; with ``factor``, in factors."""
        return expansions.render_value(self, {}, format, factor=factor)


class _Number(Expression):
    """What ``isinstance`` sees of an expression with no letter. There is no object of this type."""

    def __new__(cls, text: str) -> Any:
        return Expression(text)


def _printed(text: str) -> Expression:
    """From the text that a value gave, with any letters and powers. Pickles name this function."""
    made = Expression._stored(text)
    vars(made)["_any_letters"] = True
    return made


numbers.Rational.register(_Number)
ZERO = Expression("0")


def expressions(values: Mapping[Index, RationalFunction]) -> dict[Index, Expression]:
    return {index: _printed(str(value)) for index, value in values.items()}
