"""The one grammar: from the tokens of an expression to its tree. It refuses what it cannot place."""

import re
from collections.abc import Callable, Collection

from macdonald._text.cursor import at_top
from macdonald._text.operators import Operators, starts_operand
from macdonald._text.stacked import TWO_DIMENSIONS, Lines
from macdonald._text.tokens import CLOSERS, Source, Token, significant, spelled, tokenised
from macdonald._text.tree import Call, Element, Evaluated, Group, Node, Number, Polynomial, Power, Product, Sum, Syntax
from macdonald._text.vocabulary import FUNCTIONS, METHODS, ON_POLYNOMIALS, ONLY_IN_LATEX, OPERATORS, PARAMETERS, SYMBOLS
from macdonald.errors import quoted

CLAUSE = ", with "
_LONGEST_WORD, _LONGEST_CLAUSE = 200, 2_000
_FIRST = re.compile("alpha|theta|.")
_ATOMS = "a number, q, t, alpha, an element such as s[2,1], a function or a bracket"


class Grammar(Operators):
    def __init__(self, source: Source, tokens: list[Token], letters: Collection[str] = ()) -> None:
        super().__init__(source, tokens, letters)
        self.atoms = _ATOMS
        self._lines = Lines(tokens) if tokens and tokens[0].line < tokens[-1].line else None
        self._after_element: Token | None = None
        if self._lines and (raised := self._lines.raised()):
            raise self.error(TWO_DIMENSIONS, raised)

    def whole(self) -> Syntax:
        self.syntax.tree = self.sum()
        if self.next.kind == "clause":
            self.syntax.clause = self.advance()
        if self.next.kind != "end":
            raise self.unexpected("an operator or the end")
        if self.syntax.variables and self.syntax.functions - SYMBOLS.keys() - ON_POLYNOMIALS.keys():
            problem = (
                "an operator needs symmetric functions, and not a few of their variables; write (x), and use --vars"
            )
            raise self.error(problem, self.syntax.tree.at)
        return self.syntax

    def sign(self) -> int:
        sign = 1
        while (text := self.next.text) in ("+", "-"):
            if text == self.ahead(1).text == self.ahead(2).text == "-" and self.touches(1) and self.touches(2):
                raise self.error(TWO_DIMENSIONS)
            sign = -sign if self.advance().text == "-" else sign
        return sign

    def sum(self) -> Node:
        at, terms = self.next, [(self.sign(), self.product())]
        while self.next.text in ("+", "-"):
            terms.append((self.sign(), self.product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] > 0 else Sum(at, terms)

    def _signed(self, read: Callable[[], Node]) -> Node:
        at = self.next
        return read() if self.sign() > 0 else Sum(at, [(-1, read())])

    def product(self) -> Node:
        at, factors, divided, by_scalar = self.next, [(1, self.power())], False, True
        while True:
            token = self.next
            if token.text in ("*", "/"):
                divided, earlier = self.advance().text == "/", self.variables
                factors.append((-1 if divided else 1, self._signed(self.power)))
                by_scalar = self.variables == earlier
            elif starts_operand(token):
                self._require_factor(token)
                before, applied = self.functions, self.last is self._after_element and token.text == "("
                factors.append((1, self.power()))
                if divided and by_scalar and token.text == "x":
                    self.note("a variable after a fraction is read as a factor, and not as part of its denominator")
                elif self.functions == before and divided:  # 1/2 p[2] has one meaning
                    raise self.error("it is ambiguous: write a/(b*c) or (a/b)*c instead of a/b c", token)
                if self.functions > before and applied:  # a plethysm in Sage, and a product on paper
                    raise self.error("it is ambiguous: write f*(g) or plethysm(f, g) instead of f(g)", token)
                if applied:
                    self.note(f"{self.written(token)} after an element is read as a factor, and not as its argument")
            else:
                break
        if len(factors) == 1:
            return factors[0][1]
        if any(isinstance(node, Group) and node.at.text == "{" and isinstance(node.inner, Sum) for _, node in factors):
            self.note("braces around a sum are read as brackets, though TeX does not show them")
        return Product(at, factors)

    def _require_factor(self, token: Token) -> None:
        """A factor follows another with no sign between them."""
        last, self.syntax.foreign = self.last, True
        if self._lines and token.line > last.line and self._lines.is_stacked(last, token):
            raise self.error(TWO_DIMENSIONS)
        if token.kind == "number" and last.text not in (")", "]"):
            raise self.unexpected("an operator such as * or ^")
        if last.kind == "number" and self.touches() and token.text == "e" and self.ahead(1).kind == "number":
            both = self.written(last, self.ahead(1))
            self.note(f"{both} is read as {last.text}*e[{self.ahead(1).text}], as in Maple, and not as a power of ten")
        if (
            last.kind == "number"
            and token.text == r"\frac"
            and self.ahead(1 + (self.ahead(1).text == "{")).kind == "number"
        ):
            self.note("a number before a fraction is read as a factor, and not as its whole part")

    def exponent(self) -> Node:
        foreign = self.syntax.foreign
        self.deepen()
        notes, node = dict(self.syntax.notes), self._signed(self.power)
        self.depth -= 1
        if isinstance(node, Group) and isinstance(node.inner, Number):
            self.syntax.notes, self.syntax.foreign = notes, foreign or node.at.text != "("
        return node

    def power(self) -> Node:
        before, depth = self.functions, self.depth
        at, node = self.next, self.atom()
        while (text := self.next.text) == "^" or (text in ("[", ".") and self.functions > before):
            if text == "[":
                if isinstance(node, Call) and self.last.text == "]":
                    self.note("square brackets after a plethysm are read as another plethysm, and not as a factor")
                node = self._call(at, "plethysm", node, self.group("[").inner)
            elif text == ".":
                if (method := self._method(at, node)) is None:
                    break
                node = method
            elif self.take_all("^", "⊥") or self.take_all("^", "{", "⊥", "}"):
                node = self._call(at, "perp", node, self._operand())
            else:
                self.advance()
                node = Power(at, node, self.exponent())
            self.deepen()
        self.depth = depth
        return node

    def _method(self, at: Token, node: Node) -> Node | None:
        name = self.ahead(1).text
        if name not in METHODS or not self.take_all(".", name, "("):
            return None
        self.syntax.foreign = True
        arguments = (self.sum(),) if METHODS[name] else ()
        self.expect(")")
        return self._call(at, name, node, *arguments)

    def group(self, *openers: str) -> Group:
        at = self.next
        if not self.take(*openers):
            raise self.unexpected(self.atoms if len(openers) > 1 else repr(openers[0]))
        self.deepen()
        inner = self.sum()
        if at.text == "{" and self.take(r"\over"):
            inner = Product(at, [(1, Group(at, inner)), (-1, Group(at, self.sum()))])
        self.depth -= 1
        self.expect(CLOSERS[at.text])
        self.syntax.foreign |= at.text != "(" and len(openers) > 1
        return Group(at, inner)

    def argument(self) -> Node:
        r"""One of ``\frac``: a group, or as in TeX a single digit or letter."""
        token = self.next
        if token.kind == "number" and token.text[0] != ".":
            self.split(1)
            return Number(self.advance())
        if token.kind == "word":
            self.split(_FIRST.match(token.text).end())  # type: ignore[union-attr]
            return self.letter(token, self.advance().text)
        return Group(token._replace(text="("), self.group("{").inner)

    def atom(self) -> Node:
        token = self.next
        if token.kind == "number":
            return Number(self.advance())
        if token.kind == "polynomial":
            self.syntax.letters.update(name for name in ("q", "t", "alpha") if name in token.text)
            return Polynomial(self.advance())
        if token.kind == "word":
            return self._word(token)
        if self.take(r"\frac"):
            self.syntax.foreign = True
            return Group(token, Product(token, [(1, self.argument()), (-1, self.argument())]))
        if token.text == r"\tilde":
            return self._accented(token)
        if token.text == "⟨":
            return self._pairing(token)
        if self.ahead(1).kind == "parts":
            raise self.error("this is a shape; write an element with its name, as in s[2,1]")
        if token.kind == "unknown" and token.text[1:].isalpha():
            raise self.error(f"{token.text[:31]} has no known meaning here")
        node = self.group("(", "[", "{")
        if token.text == "[" and isinstance(node.inner, Number):
            self.note(f"{self.written(token)} is read as a number in brackets, and not as a q-integer or a shape")
        return node

    def _element(self, at: Token, name: str) -> Node:
        before = self.functions
        node = self.element(at, name)
        self.functions = before + (not isinstance(node.base if isinstance(node, Power) else node, Evaluated))
        self.syntax.foreign |= SYMBOLS.get(name) != name != "E"
        self._after_element = None if isinstance(node, Power) else self.last
        return node

    def _accented(self, at: Token) -> Node:
        if self.take_all(r"\tilde", "H") or self.take_all(r"\tilde", "{", "H", "}"):
            return self._element(at, "Ht")
        if not self.take_all(r"\tilde", "{", "H"):
            raise self.error("a tilde has a known meaning only on H")
        node = self._element(at, "Ht")
        self.expect("}")
        return node

    def _word(self, at: Token) -> Node:
        word, following = at.text, self.ahead(1)
        if (word == "x" or self.syntax.declared) and (numbered := self._numbered(word)):
            return self.letter(at, numbered)
        if self.is_letter(word):
            return self.letter(self.advance(), word)
        if word in OPERATORS and (word != "ω" or starts_operand(following) or following.text == "_"):
            return self._operator(self.advance())
        if word in ("p", "e", "h") and following.kind == "number" and self.touches(1):  # Maple's
            self.skip(2)
            self.functions, self.syntax.foreign = self.functions + 1, True
            if not re.fullmatch("[1-9][0-9]{0,2}", following.text):
                raise self.unexpected("an index from 1 to 999", following)
            return self._made(Element(at, word, (following.text,), single=True))
        if word == "Subscript" and self.ahead(2).kind == "word" and self.take_all(word, "[", self.ahead(2).text, ","):
            return self._subscript(at)
        if word in FUNCTIONS and following.text == "(" and (word != "theta" or len(at_top(self.enclosed(1), ",")) > 1):
            return self._called(self.advance())
        if length := self._leading_letter(word):
            self.split(length)
            return self.letter(at, self.advance().text)
        if word not in FUNCTIONS and self.has_index(word, 1):
            return self._element(self.advance(), word)
        if (word in SYMBOLS or word == "E") and following.text == "(":
            return self._called(self.advance())
        self.advance()
        if word == "X":
            self.functions += 1
            self.use_variables("x", None, at)
        elif following.text == "(" and len(word) > 1 and word != "theta":
            self.skip(len(self.enclosed()) + 2)  # the word has no meaning, which is the error to report
        return self.letter(at, word)

    def _numbered(self, word: str) -> str:
        """A variable or a letter with its number, as in x1, x_1 or x_{1}."""
        for before, after in (((), ()), (("_",), ()), (("_", "{"), ("}",))):
            number = self.ahead(1 + len(before)).text
            known = number.isdigit() and (word == "x" or self.is_letter(word + number))
            if known and (before or self.touches(1)) and self.take_all(word, *before, number, *after):
                self.syntax.foreign |= bool(before)
                return word + number
        return ""

    def _subscript(self, at: Token) -> Node:
        """Mathematica's Subscript[m, 2, 1], from its first comma."""
        name, inside = self.source.text[at.end : self.last.start].strip("[ \n"), []
        while self.next.text not in ("]", ""):
            inside.append(self.advance())
        self.expect("]")
        self.functions, self.syntax.foreign = self.functions + 1, True
        return self._with_arguments(Element(at, name, (spelled(inside),)))

    def _leading_letter(self, word: str) -> int:
        """The length of the first letter of a word such as qt, qtX or the qts of qts_{2,1}, if it is such a word."""
        if word in SYMBOLS or word in FUNCTIONS or len(word) > _LONGEST_WORD:
            return 0
        letters = [name for name in (*PARAMETERS, *self.syntax.declared) if name in word]
        firsts: dict[int, list[int]] = {0: [0]}  # for each start of the word, the first letters of its ways to be split
        for start in range(len(word)):
            for name in letters if start in firsts else ():
                if word.startswith(name, start):
                    firsts.setdefault(start + len(name), []).extend(k or len(name) for k in firsts[start][:2])
        if len(firsts) == 1 and word[0].islower() and (first := _FIRST.match(word)) and first.end() < len(word):
            firsts[first.end()] = [first.end()]  # it may be a Jack parameter
        found = [k for cut, ks in firsts.items() if cut and self._ends_word(word[cut:]) for k in ks]
        if len(found) > 1:
            raise self.error(f"{quoted(word)} can be split into letters in two ways; write * between them")
        return found[0] if found else 0

    def _ends_word(self, rest: str) -> bool:
        if rest in SYMBOLS or rest in (*ONLY_IN_LATEX, "S", "E", "Subscript"):
            return self.has_index(rest, 1)
        return rest in ("", "X") or self._is_numbered(rest) or (rest == "x" and self.ahead(1).text == "_")

    def _is_numbered(self, word: str) -> bool:
        number = self.ahead(1)
        return number.text.isdigit() and self.touches(1) and (word == "x" or self.is_letter(word + number.text))


def with_clause(tokens: list[Token]) -> list[Token]:
    """With an ending such as ", with P at q=0" made one token."""
    texts = [token.text for token in tokens[-_LONGEST_CLAUSE:]]
    for place in (k for k in range(1, len(texts) - 3) if texts[k] == "with" and texts[k - 1] == ","):
        named = texts[place + 1] in (*SYMBOLS, *ONLY_IN_LATEX, "S", "E", r"\tilde")
        if named and "at" in texts[place + 2 : place + 9]:
            first, middle = place - len(texts), texts.index("at", place) - len(texts)
            point = tokens[middle + 1 : -1 if texts[-1] in ".," else None] if middle < -1 else []
            text = f"{CLAUSE}{spelled(tokens[first + 1 : middle])} at {spelled(point)}"
            return [*tokens[: first - 1], tokens[first - 1]._replace(kind="clause", text=text, end=tokens[-1].end)]
    return tokens


def parsed(text: str, *, punctuated: bool = False, atoms: str = _ATOMS, letters: Collection[str] = ()) -> Syntax:
    """A ``punctuated`` text may end as a sentence or a command does."""
    covering = tokenised(text)
    tokens = with_clause(significant(covering)) if punctuated else significant(covering)
    ended = punctuated and len(tokens) > 1 and tokens[-1].text in (";", ".", ",", ":")
    grammar = Grammar(Source.whole(text), tokens[:-1] if ended else tokens, letters)
    grammar.atoms = atoms
    syntax = grammar.whole()
    if punctuated and not syntax.foreign:
        kept = (token for token in covering if token.kind != "comment")
        syntax.foreign = any(
            token.text != text[token.start : token.end] or token.kind in ("row", "markup", "maths") for token in kept
        )
    return syntax
