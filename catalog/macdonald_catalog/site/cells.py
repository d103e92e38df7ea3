"""Cells of datasette's own table and query pages: expressions typeset, and names linked to their pages."""

import re
from typing import Any

from markupsafe import Markup

from macdonald.names import STORED
from macdonald_catalog.formats.notation import divisor_latex
from macdonald_catalog.site import typeset
from macdonald_catalog.site.urls import Urls

_NUMBERS = r"[0-9]{1,3}(?:,[0-9]{1,3}){0,99}"
_LABEL, _FILLING = re.compile(_NUMBERS), re.compile(rf"{_NUMBERS}(?:/{_NUMBERS}){{0,99}}")
_ATOM = r"(?:[0-9]++|(?:q|t|alpha)(?:\^[0-9]++)?)"
_TERM = rf"{_ATOM}(?:\*{_ATOM})*+"
_SUM = rf"-?{_TERM}(?: [-+] {_TERM})*+"
_FACTOR = rf"(?:{_ATOM}|\({_SUM}\)(?:\^[0-9]++)?)"
_EXPRESSION = re.compile(rf"{_SUM}|(?:-?{_TERM}|\({_SUM}\))/(?:{_FACTOR}|\({_FACTOR}(?:\*{_FACTOR})++\))")
_VALUE_COLUMNS = ("expression", "weight", "probability", "denominator")
_PAGES = {"shape": "shape", "conjugate": "shape", "mu": "shape", "state": "asep"}
_SHOWN_TERMS = 12


def _link(address: str, content: object, title: str = "") -> Markup:
    return Markup('<a href="{}" title="{}">{}</a>').format(address, title or content, content)


class Cells:
    """A query can put any text under any column name, so only text of the expected form is treated as such."""

    def __init__(self, urls: Urls) -> None:
        self._urls = urls

    def _coefficient_page(self, row: Any) -> str | None:
        if not {"family", "basis", "shape", "mu"} <= set(row.keys()) or (row["family"], row["basis"]) not in STORED:
            return None
        if not all(isinstance(row[key], str) and _LABEL.fullmatch(row[key]) for key in ("shape", "mu")):
            return None
        return self._urls.coefficient(row["family"], row["shape"], row["mu"], row["basis"])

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
        if typeset.term_count(value) > _SHOWN_TERMS:
            return Markup("<details><summary>{}</summary><code>{}</code></details>").format(shown, value)
        return shown
