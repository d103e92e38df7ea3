"""Mathematics as HTML. Each formula is escaped LaTeX in a ``tex`` element, which KaTeX renders in the browser."""

import re
from itertools import groupby

from markupsafe import Markup

from macdonald.names import FAMILIES, LATEX_SYMBOLS, symbol_of
from macdonald.partitions import Composition
from macdonald.rational import split_quotient
from macdonald.ring import read_terms, terms_text
from macdonald.weights import Weight
from macdonald_catalog.formats.expansions import element_latex, point_latex
from macdonald_catalog.formats.kinds import Terms
from macdonald_catalog.formats.notation import divisor_latex, latex_parts, plain_latex

SYMBOLS = LATEX_SYMBOLS | {name: LATEX_SYMBOLS[symbol_of(family)] for name, family in FAMILIES.items()}
SYMBOLS |= {"monomial": "m", "nabla-s": r"\nabla s"}
_FRACTION_LENGTH = 50
_WHOLE_TERMS, _FACTORED_LENGTH, _UNFOLDED_LENGTH = 48, 2_000, 20_000
_SHORT_FACTOR = re.compile(r"\([^()]{1,30}\)(\^\{\d+\})?")  # a line breaks between these, and not inside one


def tex(latex: str) -> Markup:
    return Markup('<span class="tex">{}</span>').format(latex)


def symbol(family: str, shape: object) -> str:
    return f"{SYMBOLS[family]}_{{{shape}}}"


def _quotient(numerator: str, divisor: str) -> Markup:
    """A short quotient is a fraction. A long one is stacked in HTML, where both parts can wrap."""
    if not divisor:
        return tex(numerator)
    if max(len(numerator), len(divisor)) <= _FRACTION_LENGTH:
        return tex(rf"\dfrac{{{numerator}}}{{{divisor}}}")
    above, below = (tex(_SHORT_FACTOR.sub(r"{\g<0>} \\allowbreak ", part)) for part in (numerator, divisor))
    return Markup('<span class="quotient">{}{}</span>').format(above, below)


def term_count(text: str) -> int:
    return text.partition("/")[0].count(" ") // 2 + 1


def value(text: object, most: int = 24, *, factor: bool = True) -> Markup:
    """An expression in the catalog's text. A numerator of more than ``most`` terms is cut, and says so."""
    numerator, divisor = split_quotient(str(text))
    if (count := term_count(numerator)) <= most:
        return _quotient(*(latex_parts(str(text)) if factor else (plain_latex(numerator), divisor_latex(divisor))))
    start = " ".join(numerator.split(" ", most)[: most // 3 * 2 + 1])
    cut = _quotient(plain_latex(start) + r" + \cdots", divisor_latex(divisor))
    return Markup('{} <span class="note">({:,}&nbsp;terms)</span>').format(cut, count)


def unfolding(text: object) -> Markup:
    """A value that has no page of its own. A long one is cut, and unfolds to its plain text."""
    if term_count(whole := str(text)) <= _WHOLE_TERMS:
        return value(whole, _WHOLE_TERMS, factor=len(whole) <= _FACTORED_LENGTH)
    rest = Markup("<pre>{}</pre>").format(whole) if len(whole) <= _UNFOLDED_LENGTH else "The downloads give it whole."
    return Markup("<details><summary>{}</summary>{}</details>").format(value(whole), rest)


def element(basis: str, index: Composition) -> Markup:
    """A basis element, or a monomial in x."""
    return tex(element_latex(basis, index) or "1")


def point(expansion: Terms) -> Markup:
    """Where the elements of a family are taken."""
    return tex(point_latex(expansion))


def weight(product: Weight) -> Markup:
    numerator, _, divisor = product.factored_text().partition("/")
    if numerator.count("(") == 1 and numerator[0] + numerator[-1] == "()":
        numerator = numerator[1:-1]
    return _quotient(plain_latex(numerator), divisor_latex(divisor))


def by_power_of_q(numerator: str) -> list[tuple[int, str]]:
    """The LaTeX of the coefficient of each power of q."""
    groups = groupby(read_terms(numerator), key=lambda term: term[0][0])
    return [(power, plain_latex(terms_text(((0, *e[1:]), n) for e, n in items))) for power, items in groups]
