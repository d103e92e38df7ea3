"""``tableaux``, ``show`` and ``flip``."""

import sys
from typing import Annotated

from typer import Argument, Option

from macdonald.formulas import formula_named
from macdonald.operators import OPERATORS
from macdonald_catalog import Catalog
from macdonald_catalog.catalog import FlipOutcome
from macdonald_catalog.cli.options import Compute, Db, FillingText, Format, Formula, NoLimit, Shape, limit
from macdonald_catalog.cli.output import emit
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import WITH_DRAWINGS, format_named
from macdonald_catalog.formats.records import json_value, record_lines
from macdonald_catalog.tableau_lists import FormulaTerm, Tableau


def tableaux(
    shape: Shape,
    content: Annotated[str | None, Option(metavar="C", help="Only this content, such as 2,1,1 or 1,0,3.")] = None,
    variables: Annotated[int | None, Option("--vars", metavar="N", help="All tableaux with entries up to N.")] = None,
    count: Annotated[bool, Option("--count", help="Print only how many there are.")] = False,
    compute: Compute = False,
    formula: Formula = None,
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Db = None,
) -> None:
    """List the packed coquinv-sorted tableaux of a shape, or a formula's fillings, with their weights.

    Example: macdonald tableaux 2,2 --content 2,1,1
    """
    format, most = format_named(format), limit(no_limit)
    note_readings(shapes=[shape], compositions=[content])
    with Catalog(db) as catalog:
        if count:
            number = catalog.count_tableaux(
                shape, content=content, variables=variables, compute=compute, formula=formula, limit=most
            )
            sys.set_int_max_str_digits(0)
            print(f'"{number}"' if format == "json" and json_value(number) != number else number)
        elif formula is None:
            rows = catalog.tableaux(shape, content=content, variables=variables, compute=compute, limit=most)
            emit(record_lines(Tableau._fields, rows, format, ("filling", "content", "maj", "coquinv", "weight")))
        else:
            terms = catalog.formula_terms(formula, shape, content=content, variables=variables, limit=most)
            shown = ("filling", "content", "maj", "inv", "quinv", "coinv", "coquinv", "weight")
            parameters = ["alpha"] if formula_named(formula).family == "jack" else ["q", "t"]
            emit(record_lines(FormulaTerm._fields, terms, format, shown, parameters))


def show(
    filling: FillingText,
    no_limit: NoLimit = False,
    format: Annotated[str, Option(metavar="F", help=f"One of {', '.join(WITH_DRAWINGS)}.")] = "text",
    db: Annotated[str | None, Option(hidden=True)] = None,
) -> None:
    """Draw any filling, with its statistics, conditions, weight and multiline queue.

    Example: macdonald show 1,3/1,2
    """
    from rich.console import Console

    from macdonald_catalog.formats.fillings import facts_text, render_facts

    format = format_named(format, WITH_DRAWINGS)
    note_readings(filling=filling)
    facts = Catalog(db).describe(filling, limit=limit(no_limit))
    if format == "text" and sys.stdout.isatty():
        Console().print(facts_text(facts), soft_wrap=True)
    else:
        print(render_facts(facts, format))


def flip(
    filling: FillingText,
    i: Annotated[int, Argument(metavar="I", help="Act on columns I and I+1, counted from 1.")],
    operator: Annotated[str, Option(metavar="NAME", help=f"One of {', '.join(OPERATORS)}.")] = "rho",
    no_limit: NoLimit = False,
    format: Format = "text",
    db: Annotated[str | None, Option(hidden=True)] = None,
) -> None:
    """Apply a flip operator, and print each outcome with its exact probability.

    Example: macdonald flip 1,3/1,2 1 --operator rho-tilde
    """
    format = format_named(format)
    note_readings(filling=filling)
    emit(record_lines(FlipOutcome._fields, Catalog(db).flip(filling, i, operator, limit=limit(no_limit)), format))
