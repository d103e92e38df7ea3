"""The products over a diagram that relate the normalisations."""

from macdonald.factors import Binomial
from macdonald.partitions import Partition
from macdonald.ring import Polynomial, alpha, product


def lower_hooks(shape: Partition) -> list[Binomial]:
    """The factors of PR_λ, Macdonald's c_λ: J = PR·P."""
    return [Binomial(shape.leg(u), shape.arm(u) + 1) for u in shape.cells]


def upper_hooks(shape: Partition) -> list[Binomial]:
    """The factors of Macdonald's c′_λ: J = c′·Q."""
    return [Binomial(shape.leg(u) + 1, shape.arm(u)) for u in shape.cells]


def arm_hooks(shape: Partition) -> list[Binomial]:
    """The factors of the paper's PR-tilde, one for each cell above the bottom row."""
    return [Binomial(shape.leg(u) + 1, shape.arm(u) + 1) for u in shape.upper_cells]


def rarm_hooks(shape: Partition) -> list[Binomial]:
    """The denominators of ``eq:main``, one for each cell above the bottom row."""
    return [Binomial(shape.leg(u) + 1, shape.rarm(u) + 1) for u in shape.upper_cells]


def jack_product(hooks: list[Binomial]) -> Polynomial:
    """The Jack limit of a product of binomials: 1 − qᵃtᵇ becomes aα + b."""
    return product(a * alpha + b for a, b in hooks)
