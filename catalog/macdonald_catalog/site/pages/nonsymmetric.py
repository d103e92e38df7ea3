"""The page of a nonsymmetric polynomial E, with any basement."""

from typing import Any

from macdonald.errors import TooLarge
from macdonald.nonsymmetric.work import require_affordable
from macdonald.partitions import Composition
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.asep import is_within_reach
from macdonald_catalog.site.pages.binomial import binomial_pages
from macdonald_catalog.site.pages.interpolation import relatives
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select
from macdonald_catalog.site.pages.polynomial import listed

_QUICK_SIZE = _QUICK_VARIABLES = 4
_LINKED_VARIABLES = 12


def is_affordable(mu: Composition) -> bool:
    try:
        require_affordable(mu, 0, limits.ENUMERATION)
    except TooLarge:
        return False
    return True


def _neighbours(context: Context, mu: Composition) -> list[Composition]:
    """One step of Knop and Sahi's recursion away: an exchange of two adjacent parts, or the raising step."""
    swaps = (Composition((*mu[:i], mu[i + 1], mu[i], *mu[i + 2 :])) for i in range(len(mu) - 1) if mu[i] != mu[i + 1])
    if not 0 < len(mu) <= _LINKED_VARIABLES:
        return []
    steps = [*swaps, Composition((mu[-1] + 1, *mu[:-1]))]
    return [other for other in steps if context.has_shape(other.sorted()) and is_affordable(other)]


def page(context: Context) -> Page:
    (label,) = context.labels("/nonsymmetric/0-2-1")
    mu, given = Composition(label), context.argument("basement")
    basement = Composition(given) if given else None
    if basement is not None and list(basement) == list(range(1, len(mu) + 1)):
        basement = None
    stored = basement is None and context.stores("nonsymmetric_polynomials", composition=mu)
    context.computes(not stored and (mu.size > _QUICK_SIZE or len(mu) > _QUICK_VARIABLES))
    expansion = context.catalog.polynomial("E", mu, basement=basement, compute=not stored, limit=limits.ENUMERATION)

    def values() -> dict[str, Any]:
        shape = mu.sorted()
        return listed(context, expansion) | {
            "mu": mu,
            "basement": basement,
            "name": f"E_{{{mu}}}" + (f"^{{{basement}}}" if basement else ""),
            "shape": shape if context.has_shape(shape) else None,
            "neighbours": _neighbours(context, mu),
            "starred": relatives(context, mu),
            "binomials": binomial_pages(context, shape) if shape else {},
            "is_state": bool(mu) and basement is None and list(mu) == sorted(mu, reverse=True) and is_within_reach(mu),
        }

    options = ["--basement", basement] * (basement is not None) + ["--compute"] * (not stored)
    sql = select("exponents, expression", "nonsymmetric_polynomials", composition=mu) if stored else None
    note = "" if stored else "This polynomial is computed on request, so no SQL gives it."
    source = Source("the polynomial", expansion.export, command("poly", "E", mu, *options), sql, note)
    return Page("nonsymmetric.html", f"E of {mu}", values, source)
