"""The search page, and the box that takes a shape, a filling or an expression."""

import re
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.fillings import Filling
from macdonald.partitions import Partition
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.formats.records import record_lines
from macdonald_catalog.search import MATCHES, Hit
from macdonald_catalog.site.pages.page import Context, Page, Redirect, Source, command

_PER_PAGE = 100
_LABEL = re.compile(r"[\[({]?[0-9][0-9\s,^/_−-]*[\])}]?")


def _go_to_object(context: Context, text: str) -> None:
    """Text made of numbers and separators names a filling or a shape."""
    if _LABEL.fullmatch(text):
        kind, label = ("tableau", Filling.parse(text)) if re.search("[/_]", text) else ("shape", Partition(text))
        raise Redirect(context.visit.urls.page(kind, label))


def go(context: Context) -> Page:
    text = context.visit.arguments.get("q", "").strip()
    _go_to_object(context, text)
    raise Redirect(context.visit.urls.page("search", q=text))


def page(context: Context) -> Page:
    context.labels("/search")
    text = context.visit.arguments.get("q", "").strip()
    if not text:
        return Page("search.html", "Search", lambda: {"text": "", "hits": None})
    context.computes()
    try:
        hits = context.catalog.search(text)
    except InvalidInput:
        _go_to_object(context, text)
        raise

    def values() -> dict[str, Any]:
        return {
            "text": text,
            "hits": context.paged(lambda start: hits[start:], _PER_PAGE),
            "count": len(hits),
            "matches": MATCHES,
            "size": context.catalog.complete_sizes().get("coefficients", 0),
        }

    def export(format: str) -> str:
        return "\n".join(record_lines(Hit._fields, hits, format_named(format, DATA)))

    return Page("search.html", "Search", values, Source("these results", export, command("search", text), None))
