"""Time, memory and disk of builds, and the time to verify them."""

import os
import sqlite3
import statistics
import time
from contextlib import closing
from pathlib import Path

from benchmarks.measure import Bench, watched
from macdonald_ingest.store import Store
from macdonald_schema.create import create
from macdonald_schema.tables import metadata

_TABLEAUX_TO_SIZE_8 = 3_193_405


def default(bench: Bench) -> None:
    run, path = bench.build(10, 7, tables=8), bench.path(10, 7)
    bench.report("default build", run.seconds, "s", below=30)
    bench.report("default build, memory", run.megabytes, "MB", below=1000)
    bench.report("default build, disk", path.stat().st_size / 1e6, "MB", below=150)
    bench.report("default catalog, verify", watched("verify", "--db", path).seconds, "s", below=60)


def jobs(bench: Bench) -> None:
    pairs = [[bench.build(14, 0, "--jobs", count).seconds for count in (1, 2)] for _ in range(3)]
    one, two = map(statistics.median, zip(*pairs, strict=True))
    bench.report("size 14 with --jobs 1, median of 3", one, "s")
    bench.report("size 14 with --jobs 2, median of 3", two, "s")
    bench.report("speed-up from the second core", one / two, "times", above=1.6)
    bench.report("disk, size 14", bench.path(14, 0).stat().st_size / 1e6, "MB")


def _executemany_seconds(source: Path, target: Path, *, foreign_keys: bool) -> float:
    """Insert a finished catalog's rows into an empty one, with the build's settings. Reading them is not timed."""
    create(target)
    seconds, store = 0.0, Store(target)
    store.connection.execute(f"PRAGMA foreign_keys = {int(foreign_keys)}")
    with closing(sqlite3.connect(source)) as finished:
        for table in metadata.sorted_tables:
            cursor = finished.execute(f"SELECT * FROM {table.name}")
            insert = f"INSERT INTO {table.name} VALUES ({', '.join('?' * len(table.columns))})"
            while rows := cursor.fetchmany(500_000):
                start = time.perf_counter()
                with store.transaction():
                    store.connection.executemany(insert, rows)
                seconds += time.perf_counter() - start
    store.close()
    target.unlink()
    return seconds


def tableaux(bench: Bench) -> None:
    run, path = bench.build(8, 8), bench.path(8, 8)
    bench.report("build --max-size 8 --tableaux-size 8", run.seconds, "s", below=120)
    bench.report("memory", run.megabytes, "MB", below=1000)
    bench.report(
        "the whole file over the number of tableaux", path.stat().st_size / _TABLEAUX_TO_SIZE_8, "bytes", below=250
    )
    for foreign_keys, setting in ((True, "on, as in the build"), (False, "off")):
        baseline = _executemany_seconds(path, bench.folder / "baseline.db", foreign_keys=foreign_keys)
        bench.report(f"executemany of the finished rows, foreign keys {setting}", baseline, "s")
        bench.report("the build's time over that", run.seconds / baseline, "times", below=3)


def size_16(bench: Bench) -> None:
    run, path = bench.build(16, 0), bench.path(16, 0)
    bench.report("build --max-size 16 --tableaux-size 0", run.seconds, "s", below=600)
    bench.report("memory", run.megabytes, "MB", below=4000)
    bench.report("disk", path.stat().st_size / 1e6, "MB", below=4000)
    bench.report("verify, which passes", watched("verify", "--db", path).seconds, "s")
    path.unlink()


def _large(bench: Bench, max_size: int, tableaux_size: int) -> None:
    run, path = bench.build(max_size, tableaux_size), bench.path(max_size, tableaux_size)
    bench.report(f"build --max-size {max_size} --tableaux-size {tableaux_size} --tables-size 0", run.seconds, "s")
    bench.report("memory", run.megabytes, "MB")
    bench.report("disk", path.stat().st_size / 1e6, "MB")
    path.unlink()


def tables(bench: Bench) -> None:
    """What the tables add to a build of the same size, in one process."""
    for size in (10, 12):
        for bound in (0, size):
            before = os.times()
            run, after = bench.build(size, 0, "--jobs", 1, tables=bound), os.times()
            seconds = after.children_user + after.children_system - before.children_user - before.children_system
            bench.report(f"build --max-size {size} --tables-size {bound}, CPU time", seconds, "s")
            bench.report("memory", run.megabytes, "MB")
            bench.report("disk", bench.path(size, 0).stat().st_size / 1e6, "MB")
        bench.path(size, 0).unlink()


def size_18(bench: Bench) -> None:
    _large(bench, 18, 0)


def tableaux_9(bench: Bench) -> None:
    _large(bench, 9, 9)
