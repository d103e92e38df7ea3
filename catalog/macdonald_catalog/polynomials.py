"""Polynomials in a basis or in variables, and at values of their parameters and variables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from macdonald.errors import InvalidInput, require_within
from macdonald.limits import LABEL_SIZE
from macdonald.numbers import whole_number
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.progress import steps
from macdonald_catalog.coefficients import Needed, rationals, texts
from macdonald_catalog.coefficients import Request as Request
from macdonald_catalog.coefficients import coefficients as coefficients
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expansion, Expression, Term, terms_of

if TYPE_CHECKING:
    from macdonald.substitution import Assignments, Substitution

_CHARACTERS_PER_TERM = 100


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
    written = {key: Expression.of(value) for key, value in {id(value): value for value in found.values()}.items()}
    return replace(expansion, terms=terms_of({index: written[id(value)] for index, value in found.items()}), at=at.text)


def specialised(value: Expression, at: Substitution | None) -> Expression:
    return value if at is None else Expression(str(at(value.rational)))


def require_variables(count: object) -> int:
    if not 0 <= (variables := whole_number(count, "the number of variables")) <= LABEL_SIZE:
        raise InvalidInput(f"the number of variables must be from 0 to {LABEL_SIZE:,}, not {variables}")
    return variables


def _require_writable(lengths: Iterable[tuple[Partition, int]], variables: int, limit: int | None) -> None:
    """Refuse too many monomials, or too much text, given the length of the coefficient of each m_μ."""
    counts = [(count_rearrangements(mu, variables), length) for mu, length in lengths]
    require_within(sum(count for count, _ in counts), limit, "terms")
    characters = sum(count * (length + variables) for count, length in counts)
    require_within(characters, limit and limit * _CHARACTERS_PER_TERM, "characters")


def monomials(
    values: Mapping[Partition, Expression], variables: int, limit: int | None, given: Iterable[int] = ()
) -> tuple[Term, ...]:
    """The terms of Σ c_μ m_μ in the x whose indices are not ``given``. With none of them left, the index is empty."""
    places = sorted(given)
    free = variables - len(places)
    _require_writable(((mu, len(value.text)) for mu, value in values.items() if value), free, limit)

    def spread(exponents: Composition) -> Composition:
        whole = list(exponents)
        for place in places:
            whole.insert(place - 1, 0)
        return Composition(whole)

    found: dict[Composition, Expression] = {}
    for mu, value in steps(values.items(), "listing the monomials"):
        if value:
            orders = rearrangements(mu, free)
            found.update(dict.fromkeys(map(spread, orders) if places and free else orders, value))
    return terms_of(found)


def _in_variables(stored: Stored, request: Request, variables: int, at: Substitution | None) -> tuple[Term, ...]:
    limit = request.limit

    def admit(contents: Sequence[Partition], characters: int) -> None:
        if at is None:  # values may shorten the coefficients, or make them 0
            _require_writable(((mu, characters // 2) for mu in contents), variables, limit)

    needed = Needed(parts=variables, at=at, admit=admit)
    if at is None or not at.xs:
        return monomials(texts(stored, request, needed), variables, limit)
    from macdonald.points import symmetric_at

    values = symmetric_at(rationals(stored, request, needed), variables, at, limit)
    written = {mu: Expression.of(value) for mu, value in steps(values.items(), "writing the coefficients")}
    return monomials(written, variables, limit, at.xs)


def polynomial(stored: Stored, request: Request, variables: int | None, at: Substitution | None) -> Expansion:
    name, shape, point = request.family.name, request.shape, at.text if at else None
    if variables is None:
        return Expansion(name, shape, request.basis, terms_of(texts(stored, request, Needed(at=at))), at=point)
    terms = _in_variables(stored, request._replace(basis="m"), variables, at)
    return Expansion(name, shape, "x", terms, variables, point)


def require_same_size(shape: Partition, mu: Partition) -> None:
    if mu.size != shape.size:
        raise InvalidInput(
            f"mu = {mu} has size {mu.size}, but the shape {shape} has size {shape.size}; they must be equal"
        )
