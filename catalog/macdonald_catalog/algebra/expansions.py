"""``expand``: from the text of an expression to its value."""

from contextlib import AbstractContextManager
from dataclasses import replace
from typing import NamedTuple

from macdonald.limits import ENUMERATION
from macdonald.names import symbol_named
from macdonald.substitution import Assignments, Substitution, with_alpha
from macdonald.symmetric import sizes
from macdonald.symmetric.reading import from_sage_jack, only_in_alpha, read
from macdonald_catalog.arguments import limit_argument, text_argument
from macdonald_catalog.values import Expansion, Expression, Term
from macdonald_catalog.values.monomials import in_variables, require_variables

_DESCRIBED = 1_000  # a longer text is not repeated in JSON, and in each row of CSV


class Expanded(NamedTuple):
    """``labels`` are the indices as they were written, and ``notes`` say how a name with two meanings was read."""

    expansion: Expansion
    labels: list[str]
    notes: list[str]


def using(*, limit: int | None) -> AbstractContextManager[None]:
    """Within ``with using(limit=None):``, no size limit applies. A number bounds the monomials in variables."""
    if (limit := limit_argument(limit)) is None:
        return sizes.within(None)
    bounds = sizes.current()
    if limit == ENUMERATION:
        return sizes.within(bounds)
    return sizes.within((bounds or sizes.DEFAULT)._replace(terms=limit))


def expanded(
    text: str,
    basis: str | None = None,
    *,
    variables: int | None = None,
    at: Assignments | None = None,
    limit: int | None = ENUMERATION,
) -> Expanded:
    text, target = text_argument(text, "an expression"), None if basis is None else symbol_named(basis)
    count = None if variables is None else require_variables(variables)
    letter = None
    if at and only_in_alpha(text, target):
        at, letter = with_alpha(at)
    point = None if at is None or at == {} else Substitution.parse(at, count)
    with using(limit=limit):
        reading = read(text, jack=from_sage_jack(text))
        if count is not None:
            result = in_variables(reading.plan.used().run(), count, point)
        else:
            result = Expansion.of(reading.plan.value(target))
            terms = result.terms
            if point:
                images = (Term(mu, Expression.of(point.printable(point(value.rational)))) for mu, value in terms)
                result = replace(result, terms=tuple(term for term in images if term.coefficient), at=point.text)
    details = (("function", " ".join(text.split())),) if len(text) <= _DESCRIBED else ()
    letters = dict.fromkeys(filter(None, (reading.letter, letter)))
    notes = reading.notes + [f"{name} is read as alpha, the parameter of a Jack polynomial" for name in letters]
    return Expanded(replace(result, details=details), reading.labels, notes)


def expand(
    text: str,
    basis: str | None = None,
    *,
    variables: int | None = None,
    at: Assignments | None = None,
    limit: int | None = ENUMERATION,
) -> Expansion:
    """The value of an expression, in a basis or in x1, …, xN. ``at`` applies to the coefficients of the result.

    >>> print(expand("s[2,1]", "HLP"))
    HLP[2,1] + (t + t^2)*HLP[1,1,1]
    """
    return expanded(text, basis, variables=variables, at=at, limit=limit).expansion
