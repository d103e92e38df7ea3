"""Polynomials in q and t as dense integer arrays, indexed [polynomial, power of q, power of t].

An array holds 64-bit integers while a bound shows that they suffice, and Python's integers otherwise.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from macdonald.ring import RING, Polynomial

Grids = NDArray[Any]
INT64_BOUND = 2**63


def height(grids: Grids) -> int:
    """The largest absolute value."""
    return max(int(grids.max(initial=0)), -int(grids.min(initial=0)))


def with_room(grids: Grids, growth: int) -> Grids:
    """A copy in a type that stays exact when the largest entry grows by the factor ``growth``."""
    return grids.astype(np.int64 if height(grids) * growth < INT64_BOUND else object)


def to_polynomial(grid: Grids) -> Polynomial:
    rows, columns = np.nonzero(grid)
    entries = zip(rows.tolist(), columns.tolist(), grid[rows, columns].tolist(), strict=True)
    return RING.from_dict({(a, b, 0): integer for a, b, integer in entries})
