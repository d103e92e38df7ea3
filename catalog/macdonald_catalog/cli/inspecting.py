"""``sql`` and ``info``."""

import json
from typing import Annotated

from typer import Argument

from macdonald_catalog import Catalog
from macdonald_catalog.catalog import Coverage
from macdonald_catalog.cli.options import DataFormat, Db
from macdonald_catalog.cli.output import emit
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.formats.records import record_lines, text_lines
from macdonald_schema.views import VIEWS


def sql(
    query: Annotated[str, Argument(metavar="QUERY", help="One statement that only reads.")],
    format: DataFormat = "text",
    db: Db = None,
) -> None:
    """Run a read-only SQL query.

    Example: macdonald sql "select mu, expression from coefficients where family = 'P' and shape = '2,1'"
    """
    format = format_named(format, DATA)
    emit(record_lines(*Catalog(db).sql(query), format))


def info(format: DataFormat = "text", db: Db = None) -> None:
    """Say where the catalog is, and what it holds.

    Example: macdonald info
    """
    format = format_named(format, DATA)
    with Catalog(db) as catalog:
        coverage, complete, path = catalog.coverage(), catalog.complete_sizes(), catalog.path
        counterexamples, version = catalog.counterexamples(), catalog.format_version
    size = path.stat().st_size
    if format == "json":
        file = {"path": str(path), "bytes": size, "format_version": version, "complete_to_size": complete}
        print(json.dumps({**file, "coverage": [row._asdict() for row in coverage]}))
    elif format == "csv":
        emit(record_lines(Coverage._fields, coverage, format))
    else:
        print(f"{path}: {size / 1e6:,.1f} MB, format version {version}\n")
        rows = []
        for kind in (kind for kind in VIEWS if any(row.kind == kind for row in coverage)):
            own = [row for row in coverage if row.kind == kind]
            partial = ", ".join(str(row.size) for row in own if not row.complete)
            rows.append((kind, complete.get(kind, 0), f"{sum(row.row_count for row in own):,}", partial or "none"))
        emit(text_lines(["view", "complete to size", "rows", "partial sizes"], rows))
        emit(f"Counterexample to the conjecture: {found}" for found in counterexamples)
