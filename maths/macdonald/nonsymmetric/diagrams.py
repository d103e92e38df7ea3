"""The diagram of a composition μ: columns of heights μ₁, μ₂, …, standing on a basement in row 0."""

from collections.abc import Iterable

from macdonald.errors import InvalidInput
from macdonald.factors import Binomial
from macdonald.labels import read_numbers
from macdonald.partitions import Cell, Composition


def basement_of(mu: Composition, basement: str | int | Iterable[int] | None) -> Composition:
    """The basement π in one-line notation, which must fit μ. None is 1, 2, …, n."""
    identity = Composition(range(1, len(mu) + 1))
    if basement is None:
        return identity
    entries = Composition(read_numbers(basement, "basement") if isinstance(basement, str) else basement)
    if sorted(entries) != list(identity):
        raise InvalidInput(
            f"the basement {entries} is not a permutation of 1 to {len(mu)}: "
            f"it needs each of those once, one for each part of {mu}"
        )
    return entries


def cells(mu: Composition) -> list[Cell]:
    """The cells above the basement: rows from the bottom, each from the left."""
    rows = range(1, max(mu, default=0) + 1)
    return [Cell(row, column) for row in rows for column, height in enumerate(mu, 1) if height >= row]


def leg(mu: Composition, u: Cell) -> int:
    return mu[u.column - 1] - u.row


def arm(mu: Composition, u: Cell) -> list[Cell]:
    """The cells to the left in columns no higher than u's, and those to the right one row down in lower columns."""
    own = mu[u.column - 1]
    left = [Cell(u.row, c) for c in range(1, u.column) if u.row <= mu[c - 1] <= own]
    return left + [Cell(u.row - 1, c) for c in range(u.column + 1, len(mu) + 1) if u.row - 1 <= mu[c - 1] < own]


def hook(mu: Composition, u: Cell) -> Binomial:
    """1 − q^(leg+1) t^(arm+1)."""
    return Binomial(leg(mu, u) + 1, len(arm(mu, u)) + 1)


def attackers(mu: Composition, u: Cell) -> list[Cell]:
    """The cells before u that may not repeat its entry: to its left in its row, and to its right one row down."""
    left = [Cell(u.row, c) for c in range(1, u.column) if mu[c - 1] >= u.row]
    return left + [Cell(u.row - 1, c) for c in range(u.column + 1, len(mu) + 1) if mu[c - 1] >= u.row - 1]
