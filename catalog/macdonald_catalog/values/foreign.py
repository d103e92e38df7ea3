"""What the readers of SymPy's and Sage's values share."""

import re
from collections.abc import Callable
from functools import reduce
from typing import TypeVar

from macdonald._letters import PARAMETERS
from macdonald._text.vocabulary import why_no_letter
from macdonald.limits import LABEL_SIZE

Item = TypeVar("Item")


def letter_named(name: str) -> str | None:
    """Our name for a symbol that is a parameter, or can be a further letter."""
    name = "alpha" if name == "α" else name
    return name if name in PARAMETERS or why_no_letter(name) is None else None


def variable_named(name: str) -> int | None:
    """The k of xk."""
    return int(name[1:]) if re.fullmatch(r"x[1-9][0-9]{0,3}", name) and int(name[1:]) <= LABEL_SIZE else None


def in_halves(operation: Callable[[Item, Item], Item], values: list[Item]) -> Item:
    """A long sum, without adding each term to all those before it."""
    if len(values) < 3:
        return reduce(operation, values)
    middle = len(values) // 2
    return operation(in_halves(operation, values[:middle]), in_halves(operation, values[middle:]))
