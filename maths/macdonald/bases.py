"""Rows of the matrices that relate the bases m, s, p and h. ``transitions`` changes bases without a matrix."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from math import factorial

from macdonald.partitions import Partition, partitions
from macdonald.ring import ZERO, Polynomial
from macdonald.transitions import Parts as Parts
from macdonald.transitions import rewritten, times_monomial
from macdonald.transitions import with_part as with_part

Row = Mapping[Parts, int]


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
        for nu, ways in times_monomial(rho[-1], mu):
            row[nu] += count * ways
    return dict(row)


def from_monomials(
    values: Mapping[Partition, Polynomial], size: int, basis: str
) -> tuple[dict[Partition, Polynomial], int]:
    """Rewrite Σ values[μ]·m_μ in another basis. Returns the coefficients times an integer, and that integer."""
    if basis == "m":
        return dict(values), 1
    found, scale = rewritten(dict(values.items()), "m", basis)
    return {mu: found.get(mu, ZERO) for mu in partitions(size)}, scale
