"""Recognising a catalog and opening it for reading. Nothing here creates or changes a catalog."""

import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from threading import Lock
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput

APPLICATION_ID = 0x4D414344  # "MACD"
FORMAT_VERSION = 2
"""The newest format. Each adds tables and views to the one before, so every earlier one is read as it is."""
BUSY_SECONDS = 30
_MAGIC = b"SQLite format 3\0"

# Closing any descriptor of a file drops all of this process's locks on it, SQLite's included. So the header of a
# catalog is read directly only once, before its first connection.
_recognised: set[tuple[str, int]] = set()
_recognising = Lock()


class BadCatalog(InvalidInput):
    """The file is missing, or is not a catalog that this release can read."""


class CatalogChanged(BadCatalog):
    """The file changed under a reader, and nothing is wrong with it. A new connection reads it as it now is."""

    @classmethod
    def at(cls, path: Path) -> "CatalogChanged":
        return cls(f"{path} changed while it was being read; ask again")


class Stamp(NamedTuple):
    """``file`` tells one file from another that takes its name, and ``written`` changes with its bytes."""

    file: tuple[int, int]
    written: tuple[int, int]
    logged: bool


def stamp(path: str | os.PathLike[str]) -> Stamp | None:
    """The state of a file whose links are resolved, or None if there is none. Connect again when it differs."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return Stamp((status.st_dev, status.st_ino), (status.st_size, status.st_mtime_ns), os.path.exists(f"{path}-wal"))


def format_version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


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


def file_uri(path: PurePath) -> str:
    """SQLite refuses a URI that names a host, so the server of a network path stays in the path."""
    text = str(path)
    if text.startswith("\\\\?\\"):  # Windows' prefix for long paths
        path = type(path)("\\" + text[7:] if text[4:8].upper() == "UNC\\" else text[4:])
    rest = path.as_uri().removeprefix("file://")
    return f"file://{rest}" if rest.startswith("/") else f"file:////{rest}"


def _watched(read: Callable[..., Any]) -> Any:
    def method(cursor: sqlite3.Cursor, *arguments: Any, **options: Any) -> Any:
        try:
            return read(cursor, *arguments, **options)
        finally:
            assert isinstance(cursor.connection, _Unlocked)
            cursor.connection.require_unchanged()

    return method


class _WatchedCursor(sqlite3.Cursor):
    execute = _watched(sqlite3.Cursor.execute)
    fetchone = _watched(sqlite3.Cursor.fetchone)
    fetchmany = _watched(sqlite3.Cursor.fetchmany)
    fetchall = _watched(sqlite3.Cursor.fetchall)
    __next__ = _watched(sqlite3.Cursor.__next__)


class _Unlocked(sqlite3.Connection):
    """SQLite takes no lock on an "immutable" file, which its owner may still write. So each read is checked after."""

    path: Path
    opened: Stamp | None = None

    def require_unchanged(self) -> None:
        then, now = self.opened, stamp(self.path)
        if then and now and now.file == then.file and now.written != then.written:
            raise CatalogChanged.at(self.path)

    def cursor(self, factory: Any = _WatchedCursor) -> Any:
        return super().cursor(factory)

    def execute(self, sql: str, parameters: Any = (), /) -> Any:
        return self.cursor().execute(sql, parameters)


def _open(path: Path, options: str, factory: type[sqlite3.Connection] = sqlite3.Connection) -> sqlite3.Connection:
    before, uri = stamp(path), f"{file_uri(path)}?{options}"
    connection = sqlite3.connect(
        uri, uri=True, timeout=BUSY_SECONDS, isolation_level=None, check_same_thread=False, factory=factory
    )
    if isinstance(connection, _Unlocked):
        connection.path, connection.opened = path, before
    try:
        marks = connection.execute("SELECT * FROM pragma_application_id, pragma_user_version").fetchone()
        _check_marks(path, *marks)
    except BaseException:
        connection.close()
        raise
    return connection


def error_code(error: BaseException) -> int:
    """SQLite's primary result code, or 0 for an error that SQLite did not give."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Report a failure to read the file as a ``BadCatalog``. Only SQLite's own verdict calls the file damaged."""
    try:
        yield
    except sqlite3.ProgrammingError:
        raise  # a misuse of the connection, which says nothing of the file
    except sqlite3.DatabaseError as error:
        if error_code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise BadCatalog(f"cannot read {path}, which may be truncated or damaged: {error}") from None
        raise BadCatalog(f"cannot read {path}: {error}") from None
    except OSError as error:
        raise BadCatalog(f"cannot read {path}: {error.strerror}") from None


def connect(path: str | os.PathLike[str], *, write: bool = False) -> sqlite3.Connection:
    """A connection to an existing catalog, in autocommit mode, and read-only unless ``write`` is set.

    Threads must not use it at the same time.
    """
    with reading(Path(path)):
        file = Path(os.path.realpath(path))
        with _recognising:
            _check_header(file)
        if write:
            return _open(file, "mode=rw")
        try:
            return _open(file, "mode=ro")
        except sqlite3.OperationalError as error:
            # A file left in WAL mode cannot be locked without a writable folder.
            unlockable = error_code(error) in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY)
            if not unlockable or not _log_is_empty(file) or os.path.exists(f"{file}-journal"):
                raise
        return _open(file, "mode=ro&immutable=1", _Unlocked)
