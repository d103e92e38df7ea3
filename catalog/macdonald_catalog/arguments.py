"""Arguments as other people's programs give them, and iterators that their threads can share."""

import sys
from collections.abc import Iterator
from decimal import Decimal
from threading import RLock
from typing import TypeVar

from macdonald.errors import InvalidInput
from macdonald.numbers import exact_number, whole_number

Item = TypeVar("Item")


def text_argument(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise InvalidInput(f"{what} must be text, not the {type(value).__name__} {repr(value)[:60]}")
    return value


def expression_argument(value: object) -> str:
    """Text, an exact number, or any library's expression, which is read from the way it prints."""
    if (number := exact_number(value)) is not None:
        return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}"  # str refuses a very long integer
    printed = hasattr(value, "export") or (hasattr(value, "__pow__") and not isinstance(value, float | complex))
    return str(value) if printed else text_argument(value, "an expression")


def count_argument(value: object, what: str) -> int:
    if (number := whole_number(value, what)) < 0:
        raise InvalidInput(f"{what} cannot be negative")
    return number


def limit_argument(limit: object) -> int | None:
    """A bound need not be exact, so 1e7 will do."""
    if isinstance(limit, float) and limit >= 0:
        return int(min(limit, sys.float_info.max))
    return None if limit is None else count_argument(limit, "limit")


class SharedIterator(Iterator[Item]):
    """Gives each item once, to whichever thread asks next. A generator fails when two threads resume it."""

    def __init__(self, items: Iterator[Item]) -> None:
        self._items, self._lock = items, RLock()

    def __next__(self) -> Item:
        with self._lock:
            return next(self._items)

    def close(self) -> None:
        """Let go of the file before the last item is read."""
        with self._lock:
            self._items = iter(())
