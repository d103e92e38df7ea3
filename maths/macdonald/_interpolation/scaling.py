"""The polynomials are computed in y = t^(n−1)·x, where no negative power of t occurs. This is the way back."""

from macdonald.factors import Factored
from macdonald.nonsymmetric.recursion import Cleared
from macdonald.partitions import Composition
from macdonald.rational import RationalFunction
from macdonald.ring import degrees, t


def in_x(f: Cleared, degree: int, variables: int) -> dict[Composition, RationalFunction]:
    """The coefficients of t^(−(n−1)·degree) f(y), in lowest terms."""
    found = {}
    for b, value in f.coefficients().items():
        power = (variables - 1) * (degree - b.size)
        common = min(power, degrees(value.numerator.term_content())[1])
        factors = Factored(((0, power - common, 0), 1), value.factored_denominator().powers)
        found[b] = RationalFunction(value.numerator / t**common, value.denominator * t ** (power - common), factors)
    return found
