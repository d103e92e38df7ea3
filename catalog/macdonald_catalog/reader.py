"""One connection that threads share, and that follows its path to whichever file is there."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import RLock
from typing import Any

from macdonald_catalog.location import Location
from macdonald_schema.files import CatalogChanged, connect, reading, stamp

_ROWS_AT_ONCE = 256


class _Opened:
    """A connection is closed once it is neither the current one nor in use."""

    def __init__(self, file: Path) -> None:
        self.users = 0
        self.stamp = stamp(file)
        self.connection = connect(file)
        self.users = 1

    def release(self) -> None:
        self.users -= 1
        if not self.users:
            self.connection.close()

    def __del__(self) -> None:
        if self.users:
            self.connection.close()


class Reader:
    """Every call into sqlite3 is made under one lock, since its cache of statements is not safe between threads."""

    def __init__(self, location: Location) -> None:
        self._given = self.location = location
        self._lock = RLock()
        self._opened: _Opened | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return Reader, (self.location,)

    def _current(self) -> _Opened:
        file = Path(os.path.realpath(self.location.file))
        if self._opened is None or self._opened.stamp != stamp(file):
            self._let_go()
            self._opened = _Opened(file)
            self.location = self.location._replace(named=self.location.path)  # the default is looked for only once
        return self._opened

    def _let_go(self) -> None:
        opened, self._opened = self._opened, None
        if opened:
            opened.release()

    @contextmanager
    def _cursor(self, seen: set[object] | None) -> Iterator[sqlite3.Cursor]:
        with self._lock:
            opened = self._current()
            if seen is not None:
                seen.add(opened.stamp and opened.stamp.file)
                if len(seen) > 1:
                    raise CatalogChanged.at(self.location.path)
            cursor = opened.connection.cursor()
            opened.users += 1
        try:
            yield cursor
        finally:
            with self._lock:
                cursor.close()
                opened.release()

    def rows(self, sql: str, parameters: Sequence[object], seen: set[object] | None = None) -> Iterator[Any]:
        """Queries that share a set ``seen`` are all answered by one file."""
        with reading(self.location.path), self._cursor(seen) as cursor:
            with self._lock:
                batch = cursor.execute(sql, parameters).fetchmany(_ROWS_AT_ONCE)
            while len(batch) == _ROWS_AT_ONCE:
                yield from batch
                with self._lock:
                    batch = cursor.fetchmany(_ROWS_AT_ONCE)
        yield from batch

    def close(self) -> None:
        """Queries under way finish first, and a later one opens the file again."""
        with self._lock:
            self._let_go()
            self.location = self._given
