"""A document cut into formulas. A break ends one only where it cannot go on; what is in doubt is kept apart."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from macdonald._text.tokens import CLOSERS, Token
from macdonald._text.vocabulary import OPERATORS
from macdonald_catalog.checking.readers.lines import Line, lines_of
from macdonald_catalog.checking.readers.words import (
    RELATIONS,
    has_element,
    has_relation,
    is_element,
    is_prose,
    is_shape,
    is_tag,
)

_QUOTES = frozenset('"“”„«»')
_STOPS = _QUOTES | frozenset(",;.:|?•")
_SIGNS = frozenset({"+", "-", "*", "/", "^", *RELATIONS})
_BREAKS = frozenset({"line", "row", "gap", "maths", "comment", "stop", "prose"})
_CLOSING = frozenset(CLOSERS.values())
_BULLETS = ("-", "*", "+")


@dataclass
class Formula:
    """``gap`` has what stands between it and the formula before, and ``typeset`` says that TeX ignores that.

    ``words`` are those of a sentence that stand on either side with no punctuation between. A ``doubt`` is why it
    cannot be told from its neighbour.
    """

    tokens: list[Token]
    gap: set[str]
    typeset: bool = False
    in_prose: bool = False
    words: list[Token | None] = field(default_factory=lambda: [None, None])
    relations: int = 0
    doubt: str = ""

    @property
    def line(self) -> int:
        return self.tokens[0].line

    def take(self, other: "Formula") -> None:
        self.tokens += other.tokens
        self.relations += other.relations
        self.words[1], self.doubt = other.words[1], self.doubt or other.doubt


@dataclass
class Document:
    """``prose``, ``comments`` and ``tags`` are the lines on which such things were passed over."""

    formulas: list[Formula] = field(default_factory=list)
    prose: list[int] = field(default_factory=list)
    comments: list[int] = field(default_factory=list)
    tags: list[int] = field(default_factory=list)
    sentences: dict[int, list[Token]] = field(default_factory=dict)
    """The tokens of each line that has both words and formulas."""


def _is_open(token: Token) -> bool:
    return token.text in _SIGNS or token.text in OPERATORS or token.text == r"\frac"


def _is_spaced(line: Line, place: int) -> bool:
    return bool(line.gaps[place])


def _has_bullet(line: Line) -> bool:
    return len(line.tokens) > 1 and line.tokens[0].text in _BULLETS and _is_spaced(line, 1) and not line.typeset[0]


class _Cutter:
    """Cuts at every break, word and punctuation mark that stands outside brackets."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.pieces: list[Formula] = []
        self.gap: set[str] = {"stop"}
        self.depth = self.asides = 0
        self.word: Token | None = None

    @property
    def goes_on(self) -> bool:
        return bool(
            self.depth or (self.pieces and not self.gap & {"stop", "prose"} and _is_open(self.pieces[-1].tokens[-1]))
        )

    def _is_text(self, line: Line) -> bool:
        """Whether it has nothing that could be part of a claim."""
        tokens = line.tokens
        if all(token.text in "-=+*_|:" for token in tokens):  # a rule, unless it is one sign
            return tokens[-1].end - tokens[0].start > 2 and not self.goes_on
        if line.typeset[0] or line.typeset[-1] or has_relation(tokens) or has_element(tokens) or not line.has_prose:
            return False
        signed = (
            tokens[0].text in _SIGNS and len(tokens) > 1 and not is_prose(tokens, 1) and tokens[1].text not in _SIGNS
        )
        return not signed and tokens[-1].text not in OPERATORS

    def _start(self, line: Line, neighbours: list[Line]) -> int:
        """How many tokens make a bullet or the number of an item."""
        tokens = line.tokens
        if self.goes_on or not has_relation(tokens) or "maths" in line.gaps[0]:
            return 0
        if _has_bullet(line):
            others = [one for one in neighbours if _has_bullet(one) and one.tokens[0].text == tokens[0].text]
            listed = any(has_relation(one.tokens) or one.has_prose for one in others)
            return int(listed or "maths" in line.gaps[1] or is_prose(tokens, 1) or tokens[0].text == "*")
        for count in (2, 3):
            ends = len(tokens) > count and tokens[count - 1].text in ")." and _is_spaced(line, count)
            apart = ends and not line.typeset[0] and tokens[count].text not in (*_SIGNS, ":")
            if apart and is_tag([token for token in tokens[:count] if token.text != "."]):
                self.document.tags.append(line.number)
                return count
        return 0

    def read(self, line: Line, neighbours: list[Line]) -> None:
        self.gap |= {"line"} if line.tokens or line.gaps[0] - {"space", "gap"} else {"line", "blank"}
        self.word = None
        if any("comment" in gap for gap in line.gaps):
            self.document.comments.append(line.number)
        if line.tokens and (line.skipped or self._is_text(line)):
            self.document.prose += [line.number] * any(token.kind == "word" for token in line.tokens)
            self.gap |= {"prose"}
            self.depth = self.asides = 0
        elif line.tokens:
            self._cut(line, self._start(line, neighbours))
        self.gap |= line.gaps[-1]

    def _cut(self, line: Line, start: int) -> None:
        tokens, first = line.tokens, len(self.pieces)
        self.gap |= {"stop"} if start else set()
        for place in range(start, len(tokens)):
            token, text = tokens[place], tokens[place].text
            self.gap |= line.gaps[place]
            if "maths" in line.gaps[place]:
                self.word = None
            if self.depth == 0 and text == "(" and place + 1 < len(tokens) and self._opens_aside(line, place):
                self.asides += 1
            elif self.depth == 0 and token.kind != "sign" and is_prose(tokens, place):
                if self.pieces and not self.gap & {"line", "maths", "stop", "prose", "row"}:
                    self.pieces[-1].words[1] = token
                self.gap.add("prose")
                self.word, self.document.sentences[line.number] = token, tokens
            elif self.depth == 0 and text == ":" and self._follows_shape(tokens[place + 1 :]):
                self._add(token._replace(text="="), line.typeset[place])
            elif self.depth == 0 and self._is_stop(tokens, place):
                self.asides -= text == ")"
                self.gap |= {"stop", "quote" if text in _QUOTES else "mark"}
                self.word = None
            else:
                self._add(token, line.typeset[place])
        if line.number in self.document.sentences:
            self.document.prose.append(line.number)
            for piece in self.pieces[first:]:
                piece.in_prose = True

    @staticmethod
    def _opens_aside(line: Line, place: int) -> bool:
        return (place == 0 or _is_spaced(line, place)) and is_prose(line.tokens, place + 1)

    def _follows_shape(self, rest: list[Token]) -> bool:
        """Whether a colon joins a shape to its polynomial."""
        alone = bool(self.pieces) and "line" in self.pieces[-1].gap and not self.gap & _BREAKS - {"gap"}
        return alone and is_shape(self.pieces[-1].tokens) and has_element(rest) and not has_relation(rest)

    def _is_stop(self, tokens: list[Token], place: int) -> bool:
        token = tokens[place]
        if token.text == "." and 0 < place < len(tokens) - 2:  # a method, as in s[2].nabla()
            return not (
                tokens[place - 1].end == token.start == tokens[place + 1].start - 1 and tokens[place + 2].text == "("
            )
        if token.text in ("!", "'"):
            return self.word is not None and self.word.end == token.start
        return token.text in _STOPS or (token.text == ")" and self.asides > 0)

    def _add(self, token: Token, typeset: bool) -> None:
        if not self.pieces or "stop" in self.gap or "prose" in self.gap or (self.depth == 0 and self.gap & _BREAKS):
            self.pieces.append(Formula([], self.gap, typeset, words=[self.word, None]))
            self.depth = 0
        piece = self.pieces[-1]
        piece.tokens.append(token)
        piece.relations += self.depth == 0 and token.text in RELATIONS
        self.depth = max(self.depth + (token.text in CLOSERS) - (token.text in _CLOSING), 0)
        self.gap, self.word = set(), None


def _bound(pieces: list[Formula]) -> Iterator[Formula]:
    """Pieces joined wherever a sign at the end of one, or at the start of the next, needs the other."""
    last: Formula | None = None
    for piece in pieces:
        if last and not piece.gap & {"stop", "prose"} and _is_bound(last, piece):
            last.take(piece)
            continue
        yield from [last] if last else []
        last = piece
    yield from [last] if last else []


def _is_bound(last: Formula, piece: Formula) -> bool:
    end, start = last.tokens[-1], piece.tokens[0]
    if _is_open(end):
        return end.text in _SIGNS or "maths" not in piece.gap
    if start.text in ("+", "-") and piece.relations and len(piece.tokens) > 1 and "line" in piece.gap:
        if start.end == piece.tokens[1].start and last.relations and not (piece.typeset and "row" not in piece.gap):
            return False  # the sign of a new equation
        if last.relations or (start.text == "-" and "blank" in piece.gap):
            piece.doubt = f"its {start.text} may be a sign, the mark of an item, or go on with line {last.line}"
            return False
    return start.text in _SIGNS


def _ends_with_element(tokens: list[Token]) -> bool:
    """Whether the last term has a symmetric function in it."""
    depth = 0
    for place in reversed(range(len(tokens))):
        depth += (tokens[place].text in _CLOSING) - (tokens[place].text in CLOSERS)
        if depth == 0 and tokens[place].text in ("+", "-", *RELATIONS):
            return False
        if is_element(tokens, place):
            return True
    return False


def _is_factor(last: Formula, piece: Formula) -> bool:
    """Whether a piece that starts with no sign multiplies what ends the formula before it."""
    gap = piece.gap
    if gap & {"stop", "prose", "maths", "blank"} or piece.doubt or piece.tokens[0].text in _SIGNS:
        return False
    wrapped = bool(gap & {"row"}) or ("line" in gap and not piece.typeset)
    if last.relations and piece.relations:
        if "line" in gap and not wrapped and not gap & {"gap"}:
            piece.doubt = rf"TeX would join it to line {last.line}; put \\ between two equations"
        return False
    if not last.relations:
        return not wrapped and ("line" in gap or not (is_tag(last.tokens) or is_shape(last.tokens)))
    return not (wrapped and (piece.in_prose or _ends_with_element(last.tokens)))


def _is_numbering(last: Formula, piece: Formula) -> bool:
    """Whether a piece is the number of the equation before it."""
    return bool(last.relations) and piece.tokens[0].text == "(" and is_tag(piece.tokens) and "prose" not in piece.gap


def document_of(text: str, letters: tuple[str, ...] = ()) -> Document:
    document, lines = Document(), lines_of(text, letters)
    cutter, filled = _Cutter(document), [line for line in lines if line.tokens]
    around = {line.number: filled[max(k - 1, 0) : k] + filled[k + 1 : k + 2] for k, line in enumerate(filled)}
    for line in lines:
        cutter.read(line, around.get(line.number, []))
    for piece in _bound(cutter.pieces):
        last = document.formulas[-1] if document.formulas else None
        if last and _is_numbering(last, piece):
            document.tags.append(piece.line)
            continue
        if last and _is_factor(last, piece):
            last.take(piece)
        else:
            document.formulas.append(piece)
    return document
