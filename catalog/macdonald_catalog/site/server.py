"""Running datasette on a catalog."""

import json
import socket
import sys
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

import uvicorn

from macdonald.errors import InvalidInput
from macdonald_catalog.site.application import DEFAULT_SETTINGS, Datasette
from macdonald_catalog.site.metadata import SETTINGS
from macdonald_catalog.site.plugin import site_of
from macdonald_schema import connect


def read_settings(file: Path) -> dict[str, Any]:
    """Datasette settings from a JSON file."""
    try:
        settings = json.loads(file.read_bytes())
    except OSError as error:
        raise InvalidInput(f"cannot read the settings in {file}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InvalidInput(f"{file} is not JSON: {error}") from None
    if not isinstance(settings, dict):
        raise InvalidInput(f"{file} must hold one JSON object of datasette settings")
    for name, value in settings.items():
        if name not in DEFAULT_SETTINGS:
            raise InvalidInput(f"{file}: {name!r} is not a datasette setting")
        if type(value) is not type(DEFAULT_SETTINGS[name]):
            raise InvalidInput(f"{file}: {name} needs a value like {json.dumps(DEFAULT_SETTINGS[name])}")
    return settings


def _claim(family: socket.AddressFamily, address: Any) -> socket.socket:
    """SO_REUSEADDR lets a server start again at once, but on Windows it also shares a port that is in use."""
    # asyncio turns off Nagle's algorithm only where the protocol is named, and with it each page waits 40 ms.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        option = "SO_EXCLUSIVEADDRUSE" if sys.platform == "win32" else "SO_REUSEADDR"
        listener.setsockopt(socket.SOL_SOCKET, getattr(socket, option), 1)
        listener.bind(address)
    except BaseException:
        listener.close()
        raise
    return listener


def bind(host: str, port: int) -> socket.socket:
    """Listen at once, so that a port in use is reported before any build, and no other server takes it during one."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        if port and sys.platform != "linux":
            # Elsewhere one server may listen on every address of a port and another on one of them.
            everywhere, loopback = ("::", "::1") if family == socket.AF_INET6 else ("0.0.0.0", "127.0.0.1")
            _claim(family, (loopback if address[0] == everywhere else everywhere, port)).close()
        with ExitStack() as cleanup:
            listener = cleanup.enter_context(_claim(family, address))
            listener.listen(1024)
            cleanup.pop_all()
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", error)
        raise InvalidInput(f"cannot listen on {host} port {port}: {reason}; choose another --host or --port") from None
    return listener


def make_datasette(path: Path, settings: dict[str, Any], export: Path | None = None) -> Any:
    connect(path).close()
    metadata = {"plugins": {"macdonald": {"export": str(export)}}} if export else None
    return Datasette([str(path)], metadata=metadata, settings=SETTINGS | settings)


def run(datasette: Any, listener: socket.socket) -> None:
    """Serve until Ctrl-C or SIGTERM."""
    site = site_of(datasette)
    assert site is not None
    # With rich installed, datasette prints a traceback with all its variables for each 404, serving nobody meanwhile.
    from datasette import handle_exception  # imported before datasette.app, this module would not register its hook

    handle_exception.rich = None
    with closing(site):
        site.start()
        # The request line may hold an expression as long as any in the catalog.
        config = uvicorn.Config(
            datasette.app(), log_level="warning", timeout_graceful_shutdown=2, h11_max_incomplete_event_size=1 << 21
        )
        uvicorn.Server(config).run([listener])
