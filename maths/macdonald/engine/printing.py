"""The text of many dense polynomials at once. It equals ``macdonald.ring.polynomial_text``, and is far faster.

Each term becomes a fixed row of 4-byte words (sign, groups of four digits, monomial) padded with zero bytes, which are
then deleted.
"""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from macdonald import fingerprints
from macdonald.engine.grids import Grids
from macdonald.ring import monomial_text

_GROUP = 10_000


class Numerator(NamedTuple):
    text: str
    terms: int
    fingerprint: int


def _words(texts: Iterable[str]) -> NDArray[np.uint32]:
    encoded = [text.encode() for text in texts]
    width = max(1, -(-max(map(len, encoded)) // 4))
    return np.array(encoded, dtype=f"S{4 * width}").view(np.uint32).reshape(-1, width)


_SIGNS = _words([" + ", " - ", "\n", "\n-"])[:, 0]


@cache
def _digits() -> NDArray[np.uint32]:
    """Groups without leading zeros, then groups with them."""
    return _words(["", *map(str, range(1, _GROUP)), *(f"{group:04}" for group in range(_GROUP))])[:, 0]


@cache
def _monomial_table(side: int) -> NDArray[np.uint32]:
    """Monomials that follow an integer, then monomials that stand alone, for powers below ``side``."""
    texts = [monomial_text((a, b)) for a in range(side) for b in range(side)]
    words = _words([*(text and "*" + text for text in texts), *(text or "1" for text in texts)])
    return words.reshape(2, side, side, -1)


def _monomials(rows: int, columns: int) -> NDArray[np.uint32]:
    table = _monomial_table(-(-max(rows, columns) // 48) * 48)
    return table[:, :rows, :columns].reshape(2 * rows * columns, -1)


def numerators(grids: Grids) -> list[Numerator]:
    """The text, number of terms and fingerprint of each grid. None of them may be zero."""
    count, rows, columns = grids.shape
    flat = grids.reshape(-1)
    places = np.flatnonzero(flat != 0)
    integers = flat[places]
    bounds = np.searchsorted(places, np.arange(count + 1) * (rows * columns))
    starts, lengths = bounds[:-1], np.diff(bounds)

    rest = np.abs(integers)
    alone = rest == 1
    rest[alone] = 0
    groups = -(-len(str(Decimal(int(rest.max())))) // 4)  # str refuses a very long integer
    monomials = _monomials(rows, columns)
    table = np.empty((len(places), 1 + groups + monomials.shape[1]), np.uint32)
    signs = (integers < 0).astype(np.intp)
    signs[starts] += 2
    table[:, 0] = _SIGNS[signs]
    for group in range(groups, 0, -1):
        higher = rest // _GROUP
        table[:, group] = _digits()[(rest - higher * _GROUP).astype(np.intp) + _GROUP * (higher != 0)]
        rest = higher
    cells = places - np.repeat(np.arange(count) * (rows * columns), lengths)
    table[:, groups + 1 :] = monomials.take(cells + alone * (rows * columns), axis=0)
    texts = table.tobytes().translate(None, b"\0").decode().split("\n")[1:]

    signed = integers * np.repeat(np.where(integers[starts] < 0, -1, 1), lengths)
    words = (signed % 2**64 if signed.dtype == object else signed).astype("<u8")
    return [
        Numerator(text, length, fingerprints.of_words(words[start : start + length].tobytes()))
        for text, start, length in zip(texts, starts.tolist(), lengths.tolist(), strict=True)
    ]
