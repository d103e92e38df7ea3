"""E by the recursion, against the filling sum, published values and P."""

import random
from itertools import permutations, product

import pytest
import sympy
from helpers import shapes

from macdonald import Composition, InvalidInput, Partition, TooLarge
from macdonald.expressions import parse
from macdonald.nonsymmetric.filling_sum import count_fillings, filling_sum, fillings
from macdonald.nonsymmetric.hecke import hecke
from macdonald.nonsymmetric.recursion import hecke_polynomial, nonsymmetric_polynomial
from macdonald.nonsymmetric.work import count_monomials
from macdonald.partitions import rearrangements
from macdonald.ring import ONE, q
from macdonald_catalog import Catalog


def compositions(largest, variables):
    return [Composition(parts) for parts in product(range(largest + 1), repeat=variables) if sum(parts) <= largest]


@pytest.mark.slow
@pytest.mark.parametrize("variables", range(5))
def test_the_recursion_equals_the_filling_sum(variables):
    seeded = random.Random(variables)
    for mu in compositions(5, variables):
        for basement in (None, seeded.sample(range(1, variables + 1), variables)):
            found, summed = nonsymmetric_polynomial(mu, basement), filling_sum(mu, basement)
            assert [(b, str(value)) for b, value in found.items()] == [(b, str(value)) for b, value in summed.items()]
            assert len(found) <= count_monomials(mu)
        leading = [mu[basement.index(letter)] for letter in range(1, variables + 1)]
        assert found[tuple(leading)] == 1


@pytest.mark.parametrize("route", [nonsymmetric_polynomial, filling_sum])
@pytest.mark.parametrize(
    ("mu", "basement", "terms"),
    [
        ("0,1", None, {(0, 1): "1", (1, 0): "(1-t)/(1-q*t)"}),
        ("0,1,0", None, {(0, 1, 0): "1", (1, 0, 0): "(1-t)/(1-q*t^2)"}),
        ("2,0", None, {(2, 0): "1", (1, 1): "q*(1-t)/(1-q*t)"}),
        ("2,1,0", "2,3,1", {(0, 2, 1): "1", (1, 1, 1): "(1-t)/(1-q*t^2)"}),
    ],
)
def test_values_that_tell_conventions_apart(route, mu, basement, terms):
    assert route(Composition(mu), basement) == {b: parse(text) for b, text in terms.items()}


def test_the_hecke_operator_is_the_one_in_its_docstring():
    t, xs = sympy.Symbol("t"), sympy.symbols("x1:4")

    def to_sympy(f):
        return sum(sympy.sympify(str(v)) * sympy.prod(map(pow, xs, b)) for b, v in f.items())

    f = {(1, 4, 0): ONE, (1, 1, 3): q, (1, 2, 2): 3 * ONE, (0, 0, 3): 1 + q, (0, 3, 0): 1 + q, (2, 0, 0): q**2}
    g, (_, x, y) = to_sympy(f), xs
    expected = t * g - (t * x - y) / (x - y) * (g - g.subs({x: y, y: x}, simultaneous=True))
    assert sympy.cancel(to_sympy(hecke(2, f)) - expected) == 0


def test_the_fillings_are_counted_exactly():
    for mu in compositions(4, 3):
        assert sum(1 for _ in fillings(mu, Composition("2,3,1"))) == count_fillings(mu)


@pytest.mark.parametrize("shape", [*shapes(4), Partition("4,2,1"), Partition("3,3")], ids=str)
def test_the_asep_polynomials_of_a_shape_sum_to_p(shape):
    sums = {}
    for state in rearrangements(shape, 4):
        for b, value in hecke_polynomial(state).items():
            sums[b] = sums.get(b, 0) + value
    assert sums == {b: value.rational for b, value in Catalog().polynomial("P", shape, variables=4, compute=True)}


def test_the_papers_basements_are_ours_read_backwards():
    """The paper's E^τ of inc(α), for any τ that sorts α upward, is f_α."""
    for alpha in compositions(4, 4):
        for tau in permutations(range(1, 5)):
            if (increasing := [alpha[site - 1] for site in tau]) == sorted(alpha):
                assert nonsymmetric_polynomial(Composition(increasing[::-1]), tau[::-1]) == hecke_polynomial(alpha)
    example = filling_sum(Composition("3,2,2,1,1,0,0"), "3,6,2,7,4,5,1")  # ex:betaalpha
    assert example == hecke_polynomial(Composition("0,2,3,1,0,2,1"))


@pytest.mark.parametrize("basement", ["1,2", "1,2,2", "0,1,2", "1,2,3,4", "231"])
def test_a_basement_must_be_a_permutation_of_the_right_length(basement):
    with pytest.raises(InvalidInput, match=f"the basement {basement} is not a permutation of 1 to 3"):
        nonsymmetric_polynomial(Composition("2,1,0"), basement)


def test_the_limit_follows_the_work_and_not_the_size():
    assert list(nonsymmetric_polynomial(Composition("300,301,300"))) == [(301, 300, 300), (300, 301, 300)]
    assert len(nonsymmetric_polynomial(Composition("2,1,0^200"))) == 201
    for route in (nonsymmetric_polynomial, filling_sum):
        for mu in ("0,1,2,3,4,5,6,7,8", "0,900", "0^500,3", "0^700,2"):
            with pytest.raises(TooLarge):
                route(Composition(mu))
