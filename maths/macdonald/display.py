"""How a notebook gets the picture of a filling, a queue or a sample.

The drawings belong to ``macdonald_catalog``, which this package does not import. Importing that one lends them.
"""

from collections.abc import Callable

Painter = Callable[[object], str | None]
_painters: list[Painter] = []


def draw_with(painter: Painter) -> None:
    _painters[:] = [painter]


class Drawn:
    """A base for the types that have a picture."""

    def _repr_svg_(self) -> str | None:
        return drawing(self)


def drawing(value: object) -> str | None:
    """SVG, or None where there is no picture, and the notebook shows the text."""
    return _painters[0](value) if _painters else None
