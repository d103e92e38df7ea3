"""SymPy objects, built term by term. No text is ever passed to ``sympify``."""

from typing import Any

import sympy

from macdonald._letters import names_of
from macdonald.partitions import Composition
from macdonald.rational import divisor_factors, split_quotient
from macdonald.ring import _read_any, terms
from macdonald_catalog.formats.kinds import Terms


def _polynomial(text: str) -> Any:
    polynomial = _read_any(text)
    symbols = list(map(sympy.Symbol, names_of(polynomial)))
    return sympy.Add(
        *(
            sympy.Mul(sympy.Integer(integer), *(x**power for x, power in zip(symbols, exponents, strict=True) if power))
            for exponents, integer in terms(polynomial)
        )
    )


def expression_to_sympy(text: str) -> Any:
    numerator, divisor = split_quotient(text)
    return sympy.Mul(_polynomial(numerator), *(_polynomial(factor) ** -k for factor, k in divisor_factors(divisor)))


def expansion_to_sympy(expansion: Terms) -> Any:
    def element(mu: Composition) -> Any:
        if expansion.basis == "x":
            return sympy.Mul(*(sympy.Symbol(f"x{k}") ** power for k, power in enumerate(mu, 1)))
        return sympy.IndexedBase(expansion.basis)[tuple(mu)] if mu else 1

    return sympy.Add(*(expression_to_sympy(value.text) * element(mu) for mu, value in expansion))
