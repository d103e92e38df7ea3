"""The page of a partition."""

from collections.abc import Iterable
from typing import Any

from macdonald.counting import count_fillings, count_packed
from macdonald.names import FAMILIES, STORED
from macdonald.nonsymmetric.established import is_established
from macdonald.partitions import Composition, Partition, partitions
from macdonald_catalog.drawings.figure import shape_figure
from macdonald_catalog.site.limits import ALGEBRA
from macdonald_catalog.site.pages.binomial import binomial_pages
from macdonald_catalog.site.pages.interpolation import relatives_of_shape
from macdonald_catalog.site.pages.kostka import TITLES
from macdonald_catalog.site.pages.nonsymmetric import is_affordable
from macdonald_catalog.site.pages.page import Context, Page
from macdonald_catalog.site.pages.polynomial import polynomial_source, short_formula

_WRITTEN_OUT = 5
_FORMULA_TERMS = "SELECT formula, sum(terms) FROM formula_terms WHERE shape = ? AND family = 'P' GROUP BY 1 ORDER BY 2"


def _partners(shape: Partition) -> Iterable[Partition]:
    return dict.fromkeys([*map(Partition, ("1", "2", "1,1", "2,1")), shape]) if shape else ()


def _compositions(shape: Partition) -> Iterable[Composition]:
    """The parts in both orders, with a zero and without."""
    orders = [Composition(parts[::step]) for parts in (tuple(shape), (*shape, 0)) for step in (1, -1)]
    return dict.fromkeys(orders) if shape else ()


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
        expansions = {(f, b): catalog.polynomial(f, shape, basis=b) for f, b in small}
        rings = context.rows("SELECT sites, holds FROM asep_checks WHERE shape = ?", str(shape))
        return {
            "shape": shape,
            "figure": shape_figure(shape),
            "stored": STORED,
            "support": [mu for mu in partitions(shape.size) if shape.dominates(mu)],
            "families": FAMILIES,
            "counts": {row[:2]: row[2] for row in counts},
            "expansions": expansions,
            "formulas": {key: short_formula(expansion) for key, expansion in expansions.items()},
            "packed": count_packed(shape),
            "has_tableaux": context.stored.count("tableaux", shape) is not None,
            "by_letters": [(n, count_fillings(shape, n)) for n in range(max(len(shape), 1), len(shape) + 4)],
            "formula_terms": context.rows(_FORMULA_TERMS, str(shape)),
            "partners": [other for other in _partners(shape) if shape.size + other.size <= ALGEBRA.into_macdonald],
            "compositions": [mu for mu in _compositions(shape) if is_affordable(mu)],
            "starred": relatives_of_shape(context, shape),
            "binomials": binomial_pages(context, shape) if shape else {},
            "kostka": TITLES if shape and shape.size <= catalog.complete_sizes().get("coefficients", 0) else {},
            "has_nabla": 0 < shape.size <= ALGEBRA.operators,
            "established": is_established(shape) or context.stores("conjecture_checks", shape=shape, holds=1),
            "refuted": any(context.stores(view, shape=shape, holds=0) for view in ("asep_checks", "conjecture_checks")),
            "rings": [(shape.padded(sites), sites, holds) for sites, holds in rings],
        }

    return Page("shape.html", f"Shape {shape}", values, polynomial_source(context, "P", shape, "m"))
