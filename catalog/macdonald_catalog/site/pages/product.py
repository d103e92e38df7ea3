"""The product of two members of a family, written in that family."""

from functools import cache
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.names import ALL_BASES, FAMILIES, family_named, symbol_of
from macdonald.partitions import Partition
from macdonald.symmetric import sizes
from macdonald_catalog import Expansion, Expression
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select
from macdonald_catalog.site.pages.polynomial import listed
from macdonald_catalog.values import terms_of

OFFERED = ("P", "J", "jack", "jackP", "zonal", "hall-littlewood", "schur")


def page(context: Context) -> Page:
    name, *labels = context.labels("/product/P/2-1/2")
    family, (first, second) = family_named(name), map(Partition, labels)
    if (basis := symbol_of(family)) not in ALL_BASES:
        raise InvalidInput(f"{family.name} is not a basis; choose from {', '.join(FAMILIES)}")
    text = f"{basis}[{first}]*{basis}[{second}]"
    orders = ({"family": family.name, "first": a, "second": b} for a, b in ((first, second), (second, first)))
    stored = next((order for order in orders if context.stores("products", **order)), None)
    sql = stored and select("shape, expression", "products", **stored)
    context.computes(not stored)

    @cache
    def computed() -> Expansion:
        with sizes.within(limits.ALGEBRA):
            return context.catalog.expand(text, basis)

    def values() -> dict[str, Any]:
        if sql:
            rows = {Partition(shape): Expression._stored(value) for shape, value in context.rows(sql)}
            expansion = Expansion("", Partition(()), basis, terms_of(rows))
        else:
            expansion = computed()
        return listed(context, expansion) | {
            "family": family,
            "factors": (first, second),
            "linked": [shape for shape in dict.fromkeys((first, second)) if context.has_shape(shape)],
            "offered": dict.fromkeys((*OFFERED, family.name)),
            "text": text,
        }

    note = "" if stored else "This product is computed on request, so no SQL gives it."
    listing = command("expand", text, "--in", basis)
    source = Source("the product", lambda format: computed().export(format), listing, sql or None, note)
    return Page("product.html", f"{basis}[{first}] times {basis}[{second}]", values, source)
