"""∇, Δ, Δ′ and Θ as they are defined: by their eigenvalues on the H̃_μ. ``operators`` has the fast versions."""

from collections.abc import Callable

from macdonald.partitions import Partition
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import ONE, ZERO, Polynomial, monomial, product, q, t
from macdonald.symmetric.function import SymmetricFunction, element
from macdonald.symmetric.products import plethysm


def cell_weights(mu: Partition) -> list[Polynomial]:
    """q^j t^i for the cell at position j of part i, both from 0. Their sum is B_μ."""
    return [monomial(j, i) for i, part in enumerate(mu) for j in range(part)]


def diagonal(f: SymmetricFunction, eigenvalue: Callable[[Partition], RationalFunction]) -> SymmetricFunction:
    return SymmetricFunction("Ht", {mu: value * eigenvalue(mu) for mu, value in f.to("Ht").terms.items()})


def _at(g: SymmetricFunction, alphabet: Polynomial) -> RationalFunction:
    return plethysm(g, element("s", ()) * alphabet).constant


def nabla(f: SymmetricFunction, power: int = 1) -> SymmetricFunction:
    return diagonal(f, lambda mu: ratio(product(cell_weights(mu))) ** power)


def delta(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    return diagonal(f, lambda mu: _at(g, sum(cell_weights(mu), ZERO)))


def delta_prime(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    return diagonal(f, lambda mu: _at(g, sum(cell_weights(mu), ZERO) - 1))


def pi(f: SymmetricFunction, power: int = 1) -> SymmetricFunction:
    return diagonal(f, lambda mu: ratio(product(1 - weight for weight in cell_weights(mu)[1:])) ** power)


def theta(g: SymmetricFunction, f: SymmetricFunction) -> SymmetricFunction:
    """Π g[X/M] Π⁻¹ on what has positive degree. On a constant, only g's own constant term acts."""
    starred = plethysm(g, element("p", "1") * ratio(ONE, (1 - q) * (1 - t)))
    return pi(starred * pi(f - f.constant, -1)) + g.constant * f.constant
