"""The operators that scalars and sums share."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from macdonald.numbers import whole_number

if TYPE_CHECKING:
    from macdonald_catalog.values.exchange import Inner

_TYPESET_LENGTH = 50_000  # a notebook takes minutes over more


def _binary(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Callable[[Live, object], Any]:
    def method(self: Live, operand: object) -> Any:
        from macdonald_catalog.values.exchange import combined

        return combined(operation, *((operand, self) if reflected else (self, operand)))

    return method


class Live:
    """Exact arithmetic with other values, with any library's numbers, and with SymPy's and Sage's expressions."""

    # With these, NumPy's and SymPy's operators leave the work to the methods below.
    __array_ufunc__ = None
    _op_priority = 100

    __add__, __radd__ = _binary(operator.add), _binary(operator.add, reflected=True)
    __sub__, __rsub__ = _binary(operator.sub), _binary(operator.sub, reflected=True)
    __mul__, __rmul__ = _binary(operator.mul), _binary(operator.mul, reflected=True)
    __truediv__, __rtruediv__ = _binary(operator.truediv), _binary(operator.truediv, reflected=True)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __pow__(self, exponent: object) -> Any:
        from macdonald_catalog.values.exchange import outer

        return outer(self._inner ** whole_number(exponent, "an exponent"))

    @property
    def _inner(self) -> Inner:
        raise NotImplementedError

    def export(self, format: str, *, factor: bool = False) -> str:
        raise NotImplementedError

    def to_sympy(self) -> Any:
        raise NotImplementedError

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_latex_(self) -> str | None:
        if len(str(self)) > _TYPESET_LENGTH:
            return None
        lines = self.export("latex").splitlines()
        note = "".join(f"{line[2:]}\n\n" for line in lines if line.startswith("% "))
        return rf"{note}$\displaystyle {' '.join(line for line in lines if not line.startswith('% '))}$"
