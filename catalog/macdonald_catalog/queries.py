"""A user's SQL, on a connection that can only read."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import closing
from functools import lru_cache, partial
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput
from macdonald.fillings import Filling
from macdonald.numbers import exact_number
from macdonald.partitions import Composition
from macdonald_catalog.arguments import SharedIterator
from macdonald_catalog.sql_functions import FUNCTIONS, Runner, run_here, sql_function
from macdonald_catalog.values import Expression
from macdonald_schema.files import connect, error_code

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


class _Functions:
    """Our functions on one connection. SQLite drops whatever they raise, so it is kept here."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._error: BaseException = KeyboardInterrupt()
        self._returned = 0
        # Ctrl-C can strike as a Python function starts, before any try. An empty cache counts the calls from C.
        self._counted = lru_cache(maxsize=0)(self._call)
        for name, (arguments, _) in FUNCTIONS.items():
            call = partial(self._counted, sql_function(name, run_here))
            connection.create_function(name, arguments, call, deterministic=True)

    def _call(self, function: Callable[..., str | None], *values: object) -> str | None:
        try:
            result = function(*values)
        except BaseException as error:
            self._error = error
            raise
        self._returned += 1
        return result

    @property
    def raised(self) -> BaseException | None:
        return self._error if self._counted.cache_info().misses > self._returned else None


def query_connection(path: Path) -> sqlite3.Connection:
    connection = connect(path)
    connection.execute("PRAGMA query_only = ON")
    connection.set_authorizer(_authorise)
    connection.set_progress_handler(lambda: 0, 100_000)  # lets Ctrl-C through
    add_functions(connection, run_here)
    return connection


def _refusal(error: Exception) -> BaseException:
    code = error_code(error)
    if code == sqlite3.SQLITE_INTERRUPT:
        return KeyboardInterrupt()
    if code in (sqlite3.SQLITE_AUTH, sqlite3.SQLITE_READONLY) or "because it is a view" in str(error):
        return InvalidInput("the catalog is read-only: only queries that read it are allowed")
    return InvalidInput(f"SQL error: {error}")


def _bound(value: Any) -> object:
    """Left alone, sqlite3 binds NumPy's numbers as blobs, which match nothing."""
    if value is None or isinstance(value, str | float | bytes | bytearray | memoryview):
        return value
    if isinstance(value, Composition | Filling | Expression):
        return str(value)
    if (adapted := sqlite3.adapt(value, sqlite3.PrepareProtocol, value)) is not value:
        return adapted
    if (number := exact_number(value)) is not None:
        if number.denominator == 1 and -(2**63) <= number < 2**63:
            return number.numerator
        raise InvalidInput("SQLite has no exact fractions, and no integers past 64 bits: give such a parameter as text")
    if isinstance(value, Real):
        return float(value)
    raise InvalidInput(f"a parameter of a query is a number or text, not the {type(value).__name__} {value!r:.60}")


class _Named(dict[str, object]):
    """Only the names that the query uses are converted."""

    def __init__(self, given: Mapping[str, object]) -> None:
        self._given = given

    def __missing__(self, name: str) -> object:
        return _bound(self._given[name])


def _parameters(given: object) -> list[object] | _Named:
    if isinstance(given, Mapping):
        return _Named(given)
    if isinstance(given, Set) or not isinstance(given, Iterable) or exact_number(given) is not None:
        raise InvalidInput(f"parameters are a list or a mapping, not the {type(given).__name__} {given!r:.60}")
    return list(map(_bound, given))


def _answer(path: Path, sql: str, parameters: list[object] | _Named) -> Iterator[Any]:
    """The names of the columns, and then the rows."""
    with closing(query_connection(path)) as connection:
        functions = _Functions(connection)
        try:
            cursor = connection.execute(sql, parameters)
            if cursor.description is None:
                raise InvalidInput("the SQL is not a query: it returns no columns")
            yield [column[0] for column in cursor.description]
            yield from iter(cursor.fetchone, None)
        except InvalidInput:
            raise
        except (sqlite3.Error, ValueError, OverflowError) as error:
            raise functions.raised or _refusal(error) from None


def run_query(path: Path, sql: str, parameters: Parameters) -> QueryResult:
    answer = _answer(path, sql, _parameters(parameters))
    return QueryResult(next(answer), SharedIterator(answer))
