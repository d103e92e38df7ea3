"""A pool in which every worker has its own pipes.

The standard library's pools share one result pipe, so a worker killed while it writes leaves the parent waiting for
ever; their workers outlive a killed parent; and they cannot stop one call that runs too long.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from queue import Empty, LifoQueue
from typing import Any, Self, TypeVar, cast

Result = TypeVar("Result")
ATTEMPTS = 3
# No idle BLAS threads, and glibc keeps freed arrays for the next job instead of mapping them again.
_TUNING = {
    "OPENBLAS_NUM_THREADS": "1",
    "MALLOC_MMAP_THRESHOLD_": str(32 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(128 << 20),
}


class WorkerDied(Exception):
    """The worker ended without an answer."""


class WorkerTimeout(Exception):
    """No worker was free in time, or the call ran past its deadline."""


def _launch(preload: str, background: bool) -> subprocess.Popen[Any]:
    """A worker has its own process group, so that Ctrl-C goes to the parent alone, which then stops the workers.

    It stays in the parent's session: under Linux's autogrouping, a priority counts only within one session.
    """
    folders = [entry for entry in sys.path if entry and isinstance(entry, str)]  # `import` skips other types too
    start = partial(
        subprocess.Popen,
        [sys.executable, "-P", "-m", "macdonald_workers.child", preload],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**_TUNING, **os.environ, "PYTHONPATH": os.pathsep.join(folders)},
    )
    if sys.platform == "win32":
        priority = subprocess.BELOW_NORMAL_PRIORITY_CLASS if background else 0
        return start(creationflags=subprocess.CREATE_NEW_PROCESS_GROUP | priority)
    process = start(process_group=0)
    if background:
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + 10)
    return process


class _Worker:
    def __init__(self, preload: str, background: bool) -> None:
        self.process = _launch(preload, background)
        if sys.platform == "linux" and self.process.stdout:
            import fcntl

            with suppress(OSError):  # a wide pipe carries a large result in few steps
                fcntl.fcntl(self.process.stdout, fcntl.F_SETPIPE_SZ, 1 << 20)

    def call(self, request: bytes, seconds: float | None) -> tuple[bool, Any]:
        assert self.process.stdin and self.process.stdout
        timer = threading.Timer(seconds or 0, self.process.kill)
        if seconds is not None:
            timer.start()
        try:
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            return cast(tuple[bool, Any], pickle.load(self.process.stdout))
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.stop()
            if timer.finished.wait(0.05):
                raise WorkerTimeout(f"it took longer than {seconds:g} s") from None
            raise WorkerDied(f"a worker process ended with status {self.process.returncode}") from None
        finally:
            timer.cancel()

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with suppress(OSError):
                pipe.close()


class Pool:
    """``size`` processes, each of which imports the module ``preload`` as it starts. A dead one is replaced.

    ``background`` workers run at a low priority.
    """

    def __init__(self, size: int, preload: str, *, background: bool = False) -> None:
        self._spawn, self._closed, self._lock = partial(_Worker, preload, background), False, threading.Lock()
        self._workers = [self._spawn() for _ in range(size)]
        self._idle: LifoQueue[int] = LifoQueue()
        for slot in range(size):
            self._idle.put(slot)
        self._threads = ThreadPoolExecutor(size)

    def _living(self, slot: int) -> _Worker:
        with self._lock:
            if self._closed:
                raise WorkerDied("the pool is closed")
            if self._workers[slot].process.poll() is not None:
                self._workers[slot].stop()
                self._workers[slot] = self._spawn()
            return self._workers[slot]

    def call(self, function: Callable[..., Result], *arguments: object, seconds: float | None = None) -> Result:
        """Run a function in a worker and wait. ``seconds`` bounds the wait for a worker, and then the call."""
        request = pickle.dumps((function, arguments))
        try:
            slot = self._idle.get(timeout=seconds)
        except Empty:
            raise WorkerTimeout("every worker is busy") from None
        try:
            for attempt in range(1, ATTEMPTS + 1):
                try:
                    succeeded, value = self._living(slot).call(request, seconds)
                    break
                except WorkerDied:
                    if attempt == ATTEMPTS:
                        raise
        finally:
            self._idle.put(slot)
        if not succeeded:
            raise value
        return cast(Result, value)

    def submit(self, function: Callable[..., Result], *arguments: object) -> Future[Result]:
        return self._threads.submit(self.call, function, *arguments)

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in self._workers:
            worker.process.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
