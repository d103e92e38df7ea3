"""A square matrix whose rows and columns are labelled by partitions, in each format."""

import json
from collections.abc import Mapping, Sequence
from functools import cache

from macdonald.partitions import Partition
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.expansions import with_letters
from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.formats.notation import in_factors, to_latex, to_python
from macdonald_catalog.formats.programs import EXACT, parameters_in, preamble
from macdonald_catalog.formats.records import csv_lines, enclosed, text_lines

Rows = Sequence[Sequence[Written]]
_CORNER = "lambda\\mu"
_ORDER = "rows lambda and columns mu, each in the order {}"


def _latex(shapes: Sequence[Partition], rows: Rows, factor: bool) -> list[str]:
    """An ``array``, which needs no package."""
    entry = cache(lambda text: to_latex(text, factor=factor).replace("\n", " "))
    header = " & ".join([r"\lambda \backslash \mu", *(f"({shape})" for shape in shapes)])
    body = [
        " & ".join([f"({shape})", *(entry(value.text) for value in row)]) + r" \\"
        for shape, row in zip(shapes, rows, strict=True)
    ]
    return [rf"\begin{{array}}{{c|{'c' * len(shapes)}}}", header + r" \\ \hline", *body, r"\end{array}"]


def _script(shapes: Sequence[Partition], rows: Rows, format: str, factor: bool) -> list[str]:
    entry = cache(lambda text: to_python(text, EXACT[format], factor=factor))
    lines = [preamble(format, parameters_in(value.text for row in rows for value in row))]
    if format == "sympy":
        lines.append("from sympy import Matrix")
    else:
        lines.append("from sage.matrix.constructor import Matrix")
    lines.append(f"shapes = {[list(shape) for shape in shapes]}  # of the rows, lambda, and of the columns, mu")
    items = (f"[{', '.join(entry(value.text) for value in row)}]" for row in rows)
    return [*lines, *enclosed("result = Matrix([" if format == "sympy" else "result = Matrix(K, [", items, "])")]


def render_matrix(
    shapes: Sequence[Partition], rows: Rows, name: Mapping[str, object], format: str, *, factor: bool = False
) -> str:
    """``name`` says what the matrix is, for JSON."""
    format = format_named(format)
    if format in ("latex", "sympy", "sage"):
        return "\n".join(_latex(shapes, rows, factor) if format == "latex" else _script(shapes, rows, format, factor))
    if factor:
        rows = [[Written(in_factors(value.text)) for value in row] for row in rows]
    labels = list(map(str, shapes))
    if format == "json":
        name = with_letters(name, (value.text for row in rows for value in row), format)
        return json.dumps({**name, "shapes": labels, "matrix": [[value.text for value in row] for row in rows]})
    if format == "mathematica":
        items = (f"{{{', '.join(value.text for value in row)}}}" for row in rows)
        return "\n".join([f"(* {_ORDER.format('; '.join(labels))} *)", *enclosed("{", items, "}")])
    labelled = ([label, *row] for label, row in zip(labels, rows, strict=True))
    return "\n".join((csv_lines if format == "csv" else text_lines)([_CORNER, *labels], labelled))
