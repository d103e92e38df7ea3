"""The filters and the order of a table page, as SQL that means what the address says.

Datasette binds a filter's value as text, or as an integer if it is all digits and the filter is an inequality. SQLite
converts that to the type of a stored column, but a view's computed column has no type, so there ``holds = '1'`` is
false. Here every value is bound as text, as it is again on "View and edit SQL", and the SQL names the type.
"""

import json
import re
import sqlite3
from decimal import Decimal
from enum import Enum, auto

from datasette.filters import FilterArguments, Filters
from datasette.utils import escape_sqlite
from datasette.utils.asgi import BadRequest

from macdonald.errors import quoted


class Kind(Enum):
    TEXT = auto()
    STORED_INTEGER = auto()
    COMPUTED_INTEGER = auto()
    WIDE = auto()  # an integer, or its digits as text if it needs more than 64 bits


_WIDE = {("coefficient_terms", "coefficient")}
_CONVERTED = (Kind.TEXT, Kind.STORED_INTEGER)  # compared with text as they should be
_LOOKUPS = {lookup.key: lookup for lookup in Filters._filters}
_SIGNS = {"exact": "=", "not": "!=", "gt": ">", "gte": ">=", "lt": "<", "lte": "<="}
_LISTS = {"in": "in", "notin": "not in"}
_ON_ONE_NUMBER = {"arraycontains": "is", "arraynotcontains": "is not"}
_NUMBER = re.compile(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?\s*", re.ASCII)
_MIRROR = str.maketrans("<>", "><")


def _listed(text: str) -> list[str | None]:
    if not text.startswith("["):
        return [item.strip() for item in text.split(",")]
    try:
        items = json.loads(text, parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        items = [[]]
    if any(isinstance(item, list | dict | float) for item in items):
        raise BadRequest(f'{quoted(text)} is not a list of values: write 1,2 or ["2,1","3"]')
    return [str(int(item)) if isinstance(item, bool) else item for item in items]


def _long_digits(text: str | None) -> str | None:
    """The digits of a number that is near or past the end of SQLite's integers."""
    if text is None or not _NUMBER.fullmatch(text) or (number := Decimal(text)).copy_abs() < 2**62:
        return None
    if number != (whole := number.to_integral_value()):
        raise BadRequest(f"{quoted(text)} is not a whole number")
    return f"{whole:f}"


class _Where:
    def __init__(self) -> None:
        self.parameters: dict[str, str] = {}

    def _bind(self, value: str | None) -> str:
        if value is None:
            return "null"
        self.parameters[name := f"p{len(self.parameters)}"] = value
        return f":{name}"

    def _compared(self, column: str, kind: Kind, sign: str, value: str) -> str:
        if kind in _CONVERTED:
            return f"{column} {sign} {self._bind(value)}"
        # The cast stops at the largest integer, which leaves every comparison with a smaller number right.
        if kind is Kind.COMPUTED_INTEGER or not (digits := _long_digits(value)):
            return f"cast({column} as integer) {sign} {self._bind(value)}"
        side, sign = ("<", sign.translate(_MIRROR)) if digits.startswith("-") else (">", sign)
        length, bound = f"(cast({column} as integer) {side} 0) * length({column})", self._bind(digits)
        return f"({length}, cast({column} as text)) {sign} (length({bound}), {bound})"

    def _among(self, column: str, kind: Kind, word: str, values: list[str | None]) -> str:
        if kind is Kind.WIDE and any(map(_long_digits, values)):
            equal = ("null" if value is None else self._compared(column, kind, "=", value) for value in values)
            return f"{word.removesuffix('in')}({' or '.join(equal)})"
        typed = column if kind in _CONVERTED else f"cast({column} as integer)"
        return f"{typed} {word} ({', '.join(map(self._bind, values))})"

    def clause(self, table: str, name: str, kind: Kind, lookup: str, value: str) -> str:
        column = f'"{name}"'
        if sign := _SIGNS.get(lookup) or (kind is not Kind.TEXT and _ON_ONE_NUMBER.get(lookup)):
            return self._compared(column, kind, sign, value)
        if lookup in _LISTS:
            return self._among(column, kind, _LISTS[lookup], _listed(value))
        sql, pattern = _LOOKUPS[lookup].where_clause(table, name, value, len(self.parameters))
        if pattern is not None:
            self._bind(pattern)
        return str(sql)


class Columns:
    """The columns of a table or view. The kind of a computed one is read from its first value."""

    def __init__(self, connection: sqlite3.Connection, table: str) -> None:
        self._table, self._kinds = table, {}
        for name, declared in connection.execute("SELECT name, type FROM pragma_table_info(?)", (table,)).fetchall():
            if (table, name) in _WIDE:
                kind = Kind.WIDE
            elif declared.upper() in ("", "BLOB", "ANY"):
                sql = f'SELECT "{name}" FROM {escape_sqlite(table)} WHERE "{name}" IS NOT NULL LIMIT 1'
                values = connection.execute(sql).fetchall()
                kind = Kind.COMPUTED_INTEGER if values and isinstance(values[0][0], int) else Kind.TEXT
            else:
                kind = Kind.STORED_INTEGER if "INT" in declared.upper() else Kind.TEXT
            self._kinds[name] = kind

    def __bool__(self) -> bool:
        """Whether there is such a table."""
        return bool(self._kinds)

    def where(self, filters: Filters) -> FilterArguments:
        where, clauses, descriptions = _Where(), [], []
        for written, lookup, value in filters.selections():
            if (name := written.lower()) not in self._kinds:
                raise BadRequest(f"{self._table} has no column {quoted(written)}; it has {', '.join(self._kinds)}")
            if lookup not in _LOOKUPS:
                raise BadRequest(f"{quoted(lookup)} is not a filter; the filters are {', '.join(_LOOKUPS)}")
            clauses.append(where.clause(self._table, name, self._kinds[name], lookup, value))
            descriptions.append(_LOOKUPS[lookup].human_clause(name, value))
        return FilterArguments(clauses, where.parameters, descriptions)

    def ordered(self, sql: str) -> str:
        """Datasette's SQL for a page, with a wide column in the order of its numbers. SQLite puts text last."""
        for name in (escape_sqlite(name) for name, kind in self._kinds.items() if kind is Kind.WIDE):
            if found := re.search(rf"order by {re.escape(name)}( desc)?(?= limit \d+( offset -?\d+)?$)", sql):
                up, down = (" desc", "") if found[1] else ("", " desc")
                long = f"typeof({name}) = 'text'"
                keys = (
                    f"cast({name} as integer){up}",
                    f"iif({long}, iif({name} like '-%', -1, 1) * length({name}), 0){up}",
                    f"iif({long} and {name} like '-%', {name}, null){down}",
                    f"{name}{up}",
                )
                return f"{sql[: found.start()]}order by {', '.join(keys)}{sql[found.end() :]}"
        return sql
