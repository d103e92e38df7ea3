"""A value that goes on over several lines or rows."""

import re
from collections.abc import Iterable

BREAK = " ⏎ "
"""Stands between lines that no operator joins, so that two values are never read as their product."""
_SPACE = r"[\s$&{}~]|\\q?quad|\\[,;:! ]"
_OPERATOR = r"[-+−–*/^×·⋅]|\\(?:times|cdot)(?![a-z])"
_OPENING = re.compile(rf"(?>{_SPACE}|\\left\.|\\displaystyle)*+({_OPERATOR})")
_CLOSING = re.compile(rf"({_OPERATOR}|[(\[])(?>{_SPACE}|\\right\.)*+$")
_MINUS = ("-", "−", "–")


def _operators(above: str, below: str) -> tuple[str, str]:
    closing, opening = _CLOSING.search(above[-60:]), _OPENING.match(below)
    return closing[1] if closing else "", opening[1] if opening else ""


def goes_on(above: str, below: str) -> bool:
    return any(_operators(above, below))


def repeats_minus(above: str, below: str) -> bool:
    """Some printers repeat the sign after a break, so two of them may be one."""
    return all(operator in _MINUS for operator in _operators(above, below))


def stacked(lines: Iterable[str]) -> str:
    """The lines of one cell."""
    joined: list[str] = []
    last = ""
    for line in lines:
        if line.strip("$ \t\n{}"):
            joined.append(" " if not last or (goes_on(last, line) and not repeats_minus(last, line)) else BREAK)
            last = line
        joined.append(line)
    return "".join(joined)
