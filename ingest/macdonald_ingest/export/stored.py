"""The job that copies a part from the catalog. It runs beside that file, and writes its own files."""

import hashlib
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from decimal import Decimal
from pathlib import Path
from typing import Any

import pyarrow as pa

from macdonald.errors import CheckFailed
from macdonald.partitions import Partition
from macdonald_ingest.export import parquet
from macdonald_ingest.export.computed import check_tally
from macdonald_ingest.export.folder import staged
from macdonald_ingest.export.sums import tally_of
from macdonald_schema.files import BadCatalog, connect
from macdonald_schema.manifest import File, Part

_GROUP_ROWS = 1 << 16
_GROUP_BYTES = 32 << 20  # one expression can take a megabyte


def _array(values: Sequence[Any], field: Any) -> Any:
    """Arrow would cut a float short to fit, so the type is found first."""
    if pa.types.is_decimal(field.type) and str in set(map(type, values)):
        return pa.array(map(Decimal, values), field.type)
    found = pa.array(values)
    if found.type not in (pa.null(), pa.int64() if pa.types.is_decimal(field.type) else field.type):
        raise ValueError(f"{field.name} holds a {found.type}")
    return found.cast(field.type)


def _groups(cursor: sqlite3.Cursor, layout: Any) -> Iterator[list[Any]]:
    if "expression" not in layout.names:
        yield from iter(lambda: cursor.fetchmany(_GROUP_ROWS), [])
        return
    group, size, place = [], 0, layout.names.index("expression")
    for row in cursor:
        group.append(row)
        size += len(row[place] or "")
        if len(group) == _GROUP_ROWS or size >= _GROUP_BYTES:
            yield group
            group, size = [], 0
    if group:
        yield group


def _copy(connection: sqlite3.Connection, part: Part, view: str, writer: parquet.Writer) -> None:
    layout = parquet.schema(view)
    where = " WHERE shape = :shape" if part.shape else " WHERE size = :size" if part.size else ""
    order = " ORDER BY filling" if part.view == "tableaux" else ""
    names = ", ".join(f'"{name}"' for name in layout.names)
    for group in _groups(connection.execute(f"SELECT {names} FROM {view}{where}{order}", part._asdict()), layout):
        columns = zip(zip(*group, strict=True), layout, strict=True)
        try:
            writer.add({field.name: _array(values, field) for values, field in columns})
        except (ValueError, TypeError, ArithmeticError) as error:
            raise CheckFailed(
                f"the catalog's {part} cannot be written exactly ({error}); run macdonald verify"
            ) from None
    if part.shape:
        expected = connection.execute(
            "SELECT sum(row_count) FROM unit JOIN shape ON id = shape_id WHERE kind = ? AND label = ?",
            (view, part.shape),
        ).fetchone()[0]
    else:
        sql = "SELECT sum(row_count) FROM coverage WHERE kind = :view AND size = coalesce(:size, size)"
        expected = connection.execute(sql, part._asdict()).fetchone()[0]
    if expected not in (None, writer.rows):
        raise CheckFailed(f"the catalog's {part} have {writer.rows:,} rows in {view}, and should have {expected:,}")


def _file(folder: Path, part: Part, view: str, catalog: Path | None) -> File:
    target = staged(folder, name := part.path(view, 0))
    with target.open("wb") as sink, parquet.Writer(view, sink) as writer:
        if catalog is not None and part.source == "stored":
            try:
                with closing(connect(catalog)) as connection:
                    _copy(connection, part, view, writer)
            except sqlite3.DatabaseError as error:
                raise BadCatalog(f"cannot read {catalog}: {error}") from None
    with target.open("rb") as written:
        return File(name, writer.rows, target.stat().st_size, hashlib.file_digest(written, "sha256").hexdigest())


def copy_part(folder: Path, part: Part, catalog: Path | None) -> list[File]:
    """Stage the part's files. Tableaux are summed from those files."""
    files = [_file(folder, part, view, catalog) for view in part.views]
    if part.view == "tableaux" and part.shape:
        check_tally(tally_of(Partition(part.shape), *(staged(folder, file.path) for file in files)))
    return files
