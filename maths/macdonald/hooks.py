"""The products over a diagram that relate the normalisations."""

from math import factorial

from macdonald.factors import Binomial
from macdonald.partitions import Partition
from macdonald.ring import ONE, Polynomial, alpha, product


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


def normalisation(family: str, shape: Partition) -> tuple[Polynomial, list[Polynomial]]:
    """A family over the J, Macdonald's or Jack's, that it is a multiple of: a numerator, and the factors below it."""
    lower, upper = lower_hooks(shape), upper_hooks(shape)
    match family:
        case "P" | "hall-littlewood" | "q-whittaker" | "schur":
            return ONE, [hook.polynomial() for hook in lower]
        case "Q":
            return ONE, [hook.polynomial() for hook in upper]
        case "jackP":
            return ONE, [a * alpha + b for a, b in lower]
        case "jackQ":
            return ONE, [a * alpha + b for a, b in upper]
        case "jackC" | "zonal":
            return alpha**shape.size * factorial(shape.size), [a * alpha + b for a, b in lower + upper]
    return ONE, []
