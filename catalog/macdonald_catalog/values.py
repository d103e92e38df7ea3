"""The values that the API returns. They hold exact text, and load FLINT or SymPy only when asked to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from macdonald.partitions import Composition, Partition

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction

Label = str | int | Iterable[int]
"""A partition or composition: text such as ``"3,1,1"``, or numbers such as ``[3, 1, 1]``."""
Index = TypeVar("Index", bound=Composition)


@dataclass(frozen=True)
class Expression:
    """An exact rational function of q, t and alpha, in the catalog's one text for it."""

    text: str

    @classmethod
    def parse(cls, text: str) -> Expression:
        """Read an expression however it is written."""
        from macdonald.expressions import parse

        return cls(str(parse(text)))

    @classmethod
    def of(cls, value: RationalFunction) -> Expression:
        return cls(str(value))

    def __str__(self) -> str:
        return self.text

    def __bool__(self) -> bool:
        return self.text != "0"

    @property
    def rational(self) -> RationalFunction:
        """The value on FLINT, for exact arithmetic."""
        from macdonald.rational import read_stored

        return read_stored(self.text)

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols q, t and alpha."""
        from macdonald_catalog.formats.symbolic import expression_to_sympy

        return expression_to_sympy(self.text)

    def export(self, format: str) -> str:
        """The value as text, json, csv, latex, sympy, sage or mathematica."""
        from macdonald_catalog.formats.expansions import render_value

        return render_value(self, {}, format)


ZERO = Expression("0")


class Term(NamedTuple):
    """``mu`` is the partition of a basis element, or the exponents of a monomial in x."""

    mu: Composition
    coefficient: Expression


class Conjecture(NamedTuple):
    """Whether the qKZ relations hold for this shape and ring; None where they were not tested."""

    holds: bool | None
    status: str


@dataclass(frozen=True)
class Expansion:
    """A sum with no zero term. ``basis`` is m, s, p, e or h, or x for a polynomial in ``variables`` variables.

    For an ASEP polynomial ``shape`` is the state, and ``conjecture`` says where the formula was tested.
    """

    family: str
    shape: Composition
    basis: str
    terms: tuple[Term, ...]
    variables: int | None = None
    at: str | None = None
    conjecture: Conjecture | None = None
    details: tuple[tuple[str, object], ...] = ()
    """Further keys that describe the polynomial in JSON and CSV, such as its basement."""

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __getitem__(self, mu: Label) -> Expression:
        wanted = Composition(mu) if self.basis == "x" else Partition(mu)
        return next((term.coefficient for term in self.terms if term.mu == wanted), ZERO)

    def __str__(self) -> str:
        from macdonald_catalog.formats.expansions import expansion_text

        return expansion_text(self)

    def to_sympy(self) -> Any:
        """A SymPy expression, with m₂₁ as ``IndexedBase("m")[2, 1]`` and variables as the symbols x1, x2, …."""
        from macdonald_catalog.formats.symbolic import expansion_to_sympy

        return expansion_to_sympy(self)

    def export(self, format: str) -> str:
        """The sum as text, json, csv, latex, sympy, sage or mathematica."""
        from macdonald_catalog.formats.expansions import render_expansion

        return render_expansion(self, format)


def expressions(values: Mapping[Index, RationalFunction]) -> dict[Index, Expression]:
    return {index: Expression(str(value)) for index, value in values.items()}


def terms_of(values: Mapping[Index, Expression]) -> tuple[Term, ...]:
    """The non-zero terms, by decreasing index."""
    return tuple(Term(index, values[index]) for index in sorted(values, reverse=True) if values[index])
