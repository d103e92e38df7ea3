"""``serve`` and ``publish``."""

import signal
from contextlib import suppress
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from typer import Argument, Option

from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import Db
from macdonald_catalog.cli.output import report


def serve(
    host: Annotated[str, Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(metavar="P", min=0, max=65535, help="The port; 0 picks a free one.")] = 8001,
    settings: Annotated[Path | None, Option(metavar="FILE", help="Datasette settings, as JSON.")] = None,
    db: Db = None,
    export: Annotated[Path | None, Option(metavar="FOLDER", help="Offer this export for download.")] = None,
) -> None:
    """Serve the site, after building the default catalog if there is none.

    Example: macdonald serve --port 8080
    """
    from macdonald_catalog.site import server
    from macdonald_schema.manifest import read_manifest

    if export is not None:
        read_manifest(export)
    path, chosen = Catalog(db).path, server.read_settings(settings) if settings else {}
    with server.bind(host, port) as listener:
        if not path.exists():
            from macdonald_catalog.cli.building import build_catalog

            report(f"There is no catalog at {path}, so the default one is built first.")
            build_catalog(path)
        datasette = server.make_datasette(path, chosen, export)
        with Catalog(path) as catalog:
            if not (coverage := catalog.coverage()) or not all(row.complete for row in coverage):
                report("hint: a build of this catalog is unfinished; the same `macdonald build` command resumes it")
        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        address += urlsplit(datasette.setting("base_url")).path
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            report(f"Serving {path} at {address} (Ctrl-C stops it)")
            server.run(datasette, listener)


def publish(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="A new or empty folder.")],
    db: Db = None,
    export: Annotated[
        Path | None, Option(metavar="FOLDER", help="Verify this export, and include it for the site to offer.")
    ] = None,
) -> None:
    """Write a self-contained deployment of the site.

    Example: macdonald publish site
    """
    from macdonald_catalog.publishing import publish as write_deployment

    def check(export: Path) -> None:
        from macdonald_catalog.cli.building import verified_export

        verified_export(export)

    write_deployment(Catalog(db), folder, export, check)
    report(f"Wrote {folder}. Its README.md says how to start it, with Docker or without.")
