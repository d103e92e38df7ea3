"""SymPy's expressions, read from their trees. ``formats.symbolic`` goes the other way."""

import operator
import re
from functools import reduce
from typing import Any

from macdonald.errors import InvalidInput, quoted
from macdonald.limits import LABEL_SIZE
from macdonald.names import ALL_BASES
from macdonald.partitions import Composition
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import alpha, q, t
from macdonald.symmetric import SymmetricFunction, element
from macdonald.symmetric.variables import InVariables

_PARAMETERS = {"q": q, "t": t, "alpha": alpha, "α": alpha}


def _in_halves(operation: Any, values: list[Any]) -> Any:
    """A long sum, without adding each term to all those before it."""
    if len(values) < 3:
        return reduce(operation, values)
    middle = len(values) // 2
    return operation(_in_halves(operation, values[:middle]), _in_halves(operation, values[middle:]))


def _read(node: Any) -> Any:
    if node.is_Rational:
        return ratio(int(node.p), int(node.q))
    if node.is_Indexed and str(node.base) in ALL_BASES:
        return element(str(node.base), node.indices)
    if node.is_Symbol and node.name in _PARAMETERS:
        return RationalFunction(_PARAMETERS[node.name])
    if node.is_Symbol and re.fullmatch(r"x[1-9][0-9]{0,3}", node.name) and (k := int(node.name[1:])) <= LABEL_SIZE:
        return InVariables({Composition([0] * (k - 1) + [1]): ratio(1)}, k)
    if node.is_Add or node.is_Mul:
        return _in_halves(operator.add if node.is_Add else operator.mul, list(map(_read, node.args)))
    if node.is_Pow and node.exp.is_Integer:
        return _read(node.base) ** int(node.exp)
    raise InvalidInput(
        f"SymPy's {quoted(str(node))} has no exact value here: use rational numbers, whole powers, the symbols q, t, "
        "alpha and x1, x2, …, and elements such as IndexedBase('s')[2, 1]"
    )


def from_sympy(value: Any) -> RationalFunction | SymmetricFunction | InVariables | None:
    if getattr(value, "is_Poly", False):
        value = value.as_expr()
    return _read(value) if hasattr(value, "is_Rational") else None
