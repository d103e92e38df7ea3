"""Progress on standard error: a bar in a terminal, and an occasional line elsewhere."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from macdonald_catalog.cli.output import report

_QUIET_SECONDS = 3
Update = Callable[[str, float], None]


@contextmanager
def progress_display() -> Iterator[Update]:
    """Yields a function that takes what is being done and the fraction finished."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), "{task.description}"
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
