"""A whole Kostka matrix."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition, partitions
from macdonald_catalog.values import ZERO, Expression, Label


@dataclass(frozen=True)
class KostkaMatrix:
    """``matrix[lam, mu]`` is K_λμ. Rows are λ, the Schur function's index, and both run through ``shapes``."""

    kind: str
    size: int
    rows: tuple[tuple[Expression, ...], ...]

    @classmethod
    def of(cls, kind: str, size: int, columns: Mapping[Partition, Mapping[Partition, Expression]]) -> KostkaMatrix:
        shapes = partitions(size)
        return cls(kind, size, tuple(tuple(columns[mu].get(shape, ZERO) for mu in shapes) for shape in shapes))

    @property
    def shapes(self) -> tuple[Partition, ...]:
        return partitions(self.size)

    def __getitem__(self, place: tuple[Label, Label]) -> Expression:
        if not isinstance(place, tuple) or len(place) != 2:
            raise InvalidInput("an entry has two indices, as in matrix['3', '2,1']")
        row, column = map(Partition, place)
        if not row.size == column.size == self.size:
            raise InvalidInput(f"the indices of this matrix have size {self.size}, unlike {row} and {column}")
        return self.rows[self.shapes.index(row)][self.shapes.index(column)]

    def __str__(self) -> str:
        return self.export("text")

    def export(self, format: str, *, factor: bool = False) -> str:
        """The matrix as text, json, csv, latex, sympy, sage or mathematica."""
        from macdonald_catalog.formats.matrices import render_matrix

        return render_matrix(self.shapes, self.rows, {"kind": self.kind, "size": self.size}, format, factor=factor)

    def to_sympy(self) -> Any:
        from sympy import Matrix

        return Matrix([[value.to_sympy() for value in row] for row in self.rows])

    def _repr_latex_(self) -> str:
        return f"$${self.export('latex')}$$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))
