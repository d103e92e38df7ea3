import gc
import os
import shlex
import shutil

import pytest
from filelock import FileLock
from helpers import Result, released_catalog, serve
from hypothesis import HealthCheck, settings

from macdonald_catalog import Catalog
from macdonald_catalog.cli import run
from macdonald_ingest.build import build

collect_ignore = ["fuzzing.py"]  # it is run by hand, and needs atheris

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would spin in every process that a test starts

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=200, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The modules and the tests stay to the end, so the garbage collector need not go through them again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def _no_real_catalog(tmp_path_factory):
    """No test finds, or makes, a catalog in the user's own folders."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MACDONALD_DB", str(tmp_path_factory.mktemp("nowhere") / "absent.db"))
        yield


def _built_once(tmp_path_factory, name, *bounds, **options):
    """A catalog for all the processes of a run, so no test may change it."""
    base = tmp_path_factory.getbasetemp()
    path = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with FileLock(f"{path.parent}.lock"):
        build(path, *bounds, **options)
    return path


@pytest.fixture(scope="session")
def default_db(tmp_path_factory):
    return _built_once(tmp_path_factory, "default/macdonald.db")


@pytest.fixture(scope="session")
def small_db(tmp_path_factory):
    return _built_once(tmp_path_factory, "small/small.db", 6, 4, jobs=1)


@pytest.fixture(scope="session")
def tables_db(tmp_path_factory):
    """A small catalog with rows in every view."""
    return _built_once(tmp_path_factory, "tables/tables.db", 6, 4, tables_size=5, jobs=1)


@pytest.fixture
def format_1(tmp_path):
    return released_catalog(1, tmp_path)


@pytest.fixture
def copy(small_db, tmp_path):
    return shutil.copy(small_db, tmp_path / "copy.db")


@pytest.fixture(scope="session")
def catalog(default_db):
    with Catalog(default_db) as opened:
        yield opened


@pytest.fixture(scope="session")
def site(default_db):
    with serve(default_db) as address:
        yield address


@pytest.fixture
def cli(default_db, monkeypatch, capsys):
    """Run a command line in this process, on the default catalog. Further arguments are passed as they are."""
    monkeypatch.setenv("MACDONALD_DB", str(default_db))
    monkeypatch.setattr("macdonald_catalog.cli.progress._QUIET_SECONDS", 600)  # a busy machine adds no lines

    def invoke(line, *more):
        status = run([*shlex.split(line), *map(str, more)])
        return Result(status, *capsys.readouterr())

    return invoke


@pytest.fixture
def cli_alone(capsys):
    """The same, with no catalog."""
    return lambda line, *more: Result(run([*shlex.split(line), *map(str, more)]), *capsys.readouterr())
