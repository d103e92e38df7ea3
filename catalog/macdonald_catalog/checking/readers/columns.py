"""Long tables: a row for each coefficient, or for each whole polynomial."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald_catalog.checking.entries import Entry, Notes, Record, place
from macdonald_catalog.checking.readers import prose
from macdonald_catalog.checking.readers.wrapping import goes_on
from macdonald_catalog.checking.shapes import is_label, label_of, sizes_of

REQUIRED = ("family", "shape", "mu", "expression")
_DETAILS = ("basement", "with", "letters", "vars")
_FIELDS = ("shape", "expression", "mu", "family", "basis", "at")
PARAMETERS = ("q", "t", "alpha")
UNFILLED = " "
"""An empty cell under the heading family: the option may fill it, but it is not searched for."""
# Of two headings for one column, the one in an earlier group is used.
_HEADINGS = {
    "family": ("family", "kind", "fam"),
    "shape": ("shape λ lambda", "partition lam la lambda_ shapeλ partitionλ", "kappa κ", "composition state function"),
    "mu": ("mu μ", "nu ν contentμ partitionμ", "index monomial content term", "weight rho ρ", "exponents"),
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
_BESIDE = {*_COLUMNS, "terms", "denominator", "latex", "factored", "expanded"}
"""What the catalog's own tables, and those made from them, have beside a column that is headed expression."""
_REMARK = re.compile(r"note|comment|remark|source|ref|page|date|unnamed")
# Headings of a second value, of a part of the value, or of a parameter.
_BEARING = re.compile(
    r"val|coef|expr|poly|entry|result|expected|correct|numer|denom|factor|sign|mult|param|alpha|theta|beta|[αθβ]"
    r"|^(?:[abkqt]|den|num)(?![a-z])|[_\[].*(?:mu|μ)"
)
_NOT_COMPARED = "a column was not compared: {}"
_COUNT = re.compile(r"#?[0-9]+(?:\.[0-9]+)?")
_POLYNOMIAL = re.compile(r"[A-Za-z}] ?(?:[\[_₀-₉]|\(\[)|\b[peh][1-9]")


@lru_cache(maxsize=1024)
def _key(cell: str) -> str:
    return re.sub(r"\(.*\)$|[$\\{}\s#*\"⏎]", "", cell.casefold().strip("$ "))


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


def require_once(names: list[str], line: int) -> None:
    if twice := [name for name in _HEADINGS if names.count(name) > 1]:
        raise InvalidInput(f"{place(line)}: the column {twice[0]} appears twice")


def is_remark(heading: str) -> bool:
    return heading == "#" or _key(heading) in _ASIDES or bool(_REMARK.match(_key(heading)))


def pass_over(record: Record, column: int, heading: str, shape: str, notes: Notes) -> None:
    """A cell that is not compared may hold words, a shape or a count, but no value and no parameter."""
    cell = record.cells[column]
    if is_remark(heading) or not (prose.is_value(cell) or prose.is_equation(cell)):
        return
    if (
        cell.isdecimal()
        and len(cell) < 9
        and _key(heading) in ("", "k")
        and (not heading or int(cell) in sizes_of(shape))
    ):
        return
    if _BEARING.search(_key(heading)) or not (_COUNT.fullmatch(cell) or is_label(cell) or cell.isalpha()):
        prose.require_readable(record.line, [cell])
        under = f"the heading {quoted(heading)}" if heading else "no heading"
        raise InvalidInput(
            f"{place(record.line)}: {quoted(cell)}, under {under}, may be a second value or a parameter, and would not "
            "be compared; head its column note to have it skipped, or q, t or alpha if it is that"
        )
    notes.add(_NOT_COMPARED, quoted(heading) if heading else f"column {column + 1}")


def no_header(records: Iterable[Record]) -> InvalidInput:
    rows = []
    for record in records:
        prose.require_readable(record.line, record.cells)
        rows.append(record.cells)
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
    others: tuple[int, ...] = ()
    """The columns that are not compared, and whose cells have to show that they hold no claim."""
    details: tuple[tuple[str, str], ...] = ()
    """The headings over the polynomial and the index, where those are not partitions."""

    @classmethod
    def headed(cls, record: Record) -> "Columns | None":
        """Beside the shapes, one column with a heading such as K_λμ holds the values."""
        names = names_in(record.cells)
        if "expression" in names and (own := cls._of_polynomials(record, names)):
            return own
        if "shape" not in names or (record.spaced and not is_bare(record)):
            return None
        if "expression" not in names:
            rest = [k for k, cell in enumerate(record.cells) if cell and not names[k] and _key(cell) not in _ASIDES]
            if len(rest) != 1 or is_label(record.cells[rest[0]]):
                return None
            if "mu" not in names and not re.search(r"[_\[]", record.cells[rest[0]]):
                return None
            names[rest[0]] = "expression"
        require_once(names, record.line)
        unused = [cell for cell, name in zip(record.cells, names, strict=True) if not name]
        if any(map(is_label, unused)) or any(map(prose.is_equation, unused)):
            raise prose.not_understood(record, "is a header too; put each row on its own line")
        others = (k for k, cell in enumerate(record.cells) if not (names[k] or is_remark(cell)))
        return cls(record, names, tuple(others))

    @classmethod
    def _of_polynomials(cls, record: Record, names: list[str]) -> "Columns | None":
        """The header of the coefficients of a polynomial in variables, or of an expression."""
        keys = list(map(_key, record.cells))
        name = next((key for key in ("state", "composition", "shape", "function") if key in keys), None)
        index = "exponents" if "exponents" in keys else "mu"
        if (
            record.spaced
            or name is None
            or index not in keys
            or (index == "mu" and (name != "function" or "family" in names))
        ):
            return None
        if index == "mu" and keys[names.index("shape")] != name:
            return None
        kept = ("" if own in ("shape", "mu") else own for own in names)
        names = [
            {name: "shape", index: "mu"}.get(key) or own or key * (key in _DETAILS)
            for key, own in zip(keys, kept, strict=True)
        ]
        require_once(names, record.line)
        others = (k for k, cell in enumerate(record.cells) if not (names[k] or is_remark(cell) or keys[k] == "status"))
        return cls(record, names, tuple(others), (("name", name), ("index", index)))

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
        columns = range(len(record.cells))
        header = record._replace(cells=[""] * len(columns))
        return cls(header, [names.get(k, "") for k in columns], tuple(k for k in columns if k not in names))

    def holds(self, record: Record) -> bool:
        if self.details:
            return (
                bool(record.cell(self.names.index("shape")))
                and record.cell(self.names.index("mu")).lstrip("([")[:1].isdigit()
            )
        return is_label(record.cell(self.names.index("shape")))

    def continuation(self, record: Record, above: str, notes: Notes) -> str:
        """The rest of a value that was too long for its row: an operator starts it, or ends the row above."""
        if record.spaced:
            more = " ".join(record.cells)
            return more if self.names[-1] == "expression" and goes_on(above, more) and not prose.has_words(more) else ""
        more = record.cell(self.names.index("expression"))
        used = sum(bool(cell) for name, cell in zip(self.names, record.cells, strict=False) if name)
        if not more or used > 1 or any(record.cells[len(self.names) :]) or not goes_on(above, more):
            return ""
        if prose.has_words(more) and not prose.may_claim([more], beside_rows=True):
            return ""
        self._pass_over_others(record, notes)
        return more

    def _pass_over_others(self, record: Record, notes: Notes) -> None:
        """Only the columns before the first heading can be an index that has none."""
        for k in self.others:
            if not (cell := record.cell(k)):
                continue
            heading = self.header.cells[k]
            if _key(heading) in _BESIDE and _key(self.header.cells[self.names.index("expression")]) == "expression":
                notes.add(_NOT_COMPARED, quoted(heading))
            elif not heading and any(self.names[:k]) and prose.is_value(cell):
                raise InvalidInput(
                    f"{place(record.line)} has {quoted(cell)} under no heading; "
                    'quote a shape that has commas, as in "3,1", and put each row on its own line'
                )
            else:
                pass_over(record, k, heading, record.cell(self.names.index("shape")), notes)

    def entries(self, record: Record, notes: Notes) -> list[Entry]:
        where, cells, names = place(record.line), record.cells, self.names
        if record.spaced and names[-1] == "expression":
            symbol = label_of(record.cell(names.index("shape"))).symbol
            further = cells[len(names) : -1]
            if any(is_label(word) and label_of(word).symbol in (symbol, "") for word in further):
                raise prose.not_understood(record, "may be two rows; put each on its own line")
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
            prose.require_readable(record.line, [found["expression"]])
            heading = self.header.cell(names.index("expression"))
            also = "" if _key(heading) == "expression" else f", expression; {heading} can stand for expression"
            raise InvalidInput(
                f"{where} holds no whole polynomial, nor is the header that of single coefficients (missing: mu{also})"
            )
        if self.others:
            self._pass_over_others(record, notes)
        parameters = tuple((name, value) for name in PARAMETERS if (value := found.pop(name, "")))
        if "family" in names and not found.get("family"):
            found["family"] = UNFILLED
        details = self.details and (*self.details, *((name, found[name]) for name in _DETAILS if found.get(name)))
        shape, value, mu, family, basis, at = (found.get(name, "") for name in _FIELDS)
        return [
            Entry(
                record.line, shape, value, mu, family, basis, at, place(self.header.line), parameters, details=details
            )
        ]
