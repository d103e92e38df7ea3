"""A polynomial in q and t as one large integer: its value at t = 2^w, q = t^columns.

Evaluation is a ring homomorphism, so sums, products and exact quotients of packed values are right whatever their
size. Only ``unpack`` needs the polynomial to fit: degrees within the box, integers below 2^(w−1).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial

import numpy as np
from flint import fmpz

from macdonald.engine.grids import Grids, with_room
from macdonald.errors import CheckFailed
from macdonald.partitions import Partition


@dataclass(frozen=True)
class Packing:
    rows: int
    columns: int
    digit_bytes: int

    @classmethod
    def for_shape(cls, shape: Partition) -> "Packing":
        """Room for every coefficient of J_λ and H̃_λ.

        By ``eq:J quinv``, a coefficient of J is a sum of at most n! products of n binomials, so its integers are at
        most 2ⁿ·n!. Its degrees are at most n(λ′) in q and n(λ) + n in t.
        """
        size = shape.size
        bits = (factorial(size) << size).bit_length() + 1
        return cls(shape.conjugate.n + 1, shape.n + size + 1, -(-bits // 8))

    def shift(self, q_degree: int, t_degree: int) -> int:
        """Shifting left by this many bits multiplies by the monomial."""
        return 8 * self.digit_bytes * (q_degree * self.columns + t_degree)

    def times_binomial(self, value: fmpz, q_degree: int, t_degree: int) -> fmpz:
        return value - (value << self.shift(q_degree, t_degree))

    @property
    def _half(self) -> int:
        return 1 << (8 * self.digit_bytes - 1)

    @cached_property
    def _bias(self) -> int:
        """Half the base in each digit. Adding it makes every digit non-negative."""
        return int.from_bytes(self._half.to_bytes(self.digit_bytes, "little") * (self.rows * self.columns), "little")

    def unpack(self, values: Sequence[fmpz]) -> Grids:
        width, length = self.digit_bytes, self.rows * self.columns * self.digit_bytes
        data = b"".join((int(value) + self._bias).to_bytes(length, "little") for value in values)
        digits = np.frombuffer(data, np.uint8).reshape(-1, width)
        padded = np.zeros((len(digits), -(-width // 8) * 8), np.uint8)
        padded[:, :width] = digits
        words = padded.view("<u8")
        flat: Grids
        if width <= 8:
            flat = (words[:, 0] - np.uint64(self._half)).view(np.int64)
        else:
            flat = words.astype(object) @ np.array([1 << 64 * k for k in range(words.shape[1])], object)
            flat = with_room(flat - self._half, 1)
        return flat.reshape(len(values), self.rows, self.columns)

    def pack(self, grids: Grids) -> list[fmpz]:
        full = np.zeros((len(grids), self.rows, self.columns), grids.dtype)
        full[:, : grids.shape[1], : grids.shape[2]] = grids
        width = self.digit_bytes
        if width <= 8:
            words = (full.astype(np.int64).view(np.uint64) + np.uint64(self._half)).astype("<u8")
            blocks = [block.tobytes() for block in words.view(np.uint8).reshape(len(grids), -1, 8)[:, :, :width]]
        else:
            half = self._half
            blocks = [b"".join((c + half).to_bytes(width, "little") for c in grid.ravel().tolist()) for grid in full]
        return [fmpz(int.from_bytes(block, "little") - self._bias) for block in blocks]


def exact_quotient(dividend: fmpz, divisor: fmpz | int) -> fmpz:
    quotient, remainder = divmod(dividend, divisor)
    if remainder:
        raise CheckFailed("a division that must be exact left a remainder in the engine")
    return quotient
