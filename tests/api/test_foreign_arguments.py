"""Other libraries' numbers are taken, and a wrong type is an InvalidInput."""

import signal
import sqlite3
from fractions import Fraction

import flint
import numpy
import pytest
import sympy

from macdonald import Partition
from macdonald_catalog import BadCatalog, Catalog, InvalidInput, sql_functions
from macdonald_catalog.stored import Stored

CALLS = {
    "one part": lambda c, n: c.coefficient("P", n(2), [n(1), n(1)]),
    "variables": lambda c, n: c.polynomial("P", (n(2), n(1)), variables=n(3), limit=n(100)).export("json"),
    "at": lambda c, n: c.polynomial("P", "2", at={"q": n(2), "t": n(3)}),
    "tableaux": lambda c, n: list(c.tableaux([n(2), n(1)], variables=n(3), offset=n(2), limit=n(100))),
    "offset": lambda c, n: list(c.tableaux("2,1", offset=n(2))),
    "computed": lambda c, n: list(c.tableaux("2,1", content=[n(1), n(0), n(2)], offset=n(0), compute=True)),
    "count": lambda c, n: c.count_tableaux("2,1", variables=n(3)),
    "large count": lambda c, n: c.count_tableaux("20,10", variables=n(100), formula="Ht-inv"),
    "formula": lambda c, n: list(c.formula_terms("Ht-inv", "2", variables=n(2), limit=n(100))),
    "flip": lambda c, n: c.flip([[n(1), n(3)], [n(1), n(2)]], n(1), "rho-tilde", limit=n(100)),
    "search": lambda c, n: c.search(n(24)),
    "sql": lambda c, n: list(c.sql("select count(*), ? from coefficients where size = ?", [n(1), n(3)]).rows),
    "named": lambda c, n: list(c.sql("select count(*) from coefficients where size = :n", {"n": n(3), "u": c}).rows),
}


@pytest.mark.parametrize("number", [numpy.int64, numpy.uint8, sympy.Integer, Fraction, flint.fmpz, flint.fmpq])
@pytest.mark.parametrize("name", CALLS)
def test_any_integer_gives_what_an_int_gives(small_db, name, number):
    with Catalog(small_db) as catalog:
        expected = CALLS[name](catalog, int)
        assert expected and repr(CALLS[name](catalog, number)) == repr(expected)


def test_rationals_symbols_and_arrays(small_db):
    q, t = sympy.symbols("q t")
    with Catalog(small_db) as catalog:
        for half in (Fraction(1, 2), sympy.Rational(1, 2), flint.fmpq(1, 2), 0.5):
            assert catalog.coefficient("Ht", "2", "1,1", at={q: half}).text == "3/2"
        assert catalog.coefficient("Ht", numpy.array([2, 0]), range(2, 0, -2), at={q: t**2}).text == "1"
        assert catalog.search(q + t) == catalog.search("q+t") == catalog.search(catalog.search("q+t")[0].expression)
        values = [numpy.float32(0.5), numpy.str_("a"), Partition("2,1"), None, b"x", True]
        assert list(catalog.sql("select ?, ?, ?, ?, ?, ?", values).rows) == [(0.5, "a", "2,1", None, b"x", 1)]
        assert list(catalog.sql("select ? + ?", numpy.array([1, 2])).rows) == [(3,)]


def test_a_filling_as_rows_runs_from_the_top():
    describe = Catalog().describe
    assert describe([[2], [1, 3]]) == describe("2/1,3")
    for rows in ([(1, 3), (1, 2)], numpy.array([[1, 3], [1, 2]]), sympy.Matrix([[1, 3], [1, 2]])):
        assert describe(rows) == describe("1,3/1,2")


WRONG = {
    "family": lambda c: c.coefficient(None, "2", "2"),
    "basis": lambda c: c.polynomial("P", "2", basis=1),
    "formula": lambda c: c.polynomial("P", "2", formula=1),
    "one part": lambda c: c.polynomial("P", Fraction(5, 2)),
    "in an order": lambda c: c.count_tableaux("2,1", content={2, 1}),
    "unlike b'21'": lambda c: c.polynomial("P", b"21"),
    "whole numbers, unlike": lambda c: c.polynomial("P", [2.0, 1]),
    "variables": lambda c: c.polynomial("P", "2", variables="2"),
    "number of variables": lambda c: c.count_tableaux("2", variables=2.5),
    "offset must": lambda c: c.tableaux("2", offset=None),
    "offset cannot": lambda c: c.tableaux("2", offset=-1),
    "limit": lambda c: c.polynomial("P", "2", variables=2, limit="many"),
    "at must": lambda c: c.polynomial("P", "2", at=[0, 1]),
    "one number": lambda c: c.polynomial("P", "2", at={"q": "1,t=2"}),
    "too large": lambda c: c.polynomial("P", "2", at={"q": 10**5000}),
    "i must": lambda c: c.flip("1,2", "1"),
    "operator": lambda c: c.flip("1,2", 1, None),
    "list of rows, not": lambda c: c.describe(12),
    "entries of a row": lambda c: c.describe([1, 2]),
    "from the top": lambda c: c.describe([[1, 2], [3]]),
    "needs entries": lambda c: c.describe([[], [1]]),
    "expression": lambda c: c.search(None),
    "query": lambda c: c.sql(5),
    "list or a mapping": lambda c: c.sql("select ?", 3),
    "fractions": lambda c: c.sql("select 1 < ?", [Fraction(1, 2)]),
    "64 bits": lambda c: c.sql("select ?", [2**63]),
    "number or text": lambda c: c.sql("select ?", [numpy.array([1, 2])]),
    "path": lambda c: Catalog(3),
}


@pytest.mark.parametrize("cause", WRONG)
def test_a_wrong_type_is_invalid_input(small_db, cause):
    with Catalog(small_db) as catalog, pytest.raises(InvalidInput, match=cause) as raised:
        WRONG[cause](catalog)
    assert not isinstance(raised.value, BadCatalog)


def test_a_fault_of_ours_is_not_blamed_on_the_file(small_db):
    stored = Stored(small_db)
    with pytest.raises(sqlite3.ProgrammingError):
        stored.row("select ?", object())
    with pytest.raises(BadCatalog) as raised:
        stored.row("selec 1")
    assert "damaged" not in str(raised.value)


# Importing datasette makes sqlite3 report whatever a function raises, in the whole process.
REPORTED = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


@REPORTED
@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
def test_what_is_raised_inside_evaluate_is_no_sql_error(small_db, monkeypatch, error):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(sql_functions, "specialise", fail)
    with pytest.raises(error):
        list(Catalog(small_db).sql("select evaluate('q', 'q=1')").rows)


@REPORTED
def test_ctrl_c_at_any_moment_of_a_query_with_functions(small_db):
    query = "with recursive n(k) as (select 1 union all select k + 1 from n) select count(evaluate(null, k)) from n"
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        for turn in range(30):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.02 + turn / 10_000)
                Catalog(small_db).sql(query)
    finally:
        signal.signal(signal.SIGVTALRM, previous)
    with pytest.raises(InvalidInput, match="SQL error"):
        Catalog(small_db).sql("select latex(cast(x'ff' as text))")
