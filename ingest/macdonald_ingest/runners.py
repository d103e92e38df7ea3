"""Where jobs run on this machine: in this process, or in a pool of workers."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput, MacdonaldError
from macdonald_workers import Pool, WorkerDied, available_cores

MOST_JOBS = 256


class Runner(NamedTuple):
    """``start(function, *arguments)`` returns a function that waits for the result.

    ``window()`` jobs may be under way or waiting for the writer, which bounds the memory in use.
    """

    start: Callable[..., Callable[[], Any]]
    window: Callable[[], int]


def job_count(jobs: int | None) -> int:
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise InvalidInput(f"--jobs must be from 1 to {MOST_JOBS}, not {jobs}")
    return jobs or available_cores()


def _result(future: Future[Any]) -> Any:
    while not wait([future], timeout=0.5).done:  # on Windows, Ctrl-C does not interrupt a wait without an end
        pass
    return future.result()


@contextmanager
def local_runner(jobs: int, preload: str) -> Iterator[Runner]:
    """One job means one core: the work is then done in this process."""
    if jobs == 1:
        yield Runner(partial, lambda: 1)
        return
    with Pool(jobs, preload) as pool:
        try:
            yield Runner(lambda *call: partial(_result, pool.submit(*call)), lambda: 3 * jobs + 2)
        except WorkerDied as error:
            raise MacdonaldError(f"{error}, three times on one job; if memory is short, use fewer --jobs") from None
