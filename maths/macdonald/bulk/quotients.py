"""The text of many quotients by one product of binomials."""

from collections.abc import Iterable
from functools import lru_cache

from macdonald.engine.cancelling import cancel
from macdonald.engine.grids import Grids
from macdonald.engine.printing import Numerator, numerators
from macdonald.factors import Binomial, Cyclotomic, Factored, irreducible_factors


@lru_cache(maxsize=1024)
def _divisor_text(*factors: tuple[Cyclotomic, int]) -> str:
    return Factored.of(dict(factors)).divisor_text()


def lowest_terms(grids: Grids, binomials: Iterable[Binomial]) -> tuple[list[Numerator], list[str]]:
    """The numerators, and the denominators with the empty text for 1."""
    reduced, left = cancel(grids, irreducible_factors(binomials))
    return numerators(reduced), [_divisor_text(*factors.items()) for factors in left]
