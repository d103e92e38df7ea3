"""What the limits admit of the formulas finishes and reports progress, and the rest is refused before any work."""

import pytest

from macdonald import formulas
from macdonald.progress import listening
from macdonald_catalog import Catalog


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("coeff P 1000 999,1 --formula P-main", "terms in one weight"),
        ("coeff J 500 500 --formula J-quinv", "terms in one weight"),
        ("tableaux 500 --vars 1 --formula J-quinv", "terms in one weight"),
        ("coeff Ht 1^1000 998,2 --formula Ht-inv", "steps, above the limit"),
        ("coeff P 23 12,11 --formula P-main", "steps, above the limit"),
        ("coeff P 1000 1000 --formula P-queues", "at most 800"),
        ("poly schur 2 --vars 730", "characters"),
        ("poly P 18 --vars 100 --compute", "terms"),
    ],
)
def test_few_but_huge_objects_are_refused(cli, line, cause):
    assert cause in cli(line).refusal()


@pytest.mark.parametrize(
    ("line", "out"),
    [
        ("coeff P 300,300 300,300 --formula P-main", "1\n"),
        ("tableaux 1^30 --vars 29 --formula P-quinv --format json", "[]\n"),
        ("coeff P 2,1^28 2,2,1^26 --formula P-quinv", "0\n"),
    ],
)
def test_large_but_easy_requests_are_answered(cli, line, out):
    assert cli(line).out == out


def test_a_sum_in_several_batches_is_the_same(catalog, monkeypatch):
    monkeypatch.setattr(formulas, "_HELD_CELLS", 50)
    for family, formula in (("P", "P-inv"), ("J", "J-super-quinv"), ("jack", "jack-inv")):
        assert catalog.polynomial(family, "3,1", formula=formula) == catalog.polynomial(family, "3,1")


@pytest.mark.parametrize(
    "ask",
    [
        lambda c: c.polynomial("P", "3,2", formula="P-main"),
        lambda c: list(c.tableaux("3,1")),
        lambda c: list(c.tableaux("3,1", variables=3, compute=True)),
        lambda c: c.count_tableaux("3,1", content="2,1,1", compute=True),
        lambda c: c.polynomial("P", "20,3", variables=2, compute=True),
        lambda c: c.polynomial("P", "3,2", variables=4, at="x1=1"),
    ],
)
def test_long_loops_report(small_db, ask):
    fractions = []
    with listening(lambda doing, fraction: fractions.append(fraction)):
        ask(Catalog(small_db))
    assert len(set(fractions)) > 2 and all(0 <= fraction < 1 for fraction in fractions)
