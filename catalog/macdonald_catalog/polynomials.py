"""Coefficients of any family in any basis: read as stored, derived from what is stored, or computed."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from macdonald.errors import InvalidInput, require_within
from macdonald.limits import LABEL_SIZE
from macdonald.names import STORED, Family
from macdonald.numbers import whole_number
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expansion, Expression, expressions, terms_of

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.ring import Polynomial
    from macdonald.substitution import Assignments, Substitution

_CHARACTERS_PER_TERM = 100
_SELECT = "SELECT mu, expression FROM coefficients WHERE family = ? AND basis = ? AND shape = ?"


class Request(NamedTuple):
    family: Family
    shape: Partition
    basis: str
    compute: bool
    formula: str | None
    limit: int | None


def _read(
    stored: Stored, family: str, basis: str, shape: Partition, mu: Partition | None
) -> dict[Partition, Expression]:
    stored.require("coefficients", shape)
    sql, extra = (_SELECT, ()) if mu is None else (f"{_SELECT} AND mu = ?", (str(mu),))
    return {Partition(label): Expression(text) for label, text in stored.rows(sql, family, basis, str(shape), *extra)}


def _source(stored: Stored, request: Request, mu: Partition | None) -> dict[Partition, Polynomial]:
    from macdonald.families import compute_source

    source = request.family.source
    if request.compute or not request.shape:
        return compute_source(source, request.shape, limited=request.limit is not None)
    values = _read(stored, source, "m", request.shape, mu if request.basis == "m" else None)
    return {index: value.rational.numerator for index, value in values.items()}


def _by_formula(
    request: Request, name: str, mu: Partition | None, parts: int | None
) -> dict[Partition, RationalFunction]:
    from macdonald.bases import from_monomials
    from macdonald.formulas import formula_named
    from macdonald.rational import over_common_denominator, ratio

    formula, shape = formula_named(name, request.family.name), request.shape
    if request.basis == "m" and mu is not None:
        return {mu: formula.coefficient(shape, mu, request.limit)}
    numerators, common = over_common_denominator(formula.expansion(shape, request.limit, parts))
    values, divisor = from_monomials(numerators, shape.size, request.basis)
    return {index: ratio(value, common * divisor) for index, value in values.items() if mu in (None, index)}


def coefficients(
    stored: Stored, request: Request, mu: Partition | None = None, parts: int | None = None
) -> dict[Partition, Expression]:
    """Every coefficient, or only that of ``mu``. Those with more than ``parts`` parts may be left out."""
    family, shape, basis = request[:3]
    if request.formula is not None:
        return expressions(_by_formula(request, request.formula, mu, parts))
    if (family.name, basis) in STORED and shape and not request.compute:
        return _read(stored, family.name, basis, shape, mu)
    from macdonald.families import derive

    return expressions(derive(family, shape, basis, _source(stored, request, mu), mu))


def substitution(
    at: Assignments | None, parameters: tuple[str, ...], owner: str, variables: int | None = None
) -> Substitution | None:
    """Read ``at`` for an object with these parameters, and perhaps the variables x1 to x``variables``."""
    if at is None or (isinstance(at, dict) and not at):
        return None
    from macdonald.substitution import Substitution

    parsed = Substitution.parse(at, variables)
    parsed.require_parameters(parameters, owner)
    return parsed


def expansion_at(expansion: Expansion, at: Substitution | None) -> Expansion:
    """An expansion at the values of its parameters and its x. With every x given, its one index is empty."""
    if at is None:
        return expansion
    from macdonald.points import terms_at

    values = {value: value.rational for value in {term.coefficient for term in expansion}}
    found = terms_at({index: values[value] for index, value in expansion}, at)
    texts = {key: Expression.of(value) for key, value in {id(value): value for value in found.values()}.items()}
    return replace(expansion, terms=terms_of({index: texts[id(value)] for index, value in found.items()}), at=at.text)


def specialised(value: Expression, at: Substitution | None) -> Expression:
    return value if at is None else Expression(str(at(value.rational)))


def require_variables(count: object) -> int:
    if not 0 <= (variables := whole_number(count, "the number of variables")) <= LABEL_SIZE:
        raise InvalidInput(f"the number of variables must be from 0 to {LABEL_SIZE:,}, not {variables}")
    return variables


def polynomial(stored: Stored, request: Request, variables: int | None, at: Substitution | None) -> Expansion:
    name, shape, point = request.family.name, request.shape, at.text if at else None
    if variables is None:
        values = {mu: specialised(value, at) for mu, value in coefficients(stored, request).items()}
        return Expansion(name, shape, request.basis, terms_of(values), at=point)
    every = coefficients(stored, request._replace(basis="m"), parts=variables)
    early, late = (None, at) if at and at.xs else (at, None)
    kept = {mu: new for mu, value in every.items() if len(mu) <= variables and (new := specialised(value, early))}
    counts = {mu: count_rearrangements(mu, variables) for mu in kept}
    require_within(sum(counts.values()), request.limit, "terms")
    length = sum(count * (len(kept[mu].text) + variables) for mu, count in counts.items())
    require_within(length, request.limit and request.limit * _CHARACTERS_PER_TERM, "characters")
    monomials: dict[Composition, Expression] = {
        exponents: value for mu, value in kept.items() for exponents in rearrangements(mu, variables)
    }
    return expansion_at(Expansion(name, shape, "x", terms_of(monomials), variables, point), late)


def require_same_size(shape: Partition, mu: Partition) -> None:
    if mu.size != shape.size:
        raise InvalidInput(
            f"mu = {mu} has size {mu.size}, but the shape {shape} has size {shape.size}; they must be equal"
        )
