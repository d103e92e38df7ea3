"""Tableaux and queues as Parquet files: against the SQLite build, on more workers, and to size 10."""

import json
import resource
import shutil
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.measure import ENVIRONMENT, Bench, Run, watched_process
from macdonald.counting import count_packed
from macdonald.partitions import partitions

# The command, which then prints its own CPU time, start-up included.
_TIMED = """
import atexit, time
atexit.register(lambda: print(time.process_time()))
from macdonald_catalog.cli import main
main()
"""
_LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Export(NamedTuple):
    """``own`` is the CPU time of the coordinating process, and ``cpu`` includes that of its workers."""

    run: Run
    own: float
    cpu: float
    tableaux: int
    disk_bytes: int


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _export(folder: Path, *options: object) -> Export:
    shutil.rmtree(folder, ignore_errors=True)
    environment, before = ENVIRONMENT | {"MACDONALD_DB": str(folder.with_name("absent.db"))}, _children_cpu()
    run = watched_process([sys.executable, "-P", "-c", _TIMED, "export", folder, *options], environment)
    rows = json.loads((folder / "manifest.json").read_bytes())["rows"]
    size = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
    return Export(run, float(run.output), _children_cpu() - before, rows["tableaux"], size)


@contextmanager
def _cluster(folder: Path) -> Iterator[tuple[str, list[psutil.Process]]]:
    """A scheduler and two workers on loopback."""
    from distributed import Client

    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", str(folder)]
    with ExitStack() as stack:
        processes = []
        for arguments in (["scheduler", "--port", str(port)], worker, worker):
            command = [sys.executable, "-m", "dask", *arguments, *_LOCAL]
            started = stack.enter_context(subprocess.Popen(command, env=ENVIRONMENT, stderr=subprocess.DEVNULL))
            stack.callback(started.kill)
            processes.append(psutil.Process(started.pid))
        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, processes


def _cpu(processes: list[psutil.Process]) -> list[float]:
    return [sum(process.cpu_times()[:2]) for process in processes]


def _report(bench: Bench, what: str, done: Export, *, targets: bool = True) -> None:
    bench.report(what, done.run.seconds, "s")
    bench.report("CPU time for a tableau with its queue", done.cpu / done.tableaux * 1e6, "µs")
    bench.report("disk", done.disk_bytes / 1e6, "MB")
    bench.report("disk for a tableau with its queue", done.disk_bytes / done.tableaux, "bytes", below=25)
    bench.report("memory", done.run.megabytes, "MB", below=1000)
    bench.report("the coordinator's share of the CPU time", 100 * done.own / done.cpu, "%", below=3 * targets)


def _on_dask(bench: Bench, *bounds: object, targets: bool = True) -> None:
    folder = bench.folder / "export"
    with _cluster(bench.folder) as (address, processes):
        before = _cpu(processes)
        done = _export(folder, *bounds, "--scheduler", address)
        scheduler, *workers = (after - then for after, then in zip(_cpu(processes), before, strict=True))
    total = done.own + scheduler + sum(workers)
    bench.report(f"export {' '.join(map(str, bounds))} on Dask, with two workers", done.run.seconds, "s")
    bench.report("the coordinator's share of the CPU time on Dask", 100 * done.own / total, "%", below=3 * targets)
    bench.report("the scheduler's share", 100 * scheduler / total, "%")
    shutil.rmtree(folder)


def _compared(bench: Bench, size: int, *, build: bool = True) -> None:
    """At size 8 start-up is much of the time, so the ratios have their targets from size 9."""
    folder, bounds, targets = bench.folder / "export", ("--tableaux-size", size), size >= 9
    two = _export(folder, *bounds, "--jobs", 2)
    _report(bench, f"export --tableaux-size {size} --jobs 2", two, targets=targets)
    one = _export(folder, *bounds, "--jobs", 1).run.seconds
    bench.report("the same with --jobs 1", one, "s")
    bench.report("speed-up from the second worker", one / two.run.seconds, "times", above=1.7 * targets)
    _on_dask(bench, *bounds, targets=targets)
    if build:
        seconds = bench.build(size, size, "--jobs", 2).seconds
        bench.path(size, size).unlink()
        bench.report(f"build --max-size {size} --tableaux-size {size} --tables-size 0 --jobs 2", seconds, "s")
        bench.report("the export's time over the build's", two.run.seconds / seconds, "times", below=targets / 3)


def size_8(bench: Bench) -> None:
    _compared(bench, 8)


def size_9(bench: Bench) -> None:
    _compared(bench, 9)


def size_9_alone(bench: Bench) -> None:
    _compared(bench, 9, build=False)


def size_10(bench: Bench) -> None:
    import duckdb

    folder = bench.folder / "export"
    expected = sum(count_packed(shape) for size in range(1, 11) for shape in partitions(size))
    _report(bench, "export --tableaux-size 10", _export(folder, "--tableaux-size", 10))
    for view in ("tableaux", "multiline_queues"):
        # A count of a column's values reads the rows, where count(*) would trust the files' footers.
        ((count,),) = duckdb.sql(f"select count(*) filter (maj >= 0) from '{folder}/{view}/**/*.parquet'").fetchall()
        print(f"DuckDB counts {count:,} rows of {view}, and the closed formula {expected:,}", flush=True)
        if count != expected:
            bench.missed.append(f"the count of {view}")
    shutil.rmtree(folder)


def largest_on_dask(bench: Bench) -> None:
    _on_dask(bench, "--shape", max(partitions(10), key=count_packed))
