"""P, J, H̃ and Jack at a random point modulo a random prime, from their definition by orthogonality.

Nothing here is shared with the engine, the transition matrices included.
"""

import random
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import product
from math import prod
from typing import Any

import numpy as np
from flint import fmpz, nmod_mat
from numpy.typing import NDArray

from macdonald.partitions import Partition, partitions

Parts = tuple[int, ...]


@cache
def _placements(rho: Parts, mu: Parts) -> int:
    """The coefficient of m_μ in p_ρ: the ways to drop the parts of ρ into boxes of the sizes μ."""
    if not rho:
        return 1
    rests = ((*mu[:i], room - rho[0], *mu[i + 1 :]) for i, room in enumerate(mu) if room >= rho[0])
    return sum(_placements(rho[1:], tuple(sorted(filter(None, rest)))) for rest in rests)


@cache
def kostka(shape: Parts, mu: Parts) -> int:
    """The number of semistandard tableaux, by removing one horizontal strip at a time."""
    if not mu or len(shape) > len(mu):
        return int(not shape)
    inner = product(*(range(low, high + 1) for high, low in zip(shape, (*shape[1:], 0), strict=True)))
    return sum(kostka(tuple(filter(None, nu)), mu[:-1]) for nu in inner if sum(nu) == sum(shape) - mu[-1])


def _array(matrix: nmod_mat) -> NDArray[np.int64]:
    return np.array(list(map(int, matrix.entries())), np.int64).reshape(matrix.nrows(), -1)


class Reference:
    """H̃ is given at (q, 1/t), where ``eq:HJ`` needs only J at (q, t)."""

    def __init__(self, size: int, generator: random.Random) -> None:
        self.prime = next(p for p in iter(lambda: generator.randrange(2**30, 2**31), 0) if fmpz(p).is_prime())
        self.q, self.t, self.alpha = (generator.randrange(2, self.prime) for _ in range(3))
        self.shapes = partitions(size)
        powers = self._matrix(_placements)
        self._in_powers = powers.inv()
        self._monic = self._orthogonal(lambda k: (1 - self.q**k) * self.inverse(1 - self.t**k))
        self._jack = self._orthogonal(lambda k: self.alpha)
        self._plethysm = self._in_powers * self._diagonal(lambda rho: prod(self.inverse(1 - self.t**k) for k in rho))
        self._plethysm *= powers
        self._in_schur = self._matrix(kostka).inv()
        self.inverse(prod(self._hooks(shape) for shape in self.shapes))

    def inverse(self, value: int) -> int:
        if value % self.prime == 0:
            raise ZeroDivisionError
        return pow(value, -1, self.prime)

    def _matrix(self, entry: Callable[[Any, Any], int]) -> nmod_mat:
        return nmod_mat(
            [[entry(row, column) % self.prime for column in self.shapes] for row in self.shapes], self.prime
        )

    def _diagonal(self, entry: Callable[[Partition], int]) -> nmod_mat:
        return self._matrix(lambda row, column: entry(row) if row is column else 0)

    def _orthogonal(self, norm: Callable[[int], int]) -> NDArray[np.int64]:
        """Gram–Schmidt on the monomials from (1ⁿ) up, where ⟨p_ρ, p_ρ⟩ = z_ρ ∏ norm(ρᵢ)."""
        norms = self._diagonal(lambda rho: rho.z * prod(map(norm, rho)))
        count = len(self.shapes)
        table = np.hstack(
            [_array(self._in_powers * norms * self._in_powers.transpose()), np.eye(count, dtype=np.int64)]
        )
        for k in range(count - 1, 0, -1):
            multiples = table[:k, k] * self.inverse(int(table[k, k])) % self.prime
            table[:k] = (table[:k] - np.outer(multiples, table[k])) % self.prime
        return table[:, count:]

    def _hooks(self, shape: Partition) -> int:
        return int(prod(1 - self.q ** shape.leg(u) * self.t ** (shape.arm(u) + 1) for u in shape.cells) % self.prime)

    def values(self, shape: Partition) -> dict[tuple[str, str], list[int]]:
        """The coefficients of each stored polynomial, for every μ of the size."""
        row, prime = self.shapes.index(shape), self.prime
        jack_hooks = prod(self.alpha * shape.leg(u) + shape.arm(u) + 1 for u in shape.cells) % prime
        integral = (self._monic[row] * self._hooks(shape) % prime).tolist()
        modified = nmod_mat([integral], prime) * self._plethysm * self.inverse(self.t**shape.n)
        return {
            ("P", "m"): self._monic[row].tolist(),
            ("J", "m"): integral,
            ("Ht", "m"): _array(modified)[0].tolist(),
            ("Ht", "s"): _array(modified * self._in_schur)[0].tolist(),
            ("jack", "m"): (self._jack[row] * jack_hooks % prime).tolist(),
        }


@lru_cache(maxsize=4)
def reference(size: int, seed: int) -> Reference:
    generator = random.Random(f"{seed}:{size}")
    while True:
        try:
            return Reference(size, generator)
        except ZeroDivisionError:  # an unlucky point; draw another
            continue
