"""Matrices, with shapes down the side and μ along the top unless the corner or the labels say otherwise."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.names import BASES
from macdonald_catalog.checking.entries import Entry, Notes, Record, place
from macdonald_catalog.checking.readers import prose
from macdonald_catalog.checking.readers.columns import PARAMETERS, is_remark, names_in, pass_over, require_once
from macdonald_catalog.checking.shapes import is_label, label_of, sizes_of

_NO_CLAIM = re.compile(r"[$ ]*(?:-{1,3}|[−–—.·⋅•*?…]|\.\.\.|\\[clvd]?dots?|\\ast)[$ ]*")
_SHAPE, _MU = r"lambda|λ|shape|kappa|κ", r"(?<![a-z])mu(?![a-z])|μ"
_SETTINGS = ("family", "basis", "at", *PARAMETERS)
_DIGIT = re.compile("[0-9]")
_OF_THE_ROW = re.compile(rf"{_SHAPE}|[Σ∑#]|\\sum|\\Sigma|\\dim|\\ell")


@lru_cache(maxsize=1024)
def _setting(heading: str) -> str:
    return name if (name := names_in([heading])[0]) in _SETTINGS else ""


def band_name(record: Record) -> str:
    """What a row of further headings gives for each column, such as the basis. Its first cell says so."""
    first = next(filter(None, record.cells))
    if len(first) > 40 or record.spaced or not (name := _setting(first)):
        return ""
    rest = record.cells[record.cells.index(first) + 1 :]
    if name in PARAMETERS and (any(map(prose.has_words, rest)) or not _DIGIT.search("".join(rest))):
        return ""  # a title such as q,t-Kostka
    return name if any(rest) and "shape" not in names_in(rest) else ""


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
    """``top`` has the label over each column of a row, and ``side`` is the column of the rows' labels.

    ``bands`` are further rows of headings, by what they give. ``names`` say what a column gives for its whole row.
    """

    header: Record
    top: list[str]
    side: int
    bands: tuple[tuple[str, Record], ...] = ()
    names: tuple[str, ...] = ()
    repeated: int = 0
    """The first column whose shape is over an earlier one too."""

    @classmethod
    def headed(cls, record: Record, following: Record) -> "Matrix | None":
        """A row of shapes, over a row that starts with one. R and aligned text leave out the corner."""
        top = record.cells
        if band_name(record) in PARAMETERS and record.cell(1) and not _DIGIT.search(following.cells[0]) and top[0]:
            return None  # the values of a parameter, above the shapes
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

    def with_headings(self, record: Record) -> "Matrix | None":
        """With a second line of headings: a band, or the names of the columns at the side, as pandas writes them."""
        if record.spaced:
            return None
        side, over = record.cells[: self.side + 1], record.cells[self.side + 1 :]
        if any(over):
            name = band_name(record) if sum(map(bool, {*side})) == 1 else ""
            return self._replace(bands=(*self.bands, (name, record))) if name and len(self.bands) < 9 else None
        names = names_in(side)
        if not all(name for name, cell in zip(names, side, strict=True) if cell) or not {"shape", "mu"} & {*names}:
            return None
        top = [record.cell(k) or cell for k, cell in enumerate(self.top[: self.side])]
        corner = f"{record.cell(self.side)} {self.top[self.side]}"[:200]
        return self._replace(top=[*top, corner, *self.top[self.side + 1 :]])

    def settled(self) -> "Matrix":
        """Ready for its rows, once its headings are known to hold no claim themselves."""
        corner, over = " ".join(self.top[: self.side + 1]), self.top[self.side + 1 :]
        values = (cell for cell in over if _DIGIT.search(cell) and prose.is_value(cell) and not is_label(cell))
        if prose.is_equation(corner) or (next(values, None) and prose.may_claim(over)):
            raise prose.not_understood(self.header, "is a header too; head each column with one shape")
        names = [name if name in _SETTINGS and k != self.side else "" for k, name in enumerate(names_in(self.top))]
        require_once([*names, *(name for name, _ in self.bands)], self.header.line)
        first: dict[str, int] = {}
        again = (k for k, cell in enumerate(self.top) if k > self.side and cell and first.setdefault(cell, k) < k)
        return self._replace(names=tuple(names), repeated=next(again, 0))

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
        if len(record.cells) <= self.side + 1 or not (any(record.cells[self.side + 1 :]) or self.holds(record)):
            raise prose.not_understood(record, "is no row of the matrix above it; put each row on one line")
        if len(record.cells) <= self.repeated and not self.bands:
            raise prose.not_understood(self.header, "is a header too; put each row on its own line")
        names = self.names
        beside = {name: cell for name, cell in zip(names, record.cells, strict=False) if name}
        for column in range(self.side):
            if record.cells[column] and not names[column]:
                pass_over(record, column, self.top[column], label, notes)
        corner, table = " ".join(self.top[: self.side + 1]), place(self.header.line)
        transposed = _is_transposed(corner, label, self.top[self.side + 1])
        settings = _settings(beside)
        for column, value in enumerate(record.cells[self.side + 1 :], self.side + 1):
            heading = self.top[column] if column < len(self.top) else ""
            if not value or (heading and names[column]):
                continue
            if not heading:
                raise InvalidInput(
                    f"{where} has {quoted(value)} under no shape; "
                    'quote a shape that has commas, as in "3,1", and put matrices below each other'
                )
            if _NO_CLAIM.fullmatch(value):
                notes.add("a cell with only {} is no claim; write 0 to have it checked", value.strip("$ "))
            elif not is_label(heading) and _is_about_the_row(heading):
                notes.add("a column that is not headed by a shape was skipped: {}", quoted(heading))
            elif value.strip("$ ") != "0" or not self._is_between_sizes(record, heading):
                shape, mu = (heading, label) if transposed else (label, heading)
                if self.bands:
                    settings = _settings(beside | {name: _over(band, column) for name, band in self.bands})
                family, basis, at, parameters = settings
                yield Entry(record.line, shape, value, mu, family, basis, at, table, parameters)

    def _is_between_sizes(self, record: Record, heading: str) -> bool:
        """Whether a cell is outside the blocks of a matrix of several sizes, where 0 is right in any family."""
        sizes = sizes_of(heading)
        return bool(sizes) and not sizes & sizes_of(record.cell(self.side)) and self.holds(record)


def _is_about_the_row(heading: str) -> bool:
    """Whether a heading, such as sum or n(λ), is certainly neither a shape nor that of the values."""
    if re.search(f"[0-9\ufffd{prose.UNREADABLE}]", heading) or names_in([heading]) == ["expression"]:
        return False
    return prose.has_words(heading) or is_remark(heading) or bool(_OF_THE_ROW.search(heading))


def _over(band: Record, column: int) -> str:
    """A band with one value, such as basis: s, gives it for every column."""
    if cell := band.cell(column):
        return cell
    _, *values = filter(None, band.cells)
    if len(values) > 1:
        raise InvalidInput(f"{place(band.line)} has no heading over column {column + 1}; repeat it, or merge the cells")
    return values[0]


def _settings(cells: dict[str, str]) -> tuple[str, str, str, tuple[tuple[str, str], ...]]:
    parameters = tuple((name, cells[name]) for name in PARAMETERS if cells.get(name))
    return cells.get("family", ""), cells.get("basis", ""), cells.get("at", ""), parameters
