"""``expand``: from the text of an expression to its value."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, NamedTuple

from macdonald._text.tree import Syntax
from macdonald._text.vocabulary import further_letters
from macdonald.errors import InvalidInput, TooLarge
from macdonald.labels import read_digits
from macdonald.limits import ENUMERATION
from macdonald.names import symbol_named
from macdonald.partitions import Partition
from macdonald.substitution import Assignments, Substitution, with_alpha
from macdonald.symmetric import sizes
from macdonald.symmetric._meaning import Meaning
from macdonald.symmetric.reading import _from_sage_jack, _only_in_alpha, _syntax
from macdonald_catalog.arguments import limit_argument, text_argument
from macdonald_catalog.values import Expansion
from macdonald_catalog.values.monomials import require_variables
from macdonald_catalog.values.points import exact_values
from macdonald_catalog.values.sums import at_point, in_variables

_DESCRIBED = 1_000  # a longer text is not repeated in JSON, and in each row of CSV


class Expanded(NamedTuple):
    """``labels`` are the indices that were read as written, and ``notes`` say which of two meanings was taken.

    ``meaning`` shows how the text was read. It is None for one that is in our own notation and has one meaning.
    """

    expansion: Expansion
    labels: list[str]
    notes: list[str]
    meaning: Meaning | None = None


def using(*, limit: int | None) -> AbstractContextManager[None]:
    """Within ``with using(limit=None):``, no size limit applies. A number bounds the monomials in variables."""
    if (limit := limit_argument(limit)) is None:
        return sizes.within(None)
    bounds = sizes.current()
    if limit == ENUMERATION:
        return sizes.within(bounds)
    return sizes.within((bounds or sizes.DEFAULT)._replace(terms=limit))


def _as_digits(label: str) -> Partition | None:
    """The shape with a part for each digit, if there is one and it is another."""
    digits = read_digits(label)
    if not digits or not digits[0] or digits != sorted(digits, reverse=True):
        return None
    try:
        return None if Partition(label) == Partition(digits) else Partition(digits)
    except InvalidInput:
        return Partition(digits)


def _by_digits(label: str) -> Partition:
    return _as_digits(label) or Partition(label)


def _doubtful(syntax: Syntax) -> list[str]:
    """The subscripts that are one number, and may be a part for each digit."""
    labels = dict.fromkeys(label for element in syntax.elements if element.subscript for label in element.labels)
    return [label for label in labels if label.isdigit() and "0" not in label and _as_digits(label)]


def _digits_advice(labels: list[str]) -> str:
    label = max(labels, key=len)
    return f"the index {label} was read as one part; give --digits to read it as {_by_digits(label)}"


def _require_one_reading(meaning: Meaning, doubtful: list[str]) -> None:
    """Refuse a sum whose terms have one degree only if digits are parts, unless it has the order of our own output."""
    degrees = meaning.degrees()
    if degrees != sorted(degrees, reverse=True):
        split = Meaning(meaning.syntax, jack=meaning.jack, label=_by_digits)
        if len(set(split.degrees())) == 1:
            raise InvalidInput(f"the degrees of the terms differ, as {_digits_advice(doubtful)}")


def _count(listed: int | None, variables: int | None) -> int | None:
    count = listed if variables is None else require_variables(variables)
    if listed not in (None, count):
        raise InvalidInput(f"the expression lists {listed} variables, but --vars is {count}")
    return count


def _value(meaning: Meaning, target: str | None, count: int | None, point: Substitution | None) -> Expansion:
    plan = meaning.plan()
    if count is not None:
        return in_variables((plan if plan.written else plan.used()).run(), count, point)
    if point:
        return at_point(plan.value(target), point, keep_basis=target is not None)
    result = Expansion.of(plan.value(target))
    return replace(result, terms=result.terms)  # written now, within the limits


def expanded(
    text: str,
    basis: str | None = None,
    *,
    variables: int | None = None,
    at: Assignments | None = None,
    digits: bool = False,
    letters: str | Iterable[Any] | None = None,
    limit: int | None = ENUMERATION,
) -> Expanded:
    text, target = text_argument(text, "an expression"), None if basis is None else symbol_named(basis)
    syntax, letter = _syntax(text, further_letters(letters)), None
    count = _count(syntax.variables, variables)
    at, given = exact_values(at)
    if at and _only_in_alpha(syntax, target) and with_alpha(at)[1] not in syntax.declared:
        at, letter = with_alpha(at)
    point = None if at is None or at == {} else Substitution.parse(at, count, (*syntax.declared, *given))
    meaning = Meaning(syntax, jack=_from_sage_jack(syntax), label=_by_digits if digits else Partition)
    doubtful = [] if digits else _doubtful(syntax)
    with using(limit=limit):
        try:
            if doubtful:
                _require_one_reading(meaning, doubtful)
            result = _value(meaning, target, count, point)
        except TooLarge as error:
            raise (InvalidInput(f"{error.reason}; {_digits_advice(doubtful)}") if doubtful else error) from None
    details = (("function", " ".join(text.split())),) if len(text) <= _DESCRIBED else ()
    renamed = dict.fromkeys(filter(None, (meaning.jack and meaning.letter, letter)))
    notes = [*meaning.notes, *(f"{name} is read as alpha, the parameter of a Jack polynomial" for name in renamed)]
    labels = [label for label in dict.fromkeys(syntax.labels) if not (digits and _as_digits(label))]
    plain = not (syntax.foreign or meaning.notes or len(labels) < len(set(syntax.labels)))
    return Expanded(replace(result, details=details), labels, notes, None if plain else meaning)


def expand(
    text: str,
    basis: str | None = None,
    *,
    variables: int | None = None,
    at: Assignments | None = None,
    digits: bool = False,
    letters: str | Iterable[Any] | None = None,
    limit: int | None = ENUMERATION,
) -> Expansion:
    """The value of an expression, in a basis or in x1, …, xN. ``at`` applies to the coefficients of the result.

    With ``digits``, the index 21 is 2,1. ``letters`` declares further ones, as in ``"u z"``.

    >>> print(expand("s[2,1]", "HLP"))
    HLP[2,1] + (t + t^2)*HLP[1,1,1]
    """
    return expanded(text, basis, variables=variables, at=at, digits=digits, letters=letters, limit=limit).expansion
