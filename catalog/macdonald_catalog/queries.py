"""A user's SQL, on a connection that can only read."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput
from macdonald_catalog.sql_functions import FUNCTIONS, Runner, run_here, sql_function
from macdonald_schema import connect

Parameters = Sequence[object] | Mapping[str, object]

_REFUSED = (sqlite3.SQLITE_ATTACH, sqlite3.SQLITE_DETACH, sqlite3.SQLITE_TRANSACTION, sqlite3.SQLITE_SAVEPOINT)
_INSPECTING = ("table_info", "table_xinfo", "index_list", "index_info", "index_xinfo", "foreign_key_list")


class QueryResult(NamedTuple):
    """``rows`` is read from the file as it is iterated."""

    columns: list[str]
    rows: Iterator[tuple[Any, ...]]


def _authorise(action: int, name: str | None, argument: str | None, *_: str | None) -> int:
    sets_pragma = action == sqlite3.SQLITE_PRAGMA and argument is not None and (name or "").lower() not in _INSPECTING
    return sqlite3.SQLITE_DENY if action in _REFUSED or sets_pragma else sqlite3.SQLITE_OK


def add_functions(connection: sqlite3.Connection, runner: Runner) -> None:
    for name, (arguments, _) in FUNCTIONS.items():
        connection.create_function(name, arguments, sql_function(name, runner), deterministic=True)


def query_connection(path: Path) -> sqlite3.Connection:
    connection = connect(path)
    connection.execute("PRAGMA query_only = ON")
    connection.set_authorizer(_authorise)
    connection.set_progress_handler(lambda: 0, 100_000)  # lets Ctrl-C through
    add_functions(connection, run_here)
    return connection


def _refusal(error: Exception) -> BaseException:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code == sqlite3.SQLITE_INTERRUPT:
        return KeyboardInterrupt()
    if code in (sqlite3.SQLITE_AUTH, sqlite3.SQLITE_READONLY) or "because it is a view" in str(error):
        return InvalidInput("the catalog is read-only: only queries that read it are allowed")
    return InvalidInput(f"SQL error: {error}")


def run_query(path: Path, sql: str, parameters: Parameters) -> QueryResult:
    connection = query_connection(path)
    try:
        cursor = connection.execute(sql, parameters)
        if cursor.description is None:
            raise InvalidInput("the SQL is not a query: it returns no columns")
    except (sqlite3.Error, ValueError, OverflowError) as error:
        connection.close()
        raise _refusal(error) from None

    def rows() -> Iterator[tuple[Any, ...]]:
        try:
            yield from iter(cursor.fetchone, None)
        except sqlite3.Error as error:
            raise _refusal(error) from None
        finally:
            connection.close()

    return QueryResult([column[0] for column in cursor.description], rows())
