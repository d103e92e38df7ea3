"""The page of a partition."""

from typing import Any

from macdonald.counting import count_fillings, count_packed
from macdonald.names import FAMILIES, STORED
from macdonald.partitions import Partition, partitions
from macdonald_catalog.drawings.figure import shape_figure
from macdonald_catalog.site.pages.page import Context, Page
from macdonald_catalog.site.pages.polynomial import polynomial_source, short_formula

_WRITTEN_OUT = 5
_FORMULA_TERMS = "SELECT formula, sum(terms) FROM formula_terms WHERE shape = ? AND family = 'P' GROUP BY 1 ORDER BY 2"


def page(context: Context) -> Page:
    (label,) = context.labels("/shape/3-1-1")
    shape, catalog = Partition(label), context.catalog
    if shape:
        context.stored.require("coefficients", shape)

    def values() -> dict[str, Any]:
        counts = context.rows(
            "SELECT family, basis, count(*) FROM coefficients WHERE shape = ? GROUP BY 1, 2", str(shape)
        )
        small = STORED if shape.size <= _WRITTEN_OUT else ()
        rings = context.rows("SELECT sites, holds FROM asep_checks WHERE shape = ?", str(shape))
        return {
            "shape": shape,
            "figure": shape_figure(shape),
            "stored": STORED,
            "support": [mu for mu in partitions(shape.size) if shape.dominates(mu)],
            "families": FAMILIES,
            "counts": {row[:2]: row[2] for row in counts},
            "formulas": {(f, b): short_formula(catalog.polynomial(f, shape, basis=b)) for f, b in small},
            "packed": count_packed(shape),
            "has_tableaux": context.stored.count("tableaux", shape) is not None,
            "by_letters": [(n, count_fillings(shape, n)) for n in range(max(len(shape), 1), len(shape) + 4)],
            "formula_terms": context.rows(_FORMULA_TERMS, str(shape)),
            "rings": [(shape.padded(sites), sites, holds) for sites, holds in rings],
        }

    return Page("shape.html", f"Shape {shape}", values, polynomial_source(context, "P", shape, "m"))
