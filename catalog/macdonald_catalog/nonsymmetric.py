"""The nonsymmetric polynomials E and their coefficients, with any basement."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.limits import ENUMERATION
from macdonald.partitions import Composition
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import ZERO, Expansion, Expression, Label, terms_of
from macdonald_schema.contents import NONSYMMETRIC_VARIABLES

FORMULAS = {"E-knop-sahi": False, "E-hhl": True, "E-fillings": True}
"""The names for ``--formula``, and whether each is the sum over fillings. The prefix may be left out."""


class Request(NamedTuple):
    """Build one with ``request``. ``stored`` is the file to read from, if that holds the answer."""

    composition: Composition
    basement: Composition
    by_fillings: bool
    limit: int | None
    stored: Stored | None = None

    @property
    def details(self) -> tuple[tuple[str, object], ...]:
        """The basement, for JSON and CSV, unless it is 1, 2, …, n."""
        return () if list(self.basement) == sorted(self.basement) else (("basement", str(self.basement)),)


def _by_fillings(formula: str) -> bool:
    for name, by_fillings in FORMULAS.items():
        if str(formula).lower() in (name.lower(), name.removeprefix("E-")):
            return by_fillings
    raise InvalidInput(f"E has no formula {quoted(str(formula))}; choose from {', '.join(FORMULAS)}")


def request(
    composition: Label,
    *,
    basement: Label | None = None,
    variables: int | None = None,
    formula: str | None = None,
    limit: int | None = ENUMERATION,
    stored: Stored | None = None,
) -> Request:
    """Read a user's arguments. More ``variables`` than parts add zeros to the composition."""
    mu = Composition(composition)
    if variables is not None:
        if variables < len(mu):
            raise InvalidInput(
                f"E of {mu} has {len(mu)} variables, one for each part, so it has no form in {variables}"
            )
        mu = mu.padded(variables)
    by_fillings = formula is not None and _by_fillings(formula)
    return Request(mu, _basement(mu, basement), by_fillings, limit, stored if formula is None else None)


def _basement(mu: Composition, basement: Label | None) -> Composition:
    if basement is None:
        return Composition(range(1, len(mu) + 1))
    from macdonald.nonsymmetric.diagrams import basement_of  # loads FLINT, which a stored lookup does not need

    return basement_of(mu, basement)


def _as_stored(asked: Request) -> dict[Composition, Expression] | None:
    mu, stored = asked.composition, asked.stored
    if stored is None or asked.details or len(mu) > NONSYMMETRIC_VARIABLES:
        return None
    if stored.count("nonsymmetric_polynomials", mu.sorted()) is None:
        return None
    rows = stored.rows("SELECT exponents, expression FROM nonsymmetric_polynomials WHERE composition = ?", str(mu))
    return {Composition(exponents): Expression._stored(text) for exponents, text in rows}


def values(asked: Request, wanted: Iterable[Composition] | None = None) -> dict[Composition, Expression]:
    """The non-zero coefficients, by exponents of x. Those that are not ``wanted`` may be left out."""
    if (read := _as_stored(asked)) is not None:
        return read
    from macdonald.nonsymmetric.filling_sum import filling_sum
    from macdonald.nonsymmetric.recursion import cleared

    if asked.by_fillings:
        found = filling_sum(asked.composition, asked.basement, asked.limit)
    else:
        found = cleared(asked.composition, asked.basement, asked.limit).coefficients(wanted)
    return {exponents: Expression.of(value) for exponents, value in found.items()}


def polynomial(asked: Request) -> Expansion:
    mu = asked.composition
    return Expansion("E", mu, "x", terms_of(values(asked)), len(mu), details=asked.details)


def exponents_of(asked: Request, exponents: Label) -> Composition:
    """The exponents of one monomial. Zeros at the end may be left out."""
    mu, index = asked.composition, Composition(exponents)
    if len(index) > len(mu):
        raise InvalidInput(f"{index} has {len(index)} exponents, but E of {mu} has {len(mu)} variables")
    if index.size != mu.size:
        raise InvalidInput(f"the exponents {index} add up to {index.size}, but E of {mu} has degree {mu.size}")
    return index.padded(len(mu))


def coefficient(asked: Request, exponents: Label) -> Expression:
    index = exponents_of(asked, exponents)
    return values(asked, [index]).get(index, ZERO)
