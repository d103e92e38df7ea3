"""``python -m benchmarks [NAME ...]`` runs the named benchmarks, or all but the largest.

It exits 1 if a target is missed.
"""

import argparse
import platform
import tempfile
from pathlib import Path

from benchmarks import (
    algebra,
    builds,
    export,
    few_variables,
    interpolation,
    lookups,
    particles,
    site,
    tables,
    versus_algebra,
    versus_release,
    versus_symfn,
)
from benchmarks.measure import Bench
from macdonald_workers import available_cores

BENCHMARKS = {
    "symfn": versus_symfn.coefficients,
    "kostka": versus_symfn.kostka,
    "operators": algebra.operators,
    "product": algebra.product,
    "one-parameter": algebra.one_parameter,
    "nabla16": algebra.nabla_16,
    "letters": versus_algebra.letters,
    "default": builds.default,
    "jobs": builds.jobs,
    "tableaux": builds.tableaux,
    "export": export.size_8,
    "size16": builds.size_16,
    "release-tableaux": versus_release.tableaux,
    "release-verify": versus_release.verification,
    "release-size12": versus_release.coefficients,
    "release-algebra": versus_algebra.commands,
    "lookups": lookups.run,
    "few-variables": few_variables.run,
    "interpolation": interpolation.run,
    "particles": particles.run,
    "site": site.run,
    "check": tables.run,
}
LARGE = {
    "size18": builds.size_18,
    "tableaux9": builds.tableaux_9,
    "tables-size": builds.tables,
    "export9": export.size_9,
    "export9-alone": export.size_9_alone,
    "export10": export.size_10,
    "export10-dask": export.largest_on_dask,
}
"""These run only when named. Each needs minutes, and up to 15 GB in the temporary folder."""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"{', '.join(BENCHMARKS)}; only if named: {', '.join(LARGE)}"
    )
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := set(names) - BENCHMARKS.keys() - LARGE.keys():
        parser.error(f"unknown: {', '.join(sorted(unknown))}")
    print(f"{available_cores()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory(prefix="macdonald-benchmarks-") as folder:
        bench = Bench(Path(folder))
        for name in names:
            print(f"\n## {name}", flush=True)
            (BENCHMARKS | LARGE)[name](bench)
    print(f"\nMissed: {'; '.join(bench.missed) or 'none'}")
    return int(bool(bench.missed))


raise SystemExit(main())
