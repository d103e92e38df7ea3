"""From a shape without its full columns back to the shape, and from P to the family that is asked for.

In n variables P_λ = (x1⋯xn)^k P_(λ − kⁿ), where k = λₙ. The cells that are left keep their hooks.
"""

from collections.abc import Callable, Sequence
from math import prod
from typing import NamedTuple

from flint import fmpq

from macdonald.hooks import normalisation
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import Polynomial, terms
from macdonald.symmetric.divisors import Divisor

Point = tuple[fmpq, fmpq, fmpq]
"""Values of q, t and alpha."""


def stripped(mu: Partition, columns: int) -> Partition:
    return Partition([part - columns for part in mu]) if columns else mu


def value_at(polynomial: Polynomial, point: Point) -> fmpq:
    return sum((n * prod(map(pow, point, powers), start=fmpq(1)) for powers, n in terms(polynomial)), fmpq(0))


def constant(value: fmpq) -> RationalFunction:
    return ratio(int(value.p), int(value.q))


class Scale(NamedTuple):
    """A quotient of two products."""

    above: list[Polynomial]
    below: list[Polynomial]

    @classmethod
    def over_monic(cls, family: str, monic: str, shape: Partition) -> "Scale":
        """A family over its monic form, which is P or jackP."""
        above, below = normalisation(family, shape)
        return cls([above, *normalisation(monic, shape)[1]], below).over([])

    def over(self, factors: Sequence[Polynomial]) -> "Scale":
        """Divided by these too, with equal factors cancelled."""
        above, below = list(self.above), []
        for factor in (*self.below, *factors):
            above.remove(factor) if factor in above else below.append(factor)
        return Scale(above, below)

    def changed(self, change: Callable[[Polynomial], Polynomial]) -> "Scale":
        return Scale(list(map(change, self.above)), list(map(change, self.below)))

    def at(self, point: Point) -> fmpq:
        above, below = (prod((value_at(factor, point) for factor in side), start=fmpq(1)) for side in self)
        return above / below

    def times(self, values: Sequence[Polynomial]) -> list[RationalFunction]:
        """Each of some non-zero polynomials times this, in lowest terms."""
        above, below = Divisor.of(*self.above), Divisor.of(*self.below)
        shared = above.shared_with(below)
        factor, divisor = above.over(shared).polynomial, below.over(shared)
        return [divisor.dividing(value * factor) for value in steps(values, "reducing to lowest terms")]
