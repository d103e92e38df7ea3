"""What datasette shows about each table, view and column."""

from collections.abc import Collection
from typing import Any

from macdonald_catalog.site.limits import DOWNLOAD_BYTES, MEGABYTE
from macdonald_catalog.site.urls import Urls
from macdonald_schema.tables import metadata
from macdonald_schema.views import VIEWS

_FACETS = {
    "coefficients": ["family", "basis", "size"],
    "coefficient_terms": ["family", "basis", "size"],
    "tableaux": ["size", "shape"],
    "multiline_queues": ["size", "shape"],
    "pairings": ["size", "shape"],
    "formula_terms": ["formula", "size"],
    "asep_polynomials": ["size", "shape"],
    "asep_checks": ["holds", "sites"],
    "stationary_laws": ["size", "sites"],
    "expansions": ["family", "basis", "size"],
    "kostka": ["kind", "size"],
    "products": ["family", "size"],
    "nonsymmetric_polynomials": ["size", "variables"],
    "conjecture_checks": ["holds", "size"],
    "shapes": ["size", "length"],
    "coverage": ["kind", "complete"],
}
SETTINGS = {
    "default_page_size": 50,
    "sql_time_limit_ms": 2000,
    "num_sql_threads": 8,
    "suggest_facets": False,
    "default_facet_size": 25,
    "allow_download": False,
    "max_csv_mb": DOWNLOAD_BYTES // MEGABYTE,
}


def database_metadata(urls: Urls, views: Collection[str]) -> dict[str, Any]:
    tables: dict[str, Any] = {
        name: {"description": view.description, "columns": view.columns, "facets": _FACETS.get(name, [])}
        for name, view in VIEWS.items()
    }
    for name, table in metadata.tables.items():
        tables[name] = {
            "description": f"{table.comment} This base table is private, and may change between releases.",
            "columns": {column.name: column.comment for column in table.columns},
            "hidden": True,
        }
    links = ", ".join(f'<a href="{urls.view(name)}">{name}</a>' for name in VIEWS if name in views)
    return {
        "title": "Macdonald catalog: tables and SQL",
        "description_html": (
            f"<p>The public tables are {links}.</p>"
            f'<p>SQL has the <a href="{urls.page("about")}#sql">exact functions</a> <code>evaluate</code>, '
            "<code>specialise</code> and <code>latex</code>. A page shows a limited number of rows. Its CSV link gives "
            "every row, or an error that says why it cannot.</p>"
        ),
        "source": "Macdonald catalog",
        "source_url": urls.page("about"),
        "tables": tables,
    }
