"""The Kostka polynomials. As in the literature, the first index is the Schur function's."""

from macdonald.names import KOSTKA_KINDS, kind_named
from macdonald.partitions import Partition, partitions
from macdonald.progress import steps
from macdonald.rational import Printed, RationalFunction
from macdonald.ring import ONE, ZERO
from macdonald.symmetric import sizes
from macdonald.symmetric.kernels import grids, pair_name
from macdonald.symmetric.printed import printed
from macdonald.symmetric.sums import Terms


def kostka_column(mu: Partition, kind: str = "qt") -> Terms:
    """The non-zero K_λμ, by λ."""
    family = KOSTKA_KINDS[kind_named(kind)]
    sizes.require_basis(family, mu.size)
    if not mu:
        return {mu: RationalFunction(ONE)}
    if (column := printed(family, mu, "s")) is not None:
        return column
    from macdonald.engine.printing import numerators

    texts = numerators(grids(family, mu))
    return {shape: Printed(text) for shape, (text, _, _) in zip(partitions(mu.size), texts, strict=True)}


def kostka(shape: Partition, mu: Partition, kind: str = "qt") -> RationalFunction:
    """K_λμ(q,t), the modified K̃_λμ(q,t) or K_λμ(t).

    >>> [kostka(Partition("3"), Partition("2,1"), kind) for kind in KOSTKA_KINDS]
    [<t>, <1>, <t>]
    """
    return kostka_column(mu, kind).get(shape, RationalFunction(ZERO))


def kostka_columns(size: int, kind: str = "qt") -> dict[Partition, Terms]:
    """``kostka_columns(n)[μ][λ]`` is K_λμ, where that is not 0."""
    sizes.require_basis(KOSTKA_KINDS[kind_named(kind)], size, into=True)
    order = sorted(partitions(size), key=pair_name)
    columns = {mu: kostka_column(mu, kind) for mu in steps(order, "computing the matrix")}
    return {mu: columns[mu] for mu in partitions(size)}
