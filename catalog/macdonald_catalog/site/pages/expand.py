"""The calculator: ``macdonald expand`` at an address."""

import re
from typing import Any

from macdonald.errors import InvalidInput
from macdonald.names import ALL_BASES, SAGE_SYMBOLS, symbol_named
from macdonald.symmetric import sizes
from macdonald_catalog.algebra.expansions import Expanded, expanded
from macdonald_catalog.site import limits
from macdonald_catalog.site.pages.page import Context, Page, Source, command, explained, variable_count
from macdonald_catalog.site.pages.polynomial import listed

EXAMPLES: list[tuple[str, dict[str, str]]] = [
    ("The Frobenius series of the diagonal harmonics", {"f": "nabla(e[4])"}),
    ("A q,t-Catalan polynomial", {"f": "scalar(nabla(e[4]), e[4])"}),
    ("A product of Macdonald polynomials", {"f": "P[2,1]*P[2]", "in": "P"}),
    ("A Schur function in the modified Macdonald basis", {"f": "s[2,1]", "in": "Ht"}),
    ("A case of the Delta conjecture", {"f": "delta_prime(e[2], e[4])"}),
    ("A Theta operator", {"f": "theta(e[1], nabla(e[2]))"}),
    ("A plethystic substitution", {"f": "plethysm(s[2,1], X/(1-q))"}),
    ("The superpolynomial of the torus knot T(3,4)", {"f": "plethysm(omega(nabla(e[3])), 1-u)/(1-u)", "with": "u"}),
    ("A plethystic logarithm", {"f": "Log(1 + z*X, z, 5)", "with": "z"}),
    ("A skew function", {"f": "P[3,2/1]", "in": "P"}),
    ("A polynomial in variables, in a basis", {"f": "x1^2 + x2^2 + (1-t)*x1*x2", "in": "HLP"}),
    ("A Hecke operator, in the nonsymmetric E", {"f": "hecke(E[2,0,1], 1)", "in": "E"}),
    ("A Jack polynomial in two variables", {"f": "jack[3,1]", "vars": "2", "at": "alpha=2"}),
]
_OPTIONS = ("in", "vars", "at", "with")
_NOTES = 5
_ELEMENT = rf"(?<![A-Za-z])(?:{'|'.join([*ALL_BASES, *SAGE_SYMBOLS, 'E'])})\}}?\s*[\[_₀-₉]"
_SYMMETRIC = re.compile(
    rf"{_ELEMENT}|\bx_?\{{?[0-9]|nabla|∇|(?:delta|delta_prime|omega\w*|perp|plethysm|scalar\w*|series|coefficient|Exp|Log|Pi|kronecker|hecke|difference)\s*\(|theta\s*\(.*,"
)


def is_symmetric_function(text: str) -> bool:
    """Whether a text names a basis element or an operator, and so is not a value to search for."""
    return bool(_SYMMETRIC.search(text[: limits.EXPRESSION_LENGTH]))


def _result(text: str, options: dict[str, str | None], digits: bool) -> Expanded:
    if len(text) > limits.EXPRESSION_LENGTH:
        raise InvalidInput(f"the site reads up to {limits.EXPRESSION_LENGTH:,} characters; macdonald expand reads more")
    count = variable_count(options["vars"])
    with sizes.within(limits.ALGEBRA):
        return expanded(text, options["in"], variables=count, at=options["at"], digits=digits, letters=options["with"])


def page(context: Context) -> Page:
    context.labels("/expand")
    text, options = context.argument("f"), {name: context.argument(name) for name in _OPTIONS}
    form: dict[str, Any] = {"text": text or "", "options": options, "problem": None, "expansion": None}
    form |= {"bases": (*ALL_BASES, "E"), "examples": EXAMPLES, "limits": limits.ALGEBRA}
    form["digits"] = digits = bool(context.argument("digits"))
    if text is None:
        return Page("expand.html", "Calculator", lambda: form)
    context.computes()
    try:
        options["in"] = options["in"] if options["in"] in (None, "E") else symbol_named(options["in"])
        expansion, _, notes, meaning = _result(text, options, digits)
    except InvalidInput as error:
        if context.argument("format"):
            raise
        form["problem"] = explained(error)
        return Page("expand.html", "Calculator", lambda: form, status=400)

    def values() -> dict[str, Any]:
        value = expansion.terms[0].coefficient if len(expansion) == 1 and not expansion.terms[0].mu else None
        reading = meaning and {"text": meaning.shown(), "latex": meaning.typeset()}
        return form | listed(context, expansion) | {"notes": notes[:_NOTES], "scalar": value, "reading": reading}

    flags = [word for name, value in options.items() if value for word in (f"--{name}", value)] + ["--digits"] * digits
    words = [*flags, "--", text] if text.startswith("-") else [text, *flags]
    source = Source("the result", expansion.export, command("expand", *words), None)
    return Page("expand.html", text if len(text) < 60 else "Calculator", values, source)
