"""The finite check that settles the conjecture for a shape on every ring, and the argument behind it."""

import pytest
from helpers import ROOT, shapes

from macdonald import Composition, Partition, TooLarge
from macdonald.asep import asep_polynomial
from macdonald.bulk.asep import packed_numerators
from macdonald.counting import count_packed
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.nonsymmetric import conjecture
from macdonald.nonsymmetric.conjecture import check_shape, check_sizes, packed_hecke, qkz_shape_failure
from macdonald.nonsymmetric.established import ESTABLISHED_SIZE
from macdonald.nonsymmetric.recursion import hecke_polynomial
from macdonald.partitions import partitions, rearrangements
from macdonald.rational import ratio
from macdonald.ring import t


@pytest.mark.parametrize("route", [hecke_polynomial, asep_polynomial])
def test_a_variable_set_to_zero_deletes_a_hole_and_kills_a_particle(route):
    for shape in shapes(4):
        known = {a: route(a) for sites in range(1, 6) for a in rearrangements(shape, sites)}
        for a, f in known.items():
            for i in range(len(a)):
                at_zero = {(*b[:i], *b[i + 1 :]): value for b, value in f.items() if not b[i]}
                assert at_zero == ({} if a[i] else known[(*a[:i], *a[i + 1 :])])


@pytest.mark.parametrize("shape", ["2,1", "3,2", "3,1,1", "2,2,1", "5"])
def test_the_packed_terms_are_those_of_the_whole_polynomials(shape):
    shape = Partition(shape)
    common, packed = binomial_product(rarm_hooks(shape)), dict(packed_hecke(shape))
    assert list(packed) == [a for sites in range(shape.size + 1) for a in rearrangements(shape, sites)]
    for state, f in packed.items():
        whole = {b: value for b, value in hecke_polynomial(state).items() if all(b)}
        assert {b: ratio(value, common) for b, value in f.items()} == whole


def recorded(name):
    """A row of the manual's record."""
    (row,) = (line for line in (ROOT / "docs/paper.md").read_text("utf-8").splitlines() if line.startswith(f"| {name}"))
    return [int(cell.replace(",", "")) for cell in row.split("|")[2:-1]]


def test_the_record_covers_every_tableau_of_the_established_sizes():
    sizes = [partitions(size) for size in range(1, ESTABLISHED_SIZE + 1)]
    assert recorded("shapes, all") == list(map(len, sizes))
    assert recorded("tableaux summed") == [sum(map(count_packed, every)) for every in sizes]


def test_both_routes_establish_the_small_sizes():
    checks = check_sizes(6)
    assert [check[:3] for check in checks] == [(shape, True, None) for shape in shapes(6)]
    compared = [sum(check.compared for check in checks if check.shape.size == size) for size in range(1, 7)]
    assert recorded("coefficients compared")[:6] == compared
    assert [qkz_shape_failure(shape) for shape in shapes(5, smallest=0)] == [None] * 19


def test_the_check_notices_any_one_term_that_is_changed_lost_or_added(monkeypatch):
    shape = Partition("3,1")
    right = packed_numerators(shape, 4)
    assert check_shape(shape).compared == len(right)
    extra = (Composition("1,3"), Composition("3,1"))
    assert extra not in right
    cases = [(key, right | {key: value * t}) for key, value in right.items()]
    cases += [(key, {other: right[other] for other in right if other != key}) for key in right]
    for (state, b), wrong in [*cases, (extra, right | {extra: t})]:
        monkeypatch.setattr(conjecture, "packed_numerators", lambda *_, wrong=wrong: wrong)
        assert check_shape(shape)[1:3] == (False, f"the coefficient of x^({b}) differs for a = {state}")


def test_a_large_shape_is_refused():
    with pytest.raises(TooLarge):
        check_shape(Partition("10"))
