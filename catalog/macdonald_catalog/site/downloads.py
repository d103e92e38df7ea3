"""Downloads of tables and queries that are whole, or refused.

Datasette's own CSV and JSON arrays stop silently at 1,000 rows. Here the SQL that a request means is run to its end,
into a file, before anything is sent.
"""

import json
import re
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from datasette.utils.asgi import BadRequest, Response, asgi_send_file

from macdonald_catalog.formats.records import csv_lines, enclosed, json_lines, json_value
from macdonald_catalog.queries import query_connection
from macdonald_catalog.site.lanes import Busy, Lane
from macdonald_catalog.site.limits import DOWNLOAD_BYTES, DOWNLOAD_SECONDS, MEGABYTE, SQL_VALUE_BYTES

_TYPES = {"csv": "text/csv; charset=utf-8", "nl": "text/plain; charset=utf-8"}


class _TooMuch(Exception):
    """The message says which limit the result passes."""


def _lines(columns: list[str], rows: Iterable[Any], form: str) -> Iterator[str]:
    if form == "first":
        return enclosed("[", (json.dumps(json_value(row[0])) for row in rows), "]")
    if form == "nl":
        return (json.dumps(dict(zip(columns, map(json_value, row), strict=True))) for row in rows)
    return (csv_lines if form == "csv" else json_lines)(columns, rows)


class Download(NamedTuple):
    """``most_rows`` and ``most_bytes`` are 0 where there is no limit."""

    sql: str
    parameters: dict[str, Any]
    form: str
    header: bool
    most_rows: int
    most_bytes: int


def _rows(cursor: sqlite3.Cursor, download: Download) -> Iterator[Any]:
    for count, row in enumerate(cursor, 1):
        if count > download.most_rows > 0:
            raise _TooMuch(f"it has more than {download.most_rows:,} rows, and this site has CSV streaming turned off")
        yield row


def write_result(catalog: Path, download: Download, target: str) -> tuple[int, str] | None:
    """Runs in a worker. Returns a status and the reason if the whole result could not be written."""
    with closing(query_connection(catalog)) as connection, open(target, "wb") as file:
        connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, SQL_VALUE_BYTES)
        try:
            cursor = connection.execute(download.sql, download.parameters)
        except (sqlite3.Error, ValueError) as error:
            return 400, str(error)
        lines = _lines([column[0] for column in cursor.description], _rows(cursor, download), download.form)
        size, end = 0, b"\r\n" if download.form == "csv" else b"\n"
        try:
            for line in islice(lines, download.form == "csv" and not download.header, None):
                size += file.write(line.encode() + end)
                if size > download.most_bytes > 0:
                    raise _TooMuch(f"it is larger than {download.most_bytes // MEGABYTE} MB")
        except _TooMuch as error:
            return 413, str(error)
        except sqlite3.Error as error:
            return 413, f"SQL error: {error}"
    return None


def form_of(request: Any, is_table: bool) -> str | None:
    """None leaves the request to datasette, whose other JSON says itself whether more rows follow."""
    suffix, arguments = request.url_vars["format"], request.args
    if suffix == "csv":
        return "csv"
    paged = is_table and ("_next" in arguments or arguments.get("_size", "").isdigit())
    if suffix != "json" or arguments.get("_shape") not in ("array", "arrayfirst") or paged:
        return None
    if arguments["_shape"] == "arrayfirst":
        return "first"
    return "nl" if arguments.get("_nl") else "json"


def is_one_page(request: Any) -> bool:
    return bool(request.args.get("_size", "").isdigit() and not request.args.get("_stream"))


def without_paging(sql: str, one_page: bool) -> str:
    """The SQL of a table page asks for one row more than the page holds."""
    limit = re.search(r" limit (\d+)( offset -?\d+)?$", sql)
    assert limit is not None
    return sql[: limit.start()] + (f" limit {int(limit[1]) - 1}{limit[2] or ''}" if one_page else "")


class _File(Response):  # type: ignore[misc]
    """A file in a temporary folder, which goes once the file is sent."""

    def __init__(self, folder: tempfile.TemporaryDirectory[str], content_type: str) -> None:
        super().__init__(content_type=content_type)
        self._folder, self.path = folder, f"{folder.name}/result"

    async def asgi_send(self, send: Any) -> None:
        with self._folder:
            await asgi_send_file(send, self.path, None, self.content_type, 1 << 20, self.headers)


class Downloads:
    def __init__(self, datasette: Any, catalog: Path) -> None:
        self._setting, self._catalog = datasette.setting, catalog
        seconds = max(DOWNLOAD_SECONDS, self._setting("sql_time_limit_ms") / 1000)
        self._lane = Lane(2, __name__, seconds, background=True)

    def close(self) -> None:
        self._lane.close()

    async def response(self, request: Any, form: str, sql: str, parameters: dict[str, Any]) -> Any:
        most_rows, most_bytes = 0, DOWNLOAD_BYTES
        if form == "csv":
            most_bytes = self._setting("max_csv_mb") * MEGABYTE
            if not self._setting("allow_csv_stream"):
                if request.args.get("_stream"):
                    raise BadRequest("CSV streaming is disabled")
                most_rows = self._setting("max_returned_rows")
        download = Download(sql, parameters, form, request.args.get("_header") != "off", most_rows, most_bytes)
        with ExitStack() as cleanup:
            folder = tempfile.TemporaryDirectory(prefix="macdonald-", ignore_cleanup_errors=True)
            cleanup.enter_context(folder)
            file = _File(folder, _TYPES.get(form, "application/json"))
            try:
                failure = await self._lane.run(write_result, self._catalog, download, file.path)
            except Busy as busy:
                failure = 413, str(busy)
            if failure and failure[0] == 400:
                raise BadRequest(failure[1])
            if failure:
                return refusal(failure[1])
            cleanup.pop_all()
        if form == "csv" or request.args.get("_dl"):
            name = f"{request.url_vars.get('table') or 'query'}.{request.url_vars['format']}"
            file.headers["content-disposition"] = f'attachment; filename="{name}"'
        return file


def refusal(reason: str) -> Any:
    advice = "Narrow the query, or run it with `macdonald sql` on your own catalog."
    return Response.text(
        f"Nothing was downloaded, because the whole result could not be sent: {reason}. {advice}\n", 413
    )
