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
    delta,
    delta_prime,
    nabla,
    omega,
    perp,
    plethysm,
    scalar,
    scalar_alpha,
    scalar_qt,
    scalar_star,
    theta,
)
from macdonald_catalog.values import Expression

q, t, alpha = Expression("q"), Expression("t"), Expression("alpha")
m, s, p, e, h = map(Basis, "mspeh")
P, Q, J, H, Ht = map(Basis, ("P", "Q", "J", "H", "Ht"))
HLP, HLQ, HLQp, qWhittaker, bigS = map(Basis, ("HLP", "HLQ", "HLQp", "qWhittaker", "bigS"))
jack, jackP, jackQ, jackC, zonal = map(Basis, ("jack", "jackP", "jackQ", "jackC", "zonal"))
McdP, McdQ, McdJ, McdH, McdHt, JackP, JackQ, JackJ = P, Q, J, H, Ht, jackP, jackQ, jack
X = p[1]

__all__ = [
    "HLP", "HLQ", "H", "HLQp", "Ht", "J", "JackJ", "JackP", "JackQ", "McdH", "McdHt", "McdJ", "McdP", "McdQ", "P", "Q",
    "X", "alpha", "bigS", "delta", "delta_prime", "e", "expand", "h", "jack", "jackC", "jackP", "jackQ", "m", "nabla",
    "omega", "p", "perp", "plethysm", "q", "qWhittaker", "s", "scalar", "scalar_alpha", "scalar_qt", "scalar_star", "t",
    "theta", "using", "zonal",
]  # fmt: skip
