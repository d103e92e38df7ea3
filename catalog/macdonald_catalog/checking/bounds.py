"""The limits on a table."""

from typing import NamedTuple

from macdonald.errors import TooLarge
from macdonald.limits import LABEL_SIZE


class Bounds(NamedTuple):
    file_bytes: int = 100_000_000
    unpacked_bytes: int = 100_000_000
    """A workbook's contents."""
    rows: int = 500_000
    """Lines of a file, and also the coefficients that it claims."""
    cells: int = 5_000_000
    """Separators in a text, and twice the tags in a workbook."""
    terms: int = 30_000_000
    """Small terms in all the values once they are multiplied out."""
    size: int = LABEL_SIZE
    trials: int = 10_000_000
    """Work on expansions that only the search for a family or a convention needs; see ``Lookup``."""


FILES = Bounds()
PASTED = Bounds(1_000_000, 5_000_000, 20_000, 200_000, 1_000_000, 14, 2_000_000)
UNBOUNDED = Bounds._make([10**18] * len(FILES))


def require(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise TooLarge(f"the table passes the limit of {limit:,} {what}")
