"""Results go to standard output; progress, hints and errors go to standard error."""

import sys
from collections.abc import Iterable

hints: list[str] = []
"""Printed when the command ends: on the line of its error, if there is one."""


def report(message: str) -> None:
    one_line = "".join(letter if letter.isprintable() else " " for letter in message)
    print(one_line, file=sys.stderr, flush=True)


def emit(lines: Iterable[str]) -> None:
    for line in lines:
        sys.stdout.write(f"{line}\n")
