"""Builds that are killed, starved of disk, doubled or read from meanwhile, on real processes and files."""

import os
import random
import resource
import shutil
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import httpx
import psutil
import pytest
from clusters import cluster, free_port, process
from helpers import COMMAND, ROOT, run_process, serve, wait_for

from macdonald import partitions
from macdonald_catalog import BadCatalog, Catalog, NotInCatalog
from macdonald_ingest.build import build
from macdonald_ingest.verify import verify
from macdonald_schema.contents import TABLE_VIEWS

pytestmark = pytest.mark.slow

BOUNDS = ["--max-size", "11", "--tableaux-size", "5", "--tables-size", "5"]
ALL_UNITS = 194 + 12 * 18  # the shapes up to size 11, and twelve more kinds of data for those up to size 5


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("undisturbed") / "whole.db"
    build(path, 11, 5, tables_size=5)
    return verify(path)


@pytest.fixture(scope="module")
def undisturbed(whole):
    return whole.digest


def building(path, *options):
    return process(*COMMAND, "build", "--db", path, "--jobs", 2, *(options or BOUNDS), stderr=subprocess.PIPE)


def units(path):
    with suppress(BadCatalog), Catalog(path) as catalog:
        return sum(row.shapes for row in catalog.coverage())
    return 0


def workers_of(build_process):
    return wait_for(lambda: len(found := psutil.Process(build_process.pid).children()) == 2 and found)


def running(worker):
    with suppress(psutil.NoSuchProcess):
        return worker.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.parametrize("sent", [signal.SIGKILL, signal.SIGINT], ids=["SIGKILL", "Ctrl-C"])
def test_a_build_stopped_at_random_moments_resumes_to_the_same_digest(tmp_path, undisturbed, whole, sent):
    path, generator, stopped = tmp_path / "stopped.db", random.Random(sent), 0
    for target in (0, 30, 150, 205, 335, 380):
        before = units(path)
        with building(path) as started:
            workers = workers_of(started)
            wait_for(lambda: units(path) >= target or started.poll() is not None)  # noqa: B023
            time.sleep(generator.random() * (0.05 if target else 0.4))
            with suppress(ProcessLookupError):
                os.killpg(started.pid, sent)
            status, log = started.wait(timeout=30), started.stderr.read()
        wait_for(lambda: not any(map(running, workers)), 10)  # noqa: B023
        assert "Traceback" not in log and units(path) >= before
        if "Built" in log or units(path) == ALL_UNITS:
            break
        stopped += 1
        assert (status, "the same command resumes" in log) == ((1, True) if sent == signal.SIGINT else (-sent, False))
        if path.exists() and target == 30:
            verify(path)
    assert stopped >= 2
    assert run_process("build", "--db", path, *BOUNDS).status == 0
    assert (report := verify(path)).digest == undisturbed and report == whole
    assert not list(tmp_path.glob("*-wal"))


def test_a_killed_worker_is_replaced(tmp_path, undisturbed):
    with building(tmp_path / "a.db") as started:
        workers = workers_of(started)
        workers[0].kill()
        wait_for(lambda: units(tmp_path / "a.db"))
        workers[1].kill()
        assert started.wait(timeout=120) == 0, started.stderr.read()
    assert verify(tmp_path / "a.db").digest == undisturbed


@pytest.mark.parametrize("limit", [50_000, 5_000_000])
def test_a_full_disk_is_a_clear_error_and_the_catalog_still_verifies(tmp_path, undisturbed, limit):
    path = tmp_path / "full.db"
    result = run_process(
        "build", "--db", path, *BOUNDS, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    )
    assert result.status == 1 and "Traceback" not in result.err
    assert "the disk is full or a file size limit was reached" in result.err.splitlines()[-1]
    assert path.exists() == (limit > 50_000)
    if path.exists():
        assert verify(path).rows["coefficients"] > 0
        assert run_process("build", "--db", path, *BOUNDS).status == 0
        assert verify(path).digest == undisturbed


def test_a_large_build_states_its_size_and_a_second_one_is_refused(tmp_path):
    path = tmp_path / "busy.db"
    (tmp_path / "alias.db").symlink_to(path)
    with building(path, "--max-size", 15, "--tableaux-size", 0) as first:
        assert first.stderr.readline().startswith("This build expects about 2")
        for name in (path, tmp_path / "alias.db"):
            assert "another build is already running" in run_process("build", "--db", name).refusal(1)
        assert first.poll() is None


def test_readers_and_the_site_see_only_whole_units_during_a_build(copy):
    with serve(copy) as address, Catalog(copy) as catalog:
        assert httpx.get(f"{address}/shape/12").status_code == 404
        partial = 0
        with building(copy, "--max-size", 12, "--tableaux-size", 6, "--tables-size", 6) as started:
            while started.poll() is None:
                for row in catalog.coverage():
                    assert row.complete == (row.shapes == len(partitions(row.size)))
                    partial += not row.complete
                for shape in partitions(11)[::9]:
                    with suppress(NotInCatalog):
                        assert len(catalog.polynomial("Ht", shape)) == 56
                ((stored, recorded),) = catalog.sql(
                    "SELECT (SELECT count(*) FROM tableaux), sum(row_count) FROM coverage WHERE kind = 'tableaux'"
                ).rows
                assert stored == recorded
                for view in TABLE_VIEWS:
                    counts = f"SELECT (SELECT count(*) FROM {view}) - total(row_count) FROM coverage WHERE kind = ?"
                    assert list(catalog.sql(counts, [view]).rows) == [(0,)]
                for page in ("/", "/polynomial/P/3-1", "/macdonald/tableaux"):
                    assert httpx.get(address + page).status_code == 200
            assert started.returncode == 0 and partial
        assert httpx.get(f"{address}/shape/12").status_code == 200
        assert httpx.get(f"{address}/macdonald/tableaux.json").json()["filtered_table_rows_count"] == 18_195


def test_a_cluster_that_loses_a_worker_gives_the_local_digest(tmp_path, undisturbed, whole):
    path = tmp_path / "cluster.db"
    with cluster(tmp_path, {}, {}) as (address, workers), building(path, *BOUNDS, "--scheduler", address) as started:
        wait_for(lambda: units(path) > 20)
        workers[0].kill()
        assert started.poll() is None
        assert started.wait(timeout=120) == 0, started.stderr.read()
    assert (report := verify(path)).digest == undisturbed and report == whole


@pytest.mark.parametrize("differs", ["version", "code"])
def test_a_worker_with_another_release_is_refused(tmp_path, differs):
    other = tmp_path / "other"
    if differs == "version":
        (info := other / "macdonald_catalog-9.9.dist-info").mkdir(parents=True)
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: macdonald-catalog\nVersion: 9.9\n")
    else:
        Path(shutil.copytree(ROOT / "maths/macdonald", other / "macdonald"), "extra.py").write_text("CHANGED = True\n")
    with cluster(tmp_path, {"PYTHONPATH": str(other)}) as (address, _):
        result = run_process("build", "--db", tmp_path / "x.db", "--scheduler", address)
    assert "install the same version everywhere" in result.refusal(1)
    assert not (tmp_path / "x.db").exists()


def test_an_unreachable_scheduler(tmp_path):
    result = run_process("build", "--db", tmp_path / "x.db", "--scheduler", f"tcp://127.0.0.1:{free_port()}")
    assert "cannot reach a Dask scheduler" in result.refusal(1)
    assert not (tmp_path / "x.db").exists()


def test_a_scheduler_that_dies_stops_the_build_cleanly(tmp_path):
    path = tmp_path / "orphan.db"
    with cluster(tmp_path, {}) as (address, (_, scheduler)), building(path, *BOUNDS, "--scheduler", address) as started:
        wait_for(lambda: units(path) > 5)
        scheduler.kill()
        status, log = started.wait(timeout=90), started.stderr.read()
    assert status == 1 and "Traceback" not in log and log.splitlines()[-1].startswith("error: the cluster at")
    assert verify(path, jobs=1).rows["coefficients"] > 0


@pytest.mark.parametrize("address", ["foo://127.0.0.1:1", "tcp://127.0.0.1", "tcp://127.0.0.1:99999"])
def test_a_malformed_scheduler_address(tmp_path, address):
    result = run_process("build", "--db", tmp_path / "x.db", "--scheduler", address)
    assert "is not a scheduler's address" in result.refusal()
