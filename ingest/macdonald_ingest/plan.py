"""What a build has left to do, and how large that is."""

import sqlite3
from collections.abc import Iterable
from typing import NamedTuple

from macdonald.bulk.words import LARGEST_TABLEAUX_SIZE
from macdonald.counting import count_packed
from macdonald.errors import InvalidInput
from macdonald.partitions import Partition, count_partitions, partitions
from macdonald_ingest.units import MOST_SITES, STAGES, Unit

LARGEST_SIZE = 30
DEFAULT_TABLEAUX_SIZE = 7


class Bounds(NamedTuple):
    max_size: int
    tableaux_size: int

    @classmethod
    def checked(cls, max_size: int, tableaux_size: int | None) -> "Bounds":
        if not 1 <= max_size <= LARGEST_SIZE:
            raise InvalidInput(f"--max-size must be from 1 to {LARGEST_SIZE}, not {max_size}")
        if tableaux_size is None:
            tableaux_size = min(max_size, DEFAULT_TABLEAUX_SIZE)
        if not 0 <= tableaux_size <= LARGEST_TABLEAUX_SIZE:
            raise InvalidInput(f"--tableaux-size must be from 0 to {LARGEST_TABLEAUX_SIZE}, not {tableaux_size}")
        if tableaux_size > max_size:
            raise InvalidInput(
                f"--tableaux-size {tableaux_size} is above --max-size {max_size}: "
                "tableaux are checked against the coefficients of their size"
            )
        return cls(max_size, tableaux_size)


class Estimate(NamedTuple):
    """``rows`` counts coefficients and tableaux."""

    rows: int
    disk_bytes: int


def stored_units(connection: sqlite3.Connection) -> set[Unit]:
    rows = connection.execute("SELECT kind, label FROM unit JOIN shape ON shape.id = shape_id")
    return {Unit(kind, Partition(label)) for kind, label in rows if kind in STAGES}


def missing_units(bounds: Bounds, stored: set[Unit]) -> list[Unit]:
    """In the order of work: by stage, then by size."""
    return [
        Unit(stage, shape)
        for stage in STAGES
        for size in range(1, (bounds.max_size if stage == "coefficients" else bounds.tableaux_size) + 1)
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
    return Estimate(0, 0)


def estimate(units: Iterable[Unit]) -> Estimate:
    each = list(map(unit_estimate, units))
    return Estimate(sum(one.rows for one in each), sum(one.disk_bytes for one in each))


def effort(unit: Unit) -> int:
    """A unit's rough share of the time, for showing progress."""
    if unit.stage == "asep_polynomials":
        return count_packed(unit.shape, most_letters=MOST_SITES) * 60 + 100_000
    return unit_estimate(unit).disk_bytes * (4 if unit.stage == "tableaux" else 1) + 100_000
