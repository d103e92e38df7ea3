"""Datasette's hooks. This module loads in every datasette of the environment, so it imports the rest only on finding a
catalog, and each hook does nothing for any other database."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar, cast

import datasette

from macdonald_schema import BadCatalog, connect

if TYPE_CHECKING:
    from macdonald_catalog.site.instance import Site

Hook = TypeVar("Hook", bound=Callable[..., Any])
NAME = "macdonald"
_ATTRIBUTE = "_macdonald_site"


def hook(function: Hook) -> Hook:
    return cast(Hook, datasette.hookimpl(function))


def _is_catalog(database: Any) -> bool:
    try:
        connect(database.path).close()
    except BadCatalog:
        return False
    return True


def site_of(datasette: Any, database: str | None = None) -> Site | None:
    """The instance's site, if it has one; given ``database``, only if that is the catalog."""
    site: Site | None = getattr(datasette, _ATTRIBUTE, None)
    return site if site and database in (None, site.database.name) else None


def _adopt(datasette: Any) -> Site | None:
    """Take over the first catalog among the databases, under the name ``macdonald`` whatever its file is called."""
    if not site_of(datasette):
        files = sorted((db for db in datasette.databases.values() if db.path), key=lambda db: db.name != NAME)
        if (found := next(filter(_is_catalog, files), None)) is not None:
            from macdonald_catalog.site.instance import Site

            setattr(datasette, _ATTRIBUTE, Site(datasette, found, NAME))
    return site_of(datasette)


@hook
def register_routes(datasette: Any) -> list[tuple[str, Any]]:
    return site.routes() if (site := _adopt(datasette)) else []


@hook
def asgi_wrapper(datasette: Any) -> Callable[[Any], Any]:
    return site.prefix.wrap if (site := _adopt(datasette)) else lambda app: app


@hook
def skip_csrf(datasette: Any, scope: dict[str, Any]) -> bool:
    return site.takes_table(scope) if (site := site_of(datasette)) else False


@hook
def get_metadata(datasette: Any, key: str | None) -> dict[str, Any]:
    """Every permission check copies what this returns, and none of it bears on permissions."""
    return site.metadata if (site := site_of(datasette)) and key in (None, "databases") else {}


@hook
def canned_queries(datasette: Any, database: str) -> dict[str, Any]:
    return site.saved_queries() if (site := site_of(datasette, database)) else {}


@hook
def filters_from_request(request: Any) -> Any:
    """Set only by the catalog's own table pages."""
    return getattr(request, "exact_filters", None)


@hook
def prepare_jinja2_environment(env: Any, datasette: Any) -> None:
    if site := site_of(datasette):
        site.add_templates(env)


@hook
def prepare_connection(conn: sqlite3.Connection, database: str, datasette: Any) -> None:
    if site := site_of(datasette, database):
        site.prepare(conn)


@hook
def render_cell(row: Any, value: object, column: str, table: str | None, database: str, datasette: Any) -> Any:
    return site.cells.render(row, value, column, table) if (site := site_of(datasette, database)) else None


@hook
def handle_exception(datasette: Any, request: Any, exception: Exception) -> Any:
    return site.unknown_address(request, exception) if (site := site_of(datasette)) else None


@hook
def extra_css_urls(database: str | None, datasette: Any) -> list[str]:
    site = site_of(datasette, database or "")
    return site.assets("katex/katex.min.css", "tables.css") if site else []


@hook
def extra_js_urls(database: str | None, datasette: Any) -> list[str]:
    site = site_of(datasette, database or "")
    return site.assets("katex/katex.min.js", "site.js") if site else []
