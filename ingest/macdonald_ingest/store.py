"""The one connection that writes: its lock, its transactions, and the rows that are stored once."""

import json
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock, Timeout
from numpy.typing import NDArray

from macdonald.partitions import Partition, partitions
from macdonald_ingest.errors import BuildStopped
from macdonald_ingest.packed_rows import Values, packed, plain_rows
from macdonald_ingest.units import METHODS, Method
from macdonald_schema import connect

PRAGMAS = (
    "synchronous = NORMAL",
    "foreign_keys = ON",
    "cache_size = -65536",
    "temp_store = MEMORY",
    "wal_autocheckpoint = 4096",
    "busy_timeout = 30000",
)
_ROWS_AT_ONCE = (200, 1)
_FOREIGN_KEYS = 'SELECT "table", "from", "to" FROM pragma_foreign_key_list(?)'
_ROWID = """
    SELECT name FROM pragma_table_info(?)
    WHERE pk AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk')"""
_READER_SECONDS = 45


@contextmanager
def build_lock(path: Path) -> Iterator[None]:
    """The operating system releases this lock when its process ends, however that happens."""
    lock = FileLock(f"{path}-build.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise BuildStopped(f"another build is already running on {path}") from None
    try:
        yield
    finally:
        lock.release()


class Store:
    """While it is open the file is in WAL mode, so that readers go on and see whole units only."""

    def __init__(self, path: Path) -> None:
        self.connection = connect(path, write=True)
        self._enter_wal_mode()
        for pragma in PRAGMAS:
            self.connection.execute(f"PRAGMA {pragma}")
        self._bulk = False
        self._runs: dict[str, range] = {}
        self.shared_id = lru_cache(maxsize=1 << 16)(self._shared_id)

    def _enter_wal_mode(self) -> None:
        """Wait for a moment with no reader. SQLite's own waiting would keep new readers out meanwhile."""
        self.connection.execute("PRAGMA busy_timeout = 100")
        deadline = time.monotonic() + _READER_SECONDS
        while True:
            try:
                self.connection.execute("PRAGMA journal_mode = WAL")
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                    raise
                if time.monotonic() > deadline:
                    raise BuildStopped(
                        "another program has kept the catalog locked; try again when it is done"
                    ) from None
                time.sleep(0.2)

    def close(self) -> None:
        """Leave one self-contained file. If a reader or a full disk prevents that, the log stays valid beside it."""
        self.connection.rollback()
        self.connection.execute("PRAGMA busy_timeout = 2000")
        with suppress(sqlite3.OperationalError):
            self.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            self.connection.execute("PRAGMA journal_mode = DELETE")
        self.connection.close()

    @contextmanager
    def transaction(self, *, bulk: bool = False) -> Iterator[None]:
        """In a ``bulk`` one, rows that have foreign keys go through ``insert_columns``, units aside.

        SQLite then leaves those keys alone, since following them row by row costs more than storing the rows.
        """
        if bulk != self._bulk:  # the pragma makes SQLite compile every statement again
            self.connection.execute(f"PRAGMA foreign_keys = {int(not bulk)}")
            self._bulk = bulk
        self.connection.execute("BEGIN IMMEDIATE")
        try:
            yield
            if bulk and self.connection.execute("PRAGMA foreign_key_check(unit)").fetchone():
                raise sqlite3.IntegrityError("FOREIGN KEY constraint failed: unit")
            self.connection.commit()
        except BaseException:
            self.shared_id.cache_clear()
            self._runs.clear()
            self.connection.rollback()
            raise

    def insert(self, table: str, **row: object) -> int:
        sql = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return self.connection.execute(sql, tuple(row.values())).lastrowid or 0

    def insert_many(self, table: str, columns: str, rows: Iterable[tuple[object, ...]]) -> int:
        """A statement for many rows costs far less than one for each."""
        start, marks = f"INSERT OR ROLLBACK INTO {table} ({columns}) VALUES ", f"(?{', ?' * columns.count(',')})"
        every, done = list(rows), 0
        for count in _ROWS_AT_ONCE:
            if places := range(done, len(every) - count + 1, count):
                values = (list(chain.from_iterable(every[k : k + count])) for k in places)
                self.connection.executemany(start + ", ".join([marks] * count), values)
            done += len(places) * count
        return len(every)

    def insert_columns(self, table: str, **columns: Values) -> None:
        """Insert rows that are given by column, after checking their foreign keys all together."""
        for parent, name, key in self.connection.execute(_FOREIGN_KEYS, (table,)).fetchall():
            if not self._has_all(parent, key, np.asarray(columns[name])):
                raise sqlite3.IntegrityError(f"FOREIGN KEY constraint failed: {table}.{name}")
        for (name,) in self.connection.execute(_ROWID, (table, table)).fetchall():
            first = self.next_id(table, name)
            if np.array_equal(columns[name], np.arange(first, first + len(columns[name]))):
                del columns[name]  # SQLite gives the same numbers, and need not then search for each
        names, values = ", ".join(columns), list(columns.values())
        if query := packed(values):
            self.connection.execute(f"INSERT OR ROLLBACK INTO {table} ({names}) {query.sql}", query.parameters)
        else:
            self.insert_many(table, names, plain_rows(values))

    def _has_all(self, table: str, key: str, ids: NDArray[Any]) -> bool:
        """``key`` is an integer primary key and no row is deleted, so a run of ids without gaps is counted once."""
        if not len(ids):
            return True
        low, high = int(ids.min()), int(ids.max())
        known = self._runs.get(table, range(0))
        if not known.start <= low <= known.stop:
            known = range(low, low)
        more = range(known.stop, max(known.stop, high + 1))
        query = f"SELECT count(*) FROM {table} WHERE {key} >= ? AND {key} < ?"
        if self._number(query, more.start, more.stop) == len(more):
            self._runs[table] = range(known.start, more.stop)
            return True
        wanted = np.unique(ids).tolist()
        query = f"SELECT count(*) FROM json_each(?) wanted CROSS JOIN {table} found ON found.{key} = wanted.value"
        return self._number(query, json.dumps(wanted)) == len(wanted)

    def _number(self, query: str, *parameters: object) -> int:
        return int(self.connection.execute(query, parameters).fetchone()[0])

    def find(self, table: str, **row: object) -> int | None:
        sql = f"SELECT id FROM {table} WHERE {' AND '.join(f'{column} = ?' for column in row)}"
        found = self.connection.execute(sql, tuple(row.values())).fetchone()
        return found[0] if found else None

    def _shared_id(self, table: str, **row: object) -> int:
        """The id of this row, which is inserted if it is new."""
        return self.find(table, **row) or self.insert(table, **row)

    def weight_id(self, expression: str) -> int:
        return self.shared_id("weight", expression=expression)

    def composition_id(self, label: str) -> int:
        return self.shared_id("composition", label=label, length=label.count(",") + 1)

    def shape_ids(self, size: int) -> dict[str, int]:
        """The ids of the partitions of a size, which are inserted all together."""
        ids = dict(self.connection.execute("SELECT label, id FROM shape WHERE size = ?", (size,)))
        if not ids:
            first = self.next_id("shape")
            ids = {str(shape): first + k for k, shape in enumerate(partitions(size))}
            rows = ((ids[str(s)], str(s), size, len(s), ids[str(s.conjugate)]) for s in partitions(size))
            self.insert_many("shape", "id, label, size, length, conjugate_id", rows)
        return ids

    def shape_id(self, shape: Partition) -> int:
        return self.find("shape", label=str(shape)) or self.shape_ids(shape.size)[str(shape)]

    def next_id(self, table: str, key: str = "id") -> int:
        return self._number(f"SELECT coalesce(max({key}), 0) + 1 FROM {table}")

    def method_id(self, method: Method) -> int:
        return self.shared_id("method", **method._asdict())

    def complete(self, shape: Partition, **row_counts: int) -> None:
        """Record that the shape's rows of these views are all there."""
        for kind, count in row_counts.items():
            method = self.method_id(METHODS[kind])
            self.insert("unit", kind=kind, shape_id=self.shape_id(shape), row_count=count, method_id=method)
