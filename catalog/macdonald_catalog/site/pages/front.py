"""The home page and the about page."""

from importlib.metadata import version
from itertools import groupby

from macdonald.fillings import Filling
from macdonald.names import FAMILIES
from macdonald.queues import MultilineQueue
from macdonald_catalog import NotInCatalog
from macdonald_catalog.drawings.figure import filling_figure, queue_figure, side_by_side
from macdonald_catalog.site.pages.page import Context, Page
from macdonald_catalog.site.saved_queries import saved_queries
from macdonald_schema.views import VIEWS

_PAPER_EXAMPLE = Filling.parse("1,6/6,8,2,5/4,8,2,1/4,2,7,5,9")
_VERSION = version("macdonald-catalog")


def home(context: Context) -> Page:
    coverage = context.catalog.coverage()
    shapes = context.rows(
        "SELECT size, label FROM shape JOIN unit ON shape_id = shape.id AND kind = 'coefficients' ORDER BY shape.id"
    )
    values = {
        "complete": context.catalog.complete_sizes(),
        "rows": {kind: sum(row.row_count for row in coverage if row.kind == kind) for kind in VIEWS},
        "sizes": sorted((size, [label for _, label in group]) for size, group in groupby(shapes, lambda row: row[0])),
        "example": _PAPER_EXAMPLE,
        "figure": side_by_side(
            filling_figure(_PAPER_EXAMPLE), queue_figure(MultilineQueue.from_tableau(_PAPER_EXAMPLE))
        ),
        "queries": saved_queries(context.views),
    }
    return Page("home.html", "Macdonald catalog", lambda: values)


def about(context: Context) -> Page:
    if context.visit.labels:
        raise NotInCatalog("there is no such page")
    coverage = context.catalog.coverage()
    kinds = {kind: [row for row in coverage if row.kind == kind] for kind in VIEWS}
    values = {
        "complete": context.catalog.complete_sizes(),
        "kinds": {
            kind: [list(run) for _, run in groupby(rows, lambda row: row[-2:])] for kind, rows in kinds.items() if rows
        },
        "partial": [row for row in coverage if not row.complete],
        "counterexamples": context.catalog.counterexamples(),
        "families": FAMILIES.values(),
        "version": _VERSION,
        "format_version": context.stored.format_version,
    }
    return Page("about.html", "About the catalog", lambda: values)
