"""The expansions and products at a random point, by linear algebra on the families that orthogonality defines.

A family is a matrix whose rows are its elements in the monomial basis. Nothing here is shared with the build.
"""

import random
from collections.abc import Callable
from functools import lru_cache
from math import prod

from flint import nmod_mat

from macdonald.partitions import Partition
from macdonald_ingest.verify.reference import Reference
from macdonald_ingest.verify.tables.values import Point

Values = dict[str, int]
"""By the label of a term."""


class Algebra(Reference):
    """The symmetric functions of one degree. Those of one seed share their point."""

    def __init__(self, size: int, seed: int) -> None:
        super().__init__(size, random.Random(seed))
        self.point = Point(self.prime, self.q, self.t, self.alpha)
        self._modified_point = self.point._replace(t=self.inverse(self.t))
        self._powers, self._schur = self._in_powers.inv(), self._in_schur.inv()
        self.families = self._families()
        self._inverse = lru_cache(lambda name: self.families[name].inv())

    def _dual_pair(self, norm: Callable[[int], int]) -> tuple[nmod_mat, nmod_mat]:
        """The monic orthogonal family P for ⟨p_ρ, p_ρ⟩ = z_ρ ∏ norm(ρᵢ), and its dual P/⟨P, P⟩."""
        monic = nmod_mat(self._orthogonal(norm).tolist(), self.prime)
        in_powers = monic * self._in_powers
        gram = in_powers * self._diagonal(lambda rho: rho.z * prod(map(norm, rho))) * in_powers.transpose()
        return monic, gram.inv() * monic

    def _summing_to_power(self, monic: nmod_mat) -> nmod_mat:
        """The multiples of a family whose sum is p₁ⁿ."""
        shares = dict(zip(self.shapes, (self._powers * monic.inv()).tolist()[-1], strict=True))
        return self._diagonal(lambda shape: int(shares[shape])) * monic

    def _families(self) -> dict[str, nmod_mat]:
        q, t = self.q, self.t
        found = {"monomial": self._diagonal(lambda shape: 1), "schur": self._schur}
        found["P"], found["Q"] = self._dual_pair(lambda k: (1 - q**k) * self.inverse(1 - t**k))
        found["hall-littlewood"], found["HLQ"] = self._dual_pair(lambda k: self.inverse(1 - t**k))
        found["q-whittaker"] = self._dual_pair(lambda k: 1 - q**k)[0]
        found["jackP"], found["jackQ"] = self._dual_pair(lambda k: self.alpha)
        found["jackC"] = self._summing_to_power(found["jackP"])
        found["zonal"] = self._summing_to_power(self._dual_pair(lambda k: 2)[0])
        stored = [self.values(shape) for shape in self.shapes]
        integral, found["Ht"], found["jack"] = (
            nmod_mat([values[name, "m"] for values in stored], self.prime) for name in ("J", "Ht", "jack")
        )
        found["H"], found["HLQp"] = integral * self._plethysm, found["HLQ"] * self._plethysm
        found["bigS"] = self._schur * self._plethysm.inv()
        eigenvalues = self._diagonal(lambda mu: q**mu.conjugate.n * self._modified_point.t**mu.n)
        found["nabla-s"] = self._schur * found["Ht"].inv() * eigenvalues * found["Ht"]
        return found | {"m": found["monomial"], "s": self._schur, "HLP": found["hall-littlewood"]}

    def _row(self, family: str, shape: Partition) -> nmod_mat:
        return nmod_mat([[int(mu == shape) for mu in self.shapes]], self.prime) * self.families[family]

    def _labelled(self, row: nmod_mat) -> Values:
        return dict(zip(map(str, self.shapes), map(int, row.entries()), strict=True))

    def expansion(self, family: str, shape: Partition, basis: str) -> tuple[Point, Values]:
        """The point is another where H̃ is involved."""
        point = self._modified_point if {family, basis} & {"Ht", "nabla-s"} else self.point
        return point, self._labelled(self._row(family, shape) * self._inverse(basis))

    def in_powers(self, family: str, shape: Partition) -> dict[Partition, int]:
        return dict(zip(self.shapes, map(int, (self._row(family, shape) * self._in_powers).entries()), strict=True))

    def from_powers(self, values: dict[Partition, int], family: str) -> Values:
        row = nmod_mat([[values[rho] % self.prime for rho in self.shapes]], self.prime)
        return self._labelled(row * self._powers * self._inverse(family))


algebra = lru_cache(maxsize=64)(Algebra)


def product(family: str, first: Partition, second: Partition, seed: int) -> tuple[Point, Values]:
    """Multiplied in the power sums, where p_ρ p_σ has the parts of both."""
    whole = algebra(first.size + second.size, seed)
    left, right = (algebra(shape.size, seed).in_powers(family, shape) for shape in (first, second))
    values = dict.fromkeys(whole.shapes, 0)
    for rho, x in left.items():
        for sigma, y in right.items():
            values[Partition(sorted(rho + sigma, reverse=True))] += x * y
    return whole.point, whole.from_powers(values, family)
