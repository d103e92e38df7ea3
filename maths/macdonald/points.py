"""A polynomial in x1, …, xN at values of some or all of its variables."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress

from macdonald.errors import Undefined
from macdonald.partitions import Composition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ZERO, Polynomial, product
from macdonald.substitution import Substitution

Terms = Mapping[Composition, RationalFunction]


def _put(terms: Terms, xs: Mapping[int, RationalFunction], at: Substitution) -> dict[Composition, RationalFunction]:
    """Everything is summed over one denominator, so that each result needs one gcd."""
    tops = {i: max((exponents[i - 1] for exponents in terms), default=0) for i in xs}
    at.require_small(list(xs.values()), list(tops.values()))
    powers = {
        i: {k: x.numerator**k * x.denominator ** (tops[i] - k) for k in {exponents[i - 1] for exponents in terms}}
        for i, x in xs.items()
    }
    # Terms often share one coefficient object, and FLINT's polynomials have no hash.
    numerators, common = over_common_denominator({id(value): value for value in terms.values()})
    common *= product(x.denominator ** tops[i] for i, x in xs.items())
    sums: dict[tuple[int, ...], dict[int, Polynomial]] = defaultdict(dict)
    for exponents, value in steps(terms.items(), "putting in the values of x"):
        rest = () if len(xs) == len(exponents) else tuple(0 if i in xs else k for i, k in enumerate(exponents, 1))
        monomial = product(powers[i][exponents[i - 1]] for i in xs)
        sums[rest][id(value)] = sums[rest].get(id(value), ZERO) + monomial
    return {
        Composition(rest): ratio(sum((numerators[key] * part for key, part in parts.items()), ZERO), common)
        for rest, parts in steps(sums.items(), "collecting terms")
    }


def _specialised(terms: Terms, at: Substitution) -> dict[Composition, RationalFunction]:
    distinct = {id(value): value for value in terms.values()}
    images = {key: at(value) for key, value in steps(distinct.items(), "putting in the parameters")}
    return {exponents: images[id(value)] for exponents, value in terms.items()}


def terms_at(terms: Terms, at: Substitution) -> dict[Composition, RationalFunction]:
    """The non-zero terms once the x are put in, and then the parameters.

    A given x has the exponent 0 in the result. When every x is given, the one index left is empty.

    >>> terms = {Composition("2,0"): ratio(1), Composition("1,1"): ratio(3)}
    >>> terms_at(terms, Substitution.parse("x1=t,t=2", variables=2))
    {Composition('0,0'): <4>, Composition('0,1'): <6>}
    """
    found = None
    if not at.xs:
        found = _specialised(terms, at)
    else:
        with suppress(Undefined):  # the other order is quicker, and agrees unless a single term has a pole
            found = _put(_specialised(terms, at), {i: at(x) for i, x in at.xs.items()}, at)
    if found is None:
        found = _specialised(_put(terms, at.xs, at), at)
    return {exponents: at.printable(value) for exponents, value in found.items() if value}
