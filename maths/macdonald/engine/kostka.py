"""The whole q,t-Kostka matrix of a size."""

from macdonald.engine.grids import to_polynomial
from macdonald.engine.shapes import ConjugatePair
from macdonald.partitions import Partition, partitions
from macdonald.ring import Polynomial


def kostka_table(size: int) -> dict[Partition, dict[Partition, Polynomial]]:
    """``table[λ][μ]`` is the coefficient of s_μ in H̃_λ.

    >>> kostka_table(2)[Partition("2")]
    {Partition('2'): 1, Partition('1,1'): q}
    """
    shapes, table = partitions(size), {}
    for shape in shapes:
        if shape not in table:
            pair = ConjugatePair(shape)
            for one in {pair.low, pair.high}:
                table[one] = dict(zip(shapes, map(to_polynomial, pair.modified(one, "s")), strict=True))
    return {shape: table[shape] for shape in shapes}
