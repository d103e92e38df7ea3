"""Sums of the elements of a family whose coefficients have many different denominators."""

import random
from fractions import Fraction

import pytest

from macdonald import _letters
from macdonald._peeling import peeled
from macdonald.errors import TooLarge
from macdonald.factors import assembled, factored, irreducibles
from macdonald.partitions import Partition, partitions
from macdonald.rational import ratio
from macdonald.ring import ONE, alpha, polynomial_text, product, q, t
from macdonald.symmetric import _merging, kernels
from macdonald.symmetric.conversion import converted
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.sums import Sum
from macdonald_catalog import algebra

u = _letters.letter("u")
_POINT = {"q": Fraction(2, 7), "t": Fraction(-5, 3), "alpha": Fraction(3, 11), "u": Fraction(13, 5)}


def _nabla_e(size):
    M = (1 - algebra.q) * (1 - algebra.t)
    return sum(M * mu.B * mu.Pi * mu.T * algebra.Ht[mu] / mu.w for mu in algebra.diagrams(size))


def _at(value):
    def number(polynomial):
        point, found = [_POINT[name] for name in _letters.names_of(polynomial)], Fraction()
        for exponents, integer in polynomial.terms():
            term = Fraction(int(integer))
            for base, power in zip(point, exponents, strict=True):
                term *= base ** int(power)
            found += term
        return found

    return number(value.numerator) / number(value.denominator)


def _w(mu):
    hooks = [(mu.leg(cell), mu.arm(cell)) for cell in mu.cells]
    return product((q**a - t ** (b + 1)) * (t**b - q ** (a + 1)) for a, b in hooks)


@pytest.fixture
def always(monkeypatch):
    monkeypatch.setattr(_merging, "is_worthwhile", lambda divisors: bool(divisors))


@pytest.mark.parametrize("size", [1, 2, 5, 8])
def test_the_sum_for_nabla_equals_the_vertex_operators(size):
    assert str(algebra.s(_nabla_e(size))) == str(algebra.nabla(algebra.e[size]))


_COEFFICIENTS = {
    "poles that cancel": lambda mu: ratio(1, _w(mu)),
    "poles that stay": lambda mu: ratio(len(mu) - q, (-2) ** len(mu) * _w(mu)),
    "a power of a letter": lambda mu: ratio(u ** len(mu), _w(mu)),
    "a pole in a letter": lambda mu: ratio(alpha, (1 - u * q ** max(mu, default=0) * t ** len(mu)) * _w(mu)),
}


@pytest.mark.slow
@pytest.mark.parametrize("basis", ["Ht", "P", "H", "HLQ", "bigS", "jackP"])
@pytest.mark.parametrize("kind", _COEFFICIENTS)
@pytest.mark.parametrize("degrees", [[4], [0, 1, 3], [1]])
def test_a_sum_equals_the_sum_of_its_terms_at_a_point(always, basis, kind, degrees):
    terms = {mu: _COEFFICIENTS[kind](mu) for size in degrees for mu in partitions(size)}
    found = converted(terms, basis, "s")
    expected = {}
    for mu, value in terms.items():
        for nu, entry in converted({mu: ratio(1)}, basis, "s").items():
            expected[nu] = expected.get(nu, 0) + _at(value) * _at(entry)
    assert {nu: _at(value) for nu, value in found.items()} == {nu: x for nu, x in expected.items() if x}
    assert all(str(value) == str(ratio(value.numerator, value.denominator)) for value in found.values())


def test_halves_that_cancel_to_zero():
    f, below = Sum("s", {(2,): q, (1, 1): ONE}), Divisor.of(q - t, 1 - q)
    opposite = [((ONE, below), f), ((-ONE, below), f)]
    assert _merging.merged(opposite * 2).terms() == {}
    assert _merging.merged([((ONE, Divisor()), f), *opposite]).terms() == f.terms()


def test_a_factor_of_only_some_coefficients_stays():
    below = Divisor.of(1 - q**2)
    left, right = Sum("s", {(3,): ONE, (2, 1): ONE, (1, 1, 1): ONE}), Sum("s", {(3,): -(q**2), (2, 1): -(q**2)})
    found = _merging.merged([((ONE, below), left), ((ONE, below), right)]).terms()
    assert found == {(3,): 1, (2, 1): 1, (1, 1, 1): ratio(1, 1 - q**2)}


def test_the_limits_admit_size_12_and_refuse_a_far_larger_sum_before_adding(monkeypatch):
    class Admitted(Exception):
        pass

    def admitted(*arguments):
        require(*arguments)
        raise Admitted

    require = _merging.require_merging
    monkeypatch.setattr(_merging, "require_merging", admitted)
    with pytest.raises(Admitted):
        str(algebra.s(_nabla_e(12)))
    terms = {mu: ratio(1, (1 - u * q**k * t ** (k % 7)) * _w(mu)) for k, mu in enumerate(partitions(9))}
    with pytest.raises(TooLarge):
        converted(terms, "Ht", "s")


def test_trial_division_finds_the_factors_that_flint_does():
    source = random.Random(0)
    others = [
        ONE,
        -6 * q * t**2,
        1 + q + t,
        2 - 3 * q * t,
        1 + t + t**2,
        q**2 + t**2,
        1 - u * q,
        u**2 - t**4,
        alpha + 2,
    ]
    for _ in range(60):
        binomials = [q ** source.randrange(4) - t ** source.randrange(1, 5) for _ in range(source.randrange(3, 8))]
        polynomial = product([*binomials, 1 - q**3 * t**3, *source.choices(others, k=3)])
        short, rest = peeled(polynomial)
        assert product([*short, rest]) == polynomial
        integer, powers = irreducibles(polynomial)
        assert factored(polynomial) == assembled(integer, ((polynomial_text(x), k) for x, k in powers))


@pytest.mark.parametrize("basis", ["P", "Ht"])
def test_large_elements_are_made_only_where_they_are_needed(monkeypatch, basis):
    terms = {Partition("1,1,1,1"): ratio(1), Partition("2,1,1"): ratio(q)}
    expected = converted(terms, "p", basis)
    monkeypatch.setattr(kernels, "_KEPT_SIZE", 0)
    assert converted(terms, "p", basis) == expected
