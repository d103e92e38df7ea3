"""``Catalog``, the one API behind the command and the site.

Each method imports what it needs when it is called, so that a stored lookup loads neither FLINT nor SymPy.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from macdonald.fillings import Filling
from macdonald.limits import ENUMERATION
from macdonald.names import basis_named, family_named
from macdonald.partitions import Composition, Partition
from macdonald_catalog import polynomials
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import ZERO, Expansion, Expression, Label

if TYPE_CHECKING:
    from macdonald.substitution import Assignments
    from macdonald_catalog.comparison import Comparison
    from macdonald_catalog.exclusion import StateProbability
    from macdonald_catalog.filling_facts import FillingFacts
    from macdonald_catalog.queries import Parameters, QueryResult
    from macdonald_catalog.search import Hit
    from macdonald_catalog.tableau_lists import FormulaTerm, Selection, Tableau


class Coverage(NamedTuple):
    """A row of the view ``coverage``."""

    kind: str
    size: int
    complete: bool
    shapes: int
    row_count: int
    method: str
    checked: str


class FlipOutcome(NamedTuple):
    filling: Filling
    probability: Expression


def _selection(shape: Label, content: Label | None, variables: int | None) -> Selection:
    from macdonald_catalog.tableau_lists import Selection

    return Selection.checked(Partition(shape), None if content is None else Composition(content), variables)


class Catalog:
    """A catalog file, opened read-only on first use. Without ``path`` it is found as the command finds it.

    Shapes are text (``"3,1,1"``) or numbers (``[3, 1, 1]``). ``at`` is text (``"q=0,t=1/2"``) or a mapping.
    ``compute=True`` and ``formula`` need no file. ``limit`` bounds what is enumerated, and None lifts every size limit.
    Errors are ``InvalidInput`` for a bad request and ``NotInCatalog`` for a valid one outside the file's bounds.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self._stored = Stored(path)

    @property
    def path(self) -> Path:
        return self._stored.path

    def close(self) -> None:
        self._stored.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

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
        request = polynomials.Request(
            family_named(family), Partition(shape), basis_named(basis), compute, formula, limit
        )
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
        request = polynomials.Request(
            family_named(family), Partition(shape), basis_named(basis), compute, formula, limit
        )
        point = polynomials.substitution(at, request.family.parameters, request.family.name)
        return polynomials.polynomial(self._stored, request, variables, point)

    def tableaux(
        self,
        shape: Label,
        *,
        content: Label | None = None,
        variables: int | None = None,
        compute: bool = False,
        offset: int = 0,
        limit: int | None = ENUMERATION,
    ) -> Iterator[Tableau]:
        """The coquinv-sorted tableaux, one at a time: of one content, with entries up to ``variables``, or packed."""
        from itertools import islice

        from macdonald_catalog.tableau_lists import computed_tableaux, stored_tableaux

        selection = _selection(shape, content, variables)
        if compute or not selection.shape:
            return islice(computed_tableaux(selection, limit), offset, None)
        return stored_tableaux(self._stored, selection, limit, offset)

    def formula_terms(
        self,
        formula: str,
        shape: Label,
        *,
        content: Label | None = None,
        variables: int | None = None,
        limit: int | None = ENUMERATION,
    ) -> Iterator[FormulaTerm]:
        """The fillings that a formula of the paper sums, with their weights."""
        from macdonald.formulas import formula_named
        from macdonald_catalog.tableau_lists import formula_terms

        return formula_terms(formula_named(formula), _selection(shape, content, variables), limit)

    def count_tableaux(
        self,
        shape: Label,
        *,
        content: Label | None = None,
        variables: int | None = None,
        compute: bool = False,
        formula: str | None = None,
        limit: int | None = ENUMERATION,
    ) -> int:
        """How many items ``tableaux``, or ``formula_terms``, would give."""
        from macdonald.formulas import formula_named
        from macdonald_catalog.tableau_lists import computed_count, stored_count

        selection = _selection(shape, content, variables)
        if compute or formula is not None or not selection.shape:
            return computed_count(formula_named("P-main" if formula is None else formula), selection, limit)
        return stored_count(self._stored, selection)

    def describe(self, filling: str | Filling, *, limit: int | None = ENUMERATION) -> FillingFacts:
        """The statistics, conditions, weights and queue of any filling."""
        from macdonald_catalog.filling_facts import describe, require_small

        require_small(parsed := Filling.parse(filling), limit)
        return describe(parsed)

    def flip(
        self, filling: str | Filling, i: int, operator: str = "rho", *, limit: int | None = ENUMERATION
    ) -> list[FlipOutcome]:
        """Apply rho, tau, rho-tilde or tau-tilde to columns i and i + 1, counted from 1."""
        from macdonald.operators import flip
        from macdonald_catalog.filling_facts import require_small

        require_small(parsed := Filling.parse(filling), limit)
        return [FlipOutcome(result, Expression(str(chance))) for result, chance in flip(parsed, i, operator)]

    def asep(
        self,
        state: Label,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        check: bool = False,
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The conjectural ASEP polynomial of a state, computed if it is not stored. ``check`` tests its ring now."""
        from macdonald_catalog.exclusion import asep

        point = polynomials.substitution(at, ("q", "t"), "an ASEP polynomial")
        return asep(self._stored, Composition(state), point, compute=compute, test=check, limit=limit)

    def stationary(
        self,
        shape: Label,
        sites: int,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        limit: int | None = ENUMERATION,
    ) -> list[StateProbability]:
        """The stationary law of the exclusion process on a ring, computed if it is not stored."""
        from macdonald_catalog.exclusion import stationary

        point = polynomials.substitution(at, ("t",), "a stationary law")
        return stationary(self._stored, Partition(shape), sites, point, compute=compute, limit=limit)

    def search(self, expression: str) -> list[Hit]:
        """The stored coefficients equal to an expression, then those equal up to q ↔ t, a sign and a monomial."""
        from macdonald_catalog.search import search

        return search(self._stored, expression)

    def check(self, table: str | os.PathLike[str], *, compute: bool = False) -> Comparison:
        """Compare a CSV or TSV file of coefficients with the catalog."""
        from macdonald_catalog.comparison import compare

        return compare(self._stored, Path(table), compute=compute)

    def sql(self, query: str, parameters: Parameters = ()) -> QueryResult:
        """Run one read-only query, with the functions ``evaluate``, ``specialise`` and ``latex``."""
        from macdonald_catalog.queries import run_query

        self._stored.require_file()
        return run_query(self.path, query, parameters)

    def coverage(self) -> list[Coverage]:
        """What is stored, for each kind of data and size."""
        rows = self._stored.rows(f"SELECT {', '.join(Coverage._fields)} FROM coverage ORDER BY kind, size")
        return [Coverage(kind, size, bool(complete), *rest) for kind, size, complete, *rest in rows]

    def counterexamples(self) -> list[str]:
        """The stored rings on which the conjecture fails, each with the relation that does."""
        rows = self._stored.rows("SELECT shape, sites, failure FROM asep_checks WHERE NOT holds")
        return [f"{shape} on {sites} sites: {failure}" for shape, sites, failure in rows]

    def complete_sizes(self) -> dict[str, int]:
        """For each kind of data, the largest size up to which every shape is stored."""
        reach: dict[str, int] = {}
        for row in self.coverage():
            if row.complete and row.size == reach.setdefault(row.kind, 0) + 1:
                reach[row.kind] = row.size
        return reach
