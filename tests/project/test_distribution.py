"""``serve`` from nothing, ``publish``, and the package outside the checkout."""

import ast
import hashlib
import os
import socket
import subprocess
import sys
import sysconfig
import venv
import zipfile

import httpx
import pytest
from helpers import ROOT, serve, serving

from macdonald_ingest.verify import verify

pytestmark = pytest.mark.slow

LAYERS = ["macdonald", "macdonald_workers", "macdonald_schema", "macdonald_ingest", "macdonald_catalog"]


def test_serve_builds_the_default_catalog_if_there_is_none(tmp_path):
    with serve(tmp_path / "new" / "first.db") as address:
        assert address.startswith("http://127.0.0.1:")
        assert "225,628 tableaux" in httpx.get(address).text


def test_serve_reports_a_port_in_use_and_bad_settings(cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Address already in use" in cli("serve --port", taken.getsockname()[1]).refusal()
    for text, message in (
        ("{", "is not JSON"),
        ('{"x": 1}', "not a datasette setting"),
        ('{"allow_facet": 1}', "like true"),
    ):
        (tmp_path / "settings.json").write_text(text)
        assert message in cli("serve --port 0 --settings", tmp_path / "settings.json").refusal()


def test_publish_leaves_a_folder_that_is_in_use_alone(cli, tmp_path):
    (tmp_path / "mine.txt").write_text("keep")
    assert "is not an empty folder" in cli("publish", tmp_path).refusal()
    assert os.listdir(tmp_path) == ["mine.txt"]


def installed(wheel, folder):
    """An environment with the wheel in it. It borrows the dependencies, but not the checkout, from this one."""
    venv.create(folder)
    python = folder / "bin/python"
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet", "--no-deps", "--no-index", wheel]
    subprocess.run(pip, check=True)
    (site_packages,) = folder.glob("lib/*/site-packages")
    (site_packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    located = subprocess.check_output(
        [python, "-c", "import macdonald; print(macdonald.__file__)"], cwd=folder, text=True
    )
    assert located.startswith(str(folder))
    return os.environ | {"PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}


def test_a_built_wheel_builds_and_publishes_a_deployment_that_starts(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    environment = installed(wheel, tmp_path / "first") | {"MACDONALD_DB": str(tmp_path / "mine.db")}

    def macdonald(*arguments):
        return subprocess.check_output(["macdonald", *arguments], cwd=tmp_path, env=environment, text=True)

    macdonald("build", "--max-size", "4")
    assert macdonald("poly", "P", "2,2", "--at", "q=t") == "m[2,2] + m[2,1,1] + 2*m[1,1,1,1]\n"
    macdonald("publish", "out")

    out = tmp_path / "out"
    copy, (republished,) = out / "macdonald.db", out.glob("*.whl")
    assert (
        out / "macdonald.db.sha256"
    ).read_text() == f"{hashlib.sha256(copy.read_bytes()).hexdigest()}  macdonald.db\n"
    assert copy.stat().st_mode & 0o222 == 0
    assert verify(copy, jobs=1) == verify(tmp_path / "mine.db", jobs=1)
    assert set(zipfile.ZipFile(republished).namelist()) == set(zipfile.ZipFile(wheel).namelist())
    python = sysconfig.get_python_version()
    package, *pins = (out / "requirements.txt").read_text().splitlines()
    assert package == f"./{republished.name}" and all(pin.endswith(f'; python_version == "{python}"') for pin in pins)
    assert (out / "Dockerfile").read_text().startswith(f"FROM python:{python}-slim-bookworm\n")
    start = ast.literal_eval((out / "Dockerfile").read_text().split("CMD")[-1].strip())
    with serving(start, cwd=out, env=installed(republished, tmp_path / "second") | {"PORT": "0"}) as address:
        for page in ("/tableau/1-3_1-2", "/macdonald/coefficients", "/-/macdonald/katex/katex.min.js"):
            assert httpx.get(address + page).status_code == 200


@pytest.mark.parametrize("package", LAYERS)
def test_imports_run_one_way(package):
    (folder,) = ROOT.glob(f"*/{package}")
    for source in folder.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(source.read_text())))
        names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        names += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
        imported = {name.partition(".")[0] for name in names}
        assert not imported & {*LAYERS[LAYERS.index(package) + 1 :], "symfn"}, source
        assert "macdonald_ingest" not in imported or package == "macdonald_ingest" or source.name == "building.py"
