"""Partitions, compositions and the diagram of a partition.

The diagram of λ has columns of heights λ₁ ≥ λ₂ ≥ …, standing on the floor.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from functools import cache, cached_property
from itertools import accumulate, pairwise
from math import factorial, prod
from operator import ge, index
from types import GeneratorType
from typing import Any, NamedTuple, Self

from macdonald.errors import InvalidInput, quoted
from macdonald.labels import read_numbers
from macdonald.limits import LABEL_SIZE
from macdonald.numbers import exact_number, whole_number


def whole_numbers(items: Any, what: str) -> list[int]:
    """Any library's integers, from anything that holds them in an order. ``what`` names them in messages."""
    try:
        if type(items) not in (list, tuple):
            if isinstance(items, Set | Mapping | bytes | bytearray):
                raise TypeError
            items = list(items)
        try:
            return list(map(index, items))
        except TypeError:
            return [whole_number(item, what) for item in items]
    except TypeError:
        raise InvalidInput(f"{what} are whole numbers in an order, unlike {items!r:.60}") from None
    except InvalidInput:
        raise InvalidInput(f"{what} are whole numbers, unlike {items!r:.60}") from None


class Cell(NamedTuple):
    """Rows count from 1 at the bottom, columns from 1 at the left."""

    row: int
    column: int

    @property
    def south(self) -> Cell:
        return Cell(self.row - 1, self.column)

    def __str__(self) -> str:
        return f"({self.row},{self.column})"


class Composition(tuple[int, ...]):
    """A sequence of non-negative integers, from numbers or from text. Zeros count: 2,1,0 is a state on three sites."""

    _noun = "composition"

    def __new__(cls, parts: str | int | Iterable[int] = ()) -> Self:
        if type(parts) is cls:
            return parts
        if isinstance(parts, str):
            numbers = read_numbers(parts, cls._noun)
            if sum(numbers) > LABEL_SIZE:
                raise InvalidInput(f"{quoted(parts)} is too large: sizes above {LABEL_SIZE:,} are not supported")
        elif isinstance(parts, list | tuple | GeneratorType) or exact_number(parts) is None:
            numbers = whole_numbers(parts, f"the parts of a {cls._noun}")
            if numbers and min(numbers) < 0:
                raise InvalidInput(f"{numbers} is not a {cls._noun}: {min(numbers)} is negative")
        else:
            part = whole_number(parts, f"the one part of a {cls._noun}")
            return cls(str(parts if isinstance(parts, bool) else Decimal(part)))
        return super().__new__(cls, cls._normalised(numbers))

    @staticmethod
    def _normalised(numbers: list[int]) -> list[int]:
        return numbers

    def __str__(self) -> str:
        return ",".join(map(str, self)) or "0"

    def __repr__(self) -> str:
        return f"{type(self).__name__}('{self}')"

    @property
    def slug(self) -> str:
        """The name in a URL."""
        return str(self).replace(",", "-")

    @property
    def size(self) -> int:
        return sum(self)

    def sorted(self) -> Partition:
        return Partition(sorted(self, reverse=True))

    def padded(self, length: int) -> Composition:
        """With zeros added at the end, up to this length."""
        return Composition([*self, *[0] * (length - len(self))])

    def packed(self) -> Composition:
        """The composition without its zeros."""
        return Composition(part for part in self if part)


class Partition(Composition):
    """A weakly decreasing sequence of positive integers.

    >>> shape = Partition("3,1^2,0")
    >>> shape, shape.conjugate, shape.n
    (Partition('3,1,1'), Partition('3,1,1'), 3)
    """

    _noun = "partition"

    @staticmethod
    def _normalised(numbers: list[int]) -> list[int]:
        if any(left < right for left, right in pairwise(numbers)):
            meant = Partition(sorted(numbers, reverse=True))
            raise InvalidInput(
                f"{Composition(numbers)} is not a partition: its parts must not increase; did you mean {meant}?"
            )
        return [part for part in numbers if part]

    @cached_property
    def conjugate(self) -> Partition:
        """λ′, which lists the lengths of the rows from the bottom."""
        return Partition(sum(part >= row for part in self) for row in range(1, max(self, default=0) + 1))

    @property
    def n(self) -> int:
        """n(λ) = Σ (i − 1) λᵢ."""
        return sum(i * part for i, part in enumerate(self))

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """The cells in reading order: rows from the top, each from the left. The parts are **columns**.

        That is the transpose of Macdonald's picture, for which there is ``macdonald_catalog.algebra.diagram``.
        """
        rows = reversed(list(enumerate(self.conjugate, 1)))
        return tuple(Cell(row, column) for row, length in rows for column in range(1, length + 1))

    @cached_property
    def upper_cells(self) -> tuple[Cell, ...]:
        """The cells above the bottom row."""
        return tuple(cell for cell in self.cells if cell.row > 1)

    def leg(self, cell: Cell) -> int:
        """The cells above it. The parts are **columns**, so this is Macdonald's arm, and not his leg."""
        return self[cell.column - 1] - cell.row

    def arm(self, cell: Cell) -> int:
        """The cells to its right. The parts are **columns**, so this is Macdonald's leg, and not his arm."""
        return self.conjugate[cell.row - 1] - cell.column

    def rarm(self, cell: Cell) -> int:
        """The number of cells to the right in the row below, for a cell above the bottom row."""
        return self.conjugate[cell.row - 2] - cell.column

    @cached_property
    def compatible_indices(self) -> tuple[int, ...]:
        """The i, counted from 1, with λᵢ = λᵢ₊₁."""
        return tuple(i for i in range(1, len(self)) if self[i - 1] == self[i])

    @property
    def multiplicities(self) -> list[int]:
        return list(Counter(self).values())

    @property
    def symmetries(self) -> int:
        """∏ mᵢ(λ)!, the number of ways to permute columns of equal height."""
        return prod(map(factorial, self.multiplicities))

    @property
    def z(self) -> int:
        """The order of the centraliser of a permutation of this cycle type."""
        return prod(self) * self.symmetries

    @cached_property
    def standard_tableaux(self) -> int:
        """The number of standard Young tableaux, by the hook length formula."""
        return factorial(self.size) // prod(self.leg(cell) + self.arm(cell) + 1 for cell in self.cells)

    def dominates(self, other: Partition) -> bool:
        """Whether ``other``, of the same size, is at or below this partition in dominance order."""
        return all(map(ge, accumulate(self), accumulate(other)))


@cache
def partitions(size: int) -> tuple[Partition, ...]:
    """The partitions of ``size`` from (n) down to (1ⁿ), an order that refines dominance."""

    def bounded(remainder: int, largest: int) -> Iterator[tuple[int, ...]]:
        if remainder == 0:
            yield ()
        for part in range(min(remainder, largest), 0, -1):
            for rest in bounded(remainder - part, part):
                yield (part, *rest)

    return tuple(map(Partition, bounded(size, size)))


def count_partitions(size: int) -> int:
    counts = [1] + [0] * size
    for part in range(1, size + 1):
        for total in range(part, size + 1):
            counts[total] += counts[total - part]
    return counts[size]


def multinomial(parts: Sequence[int]) -> int:
    return factorial(sum(parts)) // prod(map(factorial, parts))


def count_rearrangements(shape: Partition, length: int) -> int:
    return multinomial([*shape.multiplicities, length - len(shape)]) if length >= len(shape) else 0


def rearrangements(shape: Partition, length: int) -> Iterator[Composition]:
    """The compositions with ``length`` parts that sort to ``shape``, in decreasing lexicographic order."""
    if length < len(shape):
        return
    parts = list(shape.padded(length))
    while True:
        yield tuple.__new__(Composition, parts)  # they need no checking
        descent = next((i for i in range(length - 2, -1, -1) if parts[i] > parts[i + 1]), None)
        if descent is None:
            return
        smaller = next(j for j in range(length - 1, descent, -1) if parts[j] < parts[descent])
        parts[descent], parts[smaller] = parts[smaller], parts[descent]
        parts[descent + 1 :] = parts[:descent:-1]
