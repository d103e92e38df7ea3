"""The page of a binomial coefficient, with the others under the same shape."""

from typing import Any

from macdonald._interpolation.binomials import binomials_under
from macdonald._interpolation.names import binomial_kind
from macdonald._interpolation.work import binomials_cost
from macdonald.partitions import Partition
from macdonald_catalog.formats.expansions import render_value
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Redirect, Source, command

_TITLES = {"qt": "q and t", "jack": "Jack"}
_PER_PAGE = 30


def _is_listed(shape: Partition, kind: str) -> bool:
    return binomials_cost(shape, (), kind == "jack") <= limits.ENUMERATION


def _address(context: Context, shape: Partition, mu: object, kind: str) -> str:
    return context.visit.urls.page("binomial", shape, mu, kind=None if kind == "qt" else kind)


def binomial_pages(context: Context, shape: Partition) -> dict[str, str]:
    """The title and the address of each kind whose coefficients under this shape are within the limits."""
    return {title: _address(context, shape, 1, kind) for kind, title in _TITLES.items() if _is_listed(shape, kind)}


def page(context: Context) -> Page:
    kind = binomial_kind(context.argument("kind") or "qt")
    if len(context.visit.labels) == 1:
        raise Redirect(_address(context, Partition(context.visit.labels[0]), 1, kind))
    shape, mu = map(Partition, context.labels("/binomial/3-1/2"))
    context.computes()
    value = context.catalog.binomial(shape, mu, kind, limit=limits.ENUMERATION)

    def values() -> dict[str, Any]:
        column = binomials_under([shape], kind == "jack") if _is_listed(shape, kind) else {}
        rows = [(nu, _address(context, shape, nu, kind), other) for (_, nu), other in column.items()]
        return {
            "shape": shape,
            "mu": mu,
            "kind": kind,
            "titles": _TITLES,
            "kinds": {
                other: _address(context, shape, mu, other)
                for other in _TITLES
                if other == kind or _is_listed(shape, other)
            },
            "coefficient": value,
            "has_shape": context.has_shape(shape),
            "count": len(rows),
            "others": context.paged(lambda start: rows[start:], _PER_PAGE),
        }

    name = {"binomial": kind, "lambda": str(shape), "mu": str(mu)}
    source = Source(
        "the coefficient",
        lambda format: render_value(value, name, format),
        command("binomial", shape, mu, *["--kind", kind] * (kind != "qt")),
        None,
        "This coefficient is computed on request, so no SQL gives it.",
    )
    return Page("binomial.html", f"Binomial coefficient of {shape} over {mu}", values, source)
