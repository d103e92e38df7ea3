"""A whole Kostka matrix."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition, partitions
from macdonald_catalog.values import ZERO, Expression, Label
from macdonald_catalog.values.arithmetic import TYPESET_LENGTH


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

    def _corner(self, format: str) -> tuple[str, str]:
        """As many of the first rows and columns as a notebook can show, and a note if those are not all."""
        from macdonald_catalog.formats.matrices import render_matrix

        count = length = 0
        for k, row in enumerate(self.rows):
            length += sum(len(value.text) + 3 for value in (*row[: k + 1], *(above[k] for above in self.rows[:k])))
            if k and length > TYPESET_LENGTH // 2:
                break
            count += 1
        shown = render_matrix(self.shapes[:count], [row[:count] for row in self.rows[:count]], {}, format)
        note = f"\n\nThe first {count} of {len(self.rows)} rows and columns. export gives them all."
        return shown, note if count < len(self.rows) else ""

    def _repr_latex_(self) -> str:
        return "$${}$${}".format(*self._corner("latex"))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("".join(self._corner("text")))
