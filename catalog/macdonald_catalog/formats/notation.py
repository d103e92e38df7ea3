"""The text of one expression in LaTeX and in the syntax of other programs."""

import re
from functools import lru_cache

from flint import fmpz

from macdonald.factors import factored
from macdonald.rational import split_quotient
from macdonald.ring import _read_any, degrees
from macdonald_catalog.formats.letters import letters_latex

_FACTORED_TERMS, _FACTORED_DEGREE = 48, 120
_FRACTION_LENGTH = 200
_GROUP = 40
_DIGITS = 4_000
_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_LONG_INTEGER = re.compile(rf"(?<![0-9])[0-9]{{{_DIGITS},}}")
_BEFORE_SIGN = re.compile(r" (?=[-+] )")


def split_terms(polynomial: str) -> list[str]:
    """The terms of an expanded polynomial, each after the first with its sign."""
    return _BEFORE_SIGN.split(polynomial)


def plain_latex(text: str) -> str:
    """Powers, products and letters in LaTeX. Nothing is rearranged."""
    return letters_latex(re.sub(r"\^([0-9]+)", r"^{\1}", text).replace("*", " "))


def divisor_latex(divisor: str) -> str:
    return plain_latex(divisor[1:-1] if divisor.startswith("(") and divisor.endswith(")") else divisor)


def _factors(numerator: str) -> str:
    if " " not in numerator:
        return numerator
    text = re.sub(r"^-1\*", "-", "*".join(factored(_read_any(numerator)).pieces()))
    return numerator if text == f"({numerator})" else text


@lru_cache(maxsize=1 << 14)
def _factors_if_shorter(numerator: str) -> str:
    if max(degrees(_read_any(numerator))) > _FACTORED_DEGREE:
        return numerator
    text = _factors(numerator)
    return text if len(text) <= len(numerator) + 4 else numerator


def _over(numerator: str, divisor: str) -> str:
    return numerator if not divisor else f"({numerator})/{divisor}" if is_sum(numerator) else f"{numerator}/{divisor}"


def in_factors(text: str) -> str:
    """The same value with its numerator in factors.

    >>> in_factors("(1 - t + q - q*t)/(1 - q*t)")
    '(1 - t)*(1 + q)/(1 - q*t)'
    """
    numerator, divisor = split_quotient(text)
    return _over(_factors(numerator), divisor)


def is_sum(text: str) -> bool:
    """Whether a + or − stands outside every bracket, other than a leading sign."""
    return re.search(r"\s[-+]\s", re.sub(r"\([^()]*\)", "", text)) is not None


def latex_parts(text: str, *, factor: bool = False) -> tuple[str, str]:
    """The numerator, and the denominator, which is empty for 1. A short numerator is factored unasked if that helps."""
    numerator, divisor = split_quotient(text)
    if factor:
        numerator = _factors(numerator)
    elif numerator.count(" ") < 2 * _FACTORED_TERMS:
        numerator = _factors_if_shorter(numerator)
    return plain_latex(numerator), divisor_latex(divisor)


def to_latex(text: str, *, as_factor: bool = False, factor: bool = False) -> str:
    r"""A long numerator stands outside the fraction, so that TeX can break it across lines.

    >>> print(to_latex("(1 - t + q - q*t)/(1 - q*t)"))
    \frac{(1 - t) (1 + q)}{1 - q t}
    """
    numerator, divisor = latex_parts(text, factor=factor)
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


def to_python(text: str, exact: str, *, factor: bool = False) -> str:
    """Python source. ``exact`` names the function that makes a number exact before it is divided."""
    source = _python(text, exact, factor)
    if b"0" * _DIGITS not in source.encode().translate(_ZEROS):
        return source
    return _LONG_INTEGER.sub(lambda digits: hex(int(fmpz(digits[0]))), source)  # Python refuses a long decimal


def _python(text: str, exact: str, factor: bool) -> str:
    numerator, divisor = split_quotient(text)
    if factor and " " in numerator and not is_sum(factors := _factors(numerator)):
        grouped = re.sub(r"\(([^()]*)\)", lambda inside: f"({bracketed_sum(split_terms(inside[1]))})", factors)
        return (f"{grouped}/{divisor}" if divisor else grouped).replace("^", "**")
    numerator, divisor = bracketed_sum(split_terms(numerator.replace("^", "**"))), divisor.replace("^", "**")
    if not any(letter.isalpha() for letter in text):
        numerator = f"-{exact}({numerator[1:]})" if numerator.startswith("-") else f"{exact}({numerator})"
    elif " " in numerator:
        numerator = f"({numerator})"
    return f"{numerator}/{divisor}" if divisor else numerator
