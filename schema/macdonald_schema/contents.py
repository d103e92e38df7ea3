"""What the tables of format 2 hold, and the unit that each of their rows belongs to."""

from collections.abc import Iterator
from itertools import product

from macdonald.partitions import Composition, Partition, rearrangements

TABLE_VIEWS = ("expansions", "kostka", "products", "nonsymmetric_polynomials", "conjecture_checks")
"""The views that format 2 adds."""

_IN_MONOMIALS = ("Q", "jackP", "jackQ", "jackC", "zonal", "hall-littlewood", "q-whittaker", "schur")
EXPANSIONS = (
    *((family, "m") for family in (*_IN_MONOMIALS, "H", "HLQ", "HLQp", "bigS")),
    ("H", "s"),
    ("HLQp", "s"),
    ("schur", "Ht"),
    ("schur", "HLP"),
    ("monomial", "P"),
    ("monomial", "jackP"),
    ("nabla-s", "s"),
)
"""The pairs of a family's name and a basis's symbol in the view ``expansions``."""

PRODUCT_FAMILIES = ("P", "jack")
NONSYMMETRIC_SIZE = 6
NONSYMMETRIC_VARIABLES = 5


def ordered_factors(one: Partition, other: Partition) -> tuple[Partition, Partition]:
    """``first`` and ``second`` of the view ``products``: the larger by size, then lexicographically, is first."""
    return (one, other) if (one.size, one) >= (other.size, other) else (other, one)


def factor_pairs(unit: Partition) -> list[tuple[Partition, Partition]]:
    """The products of a unit: the ways to share its parts between two factors, neither empty."""
    counts = {part: unit.count(part) for part in unit}
    pairs = set()
    for taken in product(*(range(count + 1) for count in counts.values())):
        one = Partition([part for part, k in zip(counts, taken, strict=True) for _ in range(k)])
        other = Partition([part for part, k in zip(counts, taken, strict=True) for _ in range(counts[part] - k)])
        if one and other:
            pairs.add(ordered_factors(one, other))
    return sorted(pairs, reverse=True)


def nonsymmetric_indices(unit: Partition) -> Iterator[Composition]:
    """The compositions of a unit: the rearrangements of its parts, with zeros."""
    for variables in range(len(unit), NONSYMMETRIC_VARIABLES + 1):
        yield from rearrangements(unit, variables)
