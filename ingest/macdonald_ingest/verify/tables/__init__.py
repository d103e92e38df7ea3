"""Checks of the views that format 2 adds: each value at two random points, and its text exactly."""

import sqlite3
from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial

from macdonald.errors import CheckFailed
from macdonald.partitions import Composition
from macdonald_ingest.units import Stage
from macdonald_ingest.verify.rows import Rows, require_same, short
from macdonald_ingest.verify.tables.algebra import Values, algebra, product
from macdonald_ingest.verify.tables.cherednik import operators
from macdonald_ingest.verify.tables.every_ring import relations_hold
from macdonald_ingest.verify.tables.values import Point, canonical, readable, search_key, value_at
from macdonald_schema.contents import EXPANSIONS, PRODUCT_FAMILIES, TABLE_VIEWS, factor_pairs, nonsymmetric_indices

_TRIALS = 2
_SPARE_TRIALS = 3
_KOSTKA = {"qt": "H", "modified": "Ht", "foulkes": "HLQp"}
# The columns that make up the second digest, with ``expression``: those that name a function, then that of its terms.
_COLUMNS = {
    "expansions": ("family", "basis", "shape", "mu"),
    "kostka": ("kind", "mu", "lambda"),
    "products": ("family", "first", "second", "shape"),
    "nonsymmetric_polynomials": ("composition", "exponents"),
}
# The numerators of one function, for the views that have a table of their own.
_SHAPE = "(SELECT id FROM shape WHERE label = ?)"
_FAMILY = "(SELECT id FROM family WHERE name = ?1 AND basis = {})"
_OWN_ROWS = {
    "expansions": f"expansion_term WHERE family_id = {_FAMILY.format('?')} AND shape_id = {_SHAPE}",
    "products": f"product_term WHERE family_id = {_FAMILY.format('?1')} "
    f"AND (first_id, second_id) = ({_SHAPE}, {_SHAPE})",
    "nonsymmetric_polynomials": "nonsymmetric_term WHERE composition_id = (SELECT id FROM composition WHERE label = ?)",
}
_KEYS = "SELECT expression, terms, fingerprint FROM numerator WHERE id IN (SELECT numerator_id FROM {})"
_WEIGHTS = """
    SELECT state_id, content_id, t.weight_id FROM tableau t JOIN queue ON tableau_id = t.id
    WHERE shape_id = (SELECT id FROM shape WHERE label = ?)"""
_TOTALS = "SELECT (SELECT count(*) FROM {}), coalesce(sum(row_count), 0) FROM unit WHERE kind = ?"


class _Function:
    """The stored terms of one function. ``name`` has a place for the label of a term."""

    def __init__(self, rows: Rows, view: str, key: tuple[object, ...], name: str) -> None:
        *columns, index = _COLUMNS[view]
        sql = f"SELECT {index}, expression FROM {view} WHERE {' AND '.join(f'{column} = ?' for column in columns)}"
        self.name, self.texts = name, dict[str, str]()
        for label, text in rows.connection.execute(sql, list(map(str, key))):
            rows.record(view, (*key, label, text))
            self.texts[label] = text
        own = _OWN_ROWS.get(view)
        self._keys = rows.connection.execute(_KEYS.format(own), list(map(str, key))).fetchall() if own else []

    def fail(self, label: str, fault: str) -> CheckFailed:
        return CheckFailed(f"{self.name.format(short(label))}: {fault}")

    def values(self, point: Point, labels: list[str]) -> Values:
        if strangers := self.texts.keys() - labels:
            raise self.fail(strangers.pop(), "there is no such term")
        found = {}
        for label, text in self.texts.items():
            with readable(self.name.format(label)):
                found[label] = value_at(text, point)
        return found

    def require_values(self, expected: Callable[[int], tuple[Point, Values]], seed: int) -> None:
        point, wanted = expected(seed)
        found = self.values(point, list(wanted))
        for label, value in wanted.items():
            if found.get(label, 0) != value:
                fault = "it differs from the value that orthogonality gives at a random point"
                raise self.fail(label, fault if label in found else "it is missing")

    def require_eigenfunction(self, mu: Composition, seed: int) -> None:
        point = algebra(1, seed).point
        cherednik = operators(mu.size, len(mu), point)
        if not cherednik.define(mu, self.values(point, cherednik.labels)):
            raise CheckFailed(f"E {mu}: it is not the monic eigenfunction of Cherednik's operators at a random point")

    def check(self, trial: Callable[[int], None], seed: int) -> None:
        _at_random_points(trial, seed, self.name.format("…"))
        for label, text in self.texts.items():
            if text == "0" or canonical(text) != text:
                raise self.fail(label, "its text is not the canonical one in lowest terms")
        for numerator, *key in self._keys:
            with readable(self.name.format("…")):
                if tuple(key) != search_key(numerator):
                    raise self.fail("…", f"the number of terms or the search key of {short(numerator)} is wrong")


def _at_random_points(trial: Callable[[int], None], seed: int, name: str) -> None:
    passed = 0
    for attempt in range(_TRIALS + _SPARE_TRIALS):
        try:
            trial(seed + attempt)
        except ZeroDivisionError:  # an unlucky point; draw another
            continue
        if (passed := passed + 1) == _TRIALS:
            return
    raise CheckFailed(f"{name}: a denominator is zero")


def _compare(function: _Function, expected: Callable[[int], tuple[Point, Values]], seed: int) -> None:
    function.check(partial(function.require_values, expected), seed)


def _check_expansions(rows: Rows, seed: int) -> None:
    shape = rows.shape

    def expected(family: str, basis: str, seed: int) -> tuple[Point, Values]:
        return algebra(shape.size, seed).expansion(family, shape, basis)

    for family, basis in EXPANSIONS:
        name = f"expansion {family} {shape} {{}} in basis {basis}"
        _compare(_Function(rows, "expansions", (family, basis, shape), name), partial(expected, family, basis), seed)
    for kind, family in _KOSTKA.items():
        name = f"Kostka polynomial {{}} {shape} of kind {kind}"
        _compare(_Function(rows, "kostka", (kind, shape), name), partial(expected, family, "s"), seed)


def _check_products(rows: Rows, seed: int) -> None:
    for first, second in factor_pairs(rows.shape):
        for family in PRODUCT_FAMILIES:
            name = f"product of {family} {first} and {second}, term {{}}"
            function = _Function(rows, "products", (family, first, second), name)
            _compare(function, partial(product, family, first, second), seed)


def _check_nonsymmetric(rows: Rows, seed: int) -> None:
    for mu in nonsymmetric_indices(rows.shape):
        function = _Function(rows, "nonsymmetric_polynomials", (mu,), f"E {mu}, term {{}}")
        function.check(partial(function.require_eigenfunction, mu), seed)
    shapes = "SELECT count(*) FROM nonsymmetric_polynomials WHERE shape = ?"
    if rows.connection.execute(shapes, (rows.label,)).fetchone()[0] != rows.counts["nonsymmetric_polynomials"]:
        raise CheckFailed(f"E: the compositions that are listed under the shape {rows.label} are not its own")


def _check_conjecture(rows: Rows, seed: int) -> None:
    connection, name = rows.connection, f"the conjecture's outcome for {rows.label} on every ring"
    recorded = connection.execute("SELECT holds FROM conjecture_checks WHERE shape = ?", (rows.label,)).fetchone()
    if recorded:
        rows.record("conjecture_checks", recorded)

    @cache
    def composition(key: int) -> Composition:
        return Composition(connection.execute("SELECT label FROM composition WHERE id = ?", (key,)).fetchone()[0])

    def trial(seed: int) -> None:
        point = algebra(1, seed).point

        @cache
        def weight(key: int) -> int:
            with readable(f"a tableau of shape {rows.label}"):
                return value_at(
                    connection.execute("SELECT expression FROM weight WHERE id = ?", (key,)).fetchone()[0], point
                )

        totals: defaultdict[tuple[int, int], int] = defaultdict(int)
        for state, content, key in connection.execute(_WEIGHTS, (rows.label,)):
            totals[state, content] += weight(key)
        sums: defaultdict[Composition, dict[Composition, int]] = defaultdict(dict)
        for (state, content), total in totals.items():
            sums[composition(state)][composition(content)] = total % point.prime
        require_same(
            name, {(): recorded[0] if recorded else "missing"}, {(): int(relations_hold(rows.shape, sums, point))}
        )

    _at_random_points(trial, seed, name)


TABLE_CHECKS: dict[Stage, Callable[[Rows, int], None]] = {
    "expansions": _check_expansions,
    "products": _check_products,
    "nonsymmetric_polynomials": _check_nonsymmetric,
    "conjecture_checks": _check_conjecture,
}


def check_totals(connection: sqlite3.Connection) -> None:
    """No row lies outside the units, where no other check would see it."""
    for view in TABLE_VIEWS:
        found, recorded = connection.execute(_TOTALS.format(view), (view,)).fetchone()
        if found != recorded:
            raise CheckFailed(f"coverage: {short(recorded)} rows of {view} are recorded, but there are {found}")
