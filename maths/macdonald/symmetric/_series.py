"""Laurent series in one letter, and the plethystic exponential and logarithm."""

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import add

from flint import fmpz

from macdonald._letters import gcd, letter, slices
from macdonald.errors import InvalidInput
from macdonald.names import FAMILY_BASES
from macdonald.progress import steps
from macdonald.rational import RationalFunction, _tidied, over_common_denominator, ratio
from macdonald.ring import ONE, ZERO, Polynomial
from macdonald.symmetric import sizes
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.function import EMPTY, SymmetricFunction
from macdonald.symmetric.products import _adams
from macdonald.symmetric.sums import Sum, Terms, total

_STEP, _PRODUCT = 5_000, 100_000  # the work of Python for a term of a series, and for a product of two sums


def letter_name(value: object) -> str:
    """That of a value which is one letter."""
    if isinstance(value, SymmetricFunction) and not value.degree:
        value = value.constant
    if not isinstance(value, RationalFunction) or len(names := value.variables) != 1 or value != letter(min(names)):
        raise InvalidInput("a series is in one letter, such as z, q or t")
    return min(names)


class _Meter:
    """The work of all the steps of one series counts as that of one step."""

    def __init__(self, planned: int) -> None:
        self.work, self.memory = planned, 0
        sizes.require_work(planned, 0)

    def spend(self, products: int, left: sizes.Size, right: sizes.Size) -> None:
        self.work += products * sizes.product_work(left, right)
        self.memory += 16 * left.cost
        sizes.require_work(self.work, self.memory)


def _coefficients(value: RationalFunction, z: str, below: int) -> dict[int, RationalFunction]:
    """Those that are not 0, of the powers of z below a bound."""
    if not value:
        return {}
    top, bottom = ({k: x for (k,), x in slices(part, [z]).items()} for part in (value.numerator, value.denominator))
    first, low, content = min(top), min(bottom), reduce(gcd, bottom.values())
    if len(bottom) == 1:
        return {k - low: ratio(x, bottom[low]) for k, x in top.items() if k - low < below}
    lead, count = bottom[low] / content, below - (first - low)
    rest = {k - low: x / content for k, x in bottom.items() if 0 < k - low < count}
    rest = {k: x * lead ** (k - 1) for k, x in rest.items()}
    meter, size = _Meter(count * (2 + len(rest)) * _STEP), sizes.Size.of(rest.values())
    scaled: list[Polynomial] = []  # the coefficient of z^(first − low + k) is scaled[k] / (content·lead^(k + 1))
    found, power = {}, ONE
    for k in steps(range(count), "expanding the series"):
        scaled.append(top.get(first + k, ZERO) * power - _added(x * scaled[k - j] for j, x in rest.items() if j <= k))
        power = power * lead
        meter.spend(4, sizes.Size.of([scaled[k], power]), size)
        if scaled[k]:
            found[first - low + k] = ratio(scaled[k], content * power)
    return found


def _added(values: Iterable[Polynomial]) -> Polynomial:
    listed = list(values)
    while len(listed) > 1:
        listed = [*map(add, listed[::2], listed[1::2]), *listed[len(listed) // 2 * 2 :]]
    return listed[0] if listed else ZERO


def _assembled(coefficients: Mapping[int, RationalFunction], z: str) -> RationalFunction:
    numerators, common = over_common_denominator(coefficients)
    low, x = min([0, *coefficients]), letter(z)
    return _tidied(ratio(_added(value * x ** (k - low) for k, value in numerators.items()), common * x**-low))


def _free_of(f: SymmetricFunction, z: str) -> SymmetricFunction:
    """In a basis that does not depend on the letter."""
    return f.to("s") if f.basis in FAMILY_BASES and z in FAMILY_BASES[f.basis].parameters else f


def series(f: SymmetricFunction, z: str, below: int) -> SymmetricFunction:
    """The terms of the Laurent series in z whose power is below a bound."""
    f = _free_of(f, z)
    return SymmetricFunction(f.basis, {mu: _assembled(_coefficients(x, z, below), z) for mu, x in f.terms.items()})


def coefficient(f: SymmetricFunction, z: str, power: int) -> SymmetricFunction:
    f = _free_of(f, z)
    found = {mu: _coefficients(value, z, power + 1).get(power) for mu, value in f.terms.items()}
    return SymmetricFunction(f.basis, {mu: _tidied(value) for mu, value in found.items() if value})


def _graded(f: SymmetricFunction, z: str, below: int) -> dict[int, Sum]:
    """The coefficient of each power of z, in the power sums. What is known not to be positive is always among them."""
    found: dict[int, Terms] = {}
    for mu, value in f.to("p").terms.items():
        for k, x in _coefficients(value, z, max(below, 1)).items():
            found.setdefault(k, {})[mu] = _tidied(x)
    return {k: Sum.of("p", terms) for k, terms in sorted(found.items())}


def _require_small(graded: Mapping[int, Sum], below: int) -> None:
    sizes.require_work(max(below, 0) ** 2 * _PRODUCT // 2, 0)
    reach = [0] * max(below, 1)  # the largest degree that a product of coefficients has, by its power of z
    for m in range(1, below):
        reach[m] = max((reach[m - k] + part.degree for k, part in graded.items() if 0 < k <= m), default=0)
    sizes.require_basis("p", max(reach))


def _collected(parts: Iterable[Sum], divisor: int = 1) -> Sum:
    """Over the least common denominator, so that the next step starts from short polynomials."""
    return Sum.of("p", total("p", parts).scaled(ONE, Divisor(divisor)).terms())


def _function(graded: Mapping[int, Sum], z: str, below: int) -> SymmetricFunction:
    x = letter(z)
    return SymmetricFunction("s", total("p", [part.scaled(x**k) for k, part in graded.items() if k < below]))


def exponential(f: SymmetricFunction, z: str, below: int) -> SymmetricFunction:
    """Exp f = exp Σ p_k[f]/k. With g = z·d/dz of the exponent, m·E_m = Σ g_k E_(m−k)."""
    given = _graded(f, z, below)
    if given and min(given) <= 0:
        raise InvalidInput(
            f"Exp needs a series with only positive powers of {z}, but this has a term in {z}^{min(given)}"
        )
    _require_small(given, below)
    derivative: dict[int, Sum] = {}
    found = {0: Sum("p", {EMPTY: ONE})}
    for m in steps(range(1, below), "taking Exp"):
        derivative[m] = _collected(_adams(m // d, part).scaled(ONE * d) for d, part in given.items() if m % d == 0)
        found[m] = _collected((g * found[m - k] for k, g in derivative.items() if g.numerators), m)
    return _function(found, z, below)


def logarithm(f: SymmetricFunction, z: str, below: int) -> SymmetricFunction:
    """Log F = Σ μ(d)/d · p_d[log F]. With g = z·d/dz of log F, g_m = m·F_m − Σ g_k F_(m−k)."""
    given = _graded(f, z, below)
    if min(given, default=1) != 0 or given.pop(0).terms() != {EMPTY: 1}:
        raise InvalidInput(f"Log needs a series that is 1 plus positive powers of {z}")
    _require_small(given, below)
    derivative: dict[int, Sum] = {}
    found = {}
    for m in steps(range(1, below), "taking Log"):
        earlier = [(g * given[m - k]).scaled(-ONE) for k, g in derivative.items() if m - k in given and g.numerators]
        derivative[m] = _collected([*earlier, *([given[m].scaled(ONE * m)] if m in given else [])])
        signs = {d: sign for d in range(1, m + 1) if m % d == 0 and (sign := int(fmpz(d).moebius_mu()))}
        found[m] = _collected((_adams(d, derivative[m // d]).scaled(ONE * sign) for d, sign in signs.items()), m)
    return _function(found, z, below)
