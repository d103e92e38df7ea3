"""Bounds on the number of terms in a product of powers, from the exponents of its factors."""

from collections.abc import Sequence
from math import comb, gcd, prod
from typing import NamedTuple, Self

from flint import fmpz_mat

Points = Sequence[tuple[int, ...]]
_REDUCED = 200_000  # entries of the largest matrix whose rank is worth finding


class Support(NamedTuple):
    """At most ``points`` exponents, in a box with these ``sides``, and within ``reach`` steps of its corner."""

    points: int
    sides: tuple[int, ...]
    reach: int

    @property
    def most(self) -> int:
        return min(self.points, prod(side + 1 for side in self.sides), comb(self.reach + len(self.sides), self.reach))

    def times(self, other: Self) -> "Support":
        sides = tuple(a + b for a, b in zip(self.sides, other.sides, strict=True))
        return Support(self.most * other.most, sides, self.reach + other.reach)

    def power(self, exponent: int) -> "Support":
        sides = tuple(side * exponent for side in self.sides)
        return Support(comb(self.points + exponent - 1, exponent), sides, self.reach * exponent)


def _free(factors: Sequence[Points]) -> Sequence[int]:
    """Coordinates that determine the others, in any product. A homogeneous factor has one to spare."""
    width = len(factors[0][0])
    if width * sum(map(len, factors)) > _REDUCED:
        return range(width)
    steps = [[a - b for a, b in zip(point, points[0], strict=True)] for points in factors for point in points]
    reduced, _, rank = fmpz_mat(steps).rref()
    return [next(column for column in range(width) if reduced[row, column]) for row in range(rank)]


def supports(factors: Sequence[Points]) -> list[Support]:
    """The support of each factor, in coordinates that they share.

    >>> supports([[(2, 0), (1, 1), (0, 2)]])[0].power(100).most
    201
    """
    columns: list[list[list[int]]] = [[] for _ in factors]
    for k in _free(factors):
        values = [[point[k] for point in points] for points in factors]
        lowest = list(map(min, values))
        stride = gcd(*{value - low for own, low in zip(values, lowest, strict=True) for value in own}) or 1
        for found, own, low in zip(columns, values, lowest, strict=True):
            found.append([(value - low) // stride for value in own])
    return [
        Support(len(points), tuple(map(max, own)), max(map(sum, zip(*own, strict=True)), default=0))
        for points, own in zip(factors, columns, strict=True)
    ]
