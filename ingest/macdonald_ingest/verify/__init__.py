"""Re-checking a catalog from what is stored in it, through its public views. docs/verification.md lists the checks."""

import hashlib
import os
import secrets
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from macdonald.errors import CheckFailed
from macdonald_ingest.plan import effort, stored_units
from macdonald_ingest.runners import job_count, local_runner
from macdonald_ingest.units import STAGES, VIEWS_OF, Unit
from macdonald_ingest.verify.coefficients import check_coefficients
from macdonald_ingest.verify.rings import check_rings
from macdonald_ingest.verify.rows import Rows
from macdonald_ingest.verify.structure import check_layer_labels, check_row_counts, check_structure
from macdonald_ingest.verify.tableaux import check_tableaux, check_term_counts
from macdonald_ingest.verify.tables import TABLE_CHECKS, check_totals
from macdonald_schema.files import BadCatalog, connect, format_version, reading
from macdonald_workers import in_order


class _Pair(NamedTuple):
    digest: str
    rows: dict[str, int]


class Report(_Pair):
    """The digests depend on the rows of the public views alone, not on row ids or the order of the build.

    ``digest`` covers the views of format 1, and ``tables_digest`` the later ones, if they have rows. A report unpacks
    as ``digest, rows``.
    """

    tables_digest: str | None = None

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) is True and self.tables_digest == getattr(
            other, "tables_digest", self.tables_digest
        )

    def __ne__(self, other: object) -> bool:
        return not self == other


def _digest(total: int) -> str:
    return hashlib.sha256((total % 2**256).to_bytes(32)).hexdigest()


def _check_unit(path: Path, unit: Unit, seed: int) -> tuple[int, Counter[str]]:
    with reading(path), closing(connect(path)) as connection:
        connection.execute("PRAGMA cache_size = -32768")
        rows = Rows(connection, unit.shape)
        if unit.stage == "coefficients":
            check_coefficients(rows, seed)
        elif unit.stage in TABLE_CHECKS:
            TABLE_CHECKS[unit.stage](rows, seed)
        else:
            checks = {"tableaux": check_tableaux, "formula_terms": check_term_counts, "asep_polynomials": check_rings}
            checks[unit.stage](rows)
        check_row_counts(rows, VIEWS_OF[unit.stage])
        return rows.hash_sum, rows.counts


def verify(
    path: str | os.PathLike[str], *, jobs: int | None = None, progress: Callable[[Unit, float], None] | None = None
) -> Report:
    """Check everything, or raise ``CheckFailed`` naming the first wrong object.

    ``progress`` is called with each unit that passes, and the fraction of the work done.
    """
    file, seed, workers = Path(os.path.realpath(path)), secrets.randbits(64), job_count(jobs)
    totals, counts = [0, 0], Counter[str]()
    with closing(connect(file)) as connection, local_runner(workers, __name__) as runner:

        def start(unit: Unit) -> Callable[[], Any]:
            return runner.start(_check_unit, file, unit, seed)

        try:
            with reading(file):
                connection.execute("BEGIN")
                check_structure(connection)
                units = sorted(stored_units(connection), key=lambda u: (STAGES.index(u.stage), u.shape.size, u.shape))
                connection.rollback()
            done, work = 0, sum(map(effort, units))
            for unit, (hash_sum, found) in in_order(units, start, 8 * runner.window()):
                totals[unit.stage in TABLE_CHECKS] += hash_sum
                counts, done = counts + found, done + effort(unit)
                if progress:
                    progress(unit, done / work)
            with reading(file):
                check_layer_labels(connection)
                if format_version(connection) > 1:
                    check_totals(connection)
        except BadCatalog as error:
            raise CheckFailed(str(error)) from None
    report = Report(_digest(totals[0]), dict(counts))
    report.tables_digest = _digest(totals[1]) if totals[1] else None
    return report
