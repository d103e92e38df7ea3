"""``build``, ``verify`` and ``export``: the commands that reach into ingest."""

import atexit
import gc
import json
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from macdonald.errors import InvalidInput
from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import Db, ReportFormat
from macdonald_catalog.cli.output import report
from macdonald_catalog.cli.progress import Update, progress_display
from macdonald_catalog.formats import format_named
from macdonald_ingest import build as ingest
from macdonald_ingest.errors import RESUME, BuildStopped
from macdonald_ingest.plan import Bounds, Estimate, effort
from macdonald_ingest.units import Unit
from macdonald_schema import FORMAT_VERSION, BadCatalog
from macdonald_schema.manifest import Manifest

Jobs = Annotated[int | None, Option(metavar="J", help="The number of cores to use. Default: all.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")]
AnyDisk = Annotated[bool, Option("--no-limit", help="Start even if the free disk looks too small.")]
_LARGE_BYTES = 200e6


def _doing(unit: Unit) -> str:
    return f"{unit.stage} of size {unit.shape.size}: {unit.shape}"


class _Progress(ingest.Progress):
    def __init__(self, update: Update) -> None:
        self._update, self._done, self._total = update, 0, 0

    def planned(self, units: list[Unit], estimate: Estimate) -> None:
        self._total = sum(map(effort, units))
        if estimate.disk_bytes >= _LARGE_BYTES:
            report(
                f"This build expects about {estimate.rows:,} rows of coefficients and tableaux, and "
                f"{estimate.disk_bytes / 1e9:,.1f} GB of disk. Ctrl-C stops it, and the same command resumes."
            )

    def upgraded(self, version: int) -> None:
        report(f"Upgraded the file from format version {version} to {FORMAT_VERSION}; earlier releases cannot read it.")

    def advanced(self, unit: Unit, fraction: float) -> None:
        self._update(_doing(unit), (self._done + fraction * effort(unit)) / self._total)

    def committed(self, unit: Unit) -> None:
        self.advanced(unit, 1)
        self._done += effort(unit)


@contextmanager
def _resumable(work: str) -> Iterator[Update]:
    """Show progress. SIGTERM stops the work as Ctrl-C does."""
    atexit.register(gc.freeze)  # collecting all that Alembic or Dask loads would be a noticeable part of a short run
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with progress_display() as update:
            yield update
    except KeyboardInterrupt:
        raise BuildStopped(f"the {work} was stopped; {RESUME}") from None


def build_catalog(
    path: Path,
    max_size: int = 10,
    tableaux_size: int | None = None,
    *,
    tables_size: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    check_disk: bool = True,
) -> list[Unit]:
    """Build with progress on standard error."""
    started = time.monotonic()
    with _resumable("build") as update:
        added = ingest.build(
            path,
            max_size,
            tableaux_size,
            tables_size=Bounds.checked(max_size, tableaux_size, tables_size).tables_size,
            jobs=jobs,
            scheduler=scheduler,
            progress=_Progress(update),
            check_disk=check_disk,
        )
    if added:
        report(f"Built {path} in {time.monotonic() - started:.1f} s ({path.stat().st_size / 1e6:,.1f} MB).")
    else:
        report(f"Nothing to compute: {path} already holds everything within these bounds.")
    return added


def build(
    max_size: Annotated[int, Option(metavar="N", help="Store the coefficients of every shape up to this size.")] = 10,
    tableaux_size: Annotated[
        int | None, Option(metavar="M", help="Store tableaux up to this size; 0 for none. Default: min(N, 7).")
    ] = None,
    tables_size: Annotated[
        int | None,
        Option(
            metavar="K",
            help="Store expansions, Kostka polynomials and products up to this size, and within M also E and the "
            "checks of the conjecture; 0 for none of these. Default: min(N, 8).",
        ),
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    no_limit: AnyDisk = False,
    format: ReportFormat = "text",
    db: Db = None,
) -> None:
    """Build the catalog, or add to it what is missing.

    Example: macdonald build --max-size 12
    """
    format = format_named(format, ("text", "json"))
    with Catalog(db) as catalog:
        added = build_catalog(
            catalog.path,
            max_size,
            tableaux_size,
            tables_size=tables_size,
            jobs=jobs,
            scheduler=scheduler,
            check_disk=not no_limit,
        )
        for counterexample in catalog.counterexamples():
            report(f"Counterexample to the conjecture, stored in asep_checks or conjecture_checks: {counterexample}")
        if format == "json":
            summary = {"path": str(catalog.path), "units_added": len(added)}
            print(json.dumps(summary | {"complete_to_size": catalog.complete_sizes()}))


def verified_export(folder: Path, jobs: int | None = None) -> Manifest:
    from macdonald_ingest.export import verify_export

    with progress_display() as update:
        return verify_export(folder, jobs=jobs, progress=update)


def _verify_export(folder: Path, jobs: int | None, format: str) -> None:
    manifest = verified_export(folder, jobs)
    if not manifest.finished:
        report("hint: this export is unfinished; the same `macdonald export` command resumes it")
    if format == "json":
        print(json.dumps({"ok": True, "finished": manifest.finished, "rows": manifest.rows}))
        return
    for view, count in sorted(manifest.rows.items()):
        print(f"ok  {view}: {count:,} rows")


def verify(
    jobs: Jobs = None,
    format: ReportFormat = "text",
    db: Db = None,
    export: Annotated[Path | None, Option(metavar="FOLDER", help="Check this export instead of a catalog.")] = None,
) -> None:
    """Re-check everything in a catalog, and print a digest of its content.

    Example: macdonald verify
    """
    from macdonald_ingest.verify import verify as run_checks

    format = format_named(format, ("text", "json"))
    if export is not None:
        if db is not None:
            raise InvalidInput("give --export or --db, not both: an export is checked from its own files")
        _verify_export(export, jobs, format)
        return
    with Catalog(db) as catalog, progress_display() as update:
        result = run_checks(catalog.path, jobs=jobs, progress=lambda unit, done: update(_doing(unit), done))
        counterexamples = catalog.counterexamples()
    if format == "json":
        found = {**result._asdict(), "tables_digest": result.tables_digest, "counterexamples": counterexamples}
        print(json.dumps({"ok": True, **found}))
        return
    for view, count in sorted(result.rows.items()):
        print(f"ok  {view}: {count:,} rows")
    for counterexample in counterexamples:
        print(f"Confirmed counterexample to the conjecture: {counterexample}")
    if result.tables_digest:
        print(f"second digest, of the tables: {result.tables_digest}")
    print(f"digest {result.digest}")


def _disk(count: int) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{max(count / 1e6, 0.1):,.1f} MB"


def export(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="A new or empty folder, or an earlier export.")],
    tableaux_size: Annotated[
        int | None, Option(metavar="M", help="Compute the tableaux and queues up to this size, stored or not.")
    ] = None,
    shape: Annotated[
        list[str] | None, Option(metavar="S", help="Compute the tableaux and queues of this shape. May be repeated.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    no_limit: AnyDisk = False,
    db: Db = None,
) -> None:
    """Write every public view as Parquet files, for DuckDB, pandas or polars.

    Example: macdonald export data --tableaux-size 8
    """
    from macdonald_ingest.export import export as write_export

    path, started = Catalog(db).path, time.monotonic()
    if not (found := path.exists()) and (db is not None or not (tableaux_size or shape)):
        advice = "" if db else "; run macdonald build, or give --tableaux-size or --shape"
        raise BadCatalog(f"there is no catalog at {path}{advice}")

    def planned(estimate: Estimate) -> None:
        if not found:
            report(f"There is no catalog at {path}, so the views other than tableaux and queues are empty.")
        if estimate.disk_bytes:
            report(f"This export needs about {_disk(estimate.disk_bytes)} of disk. The same command resumes it.")
        else:
            report("Nothing to add: the export already holds everything within these bounds.")

    with _resumable("export") as update:
        manifest = write_export(
            folder,
            path if found else None,
            tableaux_size=tableaux_size or 0,
            shapes=shape or (),
            jobs=jobs,
            scheduler=scheduler,
            check_disk=not no_limit,
            planned=planned,
            progress=update,
        )
    size, seconds = _disk(sum(file.bytes for file in manifest.files)), time.monotonic() - started
    report(f"Exported to {folder} in {seconds:.1f} s ({size}, with {manifest.rows['tableaux']:,} tableaux).")
