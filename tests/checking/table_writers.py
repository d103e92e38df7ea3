"""One table, written in each of the ways in which people have them."""

import csv
import io

from openpyxl import Workbook

from macdonald import partitions
from macdonald_catalog import Catalog


def checked(db, table, **options):
    with Catalog(db) as catalog:
        return catalog.check(io.StringIO(table) if isinstance(table, str) else table, **options)


def values(db, family, *sizes, basis="m", at=None):
    """Every coefficient, the zeros too, by shape and mu."""
    with Catalog(db) as catalog:
        found = {shape: catalog.polynomial(family, shape, basis=basis, at=at) for n in sizes for shape in partitions(n)}
    return {(shape, mu): found[shape][mu].rational for shape in found for mu in partitions(shape.size)}


def long_rows(table, family=None, basis="m"):
    named = [family, basis] if family else []
    header = [*["family", "basis"][: len(named)], "partition", "mu", "coefficient"]
    return [header, *([*named, str(shape), str(mu), str(value)] for (shape, mu), value in table.items())]


def matrix_rows(table, label=str):
    rows = []
    for size in sorted({shape.size for shape, _ in table}):
        rows.append(["", *map(label, partitions(size))])
        rows += [[label(shape), *(str(table[shape, mu]) for mu in partitions(size))] for shape in partitions(size)]
    return rows


def polynomial_rows(table, basis="m"):
    sums = {}
    for (shape, mu), value in table.items():
        sums.setdefault(shape, []).extend([f"({value})*{basis}{list(mu)}"] * bool(value))
    return [["λ", "polynomial"], *([str(shape), " + ".join(terms)] for shape, terms in sums.items())]


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def as_markdown(rows):
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join(["## Table 2", "", "```text", lines[0], "|:--" * len(rows[0]) + "|", *lines[1:], "```"])


def as_latex(rows):
    lines = [" & ".join(f"${cell}$" for cell in row) + r" \\ % a & b" for row in rows]
    opening = r"\begin{table}\caption{Sizes 3 \& 4}" + "\n" + r"\begin{tabular}{@{}l|*{9}{c}@{}} \toprule"
    return "\n".join([opening, lines[0], r"\midrule", *lines[1:], r"\bottomrule \end{tabular} \end{table}"])


def as_aligned(rows):
    return "\n".join("  ".join(cell.ljust(12) for cell in row) for row in rows)


def as_workbook(*sheets):
    book = Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"part {number}")
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    book.save(data := io.BytesIO())
    return data.getvalue()
