"""Changes among the bases m, s, p, e and h, through the power sums and with no matrix.

Σ c_ρ p_ρ is written in another basis by Horner's rule, which needs only the product of p_k with an element of that
basis. The transposed rule gives the traces ⟨f, p_ρ⟩ = z_ρ c_ρ of a function written in the dual basis.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from math import factorial
from typing import Any

from macdonald.partitions import Partition, partitions
from macdonald.progress import steps
from macdonald.ring import RING, Polynomial

Parts = tuple[int, ...]
Vector = dict[Parts, Any]
"""The coefficients of a sum: all integers, or all polynomials."""
Rule = Callable[[int, Parts], tuple[tuple[Parts, int], ...]]

_DOING = "changing the basis"


def with_part(parts: Parts, part: int) -> Parts:
    return tuple(sorted((*parts, part), reverse=True))


@lru_cache(maxsize=1 << 17)
def times_monomial(k: int, mu: Parts) -> tuple[tuple[Parts, int], ...]:
    """p_k·m_μ in the basis m."""
    places = {part: i for i, part in enumerate((*mu, 0))}
    grown = ((with_part(mu[:i] + mu[i + 1 :], part + k), part + k) for part, i in places.items())
    return tuple((nu, nu.count(part)) for nu, part in grown)


@lru_cache(maxsize=1 << 17)
def times_schur(k: int, mu: Parts) -> tuple[tuple[Parts, int], ...]:
    """p_k·s_μ in the basis s, by the Murnaghan–Nakayama rule: a ribbon from row ``low`` up to row ``high``."""
    padded, found = mu + (0,) * k, []
    for low, part in enumerate(padded):
        high = low
        while high and padded[high - 1] < part + k - (low - high):
            high -= 1
        length = part + k - (low - high)
        if length > padded[high]:
            found.append(
                ((*mu[:high], length, *(x + 1 for x in padded[high:low]), *mu[low + 1 :]), (-1) ** (low - high))
            )
    return tuple(found)


def add_multiple(total: Vector, index: Parts, value: Any, count: int = 1) -> None:
    if index not in total:
        total[index] = value if count == 1 else value * count
    elif count == -1:  # most counts are ±1, and a product would cost a pass over the whole value
        total[index] = total[index] - value
    else:
        total[index] = total[index] + (value if count == 1 else value * count)


def _dot(row: Iterable[tuple[Parts, int]], values: Vector) -> Any:
    total: Any = 0
    for index, count in row:
        if (value := values.get(index)) is not None:
            total = total + value if count == 1 else total - value if count == -1 else total + value * count
    return total


def by_first_part(values: Mapping[Parts, Any]) -> dict[int, Vector]:
    groups: defaultdict[int, Vector] = defaultdict(dict)
    for parts, value in values.items():
        if parts:
            groups[parts[0]][parts[1:]] = value
    return groups


def _expanded(values: Vector, rule: Rule | None, outermost: bool = False) -> Vector:
    """Σ values[ρ]·p_ρ in the basis that ``rule`` multiplies, or in h."""
    total: Vector = {(): values[()]} if () in values else {}
    groups = by_first_part(values)
    factors = {k: _expanded(groups[k], rule) for k in (steps(groups, _DOING) if outermost else groups)}
    for k in range(max(factors, default=0), 0, -1):
        for mu, value in factors.pop(k, {}).items():
            if rule:
                for nu, count in rule(k, mu):
                    add_multiple(total, nu, value, count)
                continue
            add_multiple(total, with_part(mu, k), value, k)  # Newton: p_k = k h_k − Σ h_i p_(k−i)
            for i in range(1, k):
                add_multiple(factors.setdefault(k - i, {}), with_part(mu, i), value, -1)
    return {mu: value for mu, value in total.items() if value}


def _traces(values: Vector, size: int, largest: int, rule: Rule | None, outermost: bool = False) -> Vector:
    """⟨f, p_ρ⟩ for the ρ with parts up to ``largest``; f is given in the dual of the basis of ``_expanded``."""
    if not size or not values:
        return values
    found: Vector = {}
    skewed: dict[int, Vector] = {}
    sizes = range(1, min(size, largest) + 1)
    for k in steps(sizes, _DOING) if outermost else sizes:
        part: Vector = {}
        for mu in partitions(size - k):
            value = _dot(rule(k, mu) if rule else [(with_part(mu, k), k)], values)
            for i in range(1, 0 if rule else k):
                if (earlier := skewed[k - i].get(with_part(mu, i))) is not None:
                    value = value - earlier
            if value:
                part[mu] = value
        skewed[k] = part
        found.update(((k, *rho), value) for rho, value in _traces(part, size - k, k, rule).items())
    return found


def _signed(values: Vector) -> Vector:
    """ω, on the coefficients of the power sums."""
    return {rho: -value if (sum(rho) - len(rho)) % 2 else value for rho, value in values.items()}


def by_degree(values: Mapping[Any, Any]) -> dict[int, Vector]:
    groups: defaultdict[int, Vector] = defaultdict(dict)
    for parts, value in values.items():
        groups[sum(parts)][parts] = value
    return groups


@lru_cache(maxsize=1 << 16)
def centraliser(rho: Parts) -> int:
    return Partition(rho).z


def traces(values: Mapping[Parts, Any], basis: str) -> Vector:
    """The non-zero ⟨f, p_ρ⟩.

    >>> traces({(2, 1): 1}, "s")
    {(1, 1, 1): 2, (3,): -1}
    """
    if basis == "p":
        return {rho: value * centraliser(rho) for rho, value in values.items()}
    rule = {"s": times_schur, "m": None, "h": times_monomial, "e": times_monomial}[basis]
    found: Vector = {}
    for size, part in by_degree(values).items():
        found |= _traces(part, size, size, rule, outermost=True)
    return _signed(found) if basis == "e" else found


def from_powers(values: Vector, basis: str) -> Vector:
    if basis == "p":
        return values
    rule = {"s": times_schur, "m": times_monomial, "h": None, "e": None}[basis]
    return _expanded(_signed(values) if basis == "e" else values, rule, outermost=True)


def rewritten(values: Mapping[Parts, Polynomial], source: str, target: str) -> tuple[dict[Parts, Polynomial], int]:
    """A sum in another basis: its non-zero coefficients times an integer, and that integer."""
    if source == target:
        return {mu: value for mu, value in values.items() if value}, 1
    numbers = all(value.is_constant() for value in values.values())
    given: Vector = {mu: int(value(0, 0, 0)) if numbers else value for mu, value in values.items() if value}
    scale = 1 if source == "p" else factorial(max(map(sum, given), default=0))
    if source != "p":
        given = {rho: value * (scale // centraliser(rho)) for rho, value in traces(given, source).items()}
    found = from_powers(given, target)
    if numbers:
        found = {mu: RING.constant(value) for mu, value in found.items()}
    if "p" in (source, target):
        return found, scale
    return {mu: value / scale for mu, value in found.items()}, 1
