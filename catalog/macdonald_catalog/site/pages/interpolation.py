"""The page of an interpolation polynomial."""

from typing import Any

from macdonald._interpolation.names import STARRED, Starred, starred_named
from macdonald._interpolation.work import require_branching, require_recursion
from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.partitions import Composition, Partition
from macdonald_catalog.interpolation import index_of
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Source, command, variable_count
from macdonald_catalog.site.pages.polynomial import listed
from macdonald_catalog.values.monomials import require_variables

_SYMBOLS = {"Pstar": "P^{*}", "jackPstar": r"P^{*(\alpha)}", "Estar": "E^{*}", "fstar": "f^{*}"}
_LINKED_VARIABLES = 12


def _usual_variables(shape: Partition) -> int:
    return max(len(shape), 2)


def _is_affordable(family: Starred, mu: Composition) -> bool:
    try:
        if family.is_symmetric:
            require_branching(mu.sorted(), len(mu), family.is_jack, limits.ENUMERATION)
        elif family.name == "Estar":
            require_recursion(mu, mu, 0, limits.ENUMERATION)
        else:
            inversions = sum(a < b for i, a in enumerate(mu) for b in mu[i:])
            require_recursion(mu.sorted().padded(len(mu)), mu, inversions, limits.ENUMERATION)
    except TooLarge:
        return False
    return True


def relatives(context: Context, mu: Composition) -> dict[str, tuple[str, str]]:
    """The symbol and the address of each family at this composition, or its shape, that is within the limits."""
    found = {}
    for family in STARRED if 0 < len(mu) <= _LINKED_VARIABLES else ():
        if _is_affordable(family, mu):
            index = mu.sorted() if family.is_symmetric else mu
            count = len(mu) if family.is_symmetric and len(mu) != _usual_variables(mu.sorted()) else None
            address = context.visit.urls.page("interpolation", family.name, index, vars=count)
            found[family.name] = f"{_SYMBOLS[family.name]}_{{{index}}}", address
    return found


def relatives_of_shape(context: Context, shape: Partition) -> dict[str, tuple[str, str]]:
    return relatives(context, shape.padded(_usual_variables(shape))) if shape else {}


def family_of(name: str) -> Starred:
    if (family := starred_named(name)) is None:
        raise InvalidInput(f"unknown family {quoted(name)}; choose from {', '.join(_SYMBOLS)}")
    return family


def page(context: Context) -> Page:
    name, label = context.labels("/interpolation/Pstar/2-1")
    family, given = family_of(name), variable_count(context.argument("vars"))
    if given is None and family.is_symmetric:
        given = _usual_variables(Partition(label))
    index, count = index_of(family, label, None if given is None else require_variables(given))
    context.computes()
    expansion = context.catalog.polynomial(family.name, index, variables=count, limit=limits.ENUMERATION)

    def values() -> dict[str, Any]:
        shape = index.sorted()
        return listed(context, expansion) | {
            "family": family,
            "families": list(_SYMBOLS),
            "index": index,
            "count": count,
            "name": f"{_SYMBOLS[family.name]}_{{{index}}}",
            "shape": shape if context.has_shape(shape) else None,
            "relatives": relatives(context, index.padded(count)) if len(index) <= count else {},
        }

    words = ["poly", family.name, index, *["--vars", count] * family.is_symmetric]
    note = "This polynomial is computed on request, so no SQL gives it."
    source = Source("the polynomial", expansion.export, command(*words), None, note)
    return Page("interpolation.html", f"{family.name} of {index}", values, source)
