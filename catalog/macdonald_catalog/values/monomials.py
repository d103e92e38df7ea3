"""A symmetric function written out in x1, …, xN."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from macdonald.errors import InvalidInput, require_within
from macdonald.limits import LABEL_SIZE
from macdonald.numbers import whole_number
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.progress import steps
from macdonald_catalog.values.scalars import Expression
from macdonald_catalog.values.terms import Term, terms_of

_CHARACTERS_PER_TERM = 100


def require_variables(count: object) -> int:
    if not 0 <= (variables := whole_number(count, "the number of variables")) <= LABEL_SIZE:
        raise InvalidInput(f"the number of variables must be from 0 to {LABEL_SIZE:,}, not {variables}")
    return variables


def require_writable(lengths: Iterable[tuple[Partition, int]], variables: int, limit: int | None) -> None:
    """Refuse too many monomials, or too much text, given the length of the coefficient of each m_μ."""
    counts = [(count_rearrangements(mu, variables), length) for mu, length in lengths]
    require_within(sum(count for count, _ in counts), limit, "terms")
    characters = sum(count * (length + 3 * variables) for count, length in counts)
    require_within(characters, limit and limit * _CHARACTERS_PER_TERM, "characters")


def monomials(
    values: Mapping[Partition, Expression], variables: int, limit: int | None, given: Iterable[int] = ()
) -> tuple[Term, ...]:
    """The terms of Σ c_μ m_μ in the x whose indices are not ``given``. With none of them left, the index is empty."""
    places = sorted(given)
    free = variables - len(places)
    require_writable(((mu, len(value.text) + 3 * len(places)) for mu, value in values.items() if value), free, limit)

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
