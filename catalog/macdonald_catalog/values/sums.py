"""``Expansion``, the one kind of symmetric function, which is also the one kind of polynomial in variables."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.names import BASES, FAMILY_BASES, basis_spelling, symbol_named
from macdonald.partitions import Composition, Partition
from macdonald_catalog.formats import format_named
from macdonald_catalog.values.arithmetic import Live, outer
from macdonald_catalog.values.doors import exchange, expansions, points, positivity, programs, sage, symbolic, variables
from macdonald_catalog.values.kinds import Holder, library_of, rational_number
from macdonald_catalog.values.monomials import monomials, require_variables
from macdonald_catalog.values.numeric import Numeric
from macdonald_catalog.values.scalars import ZERO, Expression
from macdonald_catalog.values.terms import Term

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.substitution import Assignments, Substitution
    from macdonald.symmetric import SymmetricFunction
    from macdonald.symmetric.variables import InVariables
    from macdonald_catalog.values.positivity import Positivity

Label = str | int | Iterable[int]
"""A partition or composition: text such as ``"3,1,1"``, or numbers such as ``[3, 1, 1]``."""
_OF_POLYNOMIALS, _FAMILIES = ("x", "E"), (*FAMILY_BASES, "E")


def _is_argument(value: object) -> bool:
    """Whether what stands in brackets is the argument of a plethysm, and no label."""
    if isinstance(value, Holder):
        return not (isinstance(value, Expression) and value.is_number)
    if library_of(value) == "sympy":
        return hasattr(value, "as_numer_denom") and rational_number(value) is None
    algebraic = type(value).__module__.startswith(("sage.combinat.sf.", "sage.rings.", "sage.symbolic."))
    return algebraic and rational_number(value) is None


def _trimmed(exponents: Composition) -> tuple[int, ...]:
    return tuple(exponents)[: max((place for place, power in enumerate(exponents, 1) if power), default=0)]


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
class Expansion(Numeric, holds="sums"):
    """A sum with no zero term. ``basis`` is the symbol of a basis; or x or E, for a polynomial in ``variables``.

    For an ASEP polynomial ``shape`` is the state, and ``conjecture`` says where the formula was tested. The result of
    a computation has an empty ``family`` and ``shape``. Equality is by value, whatever the bases.

    ``at`` is the point that was put in. If the basis is a family, its elements are taken at that point too.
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
        return cls.of(exchange.sum_of(value))

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> tuple[Term, ...]:
            if name != "terms" or "_inner" not in vars(self):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            values = self._inner.terms
            order = sorted(values, key=lambda mu: (mu.size, mu), reverse=True)
            return vars(self).setdefault("terms", tuple(Term(mu, Expression.of(values[mu])) for mu in order))

        @property
        def __class__(self) -> type:
            """As for an ``Expression``, so that ``Fraction`` takes a constant."""
            led = (terms := vars(self).get("terms")) and any(terms[0][0])  # isinstance must not compute the value
            return _Constant if type(self) is Expansion and not led and self.is_number else type(self)

    @cached_property
    def _inner(self) -> SymmetricFunction | InVariables:
        return exchange.described(self.basis, self.terms, self.variables, self.at if self.point else None)

    @cached_property
    def point(self) -> dict[str, str]:
        """The values at which the elements of the basis are taken. It is empty if they are the family's own."""
        return points.point_of(self.basis, self.at) if self.at and self.basis in _FAMILIES and self.degree else {}

    @cached_property
    def _is_plain(self) -> bool:
        """Whether its terms are at hand and are those of its value, so that they answer without FLINT."""
        return "terms" in vars(self) and not self.point and len(dict(self.terms)) == len(self.terms)

    _repr_pretty_ = Live._repr_pretty_  # IPython prefers a class's own __repr__ to an inherited one of these

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), tuple(getattr(self, field.name) for field in fields(self))

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __getitem__(self, mu: Any) -> Any:
        """The coefficient of an index, which may omit its last zeros. For a value, as in f[X*q], the plethysm."""
        if _is_argument(mu):
            return outer(exchange.composed(self, mu))
        if self.basis not in _OF_POLYNOMIALS:
            wanted: Iterable[tuple[int, ...]] = [Partition(mu)]
        else:
            given = _trimmed(Composition(mu))
            wanted = [given, given + (0,) * ((self.variables or 0) - len(given))]
        return next((term.coefficient for term in self.terms if term.mu in wanted), ZERO)

    def __bool__(self) -> bool:
        if self._is_plain:
            return any(value for _, value in self.terms)
        return bool(self._inner.degree or self._inner.constant)

    def __eq__(self, other: object) -> bool:
        alike = isinstance(other, Expansion) and self.basis == other.basis not in _OF_POLYNOMIALS
        if alike and isinstance(other, Expansion) and self._is_plain and other._is_plain:
            return {mu: x for mu, x in self.terms if x} == {mu: x for mu, x in other.terms if x}
        return self._equals(other)

    def __hash__(self) -> int:
        return exchange.hashed(self._inner)

    def __str__(self) -> str:
        return expansions.expansion_text(self)

    @property
    def _constant(self) -> Expression | None:
        """The value, if it is a scalar."""
        if self._is_plain and any(any(mu) and value for mu, value in self.terms):
            return None
        return None if self._inner.degree else Expression.of(self._inner.constant)

    @property
    def is_number(self) -> bool:
        return (constant := self._constant) is not None and constant.is_number

    def as_fraction(self) -> Fraction:
        if (constant := self._constant) is None:
            raise InvalidInput(f"{quoted(str(self))} is not a number")
        return constant.as_fraction()

    @property
    def numerator(self) -> Any:
        """Of a constant, as ``Expression`` has it."""
        return self._constant.numerator  # type: ignore[union-attr]

    @property
    def denominator(self) -> Any:
        return self._constant.denominator  # type: ignore[union-attr]

    @property
    def degree(self) -> int:
        """The largest size of an index."""
        return max((term.mu.size for term in self.terms), default=0)

    def to(self, basis: str) -> Expansion:
        """The same function in another basis. Letter case counts: P is Macdonald's, and p the power sums.

        A symmetric polynomial gives the symmetric function that the basis determines. Any polynomial has a sum in E.
        """
        if basis == "E":
            return in_e(*exchange.in_e(self))
        return Expansion.of(exchange.in_basis(self, symbol_named(basis)))

    def in_variables(self, count: int) -> Expansion:
        """The function as a polynomial in x1, …, xN."""
        if self.basis in _OF_POLYNOMIALS:
            return Expansion.of(exchange.padded(exchange.polynomial_of(self), require_variables(count)))
        return in_variables(exchange.function_of(self), require_variables(count))

    def positivity(self) -> Positivity:
        """Whether each coefficient in its basis is a polynomial with non-negative integer coefficients."""
        return positivity.positivity(self.basis, self.terms)

    def subs(self, at: Assignments | None = None, /, **values: Any) -> Expansion | Expression:
        """At values of the parameters or of x, as in ``subs(q=0, x1=2)`` or ``subs(x1=q * x1)``.

        The x are put in all at once. A number for every x gives a scalar.

        Elements of a family depend on the parameters too, so the function is first written in s or m.
        """
        value = exchange.required(self)
        point = points.substitution(value, at, values)
        points.require_not_alpha(value, point, self.family, self.basis)
        found: Expansion | Expression = outer(points.specialised(value, point))
        return found

    def to_sympy(self) -> Any:
        """A SymPy expression, with m₂₁ as ``IndexedBase("m")[2, 1]`` and variables as the symbols x1, x2, …."""
        return symbolic.expansion_to_sympy(self._for("sympy"))

    def to_sage(self, ring: Any = None) -> Any:
        """Sage's own symmetric function or polynomial, over Q(q, t) and the letters that occur, or over ``ring``."""
        shown = self._for("sage")._inner
        return sage.sum_to_sage(shown.basis, dict(shown.terms.items()), self.variables or 0, ring)

    def _for(self, format: str) -> Expansion:
        """The same value, in a classical basis if the format cannot state its point, or Sage lacks its basis."""
        if self.basis == "E" and format in ("sympy", "sage", "mathematica"):
            return self.in_variables(self.variables or 0)
        lost = self.point and format in ("sympy", "sage", "mathematica")
        if lost or (format == "sage" and self.basis not in ("x", *BASES, *programs.SAGE_BASES)):
            return self.to("m" if self.basis.startswith(("jack", "zonal")) else "s")
        return self

    def export(self, format: str, *, factor: bool = False) -> str:
        """The sum as text, json, csv, latex, sympy, sage or mathematica; with ``factor``, its numerators in factors."""
        return expansions.render_expansion(self._for(format_named(format)), format, factor=factor)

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


class _Constant(Expansion):
    """What ``isinstance`` sees of a sum that is a number. There is no object of this type."""

    def __new__(cls, *fields: Any, **named: Any) -> Any:
        return Expansion(*fields, **named)


numbers.Rational.register(_Constant)


def in_variables(f: SymmetricFunction, count: int, at: Substitution | None = None) -> Expansion:
    written = {mu: Expression.of(value) for mu, value in variables.monomial_values(f, count, at).items()}
    terms = monomials(written, count, variables.monomial_limit(), at.xs if at else ())
    return Expansion("", Partition(), "x", terms, count, at.text if at else None)


def at_point(f: SymmetricFunction, at: Substitution, *, keep_basis: bool) -> Expansion:
    """f at a point, in its own basis. Where that is none, it is refused or, without ``keep_basis``, in s or m."""
    found = Expansion.of(points.coefficients_at(f, at, keep_basis=keep_basis))
    return Expansion("", Partition(), found.basis, found.terms, at=at.text)


def in_e(terms: Mapping[Composition, RationalFunction], count: int, at: Substitution | None = None) -> Expansion:
    """The sum of E with these coefficients. At a point, every E in it must have a value there."""
    values = {mu: Expression.of(at.printable(at(x)) if at else x) for mu, x in terms.items()}
    order = sorted(filter(values.get, values), key=lambda mu: (mu.size, mu), reverse=True)
    if at:
        exchange.described("E", [(mu, 1) for mu in terms], count, at.text)
    return Expansion("", Partition(), "E", tuple(Term(mu, values[mu]) for mu in order), count, at.text if at else None)
