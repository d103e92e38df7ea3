"""Where jobs run on this machine: in this process, or in a pool of workers."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput, MacdonaldError
from macdonald_workers import Pool, WorkerDied, available_cores

MOST_JOBS = 256


class Runner(NamedTuple):
    """``start(function, *arguments)`` returns a function that waits for the result.

    ``window`` jobs may be under way or waiting for the writer, which bounds the memory in use.
    """

    start: Callable[..., Callable[[], Any]]
    window: int


def job_count(jobs: int | None) -> int:
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise InvalidInput(f"--jobs must be from 1 to {MOST_JOBS}, not {jobs}")
    return jobs or available_cores()


@contextmanager
def local_runner(jobs: int, preload: str) -> Iterator[Runner]:
    """One job means one core: the work is then done in this process."""
    if jobs == 1:
        yield Runner(partial, 1)
        return
    with Pool(jobs, preload) as pool:
        try:
            yield Runner(lambda *call: pool.submit(*call).result, 3 * jobs + 2)
        except WorkerDied as error:
            raise MacdonaldError(f"{error}, three times on one job; if memory is short, use fewer --jobs") from None
