"""The bases as Python objects: ``s[2, 1]`` is an element, and ``s(f)`` rewrites f."""

from dataclasses import dataclass
from typing import Any

from macdonald.partitions import Partition
from macdonald.symmetric import element, skew
from macdonald_catalog.algebra.expansions import expand
from macdonald_catalog.values import Expansion, Label
from macdonald_catalog.values.exchange import in_basis


@dataclass(frozen=True)
class Basis:
    symbol: str

    __iter__ = None  # indexing alone would make it an endless sequence

    def __repr__(self) -> str:
        return self.symbol

    def __getitem__(self, shape: Label) -> Expansion:
        """``s[2, 1]``, ``s[[2, 1]]``, ``s["2,1"]``, ``s[()]``, or the skew ``s["3,2/1"]``."""
        if isinstance(shape, str) and "/" in shape:
            return self.skew(*shape.split("/", 1))
        return Expansion.of(element(self.symbol, Partition(shape)))

    def skew(self, outer: Label, inner: Label) -> Expansion:
        return Expansion.of(skew(self.symbol, Partition(outer), Partition(inner)))

    def __call__(self, f: Any) -> Expansion:
        """A function, a symmetric polynomial or a text in this basis. As in Sage, a list of parts gives an element."""
        if isinstance(f, str):
            return expand(f, self.symbol)
        if isinstance(f, list | tuple) or type(f).__module__ == "sage.combinat.partition":
            return self[f]
        return Expansion.of(in_basis(f, self.symbol))
