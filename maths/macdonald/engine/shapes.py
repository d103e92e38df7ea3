"""J and H̃ of a shape and its conjugate, from one run of the recurrence.

The recurrence is short for a shape low in dominance order. ``eq:HJ`` is diagonal in the power sums, and
H̃_λ′(q,t) = H̃_λ(t,q), so the other shape of the pair costs two changes of basis.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from math import factorial

from flint import fmpz, fmpz_mat

from macdonald.bases import Parts, Row, power_in_h, power_in_m, schur_in_h
from macdonald.engine.grids import Grids
from macdonald.engine.packing import Packing, exact_quotient
from macdonald.engine.recurrence import integral_form
from macdonald.partitions import Partition, partitions


@lru_cache(maxsize=8)
def _matrix(size: int, row_of: Callable[[Parts], Row]) -> fmpz_mat:
    shapes = partitions(size)
    return fmpz_mat([[row.get(mu, 0) for mu in shapes] for row in map(row_of, shapes)])


def _class_sum_in_m(rho: Parts) -> Row:
    """n!/z_ρ times p_ρ."""
    members = factorial(sum(rho)) // Partition(rho).z
    return {mu: count * members for mu, count in power_in_m(rho).items()}


def _apply(matrix: fmpz_mat, values: Sequence[fmpz]) -> list[fmpz]:
    return list((matrix * fmpz_mat(len(values), 1, values)).entries())


class ConjugatePair:
    """The coefficients for λ and λ′. Each array has one grid for each partition of the size, in order."""

    def __init__(self, shape: Partition) -> None:
        self.low, self.high = sorted((shape, shape.conjugate), key=lambda one: (-one.n, one))
        self._size = shape.size
        self._packing = Packing.for_shape(self.low)

    def integral(self, shape: Partition) -> Grids:
        """J in the monomial basis."""
        if shape == self.low:
            return self._packing.unpack(self._integral)
        packing = Packing.for_shape(shape)
        traces = packing.pack(self._modified_grids(self._traces, shape)[:, :, ::-1])
        for k, rho in enumerate(partitions(self._size)):
            for part in rho:
                traces[k] = packing.times_binomial(traces[k], 0, part)
        return packing.unpack(self._to_monomials(traces))

    def modified(self, shape: Partition, basis: str) -> Grids:
        """H̃ in the basis m or s."""
        grids = self._monomial_grids if basis == "m" else self._schur_grids
        return grids if shape == self.low else grids.transpose(0, 2, 1)

    @cached_property
    def _integral(self) -> list[fmpz]:
        values = integral_form(self.low, self._packing)
        return [values.get(mu, fmpz(0)) for mu in partitions(self._size)]

    @cached_property
    def _traces(self) -> list[fmpz]:
        """⟨J[X/(1 − t)], p_ρ⟩: graded traces on a module of dimension n!, with the powers of t reversed."""
        traces = []
        products = _apply(_matrix(self._size, power_in_h), self._integral)
        for rho, value in zip(partitions(self._size), products, strict=True):
            divisor = fmpz(1)
            for part in rho:
                divisor = self._packing.times_binomial(divisor, 0, part)
            traces.append(exact_quotient(value, divisor))
        return traces

    def _to_monomials(self, traces: Sequence[fmpz]) -> list[fmpz]:
        scale = factorial(self._size)
        return [
            exact_quotient(value, scale) for value in _apply(_matrix(self._size, _class_sum_in_m).transpose(), traces)
        ]

    def _modified_grids(self, values: Sequence[fmpz], shape: Partition) -> Grids:
        grids = self._packing.unpack(values)[:, :, self.low.n :: -1]
        return grids if shape == self.low else grids.transpose(0, 2, 1)

    @cached_property
    def _monomials(self) -> list[fmpz]:
        return self._to_monomials(self._traces)

    @cached_property
    def _monomial_grids(self) -> Grids:
        return self._modified_grids(self._monomials, self.low)

    @cached_property
    def _schur_grids(self) -> Grids:
        return self._modified_grids(_apply(_matrix(self._size, schur_in_h), self._monomials), self.low)
