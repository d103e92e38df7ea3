"""``build`` and ``verify``: the two commands that reach into ingest."""

import atexit
import gc
import json
import signal
import threading
import time
from pathlib import Path
from typing import Annotated

from typer import Option

from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import Db, ReportFormat
from macdonald_catalog.cli.output import report
from macdonald_catalog.cli.progress import Update, progress_display
from macdonald_catalog.formats import format_named
from macdonald_ingest import build as ingest
from macdonald_ingest.errors import RESUME, BuildStopped
from macdonald_ingest.plan import Bounds, Estimate, effort
from macdonald_ingest.units import Unit
from macdonald_schema import FORMAT_VERSION

Jobs = Annotated[int | None, Option(metavar="J", help="The number of cores to use. Default: all.")]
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
    """Build with progress on standard error. SIGTERM stops it as Ctrl-C does."""
    started = time.monotonic()
    atexit.register(gc.freeze)  # collecting all that Alembic loads would take a noticeable part of a short build
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with progress_display() as update:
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
    except KeyboardInterrupt:
        raise BuildStopped(f"the build was stopped; {RESUME}") from None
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
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")] = None,
    no_limit: Annotated[bool, Option("--no-limit", help="Start even if the free disk looks too small.")] = False,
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


def verify(jobs: Jobs = None, format: ReportFormat = "text", db: Db = None) -> None:
    """Re-check everything in a catalog, and print a digest of its content.

    Example: macdonald verify
    """
    from macdonald_ingest.verify import verify as run_checks

    format = format_named(format, ("text", "json"))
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
