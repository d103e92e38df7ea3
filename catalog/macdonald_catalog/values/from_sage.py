"""Sage's numbers, polynomials, fractions and symmetric functions, read by their structure."""

import operator
from math import lcm, prod
from typing import Any

from macdonald import _letters
from macdonald.errors import InvalidInput, quoted
from macdonald.names import FAMILY_BASES, SAGE_SYMBOLS
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ONE
from macdonald.symmetric import SymmetricFunction
from macdonald.symmetric.variables import InVariables, _settled
from macdonald_catalog.values.foreign import in_halves, letter_named, variable_named
from macdonald_catalog.values.kinds import library_of

_KINDS = {
    "IntegerRing_class": "numbers",
    "RationalField": "numbers",
    "PolynomialRing_general": "polynomials",
    "PolynomialRing_generic": "polynomials",
    "MPolynomialRing_base": "polynomials",
    "LaurentPolynomialRing_generic": "polynomials",
    "FractionField_generic": "fractions",
    "SymbolicRing": "symbolic",
}
_CLASSICAL = {"monomial": "m", "schur": "s", "powersum": "p", "elementary": "e", "homogeneous": "h"}


def _kind(ring: Any) -> str:
    for base in type(ring).__mro__:
        if base.__name__ in _KINDS:
            return _KINDS[base.__name__]
    raise InvalidInput(
        f"Sage's {ring} is not within Q(q, t, alpha) and further letters, so its elements have no exact value here"
    )


def _generators(ring: Any) -> tuple[str, ...]:
    """The names in a tower of polynomials and fractions over Q. Any other ring is refused."""
    if (kind := _kind(ring)) != "polynomials":
        return _generators(ring.ring()) if kind == "fractions" else ()
    names = (*_generators(ring.base_ring()), *ring.variable_names())
    if len(set(names)) < len(names):
        raise InvalidInput(f"Sage's {ring} has two generators with one name")
    return names


def _name(name: str) -> str:
    if (found := letter_named(name)) is None and variable_named(name) is None:
        raise InvalidInput(f"Sage's variable {quoted(name)} cannot be a letter here; give it another name")
    return found or name


def _polynomial(value: Any) -> RationalFunction:
    ring, given = value.parent(), value.dict()
    if not given:
        return ratio(0)
    rows = [tuple(map(int, key)) if hasattr(key, "__len__") else (int(key),) for key in given]
    columns = {
        _name(name): column
        for name, column in zip(ring.variable_names(), zip(*rows, strict=True), strict=True)
        if any(column)
    }
    lowest = {name: min(0, *column) for name, column in columns.items()}
    names = _letters.ordered(columns)
    flint = _letters.ring_of(names)
    shifted = ([k - lowest[name] for k in columns[name]] if name in columns else [0] * len(rows) for name in names)
    powers = list(zip(*shifted, strict=True))
    below = prod((_letters.letter(name) ** -k for name, k in lowest.items() if k), start=ONE)
    if _kind(ring.base_ring()) == "numbers":
        scale = lcm(*(int(c.denominator()) for c in given.values()))
        above = flint.from_dict({e: int(c * scale) for e, c in zip(powers, given.values(), strict=True)})
        return ratio(_letters.wrapped(above, names), below * scale)
    tops, common = over_common_denominator(dict(zip(powers, map(_quotient, given.values()), strict=True)))
    parts = [top * _letters.wrapped(flint.term(1, e), names) for e, top in tops.items()]
    return ratio(in_halves(operator.add, parts), common * below)


def _symbolic(value: Any) -> RationalFunction:
    if value.is_symbol():
        return RationalFunction(_letters.letter(_name(repr(value))))
    if value.is_numeric():
        return _scalar(value.pyobject())
    operation, operands = getattr(value.operator(), "__name__", None), value.operands()
    if operation in ("add_vararg", "mul_vararg"):
        return in_halves(operator.add if operation == "add_vararg" else operator.mul, list(map(_symbolic, operands)))
    if operation == "pow" and not (found := _symbolic(operands[1])).variables and found.denominator.is_one():
        return _symbolic(operands[0]) ** found.as_fraction().numerator
    raise InvalidInput(f"Sage's {quoted(str(value))} is no rational function, so it has no exact value here")


def _quotient(value: Any) -> RationalFunction:
    """Here x1, x2, … are letters like the others."""
    match _kind(value.parent()):
        case "numbers":
            return ratio(int(value.numerator()), int(value.denominator()))
        case "fractions":
            return _quotient(value.numerator()) / _quotient(value.denominator())
        case "polynomials":
            return _polynomial(value)
    return _symbolic(value)


def _scalar(value: Any) -> RationalFunction:
    if isinstance(value, int):
        return ratio(value)
    if library_of(value) != "sage" or not hasattr(value, "parent"):
        raise InvalidInput(f"the {type(value).__name__} in Sage's value has no exact value here")
    _generators(value.parent())
    if any(map(variable_named, (found := _quotient(value)).variables)):
        raise InvalidInput("x1, x2, … are variables here, and cannot stand in a coefficient")
    return found


def _in_variables(value: Any) -> RationalFunction | InVariables:
    names, found = _generators(value.parent()), _quotient(value)
    if not (used := list(filter(variable_named, found.variables))):
        return found
    if "x0" in names:
        raise InvalidInput("Sage's variables start at x0, and ours at x1; rename them")
    return _settled(found, max(variable_named(name) or 0 for name in (*names, *used)))


def _symbol(basis: Any) -> str | None:
    """Our name for a basis of Sage's, if its parameters are ours."""
    module, prefix = type(basis).__module__.rpartition(".")[2], basis.prefix()
    if module in _CLASSICAL:
        return _CLASSICAL[module]
    symbol = SAGE_SYMBOLS.get(prefix, prefix)
    if module not in ("macdonald", "hall_littlewood", "jack") or symbol not in FAMILY_BASES:
        return None
    given = [_scalar(vars(basis)[name]) for name in ("q", "t") if name in vars(basis)]
    return symbol if given == list(map(_letters.letter, FAMILY_BASES[symbol].parameters)) else None


def _function(value: Any) -> SymmetricFunction:
    if type(value).__module__ == "sage.combinat.sf.new_kschur":
        value = value.lift()
    if not any(base.__name__ == "SymmetricFunctionAlgebra_generic" for base in type(value.parent()).__mro__):
        raise InvalidInput(f"Sage's {value.parent()} is not within the symmetric functions")
    _generators(value.parent().base_ring())
    if (symbol := _symbol(value.parent())) is None:
        value, symbol = value.parent().realization_of().monomial()(value), "m"
    return SymmetricFunction(symbol, {Partition(mu): _scalar(c) for mu, c in value.monomial_coefficients().items()})


def from_sage(value: Any) -> RationalFunction | SymmetricFunction | InVariables | None:
    if not any(base.__name__ == "Element" for base in type(value).__mro__):
        return None
    return _function(value) if type(value).__module__.startswith("sage.combinat.sf.") else _in_variables(value)
