"""Running datasette on a catalog."""

import json
import socket
from contextlib import closing
from pathlib import Path
from typing import Any

import uvicorn
from datasette.app import DEFAULT_SETTINGS, Datasette

from macdonald.errors import InvalidInput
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


def bind(host: str, port: int) -> socket.socket:
    """Claim the address without listening yet, so that a port in use is reported before any build."""
    try:
        family, kind, protocol, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.socket(family, kind, protocol)
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", error)
        raise InvalidInput(f"cannot listen on {host} port {port}: {reason}; choose another --host or --port") from None
    return listener


def make_datasette(path: Path, settings: dict[str, Any]) -> Any:
    connect(path).close()
    return Datasette([str(path)], settings=SETTINGS | settings)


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
