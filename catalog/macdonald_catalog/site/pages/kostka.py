"""The Kostka matrices of a size, a block at a time where they are large."""

from collections.abc import Callable, Mapping
from typing import Any

from macdonald.errors import InvalidInput, quoted
from macdonald.names import KOSTKA_KINDS, kind_named
from macdonald.partitions import Partition, partitions
from macdonald.symmetric.kostka import kostka_column
from macdonald_catalog import Expression, NotInCatalog
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.records import record_lines
from macdonald_catalog.site.pages.page import Context, Page, Source, command, select

TITLES = {"qt": "q,t-Kostka", "modified": "modified q,t-Kostka", "foulkes": "Kostka–Foulkes"}
_BLOCK = 15
_EXPORTED_SIZE = 12


def _exporter(size: int, export: Callable[[str], str]) -> Callable[[str], str]:
    def bounded(format: str) -> str:
        if size > _EXPORTED_SIZE:
            raise InvalidInput(f"a matrix above size {_EXPORTED_SIZE} is too large to export here; use the command")
        return export(format)

    return bounded


def _as_coefficients(context: Context, size: int) -> Source:
    """The address with no kind gives the Schur coefficients of H̃, in the catalog's order of indices."""
    sql = select("shape, mu, expression", "coefficients", family="Ht", basis="s", size=size)

    def export(format: str) -> str:
        rows = ((f"{shape}|{mu}", shape, mu, Expression._stored(text)) for shape, mu, text in context.stored.rows(sql))
        columns = ("entry", "shape", "mu", "expression")
        return "\n".join(record_lines(columns, rows, format_named(format), columns[1:] if format == "latex" else ()))

    return Source("the whole matrix", _exporter(size, export), command("sql") + f' "{" ".join(sql.split())}"', sql)


def _as_matrix(context: Context, size: int, kind: str) -> Source:
    export = _exporter(size, lambda format: context.catalog.kostka_matrix(size, kind).export(format))
    listing = command("kostka", "--size", size, "--kind", kind)
    if size <= context.catalog.complete_sizes().get("kostka", 0):
        return Source(
            "the whole matrix", export, listing, select("lambda, mu, expression", "kostka", kind=kind, size=size)
        )
    if kind == "modified":
        sql = select("mu as lambda, shape as mu, expression", "coefficients", family="Ht", basis="s", size=size)
        return Source("the whole matrix", export, listing, sql)
    return Source("the whole matrix", export, listing, None, "This matrix is computed on request, so no SQL gives it.")


def _column(context: Context, kind: str, shape: str, schur: list[str], stored: bool) -> Mapping[str, object]:
    """The non-zero coefficients of these Schur functions in one member of the kind's family."""
    if not stored:
        return {str(index): value for index, value in kostka_column(Partition(shape), kind).items()}
    view = "coefficients" if kind == "modified" else "expansions"
    sql = select("mu, expression", view, family=KOSTKA_KINDS[kind], basis="s", shape=shape)
    return dict(context.rows(f"{sql} and mu in ({', '.join('?' * len(schur))})", *schur))


def page(context: Context) -> Page:
    (label,) = context.labels("/kostka/4")
    if not (label.isascii() and label.isdigit() and len(label) < 9 and int(label)):
        raise InvalidInput(f"{quoted(label)} is not a size: write a whole number from 1")
    size, largest = int(label), context.catalog.complete_sizes().get("coefficients", 0)
    kind = kind_named(given) if (given := context.argument("kind")) else None
    title, family = f"{TITLES[kind or 'modified']} matrix of size {size}", KOSTKA_KINDS[kind or "modified"]
    if size > largest:
        raise NotInCatalog(f"the {title} is not in this catalog, which is complete to size {largest}")
    source = _as_matrix(context, size, kind) if kind else _as_coefficients(context, size)
    stored = source.sql is not None
    context.computes(not stored)
    labels = list(map(str, partitions(size)))

    def values() -> dict[str, Any]:
        rows, columns = (context.paged(lambda start: labels[start:], _BLOCK, name) for name in ("rows", "columns"))
        schur, shapes = (rows, columns) if kind else (columns, rows)
        return {
            "size": size,
            "kind": kind,
            "titles": TITLES,
            "family": family,
            "largest": largest,
            "order": len(labels),
            "rows": rows,
            "columns": columns,
            "entries": {
                shape: _column(context, kind or "modified", shape, schur.items, stored) for shape in shapes.items
            },
        }

    return Page("kostka.html", f"The {title}", values, source)
