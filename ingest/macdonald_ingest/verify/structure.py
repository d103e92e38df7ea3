"""Checks of the file as a whole: SQLite's own, the small tables, and the counts that ``coverage`` reports."""

import sqlite3
from collections.abc import Iterable

from macdonald.errors import CheckFailed
from macdonald.partitions import partitions
from macdonald_ingest.plan import LARGEST_SIZE
from macdonald_ingest.units import METHODS, VIEWS_OF
from macdonald_ingest.verify.rows import Rows, require_same, short

# Each table's rows belong to a unit of this kind.
_OWNERS = {"coefficient": "coefficients", "tableau": "tableaux", "term_count": "formula_terms", "ring": "asep_checks"}
_LAYERS = """
    SELECT l.label, l.row, group_concat(printf('%d,%d,%d,%d,%d', position, p.label, source, target, free), ' ')
    FROM layer l JOIN pairing p ON p.layer_id = l.id GROUP BY l.id"""
_WITHOUT_QUEUE = "SELECT filling FROM tableau WHERE id NOT IN (SELECT tableau_id FROM queue) LIMIT 1"


def _check_shapes(connection: sqlite3.Connection) -> None:
    rows = connection.execute("SELECT shape, size, length, conjugate FROM shapes").fetchall()
    sizes = {size for _, size, _, _ in rows if size in range(1, LARGEST_SIZE + 1)}
    expected = {(str(s),): (size, len(s), str(s.conjugate)) for size in sizes for s in partitions(size)}
    require_same("shape {}: (size, length, conjugate)", {row[:1]: row[1:] for row in rows}, expected)
    for label, length in connection.execute("SELECT label, length FROM composition"):
        if length != str(label).count(",") + 1:
            raise CheckFailed(f"composition {short(label)}: its length is stored as {short(length)}")


def _check_units(connection: sqlite3.Connection) -> None:
    units = set(connection.execute("SELECT kind, label FROM unit JOIN shape ON shape.id = shape_id"))
    for kind, shape in sorted(units, key=str):
        if kind not in METHODS:
            raise CheckFailed(f"coverage: {short(kind)} is not a kind of data")
        together = next(views for views in VIEWS_OF.values() if kind in views)
        for other in together:
            if (other, shape) not in units:
                raise CheckFailed(f"coverage: the shape {shape} has {kind} without {other}")
    for table, kind in _OWNERS.items():
        for (shape,) in connection.execute(f"SELECT label FROM shape WHERE id IN (SELECT shape_id FROM {table})"):
            if (kind, shape) not in units:
                raise CheckFailed(f"coverage: the shape {shape} has rows in {kind} that it does not record")


def check_structure(connection: sqlite3.Connection) -> None:
    (verdict,) = connection.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        raise CheckFailed(f"SQLite's integrity check fails: {short(verdict)}")
    if broken := connection.execute("PRAGMA foreign_key_check").fetchone():
        raise CheckFailed(f"foreign key: a row of the table {broken[0]} refers to a missing row of {broken[2]}")
    if alone := connection.execute(_WITHOUT_QUEUE).fetchone():
        raise CheckFailed(f"queue {short(alone[0])}: it is missing")
    _check_shapes(connection)
    _check_units(connection)


def check_row_counts(rows: Rows, views: Iterable[str]) -> None:
    query = "SELECT row_count FROM unit JOIN shape ON shape.id = shape_id WHERE kind = ? AND label = ?"
    for view in views:
        (recorded,) = rows.connection.execute(query, (view, rows.label)).fetchone()
        if recorded != rows.counts[view]:
            raise CheckFailed(
                f"coverage: {short(recorded)} rows of {view} are recorded for the shape {rows.label}, "
                f"but there are {rows.counts[view]}"
            )


def check_layer_labels(connection: sqlite3.Connection) -> None:
    """No view shows these labels, but a later build reuses whichever layer has the label that it needs."""
    for label, row, pairings in connection.execute(_LAYERS):
        moves = sorted(tuple(map(int, item.split(","))) for item in pairings.split(" "))
        start = f"{row}:{','.join(f'{name}@{source}>{target}' for _, name, source, target, _ in moves)};"
        unpaired = str(label).removeprefix(start)
        if unpaired == label or len(unpaired.replace(",", " ").split()) != moves[-1][-1]:
            raise CheckFailed(f"layer {short(label)}: its label does not match its pairings")
