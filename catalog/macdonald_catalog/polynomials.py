"""Polynomials in a basis or in variables, and at values of their parameters and variables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald_catalog.coefficients import Needed, rationals, texts
from macdonald_catalog.coefficients import Request as Request
from macdonald_catalog.coefficients import coefficients as coefficients
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expansion, Expression, Term, terms_of
from macdonald_catalog.values.doors import points
from macdonald_catalog.values.monomials import monomials as monomials
from macdonald_catalog.values.monomials import require_variables as require_variables
from macdonald_catalog.values.monomials import require_writable

if TYPE_CHECKING:
    from macdonald.substitution import Assignments, Substitution


def substitution(
    at: Assignments | None, parameters: tuple[str, ...], owner: str, variables: int | None = None
) -> Substitution | None:
    """Read ``at`` for an object with these parameters, and perhaps the variables x1 to x``variables``."""
    if at is None or (isinstance(at, dict) and not at):
        return None
    from macdonald.substitution import Substitution, _letters_given, with_alpha

    # Only a mapping can hold other libraries' values, and reading those loads the whole algebra.
    given, letters = points.exact_values(at) if isinstance(at, Mapping) else (at, _letters_given(at))
    parsed = Substitution.parse(with_alpha(given)[0] if parameters == ("alpha",) else given, variables, letters)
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
    return value if at is None else Expression.of(at(value.rational))


def _in_variables(stored: Stored, request: Request, variables: int, at: Substitution | None) -> tuple[Term, ...]:
    limit = request.limit

    def admit(contents: Sequence[Partition], characters: int) -> None:
        if at is None:  # values may shorten the coefficients, or make them 0
            require_writable(((mu, characters // 3) for mu in contents), variables, limit)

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
