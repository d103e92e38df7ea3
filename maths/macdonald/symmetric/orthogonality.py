"""The scalar products, and the family that each family is dual to. They give expansions with no matrix to invert."""

from collections.abc import Callable
from typing import NamedTuple

from macdonald.hooks import lower_hooks, normalisation, upper_hooks
from macdonald.partitions import Partition
from macdonald.ring import ONE, Polynomial, alpha, q, t
from macdonald.symmetric.divisors import Divisor
from macdonald.symmetric.sums import Sum, Weight, one


class Product(NamedTuple):
    """The scalar product with ⟨p_ρ, p_ρ⟩ = z_ρ ∏ above(ρᵢ)/below(ρᵢ)."""

    above: Weight = one
    below: Weight = one

    def applied(self, f: Sum) -> Sum:
        """The function whose Hall product with any g is this product of f and g."""
        return f if self == HALL else f.twisted(self.above, self.below)


HALL = Product()
QT = Product(lambda k: 1 - q**k, lambda k: 1 - t**k)
JACK = Product(lambda k: alpha)
STAR = Product(lambda k: (-1) ** (k - 1) * (1 - q**k) * (1 - t**k))
AT_Q_ZERO = Product(below=lambda k: 1 - t**k)
AT_T_ZERO = Product(lambda k: 1 - q**k)
ZONAL = Product(lambda k: 2 * ONE)


def _macdonald_norm(shape: Partition) -> list[Polynomial]:
    return [hook.polynomial() for hook in lower_hooks(shape) + upper_hooks(shape)]


def _star_norm(shape: Partition) -> list[Polynomial]:
    """w_μ = ∏ (q^a − t^(l+1))(t^l − q^(a+1)), with Macdonald's arm a and leg l: the paper's leg and arm."""
    hooks = [(shape.leg(cell), shape.arm(cell)) for cell in shape.cells]
    return [factor for a, b in hooks for factor in (q**a - t ** (b + 1), t**b - q ** (a + 1))]


def _jack_norm(shape: Partition) -> list[Polynomial]:
    return normalisation("jackC", shape)[1]


class Duality(NamedTuple):
    """⟨K_λ, dual_μ⟩ is 0 for λ ≠ μ, and else the product of ``norm``. ``basis`` is Hall dual to that of ``dual``."""

    product: Product
    dual: str
    basis: str
    norm: Callable[[Partition], list[Polynomial]] = lambda shape: []


DUALITIES = {
    "J": Duality(QT, "J", "h", _macdonald_norm),
    "H": Duality(AT_T_ZERO, "J", "h", _macdonald_norm),
    "Ht": Duality(STAR, "Ht", "s", _star_norm),
    "HLP": Duality(HALL, "HLQp", "s"),
    "HLQp": Duality(HALL, "HLP", "s"),
    "qWhittaker": Duality(HALL, "dual qWhittaker", "s"),
    "bigS": Duality(AT_Q_ZERO, "s", "s"),
    "jack": Duality(JACK, "jack", "h", _jack_norm),
    "jack at 2": Duality(ZONAL, "jack at 2", "h", lambda shape: [x.subs({"alpha": 2}) for x in _jack_norm(shape)]),
}

_KERNEL_OF = {"P": "J", "Q": "J", "HLQ": "HLP", "zonal": "jack at 2"} | dict.fromkeys(
    ("jackP", "jackQ", "jackC"), "jack"
)


def kernel_of(symbol: str) -> str:
    return _KERNEL_OF.get(symbol, symbol)


def scale(symbol: str, shape: Partition) -> tuple[list[Polynomial], list[Polynomial]]:
    """A family over its kernel, as the factors above and below."""
    if symbol == "HLQ":
        return [1 - t**k for count in shape.multiplicities for k in range(1, count + 1)], []
    above, below = normalisation(symbol, shape)
    if symbol == "zonal":
        return [above.subs({"alpha": 2})], [factor.subs({"alpha": 2}) for factor in below]
    return [above], below


def quotient(above: list[Polynomial], below: list[Polynomial]) -> tuple[Polynomial, Divisor]:
    """A quotient of two products, with what they share cancelled."""
    top, bottom = Divisor.of(*above), Divisor.of(*below)
    shared = top.shared_with(bottom)
    return top.over(shared).polynomial, bottom.over(shared)
