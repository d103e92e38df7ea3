"""A parser for expressions as people write them. Nothing is passed to ``eval``."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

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
        (r"\\\[Alpha\]|\\alpha|α", " alpha "),
        (r"\\\[Theta\]|\\(?:var)?theta|[θϑ]", " theta "),
        (r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\(?:left|right)\.", " "),
        (r"\\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|allowbreak|(?:display|text)style)(?![a-z])", " "),
        (r"\\[,;:!\s()\[\]]|[$&~\s]", " "),
        (r"\\([{}])", r"\1"),
        (r"(?<!/)//(?!/)", "/"),
        (r"\\(?:[cdst]|nice)frac", r"\\frac"),
        (r"\*\*", "^"),
        (r"\\cdot|\\times|[·⋅×∗]", "*"),
        (r"[−–‐‑]", "-"),
        (r"  +", " "),
        (r"([-+]) ?\{ ?\}|\{ ?\}(?= ?[-+])(?<!_\{\})", r"\1"),
    )
]
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_VARIABLES = {"q": q, "t": t, "alpha": alpha}
_NUMBER = re.compile(r"([0-9]*)(?:\.([0-9]+))?")
_VARIABLE = re.compile("(?=(?:q|t|alpha)+(?![A-Za-z_]))(?:q|t|alpha)")
_JACK_LETTER = re.compile(r"(?:alpha|theta|[a-pr-z]|(?![αθ])[β-ω])(?![A-Za-z_])")
_OVER = re.compile(r"\\over(?![a-z])")
_WITHOUT_BRACES = re.compile("[0-9]|alpha|theta|[a-z]")
_WORD = re.compile(r"\\?[^\W\d]\w{0,30}|.")
# A whole term in the catalog's own form. Reading these directly keeps long sums quick.
_TERM = re.compile(
    r" ?(?=[0-9qta])([0-9]{1,99})?(?:(?(1)\*)(q)(?:\^([0-9]{1,3}))?)?(?:(?:(?<=[0-9q])\*)?(t)(?:\^([0-9]{1,3}))?)?"
    r"(?:(?:(?<=[0-9qt])\*)?(alpha)(?:\^([0-9]{1,3}))?)? ?(?=[-+)]|$)"
)


def normalised(text: str, longest: int = MAX_LENGTH) -> str:
    """The text in one spelling of each sign and letter, without what only lays it out."""
    if not isinstance(text, str):
        raise InvalidInput(f"an expression is text, not the {type(text).__name__} {repr(text)[:60]}")
    if len(text) > longest:
        raise InvalidInput(f"the expression is longer than the limit of {longest:,} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: "^{" + run[0].translate(_SUPERSCRIPTS) + "}", text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text.strip()


class Parser:
    """Reads scalars. ``macdonald.symmetric.reading`` adds atoms to it, and the arithmetic of their values.

    With ``jack``, the one letter that the text uses, unless it is q, stands for alpha.
    """

    atoms = "a number, q, t, alpha or a bracket"

    def __init__(self, text: str, *, jack: bool = False) -> None:
        self.text, self.at, self.depth, self.budget = text, 0, 0, Budget()
        self.jack = jack
        self.letter: str | None = None

    def whole(self) -> Any:
        value = self.sum()
        if self.peek():
            raise self.unexpected("an operator or the end")
        return value

    def add(self, values: list[Any]) -> Any:
        while len(values) > 1:
            values = [*map(self.budget.add, values[::2], values[1::2]), *values[len(values) // 2 * 2 :]]
        return values[0]

    def multiply(self, left: Any, right: Any) -> Any:
        return self.budget.multiply(left, right)

    def raised(self, base: Any, exponent: int) -> Any:
        return self.budget.power(base, exponent)

    def juxtaposed(self, left: Any, right: Any, divided: bool) -> Any:
        if divided:
            raise InvalidInput(f"{quoted(self.text)} is ambiguous: write a/(b*c) or (a/b)*c instead of a/b c")
        return self.multiply(left, right)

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

    def sum(self) -> Any:
        monomials: Counter[Exponents] = Counter()
        others = []
        while True:
            sign = self.sign()
            term = _TERM.match(self.text, self.at)
            exponents = tuple(int(term[k + 1] or 1) if term[k] else 0 for k in (2, 4, 6)) if term else ()
            if term and max(exponents) <= MAX_DEGREE and not (self.jack and any(exponents)):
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
        return self.add(others)

    def product(self) -> Any:
        value, divided = self.power(), False
        while True:
            if operator := self.take("*", "/"):
                sign, divided = self.sign(), operator == "/"
                factor = self.raised(self.power(), -1) if divided else self.power()
                value = self.multiply(value, factor if sign > 0 else -factor)
            elif self.peek() in ("", "+", "-", ",", *_CLOSERS.values()) or _OVER.match(self.text, self.at):
                return value
            elif self.peek() in "0123456789." and self.text[max(self.at - 2, 0) : self.at].rstrip()[-1] not in ")]":
                raise self.unexpected("an operator such as * or ^")
            else:
                value = self.juxtaposed(value, self.power(), divided)

    def whole_number(self, value: Any, what: str) -> int:
        if not isinstance(value, RationalFunction) or value.variables or not value.denominator.is_one():
            raise InvalidInput(f"cannot read {quoted(self.text)}: {what} must be a whole number")
        return value.as_fraction().numerator

    def power(self) -> Any:
        base = self.atom()
        if not self.take("^"):
            return base
        sign = self.sign()
        with self.nested():
            exponent = self.power()
        return self.raised(base, sign * self.whole_number(exponent, "an exponent"))

    def group(self, *openers: str) -> Any:
        if not (opener := self.take(*openers)):
            raise self.unexpected(self.atoms if len(openers) > 1 else repr(openers[0]))
        with self.nested():
            value = self.sum()
            if opener == "{" and (over := _OVER.match(self.text, self.at)):
                self.at = over.end()
                value = self.multiply(value, self.raised(self.sum(), -1))
        if not self.take(_CLOSERS[opener]):
            raise self.unexpected(repr(_CLOSERS[opener]))
        return value

    def variable(self, name: str) -> RationalFunction:
        if self.jack and (name == "q" or self.letter not in (None, name)):
            raise self.unexpected(f"only the letter {self.letter or 'alpha'} in a Jack polynomial")
        self.at += len(name)
        self.letter = name
        return RationalFunction(alpha if self.jack else _VARIABLES[name])

    def argument(self) -> Any:
        r"""One of ``\frac``: a group, or as in TeX a single digit or letter."""
        self.peek()
        token = _WITHOUT_BRACES.match(self.text, self.at)
        if token and token[0].isdigit():
            self.at += 1
            return ratio(int(token[0]))
        return self.variable(token[0]) if token and (self.jack or token[0] in _VARIABLES) else self.group("{")

    def atom(self) -> Any:
        self.peek()
        self.budget.spend(20)
        if name := (self.jack and _JACK_LETTER.match(self.text, self.at)) or _VARIABLE.match(self.text, self.at):
            return self.variable(name[0])
        if (number := _NUMBER.match(self.text, self.at)) and number[0]:
            if len(number[0]) > MAX_DIGITS:
                raise InvalidInput(f"the expression has a number with more than the limit of {MAX_DIGITS:,} digits")
            self.at, decimals = number.end(), number[2] or ""
            return ratio(int(number[1] + decimals), 10 ** len(decimals))
        if self.text.startswith("\\frac", self.at):
            self.at += len("\\frac")
            return self.multiply(self.argument(), self.raised(self.argument(), -1))
        return self.group(*_CLOSERS)


def parse(text: str) -> RationalFunction:
    r"""The exact value of an expression in q, t and alpha.

    >>> parse("(1+q)(1−t)/(1−qt)") == parse(r"\frac{q t - q + t - 1}{q^{1} t - 1}")
    True
    """
    value: RationalFunction = Parser(normalised(text)).whole()
    return value


def parse_jack(text: str) -> tuple[RationalFunction, str | None]:
    """The value of an expression in one letter, with that letter read as alpha; and the letter, unless it was alpha.

    >>> parse_jack("2/(θ + 1)")
    (<2/(1 + alpha)>, 'theta')
    """
    parser = Parser(normalised(text), jack=True)
    value = parser.whole()
    return value, None if parser.letter == "alpha" else parser.letter
