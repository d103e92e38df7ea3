"""What several test modules share."""

import gzip
import json
import os
import re
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest

from macdonald import partitions

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "macdonald_catalog"]


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def refusal(self, status=2):
        """The message of a clean refusal: the status, no output, and one line."""
        assert (self.status, self.out) == (status, ""), self
        assert self.err.startswith("error: ") and self.err.count("\n") == 1, self.err
        return self.err.removeprefix("error: ").strip()


def shapes(largest, smallest=1):
    return [shape for size in range(smallest, largest + 1) for shape in partitions(size)]


def released_catalog(version, folder):
    """A copy of the fixture of a format version."""
    path = Path(folder, f"format-{version}.db")
    path.write_bytes(gzip.decompress((ROOT / f"tests/fixtures/format-{version}.db.gz").read_bytes()))
    return path


# Workers have a low priority. In a session of their own, they do not yield to the tests that run beside them.
APART = {"start_new_session": True}


def run_process(*arguments, **options):
    options = APART | options
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options)
    return Result(done.returncode, done.stdout, done.stderr)


def query(path, sql, *parameters):
    """Plain sqlite3, with nothing of the product loaded into it."""
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql, parameters).fetchall()


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.01)
    return result


def program(*names):
    """The path of an outside program. Without it the test is skipped, or fails where it is required."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        (pytest.fail if os.environ.get("MACDONALD_REQUIRE_PROGRAMS") else pytest.skip)(f"{names[0]} is not installed")
    return found


@contextmanager
def serving(command, stop=signal.SIGTERM, **options):
    """Run a server until the block ends. Yields its address."""
    with subprocess.Popen(list(map(str, command)), stderr=subprocess.PIPE, text=True, **APART | options) as server:
        try:
            address = next(found[0] for line in server.stderr if (found := re.search(r"http://[\d.]+:\d+", line)))
            yield address
        finally:
            server.send_signal(stop)
            log = server.communicate(timeout=30)[1]
    assert "Traceback" not in log, log
    assert server.returncode == 0


def serve(path):
    return serving([*COMMAND, "serve", "--db", path, "--port", 0])


@contextmanager
def visiting(path, *others, settings=(), **options):
    """The site in this process, as plain datasette serves it. Yields a function that gets an address."""
    import asyncio

    import httpx
    from datasette.app import Datasette

    from macdonald_catalog.site.plugin import site_of

    patient = {"sql_time_limit_ms": 30_000, "suggest_facets": False}
    datasette = Datasette(list(map(str, (path, *others))), settings=patient | dict(settings), **options)
    client = httpx.AsyncClient(transport=httpx.ASGITransport(datasette.app()), base_url="http://localhost")
    with asyncio.Runner() as runner, closing(site_of(datasette)):

        def get(address, method="GET", request=(), /, **arguments):
            return runner.run(client.request(method, address, params=arguments or None, **dict(request)))

        yield get
