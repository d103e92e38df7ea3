"""Real processes, and Dask clusters of them on loopback."""

import os
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager

_LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def process(*command, **options):
    with subprocess.Popen(list(map(str, command)), start_new_session=True, text=True, **options) as started:
        try:
            yield started
        finally:
            started.kill()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def worker(address, home, environment, *, threads=1, python=sys.executable):
    home.mkdir()
    options = ["--nthreads", threads, "--no-nanny", "--local-directory", home, *_LOCAL]
    command = [python, "-m", "dask", "worker", address, *options]
    return process(*command, cwd=home, env=os.environ | environment, stderr=subprocess.DEVNULL)


@contextmanager
def cluster(folder, *worker_environments, **options):
    """A scheduler and workers, each worker in a folder of its own."""
    from distributed import Client

    port = free_port()
    address, command = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask", "scheduler", "--port", port, *_LOCAL]
    with ExitStack() as stack:
        scheduler = stack.enter_context(process(*command, stderr=subprocess.DEVNULL))
        workers = [
            stack.enter_context(worker(address, folder / f"worker{k}", environment, **options))
            for k, environment in enumerate(worker_environments)
        ]
        with Client(address, timeout=60) as client:
            client.wait_for_workers(len(workers), timeout=60)
        yield address, [*workers, scheduler]
