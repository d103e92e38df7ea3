"""The terms of a sum."""

from collections.abc import Mapping
from typing import NamedTuple

from macdonald.partitions import Composition
from macdonald_catalog.values.scalars import Expression, Index


class Term(NamedTuple):
    """``mu`` is the partition of a basis element, or the exponents of a monomial in x."""

    mu: Composition
    coefficient: Expression


def terms_of(values: Mapping[Index, Expression]) -> tuple[Term, ...]:
    """The non-zero terms, by decreasing index."""
    return tuple(Term(index, values[index]) for index in sorted(values, reverse=True) if values[index])
