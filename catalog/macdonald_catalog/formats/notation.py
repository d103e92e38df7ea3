"""The text of one expression in LaTeX and in the syntax of other programs."""

import re
from functools import lru_cache

from macdonald.factors import factored
from macdonald.rational import split_quotient
from macdonald.ring import degrees, read_polynomial

_FACTORED_TERMS, _FACTORED_DEGREE = 48, 120
_FRACTION_LENGTH = 200
_GROUP = 40
_BEFORE_SIGN = re.compile(r" (?=[-+] )")


def split_terms(polynomial: str) -> list[str]:
    """The terms of an expanded polynomial, each after the first with its sign."""
    return _BEFORE_SIGN.split(polynomial)


def plain_latex(text: str) -> str:
    """Powers, products and alpha in LaTeX. Nothing is rearranged."""
    return re.sub(r"\^([0-9]+)", r"^{\1}", text).replace("*", " ").replace("alpha", r"\alpha")


def divisor_latex(divisor: str) -> str:
    return plain_latex(divisor[1:-1] if divisor.startswith("(") and divisor.endswith(")") else divisor)


@lru_cache(maxsize=1 << 14)
def _in_factors(numerator: str) -> str:
    polynomial = read_polynomial(numerator)
    if len(polynomial) < 2 or max(degrees(polynomial)) > _FACTORED_DEGREE:
        return numerator
    pieces = factored(polynomial).pieces()
    text = re.sub(r"^-1\*", "-", "*".join(pieces))
    return text if len(text) <= len(numerator) + 4 and text != f"({numerator})" else numerator


def is_sum(text: str) -> bool:
    """Whether a + or − stands outside every bracket, other than a leading sign."""
    return re.search(r"\s[-+]\s", re.sub(r"\([^()]*\)", "", text)) is not None


def latex_parts(text: str) -> tuple[str, str]:
    """The numerator, in factors if it is short and that helps, and the denominator, which is empty for 1."""
    numerator, divisor = split_quotient(text)
    if numerator.count(" ") < 2 * _FACTORED_TERMS:
        numerator = _in_factors(numerator)
    return plain_latex(numerator), divisor_latex(divisor)


def to_latex(text: str, *, as_factor: bool = False) -> str:
    r"""A long numerator stands outside the fraction, so that TeX can break it across lines.

    >>> print(to_latex("(1 - t + q - q*t)/(1 - q*t)"))
    \frac{(1 - t) (1 + q)}{1 - q t}
    """
    numerator, divisor = latex_parts(text)
    if len(numerator) > _FRACTION_LENGTH:
        terms = split_terms(numerator)
        numerator = "\n".join(" ".join(terms[k : k + 6]) for k in range(0, len(terms), 6))
        if divisor:
            return rf"\frac{{1}}{{{divisor}}} \bigl({numerator}\bigr)"
    if divisor:
        sign = "-" if numerator.startswith("-") and not is_sum(numerator) else ""
        return rf"{sign}\frac{{{numerator.removeprefix(sign)}}}{{{divisor}}}"
    return f"({numerator})" if as_factor and is_sum(numerator) else numerator


def bracketed_sum(terms: list[str], separator: str = " ") -> str:
    """Join signed terms in nested groups. Python's compiler runs out of stack on one long chain of +."""
    while len(terms) > _GROUP:
        groups = (separator.join(terms[k : k + _GROUP]).removeprefix("+ ") for k in range(0, len(terms), _GROUP))
        terms, separator = [f"+ ({group})" for group in groups], "\n    "
    return separator.join(terms).removeprefix("+ ")


def to_python(text: str, exact: str) -> str:
    """Python source. ``exact`` names the function that makes a number exact before it is divided."""
    numerator, divisor = (part.replace("^", "**") for part in split_quotient(text))
    numerator = bracketed_sum(split_terms(numerator))
    if not any(letter.isalpha() for letter in text):
        numerator = f"-{exact}({numerator[1:]})" if numerator.startswith("-") else f"{exact}({numerator})"
    elif " " in numerator:
        numerator = f"({numerator})"
    return f"{numerator}/{divisor}" if divisor else numerator
