"""The catalog as datasette sees it: read-only, always the file that is there now, and with counts and facets that do
not scan millions of rows."""

import asyncio
import os
import sqlite3
import threading
from collections.abc import Callable, Collection
from contextlib import closing
from contextvars import ContextVar
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from datasette.database import Database

from macdonald_catalog.site.driver import ROW, datasette_errors
from macdonald_catalog.site.filters import Columns
from macdonald_catalog.site.summaries import Summaries, Tally
from macdonald_schema import BadCatalog, connect
from macdonald_schema.files import stamp

Result = TypeVar("Result")

_COUNT_MS, _FACET_MS = 60, 21  # at 20 ms or less, datasette looks at the clock after every instruction


class Reading(NamedTuple):
    """How one request reads the catalog. Datasette's views give no way to pass this on to the database."""

    columns: Columns | None = None
    """Those of the table that is shown."""
    asked_for: Collection[str | None] = ()
    """The facets that get the whole time limit, with None for the count."""
    hidden_query: str | None = None
    """A saved query that gives way to the view of its name."""
    plans: bool = False
    """Whether the query for the rows raises ``Planned`` instead of running."""


class Planned(Exception):
    """The arguments are the SQL and its parameters."""


READING: ContextVar[Reading | None] = ContextVar("reading", default=None)


def _state(path: Path) -> object:
    """This changes when the file is replaced or written, and when a build commits to the log beside it."""
    file = os.path.realpath(path)
    log = stamp(f"{file}-wal")
    return stamp(file), log and log.written


class _Known:
    """What has been read from one state of the file."""

    def __init__(self, state: object) -> None:
        self.state = state
        self.views: frozenset[str] | None = None
        self.columns: dict[str, Columns] = {}
        self.summaries = Summaries()


class CatalogDatabase(Database):  # type: ignore[misc]
    """Datasette counts and facets every table page. Where the filters allow, those queries are answered exactly from
    a summary; otherwise they get a short time limit, and the page does without them if it passes."""

    def __init__(self, datasette: Any, path: Path, is_mutable: bool) -> None:
        super().__init__(datasette, str(path), is_mutable)
        self._file, self._known, self._lock = path, _Known(None), threading.Lock()
        self._idle: list[sqlite3.Connection] = []

    def connect(self, write: bool = False) -> sqlite3.Connection:
        return connect(self._file)

    def close(self) -> None:
        with self._lock:
            self._forget(None)

    def _forget(self, state: object) -> None:
        self._known = _Known(state)
        self.cached_hash = self.cached_size = None
        while self._idle:
            self._idle.pop().close()

    def _current(self) -> _Known:
        with self._lock:
            if (state := _state(self._file)) != self._known.state:
                self._forget(state)
            return self._known

    def _use(self, function: Callable[[sqlite3.Connection, _Known], Result]) -> Result:
        """Lend a connection. Datasette's own last for ever, and go on reading a file that has been deleted."""
        self._current()
        with self._lock:
            known, connection = self._known, self._idle.pop() if self._idle else None
        if connection is None:
            connection = self.connect()
            self.ds._prepare_connection(connection, self.name)
        try:
            return function(connection, known)
        finally:
            with self._lock:
                self._idle.append(connection) if known is self._known else connection.close()

    async def _in_thread(self, function: Callable[[sqlite3.Connection, _Known], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self.ds.executor, self._use, function)

    async def execute_fn(self, fn: Callable[[sqlite3.Connection], Result]) -> Result:
        try:
            return await self._in_thread(lambda connection, _: fn(connection))
        except BadCatalog:
            if READING.get():
                raise
        # Datasette looks into every database for every page, and the pages of the others must go on.
        with closing(sqlite3.connect(":memory:")) as empty:
            empty.row_factory = ROW
            return fn(empty)

    @property
    def size(self) -> int:
        return self._file.stat().st_size if self._file.exists() else 0

    async def views(self) -> frozenset[str]:
        """The views of the file, which depend on its format. Raises ``BadCatalog`` while there is no file."""

        def read(connection: sqlite3.Connection, known: _Known) -> frozenset[str]:
            known.views = frozenset(
                name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'view'")
            )
            return known.views

        return self._current().views or await self._in_thread(read)

    async def columns(self, table: str) -> Columns:
        def read(connection: sqlite3.Connection, known: _Known) -> Columns:
            if columns := Columns(connection, table):
                known.columns[table] = columns
            return columns

        return self._current().columns.get(table) or await self._in_thread(read)

    async def table_counts(self, limit: int = 10) -> dict[str, int | None]:
        """The base tables are private, so the database's page neither lists nor counts them."""
        return {}

    async def execute(self, sql: str, params: Any = None, truncate: bool = False, **options: Any) -> Any:
        with datasette_errors(sql, params):
            return await self._execute(sql, params, truncate, **options)

    async def _execute(self, sql: str, params: Any, truncate: bool, **options: Any) -> Any:
        reading = READING.get() or Reading()
        if truncate:  # the rows of a page. A visitor's own SQL has no ``columns``, and is run as written.
            sql = reading.columns.ordered(sql) if reading.columns else sql
            if reading.plans:
                raise Planned(sql, params)
        elif tally := Tally.of(sql):
            if tally.is_large:
                results = await self._in_thread(lambda catalog, known: known.summaries.answer(catalog, tally, params))
                if results is not None:
                    return results
                options["custom_time_limit"] = _FACET_MS if tally.column else _COUNT_MS
            if tally.column in reading.asked_for:
                options["custom_time_limit"] = None
        return await super().execute(sql, params, truncate, **options)
