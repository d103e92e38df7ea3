"""The interpolation polynomials and their coefficients. They are computed on request."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from macdonald._interpolation import nonsymmetric, symmetric
from macdonald._interpolation.names import Starred
from macdonald.errors import InvalidInput, Undefined
from macdonald.partitions import Composition, Partition
from macdonald.points import symmetric_at, terms_at
from macdonald.rational import RationalFunction
from macdonald.transitions import by_degree
from macdonald_catalog.values import ZERO, Expansion, Expression, Label, Term
from macdonald_catalog.values.monomials import monomials, require_writable

if TYPE_CHECKING:
    from macdonald.substitution import Substitution

Values = dict[Partition, RationalFunction]


def index_of(family: Starred, label: Label, variables: int | None) -> tuple[Composition, int]:
    """The shape or the composition, and the number of variables. More of them than parts add zeros to a composition."""
    if family.is_symmetric:
        shape = Partition(label)
        if variables is None:
            raise InvalidInput(
                f"{family.name} depends on the number of variables: give it with --vars N (variables=N in Python)"
            )
        return shape, variables
    mu = Composition(label)
    if variables is not None and variables < len(mu):
        raise InvalidInput(
            f"{family.name} of {mu} has {len(mu)} variables, one for each part, so it has no form in {variables}"
        )
    mu = mu.padded(variables or 0)
    return mu, len(mu)


def _folded(values: Values, variables: int, at: Substitution, limit: int | None) -> Values:
    found: Values = {}
    for part in by_degree(values).values():
        for nu, value in symmetric_at({Partition(mu): x for mu, x in part.items()}, variables, at, limit).items():
            found[nu] = found[nu] + value if nu in found else value
    return found


def _symmetric_at(values: Values, variables: int, at: Substitution, limit: int | None) -> Values:
    if at.xs:
        try:
            return {nu: at.printable(value) for nu, value in _folded(values, variables, at, limit).items()}
        except Undefined:  # the poles of different degrees may cancel
            values = _folded(values, variables, replace(at, values={}), limit)
    return {nu: at.printable(at(value)) for nu, value in values.items()}


def _symmetric_terms(
    family: Starred, shape: Partition, variables: int, at: Substitution | None, limit: int | None
) -> tuple[Term, ...]:
    if at is None:  # the leading monomials alone may be too many
        require_writable([(shape, 1)], variables, limit)
    values = symmetric.monomial_coefficients(shape, variables, family.is_jack, limit)
    if at is not None:
        values = _symmetric_at(values, variables, at, limit)
    return monomials({nu: Expression.of(x) for nu, x in values.items()}, variables, limit, at.xs if at else ())


def _recursion(
    family: Starred, mu: Composition, limit: int | None, wanted: Composition | None = None
) -> dict[Composition, RationalFunction]:
    return (nonsymmetric.e_star if family.name == "Estar" else nonsymmetric.f_star)(mu, limit, wanted)


def polynomial(
    family: Starred, index: Composition, variables: int, at: Substitution | None, limit: int | None
) -> Expansion:
    """The terms are by decreasing degree."""
    if family.is_symmetric:
        terms = _symmetric_terms(family, Partition(index), variables, at, limit)
    else:
        values = _recursion(family, index, limit)
        terms = tuple(Term(b, Expression.of(x)) for b, x in (terms_at(values, at) if at else values).items())
    ordered = tuple(sorted(terms, key=lambda term: (term.mu.size, term.mu), reverse=True))
    return Expansion(family.name, index, "x", ordered, variables, at.text if at else None)


def monomial_of(family: Starred, label: Label, exponents: Label) -> tuple[Composition, Composition]:
    """The index, and an exponent for each variable. A symmetric one has as many variables as exponents are given."""
    b = Composition(exponents)
    index, variables = index_of(family, label, len(b) if family.is_symmetric else None)
    if len(index) > variables:
        raise InvalidInput(
            f"{family.name} of {index} needs at least {len(index)} variables: give an exponent for each, zeros too"
        )
    if len(b) > variables:
        raise InvalidInput(f"{b} has {len(b)} exponents, but {family.name} of {index} has {variables} variables")
    if b.size > index.size:
        raise InvalidInput(
            f"the exponents {b} add up to {b.size}, but {family.name} of {index} has degree {index.size}"
        )
    return index, b.padded(variables)


def coefficient(family: Starred, label: Label, exponents: Label, limit: int | None) -> Expression:
    index, b = monomial_of(family, label, exponents)
    if family.is_symmetric:
        value = symmetric.monomial_coefficients(Partition(index), len(b), family.is_jack, limit).get(b.sorted())
    else:
        value = _recursion(family, index, limit, b).get(b)
    return ZERO if value is None else Expression.of(value)
