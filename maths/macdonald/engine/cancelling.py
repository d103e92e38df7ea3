"""Lowest terms for many polynomials over one product of binomials, by trial division on dense arrays."""

from collections import Counter
from collections.abc import Mapping
from functools import cache

import numpy as np
from flint import fmpz_poly
from numpy.typing import NDArray

from macdonald.engine.grids import Grids, with_room
from macdonald.factors import Cyclotomic


@cache
def _cofactor(order: int) -> list[int]:
    """The coefficients of (1 − x^order) / Φ_order(x)."""
    binomial = fmpz_poly([1, *[0] * (order - 1), -1])
    return [int(c) for c in (binomial / fmpz_poly(Cyclotomic(1, 0, order).coefficients())).coeffs()]


def divide(grids: Grids, factor: Cyclotomic) -> tuple[Grids, NDArray[np.bool_]]:
    """The quotients as power series cut to the same box, and which of them are exact.

    A quotient is exact when it leaves room in the box for the factor, since their product is then the dividend.
    """
    a, b, order = factor
    _, rows, columns = grids.shape
    cofactor = _cofactor(order)
    quotient = with_room(grids, sum(map(abs, cofactor)) * max(rows, columns))
    if order > 1:
        source = quotient.copy()
        for k, c in enumerate(cofactor):
            if k and c and k * a < rows and k * b < columns:
                quotient[:, k * a :, k * b :] += c * source[:, : rows - k * a, : columns - k * b]
    down, across = a * order, b * order
    if down and across < columns:
        for row in range(down, rows, down):
            block = quotient[:, row : row + down, across:]
            block += quotient[:, row - down : row - down + block.shape[1], : columns - across]
    elif not down:
        for start in range(min(across, columns)):
            np.cumsum(quotient[:, :, start::across], axis=2, out=quotient[:, :, start::across])
    degree = order + 1 - len(cofactor)
    spills = (quotient[:, max(rows - a * degree, 0) :] != 0).any(axis=(1, 2))
    spills |= (quotient[:, :, max(columns - b * degree, 0) :] != 0).any(axis=(1, 2))
    return quotient, ~spills


def cancel(grids: Grids, denominator: Mapping[Cyclotomic, int]) -> tuple[Grids, list[Counter[Cyclotomic]]]:
    """The numerators in lowest terms, and what is left of the denominator under each."""
    grids = grids.copy()
    left = [Counter(denominator) for _ in grids]
    for factor, power in sorted(denominator.items()):
        active = np.arange(len(grids))
        for _ in range(power):
            quotient, exact = divide(grids[active], factor)
            active = active[exact]
            if not len(active):
                break
            grids = grids.astype(np.result_type(grids, quotient), copy=False)
            grids[active] = quotient[exact]
            for k in active.tolist():
                left[k][factor] -= 1
            if len(active) == len(grids):
                degree = len(factor.coefficients()) - 1
                grids = grids[:, : grids.shape[1] - factor.a * degree, : grids.shape[2] - factor.b * degree]
    return grids, [+factors for factors in left]
