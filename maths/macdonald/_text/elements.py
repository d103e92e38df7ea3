"""The grammar of an element such as ``\\tilde H_{2,1}(X;q,t)``: its name, its index, and its arguments."""

import re
from abc import ABC, abstractmethod

from macdonald._letters import variable_index
from macdonald._text.cursor import Cursor, at_top
from macdonald._text.tokens import CLOSERS, Token, spelled
from macdonald._text.tree import Call, Element, Evaluated, Group, Letter, Node, Power, bare
from macdonald._text.vocabulary import IN_ALPHA, ONLY_IN_LATEX, PARAMETERS, SYMBOLS, declared
from macdonald.errors import quoted
from macdonald.limits import LABEL_SIZE

_OWN_INDEX = re.compile(r"(?:[0-9]+(?: ?, ?[0-9]+)*)?")
_VARIABLE = re.compile(r"([A-Zxyz])(?:_?([0-9]{1,3})|_\{([0-9]{1,3})\}|_([A-Za-z]|\{[-+A-Za-z0-9]{1,9}\}))?")
_PARAMETERS_ALONE = ("q,t", "t,q", "q", "t", "alpha")


def _joined(tokens: list[Token]) -> str:
    return "".join(token.text for token in tokens[:100])


def _are_one_letter(nodes: tuple[Node, ...]) -> bool:
    return all(isinstance(node, Letter) for node in nodes) and len({node.at.text for node in nodes}) == 1


class Elements(Cursor, ABC):
    variables = 0
    """How many times one of x1, x2, … was read."""
    alphabet = ""
    """The letter of the variables, once some were named."""

    @abstractmethod
    def sum(self) -> Node: ...

    @abstractmethod
    def exponent(self) -> Node: ...

    @abstractmethod
    def group(self, *openers: str) -> Group: ...

    def listed(self) -> tuple[Node, ...]:
        with self.nested():
            found = [self.sum()]
            while self.take(","):
                found.append(self.sum())
        return tuple(found)

    def has_index(self, name: str, count: int) -> bool:
        """Whether an index starts so far ahead, after this name."""
        sign, known = self.ahead(count).text, name in SYMBOLS
        if sign == "_" or (sign in ("^", "'") and (known or name in ONLY_IN_LATEX or name[0].isupper())):
            return name != "X"
        if sign not in ("[", "(") or name == "X" or (len(name) == 1 and name.islower() and not known):
            return False
        if sign == "[":
            return True
        if self.ahead(count + 1).kind != "number" and self.ahead(count + 1).text not in ("[", "{", "∅"):
            return False
        inside = self.enclosed(count)
        return all(token.kind in ("number", "parts") or token.text in ",[]{}∅" for token in inside) or (
            len(inside) > 3 and all(token.kind == "number" or token.text in ",^{}" for token in inside)
        )

    def _index(self, at: Token) -> tuple[str, ...]:
        subscript = self.take("_")
        if self.next.text in ("(", "[", "{"):
            called, inside = self.next.text == "(" and not subscript, self.enclosed()
            self.skip(len(inside) + 2)
            if called and len(inside) == 1:
                self.note(f"{self.written(at)} is read as an element with one part; in Sage it is a number")
            self.syntax.foreign |= called
        elif self.next.kind == "number" or self.next.text == "∅":
            inside = [self.advance()]
        else:
            raise self.unexpected("an index such as {2,1}")
        while inside and inside[0].text == "{" and inside[-1].text == "}" and len(at_top(inside[1:], "}")) == 1:
            inside, self.syntax.foreign = inside[1:-1], True
        outer, slash, inner = spelled(inside).partition("/")
        labels = (outer.strip(), inner.strip()) if slash else (outer.strip(),)
        if any("-" in label for label in labels):
            parts = "/".join(labels).replace("-", ",")
            self.note(f"{self.written(at)} is read with the parts {parts[:40]}, and not with a difference")
        self.syntax.foreign |= bool(subscript) or not all(map(_OWN_INDEX.fullmatch, labels))
        return labels

    def _mark(self, name: str) -> str | None:
        """The name that a prime, or the letters HL above it, make of another."""
        if self.take("'") or self.take_all("^", "'") or self.take_all("^", "{", "'", "}"):
            if name not in ("Q", "HLQ"):
                raise self.error(f"a prime has no known meaning on {quoted(name)}", self.last)
            return "HLQp"
        if name in ("P", "Q") and self.take_all("^", "{", "HL", "}"):
            return f"HL{name}"
        return None

    def _parameters_above(self, name: str, typeset: bool) -> tuple[Node, ...]:
        """Brackets around a whole superscript hold parameters, unless a program may have meant a power by them."""
        braced = self.ahead(1).text == "{"
        if self.ahead(1 + braced).text != "(" or not (braced or (typeset and name in IN_ALPHA)):
            return ()
        if braced and self.ahead(len(self.enclosed(2)) + 4).text != "}":
            return ()
        self.skip(2 + braced)
        found = self.listed()
        for closer in ")}" if braced else ")":
            self.expect(closer)
        return found

    def element(self, at: Token, name: str) -> Node:
        """The name has been taken."""
        labels: tuple[str, ...] = ()
        above: tuple[Node, ...] = ()
        exponent, subscript = None, False
        while True:
            sign = self.next.text
            if not labels and (sign == "_" or (sign in ("[", "(") and self.has_index(name, 0))):
                labels, subscript = self._index(at), sign == "_"
                continue
            if sign in ("'", "^") and (marked := self._mark(name)):
                name = marked
            elif sign != "^" or exponent or "⊥" in (self.ahead(1).text, self.ahead(2).text):
                break
            elif not above and (above := self._parameters_above(name, subscript or not labels)):
                if name in IN_ALPHA and self.written(at).count("alpha") + self.written(at).count("α") == 0:
                    self.note(f"the superscript of {self.written(at)} is read as a parameter, and not as a power")
            elif labels and not subscript:
                break
            else:
                self.advance()
                raised = self.enclosed() if self.next.text in ("{", "(") else [self.next]
                if name in IN_ALPHA and not above and any(token.kind == "word" for token in raised):
                    above = (bare(self.group("{") if self.next.text == "{" else self.exponent()),)
                else:
                    exponent = self.exponent()
            self.syntax.foreign = True
        if not labels:
            raise self.error(f"write an element with its index, as in {name}[2,1]", at)
        node = self._with_arguments(Element(at, name, labels, subscript, above, bool(above)))
        return node if exponent is None else Power(at, node, exponent)

    def _with_arguments(self, element: Element) -> Node:
        opener, start = self.next.text, self.next
        if opener not in ("(", "["):
            return self._made(element)
        first, *rest = at_top(inside := self.enclosed(), ";", "|")
        items = at_top(first, ",")
        classical = SYMBOLS.get(element.name, element.name) in ("m", "s", "p", "e", "h", "zonal", "M")
        count = 0 if (classical or rest) and self._are_values(items) else self._variables(items, opener)
        others = ",".join(map(_joined, items[count:]))
        if not count and not rest and (len(items) == 1 or opener == "["):
            return self._made(element)  # a factor, or a plethysm
        self.syntax.foreign = True
        self.advance()
        values: tuple[Node, ...] = ()
        if count or (not rest and not classical):
            if others and (rest or others not in _PARAMETERS_ALONE or not (count or others in ("q,t", "t,q"))):
                raise self.error("write the variables, a semicolon, and then the parameters, as in (x; 0, t)", start)
            if not count:
                self.note(f"{self.written(start, inside[-1])}) is read as the parameters, and not as two variables")
            self.skip(sum(map(len, items[:count])) + count - 1)
            more = not count or self.take(";", "|", ",")
        else:
            values = self.listed()
            more = self.take(";", "|")
        parameters = self.listed() if more else element.parameters
        if more and element.parameters and not _are_one_letter(element.parameters + parameters):
            raise self.error("the parameters are given twice", start)
        if more and self.take(";"):  # as in (x; q; t)
            parameters += self.listed()
        self.expect(CLOSERS[opener])
        made = self._made(element._replace(parameters=parameters))
        if values and opener == "[":
            self.syntax.functions.add("plethysm")
            return Call(element.at, "plethysm", (made, *values))
        return Evaluated(element.at, made, values) if values else made

    def _made(self, element: Element) -> Element:
        self.syntax.elements.append(element)
        return element

    @staticmethod
    def _are_values(items: list[list[Token]]) -> bool:
        """Whether a list has some of x1, x2, …, and is more than the first few in their order."""
        texts = [re.sub("[_{}]", "", _joined(item)) for item in items]
        listed = any(re.search("x[0-9]", text) for text in texts) and "…" not in texts
        return listed and len(texts) > 1 and texts != [f"x{k}" for k in range(1, len(texts) + 1)]

    def _variables(self, items: list[list[Token]], opener: str) -> int:
        """How many of these arguments list variables. A list that ends at a number sets the number of variables."""
        found: list[re.Match[str] | None] = []
        for text in map(_joined, items):
            match = _VARIABLE.fullmatch(text)
            if match and opener == "[" and (match[1] not in "XYZxyz" or (match[1].islower() and match[0] != "x")):
                match = None
            if not (match and not self.is_letter(text)) and not (found and text == "…"):
                break
            found.append(match)
        if not found or (named := [match for match in found if match])[0][0] == "Z_":
            return 0
        at, letters = items[0][0], {match[1].lower() for match in named}
        numbers = [int(match[2] or match[3] or 0) for match in named]
        if len(letters) == len(found) > 1 and all(match[0] in "xyz" for match in named):
            self.note(f"{', '.join(match[0] for match in named)} are read as the variables x1 to x{len(found)}")
            self.use_variables("".join(sorted(letters)), len(found), at)
        elif len(letters) > 1:
            raise self.error("a symmetric function here has one set of variables", at)
        elif len(found) == 1 and (named[0][1].isupper() or not named[0].lastindex > 1):  # type: ignore[operator]
            self.use_variables(min(letters), numbers[0] or None, at)
        elif numbers[0] != 1 or not self._is_in_order(found):
            raise self.error("write the variables in order, as in x_1, x_2, x_3 or x_1, ..., x_n", at)
        else:
            self.use_variables(min(letters), (numbers[-1] or None) if found[-1] else None, at)
        return len(found)

    @staticmethod
    def _is_in_order(found: list[re.Match[str] | None]) -> bool:
        last, skipped = 0, False
        for match in found:
            number = match and int(match[2] or match[3] or 0)
            if number and not (number == last + 1 or (skipped and number > last >= 0)):
                return False
            if match and not number and not (match[4] and (skipped or last < 0)):
                return False
            last, skipped = (number or -1) if match else last, not match
        return True

    def is_letter(self, word: str) -> bool:
        return word in PARAMETERS or declared(word, self.syntax.declared) in self.syntax.declared

    def use_variables(self, alphabet: str, count: int | None, at: Token) -> None:
        if self.alphabet not in ("", alphabet):
            raise self.error("a symmetric function here has one set of variables", at)
        if count and self.syntax.variables not in (None, count):
            raise self.error(f"this has {count} variables, after {self.syntax.variables} before it", at)
        self.alphabet, self.syntax.variables = alphabet, count or self.syntax.variables

    def letter(self, at: Token, name: str) -> Letter:
        if (index := variable_index(name)) is None or name in self.syntax.declared:
            self.syntax.letters.add(name := declared(name, self.syntax.declared))
        elif not 1 <= index <= LABEL_SIZE or name[1] == "0":
            raise self.error(f"the variables are x1 to x{LABEL_SIZE}", at)
        else:
            self.use_variables("x", None, at)
            self.variables += 1
            self.syntax.largest = max(self.syntax.largest, index)
        return Letter(at, name)
