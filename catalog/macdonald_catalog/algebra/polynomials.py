"""Variables, the nonsymmetric E, and the operators on polynomials."""

from typing import Any

from macdonald.numbers import whole_number
from macdonald.partitions import Composition
from macdonald.symmetric import _polynomials
from macdonald.symmetric.variables import _variable
from macdonald_catalog.algebra.expansions import expand
from macdonald_catalog.values import Expansion, Label
from macdonald_catalog.values.exchange import polynomial_of
from macdonald_catalog.values.monomials import require_variables


def variables(count: int) -> tuple[Expansion, ...]:
    """x1, …, xN, each as a polynomial in all N.

    >>> x1, x2 = variables(2)
    >>> print((x1**3 - x2**3) / (x1 - x2))
    x1^2 + x1*x2 + x2^2
    """
    count = require_variables(count)
    return tuple(Expansion.of(_variable(k, count)) for k in range(1, count + 1))


class Nonsymmetric:
    """``E[0, 1]`` is a polynomial, with a variable for each part, and ``E(f)`` writes a polynomial in them."""

    __iter__ = None  # indexing alone would make it an endless sequence

    def __repr__(self) -> str:
        return "E"

    def __getitem__(self, composition: Label) -> Expansion:
        return Expansion.of(_polynomials.nonsymmetric(Composition(composition)))

    def __call__(self, f: Any) -> Expansion:
        if isinstance(f, str):
            return expand(f, "E")
        return self[f] if isinstance(f, list | tuple) else Expansion.of(polynomial_of(f)).to("E")


def hecke(f: Any, i: int) -> Expansion:
    """Tᵢ f = t·f − (t·xᵢ − xᵢ₊₁)/(xᵢ − xᵢ₊₁)·(f − sᵢ f). A scalar is a polynomial in any number of variables."""
    i = whole_number(i, "the index of hecke")
    return Expansion.of(_polynomials.hecke(polynomial_of(f, require_variables(max(i, 0) + 1)), i))


def difference(f: Any, r: int = 1) -> Expansion:
    """Macdonald's D_r of a symmetric polynomial. It multiplies P_λ by e_r(q^λ₁ t^(n−1), …, q^λₙ)."""
    return Expansion.of(_polynomials.difference(polynomial_of(f), whole_number(r, "the index of difference")))
