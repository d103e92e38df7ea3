"""Exports that are killed, starved of disk, damaged, doubled or misdirected, and what ``verify`` finds."""

import json
import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import psutil
import pyarrow as pa
import pytest
from clusters import cluster, process
from export_helpers import checksums, exported, forge, manifest, shapes_in
from helpers import COMMAND, query, run_process, wait_for

from macdonald import Partition
from macdonald.counting import count_packed
from macdonald.errors import CheckFailed, InvalidInput
from macdonald_ingest.errors import BuildStopped
from macdonald_ingest.export import computed, export, verify_export
from macdonald_ingest.export.folder import WORK, Folder, locked

TABLEAUX, QUEUES = "tableaux/2-1/00000.parquet", "multiline_queues/2-1/00000.parquet"


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    export(folder := tmp_path_factory.mktemp("undisturbed"), tableaux_size=6, jobs=1)
    return checksums(folder)


@pytest.fixture(scope="module")
def small_export(tmp_path_factory):
    export(folder := tmp_path_factory.mktemp("small-export"), tableaux_size=3, jobs=1)
    return folder


@pytest.fixture
def folder(small_export, tmp_path):
    return shutil.copytree(small_export, tmp_path / "data")


def exporting(folder, *options):
    return process(*COMMAND, "export", folder, "--tableaux-size", 6, *options, stderr=subprocess.PIPE)


def only_whole_shapes_are_seen(folder):
    counts = exported(folder, "tableaux", "shape, count(*) over (partition by shape)")
    return all(count == count_packed(Partition(shape)) for shape, count in set(counts))


@pytest.mark.slow
def test_an_export_resumes_after_sigkill_and_outlives_a_worker(tmp_path, undisturbed):
    with exporting(tmp_path, "--jobs", 1) as started:
        wait_for(lambda: shapes_in(tmp_path))
        started.kill()
    assert not manifest(tmp_path)["finished"] and only_whole_shapes_are_seen(tmp_path)
    written = (first := tmp_path / "tableaux/1/00000.parquet").stat().st_mtime_ns
    before = len(shapes_in(tmp_path))
    with exporting(tmp_path, "--jobs", 2) as started:
        wait_for(lambda: len(shapes_in(tmp_path)) > before)
        for worker in psutil.Process(started.pid).children()[:1]:
            worker.kill()
        assert started.wait(timeout=120) == 0, started.stderr.read()
    assert checksums(tmp_path) == undisturbed and first.stat().st_mtime_ns == written


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_same_files(tmp_path, undisturbed):
    folder = tmp_path / "data"
    with cluster(tmp_path, {}, {}) as (address, workers), exporting(folder, "--scheduler", address) as started:
        wait_for(lambda: shapes_in(folder))
        workers[0].kill()
        assert started.wait(timeout=120) == 0, started.stderr.read()
    assert checksums(folder) == undisturbed


@pytest.mark.slow
def test_a_full_disk_is_a_clear_error_and_the_export_resumes(tmp_path, undisturbed):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (14_000, 14_000))

    result = run_process("export", tmp_path, "--tableaux-size", 6, "--jobs", 1, preexec_fn=limit)
    assert result.status == 1 and result.err.endswith("the same command resumes\n") and "Traceback" not in result.err
    assert shapes_in(tmp_path) and only_whole_shapes_are_seen(tmp_path) and not list(tmp_path.glob(f"{WORK}/*/*"))
    export(tmp_path, tableaux_size=6, jobs=1)
    assert checksums(tmp_path) == undisturbed


def test_a_stop_at_any_step_leaves_a_folder_that_resumes(small_export, tmp_path, monkeypatch):
    """A damaged shape is replaced, and each rename or deletion in turn is the last."""
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    for steps in range(100):
        folder, left = shutil.copytree(small_export, tmp_path / str(steps)), iter(range(steps))
        (folder / TABLEAUX).write_text("damaged")

        def stopping(step, left=left):
            def run(*arguments, **options):
                if next(left, None) is None:
                    raise KeyboardInterrupt
                return step(*arguments, **options)

            return run

        try:
            with monkeypatch.context() as patch:
                for name in ("rename", "replace", "unlink"):
                    patch.setattr(Path, name, stopping(getattr(Path, name)))
                export(folder, tableaux_size=1, jobs=1)
            break
        except KeyboardInterrupt:
            export(folder, tableaux_size=1, jobs=1)
        assert checksums(folder) == checksums(small_export)
    assert 10 < steps < 99


@pytest.mark.parametrize("name", [TABLEAUX, QUEUES, "kostka/all/00000.parquet", "manifest.json"])
@pytest.mark.parametrize("harm", [Path.unlink, lambda file: file.write_bytes(file.read_bytes()[::-1])])
def test_a_lost_or_damaged_file_is_found_and_made_again(cli_alone, small_export, folder, name, harm):
    harm(folder / name)
    (folder / "tableaux/2-1/.DS_Store").touch()
    result = cli_alone("verify --jobs 1 --export", folder)
    assert result.status and name in result.err and not result.out
    export(folder, tableaux_size=1, jobs=1)
    assert checksums(folder) == checksums(small_export) and (folder / "tableaux/2-1/.DS_Store").exists()


def replaced(column, value):
    def change(table):
        values = pa.array([value, *table[column].to_pylist()[1:]], table[column].type)
        return table.set_column(table.schema.get_field_index(column), column, values)

    return change


@pytest.mark.parametrize(
    ("names", "change", "message"),
    [
        ([TABLEAUX, QUEUES], replaced("weight", "t"), "do not sum to the coefficient P 2,1"),
        ([TABLEAUX, QUEUES], replaced("weight", "1/(1 - q^5)"), "is not the weight of a tableau"),
        ([TABLEAUX, QUEUES], replaced("weight", "(("), "is not the weight of a tableau"),
        ([TABLEAUX, QUEUES], replaced("shape", "3"), "has another shape"),
        ([TABLEAUX, QUEUES], lambda table: table[1:], "has 8 packed tableaux, but 7"),
        ([TABLEAUX], replaced("content", "1,1,1"), "do not sum to the coefficient"),
        ([TABLEAUX], replaced("content", "4"), "is not the content"),
        ([TABLEAUX], replaced("coquinv", None), "lacks a value"),
        ([TABLEAUX], lambda table: table.drop_columns("maj"), "does not have the columns"),
        ([QUEUES], replaced("weight", "q"), "do not agree with their tableaux in the column weight"),
    ],
)
def test_verify_reads_the_rows_and_not_only_the_checksums(folder, names, change, message):
    for name in names:
        forge(folder, name, change)
    with pytest.raises(CheckFailed, match=message):
        verify_export(folder, jobs=1)


def test_verify_reports_rows_and_finds_a_wrong_manifest(cli_alone, folder):
    assert "ok  tableaux: 27 rows\n" in cli_alone("verify --jobs 1 --export", folder).out
    assert cli_alone("verify --jobs 1 --format json --export", folder).json["finished"]
    right = (folder / "manifest.json").read_text()
    for old, new, message in (
        ('"tableaux_size": 3', '"tableaux_size": 4', "lacks the tableaux of shape 4"),
        ('"rows": 8', '"rows": 9', "is damaged"),
        (TABLEAUX, "../outside.parquet", "is damaged"),
    ):
        (folder / "manifest.json").write_text(right.replace(old, new))
        assert message in cli_alone("verify --jobs 1 --export", folder).refusal(1)
    (folder / "manifest.json").write_text(json.dumps(json.loads(right) | {"version": 2}))
    assert "newer version" in cli_alone("export --shape 2", folder).refusal()


def test_a_file_that_the_export_did_not_make_is_never_deleted(cli_alone, folder, tmp_path):
    for name in ("tableaux/2-1/00001.parquet", "tableaux/notes.txt"):
        shutil.copy(folder / TABLEAUX, folder / name)
        assert f"{name} is not in the manifest" in cli_alone("verify --export", folder).refusal(1)
        assert "is not part of the export" in cli_alone("export --tableaux-size 4", folder).refusal()
        (folder / name).rename(folder / "mine")
    assert cli_alone("export --tableaux-size 3", folder).err.count("Nothing to add") == 1 and (folder / "mine").exists()
    for other in (tmp_path, folder / "mine"):
        assert "holds something other than an export" in cli_alone("export --shape 2", other).refusal()
    assert os.listdir(tmp_path) == ["data"]


def test_a_second_export_at_once_is_refused(cli_alone, folder):
    with locked(folder):
        assert "another export is already running" in cli_alone("export --shape 4", folder).refusal(1)


def test_too_little_disk_is_refused_before_anything_is_written(cli_alone, folder, tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)
    for place in (tmp_path / "new", folder):
        assert "GB of disk, and 0.0 GB are free; --no-limit" in cli_alone("export --shape 10", place).refusal()
    assert not (tmp_path / "new").exists() and manifest(folder)["finished"]
    assert cli_alone("export --shape 4 --jobs 1 --no-limit", folder).status == 0


@pytest.mark.parametrize("job_rows", [5, 1000], ids=["several jobs", "one job"])
def test_a_shape_that_fails_its_check_never_enters_the_folder(folder, monkeypatch, job_rows):
    monkeypatch.setattr(computed, "JOB_ROWS", job_rows)
    right = computed.statistics
    monkeypatch.setattr(computed, "statistics", lambda *call: (found := right(*call))._replace(sums=2 * found.sums))
    with pytest.raises(CheckFailed, match="do not sum"):
        export(folder, shapes=["2,2"], jobs=1)
    assert not list(folder.glob("**/*2-2*")) and not verify_export(folder, jobs=1).finished


def test_stored_tableaux_are_checked_too(copy, tmp_path):
    query(copy, "update weight set expression = 'q^2' where expression = '1'")
    with pytest.raises(CheckFailed, match="shape 1"):
        export(tmp_path / "data", copy, jobs=1)
    assert not shapes_in(tmp_path / "data")


def test_a_catalog_that_changes_meanwhile_stops_the_export(copy, tmp_path, monkeypatch):
    commit = Folder.commit
    monkeypatch.setattr(Folder, "commit", lambda *call: (commit(*call), os.utime(copy, (1, 1))))
    with pytest.raises(BuildStopped, match="changed during the export"):
        export(tmp_path / "data", copy, jobs=1)
    monkeypatch.undo()
    assert export(tmp_path / "data", copy, jobs=1).finished
    with pytest.raises(InvalidInput, match="was exported from a catalog, and now there is none"):
        export(tmp_path / "data", shapes=["2"], jobs=1)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("export", "there is no catalog at"),
        ("export --shape 2 --db absent.db", "there is no catalog at absent.db"),
        ("export --tableaux-size 13", "must be from 0 to 12"),
        ("export --tableaux-size -1", "must be from 0 to 12"),
        ("export --shape 13", "shapes of size 1 to 12"),
        ("export --shape 0", "shapes of size 1 to 12"),
        ("export --shape 1,2", "not a partition"),
        ("export --shape 2 --jobs 0", "--jobs must be"),
        ("export --shape 2 --scheduler nowhere", "is not a scheduler's address"),
        ("verify --export", "there is no export at"),
        ("verify --db x --export", "not both"),
        ("serve --port 0 --export", "there is no export at"),
    ],
)
def test_bad_input(cli_alone, tmp_path, line, message):
    assert message in cli_alone(line, tmp_path / "data").refusal() and not os.listdir(tmp_path)


def test_without_pyarrow_the_error_has_the_install_command(cli_alone, folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow.parquet", None)
    for line in ("export --shape 2", "verify --export"):
        assert 'python -m pip install ".[parquet]"' in cli_alone(line, folder).refusal()
