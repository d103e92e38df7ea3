"""Which parts an export should have, and how large they are."""

import hashlib
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import NamedTuple

from macdonald.bulk.words import LARGEST_TABLEAUX_SIZE
from macdonald.counting import count_packed
from macdonald.errors import InvalidInput
from macdonald.numbers import whole_number
from macdonald.partitions import Partition, partitions
from macdonald_ingest import plan
from macdonald_ingest.plan import Estimate
from macdonald_schema.files import connect, reading, stamp
from macdonald_schema.manifest import Part
from macdonald_schema.views import VIEWS

_BY_SIZE = {
    "coefficients": "coefficients",
    "coefficient_terms": "coefficients",
    "asep_polynomials": "asep_polynomials",
    "expansions": "expansions",
    "products": "products",
}
"""The large views, each with the stage of the build that fills it."""
_FILE_BYTES = 10_000


def tableaux_shape(label: Partition | str) -> Partition:
    shape = Partition(label)
    if not 1 <= shape.size <= LARGEST_TABLEAUX_SIZE:
        raise InvalidInput(f"tableaux are exported for shapes of size 1 to {LARGEST_TABLEAUX_SIZE}, not {shape.size}")
    return shape


class Request(NamedTuple):
    catalog: Path | None
    tableaux_size: int
    shapes: list[Partition]

    @classmethod
    def checked(cls, catalog: Path | None, tableaux_size: int, shapes: Iterable[Partition | str]) -> "Request":
        plan.require_tableaux_size(size := whole_number(tableaux_size, "--tableaux-size"))
        if isinstance(shapes, str | Partition) or not isinstance(shapes, Iterable):
            raise InvalidInput(f'shapes is a list such as ["3,1"], unlike {shapes!r:.60}')
        request = cls(catalog, size, list(dict.fromkeys(map(tableaux_shape, shapes))))
        if catalog is None and not request.computed:
            raise InvalidInput("there is nothing to export: give a catalog, a size of tableaux, or a shape")
        return request

    @property
    def computed(self) -> list[Partition]:
        return [shape for size in range(1, self.tableaux_size + 1) for shape in partitions(size)] + self.shapes


def catalog_mark(catalog: Path | None) -> str | None:
    """It changes whenever the file is written or replaced."""
    if catalog is None or (state := stamp(catalog)) is None:
        return None
    log = stamp(f"{catalog}-wal")
    facts = state.file[1], state.written, os.stat(catalog).st_ctime_ns, log.written if log and log.written[0] else None
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


@cache
def _of_shape(view: str, source: str, shape: Partition) -> tuple[Part, Estimate]:
    rows = count_packed(shape) * (len(shape.upper_cells) if view == "pairings" else 1)
    each = 2 if view == "pairings" else max(8, 2 * shape.size - 10)
    return Part(view, source, shape.size, str(shape)), Estimate(rows, rows * each + _FILE_BYTES)


def _stored(connection: sqlite3.Connection, computed: set[Partition]) -> Iterator[tuple[Part, Estimate]]:
    units = sorted(plan.stored_units(connection), key=lambda unit: (unit.shape.size, unit.shape))
    present = {name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'view'")}
    for view in filter(present.__contains__, VIEWS):
        if view in ("tableaux", "pairings"):
            shapes = (shape for stage, shape in units if stage == "tableaux")
            yield from (_of_shape(view, "stored", s) for s in shapes if view == "pairings" or s not in computed)
        elif view in _BY_SIZE:
            own = [unit for unit in units if unit.stage == _BY_SIZE[view]]
            for size in dict.fromkeys(unit.shape.size for unit in own):
                in_sqlite = plan.estimate(unit for unit in own if unit.shape.size == size)
                yield Part(view, "stored", size), Estimate(0, in_sqlite.disk_bytes // 2 + _FILE_BYTES)
        elif view != "multiline_queues":
            yield Part(view, "stored"), Estimate(0, 10 * _FILE_BYTES)


def wanted_parts(catalog: Path | None, computed: set[Partition]) -> dict[Part, Estimate]:
    """No row is in two of them, and every view has one."""
    parts: dict[Part, Estimate] = {}
    if catalog is not None:
        with reading(catalog), closing(connect(catalog)) as connection:
            parts.update(_stored(connection, computed))
    parts.update(_of_shape("tableaux", "computed", shape) for shape in sorted(computed, key=lambda s: (s.size, s)))
    filled = {view for part in parts for view in part.views} | {"multiline_queues"}
    return {Part(view, "empty"): Estimate(0, _FILE_BYTES) for view in VIEWS if view not in filled} | parts
