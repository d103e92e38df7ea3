"""Each method for few variables, against the whole polynomials and against the branching rule at numbers."""

from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from math import prod

import pytest
from helpers import shapes

from macdonald import Partition, partitions
from macdonald.errors import Undefined
from macdonald.few_variables import plan
from macdonald.few_variables.contents import contents_below
from macdonald.names import FAMILIES
from macdonald.substitution import Substitution
from macdonald_catalog import Catalog

SERVED = [name for name in FAMILIES if name != "bigS"]


def test_the_contents_are_an_interval_of_dominance_order():
    every = partitions(9)
    for shape, parts in product(every, range(10)):
        below = [mu for mu in every if len(mu) <= parts and shape.dominates(mu)]
        assert list(contents_below(shape, parts)) == below
        for lowest in (mu for mu in every if len(mu) == parts):
            assert list(contents_below(shape, parts, lowest)) == [mu for mu in below if mu.dominates(lowest)]


@pytest.mark.slow
@pytest.mark.parametrize("family", SERVED)
def test_every_family_has_the_text_of_the_stored_polynomial(catalog, family):
    for shape in [*shapes(5), *map(Partition, ("4,2,2", "3,3,2,1", "5,3,1,1", "2,2,2,1,1", "7,3"))]:
        whole = {mu: value.text for mu, value in catalog.polynomial(family, shape)}
        for parts in range(5):
            found = plan(FAMILIES[family], shape, parts).coefficients()
            assert {mu: str(value) for mu, value in found.items()} == {
                mu: text for mu, text in whole.items() if len(mu) <= parts
            }
        for mu in (mu for mu in partitions(shape.size)[::3] if len(mu) <= 4):
            assert str(plan(FAMILIES[family], shape, len(mu), mu).coefficients().get(mu, 0)) == whole.get(mu, "0")


POINTS = {
    (
        "q",
        "t",
    ): "q=2/7,t=3/5 q=0 t=0 q=0,t=1 q=-1,t=0 q=t q=t,t=1 q=1,t=1 q=1,t=3 q=3,t=1 q=2,t=1/2 q=-1,t=-1 t=q^2,q=2 "
    "q=t,t=q q=1/(1-t),t=1 q=0,t=0 q=2,t=2 q=alpha,t=alpha",
    ("alpha",): "alpha=2 alpha=1/3 alpha=0 alpha=-1 alpha=-1/2 alpha=-2 alpha=q",
    ("t",): "t=-1 t=1 t=1/2 t=q",
    ("q",): "q=1 q=-2",
}


def outcome(ask, **options):
    try:
        return ask(**options)
    except Undefined as error:
        return str(error)


@pytest.mark.parametrize("family", [name for name in SERVED if FAMILIES[name].parameters])
def test_values_and_poles_are_those_of_the_stored_polynomial(catalog, family):
    for at, (shape, variables) in product(POINTS[FAMILIES[family].parameters].split(), [("4,1", 3), ("5,2", 2)]):

        def ask(at=at, shape=shape, variables=variables, **options):
            return catalog.polynomial(family, shape, variables=variables, at=at, **options)

        assert outcome(ask, compute=True) == outcome(ask), at


def by_branching(shape, xs, factor):
    """Macdonald's (7.13′) and (6.24) of chapter VI, literally. ``factor(a, l)`` stands for 1 − q^a t^l."""

    @cache
    def b(arm, leg):
        return factor(arm, leg + 1) / factor(arm + 1, leg)

    @cache
    def cell(parts, i, j):
        return b(parts[i] - j - 1, sum(part > j for part in parts[i + 1 :]))

    def psi(outer, inner):
        grown = {j for a, c in zip(outer, inner, strict=True) for j in range(c, a)}
        cells = [(i, j) for i, c in enumerate(inner) if c < outer[i] for j in range(c) if j not in grown]
        return prod(cell(inner, *s) / cell(outer, *s) for s in cells)

    @cache
    def value(outer):
        if not outer:
            return 1
        inners = product(*(range(low, high + 1) for high, low in pairwise(outer)))
        x = xs[len(outer) - 1]
        return sum(psi(outer, (*inner, 0)) * x ** (sum(outer) - sum(inner)) * value(inner) for inner in inners)

    return value(tuple(Partition(shape).padded(len(xs))))


Q, T = Fraction(2, 7), Fraction(3, 5)


@pytest.mark.parametrize(
    ("family", "shape", "count", "at", "factor"),
    [
        ("P", "14,6,3", 4, {"q": Q, "t": T}, lambda a, leg: 1 - Q**a * T**leg),
        ("P", "30,21,16", 3, {"q": Q, "t": T}, lambda a, leg: 1 - Q**a * T**leg),
        ("hall-littlewood", "13,8,8", 4, {"t": T}, lambda a, leg: 1 - 0**a * T**leg),
        ("q-whittaker", "13,8,4", 4, {"q": Q}, lambda a, leg: 1 - Q**a * 0**leg),
        ("jackP", "20,12,8", 3, {"alpha": Q}, lambda a, leg: Q * a + leg),
        ("schur", "40,12,8", 3, {}, lambda a, leg: Fraction(1)),
    ],
)
def test_large_shapes_against_the_branching_rule(family, shape, count, at, factor):
    xs = [Fraction(1, 2), Fraction(-2, 3), Fraction(3), Fraction(5, 7)][:count]
    expected = by_branching(shape, xs, factor)
    point = {f"x{i}": x for i, x in enumerate(xs, 1)}
    found = Catalog().polynomial(family, shape, variables=count, at=at | point, compute=True)
    assert found[[]].rational == expected
    if at and count == 3:  # the same through the polynomials in the parameters
        general = Catalog().polynomial(family, shape, variables=count, at=point, compute=True)
        assert Substitution.parse(at)(general[[]].rational) == expected


def test_a_large_modified_polynomial_is_symmetric_in_q_and_t_and_counts_words():
    def ask(shape, at=None):
        return Catalog().coefficient("Ht", shape, "13,12", at=at, compute=True)

    assert ask("12,9,4", "q=1,t=1").text == "5200300"  # 25 choose 12
    assert ask("12,9,4", "q=t,t=q") == ask(Partition("12,9,4").conjugate)
    assert ask("25").rational == Catalog().coefficient("q-whittaker", "25", "13,12", compute=True).rational


@pytest.mark.slow
def test_the_limit_follows_the_work(cli):
    assert cli("coeff P 500,400 499,401 --compute --at q=0,t=1/3").out == "2/3\n"
    assert cli("poly P 300,300,300 --vars 3 --compute").out == "x1^300*x2^300*x3^300\n"
    assert cli("poly P 30,20,10 --vars 2 --compute").out == cli("coeff J 30,20 40,10 --compute").out == "0\n"
    for line in (
        "P 40 --vars 9",
        "P 900 --vars 2",
        "zonal 300 --vars 20",
        "Ht 9^9 --vars 4",
        "q-whittaker 90 --vars 6",
    ):
        assert "--no-limit" in cli(f"poly {line} --compute").refusal()
