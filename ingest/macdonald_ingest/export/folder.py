"""An export's folder: its lock, its staging area, and the steps by which parts enter and leave it.

A file is named in the manifest or in the journal for as long as it is in the folder of a view. So after a kill it is
known which files the export made, and no other is ever deleted.
"""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from macdonald.errors import InvalidInput
from macdonald_ingest.errors import BuildStopped
from macdonald_schema.manifest import FILE_PATH, MANIFEST, BadManifest, File, Manifest, Part, read_manifest
from macdonald_schema.views import VIEWS

WORK = ".macdonald-export"


def staged(folder: Path, name: str) -> Path:
    """Where a file waits, outside the folder of every view, until its part is whole."""
    view, part, file = name.split("/")
    (place := folder / WORK / f"{view}.{part}").mkdir(exist_ok=True)
    return place / file


def strays(folder: Path, known: Iterable[str]) -> list[str]:
    """What a query on a view could read, but is not among the known files. Readers skip such as ``.DS_Store``."""
    found = set()
    for view in VIEWS:
        if os.path.islink(folder / view) or os.path.isfile(folder / view):
            found.add(view)
        for place, folders, files in os.walk(folder / view):
            links = [name for name in folders if os.path.islink(os.path.join(place, name))]
            seen = [name for name in files if name.endswith(".parquet") or not name.startswith(".")]
            inside = Path(place).relative_to(folder).as_posix()
            found.update(f"{inside}/{name}" for name in links + seen)
    return sorted(found.difference(known))


def earlier_manifest(folder: Path) -> Manifest:
    """That of the export in the folder, or its spare copy, or a blank one. Anything else there is refused."""
    if not folder.exists():
        return Manifest()
    for place in (folder, folder / WORK):
        with suppress(BadManifest):
            return read_manifest(place)
    if not folder.is_dir() or set(os.listdir(folder)) - {WORK}:
        raise InvalidInput(f"{folder} holds something other than an export; give a new or empty folder")
    return Manifest()


class Folder:
    """Only the holder of the lock has one."""

    def __init__(self, path: Path) -> None:
        self.path, self._work, self.manifest = path, path / WORK, earlier_manifest(path)
        self._journal = self._work / "journal"
        noted = self._journal.read_text("utf-8", "replace").split() if self._journal.exists() else []
        listed = {file.path for file in self.manifest.files}
        unlisted = set(filter(FILE_PATH.fullmatch, noted)) - listed
        if foreign := strays(path, listed | unlisted):
            raise InvalidInput(
                f"{path / foreign[0]} is not part of the export, and a query would read it; move it away"
            )
        self._delete(unlisted)
        self.clear_staging()

    def write(self, target: Path, text: str, *, durable: bool = True) -> None:
        """Whole or not at all; if ``durable``, also after a power cut."""
        with (draft := self._work / "draft").open("wb") as file:
            file.write(text.encode())
            file.flush()
            if durable:
                os.fsync(file.fileno())
        draft.replace(target)

    def save(self) -> None:
        text = self.manifest.text()
        self.write(self.path / MANIFEST, text)
        self.write(self._work / MANIFEST, text, durable=False)

    def _delete(self, names: Iterable[str]) -> None:
        for name in names:
            (self.path / name).unlink(missing_ok=True)
            with suppress(OSError):
                (self.path / name).parent.rmdir()

    def clear_staging(self) -> None:
        for file in list(self._work.glob("*/*.parquet")):
            if FILE_PATH.fullmatch(f"{file.parent.name.replace('.', '/')}/{file.name}"):
                file.unlink()
                with suppress(OSError):
                    file.parent.rmdir()

    def remove(self, parts: Iterable[Part]) -> None:
        names = [file.path for part in parts for file in self.manifest.parts.pop(part)]
        self.write(self._journal, "\n".join(names))
        self.save()
        self._delete(names)

    def commit(self, part: Part, files: list[File]) -> None:
        """Each view gains the part's staged files in one step."""
        self.write(self._journal, "\n".join(file.path for file in files))
        for view in part.views:
            source, target = staged(self.path, part.path(view, 0)).parent, self.path / view / part.folder
            target.parent.mkdir(exist_ok=True)
            if target.exists():  # a hidden file has kept it
                for file in files:
                    if file.view == view:
                        staged(self.path, file.path).rename(self.path / file.path)
            else:
                source.rename(target)
        self.manifest.parts[part] = files
        self.save()

    def finish(self) -> None:
        self.manifest.finished, self.manifest.lost = True, []
        self.save()
        self._journal.unlink(missing_ok=True)


@contextmanager
def locked(path: Path) -> Iterator[Folder]:
    """The operating system releases the lock when its process ends, however that happens."""
    (path / WORK).mkdir(parents=True, exist_ok=True)
    lock = FileLock(path / WORK / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise BuildStopped(f"another export is already running in {path}") from None
    try:
        folder = Folder(path)
        try:
            yield folder
        finally:
            with suppress(OSError):
                folder.clear_staging()
    finally:
        lock.release()
