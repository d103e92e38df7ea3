"""Cells of datasette's own table and query pages: expressions typeset, and names linked to their pages."""

import re
from typing import Any

from markupsafe import Markup

from macdonald.names import ALL_BASES, FAMILIES, KOSTKA_KINDS, TABLE_FAMILIES
from macdonald_catalog.formats.notation import divisor_latex
from macdonald_catalog.site import typeset
from macdonald_catalog.site.urls import Urls

_NUMBERS = r"[0-9]{1,3}(?:,[0-9]{1,3}){0,99}"
_LABEL, _FILLING = re.compile(_NUMBERS), re.compile(rf"{_NUMBERS}(?:/{_NUMBERS}){{0,99}}")
_ATOM = r"(?:[0-9]++|(?:q|t|alpha)(?:\^[0-9]++)?)"
_TERM = rf"{_ATOM}(?>\*{_ATOM})*+"
_SUM = rf"-?{_TERM}(?> [-+] {_TERM})*+"
_FACTOR = rf"(?:{_ATOM}|\({_SUM}\)(?:\^[0-9]++)?)"
_EXPRESSION = re.compile(rf"{_SUM}|(?:-?{_TERM}|\({_SUM}\))/(?:{_FACTOR}|\({_FACTOR}(?>\*{_FACTOR})++\))")
_VALUE_COLUMNS = ("expression", "weight", "probability", "denominator")
_PAGES = dict.fromkeys(("shape", "conjugate", "mu", "lambda", "first", "second"), "shape")
_PAGES |= {"state": "asep", "composition": "nonsymmetric"}
_FAMILIES = FAMILIES | TABLE_FAMILIES
_SHOWN_TERMS = 12


def _link(address: str, content: object, title: str = "") -> Markup:
    return Markup('<a href="{}" title="{}">{}</a>').format(address, title or content, content)


def _fields(row: Any, *names: str, labels: tuple[str, ...]) -> list[str] | None:
    """The values of these columns, if the row has them all as text, and the last are labels."""
    columns = set(row.keys())
    values = [row[key] for key in (*names, *labels) if key in columns and isinstance(row[key], str)]
    is_whole = len(values) == len(names) + len(labels) and all(map(_LABEL.fullmatch, values[len(names) :]))
    return values if is_whole else None


class Cells:
    """A query can put any text under any column name, so only text of the expected form is treated as such."""

    def __init__(self, urls: Urls) -> None:
        self._urls = urls

    def _coefficient_page(self, row: Any) -> str | None:
        if named := _fields(row, "family", "basis", labels=("shape", "mu")):
            family, basis, shape, mu = named
        elif (named := _fields(row, "kind", labels=("mu", "lambda"))) and named[0] in KOSTKA_KINDS:
            family, basis, shape, mu = KOSTKA_KINDS[named[0]], "s", *named[1:]
        else:
            return None
        return self._urls.coefficient(family, shape, mu, basis) if family in _FAMILIES and basis in ALL_BASES else None

    def _product_page(self, row: Any) -> str | None:
        named = _fields(row, "family", labels=("first", "second"))
        return self._urls.page("product", *named) if named and named[0] in FAMILIES else None

    def render(self, row: Any, value: object, column: str, table: str | None) -> Markup | None:
        if not isinstance(value, str):
            return None
        if column in _PAGES and _LABEL.fullmatch(value):
            page = self._coefficient_page(row) if column == "mu" else None
            return _link(page or self._urls.page(_PAGES[column], value), value)
        if column == "filling" and _FILLING.fullmatch(value):
            return _link(self._urls.page("tableau", value), value)
        if table is not None and column not in _VALUE_COLUMNS:
            return None
        if table is not None and value.startswith("(") and "/" not in value:  # a denominator on its own
            return typeset.tex(divisor_latex(value))
        if table is None and not (
            _EXPRESSION.fullmatch(value) and (column in _VALUE_COLUMNS or re.search("[qta]", value))
        ):
            return None
        shown = typeset.value(value, _SHOWN_TERMS, factor=False)
        if column == "expression" and (page := self._coefficient_page(row)):
            return _link(page, shown, "The page of this coefficient")
        if column == "expression" and (page := self._product_page(row)):
            return _link(page, shown, "The page of this product")
        if typeset.term_count(value) > _SHOWN_TERMS:
            return Markup("<details><summary>{}</summary><code>{}</code></details>").format(shown, value)
        return shown
