"""Serving under datasette's ``base_url``, behind a proxy that passes the prefix on or one that takes it off."""

import re
from typing import Any
from urllib.parse import quote, unquote

from datasette.url_builder import Urls
from datasette.utils import PrefixedUrlString
from datasette.utils.asgi import asgi_send_redirect


class _OncePrefixed(Urls):  # type: ignore[misc]
    """Datasette builds many links from the path of the request, and adds the prefix to them a second time."""

    def path(self, path: str, format: str | None = None) -> Any:
        base = self.ds.setting("base_url")
        if path.startswith(base):
            # A dot anywhere in the path, the prefix included, makes datasette write a suffix as an unread argument.
            page, _, query = path.removeprefix(base).partition("?")
            if "." not in page and (found := re.search(r"(?:^|&)_format=(\w+)", query)):
                query = query.replace(found[0], "").lstrip("&")
                path = f"{base}{page}.{found[1]}{'?' * bool(query)}{query}"
            path = PrefixedUrlString(path)
        return super().path(path, format)


class Prefix:
    """Mends the setting and the links of a datasette. ``base`` ends with a slash."""

    def __init__(self, datasette: Any) -> None:
        base = quote(datasette.setting("base_url").strip("/"), safe="/:%~")
        self.base = datasette._settings["base_url"] = f"{base}/" if "://" in base else f"/{base}/".replace("//", "/")
        if self.base != "/":
            kind = type(datasette)
            datasette.__class__ = type(kind.__name__, (kind,), {"urls": property(_OncePrefixed)})

    def wrap(self, app: Any) -> Any:
        """Datasette's remaining links are the path of the request as it is, so give every request the prefix."""

        async def prefixed(scope: dict[str, Any], receive: Any, send: Any) -> None:
            if scope["type"] == "http":
                path = (scope.get("raw_path") or quote(scope["path"]).encode()).decode("latin-1").partition("?")[0]
                if f"{path}/" == self.base:
                    await asgi_send_redirect(send, self.base)
                    return
                if not path.startswith(self.base):
                    path = self.base + path.removeprefix("/")
                    scope = scope | {"path": unquote(path), "raw_path": path.encode("latin-1")}
            await app(scope, receive, send)

        return prefixed if self.base.startswith("/") and self.base != "/" else app
