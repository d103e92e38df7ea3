"""Changes of basis among the monomial, Schur, power sum, elementary and complete symmetric functions."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from math import factorial

from macdonald.partitions import Partition, partitions
from macdonald.ring import ZERO, Polynomial

Parts = tuple[int, ...]
Row = Mapping[Parts, int]


def with_part(parts: Parts, part: int) -> Parts:
    return tuple(sorted((*parts, part), reverse=True))


def jacobi_trudi_minors(nu: Parts) -> Iterator[tuple[int, int, Parts]]:
    """Expand det(h_{νᵢ − i + j}) along its last column: (sign, index of h, the minor's partition)."""
    for j, part in enumerate(nu):
        below = len(nu) - 1 - j
        yield (-1) ** below, part + below, nu[:j] + tuple(later - 1 for later in nu[j + 1 :] if later > 1)


@cache
def schur_in_h(nu: Parts) -> Row:
    """s_ν in the basis h. By duality, the coefficient of s_ν in each m_μ."""
    if not nu:
        return {(): 1}
    row: Counter[Parts] = Counter()
    for sign, part, minor in jacobi_trudi_minors(nu):
        for mu, count in schur_in_h(minor).items():
            row[with_part(mu, part)] += sign * count
    return {mu: count for mu, count in row.items() if count}


@cache
def power_in_h(rho: Parts) -> Row:
    """p_ρ in the basis h, by Newton's identities. By duality, z_ρ times the coefficient of p_ρ in each m_μ."""
    if not rho:
        return {(): 1}
    if len(rho) == 1:
        size = rho[0]
        return {mu: (-1) ** (len(mu) - 1) * size * factorial(len(mu) - 1) // mu.symmetries for mu in partitions(size)}
    row: Counter[Parts] = Counter()
    for left, a in power_in_h(rho[:-1]).items():
        for right, b in power_in_h(rho[-1:]).items():
            row[tuple(sorted(left + right, reverse=True))] += a * b
    return dict(row)


@cache
def power_in_m(rho: Parts) -> Row:
    """p_ρ in the basis m."""
    if not rho:
        return {(): 1}
    row: Counter[Parts] = Counter()
    for mu, count in power_in_m(rho[:-1]).items():
        for grown in {*mu, 0}:
            rest = list(mu)
            if grown:
                rest.remove(grown)
            nu = with_part(tuple(rest), grown + rho[-1])
            row[nu] += count * nu.count(grown + rho[-1])
    return dict(row)


def _dot(row: Row, values: Mapping[Parts, Polynomial]) -> Polynomial:
    total = ZERO
    for mu, count in row.items():
        if mu in values:
            total = total + values[mu] * count
    return total


def from_monomials(
    values: Mapping[Partition, Polynomial], size: int, basis: str
) -> tuple[dict[Partition, Polynomial], int]:
    """Rewrite Σ values[μ]·m_μ in another basis. Returns the coefficients times an integer, and that integer."""
    shapes = partitions(size)
    given: dict[Parts, Polynomial] = {mu: value for mu, value in values.items()}  # noqa: C416
    if basis == "m":
        return dict(values), 1
    if basis == "s":
        return {nu: _dot(schur_in_h(nu), given) for nu in shapes}, 1
    scale = factorial(size)
    powers = {rho: _dot(power_in_h(rho), given) * (scale // rho.z) for rho in shapes}
    if basis == "p":
        return powers, scale
    result: dict[Parts, Polynomial] = dict.fromkeys(shapes, ZERO)
    for rho, value in powers.items():
        sign = (-1) ** (size - len(rho)) if basis == "e" else 1
        for mu, count in power_in_h(rho).items():
            result[mu] = result[mu] + value * (sign * count)
    return {mu: result[mu] for mu in shapes}, scale
