"""Reading the text of a large polynomial in q and t into a dense array."""

import numpy as np

from macdonald.engine.grids import Grids
from macdonald.ring import read_terms

_ONLY_DIGITS = bytes(code if chr(code) in "0123456789" else 32 for code in range(256))


def _columns(text: str) -> tuple[Grids, Grids, Grids]:
    """The powers of q, the powers of t, and the integers."""
    data = f"  {text} 0".encode()  # the last number is a sentinel, so that there always is one
    numbers = np.fromstring(data.translate(_ONLY_DIGITS), np.int64, sep=" ")[:-1]
    if numbers.max(initial=0) >= 10**18:
        q, t, large = zip(*((a, b, integer) for (a, b, _), integer in read_terms(text)), strict=True)
        return np.array(q), np.array(t), np.array(large, object)
    codes = np.frombuffer(data, np.uint8)[:-2]
    is_digit = (codes >= ord("0")) & (codes <= ord("9"))
    starts = np.flatnonzero(is_digit[1:] & ~is_digit[:-1]) + 1
    term_at = (np.cumsum(codes == ord(" "), dtype=np.int32) - 1) >> 1
    count, terms, is_power = term_at[-1] + 1, term_at[starts], codes[starts - 1] == ord("^")
    integers = np.ones(count, np.int64)
    integers[terms[~is_power]] = numbers[~is_power]
    integers[term_at[codes == ord("-")]] *= -1
    powers = np.zeros((2, count), np.int64)
    for power, letter in zip(powers, b"qt", strict=True):
        power[term_at[codes == letter]] = 1
        written = is_power & (codes[starts - 2] == letter)
        power[terms[written]] = numbers[written]
    return powers[0], powers[1], integers


def read_grid(text: str, rows: int, columns: int) -> Grids:
    """Raises ValueError or IndexError for some malformed text; printing the result again exposes the rest."""
    q, t, integers = _columns(text)
    grid = np.zeros((rows, columns), integers.dtype)
    grid[q, t] = integers
    if not grid.any():
        raise ValueError("zero is not stored")
    return grid
