"""A polynomial in x1, …, xN: from a symmetric function and back, in the basis E, and under T_i and D_r."""

from collections.abc import Callable, Mapping
from itertools import combinations

from macdonald import limits
from macdonald.errors import InvalidInput, Undefined, require_within
from macdonald.nonsymmetric.hecke import hecke as hecke_of_numerators
from macdonald.nonsymmetric.recursion import cleared
from macdonald.nonsymmetric.work import coefficient_size, count_monomials
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ONE, ZERO, Polynomial, monomial
from macdonald.symmetric import sizes
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.function import SymmetricFunction
from macdonald.symmetric.sums import Sum, Terms, total
from macdonald.symmetric.variables import InVariables, _summed, monomial_terms
from macdonald.transitions import Parts, add_multiple

Monomials = Mapping[Composition, RationalFunction]
BY_LENGTH = frozenset({"m", "s", "P", "Q", "J", "jack", "jackP", "jackQ", "jackC", "zonal", "HLP", "HLQ", "qWhittaker"})
"""The bases whose elements with more parts than variables are 0, while the others stay independent."""
_STEP = 3_000  # the work of Python for one monomial


class NotSymmetric(InvalidInput):
    pass


def _limit() -> int | None:
    return bounds.terms if (bounds := sizes.current()) else None


def _spread(terms: Terms, count: int) -> InVariables:
    require_within(sum(count_rearrangements(mu, count) for mu in terms), _limit(), "terms")
    return InVariables({one: value for mu, value in terms.items() for one in rearrangements(mu, count)}, count)


def in_variables(f: SymmetricFunction, count: int) -> InVariables:
    return _spread(monomial_terms(f, count), count)


def _term_text(exponents: Composition, value: object) -> str:
    name = "*".join(f"x{k}" + (f"^{power}" if power > 1 else "") for k, power in enumerate(exponents, 1) if power)
    return f"{name} has {str(value)[:60]}{'…' * (len(str(value)) > 60)}"


def symmetric_part(f: InVariables) -> Terms:
    """The coefficients of the m_μ. Exchanges of neighbours generate all others, so a pair of terms shows a fault."""
    for exponents, value in f.terms.items():
        for i in (i for i in range(1, f.variables) if exponents[i - 1] != exponents[i]):
            other = Composition((*exponents[: i - 1], exponents[i], exponents[i - 1], *exponents[i + 1 :]))
            if (partner := f.terms.get(other, 0)) is not value and partner != value:
                pair = f"the coefficients differ: {_term_text(exponents, value)}, but {_term_text(other, partner)}"
                raise NotSymmetric(f"this is not symmetric in {f.variables} variables, as {pair}; the basis E takes it")
    return {mu: value for exponents, value in f.terms.items() if (mu := exponents.sorted()) == exponents[: len(mu)]}


def determined(f: SymmetricFunction, count: int, basis: str) -> SymmetricFunction:
    """The one sum in a basis that equals f in so many variables, with at most so many parts, or no larger part."""
    if basis in BY_LENGTH:
        return SymmetricFunction(basis, {mu: x for mu, x in f.to(basis).terms.items() if len(mu) <= count})
    if basis in ("e", "h", "p"):
        kept = {mu: x for mu, x in f.to("e").terms.items() if max(mu, default=0) <= count}
        return SymmetricFunction("e", kept).to(basis)
    if (degree := max((mu.size for mu in monomial_terms(f, count)), default=0)) > count:
        raise InvalidInput(
            f"a polynomial of degree {degree} in {count} variables has many expansions in {basis}; "
            f"it has one in s, P or e, and in {basis} from {degree} variables on"
        )
    return SymmetricFunction("m", monomial_terms(f, count)).to(basis)


def in_basis(f: InVariables, basis: str) -> SymmetricFunction:
    return determined(SymmetricFunction("m", symmetric_part(f)), f.variables, basis)


def nonsymmetric(mu: Composition, at: Callable[[RationalFunction], RationalFunction] | None = None) -> InVariables:
    """E_μ, perhaps at a point."""
    terms = cleared(mu, None, _limit()).coefficients()
    try:
        return InVariables({one: at(value) for one, value in terms.items()} if at else terms, len(mu))
    except Undefined as error:
        raise Undefined(f"E[{mu}] has {error}; the monomials are a basis at every point") from None


def from_e(terms: Monomials, count: int, at: Callable[[RationalFunction], RationalFunction] | None) -> InVariables:
    return _summed([InVariables({}, count), *(nonsymmetric(mu.padded(count), at) * x for mu, x in terms.items())])


def _height(exponents: tuple[int, ...]) -> tuple[object, ...]:
    """An order in which x^μ is the highest monomial of E_μ."""
    return sum(exponents), sorted(exponents, reverse=True), [-power for power in exponents]


def _require_convertible(f: InVariables) -> None:
    """The E that can occur lie below the highest term of each degree. Each costs a pass over all their monomials."""
    if (limit := _limit()) is None:
        return
    work = 0
    for degree in {exponents.size for exponents in f.terms}:
        top = Composition(max((one for one in f.terms if one.size == degree), key=_height))
        top = Composition(power - min(top, default=0) for power in top)
        work += (count := count_monomials(top)) * count * (coefficient_size(top) + _STEP // 10)
    require_within(work, limit * limits.NONSYMMETRIC_WORK // 4, "operations on terms")


def in_e(f: InVariables) -> dict[Composition, RationalFunction]:
    """The coefficients of the E_μ, by taking the highest monomial away again and again."""
    _require_convertible(f)
    left = {tuple(exponents): value for exponents, value in f.terms.items()}
    found = {}
    while left:
        mu = Composition(max(left, key=_height))
        found[mu] = value = left[mu]
        for exponents, coefficient in steps(list(nonsymmetric(mu).terms.items()), "writing in E"):
            if rest := left.pop(exponents, 0) - value * coefficient:
                left[exponents] = rest
    return found


def hecke(f: InVariables, i: int) -> InVariables:
    """Tᵢ f = t·f − (t·xᵢ − xᵢ₊₁)/(xᵢ − xᵢ₊₁)·(f − sᵢ f)."""
    if not 1 <= i < f.variables:
        have = f"{f.variables} variable{'s' * (f.variables != 1)}"
        raise InvalidInput(f"T_{i} exchanges x{i} and x{i + 1}, but the polynomial has {have}; give more with --vars")
    require_within(sum(1 + abs(exponents[i - 1] - exponents[i]) for exponents in f.terms), _limit(), "terms")
    given = total("m", [Sum("m", {mu: value.numerator}, Divisor.under(value)) for mu, value in f.terms.items()])
    images = hecke_of_numerators(i, given.numerators)
    return InVariables({Composition(mu): given.divisor.dividing(value) for mu, value in images.items()}, f.variables)


def _elementary(r: int, values: list[Polynomial]) -> Polynomial:
    row = [ONE, *[ZERO] * r]
    for value in values:
        row = [ONE, *(row[k] + value * row[k - 1] for k in range(1, r + 1))]
    return row[r]


def difference(f: InVariables, r: int = 1) -> InVariables:
    """Macdonald's D_r, on a symmetric polynomial: D_r Σ c_β x^β = Σ c_β e_r(q^βᵢ t^(n−i)) s_β."""
    if r < 0:
        raise InvalidInput(f"there is no operator D_{r}; r is from 0 to the number of variables")
    symmetric_part(f)
    count = f.variables
    if r > count:
        return InVariables({}, count)
    sizes.require_basis("s", f.degree)
    sizes.require_work(len(f.terms) * count * (r + count) * _STEP // 10, 0)
    numerators, common = over_common_denominator({id(value): value for value in f.terms.values()})
    schur: dict[Parts, Polynomial] = {}
    for beta, value in steps(f.terms.items(), "applying D"):
        shifted = [power + count - i for i, power in enumerate(beta, 1)]
        if len(set(shifted)) == count:
            shape = Partition(power - count + i for i, power in enumerate(sorted(shifted, reverse=True), 1))
            eigenvalue = _elementary(r, [monomial(power, count - i) for i, power in enumerate(beta, 1)])
            sign = (-1) ** sum(a < b for a, b in combinations(shifted, 2))
            add_multiple(schur, shape, numerators[id(value)] * eigenvalue, sign)
    terms = {Partition(mu): ratio(value, common) for mu, value in schur.items() if value}
    return in_variables(SymmetricFunction("s", terms), count)
