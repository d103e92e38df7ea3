"""Expressions in q, t and alpha, as people write them. Nothing is passed to ``eval``."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import Any

from macdonald._text.cursor import MAX_NESTING as MAX_NESTING
from macdonald._text.grammar import Grammar, parsed
from macdonald._text.scalars import ATOMS, Scalars
from macdonald._text.tokens import MAX_DIGITS as MAX_DIGITS
from macdonald._text.tokens import Source, require_text, significant, spelled, tokenised
from macdonald._text.vocabulary import further_letters
from macdonald.errors import InvalidInput, quoted
from macdonald.rational import RationalFunction

MAX_LENGTH = 1_000_000


def parse(text: str, *, letters: str | Iterable[str] = ()) -> RationalFunction:
    r"""The exact value of an expression in q, t, alpha and the further ``letters``.

    >>> parse("(1+q)(1−t)/(1−qt)") == parse(r"\frac{q t - q + t - 1}{q^{1} t - 1}")
    True
    """
    syntax = parsed(require_text(text, MAX_LENGTH), atoms=ATOMS, letters=further_letters(letters) if letters else ())
    value: RationalFunction = Scalars(syntax.source, letters=syntax.declared).value(syntax.tree)
    return value


def parse_jack(text: str) -> tuple[RationalFunction, str | None]:
    """The value of an expression in one letter, with that letter read as alpha; and the letter, unless it was alpha.

    >>> parse_jack("2/(θ + 1)")
    (<2/(1 + alpha)>, 'theta')
    """
    syntax = parsed(require_text(text, MAX_LENGTH), atoms=ATOMS)
    scalars = Scalars(syntax.source, jack=True)
    value = scalars.value(syntax.tree)
    return value, None if scalars.letter == "alpha" else scalars.letter


def normalised(text: str, longest: int = MAX_LENGTH) -> str:
    """The text in one spelling of each sign and letter, without what only lays it out."""
    return spelled(significant(tokenised(require_text(text, longest))))


class Parser(Scalars):
    """Reads a scalar a piece at a time: each method gives the value of what a rule of the grammar reads next."""

    def __init__(self, text: str, *, jack: bool = False) -> None:
        super().__init__(Source.whole(text), jack=jack)
        self.text, self._grammar = text, Grammar(self.source, significant(tokenised(text)))
        self._grammar.atoms = self.atoms

    @property
    def at(self) -> int:
        return self._grammar.next.start

    @property
    def depth(self) -> int:
        return self._grammar.depth

    def peek(self) -> str:
        return self._grammar.next.text[:1]

    def take(self, *symbols: str) -> str:
        return self._grammar.take(*symbols)

    def unexpected(self, wanted: str) -> InvalidInput:
        return self._grammar.unexpected(wanted)

    def nested(self) -> AbstractContextManager[None]:
        return self._grammar.nested()

    def sign(self) -> int:
        return self._grammar.sign()

    def whole(self) -> Any:
        return self.value(self._grammar.whole().tree)

    def sum(self) -> Any:
        return self.value(self._grammar.sum())

    def product(self) -> Any:
        return self.value(self._grammar.product())

    def power(self) -> Any:
        return self.value(self._grammar.power())

    def group(self, *openers: str) -> Any:
        return self.value(self._grammar.group(*openers))

    def argument(self) -> Any:
        return self.value(self._grammar.argument())

    def atom(self) -> Any:
        return self.value(self._grammar.atom())

    def juxtaposed(self, left: Any, right: Any, divided: bool) -> Any:
        if divided:
            raise InvalidInput(f"{quoted(self.text)} is ambiguous: write a/(b*c) or (a/b)*c instead of a/b c")
        return self.multiply(left, right)
