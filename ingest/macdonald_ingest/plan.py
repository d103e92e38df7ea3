"""What a build has left to do, and how large that is."""

import sqlite3
from collections.abc import Iterable
from typing import NamedTuple

from macdonald.bulk.words import LARGEST_TABLEAUX_SIZE
from macdonald.counting import count_packed
from macdonald.errors import InvalidInput
from macdonald.partitions import Partition, count_partitions, partitions
from macdonald_ingest.units import MOST_SITES, STAGES, Stage, Unit
from macdonald_schema.contents import NONSYMMETRIC_SIZE, factor_pairs, nonsymmetric_indices

LARGEST_SIZE = 30
DEFAULT_TABLEAUX_SIZE = 7
DEFAULT_TABLES_SIZE = 8
_EFFORT_PER_BYTE = {"tableaux": 4, "expansions": 20, "products": 60, "nonsymmetric_polynomials": 10}


def require_tableaux_size(size: int) -> None:
    if not 0 <= size <= LARGEST_TABLEAUX_SIZE:
        raise InvalidInput(f"--tableaux-size must be from 0 to {LARGEST_TABLEAUX_SIZE}, not {size}")


class Bounds(NamedTuple):
    max_size: int
    tableaux_size: int
    tables_size: int = DEFAULT_TABLES_SIZE

    @classmethod
    def checked(cls, max_size: int, tableaux_size: int | None, tables_size: int | None = None) -> "Bounds":
        if not 1 <= max_size <= LARGEST_SIZE:
            raise InvalidInput(f"--max-size must be from 1 to {LARGEST_SIZE}, not {max_size}")
        if tableaux_size is None:
            tableaux_size = min(max_size, DEFAULT_TABLEAUX_SIZE)
        require_tableaux_size(tableaux_size)
        if tableaux_size > max_size:
            raise InvalidInput(
                f"--tableaux-size {tableaux_size} is above --max-size {max_size}: "
                "tableaux are checked against the coefficients of their size"
            )
        if tables_size is None:
            tables_size = min(max_size, DEFAULT_TABLES_SIZE)
        if not 0 <= tables_size <= max_size:
            raise InvalidInput(f"--tables-size must be from 0 to --max-size, which is {max_size}, not {tables_size}")
        return cls(max_size, tableaux_size, tables_size)

    def largest(self, stage: Stage) -> int:
        match stage:
            case "coefficients":
                return self.max_size
            case "expansions" | "products":
                return min(self.tables_size, self.max_size)
            case "nonsymmetric_polynomials":
                return min(self.tableaux_size, NONSYMMETRIC_SIZE) if self.tables_size else 0
            case "conjecture_checks":
                return self.tableaux_size if self.tables_size else 0
        return self.tableaux_size


class Estimate(NamedTuple):
    """``rows`` counts coefficients and tableaux."""

    rows: int
    disk_bytes: int


def stored_units(connection: sqlite3.Connection) -> set[Unit]:
    rows = connection.execute("SELECT kind, label FROM unit JOIN shape ON shape.id = shape_id")
    return {Unit(kind, Partition(label)) for kind, label in rows if kind in STAGES}


def missing_units(bounds: Bounds, stored: set[Unit]) -> list[Unit]:
    """In the order of work: by stage, then by size. A shape follows those above it, whose expansions its own need."""
    return [
        Unit(stage, shape)
        for stage in STAGES
        for size in range(1, bounds.largest(stage) + 1)
        for shape in partitions(size)
        if Unit(stage, shape) not in stored
    ]


def unit_estimate(unit: Unit) -> Estimate:
    """The constants are fitted to the measurements in docs/performance.md."""
    size = unit.shape.size
    if unit.stage == "coefficients":
        mus = count_partitions(size)
        return Estimate(round(3.3 * mus), round(mus * (250 + 0.92 * size**3.68)))
    if unit.stage == "tableaux":
        count = count_packed(unit.shape)
        return Estimate(count, count * 24 * size)
    if unit.stage == "asep_polynomials":
        return Estimate(0, size**8 // 24)
    if unit.stage == "expansions":
        return Estimate(0, round(count_partitions(size) * (900 + 0.3 * size**4.3)))
    if unit.stage == "products":
        return Estimate(0, round(len(factor_pairs(unit.shape)) * count_partitions(size) * (60 + 0.012 * size**4.3)))
    if unit.stage == "nonsymmetric_polynomials":
        return Estimate(0, len(list(nonsymmetric_indices(unit.shape))) * 6 * size**4)
    return Estimate(0, 0)


def estimate(units: Iterable[Unit]) -> Estimate:
    each = list(map(unit_estimate, units))
    return Estimate(sum(one.rows for one in each), sum(one.disk_bytes for one in each))


def effort(unit: Unit) -> int:
    """A unit's rough share of the time, for showing progress."""
    if unit.stage == "asep_polynomials":
        return count_packed(unit.shape, most_letters=MOST_SITES) * 60 + 100_000
    if unit.stage == "conjecture_checks":
        return count_packed(unit.shape) * 100 + 100_000
    return unit_estimate(unit).disk_bytes * _EFFORT_PER_BYTE.get(unit.stage, 1) + 100_000
