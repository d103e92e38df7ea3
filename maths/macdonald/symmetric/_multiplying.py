"""Products of powers in p, e or h, where a function is a polynomial in the elements with one part.

Short coefficients go to FLINT inside one polynomial. Long ones are multiplied pair by pair. The cheaper way is taken.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import groupby
from math import log2, prod
from operator import mul
from typing import NamedTuple

from flint import fmpz_mpoly_ctx

from macdonald._letters import common_names
from macdonald.progress import steps
from macdonald.ring import RING, VARIABLES, Polynomial
from macdonald.symmetric import sizes
from macdonald.symmetric._supports import Support, supports
from macdonald.symmetric.divisors import Divisor
from macdonald.transitions import Parts, add_multiple

Values = Mapping[Parts, Polynomial]
Powers = Sequence[tuple[Values, int]]
"""Functions that are not zero, each with a positive exponent."""

# In the units of ``Limits.work``.
_PAIR, _PAIR_PART = 1_500, 25
_MONOMIAL, _EXPONENT = 2_000, 100
_INDEX, _INDEX_PART = 25_000, 120
_HEAP, _DIVISION = 25, 30
_LISTED = 200_000  # the most monomials whose exponents are looked at


def paired(left: Values, right: Values) -> dict[Parts, Polynomial]:
    found: dict[Parts, Polynomial] = {}
    for mu, a in steps(left.items(), "multiplying"):
        for nu, b in right.items():
            add_multiple(found, tuple(sorted(mu + nu, reverse=True)), a * b)
    return {mu: value for mu, value in found.items() if value}


def _by_pairs(powers: Powers) -> Values:
    first, *others = (values for values, exponent in powers for _ in range(exponent))
    return reduce(paired, steps(others, "multiplying"), first)


def _monomials(values: Values, parts: Sequence[int]) -> dict[tuple[int, ...], int]:
    """The exponents are the multiplicities of the parts, and then the powers of the parameters."""
    found: dict[tuple[int, ...], int] = {}
    for mu, value in values.items():
        counts = tuple(map(mu.count, parts))
        found |= {(*counts, *map(int, exponents)): int(integer) for exponents, integer in value.terms()}
    return found


def _in_flint(factors: Sequence[tuple[dict[tuple[int, ...], int], int]], parts: Sequence[int]) -> Values:
    width = len(parts)
    ring = fmpz_mpoly_ctx.get((("x", width + len(VARIABLES)),), "lex")
    whole = reduce(mul, (ring.from_dict(terms) ** exponent for terms, exponent in steps(factors, "multiplying")))
    found = {}
    for counts, terms in groupby(whole.terms(), lambda term: term[0][:width]):
        mu: list[int] = []
        for part, count in zip(parts, counts, strict=True):
            if count:
                mu += [part] * int(count)
        found[tuple(mu)] = RING.from_dict({exponents[width:]: integer for exponents, integer in terms})
    return found


class _Extent(NamedTuple):
    """Bounds for a function: its indices, their sizes and lengths, its coefficients, and all their monomials."""

    indices: Support
    degree: int
    length: int
    size: sizes.Size
    monomials: Support
    bits: float

    @property
    def kept(self) -> int:
        return sizes.most_terms(self.degree, self.indices.most)

    @property
    def terms(self) -> int:
        return min(self.monomials.most, self.kept * self.size.terms)

    @property
    def words(self) -> int:
        return 1 + int(self.bits) // 64

    @property
    def coefficient(self) -> sizes.Size:
        return self.size._replace(terms=min(self.size.terms, -(-self.terms // self.kept)), bits=int(self.bits))

    def times(self, other: "_Extent") -> "_Extent":
        return _Extent(
            self.indices.times(other.indices),
            self.degree + other.degree,
            self.length + other.length,
            self.size.times(other.size),
            self.monomials.times(other.monomials),
            self.bits + other.bits,
        )

    def power(self, k: int) -> "_Extent":
        indices, size, monomials = self.indices.power(k), self.size.power(k), self.monomials.power(k)
        return _Extent(indices, self.degree * k, self.length * k, size, monomials, self.bits * k)


def _extents(functions: list[Values], parts: list[int], listed: list[dict[tuple[int, ...], int]]) -> list[_Extent]:
    indices = supports([[tuple(map(mu.count, parts)) for mu in values] for values in functions])
    monomials = supports([list(terms) for terms in listed]) if listed else []
    found = []
    for k, values in enumerate(functions):
        with sizes.within(sizes.DEFAULT):
            size = sizes.Size.of(values.values())
        count = sum(map(len, values.values()))
        support = monomials[k] if listed else Support(count, (count,) * 64, 64 * count)
        bits = log2(sum(map(abs, listed[k].values()))) if listed else size.bits
        found.append(_Extent(indices[k], max(map(sum, values)), max(map(len, values)), size, support, bits))
    return found


def _work_by_pairs(extents: list[tuple[_Extent, int]]) -> int:
    """One product may take as long as any step. A chain of them is held to a quarter of that."""
    weight = 4 if sum(exponent for _, exponent in extents) > 2 else 1
    work, before = 0, extents[0][0].power(0)
    for factor, exponent in extents:
        for left in (before.times(factor.power(k)) for k in range(exponent)):
            if left.degree:
                each = weight * sizes.product_work(left.coefficient, factor.coefficient)
                work += left.kept * factor.kept * (each + _PAIR + _PAIR_PART * left.length)
        before = before.times(factor.power(exponent))
    return work


def _work_in_flint(extents: list[tuple[_Extent, int]], width: int) -> int:
    """A power takes a step for each monomial of its base and each of its own."""

    def multiplying(left: _Extent, right: _Extent) -> int:
        return left.terms * right.terms * (_HEAP + width + 2 * left.words * right.words)

    work, before = 0, extents[0][0].power(0)
    for factor, exponent in extents:
        power = factor.power(exponent)
        work += 0 if exponent == 1 else multiplying(factor, factor if exponent == 2 else power)
        work += multiplying(before, power)
        before = before.times(power)
    return work + before.terms * (_MONOMIAL + _EXPONENT * width)


def _require(work: int, result: _Extent, divisor: Divisor) -> None:
    """Lowest terms and the text count too, since they can take longer than the product."""
    below = sizes.Size((0, 0, 0), 1, 0)
    for text, power in divisor.powers:
        below = below.times(sizes.Size.of(Divisor(1, ((text, 1),)).factors()).power(power))
    denominators = min(result.kept, prod(power + 1 for _, power in divisor.powers)) if any(result.size.degrees) else 1
    divisions = min(sum(power for _, power in divisor.powers), sum(result.size.degrees))
    work += result.kept * (_INDEX + _INDEX_PART * result.length) + 8 * _DIVISION * denominators * below.cost
    work += result.terms * (_MONOMIAL // 4 + 100 * result.words + divisions * (_DIVISION + 2 * result.words))
    memory = result.kept * (400 + 8 * result.length) + result.terms * (16 + 8 * result.words) + 16 * below.cost
    sizes.require_work(work, memory)


def multiplied(powers: Powers, divisor: Divisor) -> Values:
    """The product of the numerators, unless it is too large to form and then to write over ``divisor``."""
    functions, exponents = [values for values, _ in powers], [exponent for _, exponent in powers]
    parts = sorted({part for values in functions for mu in values for part in set(mu)}, reverse=True)
    short = sum(len(value) for values in functions for value in values.values()) <= _LISTED
    short &= common_names(value for values in functions for value in values.values()) == VARIABLES
    listed = [_monomials(values, parts) for values in functions] if short else []
    extents = list(zip(_extents(functions, parts, listed), exponents, strict=True))
    by_pairs = _work_by_pairs(extents)
    in_flint = _work_in_flint(extents, len(parts)) if listed else by_pairs
    _require(min(by_pairs, in_flint), reduce(_Extent.times, (one.power(k) for one, k in extents)), divisor)
    return _in_flint(list(zip(listed, exponents, strict=True)), parts) if in_flint < by_pairs else _by_pairs(powers)
