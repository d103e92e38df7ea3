"""Building, the schema, and the files that must and must not open."""

import gzip
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing

import pytest
from helpers import ROOT, query
from sqlalchemy import create_engine

from macdonald import CheckFailed, Partition
from macdonald.bulk.words import PackedWords
from macdonald.expressions import parse
from macdonald.ring import terms
from macdonald_catalog import Catalog
from macdonald_ingest import plan, tableau_rows
from macdonald_ingest.build import Progress, build
from macdonald_ingest.units import Unit
from macdonald_ingest.verify import verify
from macdonald_schema import FORMAT_VERSION
from macdonald_schema.tables import metadata
from macdonald_schema.views import VIEWS

FORMAT_1_DIGEST = "86df24dfd96d66ecf0d830aad6e6f9d26ce0bbe356910f7ef4fb7792ec6c9ff8"


@pytest.mark.slow
def test_a_larger_build_adds_only_what_is_missing_and_a_smaller_one_deletes_nothing(tmp_path, small_db):
    path = tmp_path / "grown.db"
    build(path, 3, 3, jobs=1)
    build(path, 5, 0, jobs=1)
    added = build(path, 6, 4, jobs=2)
    assert {(unit.stage == "coefficients", unit.shape.size) for unit in added} == {(True, 6), (False, 4)}
    before = path.read_bytes()
    assert build(path, 2, 1) == [] and path.read_bytes() == before
    assert verify(path, jobs=1) == verify(small_db, jobs=1)
    assert query(path, "SELECT * FROM weight") != query(small_db, "SELECT * FROM weight")  # the row ids differ
    assert query(path, "PRAGMA journal_mode") == [("delete",)]


def test_coverage_records_the_agreement_with_the_tableaux(small_db):
    rows = query(small_db, "SELECT size, complete, checked FROM coverage WHERE kind = 'coefficients'")
    assert [(size, complete, "sum over the tableaux" in checked) for size, complete, checked in rows] == [
        (size, 1, size <= 4) for size in range(1, 7)
    ]
    for kind, size, count in query(small_db, "SELECT kind, size, row_count FROM coverage"):
        assert query(small_db, f"SELECT count(*) FROM {kind} WHERE size = ?", size) == [(count,)]


def test_a_mismatch_with_the_engine_stops_the_build_and_stores_nothing_of_that_shape(copy, cli):
    wrong = "(SELECT min(c.id) + 1 FROM coefficient c JOIN shape s ON s.id = shape_id WHERE label = '3,2')"
    query(copy, f"UPDATE coefficient SET denominator_id = NULL WHERE id = {wrong}")
    message = cli("build --max-size 5 --jobs 1 --db", copy).refusal(1)
    assert message == "the tableaux of shape 3,2 and content 1,1,3 do not sum to the coefficient P 3,2 3,1,1"
    assert query(copy, "SELECT DISTINCT shape FROM tableaux WHERE size = 5 ORDER BY 1") == [("4,1",), ("5",)]
    assert query(copy, "SELECT complete FROM coverage WHERE kind = 'tableaux' AND size = 5") == [(0,)]
    assert Catalog(copy).complete_sizes()["tableaux"] == 4


def test_a_queue_with_another_weight_stops_the_build(tmp_path, monkeypatch):
    honest = tableau_rows.tableaux.maj
    monkeypatch.setattr(tableau_rows.tableaux, "maj", lambda shape, words: honest(shape, words) * 0)
    with pytest.raises(CheckFailed, match="the tableau 2/1 and its queue have different weights"):
        build(tmp_path / "wrong.db", 2, 2, jobs=1)


@pytest.mark.slow
def test_the_estimate_is_near_the_truth_and_a_build_too_large_for_the_disk_is_refused(default_db, tmp_path, cli):
    estimate = plan.estimate(plan.missing_units(plan.Bounds(10, 7), set()))
    ((rows,),) = query(default_db, "SELECT sum(row_count) FROM coverage WHERE kind IN ('coefficients', 'tableaux')")
    assert estimate == pytest.approx((rows, default_db.stat().st_size), rel=0.2)
    assert plan.unit_estimate(Unit("tableaux", Partition("8"))).rows == 545_835
    message = cli("build --max-size 30 --tableaux-size 12 --db", tmp_path / "huge.db").refusal()
    assert re.match(r"this build expects about [\d,]+ rows and [\d,.]+ GB of disk", message)
    assert not (tmp_path / "huge.db").exists()


def test_the_migration_makes_the_tables_that_sqlalchemy_declares(small_db, tmp_path):
    def definitions(path):
        rows = query(path, "SELECT name, sql FROM sqlite_master WHERE type != 'view' AND tbl_name != 'alembic_version'")
        return {name: sorted(line.strip(" ,\t") for line in (sql or "").splitlines()) for name, sql in rows}

    metadata.create_all(create_engine(f"sqlite:///{tmp_path / 'declared.db'}"))
    assert definitions(small_db) == definitions(tmp_path / "declared.db")
    assert query(small_db, "SELECT * FROM alembic_version, pragma_user_version") == [("0002", FORMAT_VERSION)]


def test_every_view_and_column_is_described(small_db):
    names = [name for (name,) in query(small_db, "SELECT name FROM sqlite_master WHERE type = 'view'")]
    columns = {name: [row[1] for row in query(small_db, f"PRAGMA table_info({name})")] for name in names}
    assert columns == {name: list(view.columns) for name, view in VIEWS.items()}


def test_plain_sqlite_reads_every_polynomial_term_by_term(small_db):
    found = {}
    sql = "SELECT family, basis, shape, mu, q_exponent, t_exponent, alpha_exponent, coefficient FROM coefficient_terms"
    for row in query(small_db, sql):
        found.setdefault(row[:4], []).append((row[4:7], row[7]))
    stored = query(small_db, "SELECT family, basis, shape, mu, expression FROM coefficients")
    assert found == {row[:4]: terms(parse(row[4]).numerator) for row in stored}


def test_an_integer_past_64_bits_is_text_and_never_a_float(copy):
    query(
        copy,
        "UPDATE numerator SET expression = ? WHERE expression = '1 + alpha'",
        f"{2**63 - 1} - {2**63}*t + {2**63}*q - {10**30}*q*t",
    )
    sql = "SELECT coefficient FROM coefficient_terms WHERE family = 'jack' AND shape = '2' AND mu = '2'"
    assert query(copy, sql) == [(2**63 - 1,), (-(2**63),), (str(2**63),), (str(-(10**30)),)]


@pytest.mark.parametrize(
    "sql",
    [
        "coefficients WHERE family = 'P' AND basis = 'm' AND shape = '2' AND mu = '2'",
        "coefficient_terms WHERE family = 'P' AND shape = '2'",
        "tableaux WHERE shape = '2' AND content = '1,1'",
        "tableaux WHERE filling = '1/2'",
        "multiline_queues WHERE state = '2,0'",
        "multiline_queues WHERE shape = '2'",
        "pairings WHERE filling = '1/2'",
        "asep_polynomials WHERE state = '2,0'",
    ],
)
def test_lookups_through_the_views_use_indexes(default_db, sql):
    steps = [row[3] for row in query(default_db, f"EXPLAIN QUERY PLAN SELECT * FROM {sql}")]
    assert not [step for step in steps if step.startswith("SCAN") and "VIRTUAL" not in step]


@pytest.mark.slow
def test_a_catalog_of_format_1_opens_whole_and_can_grow(tmp_path, small_db):
    path = tmp_path / "old.db"
    path.write_bytes(gzip.decompress((ROOT / "tests/fixtures/format-1.db.gz").read_bytes()))
    assert verify(path, jobs=1).digest == FORMAT_1_DIGEST
    assert Catalog(path).search("(1+q)(1-t)/(1-qt)")[0][:4] == ("P", "m", (2,), (1, 1))
    build(path, 6, 4, jobs=1)
    assert verify(path, jobs=1) == verify(small_db, jobs=1)


def _unrelated(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (text)")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_text("my notes\n"), "it is not an SQLite database"),
        (lambda path: path.write_bytes(b""), "is an empty file"),
        (lambda path: os.truncate(path, path.stat().st_size // 2), "is truncated"),
        (lambda path: os.truncate(path, path.stat().st_size - 1), "is truncated"),
        (lambda path: os.truncate(path, 50), "is truncated"),
        (_unrelated, "is an SQLite database, but not a Macdonald catalog"),
        (lambda path: query(path, "PRAGMA user_version = 3"), "has the newer format version 3"),
    ],
    ids=["text", "empty", "half", "one byte short", "header", "unrelated", "newer"],
)
def test_other_files_are_refused_and_left_unchanged(cli, copy, tmp_path, spoil, message):
    spoil(copy)
    before = copy.read_bytes()
    for line in ("build", "poly P 2", "verify", "info", "sql 'select 1'", "serve --port 0", f"publish {tmp_path}/out"):
        assert message in cli(line, "--db", copy).refusal()
    assert copy.read_bytes() == before and os.listdir(tmp_path) == [copy.name]


@pytest.mark.slow
def test_a_path_with_awkward_characters(cli, tmp_path):
    path = tmp_path / "my data? #1 100%" / "é a?mode=rw#b.db"
    assert cli("build --max-size 3 --jobs 1 --db", path).status == 0
    assert cli("coeff P 2,1 2,1 --db", path).out == "1\n"
    assert cli("verify --db", path).status == cli("publish", path.with_name("site #2?"), "--db", path).status == 0
    assert set(os.listdir(path.parent)) - {f"{path.name}-build.lock"} == {"site #2?", path.name}


@pytest.mark.parametrize("mode", ["delete", "wal"])
def test_a_catalog_in_a_read_only_folder(small_db, mode):
    """Root may write anywhere, so the reader gives up that right once its imports are done."""
    script = """if True:
        import os, sys
        from macdonald_catalog import Catalog
        Catalog(sys.argv[2]).coefficient("P", "1", "1")
        if os.geteuid() == 0:
            os.setuid(65534)
        assert not os.access(os.path.dirname(sys.argv[1]), os.W_OK)
        print(Catalog(sys.argv[1]).coefficient("Ht", "2", "1,1"))"""
    with tempfile.TemporaryDirectory() as folder:
        path = shutil.copy(small_db, folder)
        query(path, f"PRAGMA journal_mode = {mode}")
        os.chmod(path, 0o444)
        os.chmod(folder, 0o555)
        output = subprocess.check_output([sys.executable, "-c", script, path, small_db], text=True)
        assert (output, os.listdir(folder)) == ("1 + q\n", [small_db.name])


def test_progress_is_reported_within_a_large_shape(tmp_path, monkeypatch):
    fractions = []

    class Recorder(Progress):
        def advanced(self, unit, fraction):
            if unit.shape == (4,):
                fractions.append(fraction)

    prefixes = PackedWords.prefixes
    monkeypatch.setattr(PackedWords, "prefixes", lambda self, batch=20: prefixes(self, batch))
    build(tmp_path / "batched.db", 4, 4, jobs=1, progress=Recorder())
    assert len(fractions) >= 4 and fractions == sorted(set(fractions)) and fractions[-1] == 1
    assert verify(tmp_path / "batched.db", jobs=1).rows["tableaux"] == 192
