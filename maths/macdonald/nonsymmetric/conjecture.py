"""``conj:f`` on every ring at once, by one finite check for each shape.

On both sides of the conjecture, xᵢ divides the polynomial of a state with a particle at site i, and setting xᵢ = 0
at a hole deletes that hole. So each coefficient on any ring is 0, or is the coefficient of a monomial that uses every
variable, on a ring of at most |λ| sites. Those are finitely many, and ``check_shape`` compares them all.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from macdonald import limits
from macdonald.asep import qkz_failure
from macdonald.bulk.asep import on_sites, packed_numerators, packed_sums
from macdonald.bulk.words import LARGEST_TABLEAUX_SIZE
from macdonald.counting import count_packed
from macdonald.errors import InvalidInput, require_within
from macdonald.factors import irreducible_factors
from macdonald.hooks import rarm_hooks
from macdonald.nonsymmetric.hecke import InVariables, hecke, swapped
from macdonald.nonsymmetric.recursion import cleared
from macdonald.partitions import Composition, Partition, partitions, rearrangements
from macdonald.progress import steps
from macdonald.ring import Exponents, Polynomial


class ShapeCheck(NamedTuple):
    """``failure`` names the first coefficient that differs, and ``compared`` counts those that were found equal."""

    shape: Partition
    holds: bool
    failure: str | None
    compared: int


def _using_every_variable(f: Mapping[Exponents, Polynomial]) -> InVariables:
    return {b: value for b, value in f.items() if all(b)}


def packed_hecke(shape: Partition) -> Iterator[tuple[Composition, InVariables]]:
    """For each state on at most |λ| sites, the terms of f_a that use every variable, times ∏ ``rarm_hooks``."""
    widest = cleared(shape.padded(shape.size), limit=None).over(irreducible_factors(rarm_hooks(shape))).numerators
    ring: dict[Exponents, InVariables] = {}
    for sites in range(len(shape), shape.size + 1):
        smaller, ring = ring, {}
        for state in steps(list(rearrangements(shape, sites)), f"the Hecke polynomials of {shape} on {sites} sites"):
            i = next((i for i in range(1, sites) if state[i - 1] < state[i]), None)
            if i is None:
                f = {b[:sites]: value for b, value in widest.items() if not any(b[sites:])}
            else:
                a = swapped(state, i)
                # Tᵢ also reaches these terms from the ones without xᵢ₊₁, which belong to the ring without that hole.
                without = smaller[(*a[:i], *a[i + 1 :])] if a[i] == 0 else {}
                f = hecke(i, ring[a] | {(*b[:i], 0, *b[i:]): value for b, value in without.items()})
            ring[state] = _using_every_variable(f)
            yield state, ring[state]


def _require_size(size: int) -> None:
    if size > LARGEST_TABLEAUX_SIZE:
        raise InvalidInput(f"the conjecture can be checked up to size {LARGEST_TABLEAUX_SIZE}, not {size}")


def _require_few(shapes: Iterable[Partition], limit: int | None) -> None:
    require_within(sum(map(count_packed, shapes)), limit and limit * limits.BULK_TABLEAUX, "tableaux")


def check_shape(shape: Partition, limit: int | None = limits.ENUMERATION) -> ShapeCheck:
    """Whether the tableau sums of a shape are the Hecke polynomials, on every ring.

    >>> check_shape(Partition("2,1"))
    ShapeCheck(shape=Partition('2,1'), holds=True, failure=None, compared=8)
    """
    _require_size(shape.size)
    _require_few([shape], limit)
    sums: defaultdict[Composition, InVariables] = defaultdict(dict)
    for (state, content), value in packed_numerators(shape, shape.size).items():
        sums[state][content] = value
    compared = 0
    for state, f in packed_hecke(shape):
        tableaux = sums.pop(state, {})
        if f != tableaux:
            b = max(b for b in f.keys() | tableaux.keys() if b not in f or b not in tableaux or f[b] != tableaux[b])
            return ShapeCheck(
                shape, False, f"the coefficient of x^({Composition(b)}) differs for a = {state}", compared
            )
        compared += len(f)
    return ShapeCheck(shape, True, None, compared)


def check_sizes(largest: int, limit: int | None = limits.ENUMERATION) -> list[ShapeCheck]:
    """``check_shape`` for every shape of each size from 1 to ``largest``."""
    _require_size(largest)
    shapes = [shape for size in range(1, largest + 1) for shape in partitions(size)]
    _require_few(shapes, limit)
    return [check_shape(shape, None) for shape in steps(shapes, "checking each shape")]


def qkz_shape_failure(shape: Partition) -> str | None:
    """A second route to ``check_shape``, with no E and no Tᵢ applied: the qKZ relations on the ring of |λ| sites.

    Every coefficient that ``check_shape`` compares stands somewhere on that ring.
    """
    return qkz_failure(on_sites(packed_sums(shape, shape.size), max(shape.size, 1)))
