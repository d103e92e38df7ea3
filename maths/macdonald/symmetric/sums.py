"""The working form of a symmetric function: polynomials over one common denominator, in a classical basis."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.ring import ONE, ZERO, Polynomial, degrees
from macdonald.symmetric import _multiplying, sizes
from macdonald.symmetric.divisors import Divisor, least_multiple
from macdonald.transitions import Parts, add_multiple, by_degree, centraliser, rewritten

Terms = dict[Partition, RationalFunction]
Weight = Callable[[int], Polynomial]
"""The factor by which a plethystic substitution multiplies p_k."""

MULTIPLICATIVE = ("p", "e", "h")
_FEW_PAIRS = 5_000
as_partition = lru_cache(maxsize=1 << 16)(Partition)


def _index(mu: Parts) -> Partition:
    """Long indices seldom recur, and checking their order would take longer than computing them did."""
    return as_partition(mu) if len(mu) <= 30 else tuple.__new__(Partition, mu)


def one(k: int) -> Polynomial:
    return ONE


@dataclass(frozen=True)
class Sum:
    """Σ numerators[μ]·basis_μ / divisor, with no zero numerator. It need not be in lowest terms."""

    basis: str
    numerators: Mapping[Parts, Polynomial]
    divisor: Divisor = Divisor()  # noqa: RUF009

    @classmethod
    def of(cls, basis: str, terms: Mapping[Partition, RationalFunction]) -> Sum:
        return total(basis, [cls(basis, {mu: value.numerator}, Divisor.under(value)) for mu, value in terms.items()])

    def terms(self, only: Partition | None = None) -> Terms:
        """The coefficients in lowest terms, by decreasing index; with ``only``, at most that one."""
        indices = sorted((mu for mu in self.numerators if only in (None, mu)), reverse=True)
        return {_index(mu): self.divisor.dividing(self.numerators[mu]) for mu in steps(indices, "reducing")}

    @property
    def degree(self) -> int:
        return max(map(sum, self.numerators), default=0)

    @property
    def size(self) -> sizes.Size:
        return sizes.Size.of(self.numerators.values())

    @property
    def spread(self) -> int:
        """The largest power of q or of t in a numerator."""
        return max((max(degrees(value)[:2]) for value in self.numerators.values()), default=0)

    def components(self) -> dict[int, Sum]:
        return {size: Sum(self.basis, part, self.divisor) for size, part in by_degree(self.numerators).items()}

    def to(self, basis: str) -> Sum:
        if basis == self.basis:
            return self
        sizes.require_change(self.degree, self.size)
        numerators, scale = rewritten(self.numerators, self.basis, basis)
        return Sum(basis, numerators, self.divisor.times(Divisor(scale)))

    def scaled(self, factor: Polynomial, divisor: Divisor = Divisor()) -> Sum:  # noqa: B008
        """Times a non-zero polynomial, over a divisor."""
        if factor.is_one():
            return Sum(self.basis, self.numerators, self.divisor.times(divisor))
        sizes.require_products(len(self.numerators), len(self.numerators), self.size, sizes.Size.of([factor]))
        return Sum(
            self.basis, {mu: value * factor for mu, value in self.numerators.items()}, self.divisor.times(divisor)
        )

    def __mul__(self, other: Sum) -> Sum:
        basis = self.basis if self.basis == other.basis and self.basis in MULTIPLICATIVE else "p"
        left, right = self.to(basis), other.to(basis)
        pairs = len(left.numerators) * len(right.numerators)
        if pairs > _FEW_PAIRS:
            return _product([(left, 1), (right, 1)])
        sizes.require_products(pairs, sizes.most_terms(left.degree + right.degree, pairs), left.size, right.size)
        return Sum(basis, _multiplying.paired(left.numerators, right.numerators), left.divisor.times(right.divisor))

    def twisted(self, above: Weight, below: Weight = one) -> Sum:
        """The image under p_k → p_k·above(k)/below(k)."""
        powers, pieces = self.to("p"), []
        for rho, value in powers.numerators.items():
            for part in rho:
                value = value * above(part)
            if below is one:
                pieces.append(Sum("p", {rho: value}))
            else:
                reduced = Divisor.of(*map(below, rho)).dividing(value)
                pieces.append(Sum("p", {rho: reduced.numerator}, Divisor.under(reduced)))
        return total("p", pieces).scaled(ONE, powers.divisor)

    def paired(self, other: Sum) -> Polynomial:
        """The Hall product of the numerators."""
        left, right = self, other
        if {left.basis, right.basis} not in ({"s"}, {"m", "h"}, {"p"}):
            raise ValueError(f"{left.basis} and {right.basis} are not dual bases")
        found = ZERO
        for mu in left.numerators.keys() & right.numerators.keys():
            product = left.numerators[mu] * right.numerators[mu]
            found = found + (product * centraliser(mu) if left.basis == "p" else product)
        return found


def _product(powers: list[tuple[Sum, int]]) -> Sum:
    """The product of positive powers of sums that are not zero. All of it is estimated before any is formed."""
    bases = {factor.basis for factor, _ in powers}
    basis = min(bases) if len(bases) == 1 and bases <= {*MULTIPLICATIVE} else "p"
    powers = [(factor.to(basis), exponent) for factor, exponent in powers]
    divisor = Divisor().times(*(factor.divisor for factor, exponent in powers for _ in range(exponent)))
    return Sum(basis, _multiplying.multiplied([(factor.numerators, k) for factor, k in powers], divisor), divisor)


def total(basis: str, sums: Iterable[Sum]) -> Sum:
    """The sum of several, in a basis."""
    parts = [part.to(basis) for part in sums]
    common = least_multiple(part.divisor for part in parts)
    if any(part.divisor.powers != common.powers for part in parts):
        count = sum(len(part.numerators) for part in parts)
        kept = sizes.most_terms(max(part.degree for part in parts), count)
        size = sizes.Size.of(value for part in parts for value in part.numerators.values())
        sizes.require_products(count, kept, size, sizes.Size.bounding(common.factors()))
    found: dict[Parts, Polynomial] = {}
    for part in steps(parts, "adding"):
        factor = None if part.divisor == common else common.over(part.divisor).polynomial
        for mu, value in part.numerators.items():
            add_multiple(found, mu, value if factor is None else value * factor)
    return Sum(basis, {mu: value for mu, value in found.items() if value}, common)
