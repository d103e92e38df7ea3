"""A coefficient or a polynomial in each format."""

import json
from collections.abc import Callable, Iterable, Mapping
from functools import cache

from macdonald.names import LATEX_SYMBOLS
from macdonald.partitions import Composition
from macdonald.progress import steps
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.kinds import Terms, Written
from macdonald_catalog.formats.letters import further_in, letters_latex
from macdonald_catalog.formats.programs import EXACT, parameters_in, preamble
from macdonald_catalog.formats.records import csv_lines

_LINE = 100


def _plain(factor: bool) -> Callable[[str], str]:
    if not factor:
        return str
    from macdonald_catalog.formats.notation import in_factors  # loads FLINT

    return cache(in_factors)


def with_letters(name: Mapping[str, object], texts: Iterable[str], format: str) -> dict[str, object]:
    """The keys of JSON or the columns of CSV, and after them the further letters, if there are any."""
    letters = further_in(texts)
    return {**name, "letters": letters if format == "json" else ",".join(letters)} if letters else {**name}


def render_value(value: Written, name: Mapping[str, object], format: str, *, factor: bool = False) -> str:
    """``name`` gives the columns that identify the value, for JSON and CSV."""
    format = format_named(format)
    if format in ("text", "mathematica"):
        return _plain(factor)(value.text)
    name = with_letters(name, [value.text], format)
    if format == "json":
        return json.dumps({**name, "expression": _plain(factor)(value.text)})
    if format == "csv":
        return "\n".join(csv_lines([*name, "expression"], [(*name.values(), Written(_plain(factor)(value.text)))]))
    from macdonald_catalog.formats.notation import to_latex, to_python

    if format == "latex":
        return to_latex(value.text, factor=factor)
    source = to_python(value.text, EXACT[format], factor=factor)
    return f"{preamble(format, parameters_in([value.text]))}\nresult = {source}"


def element_text(basis: str, mu: Composition) -> str:
    if basis == "x":
        return "*".join(f"x{k}" + (f"^{power}" if power > 1 else "") for k, power in enumerate(mu, 1) if power)
    return f"{basis}[{mu}]" if mu else ""


def element_latex(basis: str, mu: Composition) -> str:
    if basis == "x":
        return " ".join(f"x_{{{k}}}" + (f"^{{{power}}}" if power > 1 else "") for k, power in enumerate(mu, 1) if power)
    return f"{LATEX_SYMBOLS[basis]}_{{{mu}}}" if mu else ""


def _signed_terms(
    expansion: Terms, factor: Callable[[str], str], element: Callable[[str, Composition], str], times: str
) -> list[str]:
    """``factor`` writes a coefficient so that a leading minus sign applies to the whole of it."""
    found = []
    for mu, coefficient in steps(list(expansion), "writing the result"):
        text, name = factor(coefficient.text), element(expansion.basis, mu)
        sign, size = "- " if text.startswith("-") else "+ ", text.removeprefix("-")
        found.append(
            sign + (name if name and coefficient.text in ("1", "-1") else times.join(filter(None, (size, name))))
        )
    return found


def _joined(terms: list[str]) -> str:
    text = (" " if sum(map(len, terms)) + len(terms) <= _LINE else "\n").join(terms) or "0"
    return "-" + text[2:] if text.startswith("- ") else text.removeprefix("+ ")


def _scalar(expansion: Terms) -> Written | None:
    """The value, if it is one term with no element in it."""
    terms = iter(expansion)
    mu, value = next(terms, (None, None))
    return value if mu is not None and not any(mu) and next(terms, None) is None else None


def expansion_text(expansion: Terms, *, factor: bool = False) -> str:
    plain = _plain(factor)

    def bracketed(text: str) -> str:
        shown = plain(text)
        return f"({text})" if " " in text and "/" not in text and shown == text else shown

    if (value := _scalar(expansion)) is not None:
        return plain(value.text)
    body = _joined(_signed_terms(expansion, bracketed, element_text, "*"))
    point = ",".join(f"{name}={text}" for name, text in expansion.point.items()).replace(" ", "")
    return f"{body}, with {expansion.basis} at {point}" if point else body


def point_latex(expansion: Terms) -> str:
    """The words that say where the elements of the basis are taken; empty if they are the family's own."""
    from macdonald_catalog.formats.notation import to_latex

    point = ", ".join(f"{letters_latex(name)}={to_latex(text)}" for name, text in expansion.point.items())
    return point and rf"\text{{with }} {LATEX_SYMBOLS[expansion.basis]} \text{{ at }} {point}"


def expansion_latex(expansion: Terms, *, factor: bool = False) -> str:
    from macdonald_catalog.formats.notation import to_latex

    if (value := _scalar(expansion)) is not None:
        return to_latex(value.text, factor=factor)
    written = cache(lambda text: to_latex(text, as_factor=True, factor=factor))
    body = _joined(_signed_terms(expansion, written, element_latex, " "))
    return rf"{body}, \quad {point_latex(expansion)}" if expansion.point else body


def _script(expansion: Terms, format: str, factor: bool) -> str:
    from macdonald_catalog.formats.notation import bracketed_sum, to_python

    def element(basis: str, mu: Composition) -> str:
        return element_text(basis, mu).replace("^", "**")

    exact = EXACT[format]
    terms = _signed_terms(expansion, cache(lambda text: to_python(text, exact, factor=factor)), element, "*")
    parameters = parameters_in((value.text for _, value in expansion), expansion.basis)
    body = bracketed_sum(terms, "\n    ") or f"{exact}(0)"
    return f"{preamble(format, parameters, expansion.basis, expansion.variables or 0)}\nresult = (\n    {body}\n)"


def render_expansion(expansion: Terms, format: str, *, factor: bool = False) -> str:
    format = format_named(format)
    if format in ("json", "csv"):
        plain = _plain(factor)
        terms = [(mu, plain(value.text)) for mu, value in steps(list(expansion), "writing the result")]
        texts = [*(text for _, text in terms), *expansion.point, *expansion.point.values()]
        name = with_letters(expansion.description(format), texts, format)
        if format == "json":
            return json.dumps({**name, "terms": [{"index": mu, "coefficient": text} for mu, text in terms]})
        columns = [*name, "exponents" if expansion.basis == "x" else "mu", "expression"]
        return "\n".join(csv_lines(columns, ((*name.values(), mu, Written(text)) for mu, text in terms)))
    if format == "latex":
        body, comment = expansion_latex(expansion, factor=factor), "% {}"
    elif format == "mathematica":
        # The brackets keep a line break from ending the expression.
        body, comment = f"({expansion_text(expansion, factor=factor)})", "(* {} *)"
    elif format == "text":
        body, comment = expansion_text(expansion, factor=factor), "# {}"
    else:
        body, comment = _script(expansion, format, factor), "# {}"
    return f"{comment.format(expansion.heading)}\n{body}" if expansion.heading else body
