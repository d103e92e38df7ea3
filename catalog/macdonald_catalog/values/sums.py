"""``Expansion``, the one kind of symmetric function, which is also the one kind of polynomial in variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from macdonald.names import BASES, basis_spelling, symbol_named
from macdonald.partitions import Composition, Partition
from macdonald_catalog.values.arithmetic import Live
from macdonald_catalog.values.scalars import ZERO, Expression, Index

if TYPE_CHECKING:
    from macdonald.substitution import Assignments
    from macdonald.symmetric import SymmetricFunction
    from macdonald.symmetric.variables import InVariables

Label = str | int | Iterable[int]
"""A partition or composition: text such as ``"3,1,1"``, or numbers such as ``[3, 1, 1]``."""


class Term(NamedTuple):
    """``mu`` is the partition of a basis element, or the exponents of a monomial in x."""

    mu: Composition
    coefficient: Expression


class Conjecture(NamedTuple):
    """Whether the qKZ relations hold for this shape and ring; None where they were not tested."""

    holds: bool | None
    status: str

    @property
    def established(self) -> bool:
        """Whether the polynomial is known to be the ASEP polynomial of its state."""
        return self.holds is True

    @property
    def conjectural(self) -> bool:
        """Whether it comes from the formula that is a conjecture in general."""
        return True


@dataclass(frozen=True, eq=False)
class Expansion(Live):
    """A sum with no zero term. ``basis`` is the symbol of a basis, or x for a polynomial in ``variables`` variables.

    For an ASEP polynomial ``shape`` is the state, and ``conjecture`` says where the formula was tested. The result of
    a computation has an empty ``family`` and ``shape``. Equality is by value, whatever the bases.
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

    @classmethod
    def of(cls, value: SymmetricFunction | InVariables) -> Expansion:
        """From a value on FLINT. It is written in its basis when its terms are first needed."""
        made = object.__new__(cls)
        count = getattr(value, "variables", None)
        vars(made).update(family="", shape=Partition(), basis=value.basis, variables=count, _inner=value)
        return made

    @classmethod
    def from_sympy(cls, value: object) -> Expansion:
        """The inverse of ``to_sympy``."""
        from macdonald_catalog.values.exchange import sum_of

        return cls.of(sum_of(value))

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> tuple[Term, ...]:
            if name != "terms" or "_inner" not in vars(self):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            values = self._inner.terms
            order = sorted(values, key=lambda mu: (mu.size, mu), reverse=True)
            return vars(self).setdefault("terms", tuple(Term(mu, Expression.of(values[mu])) for mu in order))

    @cached_property
    def _inner(self) -> SymmetricFunction | InVariables:
        from macdonald_catalog.values.exchange import from_terms

        return from_terms(self)

    _repr_pretty_ = Live._repr_pretty_  # IPython prefers a class's own __repr__ to an inherited one of these

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), tuple(getattr(self, field.name) for field in fields(self))

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __getitem__(self, mu: Label) -> Expression:
        wanted = Composition(mu) if self.basis == "x" else Partition(mu)
        return next((term.coefficient for term in self.terms if term.mu == wanted), ZERO)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Expansion) and (self.basis, self.at) == (other.basis, other.at) and self.basis != "x":
            return dict(self.terms) == dict(other.terms)
        from macdonald_catalog.values.exchange import equal

        return equal(self, other)

    def __hash__(self) -> int:
        from macdonald_catalog.values.exchange import hashed

        return hashed(self._inner)

    def __str__(self) -> str:
        from macdonald_catalog.formats.expansions import expansion_text

        return expansion_text(self)

    @property
    def degree(self) -> int:
        """The largest size of an index."""
        return max((term.mu.size for term in self.terms), default=0)

    def to(self, basis: str) -> Expansion:
        """The same symmetric function in another basis. Letter case counts: P is Macdonald's, and p the power sums."""
        from macdonald_catalog.values.exchange import function_of

        return Expansion.of(function_of(self).to(symbol_named(basis)))

    def in_variables(self, count: int) -> Expansion:
        """The symmetric function as a polynomial in x1, …, xN."""
        from macdonald_catalog.values.exchange import function_of
        from macdonald_catalog.values.monomials import in_variables, require_variables

        return in_variables(function_of(self), require_variables(count))

    def subs(self, at: Assignments | None = None, /, **values: Any) -> Expansion | Expression:
        """At values of the parameters or of x, as in ``subs(q=0, x1=2)``. A value for every x gives a scalar.

        Elements of a family depend on the parameters too, so the function is first written in s or m.
        """
        from macdonald_catalog.values.exchange import specialised, substitution

        return specialised(self, substitution(at, values, self.variables))

    def to_sympy(self) -> Any:
        """A SymPy expression, with m₂₁ as ``IndexedBase("m")[2, 1]`` and variables as the symbols x1, x2, …."""
        from macdonald_catalog.formats.symbolic import expansion_to_sympy

        return expansion_to_sympy(self)

    def to_sage(self, ring: Any = None) -> Any:
        """Sage's own symmetric function or polynomial, over Q(q, t), with alpha if it occurs, or over ``ring``."""
        from macdonald_catalog.values.sage import sum_to_sage

        return sum_to_sage(self._known_to_sage(), ring)

    def _known_to_sage(self) -> Expansion:
        """The same value, in a basis that Sage has."""
        from macdonald_catalog.formats.programs import SAGE_BASES

        if self.basis in ("x", *BASES) or (self.basis in SAGE_BASES and not self.at):
            return self
        return self.to("m" if self.basis.startswith(("jack", "zonal")) else "s")

    def export(self, format: str, *, factor: bool = False) -> str:
        """The sum as text, json, csv, latex, sympy, sage or mathematica; with ``factor``, its numerators in factors."""
        from macdonald_catalog.formats import format_named
        from macdonald_catalog.formats.expansions import render_expansion

        shown = self._known_to_sage() if format_named(format) == "sage" else self
        return render_expansion(shown, format, factor=factor)

    @property
    def heading(self) -> str | None:
        """A line that stands above the sum, as a comment."""
        return self.conjecture.status if self.conjecture else None

    def description(self, format: str) -> dict[str, object]:
        """The keys of JSON, or the columns of CSV, that say what this is."""
        name: dict[str, object] = {"basis": self.basis}
        if self.conjecture:
            name = {"state": str(self.shape), "status": self.conjecture.status}
        elif self.family:
            basis = basis_spelling(self.basis) if format == "csv" else self.basis  # so that check reads it back
            name = {"family": self.family, "basis": basis, "shape": str(self.shape)}
        name |= dict(self.details) | ({"at": self.at} if self.at else {})
        if format == "json" and self.variables is not None:
            name["vars"] = self.variables
        if format == "json" and (known := self.conjecture):
            name |= {"conjectural": known.conjectural, "holds": known.holds, "established": known.established}
        return name


def terms_of(values: Mapping[Index, Expression]) -> tuple[Term, ...]:
    """The non-zero terms, by decreasing index."""
    return tuple(Term(index, values[index]) for index in sorted(values, reverse=True) if values[index])
