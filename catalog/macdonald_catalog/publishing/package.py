"""The running package as a wheel. An installed package has no source tree for a build tool to work on."""

import base64
import hashlib
import re
import sys
import zipfile
from importlib.metadata import distribution, version
from importlib.resources import files
from pathlib import Path

PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"
_DISTRIBUTION = "macdonald-catalog"
_PACKAGES = ("macdonald", "macdonald_schema", "macdonald_workers", "macdonald_ingest", "macdonald_catalog")
_WHEEL = "Wheel-Version: 1.0\nGenerator: macdonald publish\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def pinned_requirements() -> list[str]:
    """The direct dependencies, at the versions in use. Those may not exist for another Python, which gets no pins."""
    required = (line for line in distribution(_DISTRIBUTION).requires or () if "extra ==" not in line)
    names = (re.split(r"[^\w.-]", line)[0] for line in required)
    return [f'{name}=={version(name)}; python_version == "{PYTHON}"' for name in names]


def _record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def write_wheel(folder: Path) -> Path:
    installed = distribution(_DISTRIBUTION)
    stem = f"macdonald_catalog-{installed.version}"
    contents = {}
    for package in _PACKAGES:
        root = Path(str(files(package)))
        for file in sorted(root.rglob("*")):
            if file.is_file() and file.suffix != ".pyc":
                contents[file.relative_to(root.parent).as_posix()] = file.read_bytes()
    info = f"{stem}.dist-info"
    for name in ("METADATA", "entry_points.txt", "licenses/LICENSE"):
        contents[f"{info}/{name}"] = (installed.read_text(name) or "").encode()
    contents[f"{info}/WHEEL"] = _WHEEL.encode()
    record = "".join(_record_line(name, data) for name, data in contents.items()) + f"{info}/RECORD,,\n"
    wheel = folder / f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (contents | {f"{info}/RECORD": record.encode()}).items():
            archive.writestr(name, data)
    return wheel
