"""The program that a worker runs: answer pickled calls on standard input, and exit as soon as that closes."""

import importlib
import os
import pickle
import sys
import threading
import traceback
from queue import SimpleQueue


def _listen(requests: SimpleQueue[bytes]) -> None:
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)  # the parent is gone, perhaps killed: do not finish the job in hand


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    for module in sys.argv[1:]:
        importlib.import_module(module)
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
        except BrokenPipeError:
            os._exit(0)
        del reply


if __name__ == "__main__":
    main()
