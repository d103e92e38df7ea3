"""A build: plan what is missing, compute it on workers, and commit it unit by unit."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing
from functools import partial
from itertools import chain, groupby
from pathlib import Path
from typing import Any

from macdonald.errors import InvalidInput, TooLarge
from macdonald_ingest import plan
from macdonald_ingest.errors import RESUME, BuildStopped
from macdonald_ingest.jobs import Job, jobs_for
from macdonald_ingest.runners import Runner, job_count, local_runner
from macdonald_ingest.store import Store, build_lock
from macdonald_ingest.turns import in_turns
from macdonald_ingest.units import Unit
from macdonald_ingest.write import write_coefficients, write_rings, write_term_counts
from macdonald_ingest.write_tableaux import write_tableaux
from macdonald_ingest.write_tables import TABLE_WRITERS
from macdonald_schema.files import FORMAT_VERSION, connect, format_version, reading
from macdonald_workers import in_order


class Progress:
    """What a build reports as it goes. These methods do nothing; override the ones wanted."""

    def planned(self, units: list[Unit], estimate: plan.Estimate) -> None:
        """Called before any work."""

    def upgraded(self, version: int) -> None:
        """Called when a file of this earlier format version has been brought to the current one."""

    def advanced(self, unit: Unit, fraction: float) -> None:
        """Called after each batch of a shape's tableaux, with the fraction of them that is written."""

    def committed(self, unit: Unit) -> None:
        """Called when a unit is in the file."""


def _stored_units(path: Path) -> set[Unit]:
    if not path.exists():
        return set()
    with reading(path), closing(connect(path)) as connection:
        return plan.stored_units(connection)


def _version(path: Path) -> int:
    if not path.exists():
        return FORMAT_VERSION
    with reading(path), closing(connect(path)) as connection:
        return format_version(connection)


def _upgrade(path: Path, progress: Progress) -> None:
    """An open ``Store`` keeps the file in WAL mode, so readers go on, and a kill leaves no journal to roll back."""
    if (version := _version(path)) < FORMAT_VERSION:
        from macdonald_schema.create import migrate

        with closing(Store(path)):
            migrate(path)
        progress.upgraded(version)


def chosen_runner(jobs: int, scheduler: str | None, preload: str) -> AbstractContextManager[Runner]:
    """Local workers import ``preload`` as they start. Other jobs load their code if they come."""
    if scheduler is None:
        return local_runner(jobs, preload)
    from macdonald_ingest.cluster import cluster_runner

    return cluster_runner(scheduler)


def _write(store: Store, unit: Unit, results: Iterator[Any], progress: Progress) -> None:
    match unit.stage:
        case "coefficients":
            write_coefficients(store, next(results))
        case "tableaux":
            write_tableaux(store, unit.shape, results, partial(progress.advanced, unit))
        case "formula_terms":
            write_term_counts(store, unit.shape, next(results))
        case "asep_polynomials":
            write_rings(store, unit.shape, next(results))
        case _:
            TABLE_WRITERS[unit.stage](store, unit.shape, next(results))


def _run(path: Path, units: list[Unit], runner: Runner, progress: Progress) -> None:
    def start(job: Job) -> Any:
        return runner.start(job.function, *job.arguments)

    results = in_order(jobs_for(in_turns(units)), start, runner.window, lambda job: job.load)
    first = next(results)  # sets the workers going before the slow import below
    if not path.exists():
        from macdonald_schema.create import create

        create(path)
    with closing(Store(path)) as store:
        for together, done in groupby(chain([first], results), key=lambda pair: pair[0].units):
            with store.transaction(bulk=together[0].stage == "tableaux"):
                _write(store, together[0], (result for _, result in done), progress)
            for unit in together:
                progress.committed(unit)


def build(
    path: str | os.PathLike[str],
    max_size: int = 10,
    tableaux_size: int | None = None,
    *,
    tables_size: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    check_disk: bool = True,
) -> list[Unit]:
    """Add to the catalog at ``path``, which is created if need be, whatever it lacks within the bounds.

    Returns the units that were added. ``jobs`` defaults to the number of cores; ``scheduler`` is the address of a Dask
    scheduler to use instead. Unless ``check_disk`` is false, a build expected to outgrow the free disk is refused.
    A call that gives ``tableaux_size`` stores tables only if it gives ``tables_size`` too.
    """
    if tables_size is None and tableaux_size is not None:
        tables_size = 0
    bounds = plan.Bounds.checked(max_size, tableaux_size, tables_size)
    file, workers = Path(os.path.realpath(path)), job_count(jobs)
    progress = progress or Progress()
    log_to_fold = Path(f"{file}-wal").exists() and os.access(file.parent, os.W_OK)
    to_upgrade = _version(file) < FORMAT_VERSION and os.access(file.parent, os.W_OK) and os.access(file, os.W_OK)
    if not plan.missing_units(bounds, _stored_units(file)) and not log_to_fold and not to_upgrade:
        progress.planned([], plan.estimate([]))
        return []  # without the lock: on Windows, os.access calls every folder writable
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with build_lock(file):
            units = plan.missing_units(bounds, _stored_units(file))
            expected, free = plan.estimate(units), shutil.disk_usage(file.parent).free
            if check_disk and expected.disk_bytes > free:
                raise TooLarge(
                    f"this build expects about {expected.rows:,} rows and {expected.disk_bytes / 1e9:,.1f} GB of disk, "
                    f"and {free / 1e9:,.1f} GB are free"
                )
            progress.planned(units, expected)
            if units:
                with chosen_runner(workers, scheduler, "macdonald_ingest.coefficient_rows") as runner:
                    _upgrade(file, progress)
                    _run(file, units, runner, progress)
                return units
            _upgrade(file, progress)
            if Path(f"{file}-wal").exists():
                Store(file).close()  # folds in the log that a killed build left behind
            return units
    except (PermissionError, FileExistsError, FileNotFoundError, NotADirectoryError) as error:
        raise InvalidInput(f"cannot write a catalog at {file}: {error.strerror}") from None
    except OSError as error:
        raise BuildStopped(f"cannot write {file}: {error.strerror}; {RESUME}") from None
    except sqlite3.DatabaseError as error:
        full = getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
        cause = f"the disk is full or a file size limit was reached ({error})" if full else error
        raise BuildStopped(f"cannot write {file}: {cause}; {RESUME}") from None
