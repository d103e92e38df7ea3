"""SymPy's expressions, read from their trees. ``formats.symbolic`` goes the other way."""

import operator
from typing import Any

from macdonald._letters import letter
from macdonald.errors import InvalidInput, quoted
from macdonald.names import ALL_BASES
from macdonald.rational import RationalFunction, ratio
from macdonald.symmetric import SymmetricFunction, element
from macdonald.symmetric.variables import InVariables, _has_variables, _variable
from macdonald_catalog.values.foreign import in_halves, letter_named, variable_named


def _read(node: Any) -> Any:
    if node.is_Rational:
        return ratio(int(node.p), int(node.q))
    if node.is_Indexed and node.is_commutative and str(node.base) in ALL_BASES:
        return element(str(node.base), node.indices)
    if node.is_Symbol and node.is_commutative and not (node.is_Dummy or node.is_Wild):
        if name := letter_named(node.name):
            return RationalFunction(letter(name))
        if k := variable_named(node.name):
            return _variable(k, k)
    if node.is_Add or node.is_Mul:
        values = list(map(_read, node.args))
        if any(isinstance(value, RationalFunction) and _has_variables(value) for value in values):
            values = [InVariables({}, 0) + value for value in values]  # which refuses a symmetric function
        return in_halves(operator.add if node.is_Add else operator.mul, values)
    if node.is_Pow and node.exp.is_Integer:
        return _read(node.base) ** int(node.exp)
    raise InvalidInput(
        f"SymPy's {quoted(str(node))} has no exact value here: use rational numbers, whole powers, symbols whose names "
        "can be letters, x1, x2, …, and elements such as IndexedBase('s')[2, 1]"
    )


def from_sympy(value: Any) -> RationalFunction | SymmetricFunction | InVariables | None:
    if getattr(value, "is_Poly", False):
        if not value.domain.is_EX and value.domain.characteristic():
            raise InvalidInput(f"SymPy's polynomials over {value.domain} have no exact value here")
        value = value.as_expr()
    return _read(value) if hasattr(value, "is_Rational") else None
