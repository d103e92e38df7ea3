"""The methods for tableaux and other fillings."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from macdonald.fillings import Filling, FillingLike
from macdonald.limits import ENUMERATION
from macdonald.numbers import whole_number
from macdonald.partitions import Composition, Partition
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import SharedIterator, count_argument, limit_argument, text_argument
from macdonald_catalog.values import Expression, Label

if TYPE_CHECKING:
    from macdonald_catalog.filling_facts import FillingFacts
    from macdonald_catalog.tableau_lists import FormulaTerm, Selection, Tableau


class FlipOutcome(NamedTuple):
    filling: Filling
    probability: Expression


def _selection(shape: Label, content: Label | None, variables: int | None) -> Selection:
    from macdonald_catalog.tableau_lists import Selection

    return Selection.checked(Partition(shape), None if content is None else Composition(content), variables)


class TableauMethods(CatalogFile):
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
        offset, limit = min(count_argument(offset, "offset"), sys.maxsize), limit_argument(limit)
        if compute or not selection.shape:
            return SharedIterator(islice(computed_tableaux(selection, limit), offset, None))
        return SharedIterator(stored_tableaux(self._stored, selection, limit, offset))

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

        named = formula_named(text_argument(formula, "the formula"))
        return SharedIterator(formula_terms(named, _selection(shape, content, variables), limit_argument(limit)))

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
        name, limit = "P-main" if formula is None else text_argument(formula, "the formula"), limit_argument(limit)
        if compute or formula is not None or not selection.shape:
            return computed_count(formula_named(name), selection, limit)
        return stored_count(self._stored, selection)

    def describe(self, filling: FillingLike, *, limit: int | None = ENUMERATION) -> FillingFacts:
        """The statistics, conditions, weights and queue of any filling."""
        from macdonald_catalog.filling_facts import describe, require_small

        require_small(parsed := Filling.parse(filling), limit_argument(limit))
        return describe(parsed)

    def flip(
        self, filling: FillingLike, i: int, operator: str = "rho", *, limit: int | None = ENUMERATION
    ) -> list[FlipOutcome]:
        """Apply rho, tau, rho-tilde or tau-tilde to columns i and i + 1, counted from 1."""
        from macdonald.operators import flip
        from macdonald_catalog.filling_facts import require_small

        require_small(parsed := Filling.parse(filling), limit_argument(limit))
        outcomes = flip(parsed, whole_number(i, "i"), text_argument(operator, "the operator"))
        return [FlipOutcome(result, Expression.of(chance)) for result, chance in outcomes]
