"""``check`` on 10,000 rows that all differ, beside the same rows when they agree."""

import csv
import subprocess
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from benchmarks.measure import ENVIRONMENT, MACDONALD, Bench
from macdonald.rational import RationalFunction, read_stored
from macdonald.substitution import Substitution
from macdonald_catalog import Catalog

_ROWS, _SIZE = 10_000, 14
_SWAP, _INVERT = Substitution.parse("q=t,t=q"), Substitution.parse("q=1/t,t=1/q")
Change = Callable[[RationalFunction], RationalFunction]
# Each with the families that it takes its rows from, and what the command has to say.
_CASES: dict[str, tuple[str, Change, str]] = {
    "one change": ("'P', 'J', 'Ht'", _SWAP, "One change"),
    "three changes": ("'J', 'Ht'", _INVERT, "Three changes"),
    "short values": ("'jack'", Substitution.parse("alpha=2/alpha"), "One change"),
    "a factor": ("'jack'", lambda value: value * 7, "one factor"),
    "no explanation": ("'P', 'J', 'Ht', 'jack'", lambda value: value + 1, "10000 differ\n"),
}


def _write(path: Path, rows: list[tuple[object, ...]]) -> Path:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([("family", "basis", "shape", "mu", "expression"), *rows])
    return path


def _changed(path: Path, families: str, change: Change) -> Iterator[tuple[list[str], str, RationalFunction]]:
    """The stored rows that the change does change, the smallest first."""
    select = f"SELECT family, basis, shape, mu, expression FROM coefficients WHERE family IN ({families}) AND size = ?"
    with Catalog(path) as catalog:
        for size in range(1, _SIZE + 1):
            for *name, text in catalog.sql(select, [size]).rows:
                if (changed := change(value := read_stored(text))) != value:
                    yield name, text, changed


def _seconds(table: Path, catalog: Path, expected: str) -> float:
    start = time.perf_counter()
    done = subprocess.run([MACDONALD, "check", table, "--db", catalog], env=ENVIRONMENT, capture_output=True, text=True)
    if expected not in done.stdout:
        raise SystemExit(f"check does not say {expected!r}")
    return time.perf_counter() - start


def run(bench: Bench) -> None:
    path = bench.catalog(_SIZE, 0)
    for case, (families, change, expected) in _CASES.items():
        rows = list(islice(_changed(path, families, change), _ROWS))
        if len(rows) < _ROWS:
            raise SystemExit(f"{case}: only {len(rows)} rows")
        right = _write(bench.folder / "right.csv", [(*name, text) for name, text, _ in rows])
        other = _write(bench.folder / "other.csv", [(*name, changed) for name, _, changed in rows])
        agreeing = _seconds(right, path, "10000 agree")
        differing = _seconds(other, path, expected)
        bench.report(f"check, 10,000 rows that agree ({case})", agreeing, "s")
        bench.report(f"all differ, over that ({case})", differing / agreeing, "times", below=3)
