"""The operators that scalars and sums share."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from macdonald.errors import InvalidInput, TooLarge
from macdonald.numbers import whole_number
from macdonald_catalog.values.doors import exchange, handover
from macdonald_catalog.values.kinds import Holder, library_of

if TYPE_CHECKING:
    from macdonald_catalog.values.kinds import Inner

TYPESET_LENGTH = 50_000  # a notebook takes minutes over more
_CLASSES: dict[str, Any] = {}


def outer(value: Inner) -> Any:
    """A value on FLINT as an ``Expression`` or an ``Expansion``."""
    value = exchange.normal(value)
    return _CLASSES["scalars" if exchange.is_scalar(value) else "sums"].of(value)


def _combined(operation: Callable[[Any, Any], Any], left: object, right: object) -> Any:
    try:
        operands = exchange.operands(left, right)
    except InvalidInput as error:
        if isinstance(error, TooLarge) or "sympy" not in map(library_of, (left, right)):
            raise
        # SymPy has symbols and functions that the ring lacks, so the result is SymPy's.
        return operation(*(x.to_sympy() if isinstance(x, Live) else x for x in (left, right)))
    return NotImplemented if any(operand is None for operand in operands) else outer(operation(*operands))


def _binary(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Callable[[Live, object], Any]:
    def method(self: Live, operand: object) -> Any:
        return _combined(operation, *((operand, self) if reflected else (self, operand)))

    return method


class Live(Holder):
    """Exact arithmetic with other values, with any library's numbers, and with SymPy's and Sage's expressions."""

    # With these, NumPy's and SymPy's operators leave the work to the methods below.
    __array_ufunc__ = None
    _op_priority = 100

    __add__, __radd__ = _binary(operator.add), _binary(operator.add, reflected=True)
    __sub__, __rsub__ = _binary(operator.sub), _binary(operator.sub, reflected=True)
    __mul__, __rmul__ = _binary(operator.mul), _binary(operator.mul, reflected=True)
    __truediv__, __rtruediv__ = _binary(operator.truediv), _binary(operator.truediv, reflected=True)

    def __init_subclass__(cls, holds: str | None = None) -> None:
        """An operator on one of the two classes may give the other, so each says here what it ``holds``."""
        if holds:
            _CLASSES[holds] = cls

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __pow__(self, exponent: object) -> Any:
        return outer(exchange.inner(self) ** whole_number(exponent, "an exponent"))  # type: ignore[operator]

    def __rpow__(self, base: object) -> Any:
        if library_of(base) == "sympy" and not getattr(self, "is_number", False):
            return base ** self.to_sympy()
        return _combined(lambda value, _: value ** whole_number(self, "an exponent"), base, self)

    def export(self, format: str, *, factor: bool = False) -> str:
        raise NotImplementedError

    def to_sympy(self) -> Any:
        raise NotImplementedError

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _sage_(self) -> Any:
        """For Sage's operators. ``to_sage`` gives Sage's own object."""
        return handover.operand(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_latex_(self) -> str | None:
        if len(str(self)) > TYPESET_LENGTH:
            return None
        lines = self.export("latex").splitlines()
        note = "".join(f"{line[2:]}\n\n" for line in lines if line.startswith("% "))
        return rf"{note}$\displaystyle {' '.join(line for line in lines if not line.startswith('% '))}$"
