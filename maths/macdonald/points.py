"""A polynomial in x1, …, xN at values of some or all of its variables.

The x are put in first, and then the parameters. A given x has the exponent 0 in the result, and when every x is given
the one index left is empty.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache, partial, reduce
from itertools import zip_longest
from math import prod

from macdonald import _letters, ring
from macdonald.budget import Size
from macdonald.errors import Undefined, require_within
from macdonald.partitions import Composition, Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ZERO, Polynomial, product
from macdonald.substitution import Substitution

Terms = Mapping[Composition, RationalFunction]
Values = Mapping[int, RationalFunction]
_DOING = "putting in the values of x"


def _cleared(xs: Values, degree: int, at: Substitution) -> tuple[dict[int, Polynomial], Polynomial]:
    """The x over one denominator, unless a product of so many of them is too large."""
    numerators, common = over_common_denominator(xs)
    names = _letters.common_names(numerators.values())
    bound: dict[tuple[int, ...], int] = {}
    for powers, integer in (term for x in numerators.values() for term in _letters.within(x, names).terms()):
        bound[powers] = max(bound.get(powers, 0), abs(int(integer)))
    largest = _letters.wrapped(_letters.ring_of(names).from_dict(bound), names)
    at.require_small([RationalFunction(largest, common)], [degree])
    return numerators, common


def _put(at: Substitution, terms: Terms, xs: Values) -> Terms:
    """Everything is summed over one denominator, so that each result needs one gcd."""
    degree = max((sum(exponents[i - 1] for i in xs) for exponents in terms), default=0)
    tops, bottom = _cleared(xs, degree, at)
    power = cache(lambda i, k: (tops[i] if i else bottom) ** k)
    # Terms often share one coefficient object, and FLINT's polynomials have no hash.
    numerators, common = over_common_denominator({id(value): value for value in terms.values()})
    sums: dict[tuple[int, ...], dict[int, Polynomial]] = defaultdict(dict)
    for exponents, value in steps(terms.items(), _DOING):
        rest = () if len(xs) == len(exponents) else tuple(0 if i in xs else k for i, k in enumerate(exponents, 1))
        monomial = product(power(i, exponents[i - 1]) for i in xs) * power(0, degree - exponents.size + sum(rest))
        sums[rest][id(value)] = sums[rest].get(id(value), ZERO) + monomial
    common = common * power(0, degree)
    return {
        Composition(rest): ratio(sum((numerators[key] * part for key, part in parts.items()), ZERO), common)
        for rest, parts in steps(sums.items(), "collecting terms")
    }


def _require_foldable(
    numerators: Mapping[Composition, Polynomial], xs: list[Polynomial], degree: int, limit: int | None
) -> None:
    def reach(polynomials: Iterable[Polynomial]) -> tuple[int, ...]:
        return reduce(ring._largest, map(ring.degrees, polynomials), ())

    box = prod(a + degree * b + 1 for a, b in zip_longest(reach(numerators.values()), reach(xs), fillvalue=0))
    words = 1 + degree * max(Size.of(x).bits for x in xs) // 128
    longest = max(map(len, xs))
    each = box * words * (1 if longest == 1 else min(degree * longest, 30)) // 2_000
    require_within(len(xs) * sum(map(len, map(set, numerators))) * (1 + each), limit, "steps")


def _fold(at: Substitution, variables: int, limit: int | None, terms: Terms, xs: Values) -> Terms:
    """m_μ(y, x) = Σ x^k m_(μ without k)(y), over the distinct parts k of μ and 0. No monomial is listed."""
    degree = max((mu.size for mu in terms), default=0)
    tops, bottom = _cleared(xs, degree, at)
    numerators, common = over_common_denominator(terms)
    _require_foldable(numerators, [bottom, *tops.values()], degree, limit)
    sums: dict[tuple[int, ...], Polynomial] = dict(numerators.items())
    for done, x in enumerate(steps(tops.values(), _DOING), 1):
        power, following = cache(x.__pow__), defaultdict[tuple[int, ...], Polynomial](lambda: ZERO)
        while sums:
            mu, value = sums.popitem()
            if len(mu) <= variables - done:
                following[mu] += value
            for place in map(mu.index, set(mu)):
                following[mu[:place] + mu[place + 1 :]] += value * power(mu[place])
        sums = following
    return {
        Partition(mu): ratio(value, common * bottom ** (degree - sum(mu)))
        for mu, value in steps(sums.items(), "collecting terms")
    }


def _specialised(terms: Terms, at: Substitution) -> Terms:
    distinct = {id(value): value for value in terms.values()}
    images = {key: at(value) for key, value in steps(distinct.items(), "putting in the parameters")}
    return {exponents: images[id(value)] for exponents, value in terms.items()}


def _evaluated(terms: Terms, at: Substitution, put: Callable[[Terms, Values], Terms]) -> Terms:
    found = None
    if not at.xs:
        found = _specialised(terms, at)
    else:
        with suppress(Undefined):  # the other order is quicker, and agrees unless a single term has a pole
            found = put(_specialised(terms, at), {i: at(x) for i, x in at.xs.items()})
    if found is None:
        found = _specialised(put(terms, at.xs), at)
    return {exponents: at.printable(value) for exponents, value in found.items() if value}


def terms_at(terms: Terms, at: Substitution) -> Terms:
    """The non-zero terms of any polynomial, by their exponents.

    >>> terms = {Composition("2,0"): ratio(1), Composition("1,1"): ratio(3)}
    >>> terms_at(terms, Substitution.parse("x1=t,t=2", variables=2))
    {Composition('0,0'): <4>, Composition('0,1'): <6>}
    """
    return _evaluated(terms, at, partial(_put, at))


def symmetric_at(
    terms: Mapping[Partition, RationalFunction], variables: int, at: Substitution, limit: int | None = None
) -> dict[Partition, RationalFunction]:
    """The same for a homogeneous Σ c_μ m_μ(x1, …, xN). The result is in the m_μ of the variables that are left.

    >>> symmetric_at({Partition("2,1"): ratio(1)}, 2, Substitution.parse("x2=3", variables=2))
    {Partition('2'): <3>, Partition('1'): <9>}
    """
    present: Terms = {mu: value for mu, value in terms.items() if len(mu) <= variables}
    found = _evaluated(present, at, partial(_fold, at, variables, limit))
    return {Partition(mu): value for mu, value in found.items()}
