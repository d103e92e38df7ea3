"""The methods that ask what the file holds."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from macdonald.errors import InvalidInput
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import expression_argument, text_argument
from macdonald_catalog.values import Expression
from macdonald_catalog.values.kinds import library_of

if TYPE_CHECKING:
    from macdonald_catalog.queries import Parameters, QueryResult
    from macdonald_catalog.search import Hit


class Coverage(NamedTuple):
    """A row of the view ``coverage``."""

    kind: str
    size: int
    complete: bool
    shapes: int
    row_count: int
    method: str
    checked: str


def _text_of(value: object) -> str:
    """SymPy's and Sage's values go by their structure, but for SymPy's in Jack's θ or with decimals."""
    if library_of(value) in ("sage", "sympy"):
        try:
            return Expression.from_sympy(value).text
        except InvalidInput:
            symbols = getattr(value, "free_symbols", None) if hasattr(value, "as_numer_denom") else None
            plain = ("alpha", "theta")
            if symbols is None or not all(x.is_commutative and (str(x) in plain or len(str(x)) == 1) for x in symbols):
                raise
    return expression_argument(value)


class ContentMethods(CatalogFile):
    def search(self, expression: object) -> list[Hit]:
        """The stored coefficients equal to an expression, then those equal up to q ↔ t, a sign and a monomial."""
        from macdonald_catalog.search import search

        return search(self._stored, _text_of(expression))

    def sql(self, query: str, parameters: Parameters = ()) -> QueryResult:
        """Run one read-only query, with the functions ``evaluate``, ``specialise`` and ``latex``."""
        from macdonald_catalog.queries import run_query

        self._stored.require_file()
        return run_query(self.path, text_argument(query, "a query"), parameters)

    def coverage(self) -> list[Coverage]:
        """What is stored, for each kind of data and size."""
        rows = self._stored.rows(f"SELECT {', '.join(Coverage._fields)} FROM coverage ORDER BY kind, size")
        return [Coverage(kind, size, bool(complete), *rest) for kind, size, complete, *rest in rows]

    def counterexamples(self) -> list[str]:
        """The stored rings and shapes for which the conjecture fails, each with what does."""
        rows = self._stored.rows("SELECT shape, sites, failure FROM asep_checks WHERE NOT holds")
        found = [f"{shape} on {sites} sites: {failure}" for shape, sites, failure in rows]
        if self._stored.format_version > 1:
            rows = self._stored.rows("SELECT shape, failure FROM conjecture_checks WHERE NOT holds")
            found += [f"{shape} on some ring: {failure}" for shape, failure in rows]
        return found

    def complete_sizes(self) -> dict[str, int]:
        """For each kind of data, the largest size up to which every shape is stored."""
        reach: dict[str, int] = {}
        for row in self.coverage():
            if row.complete and row.size == reach.setdefault(row.kind, 0) + 1:
                reach[row.kind] = row.size
        return reach
