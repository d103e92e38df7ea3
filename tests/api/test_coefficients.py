"""The stored and derived coefficients, against symfn and against identities."""

import random
from fractions import Fraction
from math import factorial

import numpy as np
import oracle
import pytest
import symfn
from helpers import shapes

from macdonald import Partition, partitions
from macdonald.engine.cancelling import cancel
from macdonald.engine.grids import to_polynomial
from macdonald.engine.kostka import kostka_table
from macdonald.engine.packing import Packing
from macdonald.engine.printing import numerators
from macdonald.expressions import parse
from macdonald.factors import Binomial, Factored, binomial_product, irreducible_factors
from macdonald.fingerprints import fingerprint
from macdonald.names import BASES, FAMILIES
from macdonald.rational import quotient_text, ratio, read_stored
from macdonald.ring import RING, polynomial_text, product, q, t, terms
from macdonald_catalog import Catalog
from macdonald_ingest.coefficient_rows import coefficient_blocks
from macdonald_ingest.verify.reader import read_grid


@pytest.mark.parametrize("size", range(1, 9))
def test_every_stored_family_equals_symfn(catalog, size):
    for shape in partitions(size):
        oracle.assert_agrees(catalog, shape)


def test_equal_values_have_the_same_text_in_lowest_terms(catalog):
    sql = """SELECT expression FROM coefficients WHERE size <= 8 UNION SELECT weight FROM tableaux WHERE size <= 6
             UNION SELECT expression FROM asep_polynomials WHERE size <= 5
             UNION SELECT probability FROM stationary_laws"""
    texts = [text for (text,) in catalog.sql(sql).rows]
    assert len(texts) > 3000
    assert [str(parse(text)) for text in texts] == texts


@pytest.mark.parametrize(
    ("family", "shape", "basis", "expected"),
    [
        ("P", "2", "m", "m[2] + (1 - t + q - q*t)/(1 - q*t)*m[1,1]"),
        ("Q", "1", "m", "(1 - t)/(1 - q)*m[1]"),
        ("Ht", "2", "s", "s[2] + q*s[1,1]"),
        ("jack", "2", "m", "(1 + alpha)*m[2] + 2*m[1,1]"),
        ("zonal", "2", "m", "m[2] + 2/3*m[1,1]"),
        ("hall-littlewood", "2,1", "m", "m[2,1] + (2 - t - t^2)*m[1,1,1]"),
        ("q-whittaker", "2", "m", "m[2] + (1 + q)*m[1,1]"),
        ("schur", "2,1", "p", "-1/3*p[3] + 1/3*p[1,1,1]"),
        ("schur", "2,1", "h", "-h[3] + h[2,1]"),
        ("P", "1,1,1", "e", "e[3]"),
    ],
)
def test_values_that_tell_conventions_apart(catalog, family, shape, basis, expected):
    assert str(catalog.polynomial(family, shape, basis=basis)) == expected


@pytest.mark.parametrize("shape", shapes(5), ids=str)
def test_derived_families_equal_symfn(catalog, shape):
    def values(family, basis="m", at=None):
        return {mu: value.rational for mu, value in catalog.polynomial(family, shape, basis=basis, at=at)}

    parts = list(shape)
    assert values("Q") == {
        mu: ratio(oracle.polynomial(above), product((1 - q**a * t**b) ** k for a, b, k in below))
        for mu, above, below in symfn.macdonald_q(parts)
    }
    for family, rows in (("jackP", symfn.jack_p(parts)), ("jackQ", symfn.jack_q(parts))):
        assert values(family, at="alpha=7") == {
            mu: Fraction(sum(c * 7**k for k, c in enumerate(above)), scale)
            / int(np.prod([(7 * u + v) ** k for u, v, k in below]))
            for mu, above, below, scale, _ in rows
        }
    assert values("schur", "s") == {shape: 1}
    assert values("hall-littlewood") == values("P", at="q=0")
    assert values("q-whittaker") == values("P", at="t=0")
    assert values("schur") == values("P", at="q=t") == dict(symfn.schur_to_monomial([(parts, 1)]))
    assert values("schur", "e") == dict(symfn.schur_to_elementary([(parts, 1)]))
    assert values("schur", "h") == dict(symfn.schur_to_homogeneous([(parts, 1)]))
    characters = {rho: symfn.character_value(parts, list(rho)) for rho in partitions(shape.size)}
    assert values("schur", "p") == {rho: Fraction(chi, rho.z) for rho, chi in characters.items() if chi}


@pytest.mark.parametrize("family", ["jackC", "zonal"])
def test_the_c_normalisation_sums_to_a_power_of_p1(catalog, family):
    sums = {
        rho: sum(catalog.coefficient(family, s, rho, basis="p").rational for s in partitions(5))
        for rho in partitions(5)
    }
    assert {rho: value for rho, value in sums.items() if value} == {(1,) * 5: 1}


@pytest.mark.parametrize("family", FAMILIES)
def test_computed_equals_stored_in_every_basis(catalog, family):
    for basis in BASES:
        for shape in ("4,2", "2,2,1,1"):
            stored = catalog.polynomial(family, shape, basis=basis)
            assert stored == Catalog().polynomial(family, shape, basis=basis, compute=True)
            assert stored["3,2,1"] == catalog.coefficient(family, shape, "3,2,1", basis=basis)


@pytest.mark.slow
def test_integers_wider_than_64_bits_stay_exact():
    """At size 17 the packed digits have 9 bytes. J of one row, and H̃ of one column, have closed forms."""
    blocks = {(b.family, b.basis, b.shape): b for b in coefficient_blocks([Partition("17"), Partition("1^17")])}

    def pochhammer(start, count):
        return product(1 - start * q**k for k in range(count))

    block = blocks["J", "m", (17,)]
    for label, numerator in zip(block.mus, block.numerators, strict=True):
        mu = Partition(label)
        gaussian = pochhammer(q, 17) / product(pochhammer(q, part) for part in mu)
        assert numerator.text == polynomial_text(gaussian * product(pochhammer(t, part) for part in mu))
    assert max(abs(n) for _, n in terms(read_stored(block.numerators[-1].text).numerator)) > 2**55
    column = read_stored(blocks["Ht", "m", (1,) * 17].numerators[-1].text).numerator
    assert column(1, 1, 1) == factorial(17)


@pytest.mark.parametrize("bits", [3, 30, 60, 130])
def test_the_dense_routines_equal_the_plain_ones(bits):
    generator = random.Random(bits)
    hooks = [Binomial(*pair) for pair in [(0, 2), (0, 6), (1, 1), (2, 2), (3, 3), (2, 4), (1, 3), (3, 1)]]
    denominator = irreducible_factors(hooks)
    polynomials = []
    for _ in range(40):
        seed = {(generator.randrange(3), generator.randrange(3), 0): generator.randint(1, 2**bits) for _ in range(3)}
        factors = [factor.polynomial() for factor in denominator.elements() if generator.random() < 0.5]
        polynomials.append(RING.from_dict(seed) * product(factors) * generator.choice([1, -1]))
    grids = np.stack([read_grid(polynomial_text(p), 16, 26) for p in polynomials])
    assert list(map(to_polynomial, grids)) == polynomials
    packing = Packing(16, 26, bits // 8 + 3)
    assert (packing.unpack(packing.pack(grids)) == grids).all()
    reduced, left = cancel(grids, denominator)
    for polynomial, numerator, factors in zip(polynomials, numerators(reduced), left, strict=True):
        value = ratio(polynomial, binomial_product(hooks))
        assert quotient_text(numerator.text, Factored.of(factors).divisor_text()) == str(value)
        assert numerator[1:] == (len(value.numerator), fingerprint([n for _, n in terms(value.numerator)]))


def test_the_kostka_table_equals_the_stored_one(catalog):
    stored = {
        shape: {mu: c.rational for mu, c in catalog.polynomial("Ht", shape, basis="s")} for shape in partitions(6)
    }
    assert stored == kostka_table(6)
