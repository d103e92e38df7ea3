"""A few worker processes, a short queue and a deadline, for one kind of request."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from macdonald_workers import Pool, WorkerDied, WorkerTimeout

Result = TypeVar("Result")
_QUEUE = 64


class Busy(Exception):
    """The request was not served in time. The message says why."""


class Lane:
    """``background`` workers yield the processor to the others."""

    def __init__(self, workers: int, preload: str, seconds: float, *, background: bool = False) -> None:
        self._make = partial(Pool, workers, preload, background=background)
        self._seconds, self._waiting, self._lock = seconds, 0, threading.Lock()
        self._pool: Pool | None = None
        self._threads = ThreadPoolExecutor(_QUEUE)

    def start(self) -> Pool:
        with self._lock:
            self._pool = self._pool or self._make()
            return self._pool

    def call(self, function: Callable[..., Result], *arguments: object) -> Result:
        try:
            return self.start().call(function, *arguments, seconds=self._seconds)
        except (WorkerTimeout, WorkerDied) as error:
            raise Busy(str(error)) from None

    async def run(self, function: Callable[..., Result], *arguments: object) -> Result:
        if self._waiting >= _QUEUE:
            raise Busy("too many requests are waiting")
        self._waiting += 1
        try:
            return await asyncio.wrap_future(self._threads.submit(self.call, function, *arguments))
        finally:
            self._waiting -= 1

    def close(self) -> None:
        if self._pool:
            self._pool.close()
        self._threads.shutdown(wait=False, cancel_futures=True)
