"""One Catalog between threads and between processes."""

import copy as copying
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from helpers import shapes

from macdonald import partitions
from macdonald_catalog import Catalog


@contextmanager
def threads(count=4):
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(count) as pool:
            yield pool
    finally:
        sys.setswitchinterval(interval)


def test_threads_get_the_coefficients_that_one_thread_gets(small_db):
    asked = [(family, s, mu) for family in ("P", "J", "Ht") for s in shapes(6) for mu in partitions(s.size)]
    with Catalog(small_db) as catalog:
        expected = [catalog.coefficient(*one) for one in asked]
    with Catalog(small_db) as catalog, threads() as pool:
        answers = [pool.submit(lambda: [catalog.coefficient(*one) for one in asked]) for _ in range(4)]
        assert [answer.result() for answer in answers] == [expected] * 4


def test_closing_does_not_disturb_other_threads(small_db):
    catalog = Catalog(small_db)
    expected = list(catalog.tableaux("2,1,1")), catalog.polynomial("Ht", "3,2")

    def ask(turn):
        found = list(catalog.tableaux("2,1,1")), catalog.polynomial("Ht", "3,2")
        catalog.close()
        return found

    with threads() as pool:
        assert list(pool.map(ask, range(200))) == [expected] * 200


def test_an_iterator_outlives_close(default_db):
    with Catalog(default_db) as catalog:
        count, rows = catalog.count_tableaux("4,2"), catalog.tableaux("4,2")
        first = next(rows)
    assert count > 1000 and len({first.filling, *(row.filling for row in rows)}) == count


@pytest.mark.parametrize(
    "listing",
    [
        lambda catalog: catalog.tableaux("3,1", variables=5),
        lambda catalog: catalog.tableaux("3,1", variables=5, compute=True),
        lambda catalog: catalog.formula_terms("Ht-inv", "3,1", variables=4),
        lambda catalog: catalog.sql("select * from coefficients").rows,
    ],
    ids=["stored", "computed", "formula", "sql"],
)
def test_threads_that_share_an_iterator_get_each_item_once(small_db, listing):
    with Catalog(small_db) as catalog, threads() as pool:
        shared = listing(catalog)
        found = [item for part in pool.map(list, [shared] * 4) for item in part]
        assert sorted(found, key=str) == sorted(listing(catalog), key=str)


def test_every_method_at_once_with_cold_caches_and_modules(small_db, tmp_path):
    script = """if True:
        import sys, threading
        from concurrent.futures import ThreadPoolExecutor
        from macdonald_catalog import Catalog
        c = Catalog(sys.argv[1])
        calls = [
            lambda: c.polynomial("Q", "3,2", basis="e", at="q=1/2").export("latex"),
            lambda: str(c.polynomial("Ht", "4,2,1", basis="s", compute=True)),
            lambda: str(c.polynomial("P", "4,2,1", variables=3, compute=True, at="x1=2")),
            lambda: c.coefficient("P", "3,2", "2,2,1", formula="main"),
            lambda: c.polynomial("zonal", "4,3", basis="p", compute=True),
            lambda: (c.asep("2,0,1", check=True, compute=True), c.stationary("2,1", 3), c.counterexamples()),
            lambda: (str(c.expand("nabla(e[4]) * P[1]")), c.kostka("3,2", "2,2,1", compute=True)),
            lambda: (str(c.polynomial("E", "0,2,1")), str(c.polynomial("HLQp", "3,2", basis="jackP"))),
            lambda: (c.search("1+q"), c.coverage(), c.complete_sizes(), c.check(sys.argv[2]).agreeing),
            lambda: (c.describe("1,3/1,2").as_json(), c.flip("1,3/1,2", 1, "rho-tilde"), c.count_tableaux("2,2")),
            lambda: list(c.sql("select evaluate(expression, 'q=2,t=3') from coefficients where size = 3").rows),
        ]
        sys.setswitchinterval(1e-5)
        start = threading.Barrier(2 * len(calls))
        with ThreadPoolExecutor(2 * len(calls)) as pool:
            together = list(pool.map(lambda call: (start.wait(), call())[1], calls * 2))
        assert together == [call() for call in calls] * 2"""
    (table := tmp_path / "table.csv").write_text('family,shape,mu,expression\nHt,2,"1,1",1+q\n')
    subprocess.run([sys.executable, "-c", script, small_db, table], check=True, timeout=120)


@pytest.mark.parametrize("duplicate", [lambda catalog: pickle.loads(pickle.dumps(catalog)), copying.deepcopy])
def test_a_used_catalog_pickles(small_db, tmp_path, monkeypatch, duplicate):
    monkeypatch.chdir(small_db.parent)
    with Catalog(small_db.name) as catalog:
        value = catalog.coefficient("Ht", "2", "1,1")
        monkeypatch.chdir(tmp_path)
        with duplicate(catalog) as twin:
            assert twin.coefficient("Ht", "2", "1,1") == value and twin.path == small_db
