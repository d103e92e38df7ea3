"""Values at a point: what ``subs`` and ``at`` are given, and what they do."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from macdonald._floats import short_decimal
from macdonald._letters import PARAMETERS, variable_index
from macdonald._text.vocabulary import why_no_letter
from macdonald.errors import InvalidInput, quoted
from macdonald.limits import LABEL_SIZE
from macdonald.names import FAMILY_BASES
from macdonald.points import terms_at
from macdonald.rational import RationalFunction, _further
from macdonald.substitution import Assignments, Substitution, _letters_given, _restated, _spelled, assignments_text
from macdonald.symmetric import SymmetricFunction
from macdonald.symmetric._specialising import basis_fault, function_at, require_basis_at
from macdonald.symmetric.variables import InVariables, _as_quotient, _has_variables, _settled
from macdonald_catalog.values.exchange import quotient_of, scalar_of
from macdonald_catalog.values.kinds import rational_number

if TYPE_CHECKING:
    from macdonald_catalog.values.kinds import Inner

Given = TypeVar("Given", bound=Assignments | None)


def _exact(value: object, convert: Callable[[object], RationalFunction] = scalar_of) -> object:
    if isinstance(value, str | list | tuple | set | dict) or rational_number(value) is not None:
        return value
    if short_decimal(value) is not None:
        return value
    return found if (found := convert(value)).variables else found.as_fraction()


def exact_values(at: Given) -> tuple[Given | dict[Any, object], tuple[str, ...]]:
    """``at`` with any library's expressions in it read by their structure; and their further letters."""
    found = {name: _exact(value) for name, value in at.items()} if isinstance(at, Mapping) else at
    return found, _letters_given(found)


def _coefficients(value: Inner) -> Iterable[RationalFunction]:
    return [value] if isinstance(value, RationalFunction) else value.terms.values()


def _variables_in(*texts: object) -> set[str]:
    found = (re.findall(r"(?<![A-Za-z])x_?\{?([1-9][0-9]{0,2})", text) for text in texts if isinstance(text, str))
    return {f"x{index}" for indices in found for index in indices}


def _of_objects(given: Mapping[Any, Any], variables: int | None, own: Collection[str]) -> Substitution:
    given = {name: _exact(value, quotient_of) for name, value in given.items()}
    letters = {*own, *_letters_given(given), *_variables_in(*given.values())}
    letters |= {name for name in map(str, given) if why_no_letter(name) is None and name.lower() not in PARAMETERS}
    values: dict[str, RationalFunction] = {}
    xs: dict[int, RationalFunction] = {}
    for name, value in given.items():
        text = isinstance(value, str | list | tuple | set | dict)
        image = None if text else quotient_of(value if (decimal := short_decimal(value)) is None else decimal)
        if image is not None and str(name) in (*PARAMETERS, *letters) and variable_index(str(name)) is None:
            read = Substitution("", {str(name): image})
        else:  # the reader knows the other spellings of a name
            read = Substitution.parse({name: value if text else 0}, variables, sorted(letters))
        if read.values.keys() & values.keys() or read.xs.keys() & xs.keys():
            raise InvalidInput(f"{quoted(str(name))} is given more than once")
        values |= read.values if image is None else dict.fromkeys(read.values, image)
        xs |= read.xs if image is None else dict.fromkeys(read.xs, image)
    if not given:
        raise InvalidInput("give at least one value, as in subs(q=0)")
    return Substitution(_spelled(values, xs), values, xs, generous=True)


def substitution(value: Inner, at: Assignments | None, values: Mapping[str, Any]) -> Substitution:
    """The arguments of ``subs``. A text has the letters of the value, and a mapping may name any letter."""
    if (at is None) == (not values):
        raise InvalidInput("give the values in one way: as in subs(q=0, t=1), or as in subs('q=0,t=1')")
    given = values if at is None else at
    variables = value.variables if isinstance(value, InVariables) else None
    if isinstance(value, RationalFunction) and _has_variables(value):
        variables = LABEL_SIZE
    own = sorted({name for coefficient in _coefficients(value) for name in _further(coefficient)})
    if isinstance(given, Mapping):
        return _of_objects(given, variables, own)
    text = assignments_text(given)
    return replace(Substitution.parse(text, variables, sorted({*own, *_variables_in(text)})), generous=True)


def require_not_alpha(value: Inner, at: Substitution, family: str, basis: str) -> None:
    """``at`` reads a lone t as Jack's parameter, so ``subs`` must not pass over it in silence."""
    in_basis = basis in FAMILY_BASES and FAMILY_BASES[basis].parameters == ("alpha",)
    in_family = family.startswith("jack")
    if len(at.values) != 1 or (name := next(iter(at.values))) in ("q", "alpha"):
        return
    doubtful = in_family or (in_basis and name == "t")
    if doubtful and not any(name in x.variables for x in (*_coefficients(value), *at.xs.values())):
        raise InvalidInput(f"this has no {quoted(name)}: Jack's parameter is alpha here, as in subs(alpha=2)")


def specialised(value: Inner, at: Substitution) -> Inner:
    """The x are put in all at once, and then the parameters. A number for every x gives a scalar."""
    in_variables = any(map(_has_variables, (*at.values.values(), *at.xs.values())))
    if isinstance(value, SymmetricFunction):
        if in_variables:
            raise InvalidInput("a symmetric function takes values with x1, x2, … in them only after in_variables(N)")
        return function_at(value, at)
    if in_variables or isinstance(value, RationalFunction):
        found = _as_quotient(value)
        found = at._apply({f"x{i}": x for i, x in at.xs.items()}, found) if at.xs else found
        return _settled(at(found), value.variables) if isinstance(value, InVariables) else at(found)
    result = InVariables(terms_at(value.terms, at), value.variables)
    return result.constant if at.xs and len(at.xs) == value.variables else result


def coefficients_at(f: SymmetricFunction, at: Substitution, *, keep_basis: bool) -> SymmetricFunction:
    """The coefficients of f at a point, in its basis taken there. If that is no basis: refused, or else in s or m."""
    degrees = {mu.size for mu in f.terms}
    if keep_basis:
        require_basis_at(f.basis, degrees, at, f.terms.values())
    elif basis_fault(f.basis, degrees, at):
        return function_at(f, at)
    return SymmetricFunction(f.basis, {mu: at.printable(at(value)) for mu, value in f.terms.items()})


def point_of(basis: str, text: str) -> dict[str, str]:
    """The part of a point that the elements of a family depend on, as the text of each value."""
    at, own = _restated(text), FAMILY_BASES["P" if basis == "E" else basis].parameters
    reached = {name for parameter in own if parameter in at.values for name in at.values[parameter].variables}
    return {name: str(x) for name, x in at.values.items() if name in own or (name in reached and not x.variables)}
