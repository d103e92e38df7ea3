"""The object pages. ``respond`` runs in a worker process and turns a visit into a reply."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from macdonald.errors import InvalidInput
from macdonald_catalog import BadCatalog, Catalog, NotInCatalog
from macdonald_catalog.drawings.figure import Figure
from macdonald_catalog.drawings.svg import to_svg
from macdonald_catalog.site import typeset
from macdonald_catalog.site.pages import (
    asep,
    binomial,
    check,
    coefficient,
    conjecture,
    expand,
    front,
    interpolation,
    kostka,
    nonsymmetric,
    polynomial,
    product,
    search,
    shape,
    tableau,
)
from macdonald_catalog.site.pages.page import Computation, Context, Page, Redirect, Visit, explained
from macdonald_catalog.stored import Stored

_PAGES: dict[str, Callable[[Context], Page]] = {
    "": front.home,
    "about": front.about,
    "go": search.go,
    "search": search.page,
    "shape": shape.page,
    "polynomial": polynomial.page,
    "coefficient": coefficient.page,
    "kostka": kostka.page,
    "tableau": tableau.page,
    "asep": asep.page,
    "expand": expand.page,
    "check": check.page,
    "product": product.page,
    "nonsymmetric": nonsymmetric.page,
    "interpolation": interpolation.page,
    "binomial": binomial.page,
    "conjecture": conjecture.page,
}
KINDS = [kind for kind in _PAGES if kind]
EXPORTS = {"latex": "LaTeX", "sage": "Sage", "sympy": "SymPy", "mathematica": "Mathematica", "json": "JSON"}
_SUFFIXES = {"latex": "tex", "tikz": "tex", "sympy": "py", "mathematica": "wl", "text": "txt"}
_TYPES = {"json": "application/json", "svg": "image/svg+xml"}
UNREADABLE = "The catalog's file cannot be read."
_HEADINGS = {
    400: "That is not a valid request",
    404: "Not in this catalog",
    413: "Too large for the site",
    500: "A fault of the site",
    503: "Not available just now",
}


class Reply(NamedTuple):
    status: int
    body: str
    headers: dict[str, str]
    content_type: str = "text/html; charset=utf-8"


def _drawing(figure: Figure, scale: float = 1) -> Markup:
    return Markup(to_svg(figure, scale))


@cache
def _templates() -> Environment:
    loader = FileSystemLoader(Path(__file__).parent.with_name("html"))
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.globals.update(tex=typeset.tex, symbol=typeset.symbol, exports=EXPORTS, element=typeset.element)
    templates.globals.update(point=typeset.point)
    templates.filters.update(
        value=typeset.value, whole=typeset.unfolding, weight=typeset.weight, svg=_drawing, thousands="{:,}".format
    )
    return templates


@cache
def _opened(path: Path) -> tuple[Catalog, Stored]:
    return Catalog(path), Stored(path)


def _html(visit: Visit, status: int, template: str, **values: Any) -> Reply:
    return Reply(status, _templates().get_template(template).render(visit=visit, urls=visit.urls, **values), {})


def rendered(visit: Visit, template: str, **values: Any) -> Reply:
    """A page that needs nothing of the catalog."""
    return _html(visit, 200, template, **values)


def error_reply(visit: Visit, status: int, message: str) -> Reply:
    meant = re.search(r"did you mean ([0-9,]+)\?$", message)
    values = {"title": _HEADINGS[status], "message": message, "status_code": status, "meant": meant and meant[1]}
    return _html(visit, status, "error.html", source=None, **values)


def _export(context: Context, page: Page, format: str) -> Reply:
    if page.source is None:
        raise InvalidInput("this page has no other formats")
    body, headers = page.source.export(format) + "\n", {}
    if "download" in context.visit.arguments:
        name = re.sub(r"[^A-Za-z0-9_-]+", "-", "_".join([context.visit.kind, *context.visit.labels]))[:120]
        headers["content-disposition"] = f'attachment; filename="{name}.{_SUFFIXES.get(format, format)}"'
    return Reply(200, body, headers, _TYPES.get(format, "text/plain; charset=utf-8"))


def respond(visit: Visit, may_compute: bool) -> Reply | None:
    """None means that the page needs computing, which was not allowed."""
    catalog, stored = _opened(visit.path)
    try:
        context = Context(visit, catalog, stored.for_one_answer(), may_compute)
        stored.require_file()
        format = visit.arguments.get("format")
        context.computes(bool(format))
        page = _PAGES[visit.kind](context)
        if format:
            return _export(context, page, format.lower())
        return _html(visit, page.status, page.template, title=page.title, source=page.source, **page.values())
    except Computation:
        return None
    except Redirect as redirect:
        return Reply(302, "", {"location": redirect.args[0]})
    except NotInCatalog as error:
        return error_reply(visit, 404, error.absent)
    except BadCatalog:
        return error_reply(visit, 503, UNREADABLE)
    except InvalidInput as error:
        return error_reply(visit, 400, explained(error))
