"""Every family in every basis, from the monomial coefficients of J, H̃ or Jack's J."""

from collections.abc import Mapping
from math import factorial

from macdonald import limits
from macdonald.bases import from_monomials
from macdonald.errors import TooLarge
from macdonald.factors import binomial_product
from macdonald.hooks import jack_product, lower_hooks, upper_hooks
from macdonald.jack import jack
from macdonald.names import Family
from macdonald.partitions import Partition, partitions
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import ONE, Polynomial, alpha

_SPECIALISED: dict[str, dict[str | int, int]] = {
    "hall-littlewood": {"q": 0},
    "q-whittaker": {"t": 0},
    "schur": {"q": 0, "t": 0},
    "zonal": {"alpha": 2},
}


def _scale(family: str, shape: Partition) -> tuple[Polynomial, Polynomial]:
    """The family divided by its source, as a numerator and a denominator."""
    lower, upper = lower_hooks(shape), upper_hooks(shape)
    match family:
        case "P" | "hall-littlewood" | "q-whittaker" | "schur":
            return ONE, binomial_product(lower)
        case "Q":
            return ONE, binomial_product(upper)
        case "jackP":
            return ONE, jack_product(lower)
        case "jackQ":
            return ONE, jack_product(upper)
        case "jackC" | "zonal":
            return alpha**shape.size * factorial(shape.size), jack_product(lower + upper)
    return ONE, ONE


def derive(
    family: Family, shape: Partition, basis: str, source: Mapping[Partition, Polynomial], only: Partition | None = None
) -> dict[Partition, RationalFunction]:
    """The non-zero coefficients of a family, given those of its source; with ``only``, at most that one."""
    above, below = _scale(family.name, shape)
    if point := _SPECIALISED.get(family.name):
        source = {mu: value.subs(point) for mu, value in source.items()}
        above, below = above.subs(point), below.subs(point)
    values, divisor = from_monomials(source, shape.size, basis)
    wanted = (mu for mu, value in values.items() if only in (None, mu) and not value.is_zero())
    return {mu: ratio(values[mu] * above, below * divisor) for mu in wanted}


def compute_source(source: str, shape: Partition, *, limited: bool = True) -> dict[Partition, Polynomial]:
    """The non-zero monomial coefficients of J, Ht or jack, with no catalog."""
    largest = limits.JACK_SIZE if source == "jack" else limits.ENGINE_SIZE
    if limited and shape.size > largest:
        raise TooLarge(f"the shape has size {shape.size}, and this family is computed on request up to size {largest}")
    if not shape:
        return {shape: ONE}
    if source == "jack":
        return jack(shape)
    from macdonald.engine.grids import to_polynomial  # loads NumPy, which deriving from stored values does not need
    from macdonald.engine.shapes import ConjugatePair

    pair = ConjugatePair(shape)
    grids = pair.integral(shape) if source == "J" else pair.modified(shape, "m")
    return {mu: to_polynomial(grid) for mu, grid in zip(partitions(shape.size), grids, strict=True) if grid.any()}
