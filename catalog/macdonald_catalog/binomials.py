"""A table of binomial coefficients."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald_catalog.values import ZERO, Expression, Label


@dataclass(frozen=True)
class BinomialTable:
    """``table[lam, mu]`` is the coefficient of λ over μ. Iteration gives (λ, μ, value) for each μ ⊆ λ."""

    kind: str
    entries: Mapping[tuple[Partition, Partition], Expression]
    at: str | None = None

    def __iter__(self) -> Iterator[tuple[Partition, Partition, Expression]]:
        return ((shape, mu, value) for (shape, mu), value in self.entries.items())

    def __len__(self) -> int:
        return len(self.entries)

    def __getitem__(self, place: tuple[Label, Label]) -> Expression:
        if not isinstance(place, tuple) or len(place) != 2:
            raise InvalidInput("an entry has two indices, as in table['3,1', '2']")
        shape, mu = map(Partition, place)
        if (shape, shape) not in self.entries:
            raise InvalidInput(f"lambda = {shape} is not a shape of this table")
        return self.entries.get((shape, mu), ZERO)

    def __str__(self) -> str:
        return self.export("text")

    def export(self, format: str, *, factor: bool = False) -> str:
        """The table as text, json, csv, latex, sympy, sage or mathematica."""
        from macdonald_catalog.formats.pairs import render_pairs

        return render_pairs(list(self), self.kind, self.at, format, factor=factor)
