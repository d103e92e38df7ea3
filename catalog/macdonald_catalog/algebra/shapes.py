"""Shapes in Macdonald's picture, with their parts as rows, and the operators that their statistics define."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, Self

from macdonald.errors import InvalidInput, require_within
from macdonald.limits import LABEL_SIZE
from macdonald.names import symbol_named
from macdonald.numbers import whole_number
from macdonald.partitions import Partition, count_partitions, partitions
from macdonald.rational import RationalFunction
from macdonald.ring import ZERO, Polynomial, monomial, product, q, t
from macdonald.symmetric import SymmetricFunction, sizes
from macdonald_catalog.algebra.bases import Basis
from macdonald_catalog.values import Expansion, Expression, Label
from macdonald_catalog.values.exchange import function_of, scalar_of


class Cell(NamedTuple):
    """The cells to its right in its row, above it in its column, to its left, and below it."""

    arm: int
    leg: int
    coarm: int
    coleg: int


def _scalar(polynomial: Polynomial) -> Expression:
    return Expression.of(RationalFunction(polynomial))


class Diagram(tuple[int, ...]):
    """A partition whose parts are **rows**: the transpose of the picture that ``Partition.cells`` follows.

    >>> mu = diagram([3, 1])
    >>> print(mu.B, "|", mu.T, "|", mu.conjugate, "|", mu.cells[0])
    1 + t + q + q^2 | q^3*t | 2,1,1 | Cell(arm=2, leg=1, coarm=0, coleg=0)
    """

    def __new__(cls, shape: Label = ()) -> Self:
        return super().__new__(cls, Partition(shape))

    def __str__(self) -> str:
        return str(Partition(self))

    def __repr__(self) -> str:
        return f"diagram({list(self)})"

    @property
    def size(self) -> int:
        return sum(self)

    @cached_property
    def conjugate(self) -> Diagram:
        return Diagram(Partition(self).conjugate)

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """Row by row, from the corner."""
        columns = self.conjugate
        return tuple(Cell(row - j - 1, columns[j] - i - 1, j, i) for i, row in enumerate(self) for j in range(row))

    @property
    def n(self) -> int:
        """Σ (i − 1) μᵢ, the sum of the legs."""
        return Partition(self).n

    @property
    def z(self) -> int:
        """The order of the centraliser of a permutation of this cycle type."""
        return Partition(self).z

    @property
    def B(self) -> Expression:
        """Σ q^coarm t^coleg."""
        return _scalar(sum((monomial(cell.coarm, cell.coleg) for cell in self.cells), ZERO))

    @property
    def T(self) -> Expression:
        """∏ q^coarm t^coleg, the eigenvalue of ∇."""
        return _scalar(monomial(self.conjugate.n, self.n))

    @property
    def Pi(self) -> Expression:
        """∏ (1 − q^coarm t^coleg) over the cells but the corner."""
        return _scalar(product(1 - monomial(cell.coarm, cell.coleg) for cell in self.cells[1:]))

    @property
    def w(self) -> Expression:
        """∏ (q^arm − t^(leg+1))(t^leg − q^(arm+1)), the star product of H̃ with itself."""
        return _scalar(product((q**c.arm - t ** (c.leg + 1)) * (t**c.leg - q ** (c.arm + 1)) for c in self.cells))


def diagram(shape: Label) -> Diagram:
    """A shape with its parts as rows. It serves as an index, as in ``Ht[mu]``."""
    return Diagram(shape)


def diagrams(size: int) -> list[Diagram]:
    """Those of a size, from the one row to the one column. Size 0 has the empty one."""
    if not 0 <= (size := whole_number(size, "the size of a diagram")) <= LABEL_SIZE:
        raise InvalidInput(f"the size of a diagram must be from 0 to {LABEL_SIZE:,}, not {size}")
    bounds = sizes.current()
    require_within(count_partitions(size), bounds.terms if bounds else None, "diagrams")
    return list(map(Diagram, partitions(size)))


def diagonal(basis: Basis | str, eigenvalue: Callable[[Diagram], Any]) -> Callable[[Any], Expansion]:
    """The operator that multiplies ``basis[mu]`` by ``eigenvalue(mu)``. Its results are written in that basis.

    >>> from macdonald_catalog.algebra import Ht, e, nabla
    >>> diagonal(Ht, lambda mu: mu.T)(e[3]) == nabla(e[3])
    True
    """
    symbol = basis.symbol if isinstance(basis, Basis) else symbol_named(basis)
    if not callable(eigenvalue):
        raise InvalidInput(f"an eigenvalue is a function of a diagram, such as lambda mu: mu.T, not {eigenvalue!r:.60}")

    def operator(f: Any) -> Expansion:
        terms = function_of(f).to(symbol).terms
        return Expansion.of(
            SymmetricFunction(symbol, {mu: x * scalar_of(eigenvalue(Diagram(mu))) for mu, x in terms.items()})
        )

    return operator
