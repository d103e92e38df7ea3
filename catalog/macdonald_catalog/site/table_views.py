"""Datasette's pages for the catalog: in the site's frame, with exact filters and whole downloads."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol
from urllib.parse import parse_qsl, urlencode

from datasette.filters import Filters
from datasette.utils import InvalidSql, MultiParams, tilde_decode
from datasette.utils.asgi import BadRequest, NotFound, Request, Response
from datasette.views.base import DatasetteError, DataView
from datasette.views.database import DatabaseView
from datasette.views.row import RowView
from datasette.views.table import TableView

from macdonald_catalog.site import downloads
from macdonald_catalog.site.database import READING, CatalogDatabase, Planned, Reading
from macdonald_catalog.site.downloads import Downloads
from macdonald_catalog.site.pages import UNREADABLE
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_catalog.site.urls import VIEW_MARK, Urls
from macdonald_schema import BadCatalog

_ONLY_FOR_TABLES = re.compile(rf"{VIEW_MARK}$|_(sort|facet|next|col|nocol|where|filter)")
# The page of such a row counts the rows that refer to it, which scans the largest tables.
_REFERRED_TO = ("shape", "composition", "weight", "layer", "denominator", "family", "formula", "numerator")


class Host(Protocol):
    """What these pages need of the site that serves them."""

    database: CatalogDatabase
    downloads: Downloads
    urls: Urls
    views: frozenset[str]

    async def refresh(self) -> None: ...
    def error_page(self, status: int, message: str) -> Any: ...
    def with_headers(self, request: Any, response: Any) -> Any: ...


def _pairs(request: Any) -> list[tuple[str, str]]:
    return parse_qsl(request.query_string, keep_blank_values=True)


def _with_arguments(request: Any, pairs: Iterable[tuple[str, str]]) -> Any:
    return Request(request.scope | {"query_string": urlencode(list(pairs)).encode()}, request.receive)


def _is_filter(key: str) -> bool:
    return not key.startswith("_") or "__" in key


@contextmanager
def _reading(**changes: Any) -> Iterator[None]:
    token = READING.set((READING.get() or Reading())._replace(**changes))
    try:
        yield
    finally:
        READING.reset(token)


class _Framed(DataView):  # type: ignore[misc]
    def __init__(self, datasette: Any, site: Host) -> None:
        super().__init__(datasette)
        self.site, self.namesake = site, ""

    async def dispatch_request(self, request: Any) -> Any:
        try:
            with _reading():
                await self.site.refresh()
                return await super().dispatch_request(request)
        except BadCatalog:
            status, title, message = 503, None, UNREADABLE
        except (BadRequest, NotFound) as error:
            status, title, message = error.status, None, error.args[0]
        except InvalidSql as error:
            status, title, message = 400, "Invalid SQL", str(error)
        except DatasetteError as error:
            if error.status not in (400, 404, 500) or (error.message_is_html and request.url_vars["format"]):
                raise
            # Datasette gives status 500 to an order that it refuses, and says in HTML that a query was too slow.
            status, title, message = 404 if error.status == 404 else 400, error.title, error.message
            if error.message_is_html:
                message = "SQL query took too long. Narrow it, or download it as CSV, which is allowed more time."
        if request.url_vars["format"]:
            response = Response.json({"ok": False, "error": message, "status": status, "title": title}, status)
        else:
            response = self.site.error_page(status, message)
        return self.site.with_headers(request, response)

    async def render(self, templates: Iterable[str], request: Any, context: dict[str, Any]) -> Any:
        inner = self.ds.jinja_env.select_template(templates)
        frame = {"inner_template": inner, "site_urls": self.site.urls, "namesake": self.namesake}
        return await super().render(["macdonald:datasette.html"], request, context | frame)

    async def download(self, request: Any, form: str, is_table: bool) -> Any:
        """Datasette checks the request and writes its SQL, which is then run here under the limits of a download."""
        one_page = downloads.is_one_page(request)
        dropped = ("_timelimit",) if one_page else ("_timelimit", "_next", "_size")
        try:
            with _reading(plans=True):
                answer = await self.data(_with_arguments(request, (p for p in _pairs(request) if p[0] not in dropped)))
        except Planned as planned:
            sql, given = planned.args
            sql = downloads.without_paging(sql, one_page) if is_table else sql
            response = await self.site.downloads.response(request, form, sql, dict(given.items()))
            return self.site.with_headers(request, response)
        if isinstance(answer, Response):
            return answer
        raise BadRequest("there is nothing to download here")


class _Database(_Framed, DatabaseView):  # type: ignore[misc]
    async def get(self, request: Any) -> Any:
        form = downloads.form_of(request, is_table=False)
        return await (self.download(request, form, is_table=False) if form else super().get(request))

    async def render(self, templates: Iterable[str], request: Any, context: dict[str, Any]) -> Any:
        response, urls = await super().render(templates, request, context), self.site.urls
        for name in self.site.views.intersection(SAVED_QUERIES):
            link = '<li><a href="{}">' + f"{name}</a>"
            response.body = response.body.replace(link.format(urls.table(name)), link.format(urls.view(name)))
        return response


class _Unfiltered(Request):  # type: ignore[misc]
    """A request whose filters reach datasette through the hook ``filters_from_request``, and not as arguments."""

    def __init__(self, request: Any, exact_filters: Any) -> None:
        super().__init__(request.scope, request.receive)
        self.exact_filters = exact_filters
        self._arguments = MultiParams([pair for pair in _pairs(request) if not _is_filter(pair[0])])

    @property
    def args(self) -> Any:
        return self._arguments


class _Table(_Framed, TableView):  # type: ignore[misc]
    """Where a saved query and a view share a name, the query has the bare address and those with its parameters."""

    def _means_view(self, request: Any, name: str) -> bool:
        parameters = re.findall(r":(\w+)", SAVED_QUERIES[name].sql)
        return any(_ONLY_FOR_TABLES.match(key) or (_is_filter(key) and key not in parameters) for key in request.args)

    async def get(self, request: Any) -> Any:
        name, hidden = tilde_decode(request.url_vars["table"]), None
        if name in self.site.views and name in SAVED_QUERIES:
            if not self._means_view(request, name):
                self.namesake = name
            else:
                hidden = name  # the page's links keep the mark, so that removing a filter stays in the view
                request = _with_arguments(
                    request, [p for p in _pairs(request) if p[0] != VIEW_MARK] + [(VIEW_MARK, "1")]
                )
        with _reading(hidden_query=hidden):
            is_table = not await self.ds.get_canned_query(self.site.database.name, name, request.actor)
            columns = await self.site.database.columns(name) if is_table else None
            asked_for = request.args.getlist("_facet") + [None] * bool(request.url_vars["format"])
            with _reading(columns=columns, asked_for=asked_for):
                form = downloads.form_of(request, is_table)
                return await (self.download(request, form, is_table) if form else super().get(request))

    async def data(self, request: Any, **options: Any) -> Any:
        columns = (reading := READING.get()) and reading.columns
        if not columns:
            return await super().data(request, **options)
        if (
            not re.fullmatch(r"[0-9]{0,18}", request.args.get("_next", ""))
            and request.url_vars["table"] in self.site.views
        ):
            raise BadRequest("_next must be a number of rows")
        filters = Filters(sorted(pair for pair in _pairs(request) if _is_filter(pair[0])))

        async def exact_filters() -> Any:  # called once datasette has checked the visitor's permissions
            return columns.where(filters)

        answer = await super().data(_Unfiltered(request, exact_filters), **options)
        if isinstance(answer, Response):
            return answer
        data, more, templates = answer
        data["query"]["sql"] = columns.ordered(data["query"]["sql"])
        is_whole = data["next"] is None and not {"_next", "_nocount", "_size"}.intersection(request.args)
        if data["filtered_table_rows_count"] is None and is_whole:
            data["filtered_table_rows_count"] = len(data["rows"])

        async def with_filters() -> Any:
            return await more() | {"filters": filters}

        return data, with_filters, templates


class _Row(_Framed, RowView):  # type: ignore[misc]
    async def get(self, request: Any) -> Any:
        table, key = request.url_vars["table"], request.url_vars["pks"]
        if table in _REFERRED_TO and key.isdigit() and not request.url_vars["format"]:
            return Response.redirect(self.site.urls.table(table, id=key))
        return await super().get(request)


def routes(datasette: Any, site: Host) -> list[tuple[str, Any]]:
    """Datasette's own routes, for this one database. It keeps the download of the file."""
    root, suffix = rf"^/(?P<database>{re.escape(site.urls.database)})", r"(\.(?P<format>\w+))?$"
    views = {
        rf"{root}(?!\.db$){suffix}": _Database,
        rf"{root}/(?P<table>[^/.]+){suffix}": _Table,
        rf"{root}/(?P<table>[^/]+?)/(?P<pks>[^/]+?){suffix}": _Row,
    }

    def handler(view: type[_Framed]) -> Any:
        async def handle(request: Any) -> Any:
            return await view(datasette, site).dispatch_request(request)

        return handle

    return [(pattern, handler(view)) for pattern, view in views.items()]
