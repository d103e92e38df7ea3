"""The catalog as datasette sees it: read-only, and with counts and facets that do not scan millions of rows."""

import re
import sqlite3
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from datasette.database import Database, Results

from macdonald_schema import connect

_BY_UNIT = "SELECT size, label AS shape, {} AS n FROM unit JOIN shape ON shape.id = shape_id WHERE kind = '{}'"
_BY_FAMILY = """
    SELECT s.size, s.label AS shape, f.name AS family, f.basis, {} AS n FROM coefficient c {}
    JOIN shape s ON s.id = c.shape_id JOIN family f ON f.id = c.family_id GROUP BY c.shape_id, c.family_id"""
_LAYERS = "row_count * (CAST(label AS INTEGER) - 1)"  # the cast reads the first part, which is the number of rows
# For each large table or view: the number n of its rows for each value of a few columns.
_SUMMARIES = {
    "coefficients": _BY_FAMILY.format("count(*)", ""),
    "coefficient_terms": _BY_FAMILY.format("sum(terms)", "JOIN numerator u ON u.id = c.numerator_id"),
    **{
        view: _BY_UNIT.format("row_count", view)
        for view in ("tableaux", "multiline_queues", "pairings", "asep_polynomials")
    },
    **dict.fromkeys(("tableau", "queue"), f"SELECT n FROM ({_BY_UNIT.format('row_count', 'tableaux')})"),
    "queue_layer": f"SELECT n FROM ({_BY_UNIT.format(_LAYERS, 'tableaux')})",
}
_FROM = r"from (?P<table>\w+)(?: where (?P<where>.*?))?"
_COUNT = re.compile(rf"select count\(\*\) {_FROM}")
_FACET = re.compile(
    rf"select (?P<column>\w+) as value, count\(\*\) as count from \( select .+? {_FROM} \) (?P<rest>where .*)"
)
_CLAUSE = re.compile(r'"?(\w+)"? (?:=|!=|<=?|>=?) :p\d+')
_COUNT_MS, _FACET_MS = 60, 20


class CatalogDatabase(Database):  # type: ignore[misc]
    """Datasette counts and facets every table page. Where the filters allow, those queries are answered exactly from
    a summary; otherwise they get a short time limit, and the page does without them if it passes."""

    def __init__(self, datasette: Any, path: Path, is_mutable: bool) -> None:
        super().__init__(datasette, str(path), is_mutable)
        self._summaries = sqlite3.connect(":memory:", check_same_thread=False)
        self._summaries.row_factory = sqlite3.Row
        self._summarised: dict[str, tuple[int, list[str]]] = {}
        self._lock = threading.Lock()

    def connect(self, write: bool = False) -> sqlite3.Connection:
        connection = connect(self.path)
        self._all_file_connections.append(connection)
        return connection

    async def table_counts(self, limit: int = 10) -> dict[str, int | None]:
        """The base tables are private, so the database's page neither lists nor counts them."""
        return {}

    def _summary_columns(self, catalog: sqlite3.Connection, table: str) -> list[str]:
        """Load the summary again if a build has added to the catalog."""
        (units,) = catalog.execute("SELECT count(*) FROM unit").fetchone()
        if self._summarised.get(table, (None,))[0] != units:
            rows = catalog.execute(_SUMMARIES[table])
            columns = [column[0] for column in rows.description]
            declared = (f"{name} {'INTEGER' if name in ('size', 'n') else 'TEXT'}" for name in columns)
            self._summaries.executescript(f"DROP TABLE IF EXISTS {table}; CREATE TABLE {table} ({', '.join(declared)})")
            self._summaries.executemany(
                f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", map(tuple, rows)
            )
            self._summarised[table] = units, columns[:-1]
        return self._summarised[table][1]

    def _from_summary(self, catalog: sqlite3.Connection, query: Mapping[str, str], parameters: Any) -> Any:
        """The results; or None if the summary lacks a filtered column; or False if it lacks the faceted one."""
        table, where, column = query["table"], query["where"], query.get("column")
        with self._lock:
            columns = self._summary_columns(catalog, table)
            if column and column not in columns:
                return False
            clauses = map(_CLAUSE.fullmatch, where.split(" and ") if where else [])
            if not all(clause and clause[1] in columns for clause in clauses):
                return None
            rows = f"(SELECT * FROM {table} WHERE n AND {where or 1})"
            if column:
                sql = f"SELECT {column} AS value, sum(n) AS count FROM {rows} {query['rest']}"
            else:
                sql = f'SELECT coalesce(sum(n), 0) AS "count(*)" FROM {rows}'
            cursor = self._summaries.execute(sql, parameters or {})
            return Results(cursor.fetchall(), False, cursor.description)

    async def execute(self, sql: str, params: Any = None, truncate: bool = False, **options: Any) -> Any:
        # A visitor's own SQL arrives with ``truncate`` set, and is always run as written.
        line = " ".join(sql.split()) if not truncate and "count(*)" in sql else ""
        if (match := _COUNT.fullmatch(line) or _FACET.fullmatch(line)) and match["table"] in _SUMMARIES:
            query = match.groupdict()
            results = await self.execute_fn(lambda catalog: self._from_summary(catalog, query, params))
            if isinstance(results, Results):
                return results
            if results is None:
                options |= {"custom_time_limit": _FACET_MS if "column" in query else _COUNT_MS, "log_sql_errors": False}
        return await super().execute(sql, params, truncate, **options)
