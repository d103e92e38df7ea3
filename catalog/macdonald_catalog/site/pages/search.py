"""The search page, and the box that takes a shape, a filling or an expression."""

import re
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.fillings import Filling
from macdonald.partitions import Composition, Partition
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.hit_lists import hit_lines
from macdonald_catalog.search import MATCHES, _exact_first, _row, search_notes
from macdonald_catalog.site.pages.expand import is_symmetric_function
from macdonald_catalog.site.pages.interpolation import family_of
from macdonald_catalog.site.pages.page import Context, Page, Redirect, Source, command

_PER_PAGE = 100
_NONSYMMETRIC = re.compile(r"E[\s_]*[\[({]?([0-9][0-9\s,]*)[\])}]?")
_LABEL = re.compile(r"[\[({]?[0-9][0-9\s,^/_−-]*[\])}]?")


def _go_to_object(context: Context, text: str) -> None:
    """Text made of numbers and separators names a filling or a shape, and one with a basis is for the calculator."""
    if found := _NONSYMMETRIC.fullmatch(text):
        raise Redirect(context.visit.urls.page("nonsymmetric", Composition(found[1])))
    if is_symmetric_function(text):
        raise Redirect(context.visit.urls.page("expand", f=text))
    if _LABEL.fullmatch(text) and not any(entry.startswith("-") for entry in _row(text)):
        kind, label = ("tableau", Filling.parse(text)) if re.search("[/_]", text) else ("shape", Partition(text))
        raise Redirect(context.visit.urls.page(kind, label))


def go(context: Context) -> Page:
    """Where the forms are sent whose answer has an address of another form."""
    urls, given = context.visit.urls, context.argument
    if composition := given("composition"):
        raise Redirect(urls.page("nonsymmetric", Composition(composition), basement=given("basement")))
    if (first := given("first")) and (second := given("second")):
        raise Redirect(urls.page("product", given("family") or "P", Partition(first), Partition(second)))
    if index := given("index"):
        family = family_of(given("family") or "Pstar")
        raise Redirect(urls.page("interpolation", family.name, Composition(index), vars=given("vars")))
    if (upper := given("upper")) and (lower := given("lower")):
        raise Redirect(urls.page("binomial", Partition(upper), Partition(lower), kind=given("kind")))
    text = given("q") or ""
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
            "hits": context.paged(lambda start: _exact_first(hits)[start:], _PER_PAGE),
            "count": len(hits),
            "matches": MATCHES,
            "searched": context.catalog.searched(),
            "notes": search_notes(text, hits),
        }

    def export(format: str) -> str:
        return "\n".join(hit_lines(hits, format_named(format, DATA)))

    return Page("search.html", "Search", values, Source("these results", export, command("search", text), None))
