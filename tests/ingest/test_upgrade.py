"""Files of every format: read as they are, and upgraded by a build in one transaction."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from helpers import query, released_catalog, run_process

from macdonald_catalog import Catalog
from macdonald_ingest.build import build
from macdonald_ingest.verify import verify
from macdonald_schema import FORMAT_VERSION
from macdonald_schema.contents import TABLE_VIEWS

DIGEST = "86df24dfd96d66ecf0d830aad6e6f9d26ce0bbe356910f7ef4fb7792ec6c9ff8"
TABLES_DIGEST = "2167c8461a85a91242b81dcf588d9477c9af7df64ebb5a4922b550202ce0bef9"
BOUNDS = "--max-size 4 --tableaux-size 3 --jobs 1"
READING = [
    "poly P 2,1",
    "poly zonal 2,1",
    "poly nabla-s 2,1 --basis s",
    "poly schur 2,1 --basis Ht",
    "poly E 0,2,1",
    "kostka 3 2,1 --kind foulkes",
    "tableaux 2,1",
    "asep 2,1,0",
]


def schema(path):
    return set(query(path, "SELECT name, sql FROM sqlite_master"))


def views(path):
    names = query(path, "SELECT name FROM sqlite_master WHERE type = 'view'")
    return {name: query(path, f"SELECT * FROM {name}") for (name,) in names}


@pytest.mark.slow
def test_a_catalog_of_format_2_opens_whole_and_can_grow(tmp_path, tables_db):
    path = released_catalog(2, tmp_path)
    report = verify(path, jobs=1)
    assert (report.digest, report.tables_digest) == (DIGEST, TABLES_DIGEST)
    build(path, 6, 4, tables_size=5, jobs=1)
    assert verify(path, jobs=1) == verify(tables_db, jobs=1)


def test_format_1_answers_as_format_2_does_and_reading_never_changes_it(cli, format_1, tmp_path, tables_db):
    before = format_1.read_bytes()
    for line in READING:
        assert cli(line, "--db", format_1) == cli(line, "--db", tables_db), line
    for line in ("search q+t", "sql 'select 1'", "verify --jobs 1", "info"):
        assert cli(line, "--db", format_1).status == 0
    assert cli("info --format json --db", format_1).json["format_version"] == 1
    assert format_1.read_bytes() == before and os.listdir(tmp_path) == [format_1.name]


def test_format_1_in_a_read_only_folder_is_read_and_left_by_a_build_with_nothing_to_add(small_db):
    """Root may write anywhere, so the reader gives up that right once its imports are done."""
    script = """if True:
        import os, sys
        from macdonald_catalog import Catalog
        from macdonald_ingest.build import build
        from macdonald_ingest.verify import verify
        Catalog(sys.argv[2]).coefficient("zonal", "2", "1,1")
        if os.geteuid() == 0:
            os.setuid(65534)
        path = sys.argv[1]
        print(Catalog(path).coefficient("zonal", "2", "1,1"), build(path, 4, 3), verify(path, jobs=1).digest)
        try:
            build(path, 4, 3, tables_size=4)
        except ValueError as error:
            print(error)"""
    with tempfile.TemporaryDirectory() as folder:
        path = released_catalog(1, folder)
        before = path.read_bytes()
        path.chmod(0o444)
        os.chmod(folder, 0o555)
        lines = subprocess.check_output([sys.executable, "-c", script, path, small_db], text=True).splitlines()
        assert lines == [f"2/3 [] {DIGEST}", f"cannot write a catalog at {path}: Permission denied"]
        assert path.read_bytes() == before and os.listdir(folder) == [path.name]


def test_a_build_upgrades_keeps_every_released_row_and_adds_the_tables(cli, format_1, tmp_path, tables_db):
    old_schema, old_rows = schema(format_1), views(format_1)
    with Catalog(format_1) as reader:
        assert reader.format_version == 1
        assert "from format version 1 to" in cli(f"build {BOUNDS} --tables-size 0 --db", format_1).err
        assert reader.format_version == FORMAT_VERSION
        assert old_schema < schema(format_1) == schema(tables_db)
        assert views(format_1) == old_rows | {view: [] for view in TABLE_VIEWS}
        assert "Upgraded" not in cli(f"build {BOUNDS} --db", format_1).err
        assert reader.complete_sizes()["products"] == 4
    report = verify(format_1, jobs=1)
    assert (report.digest, report.tables_digest) == (DIGEST, TABLES_DIGEST)
    assert not list(tmp_path.glob("*-wal"))


KILLED = """if True:
    import os, signal, sqlite3, sys
    from macdonald_ingest.build import build

    def connect(*arguments, honest=sqlite3.connect, **options):
        connection = honest(*arguments, **options)
        connection.execute("PRAGMA cache_size = 1")  # so that unfinished work reaches the disk
        connection.set_trace_callback(lambda sql: sys.argv[2] in sql and os.kill(os.getpid(), signal.SIGKILL))
        return connection

    sqlite3.connect = connect
    build(sys.argv[1], 4, 3, tables_size=4, jobs=1)"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statement", "version"),
    [
        ("CREATE TABLE product_term", 1),
        ("UPDATE alembic_version", 1),
        ("wal_checkpoint", FORMAT_VERSION),
        ("INTO nonsymmetric_term", FORMAT_VERSION),
    ],
    ids=["among the tables", "before the commit", "after the commit", "within a new unit"],
)
def test_a_kill_during_the_upgrade_loses_nothing(format_1, statement, version):
    before = schema(format_1)
    assert subprocess.run([sys.executable, "-c", KILLED, format_1, statement]).returncode == -signal.SIGKILL
    assert version > 1 or Path(f"{format_1}-wal").stat().st_size  # the unfinished upgrade is in the log
    with Catalog(format_1) as catalog:
        assert catalog.format_version == version
        assert (set(catalog.sql("SELECT name, sql FROM sqlite_master").rows) == before) == (version == 1)
    assert verify(format_1, jobs=1).digest == DIGEST
    build(format_1, 4, 3, tables_size=4, jobs=1)
    assert verify(format_1, jobs=1).tables_digest == TABLES_DIGEST


@pytest.mark.slow
def test_a_full_disk_during_the_upgrade_loses_nothing(format_1):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = run_process("build", *BOUNDS.split(), "--db", format_1, preexec_fn=limit)
    assert "the disk is full or a file size limit was reached" in result.refusal(1)
    assert Catalog(format_1).format_version == 1 and verify(format_1, jobs=1).digest == DIGEST
