"""What a worker computes for one shape's expansions, products and nonsymmetric polynomials."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from macdonald.engine.printing import Numerator
from macdonald.errors import CheckFailed
from macdonald.families import compute
from macdonald.fingerprints import fingerprint
from macdonald.names import family_named
from macdonald.nonsymmetric.conjecture import check_shape
from macdonald.nonsymmetric.recursion import remembered
from macdonald.partitions import Composition, Partition, partitions
from macdonald.rational import RationalFunction, split_quotient
from macdonald.symmetric import element, sizes
from macdonald_schema.contents import EXPANSIONS, PRODUCT_FAMILIES, factor_pairs, nonsymmetric_indices


class Term(NamedTuple):
    """``key`` names the function, and ``label`` its term. An empty denominator stands for 1."""

    key: tuple[str, ...]
    label: str
    numerator: Numerator
    denominator: str


def _terms(
    key: tuple[str, ...], values: Mapping[Partition, RationalFunction] | Mapping[Composition, RationalFunction]
) -> Iterator[Term]:
    for index, value in values.items():
        above, below = split_quotient(str(value))
        integers = list(map(int, reversed(value.numerator.coeffs())))
        yield Term(key, str(index), Numerator(above, len(integers), fingerprint(integers)), below)


def expansion_terms(shape: Partition) -> list[Term]:
    """HLQp in s is left out: the view reads it from schur in HLP, of this shape and those before it."""
    pairs = (pair for pair in EXPANSIONS if pair != ("HLQp", "s"))
    found = {(name, basis): compute(family_named(name), shape, basis, limited=False) for name, basis in pairs}

    def at_one(family: str, basis: str) -> dict[Partition, object]:
        return {mu: value.numerator(1, 1, 1) for mu, value in found[family, basis].items()}

    if at_one("schur", "HLP") != at_one("schur", "m"):
        raise CheckFailed(f"the Kostka–Foulkes polynomials of {shape} do not give the Kostka numbers at t = 1")
    if at_one("H", "s") != {mu: mu.standard_tableaux for mu in partitions(shape.size)}:
        raise CheckFailed(f"the Schur coefficients of H of {shape} do not count standard tableaux")
    return [term for pair, values in found.items() for term in _terms(pair, values)]


def product_terms(unit: Partition) -> list[Term]:
    found: list[Term] = []
    for first, second in factor_pairs(unit):
        with sizes.within(None):
            products = {name: (element(name, first) * element(name, second)).terms for name in PRODUCT_FAMILIES}
        if products["P"][max(products["P"])] != 1 or any(min(values) != unit for values in products.values()):
            raise CheckFailed(f"the product of {first} and {second} has the wrong first or last term")
        for name, values in products.items():
            found += _terms((name, str(first), str(second)), values)
    return found


def nonsymmetric_terms(unit: Partition) -> list[Term]:
    found: list[Term] = []
    for mu in nonsymmetric_indices(unit):
        values = remembered(tuple(mu)).coefficients()
        if values.get(mu) != 1:
            raise CheckFailed(f"E of {mu} is not monic")
        found += _terms((str(mu),), values)
    return found


def conjecture_failure(shape: Partition) -> str | None:
    """A failure is a result, and does not stop the build."""
    return check_shape(shape, None).failure
