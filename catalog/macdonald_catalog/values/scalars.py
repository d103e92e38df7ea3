"""``Expression``, the one kind of scalar."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, total_ordering
from typing import TYPE_CHECKING, Any, TypeVar

from macdonald.errors import InvalidInput, quoted
from macdonald.numbers import exact_number
from macdonald.partitions import Composition
from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.values.arithmetic import Live

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.substitution import Assignments

Index = TypeVar("Index", bound=Composition)


@total_ordering
@dataclass(frozen=True, eq=False)
class Expression(Written, Live):
    """An exact rational function of q, t and alpha, in the catalog's one text for it.

    >>> half = Expression.parse("(1 - q)/(1 - q^2)").subs(q=1)
    >>> half == Fraction(1, 2), float(half), Fraction(half + 1)
    (True, 0.5, Fraction(3, 2))
    """

    @classmethod
    def parse(cls, text: str) -> Expression:
        """Read an expression however it is written."""
        from macdonald.expressions import parse

        return cls.of(parse(text))

    @classmethod
    def of(cls, value: RationalFunction) -> Expression:
        """From a value on FLINT. Its text is made when it is first needed."""
        made = object.__new__(cls)
        vars(made)["rational"] = value
        return made

    @classmethod
    def from_sympy(cls, value: object) -> Expression:
        """From a SymPy expression in symbols named q, t and alpha."""
        from macdonald_catalog.values.exchange import scalar_of

        return cls.of(scalar_of(value))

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

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.text,)

    def __bool__(self) -> bool:
        return self.text != "0" if "text" in vars(self) else bool(self.rational)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Expression):
            return self.text == other.text
        if (number := other if isinstance(other, float) else exact_number(other)) is not None:
            return self.is_number and self.as_fraction() == number
        from macdonald_catalog.values.exchange import equal

        return equal(self, other)

    def __hash__(self) -> int:
        return hash(self.as_fraction() if self.is_number else self.text)

    @cached_property
    def rational(self) -> RationalFunction:
        """The value on FLINT."""
        from macdonald.rational import read_stored

        return read_stored(self.text)

    @property
    def _inner(self) -> RationalFunction:
        return self.rational

    @property
    def is_number(self) -> bool:
        return not ("q" in self.text or "t" in self.text or "a" in self.text)

    def as_fraction(self) -> Fraction:
        if not self.is_number:
            raise InvalidInput(f"{quoted(self.text)} is not a number; give its letters values with subs")
        return Fraction(*(int(Decimal(part)) for part in self.text.split("/")))  # int refuses very long text

    def as_integer_ratio(self) -> tuple[int, int]:
        return self.as_fraction().as_integer_ratio()

    @property
    def numerator(self) -> int:
        """Of a number, as ``Fraction`` has it."""
        return self._number_part(0)

    @property
    def denominator(self) -> int:
        return self._number_part(1)

    def _number_part(self, place: int) -> int:
        if not self.is_number:
            raise AttributeError(place)
        return self.as_integer_ratio()[place]

    def __float__(self) -> float:
        return float(self.as_fraction())

    def __int__(self) -> int:
        return int(self.as_fraction())

    def __abs__(self) -> Expression:
        return -self if self < 0 else self

    def __lt__(self, other: Any) -> bool:
        number = exact_number(other)
        return bool(self.as_fraction() < (float(other) if number is None else number))

    def subs(self, at: Assignments | None = None, /, **values: Any) -> Expression:
        """At values or relations, given as for ``at`` or as in ``subs(q=0, t=Fraction(1, 2))``."""
        from macdonald_catalog.values.exchange import substitution

        return Expression.of(substitution(at, values)(self.rational))

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols q, t and alpha."""
        from macdonald_catalog.formats.symbolic import expression_to_sympy

        return expression_to_sympy(self.text)

    def to_sage(self, ring: Any = None) -> Any:
        """An element of Sage's Q(q, t), with alpha if it occurs, or of ``ring``."""
        from macdonald_catalog.values.sage import scalar_to_sage

        return scalar_to_sage(self, ring)

    def export(self, format: str, *, factor: bool = False) -> str:
        """The value as text, json, csv, latex, sympy, sage or mathematica; with ``factor``, in factors."""
        from macdonald_catalog.formats.expansions import render_value

        return render_value(self, {}, format, factor=factor)


class _Number(Expression):
    """What ``isinstance`` sees of an expression with no letter. There is no object of this type."""

    def __new__(cls, text: str) -> Any:
        return Expression(text)


numbers.Rational.register(_Number)
ZERO = Expression("0")


def expressions(values: Mapping[Index, RationalFunction]) -> dict[Index, Expression]:
    return {index: Expression(str(value)) for index, value in values.items()}
