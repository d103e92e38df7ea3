"""``expand``: from the text of an expression to its value."""

import re
from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, NamedTuple

from macdonald._text.tree import Call, Syntax, bare
from macdonald._text.vocabulary import further_letters
from macdonald.errors import InvalidInput, TooLarge
from macdonald.labels import read_digits
from macdonald.limits import ENUMERATION
from macdonald.names import symbol_named
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.substitution import Assignments, Substitution, with_alpha
from macdonald.symmetric import SymmetricFunction, _polynomials, sizes
from macdonald.symmetric._in_variables import WithVariables, meaning_of
from macdonald.symmetric._meaning import Meaning
from macdonald.symmetric.plans import Plan
from macdonald.symmetric.reading import _from_sage_jack, _only_in_alpha, _syntax
from macdonald.symmetric.variables import InVariables
from macdonald_catalog.arguments import limit_argument, text_argument
from macdonald_catalog.polynomials import expansion_at
from macdonald_catalog.values import Expansion
from macdonald_catalog.values.exchange import normal, sum_of
from macdonald_catalog.values.monomials import require_variables
from macdonald_catalog.values.points import exact_values, specialised
from macdonald_catalog.values.sums import at_point, in_e, in_variables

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
    labels = dict.fromkeys(
        label for one in syntax.elements if one.subscript and one.name != "E" for label in one.labels
    )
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


def _at(f: SymmetricFunction, point: Substitution | None, *, keep_basis: bool) -> Expansion:
    if point:
        return at_point(f, point, keep_basis=keep_basis)
    result = Expansion.of(f)
    return replace(result, terms=result.terms)  # written now, within the limits


def _of_polynomial(f: InVariables, target: str | None, point: Substitution | None) -> Expansion:
    if target is None:
        return expansion_at(Expansion.of(f), point)
    if point and point.xs:
        raise InvalidInput(f"values of x leave no polynomial to write in {target}; leave out --in")
    if target == "E":
        return in_e(_polynomials.in_e(f), f.variables, point)
    return _at(_polynomials.in_basis(f, target), point, keep_basis=True)


def _value(meaning: Meaning, target: str | None, count: int | None, point: Substitution | None) -> Expansion:
    """``count`` is the number of variables that was given, or listed as arguments."""
    plan = meaning.result() if isinstance(meaning, WithVariables) else meaning.plan()
    if isinstance(plan, RationalFunction) and target is None:
        quotient = specialised(plan, point) if point else plan
        return replace(Expansion.of(sum_of(normal(quotient))), at=point.text if point else None)
    if isinstance(meaning, WithVariables) and (not isinstance(plan, Plan) or target == "E"):
        return _of_polynomial(meaning.polynomial(plan), target, point)
    assert isinstance(plan, Plan)
    if count is None and isinstance(meaning, WithVariables) and (target or (point and point.xs)):
        count = meaning.count
    if count is None:
        if target == "E":
            raise InvalidInput("E is a basis of the polynomials in some number of variables; give it with --vars")
        return _at(plan.value(target), point, keep_basis=target is not None)
    f = (plan if plan.written else plan.used()).run()
    if target is None:
        return in_variables(f, count, point)
    if target == "E" or (point and point.xs):
        return _of_polynomial(_polynomials.in_variables(f, count), target, point)
    return _at(_polynomials.determined(f, count, target), point, keep_basis=True)


def _details(meaning: Meaning, digits: bool, count: int | None) -> tuple[tuple[str, object], ...]:
    """What JSON and CSV need to compute the result again. ``count`` is given only if the result does not show it."""
    text = meaning.source.text
    if len(text) > _DESCRIBED:
        return ()
    changed = digits or re.search(r"[#%]|\(\*|\\\n", text)  # these would have another meaning on one line
    found: dict[str, object] = {"function": "".join(meaning.terms()) if changed else " ".join(text.split())}
    found |= {"with": ",".join(meaning.syntax.declared)} if meaning.syntax.declared else {}
    return tuple((found | ({} if count is None else {"vars": count})).items())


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
    text, target = text_argument(text, "an expression"), basis if basis in (None, "E") else symbol_named(basis)
    syntax, letter = _syntax(text, further_letters(letters)), None
    count = _count(syntax.variables, variables)
    at, given = exact_values(at)
    if at and _only_in_alpha(syntax, target) and with_alpha(at)[1] not in syntax.declared:
        at, letter = with_alpha(at)
    label = _by_digits if digits else Partition
    meaning = meaning_of(syntax, count, digits=digits, jack=_from_sage_jack(syntax), label=label)
    known = meaning.count if isinstance(meaning, WithVariables) else count
    point = None if at is None or at == {} else Substitution.parse(at, known, (*syntax.declared, *given))
    if isinstance(top := bare(syntax.tree), Call) and top.name == "E":
        target = target or "E"
    doubtful = [] if digits else _doubtful(syntax)
    with using(limit=limit):
        try:
            if doubtful:
                _require_one_reading(meaning, doubtful)
            result = _value(meaning, target, count, point)
        except TooLarge as error:
            raise (InvalidInput(f"{error.reason}; {_digits_advice(doubtful)}") if doubtful else error) from None
    details = _details(meaning, digits, known if result.variables is None else None)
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

    With both a basis and variables, it is the one sum in that basis that equals the polynomial.

    With ``digits``, the index 21 is 2,1. ``letters`` declares further ones, as in ``"u z"``.

    >>> print(expand("s[2,1]", "HLP"))
    HLP[2,1] + (t + t^2)*HLP[1,1,1]
    """
    return expanded(text, basis, variables=variables, at=at, digits=digits, letters=letters, limit=limit).expansion
