"""The page of any filling, stored or not."""

from typing import Any

from macdonald.fillings import Filling
from macdonald_catalog.drawings.figure import queue_figure
from macdonald_catalog.drawings.layout import colour
from macdonald_catalog.formats import WITH_DRAWINGS, format_named
from macdonald_catalog.formats.fillings import marked_figure, render_facts
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.asep import is_within_reach
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select

_QUICK_CELLS = 20
_OPERATORS = {"rho-tilde": r"\widetilde\rho", "tau-tilde": r"\widetilde\tau", "rho": r"\rho", "tau": r"\tau"}


def page(context: Context) -> Page:
    filling = Filling.parse("/".join(context.visit.labels))
    shape, catalog = filling.shape, context.catalog
    context.computes(shape.size > _QUICK_CELLS)
    facts = catalog.describe(filling)
    stored = facts.queue is not None and context.stored.count("tableaux", shape) is not None

    def values() -> dict[str, Any]:
        defined = {"rho-tilde": facts.weight is not None, "tau-tilde": facts.hhl_weight is not None}
        flips = [
            (f"{latex}_{{{i}}}", catalog.flip(filling, i, name))
            for name, latex in _OPERATORS.items()
            for i in shape.compatible_indices
            if name not in defined or (defined[name] and shape[i] <= limits.FLIP_HEIGHT)
        ]
        return {
            "facts": facts,
            "filling": filling,
            "figure": marked_figure(facts),
            "queue": facts.queue and queue_figure(facts.queue),
            "strands": {(u.row, filling[u]): colour(u.column - 1) for u in shape.cells},
            "flips": flips,
            "too_tall": any(shape[i] > limits.FLIP_HEIGHT for i in shape.compatible_indices),
            "has_shape": context.stored.count("coefficients", shape) is not None,
            "has_state": facts.queue is not None and is_within_reach(facts.queue.state),
        }

    packed = filling.packed()
    if not stored:
        sql, note = None, "This filling is not stored, so no SQL gives it."
    else:
        sql = select("*", "tableaux", filling=packed)
        note = (
            "" if packed == filling else f"The catalog stores the packed tableau {packed}, which has the same weight."
        )
    source = Source(
        "the drawing (LaTeX), the weight (Sage, SymPy, Mathematica) or everything (JSON)",
        lambda format: render_facts(facts, format_named(format, WITH_DRAWINGS)),
        command("show", filling),
        sql,
        note,
    )
    return Page("tableau.html", f"{'Tableau' if facts.queue else 'Filling'} {filling}", values, source)
