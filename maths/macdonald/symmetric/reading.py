"""Symmetric functions as this project, Sage, Mathematica, Maple and LaTeX write them."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from macdonald._text.grammar import parsed
from macdonald._text.tokens import require_text
from macdonald._text.tree import Syntax
from macdonald.errors import InvalidInput
from macdonald.names import BASES
from macdonald.partitions import Partition
from macdonald.symmetric._meaning import Meaning, own_parameters
from macdonald.symmetric.plans import Plan

MAX_LENGTH = 30_000_000
_FREE_OF_Q_AND_T = {*BASES, "zonal", "omega", "perp", "plethysm", "scalar", "scalar_alpha", "kronecker"}


class Reading(NamedTuple):
    """``labels`` are the indices as they were written. ``letter`` is the one that was read as alpha, if any."""

    plan: Plan
    labels: list[str]
    letter: str | None
    notes: list[str]


def _syntax(text: str, letters: Collection[str] = ()) -> Syntax:
    if not require_text(text, MAX_LENGTH).strip():
        raise InvalidInput("the expression is empty; write one such as nabla(e[3])")
    return parsed(text, punctuated=True, letters=letters)


def read(text: str, *, jack: bool = False, label: Callable[[str], Partition] = Partition) -> Reading:
    r"""Read a text, and check the limits of computing it. ``label`` reads each index.

    With ``jack``, the one letter that the text uses, unless it is q, stands for alpha.

    >>> print(read(r"\frac{1}{2} p_{1,1} + 1/2*p[2]").plan.value("h"))
    h[2]
    """
    meaning = Meaning(_syntax(text), jack=jack, label=label)
    plan = meaning.plan()
    letter = meaning.letter if jack and meaning.letter != "alpha" else None
    return Reading(plan, meaning.syntax.labels, letter, list(meaning.notes))


def _from_sage_jack(syntax: Syntax) -> bool:
    names = {element.name for element in syntax.elements} | syntax.functions
    return syntax.letters == {"t"} and bool(names) and names <= {"JackP", "JackQ", "JackJ"}


def _only_in_alpha(syntax: Syntax, basis: str | None) -> bool:
    letters = set() if _from_sage_jack(syntax) else syntax.letters - {"X"}
    if any(node.name == "E" for node in syntax.elements):
        return False
    names = Meaning(syntax).families() | syntax.functions | {basis or "s"}
    jacks = {name for name in names if own_parameters(name) == ("alpha",) or name.startswith("Jack")}
    return (
        bool(jacks or letters or "scalar_alpha" in names) and letters <= {"alpha"} and names - jacks <= _FREE_OF_Q_AND_T
    )


def from_sage_jack(text: str) -> bool:
    """Whether a text is a sum in Sage's Jack bases, in which Sage calls the parameter t."""
    try:
        return _from_sage_jack(_syntax(text))
    except InvalidInput:
        return False


def only_in_alpha(text: str, basis: str | None) -> bool:
    """Whether a text, and the basis that it is wanted in, bring in the parameter alpha and neither q nor t."""
    try:
        return _only_in_alpha(_syntax(text), basis)
    except InvalidInput:
        return False
