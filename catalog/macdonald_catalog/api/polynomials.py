"""The methods for polynomials and their coefficients."""

from __future__ import annotations

from typing import TYPE_CHECKING

from macdonald._interpolation.names import STARRED, Starred, starred_named
from macdonald.errors import InvalidInput
from macdonald.limits import ENUMERATION
from macdonald.names import basis_named, family_named, parameters_of
from macdonald.partitions import Partition
from macdonald_catalog import polynomials
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import limit_argument, text_argument
from macdonald_catalog.coefficients import Needed, Request, texts
from macdonald_catalog.values import ZERO, Expansion, Expression, Label

if TYPE_CHECKING:
    from macdonald.substitution import Assignments


def is_nonsymmetric(family: str) -> bool:
    return text_argument(family, "the family").strip() in ("E", "e")


def _request(
    family: str, shape: Label, basis: str, basement: Label | None, compute: bool, formula: str | None, limit: int | None
) -> Request:
    try:
        named = family_named(family)
    except InvalidInput as error:
        raise InvalidInput(f"{error}, or in variables E, {', '.join(one.name for one in STARRED)}") from None
    if basement is not None:
        raise InvalidInput(f"only the nonsymmetric E has a basement, and {named.name} is symmetric")
    formula = None if formula is None else text_argument(formula, "the formula")
    return Request(named, Partition(shape), basis_named(basis), compute, formula, limit_argument(limit))


def _require_monomials(basis: str) -> None:
    if text_argument(basis, "the basis") != "x" and basis_named(basis) != "m":
        raise InvalidInput(
            f"E is not symmetric, so it has no expansion in the basis {basis}; it is written in x1, x2, …"
        )


def _require_plain(family: Starred, basis: str, basement: Label | None, formula: str | None) -> None:
    if text_argument(basis, "the basis") != "x" and basis_named(basis) != "m":
        raise InvalidInput(f"{family.name} is written in x1, x2, …, and not in the basis {basis}")
    if basement is not None:
        raise InvalidInput(f"only the nonsymmetric E has a basement, and {family.name} has none")
    if formula is not None:
        raise InvalidInput(f"{family.name} is computed in one way, and has no formula to choose")


class PolynomialMethods(CatalogFile):
    def coefficient(
        self,
        family: str,
        shape: Label,
        mu: Label,
        *,
        basis: str = "m",
        basement: Label | None = None,
        at: Assignments | None = None,
        compute: bool = False,
        formula: str | None = None,
        limit: int | None = ENUMERATION,
    ) -> Expression:
        """The coefficient of the basis element ``mu``; for E or a starred family, ``mu`` is the exponents."""
        if is_nonsymmetric(family):
            from macdonald_catalog import nonsymmetric

            _require_monomials(basis)
            asked = nonsymmetric.request(
                shape,
                basement=basement,
                formula=formula,
                limit=limit_argument(limit),
                stored=None if compute else self._stored,
            )
            point = polynomials.substitution(at, ("q", "t"), "E")
            return polynomials.specialised(nonsymmetric.coefficient(asked, mu), point)
        if starred := starred_named(family):
            from macdonald_catalog import interpolation

            _require_plain(starred, basis, basement, formula)
            point = polynomials.substitution(at, starred.parameters, starred.name)
            return polynomials.specialised(interpolation.coefficient(starred, shape, mu, limit_argument(limit)), point)
        request, index = _request(family, shape, basis, basement, compute, formula, limit), Partition(mu)
        polynomials.require_same_size(request.shape, index)
        point = polynomials.substitution(at, parameters_of(request.family, request.basis), request.family.name)
        return texts(self._stored, request, Needed(index, at=point)).get(index, ZERO)

    def polynomial(
        self,
        family: str,
        shape: Label,
        *,
        basis: str = "m",
        variables: int | None = None,
        basement: Label | None = None,
        at: Assignments | None = None,
        compute: bool = False,
        formula: str | None = None,
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The expansion in a basis, or in x1, …, xN for ``variables=N``. E has a variable for each part."""
        variables = None if variables is None else polynomials.require_variables(variables)
        if is_nonsymmetric(family):
            from macdonald_catalog import nonsymmetric

            _require_monomials(basis)
            asked = nonsymmetric.request(
                shape,
                basement=basement,
                variables=variables,
                formula=formula,
                limit=limit_argument(limit),
                stored=None if compute else self._stored,
            )
            point = polynomials.substitution(at, ("q", "t"), "E", len(asked.composition))
            return polynomials.expansion_at(nonsymmetric.polynomial(asked), point)
        if starred := starred_named(family):
            from macdonald_catalog import interpolation

            _require_plain(starred, basis, basement, formula)
            index, count = interpolation.index_of(starred, shape, variables)
            point = polynomials.substitution(at, starred.parameters, starred.name, count)
            return interpolation.polynomial(starred, index, count, point, limit_argument(limit))
        request = _request(family, shape, basis, basement, compute, formula, limit)
        parameters = parameters_of(request.family, request.basis if variables is None else "m")
        point = polynomials.substitution(at, parameters, request.family.name, variables)
        return polynomials.polynomial(self._stored, request, variables, point)
