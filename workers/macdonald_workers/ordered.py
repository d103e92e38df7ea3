"""Results in the order of their jobs, with a bound on how much waits."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


def in_order(
    jobs: Iterable[Job],
    start: Callable[[Job], Callable[[], Result]],
    window: int | Callable[[], int],
    load: Callable[[Job], float] = lambda job: 1,
) -> Iterator[tuple[Job, Result]]:
    """``start`` begins a job and returns a function that waits for it.

    No job is begun while the total ``load`` of those not yet yielded is ``window`` or more. A window that
    changes is given as a function.
    """
    waiting: deque[tuple[Job, Callable[[], Result]]] = deque()
    carried = 0.0
    for job in jobs:
        waiting.append((job, start(job)))
        carried += load(job)
        while carried >= (window() if callable(window) else window):
            first, result = waiting.popleft()
            carried -= load(first)
            yield first, result()
    while waiting:
        first, result = waiting.popleft()
        yield first, result()
