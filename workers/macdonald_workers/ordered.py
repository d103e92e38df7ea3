"""Results in the order of their jobs, with a bound on how many wait."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def in_order(
    jobs: Iterable[Job], start: Callable[[Job], Callable[[], Result]], window: int
) -> Iterator[tuple[Job, Result]]:
    """``start`` begins a job and returns a function that waits for it. At most ``window`` jobs are under way."""
    waiting: deque[tuple[Job, Callable[[], Result]]] = deque()
    for job in jobs:
        waiting.append((job, start(job)))
        if len(waiting) >= window:
            first, result = waiting.popleft()
            yield first, result()
    while waiting:
        first, result = waiting.popleft()
        yield first, result()
