"""The exact test of ``macdonald.asep.qkz_failure``, on all the coefficients of a ring at once."""

import numpy as np
from numpy.typing import NDArray

from macdonald import asep
from macdonald.bulk.rings import Ring, monomials
from macdonald.bulk.tableaux import to_grid
from macdonald.bulk.words import Integers, distinct_rows
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks

_AT_ONCE = 256


def is_monic(ring: Ring) -> bool:
    """[x^a] f_a = 1."""
    leading = ring.table[np.arange(len(ring)), ring.exponents.find(ring.states.parts)]
    shape = ring.sums.shape
    return bool((ring.sums.grids[leading] == to_grid(shape, binomial_product(rarm_hooks(shape)))).all())


def rotates(ring: Ring) -> bool:
    """The cyclic relation. Two values must differ by a power of q alone, and that power must be the right one."""
    grids, states, exponents = ring.sums.grids, ring.states, ring.exponents
    lowest = grids.any(axis=2).argmax(axis=1)
    kinds: dict[bytes, int] = {}
    shifted = (grid[low:].tobytes().rstrip(b"\0") for grid, low in zip(grids, lowest.tolist(), strict=True))
    kind = np.array([kinds.setdefault(key, len(kinds)) for key in shifted])
    turned = ring.table[np.ix_(*(index.find(np.roll(index.parts, 1, axis=1)) for index in (states, exponents)))]
    powers_agree = lowest[turned] + exponents.parts[:, -1] == lowest[ring.table] + states.parts[:, -1:]
    return bool(((kind[turned] == kind[ring.table]) & (powers_agree | (turned == 0))).all())


def _swapped(parts: Integers, i: int) -> Integers:
    return parts[:, [*range(i - 1), i, i - 1, *range(i + 1, parts.shape[1])]]


def is_symmetric(ring: Ring, i: int) -> bool:
    """s_i f_a = f_a for aᵢ = aᵢ₊₁."""
    f = ring.table[ring.states.parts[:, i - 1] == ring.states.parts[:, i]]
    return bool((f == f[:, ring.exponents.find(_swapped(ring.exponents.parts, i))]).all())


def _exchange_terms(ring: Ring, i: int) -> NDArray[np.int32]:
    """For each a with aᵢ > aᵢ₊₁ and each monomial, the values at it of xᵢ h, xᵢ₊₁ h, xᵢ₊₁ g, xᵢ s_i g and xᵢ₊₁ s_i g.

    Here g = f_a and h = f_{s_i a}.
    """
    states, exponents = ring.states, ring.exponents
    sites, falling = states.parts.shape[1], states.parts[:, i - 1] > states.parts[:, i]
    higher = monomials(ring.sums.shape.size + 1, sites)
    g, h = ring.table[falling], ring.table[states.find(_swapped(states.parts[falling], i))]
    s = g[:, exponents.find(_swapped(exponents.parts, i))]
    found = np.zeros((5, len(g), len(higher)), np.int32)
    for product, (f, site) in zip(found, ((h, i - 1), (h, i), (g, i), (s, i - 1), (s, i)), strict=True):
        product[:, higher.find(exponents.parts + (np.arange(sites) == site))] = f
    return found[:, found.any(axis=0)].T


def exchanges(ring: Ring) -> bool:
    """T_i f_a = f_{s_i a} for aᵢ > aᵢ₊₁. Each relation among the same five values is expanded once."""
    grids, sites = ring.sums.grids, ring.states.parts.shape[1]
    relations = np.vstack([np.zeros((1, 5), np.int64), *(_exchange_terms(ring, i) for i in range(1, sites))])
    relations = relations[distinct_rows(relations, len(grids))[0]]
    for start in range(0, len(relations), _AT_ONCE):
        h, h_next, g_next, s, s_next = grids[relations[start : start + _AT_ONCE].T]
        left, over_t = h - h_next + s_next - g_next, s - g_next
        if left[:, :, 0].any() or over_t[:, :, -1].any() or (left[:, :, 1:] != over_t[:, :, :-1]).any():
            return False
    return True


def qkz_failure(ring: Ring) -> str | None:
    """None if every relation holds. Otherwise the plain test finds the first that fails."""
    symmetric = all(is_symmetric(ring, i) for i in range(1, ring.states.parts.shape[1]))
    return None if symmetric and is_monic(ring) and rotates(ring) and exchanges(ring) else asep.qkz_failure(ring)
