"""The methods for polynomials and their coefficients."""

from __future__ import annotations

from typing import TYPE_CHECKING

from macdonald.limits import ENUMERATION
from macdonald.names import basis_named, family_named
from macdonald.partitions import Partition
from macdonald_catalog import polynomials
from macdonald_catalog.api.arguments import limit_argument, text_argument
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.values import ZERO, Expansion, Expression, Label

if TYPE_CHECKING:
    from macdonald.substitution import Assignments


def _request(
    family: str, shape: Label, basis: str, compute: bool, formula: str | None, limit: int | None
) -> polynomials.Request:
    return polynomials.Request(
        family_named(text_argument(family, "the family")),
        Partition(shape),
        basis_named(text_argument(basis, "the basis")),
        compute,
        None if formula is None else text_argument(formula, "the formula"),
        limit_argument(limit),
    )


class PolynomialMethods(CatalogFile):
    def coefficient(
        self,
        family: str,
        shape: Label,
        mu: Label,
        *,
        basis: str = "m",
        at: Assignments | None = None,
        compute: bool = False,
        formula: str | None = None,
        limit: int | None = ENUMERATION,
    ) -> Expression:
        """The coefficient of the basis element indexed by ``mu``."""
        request = _request(family, shape, basis, compute, formula, limit)
        index = Partition(mu)
        polynomials.require_same_size(request.shape, index)
        point = polynomials.substitution(at, request.family.parameters, request.family.name)
        return polynomials.specialised(polynomials.coefficients(self._stored, request, index).get(index, ZERO), point)

    def polynomial(
        self,
        family: str,
        shape: Label,
        *,
        basis: str = "m",
        variables: int | None = None,
        at: Assignments | None = None,
        compute: bool = False,
        formula: str | None = None,
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The expansion in a basis, or in x1, …, xN for ``variables=N``."""
        request = _request(family, shape, basis, compute, formula, limit)
        variables = None if variables is None else polynomials.require_variables(variables)
        point = polynomials.substitution(at, request.family.parameters, request.family.name, variables)
        return polynomials.polynomial(self._stored, request, variables, point)
