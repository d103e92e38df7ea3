"""``search`` and ``check``."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit

from macdonald_catalog import Catalog
from macdonald_catalog.cli.options import Compute, DataFormat, Db
from macdonald_catalog.cli.output import emit, hints
from macdonald_catalog.formats import DATA, format_named
from macdonald_catalog.formats.records import csv_lines, json_value, printable, record_lines
from macdonald_catalog.search import MATCHES, Hit
from macdonald_catalog.stored import Stored

if TYPE_CHECKING:
    from macdonald_catalog.comparison import Comparison, Difference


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
        if not hits:
            size = catalog.complete_sizes().get("coefficients", 0)
            hints.append(f"no stored coefficient matches; this catalog has the non-zero ones up to size {size}")
    if format != "text":
        emit(record_lines(Hit._fields, hits, format))
    elif hits:
        rows = ((*hit[:4], hit.factor, MATCHES[hit.match]) for hit in hits)
        emit(record_lines([*Hit._fields[:4], "factor", "match"], rows, format))


def _short(value: object) -> str:
    text = printable(str(value))
    return text if len(text) <= 200 else text[:200] + "…"


def _name(row: "Difference") -> str:
    return f"line {row.line}: {row.family} {row.shape} {row.mu} (basis {row.basis})"


def _verdict(result: "Comparison") -> Iterator[str]:
    outside = f", {len(result.absent)} not in this catalog" if result.absent else ""
    yield f"{result.rows} rows: {result.agreeing} agree, {len(result.differences)} differ{outside}"
    for convention, breaks in result.explanations:
        caveat = f"; but {breaks} of the rows that agree would then differ" if breaks else ""
        yield f"One change of convention explains every difference: {convention}{caveat}"


def check(
    file: Annotated[
        Path, Argument(metavar="FILE", help="CSV or TSV with family, shape, mu, expression and perhaps basis.")
    ],
    compute: Compute = False,
    format: DataFormat = "text",
    db: Db = None,
) -> None:
    """Compare your own table of coefficients with the catalog.

    Example: macdonald check mine.csv
    """
    from macdonald_catalog.comparison import Difference

    format = format_named(format, DATA)
    with Catalog(db) as catalog:
        result = catalog.check(file, compute=compute)
    if format == "json":
        lists: dict[str, list[Any]] = {
            "differences": result.differences,
            "absent": result.absent,
            "explanations": result.explanations,
        }
        data = {
            key: [dict(zip(r._fields, map(json_value, r), strict=True)) for r in rows] for key, rows in lists.items()
        }
        print(json.dumps({"rows": result.rows, "agreeing": result.agreeing, **data}))
    elif format == "csv":
        emit(csv_lines(Difference._fields, [*result.differences, *result.absent]))
        hints.extend(_verdict(result))
    else:
        for row in result.differences:
            print(f"{_name(row)} differs\n  yours:   {_short(row.yours)}\n  catalog: {_short(row.catalog)}")
        emit(f"{_name(row)} is not in this catalog" for row in result.absent)
        emit(_verdict(result))
    if result.absent:
        size = max(row.shape.size for row in result.absent)
        build = Stored(db).build_command(f"--max-size {size} --tableaux-size 0")
        hints.append(f"use --compute, or add the rest with: {build}")
    raise Exit(1 if result.differences else 3 if result.absent else 0)
