"""The site among other packages. ``make test-lowest`` visits the same pages with the real ones."""

import os
import subprocess
import sys
import tomllib

import pytest
from helpers import ROOT, visiting
from lowest_versions import pins, visit

# A second copy of the standard driver has its own classes of rows and errors, as pysqlite3 does.
OTHER_DRIVER = """
import importlib.util

spec = importlib.util.find_spec("_sqlite3")
spec.loader.exec_module(copy := importlib.util.module_from_spec(spec))
globals().update((name, value) for name, value in vars(copy).items() if not name.startswith("_"))
assert Row is not importlib.import_module("sqlite3").Row
"""
OLD_DATASETTE = """
import sys
import datasette

datasette.__path__.insert(0, sys.argv[1])
sys.path[:] = [sys.argv[1], *sys.path]
import macdonald_catalog.site.application as application

used = application.Datasette
assert used.resource_isdir("macdonald_catalog.site.plugin", "html")
assert not used.resource_isdir("macdonald_catalog.site.plugin", "static")
assert "pkg_resources" not in sys.modules
"""


@pytest.mark.slow
def test_table_pages_work_when_datasette_takes_another_driver(small_db, tmp_path):
    (tmp_path / "pysqlite3.py").write_text(OTHER_DRIVER)
    folders = os.pathsep.join([str(tmp_path), *filter(None, sys.path)])
    visit(sys.executable, small_db, env=os.environ | {"PYTHONPATH": folders})


def test_a_datasette_that_imports_pkg_resources_loads_without_it(tmp_path):
    (tmp_path / "pkg_resources.py").write_text("raise ModuleNotFoundError(name='pkg_resources')")
    (tmp_path / "app.py").write_text("import pkg_resources\nDEFAULT_SETTINGS, Datasette = {}, pkg_resources")
    subprocess.run([sys.executable, "-c", OLD_DATASETTE, tmp_path], check=True)


def test_every_dependency_has_a_lowest_version():
    assert "datasette==0.65.1" in pins()


def test_the_citation_has_the_version(small_db, cli_alone):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    with visiting(small_db) as get:
        citation = get("/about").text.partition('id="cite"')[2]
    assert f"This is version {version} " in citation and f"Version {version}," in citation
    assert cli_alone("--version").out == f"{version}\n"
