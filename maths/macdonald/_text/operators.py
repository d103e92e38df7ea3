"""The grammar of functions, scalar products, and the operators that papers write without brackets."""

import re
from abc import abstractmethod
from collections.abc import Callable

from macdonald._text.cursor import at_top
from macdonald._text.elements import Elements
from macdonald._text.tokens import CLOSERS, Token, spelled
from macdonald._text.tree import Call, Group, Node, Number, Power, Product, bare
from macdonald._text.vocabulary import OPERATORS, PAIRINGS, PARAMETERS, POWERS

_WITH_SYMBOL = ("delta", "delta_prime", "theta")
_STARTS = frozenset({*CLOSERS, r"\frac", r"\tilde"})


def starts_operand(token: Token) -> bool:
    return token.kind in ("word", "letter", "number") or token.text in _STARTS


class Operators(Elements):
    functions = 0
    """The symmetric functions read so far. A change in their number tells one from a scalar."""

    @abstractmethod
    def power(self) -> Node: ...

    @abstractmethod
    def argument(self) -> Node: ...

    @abstractmethod
    def _signed(self, read: Callable[[], Node]) -> Node: ...

    @abstractmethod
    def _require_factor(self, token: Token) -> None: ...

    def _call(self, at: Token, name: str, *arguments: Node) -> Call:
        self.syntax.functions.add(name)
        for argument in arguments:
            listed = isinstance(argument, Group) and argument.at.text != "(" and isinstance(argument.inner, Number)
            if listed and (name not in POWERS or argument is arguments[0]):
                number = bare(argument).at.text[:9]
                problem = f"some programs mean a Schur function by this; write s[{number}], or {number} alone"
                raise self.error(problem, argument.at)
        return Call(at, name, arguments)

    def _pairing(self, at: Token) -> Node:
        before, self.syntax.foreign = self.functions, True
        self.advance()
        arguments = self.listed()
        self.expect("⟩")
        subscript = ""
        if self.take("_"):
            inside = self.enclosed() if self.next.text == "{" else None
            subscript = spelled(inside).replace(" ", "").strip("()") if inside else self.next.text
            if subscript not in PAIRINGS or not subscript:
                raise self.error("the scalar products here have no subscript, or q,t, alpha or *")
            self.skip(len(inside) + 2 if inside else 1)
        self.functions = before
        return self._call(at, PAIRINGS[subscript], *arguments)

    def _called(self, at: Token) -> Node:
        before = self.functions
        self.expect("(")
        arguments = self.listed()
        if not self.take(")"):
            raise self.unexpected("',' or ')'")
        self.functions = before if at.text in PAIRINGS.values() else self.functions
        return self._call(at, at.text, *arguments)

    def _operator(self, at: Token) -> Node:
        """∇, ω, Δ or Θ, with its scripts, as a paper writes it or as a function."""
        name, power = OPERATORS[at.text], None
        symbol: list[Node] = []
        if name == at.text and self.next.text == "(" and len(at_top(self.enclosed(), ",")) > 1:
            return self._called(at)
        self.deepen()
        while self.next.text in ("_", "^", "'"):
            self.syntax.foreign = True
            if name == "delta" and (self.take("'") or self.take_all("^", "'") or self.take_all("^", "{", "'", "}")):
                name = "delta_prime"
            elif name == "omega" and (
                self.take_all("_", "{", "q", ",", "t", "}") or self.take_all("_", "{", "qt", "}")
            ):
                name = "omega_qt"
            elif name in POWERS and not power and self.take("^"):
                power = self._signed(lambda: self.group("(", "{").inner if self.next.text in "({" else self.argument())
            elif name in _WITH_SYMBOL and not symbol and self.take("_"):
                symbol.append(self.group("{").inner)
            else:
                raise self.error(f"this has no known meaning on {self.written(at, at)}")
        if name in _WITH_SYMBOL and not symbol:
            raise self.error(f"write {name}(g, f), or give g as a subscript", at)
        self.syntax.foreign |= name != at.text
        operand = self._operand()
        self.depth -= 1
        return self._call(at, name, *symbol, operand, *([power] if power else []))

    def _operand(self) -> Node:
        """What is in the brackets after an operator; or else the factors up to the first symmetric function."""
        at, before = self.next, self.functions
        if not starts_operand(at):
            raise self.unexpected("the function that the operator acts on")
        self.deepen()
        first = self.group(at.text) if at.text in ("(", "[", "{") else None
        if first and (self.functions > before or not self._function_follows()):
            self.depth -= 1
            self.syntax.foreign |= at.text != "("
            return first.inner if at.text == "(" or not isinstance(first.inner, Number) else first
        self.syntax.foreign = True
        factors: list[tuple[int, Node]] = []
        if first:
            factors.append((1, Power(at, first, self.exponent()) if self.take("^") else first))
        while self.functions == before and (not factors or starts_operand(self.next) or self.next.text in ("*", "/")):
            if factors and starts_operand(self.next):
                self._require_factor(self.next)
            factors.append((-1 if self.take("*", "/") == "/" else 1, self.power()))
        if self.functions > before and self._function_follows(times=True):
            raise self.error("it is ambiguous how far the operator reaches; put brackets around what it acts on", at)
        self.depth -= 1
        return factors[0][1] if len(factors) == 1 else Product(at, factors)

    def _function_follows(self, *, times: bool = False) -> bool:
        """Whether the rest of this term has a symmetric function, before any * unless ``times``."""
        depth = count = 0
        letters = re.compile(f"(?:{'|'.join((*PARAMETERS, *self.syntax.declared))})+")
        while (token := self.ahead(count)).kind != "end":
            depth += (token.text in CLOSERS) - (token.text in CLOSERS.values())
            if depth < 0 or (depth == 0 and token.text in ("+", "-", ",", ";", r"\over", "+" if times else "*")):
                return False
            if token.kind == "word" and not (self.is_letter(token.text) or letters.fullmatch(token.text[:20])):
                return True
            count += 1
        return False
