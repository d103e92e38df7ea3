"""Timing whole commands, and reporting each figure beside its target."""

import os
import statistics
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

MACDONALD = str(Path(sys.executable).with_name("macdonald"))
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


class Run(NamedTuple):
    """``megabytes`` is the peak of the summed resident memory of the process and its workers."""

    seconds: float
    megabytes: float
    output: str


def watched(*arguments: object) -> Run:
    return watched_process([MACDONALD, *arguments], ENVIRONMENT)


def watched_process(command: list[object], environment: dict[str, str]) -> Run:
    peak, finished = 0, threading.Event()

    def sample(root: psutil.Process) -> None:
        nonlocal peak
        while not finished.wait(0.1):
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (root, *root.children())))

    start = time.perf_counter()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(list(map(str, command)), env=environment, **pipes) as process:
        threading.Thread(target=sample, args=(psutil.Process(process.pid),), daemon=True).start()
        output, log = process.communicate()
        finished.set()
    if process.returncode:
        raise SystemExit(log)
    return Run(time.perf_counter() - start, peak / 1e6, output)


def medians(commands: list[list[object]], repeats: int, status: int = 0) -> list[float]:
    """The median seconds of each command. They take turns, so that a change in the machine's speed touches all."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(repeats):
        for command, own in zip(commands, times, strict=True):
            start = time.perf_counter()
            done = subprocess.run(list(map(str, command)), env=ENVIRONMENT, capture_output=True)
            own.append(time.perf_counter() - start)
            if done.returncode != status:
                raise SystemExit(done.stderr.decode())
    return list(map(statistics.median, times))


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder, self.missed = folder, []
        watched("build", "--max-size", 2, "--db", folder / "warm.db")  # writes the bytecode

    def path(self, max_size: int, tableaux_size: int) -> Path:
        return self.folder / f"{max_size}-{tableaux_size}.db"

    def build(self, max_size: int, tableaux_size: int, *options: object, tables: int = 0, fresh: bool = True) -> Run:
        path = self.path(max_size, tableaux_size)
        if fresh:
            path.unlink(missing_ok=True)
        bounds = "--max-size", max_size, "--tableaux-size", tableaux_size, "--tables-size", tables
        return watched("build", *bounds, "--db", path, *options)

    def catalog(self, max_size: int, tableaux_size: int) -> Path:
        """A catalog to read, built unless an earlier benchmark has left it. One with tableaux has tables too."""
        self.build(max_size, tableaux_size, tables=min(max_size, 8) if tableaux_size else 0, fresh=False)
        return self.path(max_size, tableaux_size)

    def report(self, what: str, value: float, unit: str, *, below: float = 0, above: float = 0) -> None:
        met = (not below or value < below) and (not above or value >= above)
        target = f"under {below:g}" if below else f"at least {above:g}" if above else ""
        verdict = f"target {target}: {'met' if met else 'MISSED'}" if target else ""
        print(f"{what:<66} {value:>10,.2f} {unit:<6} {verdict}", flush=True)
        if not met:
            self.missed.append(what)
