"""A catalog that is extended, replaced or left behind while it is open."""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest
from helpers import query

from macdonald_catalog import BadCatalog, Catalog, NotInCatalog
from macdonald_ingest.build import build
from macdonald_schema import files

READER = """if True:
    import os, sys
    from macdonald_catalog import BadCatalog, Catalog
    from macdonald_schema import connect
    list(Catalog(sys.argv[2]).sql("select 1").rows)
    if os.geteuid() == 0:
        os.setuid(65534)
    catalog, connection = Catalog(sys.argv[1]), connect(sys.argv[1])
    for line in sys.stdin:
        try:
            print(eval(line), flush=True)
        except BadCatalog as error:
            print(error, flush=True)"""


def test_a_reader_who_cannot_write_sees_the_owner_extend_the_catalog(small_db):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(small_db, folder))
        query(path, "PRAGMA journal_mode = WAL")
        os.chmod(path, 0o644)
        os.chmod(folder, 0o555)
        command = [sys.executable, "-c", READER, path, small_db]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as reader:

            def ask(line):
                print(line, file=reader.stdin, flush=True)
                return reader.stdout.readline().strip()

            assert ask("catalog.coefficient('Ht', '2', '1,1')") == "1 + q"
            os.chmod(folder, 0o755)
            build(path, 8, 4, jobs=1)
            assert ask("catalog.complete_sizes()['coefficients']") == "8"
            assert ask("catalog.coefficient('Ht', '8', '7,1', basis='s')") == "q + q^2 + q^3 + q^4 + q^5 + q^6 + q^7"
            assert "changed while" in ask("connection.execute('select count(*) from coefficients').fetchall()")


def test_a_catalog_follows_its_path_to_a_rebuilt_file(copy):
    with Catalog(copy) as catalog:
        assert catalog.complete_sizes()["coefficients"] == 6
        copy.unlink()
        with pytest.raises(BadCatalog, match="there is no catalog"):
            catalog.coverage()
        build(copy, 3, 0, jobs=1)
        assert catalog.complete_sizes()["coefficients"] == 3
        assert list(catalog.sql("select max(size) from coefficients").rows) == [(3,)]
        with pytest.raises(NotInCatalog):
            catalog.coefficient("P", "4", "4")


def test_one_answer_never_comes_from_two_files(copy, tmp_path):
    build(other := tmp_path / "other.db", 2, 0, jobs=1)
    with Catalog(copy) as catalog:
        rows = catalog.tableaux("2,2")
        other.replace(copy)
        with pytest.raises(BadCatalog, match="changed while it was being read"):
            next(rows)


@pytest.mark.parametrize("named", ["db/macdonald.db", None])
@pytest.mark.parametrize("used", [False, True])
def test_a_relative_path_survives_chdir(small_db, tmp_path, monkeypatch, named, used):
    (tmp_path / "db").mkdir()
    shutil.copy(small_db, tmp_path / "db/macdonald.db")
    monkeypatch.delenv("MACDONALD_DB")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.chdir(tmp_path)
    with Catalog(named) as catalog:
        assert catalog.path == Path("db/macdonald.db")
        if used:
            catalog.coverage()
        monkeypatch.chdir(tmp_path / "db")
        assert list(catalog.sql("select max(size) from coefficients").rows) == [(6,)]
        assert catalog.coefficient("Ht", "2", "1,1").text == "1 + q" and catalog.path == tmp_path / "db/macdonald.db"


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\server\share\a b.db"), "file:////server/share/a%20b.db"),
        (PureWindowsPath(r"\\?\UNC\server\share\a.db"), "file:////server/share/a.db"),
        (PureWindowsPath(r"\\?\C:\a.db"), "file:///C:/a.db"),
        (PureWindowsPath(r"C:\data\a#1.db"), "file:///C:/data/a%231.db"),
        (PurePosixPath("/data/a?.db"), "file:///data/a%3F.db"),
    ],
)
def test_no_uri_names_a_host(path, uri):
    assert files.file_uri(path) == uri


def test_sqlite_opens_the_uri_of_a_network_path(small_db):
    """On Linux //tmp/a is /tmp/a, so the first folder can stand for the server."""
    network = PureWindowsPath("\\" + str(small_db).replace("/", "\\"))
    with closing(sqlite3.connect(f"{files.file_uri(network)}?mode=ro", uri=True)) as connection:
        assert connection.execute("select max(size) from coefficients").fetchone() == (6,)


def test_info_gives_the_format_of_the_file_and_not_of_the_release(cli, copy, monkeypatch):
    version = query(copy, "PRAGMA user_version")[0][0]
    monkeypatch.setattr(files, "FORMAT_VERSION", version + 1)
    assert cli("info --format json --db", copy).json["format_version"] == version
    query(copy, f"PRAGMA user_version = {version + 1}")
    assert cli("info --format json --db", copy).json["format_version"] == version + 1


def test_a_missing_catalog_suggests_compute_where_that_helps(cli, tmp_path, monkeypatch):
    assert "use --compute, or make one" in cli("poly P 2 --db", tmp_path / "a.db").refusal()
    monkeypatch.setenv("MACDONALD_DB", str(tmp_path / "a.db"))
    for line in ("poly P 2", "coeff Q 2 2", "tableaux 2"):
        assert "use --compute, or make one" in cli(line).refusal(3)
    assert "--compute" not in cli("info").refusal(3)
