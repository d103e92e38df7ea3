"""The ring of symmetric functions over Q(q, t, alpha), in every basis, with its products and operators."""

from macdonald.symmetric.function import SymmetricFunction, element
from macdonald.symmetric.operators import delta, delta_prime, nabla, theta
from macdonald.symmetric.products import omega, perp, plethysm, scalar, scalar_alpha, scalar_qt, scalar_star, skew

__all__ = [
    "SymmetricFunction",
    "delta",
    "delta_prime",
    "element",
    "nabla",
    "omega",
    "perp",
    "plethysm",
    "scalar",
    "scalar_alpha",
    "scalar_qt",
    "scalar_star",
    "skew",
    "theta",
]
