"""Seeded properties of the ring, and the fast operators against their definitions."""

from fractions import Fraction
from itertools import combinations
from math import comb

import pytest
from helpers import shapes
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import Partition, partitions
from macdonald.families import compute, compute_source, derive
from macdonald.names import ALL_BASES, BASES, FAMILIES
from macdonald.symmetric import SymmetricFunction, eigenvalues, element, printed
from macdonald_catalog import Expansion, algebra
from macdonald_catalog.algebra import (
    HLP,
    HLQ,
    H,
    HLQp,
    Ht,
    J,
    P,
    Q,
    X,
    alpha,
    bigS,
    delta,
    delta_prime,
    e,
    h,
    jack,
    jackC,
    jackP,
    jackQ,
    m,
    nabla,
    omega,
    p,
    perp,
    plethysm,
    q,
    qWhittaker,
    s,
    scalar,
    scalar_alpha,
    scalar_qt,
    scalar_star,
    t,
    theta,
    zonal,
)  # fmt: skip

SCALARS = st.sampled_from([1, -2, Fraction(3, 5), q, 1 - t, alpha + 2, q * t - alpha, 1 / (1 - q), t / (q + 2), 10**25])
BASIS = st.sampled_from([getattr(algebra, symbol) for symbol in ALL_BASES])


def functions(largest, smallest=0):
    terms = st.lists(st.tuples(SCALARS, st.sampled_from(shapes(largest, smallest))), min_size=1, max_size=3)
    return st.builds(lambda basis, chosen: sum(c * basis[shape] for c, shape in chosen), BASIS, terms)


def afresh(f):
    """The same terms, with nothing remembered of how they were computed."""
    return Expansion("", Partition(), f.basis, f.terms)


def plain(operator, *arguments):
    return Expansion.of(operator(*(getattr(x, "_inner", x) for x in arguments)))


@pytest.mark.slow
@settings(max_examples=120)
@given(functions(4), BASIS)
def test_round_trips_between_bases(f, basis):
    there = afresh(basis(f))
    assert there.basis == basis.symbol
    assert there.to(f.basis).terms == f.terms
    assert there == f and hash(there) == hash(f) and there != f + s[1]


@settings(max_examples=40)
@given(functions(2), functions(2), functions(2))
def test_ring_laws(f, g, k):
    assert afresh(f * g) * k == f * afresh(g * k)
    assert f * afresh(g + k) == afresh(f * g) + afresh(k * f)
    assert (f + g) - g == f and f * 1 == f and f * 0 == 0 and f**2 == f * f and not f - f


@settings(max_examples=30)
@given(functions(2), functions(3), functions(4))
def test_adjoints_and_homomorphisms(g, f, k):
    assert scalar(g * f, k) == scalar(f, perp(g, k))
    assert omega(f * g) == omega(f) * omega(g) and omega(omega(k)) == k
    inner = (1 - alpha) * X / (1 - q) + t
    assert plethysm(f * g, inner) == plethysm(f, inner) * plethysm(g, inner)
    assert plethysm(plethysm(k, X / (1 - q)), X * (1 - q)) == k


@pytest.mark.parametrize(
    ("product", "left", "right"),
    [(scalar, s, s), (scalar, m, h), (scalar, HLP, HLQp), (scalar_qt, P, Q), (scalar_alpha, jackP, jackQ)],
)
def test_dual_bases(product, left, right):
    for a in shapes(4):
        for b in shapes(4):
            assert product(left[a], right[b]) == (a == b)


def test_the_star_product_of_the_modified_polynomials():
    for mu in shapes(4):
        norm = 1
        for i, part in enumerate(mu):
            for j in range(part):
                arm, leg = part - j - 1, sum(other > j for other in mu) - i - 1
                norm *= (q**arm - t ** (leg + 1)) * (t**leg - q ** (arm + 1))
        assert [scalar_star(Ht[mu], Ht[nu]) for nu in partitions(mu.size)] == [
            norm * (nu == mu) for nu in partitions(mu.size)
        ]


@pytest.mark.parametrize("mu", shapes(5, 3), ids=str)
def test_the_families_are_related_as_defined(mu):
    assert H[mu] == plethysm(J[mu], X / (1 - t)) == t**mu.n * Ht[mu].subs(t=1 / t)
    assert (HLP[mu], HLQ[mu], HLQp[mu]) == tuple(family[mu].subs(q=0) for family in (P, Q, H))
    assert qWhittaker[mu] == P[mu].subs(t=0) and s[mu] == P[mu].subs(q=t)
    assert bigS(J[mu]).terms == s(H[mu]).terms
    assert zonal[mu] == jackC[mu].subs(alpha=2) and s[mu] == jackP[mu].subs(alpha=1)
    assert sum(jackC[nu] for nu in partitions(mu.size)) == X**mu.size
    assert m(jack[mu])[mu] * jackP[mu] == jack[mu]


def test_anchor_values():
    assert H[2, 1] == t * s[3] + (1 + q * t) * s[2, 1] + q * s[1, 1, 1]
    assert (HLQ[1], HLQp[2, 1]) == ((1 - t) * m[1], s[2, 1] + t * s[3])
    assert s[2] == q / (q - t) * Ht[1, 1] - t / (q - t) * Ht[2]
    assert P[1] ** 2 == P[2] + (1 - q) * (1 + t) / (1 - q * t) * P[1, 1]
    assert P["2/1"] == (1 + q) * (1 - t) / (1 - q * t) * P[1]
    assert plethysm(s[2], X * (1 - q)) == (1 - q) * s[2] + (q**2 - q) * s[1, 1]
    assert plethysm(q * p[2], 3 * t * X) == 3 * q * t**2 * p[2]
    assert nabla(s[2]) == -q * t * s[1, 1] and theta(e[1], e[2]) == s[2, 1] + (1 + q + t) * s[1, 1, 1]
    assert theta(e[2], 1) == 0 and theta(3, e[2] + 1) == 3 * e[2] + 3


@pytest.mark.parametrize("symbol", ALL_BASES)
def test_skew_functions_are_the_coproduct(symbol):
    basis, y = getattr(algebra, symbol), 2 - q
    whole = sum(basis.skew([3, 1], mu) * plethysm(basis[mu], y) for mu in shapes(4, 0))
    assert whole == plethysm(basis[3, 1], X + y)


def test_a_skew_p_in_its_own_scalar_product():
    for nu in partitions(3):
        assert scalar_qt(P["3,2/2"], Q[nu]) == scalar_qt(P[3, 2], Q[2] * Q[nu])


@settings(max_examples=25)
@given(functions(4), st.integers(-2, 2))
def test_nabla_is_its_definition(f, power):
    assert nabla(s(f), power) == plain(eigenvalues.nabla, f, power)


@settings(max_examples=15)
@given(functions(3), functions(3))
def test_delta_is_its_definition(g, f):
    assert delta(g, s(f)) == plain(eigenvalues.delta, g, f)
    assert delta_prime(g, s(f)) == plain(eigenvalues.delta_prime, g, f)


@settings(max_examples=12)
@given(functions(2), functions(2))
def test_theta_is_its_definition(g, f):
    assert theta(g, f) == plain(eigenvalues.theta, g, f)


@pytest.mark.parametrize("factor", [2**40 + 1, 2**62 - 1, -(2**63), 3**90])
def test_operators_carry_past_64_bits(factor):
    f = factor * e[5] + (factor // 3 * q - t) * h[3, 2]
    assert nabla(f, 2) == factor * nabla(e[5], 2) + (factor // 3 * q - t) * nabla(h[3, 2], 2)
    assert delta(h[3], f) == factor * delta(h[3], e[5]) + (factor // 3 * q - t) * delta(h[3], h[3, 2])


@pytest.mark.parametrize("n", range(2, 8))
def test_the_theta_identity(n):
    for k in range(1, n):
        assert theta(e[k], nabla(e[n - k])) == delta_prime(e[n - k - 1], e[n])


def area_sequences(n):
    if n == 1:
        return [(0,)]
    return [(*start, last) for start in area_sequences(n - 1) for last in range(start[-1] + 2)]


@pytest.mark.parametrize("n", range(1, 9))
def test_the_qt_catalan_polynomial_sums_area_and_dinv(n):
    paths = area_sequences(n)
    assert len(paths) == comb(2 * n, n) // (n + 1)
    total = sum(q ** sum(a - b in (0, 1) for a, b in combinations(path, 2)) * t ** sum(path) for path in paths)
    assert scalar(nabla(e[n]), e[n]) == total


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_direct_routes_print_what_deriving_does(family):
    for shape in [*shapes(4, 0), Partition("4,2,2"), Partition("3,2,1,1,1")]:
        source = compute_source(family.source, shape)
        for basis in BASES if shape.size < 5 else "ms":
            direct, derived = compute(family, shape, basis), derive(family, shape, basis, source)
            assert direct == derived and list(map(str, direct.values())) == list(map(str, derived.values()))


@pytest.mark.parametrize("symbol", ["jack", "jackP", "jackQ", "jackC", "HLP", "HLQp"])
def test_wide_integers_in_the_printed_tables(symbol):
    family = FAMILIES["hall-littlewood" if symbol == "HLP" else symbol]
    shape, basis = Partition("4,3,3,2,1,1"), "m" if "jack" in symbol else "s"
    derived = derive(family, shape, basis, compute_source(family.source, shape))
    assert {mu: str(x) for mu, x in compute(family, shape, basis).items()} == {mu: str(x) for mu, x in derived.items()}


def test_a_width_that_proves_nothing_is_not_trusted():
    shape = Partition("7,4,2")
    assert printed._jack("jackP", shape, 8) is None
    assert printed._jack("jackP", shape, 64) == printed._jack("jackP", shape, 256)


def test_a_function_prints_and_compares_below_the_catalog():
    assert str(element("s", "2") * -2 + 1) == "-2*s[2] + 1"
    assert SymmetricFunction("P", {}) == 0 != element("P", "1")
