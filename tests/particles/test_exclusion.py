"""The ASEP polynomials, the test of the conjecture, and the stationary laws."""

from fractions import Fraction

import pytest
import sympy
from helpers import query, shapes

from macdonald import Composition, Partition
from macdonald.asep import asep_polynomial, qkz_failure
from macdonald.expressions import parse
from macdonald.partitions import rearrangements
from macdonald.stationary import stationary_law, unbalanced_state
from macdonald_catalog import Catalog
from macdonald_ingest import ring_rows
from macdonald_ingest.build import build


def test_every_ring_within_the_bounds_is_stored_and_tested(catalog):
    rings = set(catalog.sql("SELECT shape, sites, holds FROM asep_checks").rows)
    assert rings == {(str(shape), sites, 1) for shape in shapes(7) for sites in range(len(shape), 7)}


@pytest.mark.parametrize(("shape", "sites"), [("2,1", 3), ("2,2", 4), ("3,1,1", 4), ("3,2,2", 5)])
def test_stored_equals_computed_and_the_states_sum_to_p(catalog, shape, sites):
    sums = {}
    for state in rearrangements(Partition(shape), sites):
        stored = catalog.asep(state)
        assert stored.terms == Catalog().asep(state).terms
        for exponents, value in stored:
            sums[exponents] = sums.get(exponents, 0) + value.rational
    assert sums == {mu: value.rational for mu, value in catalog.polynomial("P", shape, variables=sites)}
    assert catalog.stationary(shape, sites) == Catalog().stationary(shape, sites)


def test_the_hecke_relation_holds_when_sympy_applies_it_as_written(catalog):
    t, (x1, x2) = sympy.Symbol("t"), sympy.symbols("x1 x2")
    f, swapped = (catalog.asep(state).to_sympy() for state in ("3,1,2", "1,3,2"))
    image = t * f - (t * x1 - x2) / (x1 - x2) * (f - f.subs({x1: x2, x2: x1}, simultaneous=True))
    point = dict(
        zip(sympy.symbols("q t x1 x2 x3"), map(sympy.Rational, ("2/7", "3/5", "11", "13/2", "17")), strict=True)
    )
    assert image.subs(point) == swapped.subs(point)


@pytest.mark.parametrize(("shape", "sites"), [("2,1", 3), ("2,2", 3), ("3,1", 3)])
def test_the_qkz_test_notices_a_change_to_any_one_term(shape, sites):
    polynomials = {state: asep_polynomial(state) for state in rearrangements(Partition(shape), sites)}
    assert qkz_failure(polynomials) is None
    for state, f in polynomials.items():
        for exponents, value in f.items():
            assert qkz_failure(polynomials | {state: f | {exponents: value * parse("t")}}) is not None


def test_the_exchange_relation_is_tested_on_its_own():
    """Scaling one whole orbit of the rotation keeps the cyclic relation, so only T_i can notice."""
    polynomials = {state: asep_polynomial(state) for state in rearrangements(Partition("2,1"), 3)}
    for state in ((2, 1, 0), (1, 0, 2), (0, 2, 1)):
        polynomials[state][1, 1, 1] *= 2
    assert qkz_failure(polynomials) == "T_1 f_a = f_(s_1 a) fails for a = 2,1,0"


def test_a_counterexample_is_stored_and_reported(tmp_path, monkeypatch, cli):
    monkeypatch.setattr(ring_rows, "qkz_failure", lambda polynomials: "made up" if (2, 0) in polynomials else None)
    path = tmp_path / "found.db"
    build(path, 2, 2, jobs=1)
    assert query(path, "SELECT shape, sites, failure FROM asep_checks WHERE NOT holds") == [("2", 2, "made up")]
    assert "FAIL for the shape 2 on 2 sites, which is a counterexample (made up)" in cli("asep 0,2 --db", path).out
    assert "Counterexample to the conjecture: 2 on 2 sites: made up" in cli("info --db", path).out
    assert "Counterexample" in cli("build --max-size 2 --db", path).err


@pytest.mark.parametrize("rate", [Fraction(0), Fraction(1, 3), Fraction(1), Fraction(5, 2)])
@pytest.mark.parametrize(("shape", "sites"), [("2,1", 4), ("3,2,1", 3), ("2,2,1", 4), ("3,1", 2)])
def test_the_law_is_the_null_vector_of_the_generator(catalog, shape, sites, rate):
    law = catalog.stationary(shape, sites, at={"t": rate})
    place = {state: k for k, (state, _) in enumerate(law)}
    generator = sympy.zeros(len(law))
    for state, k in place.items():
        for i, j in ((i, (i + 1) % sites) for i in range(sites)):
            moved = list(state)
            moved[i], moved[j] = state[j], state[i]
            flow = sympy.Rational(rate) if state[i] > state[j] else 1
            generator[place[tuple(moved)], k] += flow
            generator[k, k] -= flow
    (vector,) = generator.nullspace()
    assert [probability.to_sympy() for _, probability in law] == list(vector / sum(vector))


def test_a_ring_beyond_the_catalog_is_computed_and_balanced():
    law = stationary_law(Partition("4,3,2,1"), 5)
    assert (len(law), sum(law.values()), unbalanced_state(law)) == (120, 1, None)
    state = Composition("3,0,4,1,2")
    assert unbalanced_state(law | {state: law[state] * 2}) == state


def test_the_status_says_what_was_checked(catalog):
    assert catalog.asep("2,1,0").conjecture.holds is True
    beyond = catalog.asep("2,1,0,0,0,0,0").conjecture
    assert beyond.holds is None and "were not checked for the shape 2,1 on 7 sites" in beyond.status
    assert catalog.asep("2,1,0,0,0,0,0", check=True).conjecture.holds is True
