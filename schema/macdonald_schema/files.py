"""Recognising a catalog and opening it for reading. Nothing here creates or changes a catalog."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from macdonald.errors import InvalidInput

APPLICATION_ID = 0x4D414344  # "MACD"
FORMAT_VERSION = 1
BUSY_SECONDS = 30
_MAGIC = b"SQLite format 3\0"

# Closing any descriptor of a file drops all of this process's locks on it, SQLite's included. So the header of a
# catalog is read directly only once, before its first connection.
_recognised: set[tuple[str, int]] = set()


class BadCatalog(InvalidInput):
    """The file is missing, or is not a catalog that this release can read."""


def _log_is_empty(path: Path) -> bool:
    try:
        return Path(f"{path}-wal").stat().st_size == 0
    except FileNotFoundError:
        return True


def _check_marks(path: Path, application_id: int, version: int) -> None:
    if application_id != APPLICATION_ID or version < 1:
        raise BadCatalog(f"{path} is an SQLite database, but not a Macdonald catalog")
    if version > FORMAT_VERSION:
        raise BadCatalog(
            f"{path} has the newer format version {version}, and this release reads up to {FORMAT_VERSION}; "
            "upgrade macdonald-catalog"
        )


def _check_header(path: Path) -> None:
    """Refuse other files from their first bytes, since SQLite may leave files of its own beside one that it opens."""
    if not path.is_file():
        raise BadCatalog(f"{path} is not a file" if path.exists() else f"there is no catalog at {path}")
    identity = (str(path), path.stat().st_ino)
    if identity in _recognised:
        return
    with path.open("rb") as file:
        header = file.read(100)
    if not header:
        raise BadCatalog(f"{path} is an empty file, not a Macdonald catalog")
    if not header.startswith(_MAGIC):
        raise BadCatalog(f"{path} is not a Macdonald catalog: it is not an SQLite database")
    if len(header) < 100:
        raise BadCatalog(f"{path} is truncated: it ends inside its header")
    page_size, pages, version, application_id = (
        int.from_bytes(header[start:end]) for start, end in ((16, 18), (28, 32), (60, 64), (68, 72))
    )
    _check_marks(path, application_id, version)
    expected = pages * (page_size if page_size > 1 else 65536)
    if _log_is_empty(path) and (size := path.stat().st_size) < expected:
        raise BadCatalog(f"{path} is truncated: it has {size:,} of its {expected:,} bytes; copy or build it again")
    _recognised.add(identity)


def _open(path: Path, options: str) -> sqlite3.Connection:
    uri = f"{path.as_uri()}?{options}"
    connection = sqlite3.connect(uri, uri=True, timeout=BUSY_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        marks = connection.execute("SELECT * FROM pragma_application_id, pragma_user_version").fetchone()
        _check_marks(path, *marks)
    except BaseException:
        connection.close()
        raise
    return connection


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Report a failure to read the file as a ``BadCatalog``."""
    try:
        yield
    except sqlite3.DatabaseError as error:
        raise BadCatalog(f"cannot read {path}, which may be truncated or damaged: {error}") from None
    except OSError as error:
        raise BadCatalog(f"cannot read {path}: {error.strerror}") from None


def connect(path: str | os.PathLike[str], *, write: bool = False) -> sqlite3.Connection:
    """A connection to an existing catalog, in autocommit mode, and read-only unless ``write`` is set."""
    with reading(Path(path)):
        file = Path(os.path.realpath(path))
        _check_header(file)
        if write:
            return _open(file, "mode=rw")
        if not os.access(file.parent, os.W_OK) and _log_is_empty(file):
            # A file left in WAL mode needs a writable folder, or the promise that nothing changes it.
            with suppress(sqlite3.OperationalError):
                return _open(file, "mode=ro")
            return _open(file, "mode=ro&immutable=1")
        return _open(file, "mode=ro")
