"""The checks on all the tableaux of a shape: their number, and their sum."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from macdonald.counting import count_packed
from macdonald.engine.grids import Grids, to_polynomial
from macdonald.enumeration import positive_compositions
from macdonald.errors import CheckFailed
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Partition
from macdonald.rational import read_stored
from macdonald.ring import ZERO, Polynomial


def require_p(shape: Partition, sums: Mapping[str, Polynomial], coefficients: Mapping[str, str]) -> None:
    """Compare each content's total weight, over the denominators of ``eq:main``, with P's coefficient of its μ."""
    values = {mu: read_stored(text) for mu, text in coefficients.items()}
    common = binomial_product(rarm_hooks(shape))
    for content in positive_compositions(shape.size):
        value = values.get(str(content.sorted())) or read_stored("0")
        if sums.get(str(content), ZERO) * value.denominator != value.numerator * common:
            raise CheckFailed(
                f"the tableaux of shape {shape} and content {content} do not sum to the coefficient "
                f"P {shape} {content.sorted()}"
            )


@dataclass
class Tally:
    """The number of tableaux so far, and the total weight of each content."""

    shape: Partition
    count: int = 0
    sums: dict[str, Grids] = field(default_factory=dict)

    def add(self, count: int, sums: Iterable[tuple[str, Grids]]) -> None:
        self.count += count
        for content, grid in sums:
            self.sums[content] = self.sums[content] + grid if content in self.sums else grid

    def check(self, coefficients: Mapping[str, str]) -> None:
        """``coefficients`` are P's, by μ."""
        if self.count != (expected := count_packed(self.shape)):
            raise CheckFailed(
                f"the shape {self.shape} has {expected:,} packed tableaux, but {self.count:,} were listed"
            )
        require_p(self.shape, {content: to_polynomial(grid) for content, grid in self.sums.items()}, coefficients)
