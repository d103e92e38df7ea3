"""Conversions, products and operators against symfn's, up to degree 7."""

from itertools import combinations_with_replacement

import pytest
import symfn
from helpers import shapes

from macdonald import Partition, partitions
from macdonald.expressions import parse
from macdonald.ring import q, t
from macdonald.symmetric import delta, delta_prime, element, nabla, omega, perp, plethysm, scalar_qt, skew, theta
from macdonald.symmetric.kostka import kostka_columns

pytestmark = pytest.mark.slow

CLASSICAL = {letter: getattr(symfn, letter) for letter in "mspeh"}
FAMILIES = {
    "P": (symfn.macdonald.P, symfn.macdonald.to_P, "m"),
    "Q": (symfn.macdonald.Q, symfn.macdonald.to_Q, "m"),
    "J": (symfn.macdonald.J, symfn.macdonald.to_J, "s"),
    "Ht": (symfn.macdonald.Htilde, symfn.macdonald.to_Htilde, "s"),
    "HLP": (symfn.hl.P, symfn.hl.to_P, "s"),
    "HLQp": (symfn.hl.Qp, symfn.hl.to_Qp, "s"),
    "jack": (symfn.jack.J, symfn.jack.to_J, "m"),
    "jackP": (symfn.jack.P, symfn.jack.to_P, "m"),
    "jackQ": (symfn.jack.Q, symfn.jack.to_Q, "m"),
}
SOME = [*shapes(5), *map(Partition, ("6", "4,2", "3,2,1", "2,2,1,1", "5,2", "3,3,1", "3,2,1,1", "1^7"))]


def read(theirs):
    return {mu: parse(str(value)) for mu, value in theirs.terms.items()}


def pairs(largest):
    return [(a, b) for a, b in combinations_with_replacement(shapes(largest - 1), 2) if a.size + b.size <= largest]


@pytest.mark.parametrize("source", CLASSICAL)
def test_classical_bases(source):
    for shape in shapes(7):
        for target in CLASSICAL:
            assert element(source, shape).to(target).terms == read(CLASSICAL[source](list(shape)).to(target))


@pytest.mark.parametrize("symbol", FAMILIES)
def test_out_of_and_into_a_family(symbol):
    make, into, basis = FAMILIES[symbol]
    for shape in SOME:
        assert element(symbol, shape).to("m").terms == read(make(list(shape)).to("m")), shape
        assert element(basis, shape).to(symbol).terms == read(into(CLASSICAL[basis](list(shape)))), shape


@pytest.mark.parametrize("symbol", [*CLASSICAL, *FAMILIES])
def test_products(symbol):
    make = CLASSICAL.get(symbol) or FAMILIES[symbol][0]
    slow_in_symfn = symbol in ("P", "Q", "J", "Ht")
    for a, b in [*pairs(5), ((2, 1), (2, 1)), ((2, 2), (2, 1))] if slow_in_symfn else pairs(7):
        assert (element(symbol, a) * element(symbol, b)).terms == read(make(list(a)) * make(list(b))), (a, b)


def test_nabla_and_its_powers():
    for shape in SOME:
        assert nabla(element("s", shape)).terms == read(symfn.macdonald.nabla(symfn.s(list(shape)))), shape
    for shape in shapes(5, 4):
        assert nabla(element("s", shape), 3).terms == read(symfn.macdonald.nabla_power(symfn.s(list(shape)), 3))


@pytest.mark.parametrize(
    ("ours", "theirs"), [(delta, symfn.macdonald.delta_ek), (delta_prime, symfn.macdonald.delta_prime_ek)]
)
def test_delta(ours, theirs):
    for shape in [*shapes(4), (4, 2), (3, 2, 2), (1,) * 7]:
        for k in range(1, sum(shape) + 1, 1 if sum(shape) < 5 else 3):
            assert ours(element("e", k), element("s", shape)).terms == read(theirs(k, symfn.s(list(shape)))), (k, shape)


def test_theta():
    for shape in [*shapes(3), (2, 2), (3, 1, 1), (4, 2)]:
        for k in range(1, (8 if len(shape) == 2 else 7) - sum(shape)):
            found = theta(element("e", k), element("s", shape))
            assert found.terms == read(symfn.macdonald.theta_ek(k, symfn.s(list(shape)))), (k, shape)


def test_omega_perp_skew_plethysm_and_the_qt_product():
    for inner, shape in pairs(9):
        f, g = symfn.s(list(shape)), symfn.s(list(inner))
        assert omega(element("m", shape)).to("m").terms == read(symfn.m(list(shape)).omega())
        assert perp(element("s", inner), element("s", shape)).terms == read(f.skew_by(g))
        assert skew("s", shape, inner).terms == read(f.skew_by(g))
        if shape.size * inner.size <= 8:
            assert plethysm(element("s", shape), element("s", inner)).terms == read(f.plethysm(g))
        if shape.size == inner.size:
            assert scalar_qt(element("s", shape), element("s", inner)) == parse(str(f.scalar_qt(g)))
    theirs = (symfn.q * symfn.s([2, 1])).plethysm((symfn.q - symfn.t) * symfn.s([2]))
    assert plethysm(element("s", "2,1") * q, element("s", "2") * (q - t)).terms == read(theirs)


@pytest.mark.parametrize("size", [1, 4, 7])
def test_kostka_matrices_in_the_literatures_order(size):
    order = list(map(tuple, symfn.partitions(size)))
    qt, modified, foulkes = (kostka_columns(size, kind) for kind in ("qt", "modified", "foulkes"))
    for shape, row, charges in zip(order, symfn.qt_kostka_table(size), symfn.kostka_foulkes_table(size), strict=True):
        for mu in partitions(size):
            terms = row[order.index(mu)]
            assert qt[mu][shape] == sum(c * q**a * t**b for a, b, c in terms)
            assert modified[mu][shape] == sum(c * q**a * t ** (mu.n - b) for a, b, c in terms)
            assert foulkes[mu].get(shape, 0) == sum(c * t**b for b, c in charges[order.index(mu)])
