"""E by its definition: the monic eigenfunction of Cherednik's operators. Nothing here is shared with the build."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product

from flint import nmod_mat

from macdonald.partitions import Composition
from macdonald_ingest.verify.tables.values import Point

Monomial = tuple[int, ...]


class Operators:
    """Matrices that act from the right on the polynomials of one degree in x₁, …, xₙ."""

    def __init__(self, degree: int, variables: int, point: Point) -> None:
        self.point = point
        monomials = [b for b in product(range(degree + 1), repeat=variables) if sum(b) == degree]
        self._places = {b: place for place, b in enumerate(monomials)}
        self.labels = [str(Composition(b)) for b in monomials]
        self._hecke = [self._matrix(self._hecke_terms(b, i) for b in monomials) for i in range(1, variables)]
        # f → f(x₂, …, xₙ, x₁/q)
        self._rotation = self._matrix([((b[-1], *b[:-1]), point.inverse(point.q ** b[-1]))] for b in monomials)

    def _hecke_terms(self, b: Monomial, i: int) -> list[tuple[Monomial, int]]:
        """Tᵢ g = t·g − (t·xᵢ − xᵢ₊₁)·(g − sᵢ g)/(xᵢ − xᵢ₊₁), for g = x^b."""
        t, (x, y), found = self.point.t, b[i - 1 : i + 1], [(b, self.point.t)]
        sign = 1 if x > y else -1
        for k in range(min(x, y), max(x, y)):
            for power, factor in ((k + 1, -t), (k, 1)):
                found.append(((*b[: i - 1], power, x + y - power, *b[i + 1 :]), sign * factor))
        return found

    def _matrix(self, images: Iterable[list[tuple[Monomial, int]]]) -> nmod_mat:
        matrix = nmod_mat(len(self.labels), len(self.labels), self.point.prime)
        for row, image in enumerate(images):
            for b, value in image:
                matrix[row, self._places[b]] += value
        return matrix

    def _cherednik(self, i: int, f: nmod_mat) -> nmod_mat:
        """Yᵢ = t^(i−1) T_{i−1}⁻¹ ⋯ T₁⁻¹ ω T_{n−1} ⋯ Tᵢ, where t·T⁻¹ = T + 1 − t."""
        for hecke in self._hecke[i - 1 :]:
            f = f * hecke
        f = f * self._rotation
        for hecke in self._hecke[: i - 1]:
            f = f * hecke + f * (1 - self.point.t)
        return f

    def define(self, mu: Composition, values: dict[str, int]) -> bool:
        """Whether these are the coefficients of E_μ. Yᵢ multiplies it by t^rᵢ/q^μᵢ, where rᵢ is the rank of μᵢ."""
        point = self.point
        f = nmod_mat([[values.get(label, 0) for label in self.labels]], point.prime)
        for i, part in enumerate(mu, 1):
            rank = sum(other > part for other in mu) + mu[i:].count(part)
            if self._cherednik(i, f) != f * (point.t**rank * point.inverse(point.q**part) % point.prime):
                return False
        return values.get(str(mu)) == 1


operators = lru_cache(maxsize=16)(Operators)
