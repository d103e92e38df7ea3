"""One running site: its database, its worker lanes and its routes."""

import asyncio
import os
import re
import sqlite3
import sys
import time
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from datasette.utils.asgi import NotFound, Response, asgi_static
from datasette.views.base import DataView
from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader

from macdonald_catalog.queries import add_functions
from macdonald_catalog.site import export_files, pages, table_views
from macdonald_catalog.site.cells import Cells
from macdonald_catalog.site.database import READING, CatalogDatabase
from macdonald_catalog.site.downloads import Downloads, refusal
from macdonald_catalog.site.driver import ROW
from macdonald_catalog.site.lanes import Busy, Lane
from macdonald_catalog.site.limits import FUNCTION_SECONDS, MEGABYTE, PAGE_SECONDS, SQL_VALUE_BYTES
from macdonald_catalog.site.metadata import database_metadata
from macdonald_catalog.site.pages.page import Visit
from macdonald_catalog.site.pasting import Refused, form_fields
from macdonald_catalog.site.prefix import Prefix
from macdonald_catalog.site.saved_queries import saved_queries
from macdonald_catalog.site.urls import ASIDE, ASSETS, Urls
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
        self._datasette, self._path = datasette, Path(os.path.abspath(found.path))  # a link may be pointed elsewhere
        datasette.remove_database(found.name)
        taken = {other.route for other in datasette.databases.values()} | dict(datasette.static_mounts).keys()
        self.database = datasette.add_database(CatalogDatabase(datasette, self._path, found.is_mutable), name)
        self.prefix = Prefix(datasette)
        self._export = export_files.offered_folder(datasette)
        self._kinds = [*pages.KINDS, export_files.KIND] if self._export else pages.KINDS
        aside = frozenset(taken).intersection(self._kinds)
        self.urls = Urls(self.prefix.base, self.database.route, aside, self._export is not None)
        self._stored = Lane(2, pages.__name__, PAGE_SECONDS)
        self._computed = Lane(2, pages.__name__, PAGE_SECONDS, background=True)
        self._functions = Lane(2, "macdonald.substitution", FUNCTION_SECONDS, background=True)
        self.downloads = Downloads(datasette, self._path)
        self.cells = Cells(self.urls)
        self._describe(frozenset())

    def _describe(self, views: frozenset[str]) -> None:
        self.views = views
        self.metadata = {"databases": {self.database.name: database_metadata(self.urls, views)}}

    async def refresh(self) -> None:
        """Follow the file, which a build may have brought to a newer format."""
        if (views := await self.database.views()) != self.views:
            self._describe(views)

    def saved_queries(self) -> dict[str, Any]:
        hidden = (reading := READING.get()) and reading.hidden_query
        return {
            name: {"name": name, "title": query.title, "description": query.description, "sql": query.sql}
            for name, query in saved_queries(self.views).items()
            if name != hidden
        }

    def start(self) -> None:
        """Start the workers now, so that the first visitors do not wait for them."""
        for lane in (self._stored, self._computed, self._functions):
            lane.start()

    def close(self) -> None:
        for part in (self._stored, self._computed, self._functions, self.downloads, self.database):
            part.close()

    def assets(self, *names: str) -> list[str]:
        return [self.urls.asset(name) for name in names]

    def add_templates(self, environment: Any) -> None:
        ours = PrefixLoader({"macdonald": FileSystemLoader(Path(__file__).with_name("html"))}, delimiter=":")
        environment.loader = ChoiceLoader([environment.loader, ours])

    def routes(self) -> list[tuple[str, Any]]:
        files = asgi_static(Path(__file__).with_name("assets"), headers={"cache-control": "max-age=3600"})
        roots = "|".join(re.escape(self.urls.root(kind)) for kind in self._kinds)
        return [
            (rf"^/{ASSETS}/(?P<path>.*)$", files),
            (rf"^/(?P<page>(?:{roots})(?:/.*)?|)$", self._page),
            *table_views.routes(self._datasette, self),
        ]

    def with_headers(self, request: Any, response: Any) -> Any:
        """Add what datasette's settings ask for: ``--cors``, and the time for which a response may be cached."""
        ttl = request.args.get("_ttl", "")
        ttl = ttl if ttl.isdecimal() and len(ttl) < 12 else self._datasette.setting("default_cache_ttl")
        return DataView(self._datasette).set_response_headers(response, ttl)

    def error_page(self, status: int, message: str) -> Any:
        return _response(pages.error_reply(Visit(self._path, self.urls, "error", [], {}), status, message))

    async def _reply(self, visit: Visit) -> pages.Reply:
        try:
            reply = None if visit.form else await self._stored.run(pages.respond, visit, False)
            reply = reply or await self._computed.run(pages.respond, visit, True)
        except Busy as error:
            reply = pages.error_reply(visit, 503, f"This page could not be made now: {error}.")
        assert reply is not None
        return reply

    def takes_table(self, scope: dict[str, Any]) -> bool:
        """Whether this is the one form that is posted. It changes nothing, so it needs no token."""
        return bool(scope["method"] == "POST" and scope["path"] == unquote(urlsplit(self.urls.page("check")).path))

    async def _check(self, request: Any) -> Any:
        try:
            visit = Visit(self._path, self.urls, "check", [], {}, await form_fields(request))
            response = _response(await self._reply(visit))
        except Refused as refused:
            response = self.error_page(*refused.args)
        except Exception as error:  # datasette would log its message and every variable, and so the table
            print(f"error: {type(error).__name__} in the check of a pasted table", file=sys.stderr)
            response = self.error_page(500, "This table could not be checked. macdonald check may say more.")
        self.with_headers(request, response).headers["Cache-Control"] = "no-store"
        return response

    async def _page(self, request: Any) -> Any:
        if request.method == "OPTIONS":
            return await DataView(self._datasette).options(request)
        await self._datasette.ensure_permissions(
            request.actor, [("view-database", self.database.name), "view-instance"]
        )
        if self.takes_table(request.scope):
            return await self._check(request)
        if request.method not in ("GET", "HEAD"):
            return Response.text("This site is read-only.", status=405, headers={"allow": "GET, HEAD"})
        kind, *labels = map(unquote, request.url_vars["page"].removeprefix(f"{ASIDE}/").rstrip("/").split("/"))
        visit = Visit(self._path, self.urls, kind, labels, {key: request.args[key] for key in request.args})
        if self._export and kind == export_files.KIND:
            address = self._datasette.absolute_url(request, self.urls.page(kind))
            found = await asyncio.to_thread(export_files.answer, self._export, visit, address)
            return self.with_headers(request, _response(found) if isinstance(found, pages.Reply) else found)
        reply = await self._reply(visit)
        most = self._datasette.setting("max_csv_mb")
        if visit.arguments.get("format", "").lower() == "csv" and len(reply.body.encode()) > most * MEGABYTE > 0:
            return self.with_headers(request, refusal(f"it is larger than {most} MB"))
        return self.with_headers(request, _response(reply))

    def unknown_address(self, request: Any, exception: Exception) -> Any:
        """The site's own 404 page, for an address that belongs to no database."""
        path = request.path.removeprefix(self.urls.base)
        known = {"-", *(database.route for database in self._datasette.databases.values())}
        if not isinstance(exception, NotFound) or path.lstrip("/").partition("/")[0] in known or "." in path:
            return None
        return self.with_headers(request, self.error_page(404, "There is no such page."))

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

        connection.row_factory = ROW
        connection.set_trace_callback(on_statement)
        connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, SQL_VALUE_BYTES)
        add_functions(connection, run)
