"""The page of one coefficient, with the tableaux that sum to it."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from markupsafe import Markup

from macdonald.fillings import Filling
from macdonald.formulas import FORMULAS
from macdonald.names import basis_spelling, family_named, parameters_of
from macdonald.partitions import Partition
from macdonald.rational import split_quotient
from macdonald.ring import read_terms
from macdonald_catalog import Expression
from macdonald_catalog.drawings.charts import term_grid
from macdonald_catalog.drawings.figure import Figure, filling_figure
from macdonald_catalog.formats.expansions import render_value
from macdonald_catalog.polynomials import require_same_size
from macdonald_catalog.site import limits, typeset
from macdonald_catalog.site.pages.page import Context, Page, Source, command
from macdonald_catalog.site.pages.polynomial import algebra_limits, basis_option, coefficient_sql, named

WHOLE_TERMS = 40
_PER_PAGE = 24
_QUICK_FILLINGS = 1_000
_FORMULA_OF = {"P": "P-main", "J": "J-quinv", "Ht": "Ht-compact-quinv", "jack": "jack-quinv"}
_COUNT = "SELECT terms FROM formula_terms WHERE formula = ? AND shape = ? AND mu = ?"


class Card(NamedTuple):
    filling: Filling
    figure: Figure
    weight: Expression


def _summands(context: Context, family: str, shape: Partition, mu: Partition) -> dict[str, Any]:
    """Stored tableaux where there are some; otherwise a formula's fillings, if they are few enough to list."""
    catalog, formula = context.catalog, FORMULAS[_FORMULA_OF[family]]
    estimate = formula.estimate(shape, mu)
    stored = family == "P" and context.stored.count("tableaux", shape) is not None
    values = {
        "formula": formula,
        "estimate": estimate,
        "listing": command("tableaux", shape, "--content", mu, "--formula", formula.name),
    }
    if estimate > limits.ENUMERATION and not stored:
        return values | {"cards": None}
    counted = context.rows(_COUNT, formula.name, str(shape), str(mu))
    count = counted[0][0] if counted else None
    if count is None and estimate <= _QUICK_FILLINGS:
        count = catalog.count_tableaux(shape, content=mu, formula=formula.name)
    context.computes(not stored and estimate > _QUICK_FILLINGS and (count is None or context.page_number() > 1))

    def cards(offset: int) -> Iterator[Card]:
        rows: Iterator[Any]
        if stored:
            rows = catalog.tableaux(shape, content=mu, offset=offset)
        else:
            rows = islice(catalog.formula_terms(formula.name, shape, content=mu), offset, None)
        for row in rows:
            filling = Filling.parse(row.filling)
            yield Card(filling, filling_figure(filling), row.weight)

    return values | {"cards": context.paged(cards, _PER_PAGE), "count": count}


def page(context: Context) -> Page:
    *labels, mu_label = context.labels("/coefficient/P/3-1-1/2-2-1")
    mu = Partition(mu_label)
    require_same_size(Partition(labels[1]), mu)
    family, shape, basis = named(context, *labels)
    with algebra_limits(basis):
        value = context.catalog.coefficient(family, shape, mu, basis=basis_spelling(basis))

    def values() -> dict[str, Any]:
        numerator = split_quotient(value.text)[0]
        count = typeset.term_count(numerator)
        parameters = parameters_of(family_named(family), basis)
        has_grid = bool(parameters) and ("alpha" not in parameters or len(parameters) == 1)
        has_formula = bool(value and shape) and basis == "m" and family in _FORMULA_OF
        return {
            "family": family_named(family),
            "shape": shape,
            "mu": mu,
            "basis": basis,
            "coefficient": value,
            "shown": typeset.value(value, WHOLE_TERMS),
            "term_count": count,
            "folded": typeset.by_power_of_q(numerator) if count > WHOLE_TERMS else None,
            "grid": Markup(term_grid(read_terms(numerator))) if value and has_grid else None,
            "summands": _summands(context, family, shape, mu) if has_formula else None,
        }

    name = {"family": family, "basis": basis, "shape": str(shape), "mu": str(mu)}
    source = Source(
        "this coefficient",
        lambda format: render_value(value, name, format),
        command("coeff", family, shape, mu, *basis_option(basis)),
        *coefficient_sql(context, family, shape, basis, mu),
    )
    return Page("coefficient.html", f"The coefficient of {basis}[{mu}] in {family} of {shape}", values, source)
