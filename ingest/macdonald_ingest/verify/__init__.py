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
from macdonald_schema.files import BadCatalog, connect, reading
from macdonald_workers import in_order


class Report(NamedTuple):
    """``digest`` depends on the rows of the public views alone, not on row ids or the order of the build."""

    digest: str
    rows: dict[str, int]


def _check_unit(path: Path, unit: Unit, seed: int) -> tuple[int, Counter[str]]:
    with reading(path), closing(connect(path)) as connection:
        connection.execute("PRAGMA cache_size = -32768")
        rows = Rows(connection, unit.shape)
        if unit.stage == "coefficients":
            check_coefficients(rows, seed)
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
    total, counts = 0, Counter[str]()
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
                total, counts, done = total + hash_sum, counts + found, done + effort(unit)
                if progress:
                    progress(unit, done / work)
            with reading(file):
                check_layer_labels(connection)
        except BadCatalog as error:
            raise CheckFailed(str(error)) from None
    digest = hashlib.sha256((total % 2**256).to_bytes(32)).hexdigest()
    return Report(digest, dict(counts))
