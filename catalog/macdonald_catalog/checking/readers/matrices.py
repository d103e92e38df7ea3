"""Matrices, with shapes down the side and μ along the top unless the corner or the labels say otherwise."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.names import BASES
from macdonald_catalog.checking.entries import Entry, Notes, Record, place
from macdonald_catalog.checking.readers.columns import names_in
from macdonald_catalog.checking.shapes import is_label, label_of, sizes_of

_NO_CLAIM = re.compile(r"[$ ]*(?:-{1,3}|[−–—.·⋅•*?…]|\.\.\.|\\[clvd]?dots?|\\ast)[$ ]*")
_SHAPE, _MU = r"lambda|λ|shape|kappa|κ", r"(?<![a-z])mu(?![a-z])|μ"


def _is_transposed(corner: str, side: str, top: str) -> bool:
    """Elements of a classical basis are the μ. Otherwise the corner's first name is that of the rows."""
    down, along = (label_of(cell).symbol for cell in (side, top))
    if (down in BASES) != (along in BASES) and ((down and along) or "m" in (down, along)):
        return down in BASES
    if {down, along} == {"m", "s"}:
        return down == "m"
    text = corner.casefold().replace("backslash", " ")
    shape, mu = re.search(_SHAPE, text), re.search(_MU, text)
    return bool(shape and mu and mu.start() < shape.start())


class Matrix(NamedTuple):
    """``top`` has the label over each column of a row, and ``side`` is the column of the rows' labels."""

    header: Record
    top: list[str]
    side: int

    @classmethod
    def headed(cls, record: Record, following: Record) -> "Matrix | None":
        """A row of shapes, over a row that starts with one. R and aligned text leave out the corner."""
        top = record.cells
        if is_label(top[0]):
            top = ["", *top]
            if len(following.cells) != len(top) or len({*top}) < len(top) or not all(map(is_label, top[1:])):
                return None
        elif record.spaced:  # the corner may be several words
            first = next((k for k, cell in enumerate(top) if is_label(cell)), len(top))
            top = [" ".join(top[:first]), *top[first:]]
            if len(following.cells) != len(top):
                return None
        labels = [k for k, cell in enumerate(top) if is_label(cell)]
        if not labels or 2 * len(labels) <= sum(map(bool, top[labels[0] :])):
            return None
        side = labels[0] - 1
        if not is_label(following.cell(side)) or is_label(record.cell(side)) > (top is not record.cells):
            return None
        return cls(record, top, side)

    def is_of_one_size(self) -> bool:
        labels = list(filter(is_label, self.top[self.side + 1 :]))
        return len({*labels}) == len(labels) and bool(set.intersection(*map(sizes_of, labels)))

    def holds(self, record: Record) -> bool:
        sizes = sizes_of(record.cell(self.side))
        return any(sizes & sizes_of(cell) for cell in self.top[self.side + 1 :] if cell)

    def entries(self, record: Record, notes: Notes) -> Iterator[Entry]:
        where, label = place(record.line), record.cell(self.side)
        if not label:
            raise InvalidInput(f"{where} has no shape at its side")
        if record.spaced and len(record.cells) != len(self.top):
            raise InvalidInput(
                f"{where} has {len(record.cells) - 1} values for {len(self.top) - 1} shapes, and spaces do not show "
                "which is which; write every 0, or put tabs between the cells"
            )
        beside = dict(zip(names_in(self.top[: self.side]), record.cells, strict=False))
        family, basis, at = (beside.get(name, "") for name in ("family", "basis", "at"))
        corner, table = " ".join(self.top[: self.side + 1]), place(self.header.line)
        transposed = _is_transposed(corner, label, self.top[self.side + 1])
        for column, value in enumerate(record.cells[self.side + 1 :], self.side + 1):
            heading = self.top[column] if column < len(self.top) else ""
            if not value:
                continue
            if not heading:
                raise InvalidInput(
                    f"{where} has {quoted(value)} under no shape; "
                    'quote a shape that has commas, as in "3,1", and put matrices below each other'
                )
            if _NO_CLAIM.fullmatch(value):
                notes.add("a cell with only {} is no claim; write 0 to have it checked", value.strip("$ "))
            elif not is_label(heading) and not re.search("[0-9\ufffd]", heading):
                notes.add("a column that is not headed by a shape was skipped: {}", quoted(heading))
            elif value.strip("$ ") != "0" or sizes_of(label) & sizes_of(heading) or not self.holds(record):
                shape, mu = (heading, label) if transposed else (label, heading)
                yield Entry(record.line, shape, value, mu, family, basis, at, table)
