"""Counts and facets of the large views, answered exactly from small summaries of them."""

import re
import sqlite3
import threading
from typing import Any, NamedTuple

from datasette.database import Results

from macdonald_catalog.site.driver import ROW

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
    **{
        view: f"SELECT {columns}, count(*) AS n FROM {view} GROUP BY {columns}"
        for view, columns in (
            ("expansions", "family, basis, size, shape"),
            ("kostka", "kind, size, mu"),
            ("nonsymmetric_polynomials", "size, variables, shape, composition"),
        )
    },
    **dict.fromkeys(("tableau", "queue"), f"SELECT n FROM ({_BY_UNIT.format('row_count', 'tableaux')})"),
    "queue_layer": f"SELECT n FROM ({_BY_UNIT.format(_LAYERS, 'tableaux')})",
}
_INTEGERS = ("size", "variables", "n")
_FROM = r"from (?P<table>\w+)(?: where (?P<where>.*?))?"
_COUNT = re.compile(rf"select count\(\*\) {_FROM}")
_FACET = re.compile(
    rf"select (?P<column>\w+) as value, count\(\*\) as count from \( select .+? {_FROM} \) (?P<rest>where .*)"
)
_CLAUSE = re.compile(r'"?(\w+)"? (?:=|!=|<=?|>=?) :p\d+')


class Tally(NamedTuple):
    """One of datasette's counts or, with a column, facets."""

    table: str
    where: str | None
    column: str | None = None
    rest: str = ""

    @staticmethod
    def of(sql: str) -> "Tally | None":
        line = " ".join(sql.split()) if "count(*)" in sql else ""
        match = _COUNT.fullmatch(line) or _FACET.fullmatch(line)
        return Tally(**match.groupdict()) if match else None

    @property
    def is_large(self) -> bool:
        return self.table in _SUMMARIES


class Summaries:
    """Those of one state of the file, each made on first use."""

    def __init__(self) -> None:
        self._memory = sqlite3.connect(":memory:", check_same_thread=False)
        self._memory.row_factory = ROW
        self._columns: dict[str, list[str]] = {}
        self._lock = threading.Lock()

    def __del__(self) -> None:
        self._memory.close()

    def _load(self, catalog: sqlite3.Connection, table: str) -> None:
        rows = catalog.execute(_SUMMARIES[table])
        columns = [column[0] for column in rows.description]
        declared = (f"{name} {'INTEGER' if name in _INTEGERS else 'TEXT'}" for name in columns)
        self._memory.executescript(f"DROP TABLE IF EXISTS {table}; CREATE TABLE {table} ({', '.join(declared)})")
        self._memory.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", map(tuple, rows))
        self._columns[table] = columns[:-1]

    def answer(self, catalog: sqlite3.Connection, tally: Tally, parameters: Any) -> Any:
        """The results, or None if the summary lacks a column that is filtered or faceted."""
        table, where, column, rest = tally
        with self._lock:
            if table not in self._columns:
                self._load(catalog, table)
            clauses = map(_CLAUSE.fullmatch, where.split(" and ") if where else [])
            needed = [clause and clause[1] for clause in clauses] + ([column] if column else [])
            if not all(name in self._columns[table] for name in needed):
                return None
            rows = f"(SELECT * FROM {table} WHERE n AND {where or 1})"
            if column:
                sql = f"SELECT {column} AS value, sum(n) AS count FROM {rows} {rest}"
            else:
                sql = f'SELECT coalesce(sum(n), 0) AS "count(*)" FROM {rows}'
            cursor = self._memory.execute(sql, parameters or {})
            return Results(cursor.fetchall(), False, cursor.description)
