"""The standard streams while a command runs: a pipe that closes, and a line of progress that keeps out of the way."""

import errno
import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import RLock
from typing import Any, TextIO


class OutputClosed(BaseException):
    """Whoever read the results has gone. It is no OSError, so that nothing takes it for another fault."""


class StatusLine:
    """The last line of the terminal, which is wiped before anything else is written there."""

    def __init__(self, stream: TextIO) -> None:
        self.lock, self.quiet_since = RLock(), time.monotonic()
        self._stream, self._width = stream, 0

    def show(self, text: str) -> None:
        with self.lock, suppress(OSError):
            self._stream.write(f"\r{text:{self._width}}\r")
            self._stream.flush()
            self._width = len(text)

    def wipe(self) -> None:
        if self._width:
            self.show("")
        self.quiet_since = time.monotonic()


def _is_file(stream: TextIO) -> bool:
    try:
        return stream.seekable() and not stream.isatty() and not stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    except (OSError, ValueError):
        return False


class _Stream:
    """``line`` is given if what is written may reach the terminal, perhaps through a pipe."""

    def __init__(self, stream: TextIO, line: StatusLine | None, *, results: bool) -> None:
        self._stream, self._line, self._results = stream, line, results

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _call(self, method: Any, *arguments: str) -> Any:
        try:
            if self._line is None:
                return method(*arguments)
            with self._line.lock:
                self._line.wipe()
                return method(*arguments)
        except OSError as error:
            with suppress(OSError, ValueError):  # or Python would fail again as it flushes at its exit
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            if not self._results:
                return 0
            if isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL:  # Windows gives the latter
                raise OutputClosed from None
            raise

    def write(self, text: str) -> Any:
        return self._call(self._stream.write, text)

    def flush(self) -> None:
        self._call(self._stream.flush)


@contextmanager
def standard_streams() -> Iterator[StatusLine | None]:
    """Yields the status line, in a terminal. Messages that nobody reads are dropped, and the command goes on."""
    out, err = sys.stdout, sys.stderr
    line = StatusLine(err) if err.isatty() else None
    sys.stdout = _Stream(out, None if _is_file(out) else line, results=True)
    sys.stderr = _Stream(err, line, results=False)
    try:
        yield line
    finally:
        sys.stdout, sys.stderr = out, err
