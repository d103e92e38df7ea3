"""Copying an export into a deployment."""

import shutil
from pathlib import Path

from macdonald.errors import CheckFailed, InvalidInput, MacdonaldError
from macdonald_schema.manifest import MANIFEST, Manifest, read_manifest


def finished_manifest(export: Path) -> Manifest:
    if not (manifest := read_manifest(export)).finished:
        raise InvalidInput(f"the export in {export} is unfinished; the same `macdonald export` command resumes it")
    return manifest


def copy_export(export: Path, manifest: Manifest, target: Path) -> None:
    """Only what the manifest lists is copied, and each copy is compared with its checksum."""
    needed, free = sum(file.bytes for file in manifest.files), shutil.disk_usage(target.parent).free
    if needed > free:
        raise MacdonaldError(f"the export needs {needed / 1e9:,.1f} GB of disk, and {free / 1e9:,.1f} GB are free")
    for file in manifest.files:
        (target / file.path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(export / file.path, target / file.path)
        if fault := file.fault(target):
            raise CheckFailed(f"the export in {export} is damaged: {fault}")
    (target / MANIFEST).write_text(manifest.text(), encoding="utf-8")
    if (export / "README.md").is_file():
        shutil.copyfile(export / "README.md", target / "README.md")
