"""A coefficient or a polynomial in each format."""

import json
from collections.abc import Callable, Mapping

from macdonald.partitions import Composition
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.programs import EXACT, parameters_in, preamble
from macdonald_catalog.formats.records import csv_lines
from macdonald_catalog.values import Expansion, Expression

_LINE = 100


def render_value(value: Expression, name: Mapping[str, str], format: str) -> str:
    """``name`` gives the columns that identify the value, for JSON and CSV."""
    format = format_named(format)
    if format in ("text", "mathematica"):
        return value.text
    if format == "json":
        return json.dumps({**name, "expression": value.text})
    if format == "csv":
        return "\n".join(csv_lines([*name, "expression"], [(*name.values(), value)]))
    from macdonald_catalog.formats.notation import to_latex, to_python

    if format == "latex":
        return to_latex(value.text)
    return f"{preamble(format, parameters_in([value.text]))}\nresult = {to_python(value.text, EXACT[format])}"


def _element(basis: str, mu: Composition) -> str:
    if basis == "x":
        return "*".join(f"x{k}" + (f"^{power}" if power > 1 else "") for k, power in enumerate(mu, 1) if power)
    return f"{basis}[{mu}]" if mu else ""


def element_latex(basis: str, mu: Composition) -> str:
    if basis == "x":
        return " ".join(f"x_{{{k}}}" + (f"^{{{power}}}" if power > 1 else "") for k, power in enumerate(mu, 1) if power)
    return f"{basis}_{{{mu}}}" if mu else ""


def _signed_terms(
    expansion: Expansion, factor: Callable[[str], str], element: Callable[[str, Composition], str], times: str
) -> list[str]:
    """``factor`` writes a coefficient so that a leading minus sign applies to the whole of it."""
    found = []
    for mu, coefficient in expansion:
        text, name = factor(coefficient.text), element(expansion.basis, mu)
        sign, size = "- " if text.startswith("-") else "+ ", text.removeprefix("-")
        found.append(
            sign + (name if name and coefficient.text in ("1", "-1") else times.join(filter(None, (size, name))))
        )
    return found


def _joined(terms: list[str]) -> str:
    text = (" " if sum(map(len, terms)) + len(terms) <= _LINE else "\n").join(terms) or "0"
    return "-" + text[2:] if text.startswith("- ") else text.removeprefix("+ ")


def expansion_text(expansion: Expansion) -> str:
    def factor(text: str) -> str:
        return f"({text})" if " " in text and "/" not in text else text

    return _joined(_signed_terms(expansion, factor, _element, "*"))


def expansion_latex(expansion: Expansion) -> str:
    from macdonald_catalog.formats.notation import to_latex

    return _joined(_signed_terms(expansion, lambda text: to_latex(text, as_factor=True), element_latex, " "))


def _script(expansion: Expansion, format: str) -> str:
    from macdonald_catalog.formats.notation import bracketed_sum, to_python

    def element(basis: str, mu: Composition) -> str:
        return _element(basis, mu).replace("^", "**")

    exact = EXACT[format]
    terms = _signed_terms(expansion, lambda text: to_python(text, exact), element, "*")
    parameters = parameters_in(term.coefficient.text for term in expansion)
    body = bracketed_sum(terms, "\n    ") or f"{exact}(0)"
    return f"{preamble(format, parameters, expansion.basis, expansion.variables or 0)}\nresult = (\n    {body}\n)"


def _description(expansion: Expansion) -> dict[str, object]:
    if expansion.conjecture:
        name: dict[str, object] = {"state": str(expansion.shape), "status": expansion.conjecture.status}
    else:
        name = {"family": expansion.family, "basis": expansion.basis, "shape": str(expansion.shape)}
    return name | dict(expansion.details) | ({"at": expansion.at} if expansion.at else {})


def render_expansion(expansion: Expansion, format: str) -> str:
    format, name = format_named(format), _description(expansion)
    if format == "json":
        if expansion.variables is not None:
            name["vars"] = expansion.variables
        if expansion.conjecture:
            name |= {"conjectural": True, "holds": expansion.conjecture.holds}
        return json.dumps({**name, "terms": [{"index": mu, "coefficient": value.text} for mu, value in expansion]})
    if format == "csv":
        columns = [*name, "exponents" if expansion.basis == "x" else "mu", "expression"]
        return "\n".join(csv_lines(columns, ((*name.values(), *term) for term in expansion)))
    if format == "latex":
        body, comment = expansion_latex(expansion), "% {}"
    elif format == "mathematica":
        # The brackets keep a line break from ending the expression.
        body, comment = f"({expansion_text(expansion)})", "(* {} *)"
    else:
        body, comment = expansion_text(expansion) if format == "text" else _script(expansion, format), "# {}"
    return f"{comment.format(expansion.conjecture.status)}\n{body}" if expansion.conjecture else body
