"""A tree written in our own notation, or in LaTeX, to show how a text was read."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from macdonald._text.tree import (
    Call,
    Element,
    Evaluated,
    Group,
    Letter,
    Node,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    bare,
)
from macdonald._text.vocabulary import PAIRINGS, POWERS, SYMBOLS
from macdonald.names import FAMILY_BASES, LATEX_SYMBOLS

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS = {"nabla": r"\nabla", "omega": r"\omega", "delta": r"\Delta", "delta_prime": r"\Delta'", "theta": r"\Theta"}
_OPERATORS |= {"Pi": r"\Pi", "omega_qt": r"\omega_{q,t}"}
_SUBSCRIPTS = {name: subscript.replace("alpha", r"\alpha") for subscript, name in reversed(PAIRINGS.items())}


class Named(NamedTuple):
    """What an element was taken to be. ``parameters`` are those of a family that is taken at some values."""

    basis: str
    shape: str
    parameters: tuple[Node, ...] = ()


def _rank(node: Node) -> int:
    return {Sum: _SUM, Polynomial: _SUM, Product: _PRODUCT, Power: _POWER}.get(type(node), _ATOM)


class Printer:
    """Brackets stand where they are needed, and not where the text had them."""

    opening, closing = "(", ")"

    def __init__(self, element: Callable[[Element], Named], letter: Callable[[str], str]) -> None:
        self._element, self._letter = element, letter

    def terms(self, node: Node) -> Iterator[str]:
        """Each with the sign before it."""
        if not isinstance(node := bare(node), Sum):
            yield self.text(node)
            return
        for place, (sign, term) in enumerate(node.terms):
            yield ("-" * (sign < 0) if not place else " - " if sign < 0 else " + ") + self.text(term, _PRODUCT)

    def text(self, node: Node, rank: int = _SUM) -> str:
        node = bare(node)
        text = self._unbracketed(node)
        return f"{self.opening}{text}{self.closing}" if self._rank(node) < rank else text

    def _rank(self, node: Node) -> int:
        return _rank(node)

    def _unbracketed(self, node: Node) -> str:
        match node:
            case Number():
                return node.at.text
            case Letter():
                return self.scalar(self._letter(node.name))
            case Polynomial():
                spaced = re.sub("(?<=.) ?([-+]) ?", r" \1 ", node.at.text)
                return self.scalar(spaced.replace("t", self._letter("t")))
            case Sum():
                return "".join(self.terms(node))
            case Product():
                return self.product(node)
            case Power():
                return self.power(node)
            case Element():
                return self.element(self._element(node), "")
            case Evaluated():
                return self.element(self._element(node.element), self.listed(node.values))
            case Call():
                return self.call(node)
            case Group():
                return self.text(node)

    def listed(self, nodes: tuple[Node, ...]) -> str:
        return ", ".join(map(self.text, nodes))

    def scalar(self, text: str) -> str:
        return text

    def product(self, node: Product) -> str:
        signs = ["", *("*" if sign > 0 else "/" for sign, _ in node.factors[1:])]
        return "".join(
            sign + self.text(factor, _POWER if sign else _PRODUCT)
            for sign, (_, factor) in zip(signs, node.factors, strict=True)
        )

    def power(self, node: Power) -> str:
        return f"{self.text(node.base, _ATOM)}^{self.text(node.exponent, _ATOM)}"

    def _arguments(self, named: Named, values: str) -> str:
        own = FAMILY_BASES[named.basis].parameters if values and named.basis in FAMILY_BASES else ()
        if parameters := self.listed(named.parameters) or ", ".join(map(self.scalar, own)):
            return f"({values or 'x'}; {parameters})"
        return f"({values})" if values else ""

    def element(self, named: Named, values: str) -> str:
        return f"{named.basis}[{named.shape}]{self._arguments(named, values)}"

    def call(self, node: Call) -> str:
        return f"{SYMBOLS.get(node.name, node.name)}({self.listed(node.arguments)})"


class Typesetter(Printer):
    opening, closing = r"\left(", r"\right)"

    def _rank(self, node: Node) -> int:
        if isinstance(node, Call) and node.name not in _SUBSCRIPTS:
            return _POWER
        return _rank(node)

    def scalar(self, text: str) -> str:
        text = re.sub(r"(?<=[A-Za-z])([0-9]+)", r"_{\1}", text)
        text = re.sub(r"\^([0-9]+)", r"^{\1}", text).replace("*", " ")
        return re.sub("[A-Za-z]{2,}", lambda word: r"\alpha " if word[0] == "alpha" else rf"\mathit{{{word[0]}}}", text)

    def product(self, node: Product) -> str:
        text, count, single = "", 0, node.factors[0][1]
        for sign, factor in node.factors:
            if sign < 0:
                text, count = rf"\frac{{{self.text(single) if count == 1 else text}}}{{{self.text(factor)}}}", 2
            else:
                piece = self.text(factor, _PRODUCT)
                dot = count and (
                    piece[0] in "0123456789."
                    or piece.startswith(r"\frac")
                    or (text.endswith(("}", "]")) and piece.startswith(self.opening))
                )
                text, count = text + (r" \cdot " if dot else r"\, " * bool(count)) + piece, count + 1
        return text

    def power(self, node: Power) -> str:
        base = self.text(node.base, _ATOM)
        base = f"{self.opening}{base}{self.closing}" if "^" in base and not base.startswith(self.opening) else base
        return f"{base}^{{{self.text(node.exponent)}}}"

    def element(self, named: Named, values: str) -> str:
        index = named.shape or r"\varnothing"
        return f"{LATEX_SYMBOLS[named.basis]}_{{{index}}}{self._arguments(named, values)}"

    def call(self, node: Call) -> str:
        name, texts = node.name, list(map(self.text, node.arguments))
        if name in _SUBSCRIPTS:
            return rf"\left\langle {', '.join(texts)} \right\rangle_{{{_SUBSCRIPTS[name]}}}"
        if name == "plethysm":
            return rf"{self.text(node.arguments[0], _ATOM)}\left[{texts[1]}\right]"
        if name in SYMBOLS:
            return f"{self.opening}{texts[0]}{self.closing}"
        if name == "perp":
            head, texts = rf"{self.opening}{texts[0]}{self.closing}^{{\perp}}", texts[1:]
        elif name in POWERS and len(texts) == 2:
            head, texts = f"{_OPERATORS[name]}^{{{texts[1]}}}", texts[:1]
        elif name in _OPERATORS and len(texts) == 2:
            head, texts = f"{_OPERATORS[name]}_{{{texts[0]}}}", texts[1:]
        else:
            head = _OPERATORS.get(name) or rf"\operatorname{{{name.replace('_', r'-')}}}"
        return f"{head}{self.opening}{', '.join(texts)}{self.closing}"


def cut(terms: Iterator[str], length: int) -> str:
    """The start of a text, with an ellipsis if there is more."""
    text = ""
    for term in terms:
        if len(text := text + term) > length:
            return text[:length].rstrip() + "…"
    return text


def cut_latex(terms: Iterator[str], length: int) -> str:
    """As many whole terms as fit, which may be none."""
    text = ""
    for term in terms:
        if len(text + term) > length:
            return text and text + r" + \cdots"
        text += term
    return text
