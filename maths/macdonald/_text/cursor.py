"""The tokens of one expression that are still to be read."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from macdonald._text.tokens import CLOSERS, Source, Token, Unreadable
from macdonald._text.tree import Syntax
from macdonald.errors import InvalidInput

MAX_NESTING = 100
_CLOSING = frozenset(CLOSERS.values())


class Cursor:
    def __init__(self, source: Source, tokens: list[Token], letters: Collection[str] = ()) -> None:
        self.source, self.syntax, self.depth = source, Syntax(source, tuple(letters)), 0
        last = tokens[-1] if tokens else Token("end", "", source.start, source.start, 1, 1)
        self.last = end = Token("end", "", last.end, last.end, last.line, last.column + last.end - last.start)
        self._left = [end] * 6 + tokens[::-1]  # a stack, so that a word can be put back in pieces

    @property
    def next(self) -> Token:
        return self._left[-1]

    def ahead(self, count: int) -> Token:
        return self._left[max(len(self._left) - 1 - count, 0)]

    def advance(self) -> Token:
        if (token := self._left[-1]).kind != "end":
            self.last = self._left.pop()
        return token

    def take(self, *signs: str) -> str:
        if (text := self._left[-1].text) not in signs:
            return ""
        self.last = self._left.pop()
        return text

    def take_all(self, *texts: str) -> bool:
        """Take these tokens, if they all come next."""
        if any(self.ahead(k).text != text for k, text in enumerate(texts)):
            return False
        self.skip(len(texts))
        return True

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.advance()

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            raise self.unexpected(repr(sign))

    def split(self, length: int) -> None:
        """Cut the next token in two."""
        if length < len(self.next.text):
            self._left[-1:] = self.next.part(length), self.next.part(0, length)

    def touches(self, count: int = 0) -> bool:
        """Whether nothing stands between a token ahead and the one before it."""
        return self.ahead(count).start == (self.ahead(count - 1) if count else self.last).end

    def enclosed(self, count: int = 0) -> list[Token]:
        """The tokens inside the bracket that is so far ahead. None is taken."""
        depth, opener = 0, self.ahead(count)
        for place in range(first := len(self._left) - 1 - count, 0, -1):
            text = self._left[place].text
            depth += (text in CLOSERS) - (text in _CLOSING)
            if not depth:
                if text != CLOSERS[opener.text]:
                    break
                return self._left[first - 1 : place : -1]
        raise self.unexpected(repr(CLOSERS[opener.text]), self._left[place])

    def error(self, problem: str, at: Token | None = None) -> Unreadable:
        return self.source.error(at or self.next, problem)

    def unexpected(self, wanted: str, at: Token | None = None) -> Unreadable:
        return self.error(f"expected {wanted}, but {self.source.found(at or self.next)}", at)

    def note(self, sentence: str) -> None:
        self.syntax.notes[sentence] = None

    def written(self, first: Token, last: Token | None = None) -> str:
        """A few tokens as they stand in the text, fit for a note."""
        text = " ".join(self.source.text[first.start : (last or self.last).end][:200].split())
        return text if len(text) <= 40 else text[:40] + "…"

    def deepen(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InvalidInput(f"the expression is nested deeper than the limit of {MAX_NESTING}")

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.deepen()
        yield
        self.depth -= 1


def at_top(tokens: list[Token], *signs: str) -> list[list[Token]]:
    """The stretches between those of these signs that stand outside every bracket."""
    found: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.text in CLOSERS) - (token.text in _CLOSING)
        if depth == 0 and token.text in signs:
            found.append([])
        else:
            found[-1].append(token)
    return found
