"""The views of format 2: what a build puts in them, and the lookups that read them."""

import json
import shutil
import subprocess
import sys
from itertools import product

import pytest
from helpers import query, shapes

from macdonald import CheckFailed, Composition, Partition
from macdonald.nonsymmetric.filling_sum import filling_sum
from macdonald_catalog import Catalog
from macdonald_ingest import plan, table_rows
from macdonald_ingest.build import Progress, build
from macdonald_ingest.verify import verify
from macdonald_schema.contents import EXPANSIONS, TABLE_VIEWS
from macdonald_schema.views import VIEWS


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("expansions WHERE (family, basis, shape, mu) = ('zonal', 'm', '2,1', '1,1,1')", "18/5"),
        ("expansions WHERE (family, basis, shape, mu) = ('nabla-s', 's', '2', '1,1')", "-q*t"),
        ("expansions WHERE (family, basis, shape, mu) = ('schur', 'Ht', '2', '2')", "t/(t - q)"),
        ("expansions WHERE (family, basis, shape, mu) = ('schur', 'HLP', '2,1', '1,1,1')", "t + t^2"),
        ("expansions WHERE (family, basis, shape, mu) = ('HLQp', 's', '2,1', '3')", "t"),
        ("expansions WHERE (family, basis, shape, mu) = ('monomial', 'jackP', '2', '1,1')", "-2/(1 + alpha)"),
        ("kostka WHERE (kind, lambda, mu) = ('qt', '3', '2,1')", "t"),
        ("kostka WHERE (kind, lambda, mu) = ('qt', '1,1,1', '2,1')", "q"),
        ("kostka WHERE (kind, lambda, mu) = ('modified', '1,1,1', '2,1')", "q*t"),
        ("kostka WHERE (kind, lambda, mu) = ('foulkes', '3', '1,1,1')", "t^3"),
        ("products WHERE (family, first, second, shape) = ('P', '1', '1', '1,1')", "(1 + t - q - q*t)/(1 - q*t)"),
        ("products WHERE (family, first, second, shape) = ('jack', '1', '1', '1,1')", "alpha/(1 + alpha)"),
        ("nonsymmetric_polynomials WHERE (composition, exponents) = ('0,1,0', '1,0,0')", "(1 - t)/(1 - q*t^2)"),
    ],
)
def test_known_values_and_their_indexes(tables_db, sql, expected):
    assert query(tables_db, f"SELECT expression FROM {sql}") == [(expected,)]
    assert not [row for row in query(tables_db, f"EXPLAIN QUERY PLAN SELECT * FROM {sql}") if row[3].startswith("SCAN")]


def test_everything_within_the_bounds_is_there_and_coverage_counts_it(tables_db):
    stored = query(tables_db, "SELECT DISTINCT family, basis, shape FROM expansions")
    assert set(stored) == {(*pair, str(shape)) for pair in EXPANSIONS for shape in shapes(5)}
    assert query(tables_db, "SELECT kind, max(size) FROM kostka GROUP BY 1") == [
        ("foulkes", 5),
        ("modified", 5),
        ("qt", 5),
    ]
    pairs = [(a, b) for a, b in product(shapes(4), repeat=2) if a.size + b.size <= 5 and (a.size, a) >= (b.size, b)]
    stored = query(tables_db, "SELECT DISTINCT family, first, second FROM products")
    assert set(stored) == {(family, str(a), str(b)) for family in ("P", "jack") for a, b in pairs}
    compositions = (parts for n in range(1, 6) for parts in product(range(5), repeat=n) if 1 <= sum(parts) <= 4)
    stored = query(tables_db, "SELECT DISTINCT composition, size, variables FROM nonsymmetric_polynomials")
    assert set(stored) == {(str(Composition(parts)), sum(parts), len(parts)) for parts in compositions}
    assert set(query(tables_db, "SELECT * FROM conjecture_checks")) == {(s.size, str(s), 1, None) for s in shapes(4)}
    for kind, size, count in query(tables_db, "SELECT kind, size, row_count FROM coverage"):
        assert query(tables_db, f"SELECT count(*) FROM {kind} WHERE size = ?", size) == [(count,)]
    assert [Catalog(tables_db).complete_sizes()[view] for view in TABLE_VIEWS] == [5, 5, 5, 4, 4]


@pytest.mark.slow
def test_the_released_views_and_the_digest_do_not_see_the_tables(tables_db, small_db):
    for view in VIEWS.keys() - TABLE_VIEWS:
        sql = f"SELECT * FROM {view}" + f" WHERE kind NOT IN {TABLE_VIEWS}" * (view == "coverage")
        assert sorted(query(tables_db, sql), key=str) == sorted(query(small_db, sql), key=str), view
    with_tables, without = verify(tables_db, jobs=1), verify(small_db, jobs=1)
    digest, rows = with_tables
    assert digest == without.digest and rows.keys() - without.rows.keys() == set(TABLE_VIEWS)
    assert without.tables_digest is None and with_tables.tables_digest not in (None, digest)


def test_a_value_under_another_name_is_not_stored_again(tables_db):
    pairs = query(tables_db, "SELECT DISTINCT name, basis FROM expansion_term JOIN family ON family.id = family_id")
    assert set(EXPANSIONS) ^ set(pairs) == {("HLQp", "s")}
    assert query(tables_db, "SELECT expression FROM numerator GROUP BY 1 HAVING count(*) > 1") == []


def test_each_commit_shows_whole_functions_only(tmp_path, tables_db):
    path, done = tmp_path / "watched.db", []

    class Reader(Progress):
        def committed(self, unit):
            if unit.stage == "expansions":
                done.append(str(unit.shape))
                for view, column in (("expansions", "shape"), ("kostka", "mu")):
                    whole = f"SELECT * FROM {view} WHERE {column} IN (SELECT value FROM json_each(?))"
                    assert set(query(path, f"SELECT * FROM {view}")) == set(query(tables_db, whole, json.dumps(done)))

    build(path, 4, 0, tables_size=4, jobs=1, progress=Reader())
    assert len(done) == 11


def test_the_bounds(cli, tmp_path):
    def reach(*bounds):
        units = plan.missing_units(plan.Bounds.checked(*bounds), set())
        return [max((u.shape.size for u in units if u.stage == v), default=0) for v in TABLE_VIEWS if v != "kostka"]

    assert reach(10, None, None) == [8, 8, 6, 7] and reach(3, None, None) == [3, 3, 3, 3]
    assert reach(9, 8, 2) == [2, 2, 6, 8] and reach(9, 0, 9) == [9, 9, 0, 0] and reach(9, 8, 0) == [0, 0, 0, 0]
    path = tmp_path / "a.db"
    for size in (-1, 4):
        assert "--tables-size must be from 0 to" in cli(f"build --max-size 3 --tables-size {size} --db", path).refusal()
    assert not path.exists()
    line = "build --max-size 2 --tableaux-size 1 --jobs 1 --format json"
    assert "products" not in cli(line, "--tables-size", 0, "--db", path).json["complete_to_size"]
    assert cli(line, "--db", path).json["complete_to_size"]["products"] == 2
    assert all(f"\n{view} " in cli("info --db", path).out for view in TABLE_VIEWS)
    assert {unit.stage for unit in build(path, 3, jobs=1)} >= {"expansions", "conjecture_checks"}


def test_a_wrong_table_stops_the_build(tmp_path, monkeypatch):
    honest = table_rows.compute

    def doubled(family, shape, basis, limited):
        return {mu: value * (1 + (basis == "HLP")) for mu, value in honest(family, shape, basis).items()}

    monkeypatch.setattr(table_rows, "compute", doubled)
    with pytest.raises(CheckFailed, match="polynomials of 1 do not give the Kostka numbers"):
        build(tmp_path / "wrong.db", 2, jobs=1)
    assert query(tmp_path / "wrong.db", "SELECT * FROM expansions") == []


def test_stored_e_is_the_sum_over_fillings(tables_db):
    with Catalog(tables_db) as catalog:
        for label in ("0,2,1", "1,0,0,2,1", "1,1,2", "4", "0,0,3,0"):
            expected = {b: str(value) for b, value in filling_sum(Composition(label)).items()}
            assert [(b, str(value)) for b, value in catalog.polynomial("E", label)] == list(expected.items())


def test_lookups_give_what_is_computed(tables_db):
    with Catalog(tables_db) as catalog:
        for (family, basis), shape in product(EXPANSIONS, ("2,2", "3,1,1", "1,1,1", "3,3")):
            basis = {"P": "McdP"}.get(basis, basis)
            read, computed = (catalog.polynomial(family, shape, basis=basis, compute=flag) for flag in (False, True))
            assert read.export("json") == computed.export("json"), (family, basis, shape)


def test_lookups_read_the_file(tables_db, tmp_path, cli):
    path = shutil.copy(tables_db, tmp_path)
    marked = "numerator_id = (SELECT id FROM numerator WHERE expression = '120'), denominator_id = NULL"
    for table in ("expansion_term", "nonsymmetric_term"):
        query(path, f"UPDATE {table} SET {marked}")
    for line in ("coeff zonal 2,1 2,1", "kostka 3 2,1", "kostka 3 2,1 --kind foulkes", "coeff E 0,2,1 1,1,1"):
        assert cli(line, "--db", path).out == "120\n" != cli(line, "--compute", "--db", path).out
    for other in ("0,2,1 1,1,1 --basement 2,1,3", "0,2,1 1,1,1 --formula knop-sahi", "0,2,1,0,0,0 1,1,1", "0,5 1,4"):
        assert cli(f"coeff E {other} --db", path).out == cli(f"coeff E {other} --compute").out != "120\n"


def test_a_stored_table_is_read_without_flint(tables_db):
    script = """if True:
        import sys
        from macdonald_catalog.cli import run
        for line in ("coeff zonal 2 1,1", "kostka 3 2,1", "coeff E 0,1 0,1"):
            run([*line.split(), "--db", sys.argv[1]])
        print("flint" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", script, tables_db], text=True) == "2/3\nt\n1\nFalse\n"


def test_a_counterexample_is_stored_and_reported(tmp_path, monkeypatch, cli):
    honest = table_rows.check_shape

    def refuting(shape, limit):
        return honest(shape, limit)._replace(failure="x differs" if shape == Partition("2") else None)

    monkeypatch.setattr(table_rows, "check_shape", refuting)
    assert "2 on some ring: x differs" in cli("build --max-size 2 --jobs 1 --db", tmp_path / "a.db").err
    assert query(tmp_path / "a.db", "SELECT shape FROM conjecture_checks WHERE holds = '0'") == [("2",)]
