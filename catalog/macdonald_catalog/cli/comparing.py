"""``search`` and ``check``."""

import json
import sys
from typing import Annotated

from typer import Argument, Exit, Option

from macdonald.errors import InvalidInput
from macdonald_catalog import Catalog
from macdonald_catalog.checking.bounds import FILES
from macdonald_catalog.cli.options import At, Compute, DataFormat, Db, NoLimit, With
from macdonald_catalog.cli.output import emit, hints
from macdonald_catalog.cli.readings import note_readings
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.formats.records import csv_lines
from macdonald_catalog.hit_lists import hit_lines
from macdonald_catalog.search import search_notes
from macdonald_catalog.stored import Stored


def search(
    expression: Annotated[str, Argument(metavar="EXPRESSION", help="In q and t, or alpha, however it is written.")],
    format: DataFormat = "text",
    db: Db = None,
) -> None:
    """Find the stored coefficients equal to an expression, also up to q <-> t, a sign and a monomial.

    Example: macdonald search "(1+q)(1-t)/(1-qt)"
    """
    format = format_named(format, DATA)
    with Catalog(db) as catalog:
        hits = catalog.search(expression)
        hints.extend(search_notes(expression, hits))
        if not hits:
            hints.append(f"no stored coefficient matches; {catalog.searched()}")
    emit(hit_lines(hits, format))


def check(
    file: Annotated[
        str,
        Argument(
            metavar="FILE", help="CSV, TSV, .xlsx, Markdown, LaTeX or lines such as P[2] = …; - is standard input."
        ),
    ] = "-",
    family: Annotated[
        str | None,
        Option("--family", metavar="F", help="A family, or qt, modified or foulkes, where the table names none."),
    ] = None,
    basis: Annotated[
        str | None, Option("--basis", metavar="B", help="The basis, where the table names none. Default: m.")
    ] = None,
    at: At = None,
    digits: Annotated[bool, Option("--digits", help="Read 21 as 2,1 even where it could be one part.")] = False,
    variables: Annotated[int | None, Option("--vars", metavar="N", help="Compare in N variables.")] = None,
    letters: With = None,
    show: Annotated[bool, Option("--show", help="List every claim as it was understood.")] = False,
    compute: Compute = False,
    no_limit: NoLimit = False,
    format: DataFormat = "text",
    db: Db = None,
) -> None:
    """Compare your own table, matrix, polynomials or identities with the catalog, and explain what differs.

    Example: macdonald check mine.csv
    """
    from macdonald_catalog.checking import report
    from macdonald_catalog.comparison import Difference

    format = format_named(format, DATA)
    note_readings(family=family, basis=basis)
    if file == "-" and sys.stdin is None:
        raise InvalidInput("standard input is closed; name a file")
    if file == "-" and sys.stdin.isatty():
        print("Paste the table, and end it with Ctrl-D (on Windows, Ctrl-Z and Enter).", file=sys.stderr, flush=True)
    table = getattr(sys.stdin, "buffer", sys.stdin) if file == "-" else file
    with Catalog(db) as catalog:
        limit = None if no_limit else FILES
        result = catalog.check(
            table,
            family=family,
            basis=basis,
            at=at,
            digits=digits,
            variables=variables,
            letters=letters,
            show=show,
            compute=compute,
            limit=limit,
        )
    hints.extend(result.notes)
    if format == "json":
        print(json.dumps(report.as_json(result)))
    elif format == "csv":
        emit(csv_lines(Difference._fields, [*result.differences, *result.absent]))
        hints.extend(
            " ".join(line.split())
            for line in (*report.claim_lines(result), *report.verdict(result), *report.exceptions(result))
        )
    else:
        emit(report.text_lines(result))
    if result.absent:
        size = max(row.shape.size for row in result.absent)
        build = Stored(db).build_command(f"--max-size {size} --tableaux-size 0")
        hints.append(f"use --compute, or add the rest with: {build}")
    raise Exit(result.status)
