"""Lists of polynomials in q and t as one array of 64-bit integers, indexed [polynomial, limb, power of q, power of t].

An integer is Σ limb_k·2^(32k). Sums and shifts act on each limb by itself, so carries wait until ``with_room`` finds
that the next step could overflow.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from macdonald.engine.grids import INT64_BOUND, Grids, height

Dense = NDArray[np.int64]
_LIMB = 32


def from_terms(polynomials: Sequence[Sequence[tuple[int, int, int]]]) -> Dense:
    """Each polynomial is a list of (power of q, power of t, integer)."""
    entries = [(k, *term) for k, terms in enumerate(polynomials) for term in terms] or [(0, 0, 0, 0)]
    places, rows, columns, integers = zip(*entries, strict=True)
    bits = max(max(integers), -min(integers)).bit_length()
    limbs = 1 if bits < 63 else bits // _LIMB + 1
    found = np.zeros((len(polynomials), limbs, max(rows) + 1, max(columns) + 1), np.int64)
    for limb in range(limbs):
        rest = [integer >> _LIMB * limb for integer in integers]
        found[places, limb, rows, columns] = rest if limb == limbs - 1 else [x % (1 << _LIMB) for x in rest]
    return found


def to_grid(limbs: Dense) -> Grids:
    """One polynomial with its limbs joined."""
    return np.asarray(limbs[0] if len(limbs) == 1 else sum(x.astype(object) << _LIMB * k for k, x in enumerate(limbs)))


def with_room(values: Dense, growth: int) -> Dense:
    """The same values, with limbs that stay within 64 bits when they grow by this factor, which is below 2^31."""
    if height(values) * growth < INT64_BOUND:
        return values
    found = np.zeros((len(values), values.shape[1] + 1, *values.shape[2:]), np.int64)
    for limb in range(values.shape[1]):
        low = values[:, limb].astype(np.int32)  # the residue that is nearest to 0
        found[:, limb] += low
        found[:, limb + 1] = (values[:, limb] >> _LIMB) + (low < 0)
    return found if found[:, -1].any() else np.ascontiguousarray(found[:, :-1])


def trimmed(values: Dense) -> Dense:
    used = np.asarray(values.any(axis=(0, 1)))
    rows, columns = (int(np.flatnonzero(used.any(axis=axis)).max(initial=0)) + 1 for axis in (1, 0))
    return values[:, :, :rows, :columns]


def added(count: int, pieces: Sequence[tuple[Dense, int, int, int]], margin: int = 0) -> Dense:
    """Σ q^a t^b·values over the pieces (values, first place, a, b), as ``count`` polynomials with a spare margin."""
    roomy = [(with_room(values, len(pieces)), first, a, b) for values, first, a, b in pieces]
    limbs = max((values.shape[1] for values, _, _, _ in roomy), default=1)
    rows = max((values.shape[2] + a for values, _, a, _ in roomy), default=1)
    columns = max((values.shape[3] + b for values, _, _, b in roomy), default=1)
    found = np.zeros((count, limbs, rows + margin, columns + margin), np.int64)
    for values, first, a, b in roomy:
        length, depth, down, across = values.shape
        found[first : first + length, :depth, a : a + down, b : b + across] += values
    return found


def over_binomial(values: Dense, axis: int, power: int) -> Dense:
    """The quotients by 1 − q^power (axis 2) or 1 − t^power (axis 3), which must be exact."""
    found = with_room(values, values.shape[axis]).copy()
    along = np.moveaxis(found, axis, 0)
    for start in range(power, len(along), power):
        block = along[start : start + power]
        block += along[start - power : start - power + len(block)]
    return trimmed(found)
