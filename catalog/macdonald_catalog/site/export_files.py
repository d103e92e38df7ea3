"""Offering an export for download: its page, its checksums, and the files that its manifest lists."""

import os
from functools import lru_cache
from pathlib import Path
from typing import Any

from datasette.utils.asgi import Response, asgi_send_file

from macdonald.errors import InvalidInput
from macdonald_catalog.site import pages
from macdonald_catalog.site.pages.page import Visit
from macdonald_schema.files import Stamp, stamp
from macdonald_schema.manifest import MANIFEST, Manifest, read_manifest
from macdonald_schema.views import VIEWS

KIND = "download"
_CHECKSUMS = "SHA256SUMS"


class _Parquet(Response):  # type: ignore[misc]
    def __init__(self, path: Path, name: str) -> None:
        super().__init__(content_type="application/vnd.apache.parquet")
        self._path, self._name = path, name.replace("/", "_")

    async def asgi_send(self, send: Any) -> None:
        await asgi_send_file(send, self._path, self._name, self.content_type, 1 << 20, self.headers)


def offered_folder(datasette: Any) -> Path | None:
    folder = (datasette.plugin_config("macdonald") or {}).get("export")
    return Path(os.path.abspath(folder)) if folder else None


@lru_cache(maxsize=2)
def _manifest(folder: Path, state: Stamp | None) -> Manifest:
    return read_manifest(folder)


def _size(count: int) -> str:
    unit, name = next((pair for pair in ((1e9, "GB"), (1e6, "MB")) if count >= pair[0]), (1e3, "kB"))
    return f"{count / unit:,.1f} {name}"


def _page(visit: Visit, manifest: Manifest, address: str) -> pages.Reply:
    views = {view: [file for file in manifest.files if file.view == view] for view in VIEWS}
    values = {"manifest": manifest, "views": views, "meanings": VIEWS, "size": _size, "address": address}
    return pages.rendered(visit, "download.html", title="Download the data", source=None, **values)


def answer(folder: Path, visit: Visit, address: str) -> Any:
    """A ``Reply``, or the response that sends a file. ``address`` is that of the page, with its host."""
    try:
        manifest = _manifest(folder, stamp(folder / MANIFEST))
    except InvalidInput:
        return pages.error_reply(visit, 503, "The export's manifest cannot be read.")
    name = "/".join(visit.labels)
    if not name:
        return _page(visit, manifest, address)
    if name == MANIFEST:
        return pages.Reply(200, manifest.text(), {}, "application/json")
    if name == _CHECKSUMS:
        lines = "".join(f"{file.sha256}  {file.path}\n" for file in manifest.files)
        return pages.Reply(200, lines, {}, "text/plain; charset=utf-8")
    if (file := next((one for one in manifest.files if one.path == name), None)) is None:
        return pages.error_reply(visit._replace(kind="error"), 404, "The export has no such file.")
    path = Path(os.path.realpath(folder), file.path)
    if os.path.realpath(path) != str(path) or not (found := stamp(path)) or found.written[0] != file.bytes:
        return pages.error_reply(visit, 503, "This file of the export is missing or damaged.")
    return _Parquet(path, name)
