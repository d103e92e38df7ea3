"""The program that a worker runs: answer pickled calls on standard input, and exit as soon as that closes."""

import gc
import importlib
import os
import pickle
import sys
import threading
import traceback
from queue import SimpleQueue
from typing import BinaryIO


def _listen(pipe: BinaryIO, requests: SimpleQueue[bytes]) -> None:
    try:
        while True:
            requests.put(pickle.load(pipe))
    finally:
        os._exit(0)  # the parent is gone, perhaps killed: do not finish the job in hand


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes out of the reach of the code that runs here.

    On Windows, loading a library such as NumPy hangs while another thread waits on standard input.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "r+b") as nothing:
        os.dup2(nothing.fileno(), 0)
        os.dup2(2 if sys.stderr else nothing.fileno(), 1)
    return pipes


def main() -> None:
    pipe, replies = _take_pipes()
    gc.disable()  # what the imports make stays, so the collector need never look at it
    for module in sys.argv[1:]:
        importlib.import_module(module)
    gc.freeze()
    gc.enable()
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, requests), daemon=True).start()
    while True:
        try:
            function, arguments = pickle.loads(requests.get())
            reply = (True, function(*arguments))
        except Exception as error:
            error.add_note(f"In the worker:\n{traceback.format_exc()}")
            reply = (False, error)
        try:
            pickle.dump(reply, replies, pickle.HIGHEST_PROTOCOL)
            replies.flush()
        except OSError:  # a closed pipe: EPIPE, or EINVAL on Windows
            os._exit(0)
        del reply


if __name__ == "__main__":
    main()
