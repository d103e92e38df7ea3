"""Clusters whose workers differ from the command's machine, or join late."""

import os
import subprocess
import sys
from contextlib import closing

import pytest
from clusters import cluster, worker
from helpers import ROOT, run_process, wait_for

from macdonald_ingest.cluster import cluster_runner
from macdonald_ingest.verify import verify
from macdonald_workers import in_order

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:Mismatched versions")]


def started_before_first_result(runner):
    started = []

    def start(job):
        started.append(job)
        return runner.start(abs, job)

    with closing(in_order(range(100), start, runner.window)) as results:
        assert next(results) == (0, 0)
    return len(started)


def test_a_worker_that_joins_late_widens_the_window(tmp_path):
    with cluster(tmp_path, {}) as (address, _), cluster_runner(address) as runner:
        assert started_before_first_result(runner) == 4
        with worker(address, tmp_path / "late", {}, threads=3):
            wait_for(lambda: started_before_first_result(runner) == 10, 40)


def test_a_worker_without_the_package_is_named(tmp_path):
    (hidden := tmp_path / "hidden").mkdir()
    (hidden / "macdonald_ingest.py").write_text("raise ModuleNotFoundError('no macdonald_ingest')")
    with cluster(tmp_path, {"PYTHONPATH": str(hidden)}) as (address, _):
        message = run_process("build", "--db", tmp_path / "x.db", "--scheduler", address).refusal(1)
    assert message.startswith("the worker at tcp://127.0.0.1:") and "missing or broken" in message


def test_no_bytecode_is_sent_to_a_worker(tmp_path):
    """This worker ends when it meets bytecode, as one with another Python may."""
    (site := tmp_path / "site").mkdir()
    (site / "sitecustomize.py").write_text(
        "import os, cloudpickle.cloudpickle as module\nmodule._make_function = lambda *parts: os._exit(1)"
    )
    with cluster(tmp_path, {"PYTHONPATH": str(site)}) as (address, (only, _)):
        assert run_process("build", "--max-size", 3, "--db", tmp_path / "x.db", "--scheduler", address).status == 0
        assert only.poll() is None


@pytest.fixture
def second_python():
    """An environment that .ci/run has made for another version of Python, or the one that WORKER_PYTHON names."""
    if named := os.environ.get("WORKER_PYTHON"):
        return named
    for python in (ROOT / ".venv/bin/python", *ROOT.glob(".venv/python-*/bin/python")):
        differs = f"import distributed, sys; sys.exit(sys.version_info[:2] == {sys.version_info[:2]})"
        if python.exists() and subprocess.run([python, "-c", differs], capture_output=True).returncode == 0:
            return python
    pytest.skip("no environment with a second Python; .ci/run makes one")


def test_a_worker_with_another_python_builds_the_same_catalog(tmp_path, second_python):
    bounds = ["build", "--max-size", 5, "--tableaux-size", 4, "--db"]
    with cluster(tmp_path, {}, python=second_python) as (address, _):
        result = run_process(*bounds, tmp_path / "cluster.db", "--scheduler", address)
    assert result.status == 0 and "Warning" not in result.err, result.err
    assert run_process(*bounds, tmp_path / "local.db", "--jobs", 1).status == 0
    assert verify(tmp_path / "cluster.db", jobs=1) == verify(tmp_path / "local.db", jobs=1)
