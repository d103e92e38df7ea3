"""The methods for binomial coefficients."""

from __future__ import annotations

from typing import TYPE_CHECKING

from macdonald._interpolation.names import KINDS, binomial_kind
from macdonald.errors import InvalidInput
from macdonald.limits import ENUMERATION, LABEL_SIZE
from macdonald.partitions import Partition, partitions
from macdonald_catalog import polynomials
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import count_argument, limit_argument
from macdonald_catalog.values import Expression, Label

if TYPE_CHECKING:
    from macdonald.substitution import Assignments, Substitution
    from macdonald_catalog.binomials import BinomialTable


def _point(kind: str, at: Assignments | None) -> Substitution | None:
    return polynomials.substitution(at, KINDS[kind], f"a binomial coefficient of the kind {kind}")


class BinomialMethods(CatalogFile):
    def binomial(
        self, lam: Label, mu: Label, kind: str = "qt", *, at: Assignments | None = None, limit: int | None = ENUMERATION
    ) -> Expression:
        """The binomial coefficient of λ over μ, which is 0 unless μ ⊆ λ. It needs no file."""
        from macdonald._interpolation.binomials import binomial

        point = _point(kind := binomial_kind(kind), at)
        value = binomial(Partition(lam), Partition(mu), kind == "jack", limit_argument(limit))
        return Expression.of(point.printable(point(value)) if point else value)

    def binomials(
        self, size: int, kind: str = "qt", *, at: Assignments | None = None, limit: int | None = ENUMERATION
    ) -> BinomialTable:
        """Those of every λ of a size, over every μ ⊆ λ. It needs no file."""
        from macdonald._interpolation.binomials import binomials_under
        from macdonald._interpolation.work import require_size
        from macdonald_catalog.binomials import BinomialTable

        kind, size = binomial_kind(kind), count_argument(size, "the size")
        if size > LABEL_SIZE:
            raise InvalidInput(f"sizes above {LABEL_SIZE:,} are not supported")
        point = _point(kind, at)
        require_size(size, kind == "jack", limit_argument(limit))
        values = binomials_under(partitions(size), kind == "jack")
        entries = {place: Expression.of(point.printable(point(x)) if point else x) for place, x in values.items()}
        return BinomialTable(kind, entries, point.text if point else None)
