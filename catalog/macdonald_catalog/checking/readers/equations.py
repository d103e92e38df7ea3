"""The equations of a document. Every formula in it is compared, known to claim nothing, or refused."""

from itertools import pairwise
from typing import NamedTuple

from macdonald._text.cursor import at_top
from macdonald._text.grammar import Grammar
from macdonald._text.operators import starts_operand
from macdonald._text.tokens import CLOSERS, Source, Token, Unreadable, spelled
from macdonald._text.tree import Call, Letter, Syntax, bare
from macdonald._text.vocabulary import OPERATORS, PAIRINGS, SYMBOLS
from macdonald.errors import InvalidInput, quoted
from macdonald_catalog.checking.entries import Entry, Notes, not_text
from macdonald_catalog.checking.readers import words
from macdonald_catalog.checking.readers.formulas import Document, Formula, document_of
from macdonald_catalog.checking.readers.words import EQUALS, RELATIONS, has_element, is_element, is_shape, is_tag

_SIGNS = ("=", ">", "→", "↦", ":", "≔", "＝", r"\to", "mapsto", "rightarrow", "coloneqq")


def may_have_equation(text: str) -> bool:
    return any(sign in text for sign in _SIGNS)


def _is_certain(formula: Formula) -> bool:
    """Whether it is an equation, and cannot be a row of a table."""
    if not formula.relations:
        return False
    left = at_top(formula.tokens, *RELATIONS)[0]
    return has_element(left) or (is_shape(left) and has_element(formula.tokens))


def has_equation(text: str) -> bool:
    return "=" in text and any(map(_is_certain, document_of(text).formulas))


def _runs_on(side: list[Token], after_scalar: bool) -> Token | None:
    """Where a side in the middle of a chain may end, with a new equation after it."""
    depth, complete = 0, after_scalar
    for place, (token, following) in enumerate(pairwise(side)):
        complete |= depth == 0 and is_element(side, place)
        depth += (token.text in CLOSERS) - (token.text in CLOSERS.values())
        if depth == 0 and token.text in ("+", "-"):
            complete = after_scalar
        ends = token.text in CLOSERS.values() or (
            token.kind in ("number", "word", "letter") and token.text not in OPERATORS
        )
        if depth == 0 and complete and ends and starts_operand(following) and following.start > token.end:
            return following
    return None


class Equations(NamedTuple):
    """``certain`` formulas are equations. The ``others`` are so only if the text around them holds no table."""

    text: str
    document: Document
    certain: list[Formula]
    others: list[Formula]
    letters: tuple[str, ...]

    @classmethod
    def of(cls, text: str, letters: tuple[str, ...] = ()) -> "Equations":
        document = document_of(text, letters)
        found = cls(text, document, [], [], letters)
        for formula in document.formulas:
            (found.certain if _is_certain(formula) else found.others).append(formula)
        return found

    @property
    def are_related(self) -> bool:
        """Whether every formula has a relation, as the cells of a table have not."""
        return all(formula.relations for formula in self.others if not formula.in_prose) and self.may_claim

    @property
    def may_claim(self) -> bool:
        return any(formula.relations or has_element(formula.tokens) for formula in self.document.formulas)

    def none_found(self) -> InvalidInput:
        first = next(one for one in self.others if one.relations or has_element(one.tokens))
        return self._refusal(first, "is no claim that can be compared, and there is no other equation or table")

    def rest(self) -> str:
        """The text without its equations, on the same lines."""
        pieces, at = [], 0
        for formula in self.certain:
            start, end = formula.tokens[0].start, formula.tokens[-1].end
            pieces += [self.text[at:start], "\n" * self.text.count("\n", start, end)]
            at = end
        return "".join([*pieces, self.text[at:]])

    def _span(self, tokens: list[Token]) -> Source:
        return Source(self.text, tokens[0].start, tokens[-1].end, document=True)

    def _refusal(self, formula: Formula, problem: str) -> InvalidInput:
        written = " ".join(str(self._span(formula.tokens))[:200].split())
        return (
            not_text(formula.line)
            if "\ufffd" in written
            else InvalidInput(f"line {formula.line}: {quoted(written)} {problem}")
        )

    def _syntax(self, tokens: list[Token]) -> Syntax:
        if damaged := next((token for token in tokens if token.text == "\ufffd"), None):
            raise not_text(damaged.line)
        try:
            if self.letters:
                tokens = [token._replace(kind="word") if token.kind == "letter" else token for token in tokens]
            return Grammar(self._span(tokens), tokens, self.letters).whole()
        except InvalidInput as error:
            raise InvalidInput(
                f"line {error.line if isinstance(error, Unreadable) else tokens[0].line}: {error}"
            ) from None

    def _require_plain(self, formula: Formula) -> None:
        """Refuse an equation that may not be all that the text says."""
        if formula.doubt:
            raise self._refusal(formula, f"has two meanings: {formula.doubt}")
        first, second = [*formula.tokens, formula.tokens[0]][:2]
        leads = not self.text[first.start - first.column + 1 : first.start].strip()
        if first.text == "-" and second.start > first.end and leads and not (formula.typeset or "maths" in formula.gap):
            raise self._refusal(formula, "has two meanings: its - may be a sign, or the mark of an item")
        if first.text in ("+", "-") and "quote" in formula.gap and (first.text == "+" or second.start > first.end):
            raise self._refusal(formula, "may go on with what stands before the quote")
        for word, known, where in zip(formula.words, (words.BEFORE, words.AFTER), ("before", "after"), strict=True):
            if word and word.kind == "word" and word.text.lower() not in known:
                problem = (
                    f"has the unknown word {quoted(word.text)} {where} it; set other text apart by a comma or a colon"
                )
                raise self._refusal(formula, problem)

    def _entries(self, formula: Formula) -> list[Entry]:
        self._require_plain(formula)
        sides = at_top(formula.tokens, *RELATIONS)
        signs = [formula.tokens[sum(map(len, sides[: k + 1])) + k] for k in range(len(sides) - 1)]
        if not sides[0]:
            raise self._refusal(formula, "has nothing on its left side")
        if not all(sides):
            raise InvalidInput(f"line {formula.line}: nothing follows {quoted(spelled(sides[0]) + ' =')}")
        if other := next((sign for sign in signs if sign.text not in EQUALS), None):
            raise self._refusal(formula, f"has {other.text}, and only equations are compared")
        last = sides[-1]
        dotted = len(last) > 3 and "." in last[-2].text and last[-3].start > last[-4].end
        if dotted and is_tag(last[-3:]) and last[-4].text in CLOSERS.values():
            self.document.tags.append(last[-1].line)
            del last[-3:]
        named = is_shape(sides[0]) and has_element(formula.tokens)
        left = None if named else self._syntax(sides[0])
        if left and any(sign.text == "→" for sign in signs) and bare(left.tree) not in left.elements:
            raise self._refusal(formula, "has an arrow; write = for an equation")
        scalar = bool(left and isinstance(top := bare(left.tree), Call) and top.name in PAIRINGS.values())
        if start := next(filter(None, (_runs_on(side, scalar) for side in sides[1:-1])), None):
            problem = f"may be two equations, the second from column {start.column}; put a comma or a * before that"
            raise self._refusal(formula, problem)
        rights = list(map(self._syntax, sides[1:]))
        if left and len(sides[0]) == 1 and isinstance(name := left.tree, Letter) and name.name != "X":
            raise self._refusal(formula, f"defines {name.name}, which is no claim that can be compared")
        return [Entry(formula.line, spelled(sides[0]), str(one.source), sides=(left, one)) for one in rights]

    def _is_mention(self, formula: Formula, before: Formula | None, after: Formula | None) -> bool:
        """Whether a formula with no relation in it is only part of a sentence, a label or a title."""
        tokens, apart = formula.tokens, {"prose", "line"}
        follows = before and before.relations and not formula.gap & (apart if formula.in_prose else {"prose"})
        if follows and ("line" not in formula.gap or after is None or after.line != tokens[-1].line):
            return False
        if after and after.relations and not after.gap & apart:
            return "mark" in after.gap and (is_tag(tokens) or is_shape(tokens) or self._is_name(tokens))
        if not formula.in_prose:
            commands = tokens[0].kind == "unknown" and tokens[0].text[1:].isalpha() and not has_element(tokens)
            guarded = after is None or not after.relations or bool(after.gap & {"prose", "maths", "blank"})
            return (commands and guarded and not formula.typeset) or (len(tokens[0].text) > 1 and self._is_name(tokens))
        sentence = self.document.sentences.get(formula.line, [])
        if not has_element(sentence) or not any(token.kind in ("number", "word", "letter") for token in tokens):
            return True
        if formula.words[0] and formula.words[0].text in words.STATING:
            return False
        plain = not any(token.text in ("+", "*", "/", r"\frac") or token.kind == "polynomial" for token in tokens)
        start = tokens[0].text == r"\tilde" or is_element(tokens, 0)
        return plain and (
            not has_element(tokens) or (start and sum(is_element(tokens, k) for k in range(len(tokens))) == 1)
        )

    @staticmethod
    def _is_name(tokens: list[Token]) -> bool:
        return len(tokens) == 1 and (tokens[0].text in SYMBOLS or tokens[0].text in tuple("abcdfgi"))

    def entries(self, notes: Notes, *, beside_table: bool = False) -> list[Entry]:
        """``beside_table``, what is not certainly an equation is left to the reader of the table."""
        found: list[Entry] = []
        formulas, certain = self.document.formulas, set(map(id, self.certain))
        for before, formula, after in zip([None, *formulas], formulas, [*formulas[1:], None], strict=False):
            if beside_table and id(formula) not in certain:
                continue
            if not formula.relations:
                if not self._is_mention(formula, before, after):
                    raise self._refusal(formula, "is not of the form P[2,1] = …, nor part of such an equation")
            elif words.is_setting(formula.tokens) and (formula.in_prose or formula.tokens[0].text not in RELATIONS):
                setting = f"{spelled(formula.tokens)} at line {formula.line}"
                notes.add("a value given to a letter was not applied, as --at and --vars would be: {}", setting)
            else:
                found += self._entries(formula)
        for sentence, lines in (
            ("text was skipped: {}", [] if beside_table else self.document.prose),
            ("a comment was skipped: {}", self.document.comments),
            ("the number of an equation or an item was skipped: {}", self.document.tags),
        ):
            for line in lines if found else ():
                notes.add(sentence, f"line {line}")
        return found
