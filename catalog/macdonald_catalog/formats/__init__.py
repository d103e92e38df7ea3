"""Output formats: for people, for spreadsheets, for papers and for other programs."""

from collections.abc import Sequence

from macdonald.errors import InvalidInput, quoted

DATA = ("text", "json", "csv")
ALL = (*DATA, "latex", "sympy", "sage", "mathematica")
WITH_DRAWINGS = (*ALL, "svg", "tikz")


def format_named(name: str, choices: Sequence[str] = ALL) -> str:
    if name.lower() not in choices:
        raise InvalidInput(f"{quoted(name)} is not a format here; choose from {', '.join(choices)}")
    return name.lower()
