"""The page of a polynomial, in any family and basis."""

from typing import Any

from macdonald.names import BASES, FAMILIES, STORED, basis_named, family_named
from macdonald.partitions import Partition
from macdonald_catalog import Expansion
from macdonald_catalog.formats.expansions import expansion_latex
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select
from macdonald_catalog.site.typeset import symbol

_SPECIALISATIONS = {"hall-littlewood": "q=0", "q-whittaker": "t=0", "schur": "q=t"}
_SHORT = 420
_QUICK_SIZE = 6


def short_formula(expansion: Expansion) -> str | None:
    """The whole expansion as one line of LaTeX, if it is short enough to read as one."""
    if sum(len(term.coefficient.text) + 10 for term in expansion) > _SHORT:
        return None
    return expansion_latex(expansion).replace("\n", " ").replace(r"\frac", r"\dfrac")


def named(context: Context, family_label: str, shape_label: str) -> tuple[str, Partition, str]:
    """The family, shape and basis of a visit, for a polynomial that the catalog can give."""
    family, shape = family_named(family_label).name, Partition(shape_label)
    basis = basis_named(context.visit.arguments.get("basis", "m"))
    if shape:
        context.stored.require("coefficients", shape)
    context.computes((family, basis) not in STORED and shape.size > _QUICK_SIZE)
    return family, shape, basis


def coefficient_sql(family: str, shape: Partition, basis: str, mu: Partition | None = None) -> tuple[str, str]:
    """The SQL for a polynomial or one coefficient, and a note if it gives only what they follow from."""
    only = {} if mu is None or (basis != "m" and (family, basis) not in STORED) else {"mu": mu}
    if (family, basis) in STORED:
        return select("mu, expression", "coefficients", family=family, basis=basis, shape=shape, **only), ""
    if family in _SPECIALISATIONS and basis == "m":
        columns = f"mu, specialise(expression, '{_SPECIALISATIONS[family]}') as expression"
        return select(columns, "coefficients", family="P", basis="m", shape=shape, **only), ""
    source = FAMILIES[family].source
    sql = select("mu, expression", "coefficients", family=source, basis="m", shape=shape, **only)
    return sql, f"This is derived on request. The SQL gives the stored coefficients of {source} from which it follows."


def basis_option(basis: str) -> list[str]:
    return [] if basis == "m" else ["--basis", basis]


def polynomial_source(context: Context, family: str, shape: Partition, basis: str) -> Source:
    return Source(
        f"the polynomial {family} of {shape}",
        lambda format: context.catalog.polynomial(family, shape, basis=basis).export(format),
        command("poly", family, shape, *basis_option(basis)),
        *coefficient_sql(family, shape, basis),
    )


def page(context: Context) -> Page:
    family, shape, basis = named(context, *context.labels("/polynomial/P/3-1-1"))

    def values() -> dict[str, Any]:
        expansion = context.catalog.polynomial(family, shape, basis=basis)
        return {
            "expansion": expansion,
            "name": symbol(family, shape),
            "formula": short_formula(expansion),
            "families": FAMILIES,
            "bases": BASES,
        }

    return Page("polynomial.html", f"{family} of {shape}", values, polynomial_source(context, family, shape, basis))
