"""The methods for expressions and Kostka polynomials."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from macdonald.errors import InvalidInput
from macdonald.limits import ENUMERATION, LABEL_SIZE
from macdonald.names import KOSTKA_KINDS, kind_named
from macdonald.partitions import Partition, partitions
from macdonald_catalog import polynomials
from macdonald_catalog.api.polynomials import PolynomialMethods
from macdonald_catalog.arguments import count_argument, limit_argument
from macdonald_catalog.kostka import KostkaMatrix
from macdonald_catalog.stored import NotInCatalog
from macdonald_catalog.values import Expansion, Expression, Label, expressions

if TYPE_CHECKING:
    from macdonald.substitution import Assignments, Substitution


def _point(kind: str, at: Assignments | None) -> Substitution | None:
    if kind == "foulkes":
        return polynomials.substitution(at, ("t",), "a Kostka–Foulkes polynomial")
    return polynomials.substitution(at, ("q", "t"), "a Kostka polynomial")


class AlgebraMethods(PolynomialMethods):
    def expand(
        self,
        text: str,
        basis: str | None = None,
        *,
        variables: int | None = None,
        at: Assignments | None = None,
        digits: bool = False,
        letters: str | Iterable[Any] | None = None,
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The value of an expression in symmetric functions or variables. It needs no file."""
        from macdonald_catalog.algebra.expansions import expand

        return expand(text, basis, variables=variables, at=at, digits=digits, letters=letters, limit=limit)

    def kostka(
        self,
        shape: Label,
        mu: Label,
        kind: str = "qt",
        *,
        at: Assignments | None = None,
        compute: bool = False,
        limit: int | None = ENUMERATION,
    ) -> Expression:
        """K_λμ, where λ is the Schur function's index: read if it is stored, and else computed."""
        kind, row, column = kind_named(kind), Partition(shape), Partition(mu)
        point, limit = _point(kind, at), limit_argument(limit)
        if row.size != column.size:
            raise InvalidInput(
                f"lambda = {row} has size {row.size}, but mu = {column} has size {column.size}; they must be equal"
            )
        if not compute:
            with suppress(NotInCatalog):
                return polynomials.specialised(self.coefficient(KOSTKA_KINDS[kind], column, row, basis="s"), point)
        from macdonald.symmetric import sizes
        from macdonald.symmetric.kostka import kostka

        with sizes.within(None if limit is None else sizes.current()):
            return polynomials.specialised(Expression.of(kostka(row, column, kind)), point)

    def kostka_matrix(
        self, size: int, kind: str = "qt", *, at: Assignments | None = None, limit: int | None = ENUMERATION
    ) -> KostkaMatrix:
        """Every K_λμ of a size. It is computed, which is quicker than reading it, and needs no file."""
        from macdonald.symmetric import sizes
        from macdonald.symmetric.kostka import kostka_columns

        kind, size = kind_named(kind), count_argument(size, "the size")
        if size > LABEL_SIZE:
            raise InvalidInput(f"sizes above {LABEL_SIZE:,} are not supported")
        point = _point(kind, at)
        with sizes.within(None if limit_argument(limit) is None else sizes.current()):
            columns = kostka_columns(size, kind)
        if point:
            columns = {mu: {shape: point(x) for shape, x in columns[mu].items()} for mu in partitions(size)}
        return KostkaMatrix.of(kind, size, {mu: expressions(column) for mu, column in columns.items()})
