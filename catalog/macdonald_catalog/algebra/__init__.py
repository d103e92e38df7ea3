"""Symmetric functions in Python, with the names of ``macdonald expand``. No catalog is needed.

>>> print(nabla(e[2]))
s[2] + (t + q)*s[1,1]
>>> print(Ht(s[2]))
t/(t - q)*Ht[2] - q/(t - q)*Ht[1,1]
>>> scalar_qt(P[2, 1], Q[2, 1]) == 1
True
"""

from macdonald_catalog.algebra.bases import Basis
from macdonald_catalog.algebra.expansions import expand, using
from macdonald_catalog.algebra.functions import (
    Pi,
    delta,
    delta_prime,
    kronecker,
    nabla,
    omega,
    omega_qt,
    perp,
    plethysm,
    scalar,
    scalar_alpha,
    scalar_qt,
    scalar_star,
    theta,
)
from macdonald_catalog.algebra.polynomials import Nonsymmetric, difference, hecke, variables
from macdonald_catalog.algebra.power_series import Exp, Log, coefficient, letters, series
from macdonald_catalog.algebra.shapes import diagonal, diagram, diagrams
from macdonald_catalog.values import Expression

q, t, alpha = Expression("q"), Expression("t"), Expression("alpha")
m, s, p, e, h = map(Basis, "mspeh")
P, Q, J, H, Ht = map(Basis, ("P", "Q", "J", "H", "Ht"))
HLP, HLQ, HLQp, qWhittaker, bigS = map(Basis, ("HLP", "HLQ", "HLQp", "qWhittaker", "bigS"))
jack, jackP, jackQ, jackC, zonal = map(Basis, ("jack", "jackP", "jackQ", "jackC", "zonal"))
McdP, McdQ, McdJ, McdH, McdHt, JackP, JackQ, JackJ = P, Q, J, H, Ht, jackP, jackQ, jack
X, E = p[1], Nonsymmetric()

__all__ = [
    "HLP",
    "HLQ",
    "E",
    "Exp",
    "H",
    "HLQp",
    "Ht",
    "J",
    "JackJ",
    "JackP",
    "JackQ",
    "Log",
    "McdH",
    "McdHt",
    "McdJ",
    "McdP",
    "McdQ",
    "P",
    "Pi",
    "Q",
    "X",
    "alpha",
    "bigS",
    "coefficient",
    "delta",
    "delta_prime",
    "diagonal",
    "diagram",
    "diagrams",
    "difference",
    "e",
    "expand",
    "h",
    "hecke",
    "jack",
    "jackC",
    "jackP",
    "jackQ",
    "kronecker",
    "letters",
    "m",
    "nabla",
    "omega",
    "omega_qt",
    "p",
    "perp",
    "plethysm",
    "q",
    "qWhittaker",
    "s",
    "scalar",
    "scalar_alpha",
    "scalar_qt",
    "scalar_star",
    "series",
    "t",
    "theta",
    "using",
    "variables",
    "zonal",
]  # fmt: skip
