"""A small file in each layout that ``check`` reads: right, or with one statement made false."""

import re
from functools import partial
from typing import NamedTuple

from notations import LATEX, MATHEMATICA, PLAIN, SAGE, TIE, TYPED
from table_writers import as_csv, as_workbook
from true_statements import ACCENTS, FAMILIES, IDENTITIES, SHAPES, expansion, falsified, other_value, shapes_like


class Line(NamedTuple):
    """A ``claim`` starts a statement, and ``more`` goes on with it. A ``frame`` states nothing, nor does an ``input``
    without its answer."""

    text: str
    role: str = "claim"


class File(NamedTuple):
    lines: list[Line]
    options: dict[str, str]
    comment: str = "# {}"
    workbook: bool = False

    @property
    def text(self):
        return "".join(f"{line.text}\n" for line in self.lines).replace(TIE, " ")

    @property
    def data(self):
        if not self.workbook:
            return self.text.encode()
        rows = (line.split("\t") for line in self.text.splitlines())
        return as_workbook([[int(c) if re.fullmatch("[0-9]+", c) else c or None for c in row] for row in rows])


class Unsuitable(Exception):
    """The mutation might leave this statement true."""


def _one_false(equations, mutation, chance, **options):
    if mutation:
        place = chance.randrange(len(equations))
        equations[place] = falsified(equations[place], mutation, chance, **options)
        if equations[place] is None:
            raise Unsuitable
    return equations


def _expansions(chance, mutation, **options):
    family = chance.choice(FAMILIES)
    equations = [expansion(family, shape) for shape in chance.sample(list(family.rows), chance.randint(2, 3))]
    return _one_false(equations, mutation, chance, **options), family


def _false_cell(value, family, mutation, chance, notation):
    """∇ and ω fix a scalar, so they have no place in a cell."""
    if mutation == "value":
        return notation.scalar(other_value(value, family.letter, chance))
    if mutation == "term":
        return notation.scalar(f"{value} {chance.choice('+-')} {family.letter}")
    if mutation in ACCENTS and (letter := re.search(r"\b[qt]\b(?!\^)", text := notation.scalar(value))):
        return text[: letter.start()] + notation.name(letter[0], mutation) + text[letter.end() :]
    if mutation in ("sign", "factor", "power") and value not in ("0", "1" if mutation == "power" else "0"):
        return notation.applied(mutation, notation.scalar(value), value.isalnum())
    raise Unsuitable


def _long(chance, mutation, notation):
    family, size = chance.choice(FAMILIES), chance.choice([2, 3])
    cells = [(shape, *pair) for shape in SHAPES[size] for pair in zip(SHAPES[size], family.rows[shape], strict=True)]
    rows = [[family.name, family.basis, shape, mu, notation.scalar(value)] for shape, mu, value in cells]
    named, noted = chance.random() < 0.6, chance.random() < 0.3
    place = chance.randrange(len(rows))
    if mutation == "term" and not noted and chance.random() < 0.4:
        rows.insert(place + 1, ["", "", "", "", f"{chance.choice('+-')} {notation.scalar(family.letter)}"])
    elif mutation in ACCENTS and named and chance.random() < 0.5:
        rows[place][0] = notation.name(family.name, mutation)
    elif mutation:
        rows[place][4] = _false_cell(cells[place][2], family, mutation, chance, notation)
    rows = [["family", "basis", "shape", "mu", "coefficient", "note"], *([*row, "seen"] for row in rows)]
    return [row[0 if named else 2 : 6 if noted else 5] for row in rows], None if named else family


def _matrix(chance, mutation, notation):
    family, shapes = chance.choice(FAMILIES), SHAPES[chance.choice([2, 3])]
    rows = [[shape, *map(notation.scalar, family.rows[shape])] for shape in shapes]
    i, j = chance.randrange(len(shapes)), chance.randrange(len(shapes))
    if labelled := chance.random() < 0.5:
        for row in rows:
            row[0] = notation.side(expansion(family, row[0]).left)
    if mutation and labelled and chance.random() < 0.5:
        rows[i][0] = notation.side(_one_false([expansion(family, shapes[i])], mutation, chance, sides=["left"])[0].left)
    elif mutation:
        rows[i][j + 1] = _false_cell(family.rows[shapes[i]][j], family, mutation, chance, notation)
    return [["λ", *shapes_like(shapes[0])], *rows], family


def _column(chance, mutation, notation):
    labelled = chance.random() < 0.5
    equations, family = _expansions(chance, mutation, sides=["left", "right"] if labelled else ["right"])
    label = notation.side if labelled else lambda side: side.terms[0].elements[0].shape
    return [["shape", "polynomial"], *([label(one.left), notation.side(one.right)] for one in equations)], family


def _markdown(rows):
    header, *lines = (f"| {' | '.join(row)} |" for row in rows)
    return [header, "|---" * len(rows[0]) + "|"], lines, []


def _delimited(rows, separator):
    header, *lines = as_csv(rows, separator).splitlines()
    return [header], lines, []


def _aligned(rows):
    rows = [[re.sub(r" (?=[-+])|(?<=[-+]) ", "", cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    header, *lines = ("".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return [header], lines, []


def _tabular(rows):
    def cell(text):
        return text if re.fullmatch("[A-Za-z]{2,}|", text) else f"${text}$".replace("λ", r"\lambda")

    header, *lines = (" & ".join(map(cell, row)) + r" \\" for row in rows)
    return [rf"\begin{{tabular}}{{{'c' * len(rows[0])}}}", header, r"\hline"], lines, [r"\end{tabular}"]


_WRITERS = {
    "csv": partial(_delimited, separator=","),
    "tsv": partial(_delimited, separator="\t"),
    "markdown": _markdown,
    "aligned": _aligned,
    "tabular": _tabular,
    "xlsx": partial(_delimited, separator="\t"),
}


def _framed(before, lines, after=()):
    return [*(Line(text, "frame") for text in before), *lines, *(Line(text, "frame") for text in after)]


def _table(make, kind, chance, mutation):
    rows, family = make(chance, mutation, LATEX if kind == "tabular" else PLAIN)
    before, lines, after = _WRITERS[kind](rows)
    lines = [Line(text, "claim" if row[0] else "more") for text, row in zip(lines, rows[1:], strict=True)]
    options = {"family": family.name, "basis": family.basis} if family else {}
    return File(_framed(before, lines, after), options, "% {}" if kind == "tabular" else "# {}", kind == "xlsx")


def _wrapped(text, chance):
    """Broken before or after some of its signs."""
    first, *rest = re.split(chance.choice([r" (?=[-+] )", r"(?<= [-+=]) "]), text)
    lines = [Line(first)]
    for piece in rest:
        if chance.random() < 0.5:
            lines.append(Line(f"    {piece}", "more"))
        else:
            lines[-1] = lines[-1]._replace(text=f"{lines[-1].text} {piece}")
    return lines


def _plain(equations, chance):
    notation = chance.choice([PLAIN, TYPED])
    return [Line(notation.equation(one)) for one in equations], "# {}"


def _wrapping(equations, chance):
    return [line for one in equations for line in _wrapped(PLAIN.equation(one), chance)], "# {}"


def _align(equations, chance):
    texts = [LATEX.equation(one, "&=") for one in equations]
    if chance.random() < 0.3:
        lines = [Line(r"\\".join(texts))]
    else:
        lines = [*(Line(rf"{text}, \\") for text in texts[:-1]), Line(f"{texts[-1]}.")]
    return _framed(["The first few are as follows.", r"\begin{align*}"], lines, [r"\end{align*}"]), "% {}"


def _prose(equations, chance):
    sentences = ("We find that ${}$, as expected.", r"It follows that \({}\).", r"Moreover \[ {} \] holds.", "$${}$$")
    return [Line(chance.choice(sentences).format(LATEX.equation(one))) for one in equations], "% {}"


def _sage(equations, chance):
    lines = [Line("sage: Sym = SymmetricFunctions(FractionField(QQ['q','t']))", "input")]
    for one in equations:
        basis = one.right.terms[0].elements[0].symbol
        asked = f"sage: {SAGE.name(basis)}({SAGE.side(one.left)})"
        lines += [Line(asked, "input"), Line(SAGE.side(one.right), "more")]
    return lines, "sage: # {}"


def _mathematica(equations, chance):
    lines = []
    for k, one in enumerate(equations, 1):
        asked, answer = f"In[{k}]:= {MATHEMATICA.side(one.left)}", f"Out[{k}]= {MATHEMATICA.side(one.right)}"
        lines += [Line(asked, "input"), Line(answer, "more")]
    return lines, "(* {} *)"


def _equations(write, chance, mutation):
    equations, family = _expansions(chance, mutation)
    lines, comment = write(equations, chance)
    could_be_macdonalds = family.name == "jack" and not any("lpha" in line.text for line in lines)
    return File(lines, {"family": family.name} if chance.random() < 0.5 or could_be_macdonalds else {}, comment)


def _identities(write, chance, mutation):
    equations = [*chance.sample(IDENTITIES, 2), expansion(FAMILIES[1], chance.choice(SHAPES[2]))]
    lines, comment = write(_one_false(chance.sample(equations, chance.randint(1, 3)), mutation, chance), chance)
    return File(lines, {}, comment)


_TEXTS = {"plain": _plain, "wrapped": _wrapping, "align": _align, "prose": _prose}
LAYOUTS = {
    **{
        f"{name}-{kind}": partial(_table, make, kind)
        for name, make in {"long": _long, "matrix": _matrix, "column": _column}.items()
        for kind in _WRITERS
    },
    **{f"equations-{name}": partial(_equations, write) for name, write in _TEXTS.items()},
    **{f"identities-{name}": partial(_identities, write) for name, write in _TEXTS.items()},
    "sage": partial(_equations, _sage),
    "mathematica": partial(_equations, _mathematica),
}
"""Each takes a source of chance and the name of a mutation, or None, and gives a ``File``."""
