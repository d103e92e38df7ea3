"""What the grammar makes of a text. Each node starts at the token ``at``."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from macdonald._text.tokens import Source, Token


class Number(NamedTuple):
    at: Token


class Polynomial(NamedTuple):
    """A sum in the catalog's own form, which is one token."""

    at: Token


class Letter(NamedTuple):
    at: Token
    name: str


class Group(NamedTuple):
    at: Token
    inner: Node


class Sum(NamedTuple):
    at: Token
    terms: list[tuple[int, Node]]
    """Each with its sign."""


class Product(NamedTuple):
    at: Token
    factors: list[tuple[int, Node]]
    """Each with its exponent, which is −1 for a divisor."""


class Power(NamedTuple):
    at: Token
    base: Node
    exponent: Node


class Element(NamedTuple):
    """``labels`` has the index as it was written, and for a skew function the inner shape too.

    ``parameters`` stood among its arguments, or ``above`` it as Jack's does. A ``single`` index is certainly one part.
    """

    at: Token
    name: str
    labels: tuple[str, ...]
    subscript: bool = False
    parameters: tuple[Node, ...] = ()
    above: bool = False
    single: bool = False


class Call(NamedTuple):
    at: Token
    name: str
    arguments: tuple[Node, ...]


class Evaluated(NamedTuple):
    """An element at some values of its variables."""

    at: Token
    element: Element
    values: tuple[Node, ...]


Node = Number | Polynomial | Letter | Group | Sum | Product | Power | Element | Call | Evaluated


class Syntax:
    """A whole expression. ``notes`` say which of two meanings was taken, and ``variables`` how many it listed."""

    tree: Node
    variables: int | None = None
    largest = 0
    """The largest index of an x in it."""
    clause: Token | None = None
    """What says, at its end, where a family is taken."""
    foreign = False
    """It is not in our own notation."""

    def __init__(self, source: Source, declared: tuple[str, ...] = ()) -> None:
        """It may use the further letters that are ``declared``."""
        self.source, self.declared = source, declared
        self.elements: list[Element] = []
        self.letters: set[str] = set()
        self.functions: set[str] = set()
        self.notes: dict[str, None] = {}

    @property
    def labels(self) -> list[str]:
        """The indices that may be any partition."""
        return [label for one in self.elements if not one.single and one.name != "E" for label in one.labels]


def bare(node: Node) -> Node:
    """Without the brackets around it."""
    while isinstance(node, Group):
        node = node.inner
    return node


def summands(node: Node) -> Iterator[Node]:
    if isinstance(node := bare(node), Sum):
        for _, term in node.terms:
            yield from summands(term)
    else:
        yield node
