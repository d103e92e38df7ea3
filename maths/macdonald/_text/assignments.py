"""The values that ``--at`` gives, as in ``q=0, t=1/2``."""

import re
from collections.abc import Collection
from typing import NamedTuple

from macdonald._text.cursor import at_top
from macdonald._text.grammar import Grammar
from macdonald._text.scalars import ATOMS, Scalars
from macdonald._text.tokens import Source, Token, require_text, significant, tokenised
from macdonald._text.vocabulary import declared
from macdonald.rational import RationalFunction

_LONGEST = 1_000_000
_X = re.compile(r"[xX]_?(?:([0-9]{1,9})|\{([0-9]{1,9})\}|\[([0-9]{1,9})\])")


class Assignment(NamedTuple):
    """``equals`` is the place of the sign among the tokens, and 0 if there is none."""

    source: Source
    tokens: list[Token]
    equals: int

    @property
    def left(self) -> str:
        return "".join(token.text for token in self.tokens[: self.equals])

    @property
    def written_name(self) -> str:
        return self.source.text[self.tokens[0].start : self.tokens[0].end]

    @property
    def variable(self) -> int | None:
        """The index of the x that it sets."""
        return int(x[1] or x[2] or x[3]) if (x := _X.fullmatch(self.left)) else None

    def name(self, letters: Collection[str]) -> str:
        """Letter case counts only in the further letters."""
        left = declared(self.left, letters)
        return left if left in letters else self.left.lower()

    def value(self, letters: Collection[str] = ()) -> RationalFunction:
        grammar = Grammar(self.source, self.tokens, letters)
        grammar.atoms = ATOMS
        grammar.skip(self.equals + 1)
        found: RationalFunction = Scalars(self.source, letters=letters).value(grammar.whole().tree)
        return found

    def mentions(self, letter: str) -> bool:
        return any(token.kind in ("word", "polynomial") and letter in token.text for token in self.tokens)

    def renamed(self, letter: str, name: str) -> str:
        text, at, pieces = self.source.text, self.source.start, []
        for token in self.tokens:
            if token.text == letter or (token.kind == "polynomial" and letter == "t"):
                pieces += [text[at : token.start], token.text.replace(letter, name)]
                at = token.end
        return "".join([*pieces, text[at : self.source.end]]).strip()

    def compact(self) -> str:
        """Without spaces, but for one that ends a command of TeX."""
        return "".join(word + " " * bool(re.search(r"\\[A-Za-z]*$", word)) for word in str(self.source).split()).strip()


def assignments_in(text: str) -> list[Assignment]:
    tokens = significant(tokenised(require_text(text, _LONGEST)))
    found, start, taken = [], 0, 0
    for piece in at_top(tokens, ","):
        taken += len(piece) + 1
        end = tokens[taken - 1].start if taken <= len(tokens) else len(text)
        equals = next((place for place, token in enumerate(piece) if token.text == "="), 0)
        found.append(Assignment(Source(text, start, end), piece, equals))
        start = end + 1
    return found
