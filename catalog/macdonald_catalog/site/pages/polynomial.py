"""The page of a polynomial, in any family and basis."""

from contextlib import AbstractContextManager
from typing import Any

from macdonald.families import follows_from_source
from macdonald.names import BASES, FAMILIES, FAMILY_BASES, STORED, basis_named, basis_spelling, family_named
from macdonald.partitions import Partition
from macdonald.symmetric import sizes
from macdonald_catalog import Expansion
from macdonald_catalog.formats.expansions import expansion_latex
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select
from macdonald_catalog.site.typeset import symbol

_SPECIALISATIONS = {"hall-littlewood": "q=0", "q-whittaker": "t=0", "schur": "q=t"}
_SHORT, _FEW_TERMS = 420, 4
_TERMS_PER_PAGE = 30
_QUICK_SIZE = 6


def short_formula(expansion: Expansion) -> str | None:
    """The whole expansion as one line of LaTeX, if it is short enough to read as one."""
    if len(expansion) > _FEW_TERMS or sum(len(term.coefficient.text) + 10 for term in expansion) > _SHORT:
        return None
    return expansion_latex(expansion).replace("\n", " ").replace(r"\frac", r"\dfrac")


def listed(context: Context, expansion: Expansion) -> dict[str, Any]:
    """What the macro ``sum`` shows."""
    terms = context.paged(lambda start: expansion.terms[start:], _TERMS_PER_PAGE, "terms")
    return {"expansion": expansion, "formula": short_formula(expansion), "terms": terms}


def named(context: Context, family_label: str, shape_label: str) -> tuple[str, Partition, str]:
    """The family, shape and basis of a visit, for a polynomial that the catalog can give."""
    family, shape = family_named(family_label).name, Partition(shape_label)
    basis = basis_named(context.visit.arguments.get("basis", "m"))
    if shape:
        context.stored.require("coefficients", shape)
    derived = (family, basis) not in STORED and (shape.size > _QUICK_SIZE or basis not in BASES)
    context.computes(derived and not context.stores("expansions", family=family, basis=basis, shape=shape))
    return family, shape, basis


def algebra_limits(basis: str) -> AbstractContextManager[None]:
    """A stored shape is given in the classical bases whatever its size."""
    return sizes.within(sizes.DEFAULT if basis in BASES else limits.ALGEBRA)


def polynomial(context: Context, family: str, shape: Partition, basis: str) -> Expansion:
    with algebra_limits(basis):
        return context.catalog.polynomial(family, shape, basis=basis_spelling(basis))


def coefficient_sql(
    context: Context, family: str, shape: Partition, basis: str, mu: Partition | None = None
) -> tuple[str | None, str]:
    """The SQL for a polynomial or one coefficient, and a note if it gives only what they follow from."""
    only = {} if mu is None or (basis != "m" and (family, basis) not in STORED) else {"mu": mu}
    if (family, basis) in STORED:
        return select("mu, expression", "coefficients", family=family, basis=basis, shape=shape, **only), ""
    if context.stores("expansions", family=family, basis=basis, shape=shape):
        entry = {} if mu is None else {"mu": mu}
        return select("mu, expression", "expansions", family=family, basis=basis, shape=shape, **entry), ""
    if not follows_from_source(family_named(family), basis):
        return None, "This is computed on request, so no SQL gives it."
    if family in _SPECIALISATIONS and basis == "m":
        columns = f"mu, specialise(expression, '{_SPECIALISATIONS[family]}') as expression"
        return select(columns, "coefficients", family="P", basis="m", shape=shape, **only), ""
    source = FAMILIES[family].source
    sql = select("mu, expression", "coefficients", family=source, basis="m", shape=shape, **only)
    return sql, f"This is derived on request. The SQL gives the stored coefficients of {source} from which it follows."


def basis_option(basis: str) -> list[str]:
    return [] if basis == "m" else ["--basis", basis_spelling(basis)]


def polynomial_source(context: Context, family: str, shape: Partition, basis: str) -> Source:
    return Source(
        f"the polynomial {family} of {shape}",
        lambda format: polynomial(context, family, shape, basis).export(format),
        command("poly", family, shape, *basis_option(basis)),
        *coefficient_sql(context, family, shape, basis),
    )


def page(context: Context) -> Page:
    family, shape, basis = named(context, *context.labels("/polynomial/P/3-1-1"))

    def values() -> dict[str, Any]:
        expansion = polynomial(context, family, shape, basis)
        return {
            "expansion": expansion,
            "name": symbol(family, shape),
            "formula": short_formula(expansion),
            "families": FAMILIES,
            "family": family_named(family),
            "bases": BASES,
            "family_bases": {basis_spelling(symbol): symbol for symbol in FAMILY_BASES},
        }

    return Page("polynomial.html", f"{family} of {shape}", values, polynomial_source(context, family, shape, basis))
