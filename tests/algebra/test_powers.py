"""Powers and long products are right, and those that would take long are refused before any work."""

from fractions import Fraction
from math import comb, factorial, prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import InvalidInput, progress
from macdonald.errors import TooLarge
from macdonald.symmetric import _multiplying
from macdonald.symmetric._supports import supports
from macdonald_catalog.algebra import e, expand, h, p, q, t, using

AT = {"q": 2, "t": -3, "alpha": 5}


def trinomials(n):
    """The index with a parts 1 and b parts 2, with a, b and its multinomial coefficient."""
    pairs = ((a, b) for a in range(n + 1) for b in range(n + 1 - a))
    return [((2,) * b + (1,) * a, a, b, comb(n, a) * comb(n - a, b)) for a, b in pairs]


def number(value):
    """At AT, and with k + 1/2 for the element with the one part k."""
    total = Fraction(0)
    for mu, coefficient in value:
        above, below = coefficient.rational.numerator, coefficient.rational.denominator
        scalar = Fraction(int(above(*AT.values())), int(below(*AT.values())))
        total += scalar * prod(Fraction(2 * part + 1, 2) ** mu.count(part) for part in set(mu))
    return total


def test_a_large_power_has_the_multinomial_coefficients():
    found = {mu: str(value) for mu, value in expand("(1+p[1]+p[2])^200")}
    assert found == {mu: str(count) for mu, _, _, count in trinomials(200)}


@pytest.mark.parametrize("power", [lambda f: f**60, lambda f: (f**6) ** 10, lambda f: f**30 * f**30])
def test_powers_in_python(power):
    found = {mu: value.rational.numerator.to_dict() for mu, value in power(q + t * e[1] + e[2])}
    assert found == {mu: {(60 - a - b, a, 0): count} for mu, a, b, count in trinomials(60)}


def test_denominators_are_in_lowest_terms():
    found = {len(mu): str(value) for mu, value in (1 + h[1] / (1 - q)) ** 90}
    assert found == {0: "1", 1: "90/(1 - q)"} | {k: f"{comb(90, k)}/(1 - q)^{k}" for k in range(2, 91)}


def test_a_long_integer_under_a_power_is_printed():
    assert str(expand("(p[1]/10^20)^300")) == f"1/1{'0' * 6000}*p[{','.join('1' * 300)}]"


def test_a_long_product_has_the_stirling_numbers():
    row = [1]
    for k in range(1, 121):
        row = [k * a + b for a, b in zip([*row, 0], [0, *row], strict=True)]
    found = {mu: str(value) for mu, value in expand("*".join(f"({k}+p[1]+p[2])" for k in range(1, 121)))}
    assert found == {mu: str(row[a + b] * comb(a + b, a)) for mu, a, b, _ in trinomials(120)}


def test_a_power_in_the_schur_basis_counts_tableaux():
    def tableaux(mu):
        hooks = (part - j + sum(other > j for other in mu[i + 1 :]) for i, part in enumerate(mu) for j in range(part))
        return factorial(sum(mu)) // prod(hooks)

    found = dict(expand("(1+s[1])^10"))
    assert len(found) == 139 and all(value == comb(10, sum(mu)) * tableaux(mu) for mu, value in found.items())


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("p[1]^1000", "p[1^1000]"),
        ("(p[1]*p[2]^2)^3", "p[2^6,1^3]"),
        ("(-p[1]*p[2])^3", "-p[2^3,1^3]"),
        ("-(p[1]*p[2])*p[3]", "-p[3,2,1]"),
        ("(2*p[1]/3)^3*q*p[2]/t", "8*q/(27*t)*p[2,1,1,1]"),
        ("(p[1]*p[2])^0*p[3]", "p[3]"),
        ("(p[1]-p[1])^3*p[2]^3", "0"),
        ("(p[1]-p[1]+2)^3*p[2]^3", "8*p[2,2,2]"),
        ("e[1]*h[1]*p[1]", "s[3] + 2*s[2,1] + s[1,1,1]"),
    ],
)
def test_chains_of_products(text, same):
    assert str(expand(text)) == str(expand(same))


SCALARS = {"1": 1, "-1": -1, "q": 2, "(1-t)": 4, "(alpha+q*t)": -1, "1/(1+q)": Fraction(1, 3), "7/2": Fraction(7, 2)}
TERMS = st.tuples(st.sampled_from(list(SCALARS)), st.sampled_from([(), (1,), (2,), (1, 1), (5, 2), (4, 4, 1)]))


@pytest.mark.parametrize("in_flint", [False, True], ids=["by pairs", "in FLINT"])
@settings(max_examples=40)
@given(st.lists(st.tuples(st.lists(TERMS, min_size=1, max_size=3), st.integers(0, 4)), min_size=1, max_size=3))
def test_either_way_agrees_with_arithmetic_on_numbers(in_flint, powers):
    text = "*".join(f"({' + '.join(f'({c})*h{list(mu)}' for c, mu in terms)})^{k}" for terms, k in powers)
    sums = [(sum(SCALARS[c] * prod(n + Fraction(1, 2) for n in mu) for c, mu in terms), k) for terms, k in powers]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_multiplying, "_work_in_flint", lambda *_: 0 if in_flint else 10**30)
        assert number(expand(text)) == prod(Fraction(value) ** k for value, k in sums)


POINTS = st.sets(st.tuples(*[st.integers(0, 4)] * 3), min_size=1, max_size=4).map(sorted)


@given(POINTS, POINTS, st.integers(0, 4))
def test_the_estimate_of_the_terms_is_a_bound(first, second, exponent):
    sums = set(first)
    for _ in range(exponent):
        sums = {tuple(map(sum, zip(a, b, strict=True))) for a in sums for b in second}
    left, right = supports([first, second])
    assert len(sums) <= left.times(right.power(exponent)).most


@pytest.mark.parametrize(
    "text",
    [
        "(1+p[1]+p[2]+p[3])^300",
        "((1+e[1]+e[2]+e[3])^15)^20",
        "(1+q+t+alpha+h[1])^400",
        "(p[1]/(1-q-t-alpha))^1000",
        "(1+h[1]/(1-q))^1000",
        "(10^1000+p[1]+p[2])^400",
        "*".join(["(1+p[1]+p[2]+p[3])"] * 250),
        "(1+s[1])^31",
    ],
    ids=lambda text: text[:40],
)
def test_a_power_that_would_take_long_is_refused_before_any_work(text):
    reports = []
    with progress.listening(lambda doing, done: reports.append(doing)), pytest.raises(TooLarge, match="--no-limit"):
        expand(text)
    assert set(reports) <= {"adding"}


def test_a_function_that_turns_out_to_be_a_scalar_has_the_limits_of_one():
    with pytest.raises(InvalidInput, match="too large"):
        expand("(p[1]-p[1]+1+q+t+alpha)^1000")


def test_python_has_the_same_limits_and_can_lift_them():
    with pytest.raises(TooLarge):
        (1 + p[1] + p[2] + p[3]) ** 300
    with pytest.raises(TooLarge):
        p[1] ** 1001
    with using(limit=None):
        assert [(len(mu), str(value)) for mu, value in p[1] ** 1001] == [(1001, "1")]
