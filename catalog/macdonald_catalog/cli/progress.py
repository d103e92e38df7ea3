"""Progress on standard error: a bar in a terminal, and an occasional line elsewhere."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from macdonald.progress import listening
from macdonald_catalog.cli.output import report
from macdonald_catalog.cli.streams import StatusLine

_QUIET_SECONDS = 3
_PATIENCE_SECONDS, _TICK_SECONDS = 2, 0.2
_own_display = Event()
Update = Callable[[str, float], None]


def _status(doing: str, fraction: float | None, seconds: float) -> str:
    done = "" if fraction is None else f"{'━' * int(20 * fraction):─<20} {fraction:4.0%} "
    try:
        columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except (OSError, ValueError):
        columns = 80
    return f"{done}{int(seconds) // 60}:{int(seconds) % 60:02} {doing}"[: columns - 1]


@contextmanager
def reports_shown(line: StatusLine | None) -> Iterator[None]:
    """Show the latest report of ``macdonald.progress`` whenever a command has been silent for a while."""
    if line is None:
        yield
        return
    latest: tuple[str, float | None] = ("working", None)
    started, finished = time.monotonic(), Event()

    def listen(doing: str, fraction: float) -> None:
        nonlocal latest
        latest = doing, fraction

    def tick() -> None:
        while not finished.wait(_TICK_SECONDS) and not _own_display.is_set():
            with line.lock:
                if (now := time.monotonic()) - line.quiet_since >= _PATIENCE_SECONDS and not finished.is_set():
                    line.show(_status(*latest, now - started))

    _own_display.clear()
    Thread(target=tick, daemon=True).start()
    try:
        with listening(listen):
            yield
    finally:
        finished.set()
        with line.lock:
            line.wipe()


@contextmanager
def progress_display() -> Iterator[Update]:
    """Yields a function that takes what is being done and the fraction finished."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), "{task.description}"
        _own_display.set()
        with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("starting", total=1)
            yield lambda doing, fraction: bar.update(task, description=doing, completed=fraction)
        return
    last = time.monotonic()

    def update(doing: str, fraction: float) -> None:
        nonlocal last
        if time.monotonic() - last >= _QUIET_SECONDS:
            last = time.monotonic()
            report(f"{fraction:4.0%} {doing}")

    yield update
