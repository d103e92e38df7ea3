"""The page of a state of the exclusion process."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

from markupsafe import Markup

from macdonald import asep, stationary
from macdonald.partitions import Composition
from macdonald.queues import MultilineQueue
from macdonald_catalog import NotInCatalog
from macdonald_catalog.drawings.charts import law_curves, law_plot
from macdonald_catalog.drawings.figure import Figure, queue_figure
from macdonald_catalog.formats.expansions import element_latex
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select
from macdonald_catalog.site.pages.polynomial import short_formula

_QUEUES_PER_PAGE, _TERMS_PER_PAGE = 12, 20
_MOST_SITES, _MOST_CELLS = 12, 12


def is_within_reach(state: Composition) -> bool:
    """Whether the site computes this state's page when it is not stored."""
    if len(state) > _MOST_SITES or state.size > _MOST_CELLS:
        return False
    return max(asep.estimate(state), stationary.estimate(state.sorted(), len(state))) <= limits.ENUMERATION


@lru_cache(maxsize=64)
def _curves(law: tuple[tuple[str, str], ...]) -> dict[str, list[float]]:
    return law_curves(dict(law))


def _neighbours(state: Composition) -> dict[Composition, list[str]]:
    """The states one swap away, with the rates of the swaps that lead there."""
    found: dict[Composition, list[str]] = {}
    for moved, rate in stationary.moves(state):
        found.setdefault(moved, []).append(str(rate))
    return found


def page(context: Context) -> Page:
    (label,) = context.labels("/asep/2-1-0")
    state, catalog = Composition(label), context.catalog
    shape, sites = state.sorted(), len(state)
    stored = bool(context.rows("SELECT 1 FROM asep_checks WHERE shape = ? AND sites = ?", str(shape), sites))
    if not stored and state and not is_within_reach(state):
        raise NotInCatalog(f"the state {state} is not in this catalog, and is too large for the site to compute")
    context.computes(not stored or context.page_number() > 1)
    polynomial = catalog.asep(state)

    def queues(offset: int) -> Iterator[tuple[MultilineQueue, Figure]]:
        for filling in islice(asep.state_tableaux(state, None), offset, None) if shape else ():
            queue = MultilineQueue.from_tableau(filling, sites)
            yield queue, queue_figure(queue)

    def values() -> dict[str, Any]:
        status = polynomial.conjecture
        law = {str(other): probability.text for other, probability in catalog.stationary(shape, sites)}
        return {
            "state": state,
            "shape": shape,
            "has_shape": context.has_shape(shape),
            "polynomial": polynomial,
            "established": bool(status and (status.established or status.holds)),
            "formula": short_formula(polynomial),
            "terms": context.paged(lambda start: polynomial.terms[start:], _TERMS_PER_PAGE, "terms"),
            "monomial": lambda exponents: element_latex("x", exponents) or "1",
            "queues": context.paged(queues, _QUEUES_PER_PAGE),
            "probability": law[str(state)],
            "states": len(law),
            "plot": Markup(law_plot(law, _curves(tuple(law.items())), str(state))),
            "neighbours": _neighbours(state),
            "stored": stored,
        }

    sql = select("exponents, expression", "asep_polynomials", state=state) if stored else None
    note = "" if stored else "This state is computed on request, so no SQL gives it."
    return Page(
        "asep.html",
        f"ASEP state {state}",
        values,
        Source("the polynomial", polynomial.export, command("asep", state), sql, note),
    )
