"""The q,t-Kostka matrix of a size, a block at a time where it is large."""

from typing import Any

from macdonald.errors import InvalidInput, quoted
from macdonald.partitions import partitions
from macdonald_catalog import Expression, NotInCatalog
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.records import record_lines
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select

_BLOCK = 15
_EXPORTED_SIZE = 12


def page(context: Context) -> Page:
    (label,) = context.labels("/kostka/4")
    if not (label.isascii() and label.isdigit() and len(label) < 9 and int(label)):
        raise InvalidInput(f"{quoted(label)} is not a size: write a whole number from 1")
    size, largest = int(label), context.catalog.complete_sizes().get("coefficients", 0)
    if size > largest:
        raise NotInCatalog(
            f"the q,t-Kostka matrix of size {size} is not in this catalog, which is complete to size {largest}"
        )
    labels = list(map(str, partitions(size)))
    sql = select("shape, mu, expression", "coefficients", family="Ht", basis="s", size=size)

    def export(format: str) -> str:
        if size > _EXPORTED_SIZE:
            raise InvalidInput(f"a matrix above size {_EXPORTED_SIZE} is too large to export here; use its SQL")
        rows = ((f"{shape}|{mu}", shape, mu, Expression(text)) for shape, mu, text in context.stored.rows(sql))
        columns = ("entry", "shape", "mu", "expression")
        return "\n".join(record_lines(columns, rows, format_named(format), columns[1:] if format == "latex" else ()))

    def values() -> dict[str, Any]:
        rows, columns = (context.paged(lambda start: labels[start:], _BLOCK, name) for name in ("rows", "columns"))
        marks = ", ".join("?" * len(columns.items))
        block = select("mu, expression", "coefficients", family="Ht", basis="s") + f" and shape = ? and mu in ({marks})"
        entries = {shape: dict(context.rows(block, shape, *columns.items)) for shape in rows.items}
        return {
            "size": size,
            "largest": largest,
            "order": len(labels),
            "rows": rows,
            "columns": columns,
            "entries": entries,
        }

    source = Source("the whole matrix", export, command("sql") + f' "{" ".join(sql.split())}"', sql)
    return Page("kostka.html", f"The q,t-Kostka matrix of size {size}", values, source)
