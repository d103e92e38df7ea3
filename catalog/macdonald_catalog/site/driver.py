"""Rows and errors of the standard library's sqlite3, as datasette expects them.

Datasette takes pysqlite3 for its driver where that is installed. The catalog is always opened with the standard one:
it has the limits that the site sets, and two copies of SQLite in a process undo each other's locks on a file.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

from datasette.database import QueryInterrupted
from datasette.utils import sqlite3 as _theirs


class _Row(tuple[Any, ...]):
    """An ``sqlite3.Row`` that is also a tuple, so that it is written as JSON whatever the driver."""

    _row: sqlite3.Row

    def __new__(cls, cursor: sqlite3.Cursor, values: tuple[Any, ...]) -> Self:
        row = super().__new__(cls, values)
        row._row = sqlite3.Row(cursor, values)
        return row

    def __getitem__(self, key: Any) -> Any:
        return self._row[key]

    def keys(self) -> list[str]:
        return self._row.keys()


ROW: Any = sqlite3.Row if _theirs is sqlite3 else _Row


@contextmanager
def datasette_errors(sql: str, parameters: Any) -> Iterator[None]:
    """Raise a failure of the query as datasette's own driver would."""
    try:
        yield
    except sqlite3.Error as error:
        if _theirs is sqlite3:
            raise
        if error.args == ("interrupted",):
            raise QueryInterrupted(error, sql, parameters) from error
        raise getattr(_theirs, type(error).__name__)(*error.args) from error
