"""Results go to standard output; progress, hints and errors go to standard error."""

import sys
from collections.abc import Iterable

from macdonald.labels import bare_number_hint

hints: list[str] = []
"""Printed when the command ends: on the line of its error, if there is one."""


def report(message: str) -> None:
    one_line = "".join(letter if letter.isprintable() else " " for letter in message)
    print(one_line, file=sys.stderr, flush=True)


def note_bare_numbers(*labels: str | None) -> None:
    hints.extend(hint for label in dict.fromkeys(labels) if label and (hint := bare_number_hint(label)))


def emit(lines: Iterable[str]) -> None:
    for line in lines:
        sys.stdout.write(f"{line}\n")
