"""The checkout on other systems, and the second Python of ``.ci/run``."""

import os
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT, program
from other_python import other_python


def test_scripts_keep_their_line_ends_in_a_windows_checkout(tmp_path):
    git = [program("git"), "-C", tmp_path, "-c", "core.autocrlf=true"]
    script = shutil.copy(ROOT / "catalog/macdonald_catalog/publishing/deployment/start.sh", tmp_path)
    shutil.copy(ROOT / ".gitattributes", tmp_path)
    for command in (["init"], ["add", "."], ["checkout-index", "--prefix=out/", "start.sh"]):
        subprocess.run([*git, *command], check=True, capture_output=True)
    with open(script, "rb") as original:
        assert (tmp_path / "out/start.sh").read_bytes() == original.read()


@pytest.mark.parametrize(("system", "used", "unused"), [("Windows_NT", "Scripts", "bin"), ("", "bin", "Scripts")])
def test_make_finds_the_programs_of_the_environment(system, used, unused):
    targets = ["serve", "test", "quick", "test-lowest", "test-sage", "lint", "benchmark"]
    command = [program("make"), "--dry-run", "--always-make", *targets]
    recipes = subprocess.check_output(command, cwd=ROOT, env={"OS": system}, text=True)
    assert f".venv/{used}/python" in recipes and f"/{unused}/" not in recipes


def test_the_newest_other_python_is_found_on_the_path_or_in_pyenv(monkeypatch, tmp_path):
    def install(name, version, status=0):
        (file := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f'#!/bin/sh\necho {version} "$0"\nexit {status}\n')
        file.chmod(0o755)
        return os.path.realpath(file)

    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("PYENV_ROOT", str(tmp_path / "py env"))
    install("bin/python3", f"3 {sys.version_info.minor} 99")
    install("bin/python3.10", "3 10 4")
    install("bin/python3.200", "3 200 0", status=1)
    assert other_python() is None
    assert install("bin/python3.99", "3 99 0") == other_python()
    assert install("py env/versions/new/bin/python3", "3 100 0") == other_python()
