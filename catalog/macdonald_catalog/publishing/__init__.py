"""A folder from which the site can be started on another machine."""

import hashlib
import json
import sqlite3
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from macdonald.errors import InvalidInput, MacdonaldError
from macdonald_catalog import Catalog
from macdonald_catalog.publishing.export_copy import copy_export, finished_manifest
from macdonald_catalog.publishing.package import PYTHON, pinned_requirements, write_wheel
from macdonald_catalog.site.metadata import SETTINGS
from macdonald_schema import connect

_DATABASE = "macdonald.db"


def _fill(catalog: Path, folder: Path) -> None:
    copy = folder / _DATABASE
    with closing(connect(catalog)) as connection:
        connection.execute("VACUUM INTO ?", (copy.as_uri(),))
    copy.chmod(0o444)
    with copy.open("rb") as file:
        checksum = hashlib.file_digest(file, "sha256").hexdigest()
    wheel = write_wheel(folder)
    texts = {
        f"{_DATABASE}.sha256": f"{checksum}  {_DATABASE}",
        "settings.json": json.dumps(SETTINGS | {"default_cache_ttl": 3600}, indent=2),
        "requirements.txt": "\n".join([f"./{wheel.name}", *pinned_requirements()]),
    }
    for name, text in texts.items():
        (folder / name).write_text(text + "\n", encoding="utf-8")
    for source in Path(__file__).with_name("deployment").iterdir():
        (folder / source.name).write_bytes(source.read_bytes().replace(b"@PYTHON@", PYTHON.encode()))


def publish(
    catalog: Catalog, folder: Path, export: Path | None = None, check: Callable[[Path], object] | None = None
) -> None:
    """Write the deployment into a new or empty folder. A failure leaves nothing in it.

    ``export`` is a finished export to include, which is first given to ``check``.
    """
    manifest = None if export is None else finished_manifest(export)
    if not catalog.coverage():
        raise InvalidInput(f"{catalog.path} holds nothing yet; run macdonald build first")
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise InvalidInput(f"{folder} already exists and is not an empty folder; nothing was changed")
        if export and check:
            check(export)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InvalidInput(f"cannot write to {folder}: {error.strerror}") from None
    try:
        with tempfile.TemporaryDirectory(dir=folder.resolve()) as draft:
            _fill(catalog.path, Path(draft))
            if export and manifest:
                copy_export(export, manifest, Path(draft, "export"))
            for file in list(Path(draft).iterdir()):
                file.rename(folder / file.name)
    except (OSError, sqlite3.DatabaseError) as error:
        raise MacdonaldError(f"cannot publish {catalog.path} to {folder}: {error}") from None
