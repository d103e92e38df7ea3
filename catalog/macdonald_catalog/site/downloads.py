"""Downloads of tables and queries that are whole, or refused.

Datasette's own CSV and JSON arrays stop silently at 1,000 rows. This asks datasette which SQL a request means, which
also applies its checks, and then runs that SQL to its end, into a file, before sending anything.
"""

import json
import re
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode

from datasette.utils.asgi import Response, asgi_send_file

from macdonald_catalog.formats.records import csv_lines, enclosed, json_lines, json_value
from macdonald_catalog.queries import query_connection
from macdonald_catalog.site.lanes import Busy, Lane
from macdonald_catalog.site.limits import DOWNLOAD_BYTES, DOWNLOAD_SECONDS, SQL_VALUE_BYTES
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_catalog.site.urls import Urls

_TYPES = {"csv": "text/csv; charset=utf-8", "nl": "text/plain; charset=utf-8"}
_OWN_ARGUMENTS = ("_shape", "_nl", "_dl", "_stream", "_header", "_labels")


def _lines(cursor: sqlite3.Cursor, form: str) -> Iterator[str]:
    columns = [column[0] for column in cursor.description]
    if form == "first":
        return enclosed("[", (json.dumps(json_value(row[0])) for row in cursor), "]")
    if form == "nl":
        return (json.dumps(dict(zip(columns, map(json_value, row), strict=True))) for row in cursor)
    return (csv_lines if form == "csv" else json_lines)(columns, cursor)


def write_result(
    catalog: Path, sql: str, parameters: dict[str, str], form: str, header: bool, target: str
) -> str | None:
    """Runs in a worker. Returns the reason if the whole result could not be written."""
    with closing(query_connection(catalog)) as connection, open(target, "w", encoding="utf-8", newline="") as file:
        connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, SQL_VALUE_BYTES)
        try:
            lines, size = _lines(connection.execute(sql, parameters), form), 0
            if form == "csv" and not header:
                next(lines)
            for line in lines:
                size += file.write(line + ("\r\n" if form == "csv" else "\n"))
                if size > DOWNLOAD_BYTES:
                    return f"it is larger than {DOWNLOAD_BYTES // 10**6} MB"
        except sqlite3.Error as error:
            return f"SQL error: {error}"
    return None


async def _captured(app: Any, scope: dict[str, Any], receive: Any) -> tuple[int, bytes]:
    messages: list[dict[str, Any]] = []

    async def keep(message: dict[str, Any]) -> None:
        messages.append(message)

    await app(scope, receive, keep)
    return messages[0]["status"], b"".join(message.get("body", b"") for message in messages)


def _form(name: str | None, suffix: str, arguments: dict[str, str]) -> str | None:
    """None leaves the request to datasette, whose other JSON says itself whether more rows follow."""
    if suffix == "csv":
        return suffix
    is_table = name is not None and name not in SAVED_QUERIES
    paged = is_table and ("_next" in arguments or arguments.get("_size", "").isdigit())
    if arguments.get("_shape") not in ("array", "arrayfirst") or paged:
        return None
    if arguments["_shape"] == "arrayfirst":
        return "first"
    return "nl" if arguments.get("_nl") else "json"


class Downloads:
    def __init__(self, catalog: Path, urls: Urls) -> None:
        self._catalog, self._urls = catalog, urls
        self._lane = Lane(2, __name__, DOWNLOAD_SECONDS, background=True)
        root = rf"(?:{re.escape(urls.base)}|/){re.escape(urls.database)}"
        self._download = re.compile(rf"(?P<page>{root}(?:/(?P<name>[\w-]+))?)\.(?P<suffix>csv|json)", re.ASCII)
        self._row = re.compile(rf"{root}/(shape|composition|weight|layer|denominator|family|formula)/([0-9]+)")

    def close(self) -> None:
        self._lane.close()

    def wrap(self, app: Any) -> Any:
        async def wrapped(scope: dict[str, Any], receive: Any, send: Any) -> None:
            if scope["type"] == "http" and scope["method"] == "GET":
                if row := self._row.fullmatch(scope["path"]):
                    # A row's own page counts the rows that refer to it, which scans the largest tables.
                    await Response.redirect(self._urls.table(row[1], id=row[2])).asgi_send(send)
                    return
                if match := self._download.fullmatch(scope["path"]):
                    pairs = parse_qsl(scope["query_string"].decode("latin-1"), keep_blank_values=True)
                    if form := _form(match["name"], match["suffix"], dict(pairs)):
                        return await self._send(app, scope, receive, send, match, pairs, form)
            await app(scope, receive, send)

        return wrapped

    async def _send(
        self,
        app: Any,
        scope: dict[str, Any],
        receive: Any,
        send: Any,
        match: re.Match[str],
        pairs: list[tuple[str, str]],
        form: str,
    ) -> None:
        given, path = dict(pairs), f"{match['page']}.json"
        one_page = given.get("_size", "").isdigit() and not given.get("_stream")
        dropped = _OWN_ARGUMENTS if one_page else (*_OWN_ARGUMENTS, "_next", "_size")
        query = urlencode([pair for pair in pairs if pair[0] not in dropped] + [("_nocount", "1"), ("_nofacet", "1")])
        probe = scope | {"path": path, "raw_path": path.encode(), "query_string": query.encode()}
        status, body = await _captured(app, probe, receive)
        data = json.loads(body) if body.startswith(b"{") else {}
        if status != 200 or "query" not in data:
            error = Response.json({"ok": False, "error": data.get("error") or "there is nothing to download here"})
            error.status = max(status, 400)
            await error.asgi_send(send)
            return
        sql = data["query"]["sql"]
        if "table" in data:
            limit = re.search(r" limit (\d+)( offset \d+)?$", sql)
            assert limit is not None
            sql = sql[: limit.start()] + (f" limit {int(limit[1]) - 1}{limit[2] or ''}" if one_page else "")
        with tempfile.TemporaryDirectory(prefix="macdonald-") as folder:
            target, header = f"{folder}/result", given.get("_header") != "off"
            try:
                reason = await self._lane.run(
                    write_result, self._catalog, sql, data["query"]["params"], form, header, target
                )
            except Busy as busy:
                reason = str(busy)
            if reason:
                advice = "Narrow the query, or run it with `macdonald sql` on your own catalog."
                text = f"Nothing was downloaded, because the whole result could not be sent: {reason}. {advice}\n"
                await Response.text(text, status=413).asgi_send(send)
                return
            name = f"{match['name'] or 'query'}.{match['suffix']}" if form == "csv" or given.get("_dl") else None
            await asgi_send_file(send, target, name, _TYPES.get(form, "application/json"), chunk_size=1 << 20)
