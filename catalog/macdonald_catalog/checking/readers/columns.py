"""Long tables: a row for each coefficient, or for each whole polynomial."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.entries import Entry, Record, place
from macdonald_catalog.checking.shapes import is_label

REQUIRED = ("family", "shape", "mu", "expression")
PARAMETERS = ("q", "t", "alpha")
UNFILLED = " "
"""An empty cell under the heading family: the option may fill it, but it is not searched for."""
# Of two headings for one column, the one in an earlier group is used.
_HEADINGS = {
    "family": ("family", "kind", "fam"),
    "shape": ("shape λ lambda", "partition lam la lambda_ shapeλ partitionλ", "kappa κ"),
    "mu": ("mu μ", "nu ν contentμ partitionμ", "index monomial content term", "weight rho ρ"),
    "expression": (
        "expression",
        "coefficient coeff coef coefficients",
        "value val expr entry",
        "polynomial poly expansion",
    ),
    "basis": ("basis",),
    "at": ("at",),
    "q": ("q",),
    "t": ("t",),
    "alpha": ("alpha α",),
}
_COLUMNS = {
    word: (name, rank)
    for name, groups in _HEADINGS.items()
    for rank, group in enumerate(groups)
    for word in group.split()
}
_ASIDES = {"n", "size", "degree", "note", "notes", "comment", "comments", "source", "id"}
_POLYNOMIAL = re.compile(r"[A-Za-z}] ?(?:[\[_₀-₉]|\(\[)|\b[peh][1-9]")


@lru_cache(maxsize=1024)
def _key(cell: str) -> str:
    return re.sub(r"\(.*\)$|[$\\{}\s#*\"]", "", cell.casefold().strip("$ "))


def names_in(cells: list[str]) -> list[str]:
    """The column under each cell, or "". Two headings of equal rank both get its name."""
    found = [_COLUMNS.get(_key(cell), ("", 0)) if len(cell) < 40 else ("", 0) for cell in cells]
    if not any(name == "mu" for name, _ in found) and ("shape", 0) in found and ("shape", 2) in found:
        found = [("mu", 0) if one == ("shape", 0) else one for one in found]  # the c_κλ of zonal polynomials
    best = dict(sorted(found, reverse=True))
    return [name if best[name] == rank else "" for name, rank in found]


def is_bare(record: Record) -> bool:
    """Whether a line has only headings, as a sentence has not."""
    return all(_key(cell) in _COLUMNS or _key(cell) in _ASIDES for cell in record.cells)


def no_header(records: Iterable[Record]) -> InvalidInput:
    rows = [record.cells for record in records]
    closest = max(map(names_in, rows), key=lambda names: len({*names} & {*REQUIRED}), default=[])
    if any("\ufffd" in cell for cells in rows for cell in cells):
        return InvalidInput("no header line can be read: this is not UTF-8 or UTF-16 text; save it as CSV UTF-8")
    return InvalidInput(
        f"no header line has the columns {', '.join(REQUIRED)} "
        f"(missing: {', '.join(name for name in REQUIRED if name not in closest)}), "
        "nor is there a matrix with shapes along its top and its side, or a line such as P[2,1] = …"
    )


class Columns(NamedTuple):
    header: Record
    names: list[str]

    @classmethod
    def headed(cls, record: Record) -> "Columns | None":
        """Beside the shapes, one column with a heading such as K_λμ holds the values."""
        names = names_in(record.cells)
        if "shape" not in names or (record.spaced and not is_bare(record)):
            return None
        if "expression" not in names:
            rest = [k for k, cell in enumerate(record.cells) if cell and not names[k] and _key(cell) not in _ASIDES]
            if len(rest) != 1 or is_label(record.cells[rest[0]]):
                return None
            if "mu" not in names and not re.search(r"[_\[]", record.cells[rest[0]]):
                return None
            names[rest[0]] = "expression"
        if twice := [name for name in names if name and name not in PARAMETERS and names.count(name) > 1]:
            raise InvalidInput(f"{place(record.line)}: the column {twice[0]} appears twice")
        return cls(record, names)

    @classmethod
    def evident(cls, record: Record) -> "Columns | None":
        """A shape beside a polynomial needs no header, nor do two shapes in brackets beside a value."""
        filled = {k: cell for k, cell in enumerate(record.cells) if cell}
        *labels, value = filled.values()
        if not labels or len(labels) > 2 or not all(map(is_label, labels)):
            return None
        if not (all(label[0] in "[({" for label in labels) if len(labels) == 2 else _POLYNOMIAL.search(value)):
            return None
        if len(labels) == 2 and value[0] in "[({" and is_label(value):
            return None
        names = dict(zip(filled, [*REQUIRED[1 : 1 + len(labels)], "expression"], strict=True))
        return cls(record, [names.get(k, "") for k in range(len(record.cells))])

    def holds(self, record: Record) -> bool:
        return is_label(record.cell(self.names.index("shape")))

    def continuation(self, record: Record) -> str:
        """The further terms of a value that was too long for its row."""
        more = record.cell(self.names.index("expression"))
        alone = sum(map(bool, record.cells)) == 1
        return more if alone and more.lstrip("$ {}").removeprefix("\\quad").lstrip().startswith("+") else ""

    def entries(self, record: Record) -> list[Entry]:
        where, cells, names = place(record.line), record.cells, self.names
        if record.spaced and names[-1] == "expression":
            cells = [*cells[: len(names) - 1], " ".join(cells[len(names) - 1 :])]
        if any(cells[len(names) :]) or (record.spaced and len(cells) != len(names)):
            raise InvalidInput(
                f"{where} has {len(cells)} cells under a header of {len(names)}; "
                'quote a shape that has commas, as in "3,1"'
            )
        found = {name: cell for name, cell in zip(names, cells, strict=False) if name}
        if empty := [name for name in REQUIRED[1:] if name in names and not found.get(name)]:
            raise InvalidInput(f"{where} has no {empty[0]}")
        if "mu" not in names and not _POLYNOMIAL.search(found["expression"]) and found["shape"] not in ("0", "∅"):
            heading = self.header.cell(names.index("expression"))
            also = "" if _key(heading) == "expression" else f", expression; {heading} can stand for expression"
            raise InvalidInput(
                f"{where} holds no whole polynomial, nor is the header that of single coefficients (missing: mu{also})"
            )
        parameters = tuple((name, value) for name in PARAMETERS if (value := found.pop(name, "")))
        if "family" in names and not found.get("family"):
            found["family"] = UNFILLED
        return [Entry(record.line, **found, table=place(self.header.line), parameters=parameters)]
