"""Between the values that users hold, those of other libraries, and those on FLINT that do the arithmetic."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from numbers import Complex, Rational
from typing import Any

from macdonald.errors import InvalidInput, TooLarge
from macdonald.names import FAMILY_BASES
from macdonald.partitions import Partition
from macdonald.points import terms_at
from macdonald.rational import RationalFunction, lifted
from macdonald.substitution import Assignments, Substitution
from macdonald.symmetric import SymmetricFunction, element, sizes
from macdonald.symmetric.function import added
from macdonald.symmetric.invariants import principal_values
from macdonald.symmetric.variables import InVariables
from macdonald_catalog.values.arithmetic import Live
from macdonald_catalog.values.scalars import Expression
from macdonald_catalog.values.sums import Expansion

Inner = RationalFunction | SymmetricFunction | InVariables


def inner(value: object) -> Inner | None:
    """None for a type that is no kind of value. A value that has no exact counterpart here is refused."""
    if isinstance(value, Live):
        return value._inner
    if isinstance(value, SymmetricFunction | InVariables):
        return value
    library = type(value).__module__.partition(".")[0]
    if library == "sage":
        from macdonald_catalog.values.sage import from_sage

        return from_sage(value)
    if (scalar := lifted(value)) is not None:
        return scalar
    if library == "sympy":
        from macdonald_catalog.values.sympy import from_sympy

        return from_sympy(value)
    if isinstance(value, Complex | Decimal) and not isinstance(value, Rational):
        raise InvalidInput(f"{value!r} is not exact; use integers or Fraction, as in Fraction(1, 2)")
    return None


def outer(value: Inner) -> Any:
    return Expression.of(value) if isinstance(value, RationalFunction) else Expansion.of(value)


def _required(value: object) -> Inner:
    if (found := inner(value)) is None:
        advice = "; expand reads text" if isinstance(value, str) else ""
        raise InvalidInput(f"the {type(value).__name__} {repr(value)[:60]} is not a symmetric function{advice}")
    return found


def sum_of(value: object) -> SymmetricFunction | InVariables:
    found = _required(value)
    return SymmetricFunction("s", {Partition(): found}) if isinstance(found, RationalFunction) else found


def function_of(value: object) -> SymmetricFunction:
    if isinstance(found := sum_of(value), InVariables):
        raise InvalidInput("this needs a symmetric function, and not a polynomial in x1, x2, …")
    return found


def scalar_of(value: object) -> RationalFunction:
    if (found := sum_of(value)).degree:
        raise InvalidInput("this needs a scalar in q, t and alpha; Expansion holds symmetric functions and polynomials")
    return found.constant


def combined(operation: Callable[[Any, Any], Any], left: object, right: object) -> Any:
    """The result of an operator, or NotImplemented."""
    try:
        operands = inner(left), inner(right)
    except InvalidInput:
        if not any(hasattr(operand, "free_symbols") for operand in (left, right)):
            raise
        # SymPy has symbols and functions that the ring lacks, so the result is SymPy's.
        return operation(*(x.to_sympy() if isinstance(x, Live) else x for x in (left, right)))
    return NotImplemented if any(operand is None for operand in operands) else outer(operation(*operands))


def equal(left: Live, right: object) -> bool:
    try:
        other = inner(right)
    except TooLarge:
        raise
    except InvalidInput:
        return False
    return NotImplemented if other is None else left._inner == other


def hashed(value: SymmetricFunction | InVariables) -> int:
    if not value.degree:
        return hash(value.constant)
    with sizes.within(None):
        return hash(value.trimmed() if isinstance(value, InVariables) else principal_values(value))


def _depends_on(basis: str, at: Substitution) -> bool:
    return basis in FAMILY_BASES and any(name in at.values for name in FAMILY_BASES[basis].parameters)


def _at(f: SymmetricFunction, at: Substitution) -> SymmetricFunction:
    if _depends_on(f.basis, at):
        f = f.to("m" if f.basis.startswith("jack") else "s")
    return SymmetricFunction(f.basis, {mu: at(value) for mu, value in f.terms.items()})


def from_terms(expansion: Expansion) -> SymmetricFunction | InVariables:
    if expansion.basis == "x":
        return InVariables({mu: value.rational for mu, value in expansion}, expansion.variables or 0)
    terms = {Partition(mu): value.rational for mu, value in expansion}
    if terms and expansion.at and _depends_on(expansion.basis, at := Substitution.parse(expansion.at)):
        # The coefficients are those at the point, so the elements of the family must be taken there too.
        return added([_at(element(expansion.basis, mu), at) * value for mu, value in terms.items()])
    return SymmetricFunction(expansion.basis, terms)


def substitution(at: Assignments | None, values: Mapping[str, Any], variables: int | None = None) -> Substitution:
    if (at is None) == (not values):
        raise InvalidInput("give the values in one way: as in subs(q=0, t=1), or as in subs('q=0,t=1')")
    return Substitution.parse(values if at is None else at, variables)


def specialised(expansion: Expansion, at: Substitution) -> Expansion | Expression:
    value = expansion._inner
    if isinstance(value, SymmetricFunction):
        return Expansion.of(_at(value, at))
    result = InVariables(terms_at(value.terms, at), value.variables)
    return Expression.of(result.constant) if at.xs and len(at.xs) == value.variables else Expansion.of(result)
