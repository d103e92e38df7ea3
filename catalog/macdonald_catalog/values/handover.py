"""Makes Sage leave an operator to us when our value stands on its right.

Sage takes an object that it does not know for a scalar, but first it asks for its ``_sage_()`` and seeks a parent that
both operands coerce into. Everything coerces into the parent here, whose elements pass the operator to our value.
"""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from macdonald_catalog.values.kinds import Holder

_ARITHMETIC = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
_REFLECTED = {name: f"r{name}" for name in _ARITHMETIC} | {"eq": "eq", "ne": "ne"}
_REFLECTED |= {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}


def _passed_on(name: str) -> Callable[..., Any]:
    def method(left: Any, right: Any, modulus: None = None) -> Any:
        left, right = left.held, getattr(right, "held", right)
        ours, other, called = (left, right, name) if isinstance(left, Holder) else (right, left, _REFLECTED[name])
        if (result := getattr(ours, f"__{called}__")(other)) is not NotImplemented:
            return result
        if name in ("eq", "ne"):
            return name == "ne"
        raise TypeError(f"unsupported operands: {type(left).__name__} and {type(right).__name__}")

    return method


@cache
def _parent() -> Any:
    element = import_module("sage.structure.element").Element
    parent = import_module("sage.structure.parent").Parent
    operand = type("Operand", (element,), {f"__{name}__": _passed_on(name) for name in _REFLECTED})

    def holding(self: Any, value: object) -> Any:
        made = operand(self)
        made.held = value
        return made

    methods = {"_element_constructor_": holding, "_coerce_map_from_": lambda self, other: True}
    return type("Operands", (parent,), methods)()


def operand(value: Holder) -> Any:
    return _parent()._element_constructor_(value)
