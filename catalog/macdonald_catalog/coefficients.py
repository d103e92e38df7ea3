"""Coefficients of any family in any basis: read as stored, derived from what is stored, or computed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from macdonald.errors import TooLarge, require_within
from macdonald.names import FAMILY_BASES, STORED, Family
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expression
from macdonald_schema.contents import EXPANSIONS

if TYPE_CHECKING:
    from macdonald.rational import RationalFunction
    from macdonald.substitution import Substitution

    Rationals = dict[Partition, RationalFunction]

_SELECT = "SELECT mu, expression FROM {} WHERE family = ? AND basis = ? AND shape = ?"


class Request(NamedTuple):
    family: Family
    shape: Partition
    basis: str
    compute: bool
    formula: str | None
    limit: int | None


class Needed(NamedTuple):
    """Only the coefficient of ``mu``, or those with at most so many ``parts``, and only at the values ``at``.

    ``admit`` may refuse before the work, given the μ that will appear and the rough length of a coefficient.
    """

    mu: Partition | None = None
    parts: int | None = None
    at: Substitution | None = None
    admit: Callable[[Sequence[Partition], int], None] = lambda contents, characters: None


def _read(
    stored: Stored, family: str, basis: str, shape: Partition, mu: Partition | None, view: str = "coefficients"
) -> dict[Partition, Expression]:
    stored.require(view, shape)
    select = _SELECT.format(view)
    sql, extra = (select, ()) if mu is None else (f"{select} AND mu = ?", (str(mu),))
    return {
        Partition(label): Expression._stored(text)
        for label, text in stored.rows(sql, family, basis, str(shape), *extra)
    }


def _as_stored(stored: Stored, request: Request, mu: Partition | None) -> dict[Partition, Expression] | None:
    family, shape, basis = request[:3]
    if request.formula is not None or request.compute or not shape:
        return None
    if (family.name, basis) in STORED:
        return _read(stored, family.name, basis, shape, mu)
    if (family.name, basis) in EXPANSIONS and stored.count("expansions", shape) is not None:
        return _read(stored, family.name, basis, shape, mu, "expansions")
    return None


def _by_formula(request: Request, name: str, needed: Needed) -> Rationals:
    from macdonald.formulas import formula_named
    from macdonald.symmetric import sizes
    from macdonald.symmetric.conversion import converted

    formula, shape = formula_named(name, request.family.name), request.shape
    if request.basis == "m" and needed.mu is not None:
        return {needed.mu: formula.coefficient(shape, needed.mu, request.limit)}
    with sizes.within(None if request.limit is None else sizes.current()):
        if request.basis != "m":
            sizes.require_basis(request.basis, shape.size, into=True)
        values = formula.expansion(shape, request.limit, needed.parts)
        return values if request.basis == "m" else converted(values, "m", request.basis, needed.mu)


def _computed(request: Request, needed: Needed) -> Rationals:
    """In few variables if that is the quicker way, or the only one within the limits."""
    from macdonald.families import compute

    (family, shape, basis), limit, plan = request[:3], request.limit, None
    if basis == "m" and (parts := len(needed.mu) if needed.mu else needed.parts) is not None:
        from macdonald import few_variables

        if plan := few_variables.plan(family, shape, parts, needed.mu, needed.at, limit):
            needed.admit(plan.contents, plan.characters)
    whole = 10_000 + 2 ** min(shape.size, 100) // 2  # roughly the steps that every coefficient would take
    if plan is None or plan.work > min(whole, whole if limit is None else limit):
        try:
            return compute(family, shape, basis, needed.mu, limited=limit is not None)
        except TooLarge:
            if plan is None:
                raise
        require_within(plan.work, limit, "steps")
    try:
        return plan.coefficients()
    except ZeroDivisionError:
        if needed.at is None:
            raise
    return _computed(request, needed._replace(at=None))


def _derived(stored: Stored, request: Request, needed: Needed) -> Rationals:
    from macdonald.families import derive, follows_from_source, read_source

    family, shape, basis = request[:3]
    if request.formula is not None:
        return _by_formula(request, request.formula, needed)
    if request.compute or not shape or not follows_from_source(family, basis):
        return _computed(request, needed)
    values = _read(stored, family.source, "m", shape, needed.mu if basis == "m" else None)
    source = {mu: read_source(family, value.text) for mu, value in values.items() if _is_needed(mu, basis, needed)}
    return derive(family, shape, basis, source, needed.mu)


def _is_needed(mu: Partition, basis: str, needed: Needed) -> bool:
    return basis != "m" or needed.parts is None or len(mu) <= needed.parts


def rationals(stored: Stored, request: Request, needed: Needed) -> Rationals:
    """The coefficients on FLINT. With ``needed.at`` they are right only once it is applied to them."""
    if (found := _as_stored(stored, request, needed.mu)) is not None:
        return {mu: value.rational for mu, value in found.items() if _is_needed(mu, request.basis, needed)}
    return {
        mu: value for mu, value in _derived(stored, request, needed).items() if _is_needed(mu, request.basis, needed)
    }


def texts(stored: Stored, request: Request, needed: Needed) -> dict[Partition, Expression]:
    """The same as text, with ``needed.at`` applied. A stored value is not parsed unless it must be."""
    if needed.at is None and (found := _as_stored(stored, request, needed.mu)) is not None:
        return {mu: value for mu, value in found.items() if _is_needed(mu, request.basis, needed)}
    values, at = rationals(stored, request, needed), needed.at
    if at is not None and request.basis in FAMILY_BASES:
        from macdonald.symmetric import sizes
        from macdonald.symmetric._specialising import require_basis_at

        with sizes.within(None if request.limit is None else sizes.current()):
            require_basis_at(request.basis, [request.shape.size], at, values.values())
    return {
        mu: Expression.of(at.printable(at(value)) if at else value)
        for mu, value in steps(values.items(), "writing the coefficients")
    }


def coefficients(
    stored: Stored, request: Request, mu: Partition | None = None, parts: int | None = None
) -> dict[Partition, Expression]:
    """Every coefficient, or only that of ``mu``. Those with more than ``parts`` parts may be left out."""
    return texts(stored, request, Needed(mu, parts))
