"""Print the newest supported Python of another minor version than this one, from the PATH and pyenv, or nothing."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

OLDEST = (3, 11)
_REPORT = "import ensurepip, sys; print(*sys.version_info[:3], sys.executable)"  # ensurepip: it can make a venv


def _candidates():
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for folder in (*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")):
        if folder != pyenv / "shims":
            yield from (file.resolve() for file in folder.glob("python3*") if re.fullmatch(r"python[\d.]+", file.name))


def other_python():
    found = {}
    for candidate in set(_candidates()):
        with suppress(OSError, ValueError, subprocess.SubprocessError):
            said = subprocess.check_output([candidate, "-c", _REPORT], text=True, stderr=subprocess.DEVNULL, timeout=60)
            *numbers, executable = said.strip().split(" ", 3)
            version = tuple(map(int, numbers))
            if version >= OLDEST and version[:2] != sys.version_info[:2]:
                found[version] = executable
    return found[max(found)] if found else None


if __name__ == "__main__":
    print(other_python() or "")
