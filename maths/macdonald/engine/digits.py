"""A polynomial in one variable as one of Python's integers: its value at 2^width.

As in ``packing``, arithmetic on such values is exact, and only ``digits`` needs a bound on the polynomial's integers.
"""

import sys
from functools import lru_cache
from typing import Literal

_CODES: dict[int, Literal["i", "q"]] = {32: "i", 64: "q"} if sys.byteorder == "little" else {}


def width_for(bound: int) -> int:
    """A width for integers whose absolute value is at most ``bound``."""
    return 32 * (bound.bit_length() // 32 + 1)


@lru_cache(maxsize=4096)
def _bias(width: int, count: int) -> int:
    return int.from_bytes((1 << width - 1).to_bytes(width // 8, "little") * count, "little")


def digits(value: int, width: int) -> list[int]:
    """The integers by increasing power, up to the last that is not zero.

    >>> digits(5 - 3 * 2**64, 32)
    [5, 0, -3]
    """
    count, size = value.bit_length() // width + 1, width // 8
    bias = _bias(width, count)
    data = ((value + bias) ^ bias).to_bytes(count * size, "little")  # each digit in two's complement
    if width in _CODES:
        return memoryview(data).cast(_CODES[width]).tolist()
    return [int.from_bytes(data[k : k + size], "little", signed=True) for k in range(0, len(data), size)]
