"""Every family in every basis: derived from the monomial coefficients of J, H̃ or Jack's J, or computed from nothing."""

from collections.abc import Mapping

from macdonald import limits
from macdonald.bases import from_monomials
from macdonald.errors import TooLarge
from macdonald.hooks import normalisation
from macdonald.jack import jack
from macdonald.names import BASES, Family, symbol_of
from macdonald.partitions import Partition, partitions
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, Polynomial, read_polynomial, reflected
from macdonald.symmetric import element, nabla, sizes
from macdonald.symmetric.conversion import converted
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.printed import printed

_SPECIALISED: dict[str, dict[str | int, int]] = {
    "hall-littlewood": {"q": 0},
    "q-whittaker": {"t": 0},
    "schur": {"q": 0, "t": 0},
    "zonal": {"alpha": 2},
    "HLQ": {"q": 0},
    "HLQp": {"q": 0},
}


def follows_from_source(family: Family, basis: str) -> bool:
    """Whether ``derive`` uses the coefficients that it is given."""
    return basis in BASES and family.name not in ("bigS", "monomial", "nabla-s")


def read_source(family: Family, text: str) -> Polynomial:
    """A stored coefficient of the family's source, less the terms in q if ``derive`` drops them. Those stand last."""
    if _SPECIALISED.get(family.name, {}).get("q") == 0 and "q" in text:
        text = text.partition("q")[0].rpartition(" ")[0][:-2] or "0"
    return read_polynomial(text)


def derive(
    family: Family, shape: Partition, basis: str, source: Mapping[Partition, Polynomial], only: Partition | None = None
) -> dict[Partition, RationalFunction]:
    """The non-zero coefficients of a family, given those of its source; with ``only``, at most that one."""
    if not follows_from_source(family, basis):
        return compute(family, shape, basis, only)
    above, below = normalisation(family.name, shape)
    if family.name in ("H", "HLQp"):
        source = {mu: reflected(value, shape.n) for mu, value in source.items()}
    if point := _SPECIALISED.get(family.name):
        source = {mu: value.subs(point) for mu, value in source.items()}
        above, below = above.subs(point), [factor.subs(point) for factor in below]
    values, scale = from_monomials(source, shape.size, basis)
    divisor = Divisor.of(*below).times(Divisor(scale))
    wanted = (mu for mu, value in values.items() if only in (None, mu) and not value.is_zero())
    return {mu: divisor.dividing(values[mu] * above) for mu in wanted}


def compute(
    family: Family, shape: Partition, basis: str, only: Partition | None = None, *, limited: bool = True
) -> dict[Partition, RationalFunction]:
    """The same with no catalog, by the quickest route for the family. ``basis`` may be the symbol of a family."""
    with sizes.within(sizes.current() if limited else None):
        if family.name == "nabla-s":
            sizes.require_basis(basis, shape.size, into=True)
            return converted(nabla(element("s", shape)).terms, "s", basis, only)
        symbol = symbol_of(family)
        unit = {shape: RationalFunction(ONE)}
        if basis not in BASES or symbol == basis:
            return converted(unit, symbol, basis, only)
        sizes.require_basis(symbol, shape.size)
    with sizes.within(None):  # the size of the shape bounds the work
        if (values := printed(symbol, shape, basis)) is not None:
            return {mu: value for mu, value in values.items() if only in (None, mu)}
        return converted(unit, symbol, basis, only)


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
