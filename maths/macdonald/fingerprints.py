"""The key under which a numerator is indexed. It is part of the file format."""

import struct
import zlib
from collections.abc import Sequence


def of_words(words: bytes) -> int:
    """The key of integers given as little-endian 64-bit words: their number, then their CRC-32."""
    return len(words) // 8 << 32 | zlib.crc32(words)


def fingerprint(integers: Sequence[int]) -> int:
    """The key of a polynomial's integers, in the order of its text. A sign or a monomial factor does not change it."""
    sign = -1 if integers and integers[0] < 0 else 1
    return of_words(struct.pack(f"<{len(integers)}Q", *(sign * integer % 2**64 for integer in integers)))
