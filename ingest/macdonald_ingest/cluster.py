"""Running jobs on a Dask cluster. Arguments and results travel over the network, so no file is shared."""

import hashlib
import logging
import math
import pickle
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import macdonald
from macdonald.errors import InvalidInput, MacdonaldError, quoted
from macdonald_ingest.errors import RESUME, BuildStopped
from macdonald_ingest.runners import Runner

CONNECT_SECONDS = 5
NO_WORKER_SECONDS = 20


@cache
def release() -> str:
    """The version, and a hash of the code that computes, since two checkouts can share a version number."""
    digest = hashlib.sha256()
    for package in (Path(macdonald.__file__).parent, Path(__file__).parent):
        for source in sorted(package.rglob("*.py"), key=lambda file: file.as_posix()):
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"{version('macdonald-catalog')} (code {digest.hexdigest()[:8]})"


def _other_release(worker: str, theirs: str, ours: str) -> BuildStopped:
    return BuildStopped(
        f"{worker} has macdonald-catalog {theirs}, and this command has {ours}; install the same version everywhere"
    )


def _run_if_same(expected: str, call: bytes) -> bytes:
    """Every job checks again, because a worker can join at any time.

    The call and its result travel as our own pickles, since Dask's encoding turns a Partition into a plain tuple.
    """
    if release() != expected:
        raise _other_release("a worker", release(), expected)
    function, *arguments = pickle.loads(call)
    return pickle.dumps(function(*arguments))


def _require_same_release(client: Any) -> None:
    """Only the function's name travels. A local one would go as bytecode, which crashes another version of Python."""
    for worker, theirs in client.run(release, on_error="return").items():
        if isinstance(theirs, OSError):  # the worker has just left
            continue
        if isinstance(theirs, Exception):
            theirs = f"missing or broken ({_first_line(theirs)})"
        if theirs != release():
            raise _other_release(f"the worker at {worker}", theirs, release())


def _first_line(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error).strip().partition(chr(10))[0][:200]}"


def _failed(address: str, error: BaseException) -> BuildStopped:
    return BuildStopped(f"the cluster at {address} failed ({_first_line(error)}); {RESUME}")


def _unstaffed(address: str) -> BuildStopped:
    return BuildStopped(f"the scheduler at {address} has had no workers for {NO_WORKER_SECONDS} s; {RESUME}")


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise InvalidInput("--scheduler needs Dask: install the package with its `cluster` extra") from None
    try:
        host, port = get_address_host_port(address)
    except ValueError:
        host, port = "", 0
    if not host or not 0 < port < 65536:
        raise InvalidInput(f"{quoted(address)} is not a scheduler's address, such as tcp://HOST:8786")
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        cause = f"within {CONNECT_SECONDS} s" if isinstance(error, OSError) else f"({_first_line(error)})"
        raise BuildStopped(f"cannot reach a Dask scheduler at {address} {cause}") from None


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each fault that the build reports in one line.

    It also warns of any difference between the machines, of which only one in Dask itself matters here.
    """
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"(?s)Mismatched versions(?!.*\| (dask|distributed) )")
            yield
    finally:
        logging.disable(before)


@contextmanager
def _reported(address: str) -> Iterator[None]:
    try:
        yield
    except MacdonaldError:
        raise
    except Exception as error:
        raise _failed(address, error) from None


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._threads, self._counted = 0, -math.inf

    def threads(self) -> int:
        """Workers come and go, so the count is never older than a second."""
        if time.monotonic() - self._counted >= 1:
            with _reported(self._address):
                self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
        return self._threads

    def start(self, *call: object) -> Callable[[], Any]:
        with _reported(self._address):
            return partial(self._wait, self._client.submit(_run_if_same, release(), pickle.dumps(call), pure=False))

    def _wait(self, future: Any) -> Any:
        staffed = time.monotonic()
        while time.monotonic() - staffed <= NO_WORKER_SECONDS:
            with _reported(self._address), suppress(TimeoutError):
                return pickle.loads(future.result(timeout=1))
            if self.threads():
                staffed = time.monotonic()
        raise _unstaffed(self._address)


@contextmanager
def cluster_runner(address: str) -> Iterator[Runner]:
    with _quiet(), closing(_connect(address)) as client:
        with _reported(address):
            try:
                client.wait_for_workers(1, timeout=NO_WORKER_SECONDS)
            except TimeoutError:
                raise _unstaffed(address) from None
            _require_same_release(client)
        cluster = _Cluster(client, address)
        yield Runner(cluster.start, lambda: 2 * cluster.threads() + 2)
