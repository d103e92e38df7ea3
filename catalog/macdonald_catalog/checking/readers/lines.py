"""The lines of a document, with what each holds. A question in a session becomes the left side of its answer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from macdonald._text.cursor import at_top
from macdonald._text.grammar import with_clause
from macdonald._text.tokens import LAYOUT, Token, tokenised
from macdonald._text.vocabulary import PARAMETERS, SYMBOLS, declared
from macdonald.errors import InvalidInput
from macdonald.names import BASES
from macdonald_catalog.checking.readers.words import (
    AFTER,
    BEFORE,
    EQUALS,
    RELATIONS,
    has_element,
    has_relation,
    is_prose,
)

# These change how a value is written, and not what it is.
_PRINTING = frozenset(
    """print show latex pretty_print expand simplify factor normal Expand Simplify FullSimplify Factor Together
    InputForm lprint tom tos top toe toh toM toS toP toE toH monomial schur Schur powersum power elementary homogeneous
    complete""".split()  # noqa: SIM905
)


@dataclass
class Line:
    """``tokens`` has no layout, and ``gaps`` has the layout before each of them, and after the last.

    ``typeset`` says, for each gap, whether it lies wholly within TeX's mathematics.
    """

    number: int
    tokens: list[Token] = field(default_factory=list)
    gaps: list[set[str]] = field(default_factory=lambda: [set()])
    typeset: list[bool] = field(default_factory=list)
    prompt: str = ""
    skipped: bool = False
    """It is a command that claims nothing, or the answer to one."""

    def keep(self, first: int, last: int) -> None:
        self.tokens, self.gaps = self.tokens[first:last], self.gaps[first : last + 1]
        self.typeset = self.typeset[first : last + 1]

    @property
    def has_prose(self) -> bool:
        return any(is_prose(self.tokens, place) for place, token in enumerate(self.tokens) if token.kind != "sign")


def _physical(text: str) -> Iterator[Line]:
    line, typeset = Line(1), False
    for token in tokenised(text, document=True):
        if token.kind not in LAYOUT:
            line.typeset.append(typeset and "maths" not in line.gaps[-1])
            line.tokens.append(token)
            line.gaps.append(set())
        elif token.kind == "line":
            line.typeset.append(typeset and "maths" not in line.gaps[-1])
            yield line
            typeset &= bool(line.tokens or line.gaps[0] - {"space", "gap"})  # a blank line ends a paragraph
            line = Line(token.line + 1)
        elif token.kind == "prompt":
            line.prompt = token.text
        else:
            line.gaps[-1].add(token.kind)
            if token.kind == "maths" and token.text:
                typeset = not typeset if token.text == "$" else token.text == "open"
    line.typeset.append(False)
    yield line


def _is_command(line: Line, before: Line | None) -> bool:
    if line.prompt != ">":
        return bool(line.prompt) and not line.prompt.startswith(("Out", "o"))
    continued = before and before.tokens and before.tokens[-1].text in ("+", "-", "*", "/", *EQUALS)
    called = len(line.tokens) > 1 and line.tokens[0].kind == "word" and line.tokens[1].text in ("(", "[")
    return called and not continued and not has_relation(line.tokens)  # Maple's prompt, and not a quotation


def _unwrapped(line: Line) -> None:
    """Leave only what a command asks for, without print(…), m(…) or Sym.schur()(…) around it."""
    while line.tokens and line.tokens[-1].text in (";", ":"):
        line.keep(0, len(line.tokens) - 1)
    while len(tokens := line.tokens) > 3:
        start = 2 * (tokens[0].kind == "word" and tokens[1].text == ".")
        name, inner = tokens[start].text, start + 2
        if [token.text for token in tokens[start + 1 : start + 4]] == ["(", ")", "("]:
            inner += 2
        elif start and name not in BASES and name not in _PRINTING:
            return
        brackets = tokens[inner - 1].text + tokens[-1].text
        known = (name in SYMBOLS and brackets == "()") or (name in _PRINTING and brackets in ("()", "[]"))
        inside = tokens[inner:-1]
        if not (known and has_element(inside) and len(at_top([tokens[inner - 1], *inside], ")", "]")) == 1):
            return
        line.keep(inner, len(tokens) - 1)


def _ask(command: Line, answer: list[Line]) -> None:
    """``answer`` has the lines up to the next command."""
    first = next((line for line in answer if line.tokens), None)
    _unwrapped(command)
    command.gaps[0].add("stop")
    sides = at_top(command.tokens, *RELATIONS)
    if len(sides) > 1 and has_element(sides[0]):
        if first and first.tokens[0].text.lower() == "false":
            raise InvalidInput(f"line {first.number}: the session itself finds line {command.number} false")
    elif (
        len(sides) == 1 and first and has_element(command.tokens) and (has_element(first.tokens) or not first.has_prose)
    ):
        last = command.tokens[-1]
        command.tokens.append(last._replace(kind="sign", text="=", start=last.end))
        command.gaps.append(set())
        command.typeset.append(False)
    else:
        command.skipped = True
        if first and not any(token.kind == "word" for token in command.tokens + first.tokens):
            first.skipped = True  # arithmetic on numbers


def _mark(line: Line, letters: tuple[str, ...]) -> None:
    """A word that is made of further letters gets the kind "letter", so that it is never taken for prose."""
    made_of = re.compile(f"(?>{'|'.join(sorted((*PARAMETERS, *letters), key=len, reverse=True))})++X?")
    stems = {name.rstrip("0123456789") for name in letters}
    for place, token in enumerate(line.tokens):
        if token.kind == "word" and token.text not in (*BEFORE, *AFTER):
            known = token.text in stems or declared(token.text, letters) in letters or made_of.fullmatch(token.text)
            line.tokens[place] = token._replace(kind="letter") if known and token.text not in SYMBOLS else token


def lines_of(text: str, letters: tuple[str, ...] = ()) -> list[Line]:
    lines = list(_physical(text))
    for line in lines:
        if len(tokens := with_clause(line.tokens)) < len(line.tokens):
            end = set().union(*line.gaps[len(tokens) :])
            line.keep(0, len(tokens))
            line.tokens, line.gaps[-1] = tokens, end
        if letters:
            _mark(line, letters)
    commands = [k for k, line in enumerate(lines) if _is_command(line, lines[k - 1] if k else None)]
    for place, following in zip(commands, [*commands[1:], len(lines)], strict=False):
        _ask(lines[place], lines[place + 1 : following])
    return lines
