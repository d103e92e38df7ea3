"""How a long computation tells whoever is listening how far it has come. Nothing here prints."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, float], None]
"""Takes what is being done, and the fraction of it that is finished."""

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def steps(items: Collection[Item], doing: str) -> Iterator[Item]:
    """The items, with a report before each."""
    return about(len(items), items, doing)


def about(count: int, items: Iterable[Item], doing: str) -> Iterator[Item]:
    """The same for items whose number is only estimated."""
    listener = _listener.get()
    for done, item in enumerate(items):
        if listener:
            listener(doing, done / max(count, done + 1))
        yield item
