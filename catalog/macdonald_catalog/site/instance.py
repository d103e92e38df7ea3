"""One running site: its database, its worker lanes and its routes."""

import sqlite3
import time
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from datasette.utils.asgi import NotFound, Response, asgi_static

from macdonald_catalog.queries import add_functions
from macdonald_catalog.site import pages
from macdonald_catalog.site.cells import Cells
from macdonald_catalog.site.database import CatalogDatabase
from macdonald_catalog.site.downloads import Downloads
from macdonald_catalog.site.lanes import Busy, Lane
from macdonald_catalog.site.limits import FUNCTION_SECONDS, PAGE_SECONDS, SQL_VALUE_BYTES
from macdonald_catalog.site.metadata import database_metadata
from macdonald_catalog.site.pages.page import Visit
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_catalog.site.urls import ASSETS, Urls
from macdonald_catalog.sql_functions import run_here

_HEADERS = {
    "content-security-policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'",
    "x-content-type-options": "nosniff",
}


def _response(reply: pages.Reply) -> Any:
    return Response(reply.body, reply.status, _HEADERS | reply.headers, reply.content_type)


class Site:
    """Pages are made in worker processes. What is computed has its own workers, so it never delays what is stored."""

    def __init__(self, datasette: Any, found: Any, name: str) -> None:
        self._datasette, self._path = datasette, Path(found.path).resolve()
        datasette.remove_database(found.name)
        self.database = datasette.add_database(CatalogDatabase(datasette, self._path, found.is_mutable), name)
        self._urls = Urls(datasette.setting("base_url"), self.database.route)
        self._stored = Lane(2, pages.__name__, PAGE_SECONDS)
        self._computed = Lane(2, pages.__name__, PAGE_SECONDS, background=True)
        self._functions = Lane(2, "macdonald.substitution", FUNCTION_SECONDS, background=True)
        self._downloads = Downloads(self._path, self._urls)
        self.wrap = self._downloads.wrap
        self.metadata = {"databases": {self.database.name: database_metadata(self._urls)}}
        self.cells = Cells(self._urls)
        self.saved_queries = {name: {**query._asdict(), "name": name} for name, query in SAVED_QUERIES.items()}

    def start(self) -> None:
        """Start the workers now, so that the first visitors do not wait for them."""
        for lane in (self._stored, self._computed, self._functions):
            lane.start()

    def close(self) -> None:
        for part in (self._stored, self._computed, self._functions, self._downloads, self.database):
            part.close()

    def assets(self, *names: str) -> list[str]:
        return [self._urls.asset(name) for name in names]

    def routes(self) -> list[tuple[str, Any]]:
        files = asgi_static(Path(__file__).with_name("assets"), headers={"cache-control": "max-age=3600"})
        return [
            (rf"^/{ASSETS}/(?P<path>.*)$", files),
            (rf"^/(?P<page>(?:{'|'.join(pages.KINDS)})(?:/.*)?|)$", self._page),
        ]

    async def _page(self, request: Any) -> Any:
        await self._datasette.ensure_permissions(
            request.actor, [("view-database", self.database.name), "view-instance"]
        )
        if request.method not in ("GET", "HEAD"):
            return Response.text("This site is read-only.", status=405, headers={"allow": "GET, HEAD"})
        kind, *labels = map(unquote, request.url_vars["page"].rstrip("/").split("/"))
        visit = Visit(self._path, self._urls, kind, labels, {key: request.args[key] for key in request.args})
        try:
            reply = await self._stored.run(pages.respond, visit, False)
            reply = reply or await self._computed.run(pages.respond, visit, True)
        except Busy as error:
            reply = pages.error_reply(visit, 503, f"This page could not be made now: {error}.")
        assert reply is not None
        return _response(reply)

    def unknown_address(self, request: Any, exception: Exception) -> Any:
        """The site's own 404 page, for an address that belongs to no database."""
        first = request.path.removeprefix(self._urls.base).lstrip("/").partition("/")[0]
        known = {"-", *(database.route for database in self._datasette.databases.values())}
        if not isinstance(exception, NotFound) or first in known or "." in request.path:
            return None
        return _response(pages.error_reply(Visit(self._path, self._urls, first, [], {}), 404, "There is no such page."))

    def prepare(self, connection: sqlite3.Connection) -> None:
        """Add the exact functions. SQLite's time limit cannot interrupt one, so they watch the clock themselves."""
        started = time.monotonic()
        allowed = self._datasette.setting("sql_time_limit_ms") / 1000

        def on_statement(sql: str) -> None:
            nonlocal started
            started = time.monotonic()

        def run(name: str, arguments: tuple[str, ...]) -> str:
            if time.monotonic() - started > allowed:
                connection.interrupt()
                return "error: the query ran out of time"
            try:
                return self._functions.call(run_here, name, arguments)
            except Busy as error:
                return f"error: {error}"

        connection.set_trace_callback(on_statement)
        connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, SQL_VALUE_BYTES)
        add_functions(connection, run)
