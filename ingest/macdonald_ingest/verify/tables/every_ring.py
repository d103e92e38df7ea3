"""The conjecture for a shape, by the qKZ relations at a random point on the ring of |λ| sites.

Every coefficient of any ring stands somewhere on that one. The sums come from the stored tableaux, and no E is used.
"""

import random
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations
from math import prod

from flint import nmod_mat

from macdonald.partitions import Composition, Partition, rearrangements
from macdonald_ingest.verify.tables.values import Point

Parts = tuple[int, ...]
Sums = Mapping[Composition, Mapping[Composition, int]]
"""The weights of the packed tableaux, added up by state and then by content."""


def _swapped(items: Parts, i: int) -> Parts:
    return (*items[: i - 1], items[i], items[i - 1], *items[i + 1 :])


@lru_cache(maxsize=4)
def _arguments(sites: int, point: Point) -> list[Parts]:
    """A random x, then s₁x, …, sₙ₋₁x, then (q·xₙ, x₁, …, xₙ₋₁)."""
    x = tuple(random.Random(str(point)).sample(range(1, point.prime), sites))
    return [x, *(_swapped(x, i) for i in range(1, sites)), (point.q * x[-1], *x[:-1])]


@lru_cache(maxsize=1024)
def _monomials(content: Composition, point: Point) -> list[int]:
    """x^content, for each choice of the sites that it uses and each of the arguments."""
    return [
        prod(x[site] ** power for site, power in zip(used, content, strict=True)) % point.prime
        for used in combinations(range(content.size), len(content))
        for x in _arguments(content.size, point)
    ]


def _on_the_ring(sums: Sums, sites: int, point: Point) -> dict[Parts, list[int]]:
    """The polynomial of each state at each of the arguments."""
    found: dict[Parts, list[int]] = defaultdict(lambda: [0] * (sites + 1))
    for letters in {len(state) for state in sums}:
        states = [state for state in sums if len(state) == letters]
        contents = list({content for state in states for content in sums[state]})
        weights = nmod_mat([[sums[state].get(content, 0) for content in contents] for state in states], point.prime)
        values = map(int, (weights * nmod_mat([_monomials(b, point) for b in contents], point.prime)).entries())
        for state in states:
            for used in combinations(range(sites), letters):
                at = dict(zip(used, state, strict=True))
                a = tuple(at.get(site, 0) for site in range(sites))
                found[a] = [value + next(values) for value in found[a]]
    return found


def relations_hold(shape: Partition, sums: Sums, point: Point) -> bool:
    """Those of ``macdonald.asep.qkz_failure``, with f_λ monic."""
    sites, (prime, q, t, _) = shape.size, point
    f, x = _on_the_ring(sums, sites, point), _arguments(sites, point)[0]
    errors = [sums.get(shape, {}).get(shape, 0) - 1]
    for a in rearrangements(shape, sites):
        errors.append(f[(a[-1], *a[:-1])][sites] - q ** a[-1] * f[a][0])
        for i in range(1, sites):
            if a[i - 1] == a[i]:
                errors.append(f[a][i] - f[a][0])
            elif a[i - 1] > a[i]:
                exchanged = (1 - t) * x[i] * f[a][0] + (t * x[i - 1] - x[i]) * f[a][i]
                errors.append((x[i - 1] - x[i]) * f[_swapped(a, i)][0] - exchanged)
    return not any(error % prime for error in errors)
