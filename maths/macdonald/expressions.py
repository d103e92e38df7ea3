"""A parser for expressions as people write them. Nothing is passed to ``eval``."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from macdonald.budget import MAX_DEGREE, Budget
from macdonald.errors import InvalidInput, quoted
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import RING, Exponents, alpha, q, t

MAX_LENGTH = 1_000_000
MAX_NESTING = 100
MAX_DIGITS = 1_200

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\(?:left|right|[bB]igg?[lr]?)(?![a-z])|\\[,;:! ]|\$|\s", " "),
        (r"\\\[Alpha\]|\\alpha|α", " alpha"),
        (r"\\[dt]frac", r"\\frac"),
        (r"\*\*", "^"),
        (r"\\cdot|\\times|[·⋅×∗]", "*"),
        (r"[−–‐‑]", "-"),
        (r" +", " "),
    )
]
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_VARIABLES = {"q": q, "t": t, "alpha": alpha}
_NUMBER = re.compile(r"([0-9]*)(?:\.([0-9]+))?")
_VARIABLE = re.compile("q|t|alpha")
_WORD = re.compile(r"\\?[^\W\d]\w{0,30}|.")
# A whole term in the catalog's own form. Reading these directly keeps long sums quick.
_TERM = re.compile(
    r" ?(?=[0-9qta])([0-9]{1,99})?(?:(?(1)\*)(q)(?:\^([0-9]{1,3}))?)?(?:(?:(?<=[0-9q])\*)?(t)(?:\^([0-9]{1,3}))?)?"
    r"(?:(?:(?<=[0-9qt])\*)?(alpha)(?:\^([0-9]{1,3}))?)? ?(?=[-+)]|$)"
)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at, self.depth, self.budget = text, 0, 0, Budget()

    def peek(self) -> str:
        if self.text.startswith(" ", self.at):
            self.at += 1
        return self.text[self.at : self.at + 1]

    def take(self, *symbols: str) -> str:
        symbol = self.peek()
        if symbol not in symbols:
            return ""
        self.at += 1
        self.budget.spend(10)
        return symbol

    def unexpected(self, wanted: str) -> InvalidInput:
        self.peek()
        word = _WORD.match(self.text, self.at)
        found = f"found {quoted(word[0])}" if word else "the text ended"
        return InvalidInput(f"cannot read {quoted(self.text)}: expected {wanted}, but {found}")

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InvalidInput(f"the expression is nested deeper than the limit of {MAX_NESTING}")
        yield
        self.depth -= 1

    def sign(self) -> int:
        sign = 1
        while symbol := self.take("+", "-"):
            sign = -sign if symbol == "-" else sign
        return sign

    def sum(self) -> RationalFunction:
        monomials: Counter[Exponents] = Counter()
        others = []
        while True:
            sign = self.sign()
            term = _TERM.match(self.text, self.at)
            exponents = tuple(int(term[k + 1] or 1) if term[k] else 0 for k in (2, 4, 6)) if term else ()
            if term and max(exponents) <= MAX_DEGREE:
                monomials[exponents] += sign * int(term[1] or 1)
                self.at = term.end()
                self.budget.spend(20)
            else:
                value = self.product()
                others.append(value if sign > 0 else -value)
            if self.peek() not in ("+", "-"):
                break
        if monomials:
            others.append(RationalFunction(RING.from_dict(dict(monomials))))
        while len(others) > 1:
            others = [*map(self.budget.add, others[::2], others[1::2]), *others[len(others) // 2 * 2 :]]
        return others[0]

    def product(self) -> RationalFunction:
        value, divided = self.power(), False
        while True:
            if operator := self.take("*", "/"):
                sign, divided = self.sign(), operator == "/"
                factor = self.budget.power(self.power(), -1) if divided else self.power()
                value = self.budget.multiply(value, factor if sign > 0 else -factor)
            elif self.peek() in ("", "+", "-", *_CLOSERS.values()):
                return value
            elif self.peek() in "0123456789." and self.text[: self.at].rstrip()[-1] not in ")]":
                raise self.unexpected("an operator such as * or ^")
            else:
                value = self.budget.multiply(value, self.power())
                if divided:
                    raise InvalidInput(f"{quoted(self.text)} is ambiguous: write a/(b*c) or (a/b)*c instead of a/b c")

    def power(self) -> RationalFunction:
        base = self.atom()
        if not self.take("^"):
            return base
        sign = self.sign()
        with self.nested():
            exponent = self.power()
        if exponent.variables or not exponent.denominator.is_one():
            raise InvalidInput(f"cannot read {quoted(self.text)}: an exponent must be a whole number")
        return self.budget.power(base, sign * exponent.as_fraction().numerator)

    def group(self, *openers: str) -> RationalFunction:
        if not (opener := self.take(*openers)):
            raise self.unexpected("a number, q, t, alpha or a bracket" if len(openers) > 1 else "'{'")
        with self.nested():
            value = self.sum()
        if not self.take(_CLOSERS[opener]):
            raise self.unexpected(repr(_CLOSERS[opener]))
        return value

    def atom(self) -> RationalFunction:
        self.peek()
        self.budget.spend(20)
        if variable := _VARIABLE.match(self.text, self.at):
            self.at = variable.end()
            return RationalFunction(_VARIABLES[variable[0]])
        if (number := _NUMBER.match(self.text, self.at)) and number[0]:
            if len(number[0]) > MAX_DIGITS:
                raise InvalidInput(f"the expression has a number with more than the limit of {MAX_DIGITS:,} digits")
            self.at, decimals = number.end(), number[2] or ""
            return ratio(int(number[1] + decimals), 10 ** len(decimals))
        if self.text.startswith("\\frac", self.at):
            self.at += len("\\frac")
            return self.budget.multiply(self.group("{"), self.budget.power(self.group("{"), -1))
        return self.group(*_CLOSERS)


def parse(text: str) -> RationalFunction:
    r"""The exact value of an expression in q, t and alpha.

    >>> parse("(1+q)(1−t)/(1−qt)") == parse(r"\frac{q t - q + t - 1}{q^{1} t - 1}")
    True
    """
    if len(text) > MAX_LENGTH:
        raise InvalidInput(f"the expression is longer than the limit of {MAX_LENGTH:,} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: "^{" + run[0].translate(_SUPERSCRIPTS) + "}", text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    parser = _Parser(text.strip())
    value = parser.sum()
    if parser.peek():
        raise parser.unexpected("an operator or the end")
    return value
