"""Families in one parameter, straight from their integers to their text. A table of them is mostly text to write."""

from collections import Counter
from functools import lru_cache
from math import factorial, gcd

from macdonald.engine.digits import digits, width_for
from macdonald.factors import Factored
from macdonald.hooks import lower_hooks, upper_hooks
from macdonald.jack import jack_at
from macdonald.partitions import Partition
from macdonald.rational import Printed, quotient_text
from macdonald.ring import univariate_text
from macdonald.symmetric.hall_littlewood import hall_littlewood, kostka_foulkes
from macdonald.symmetric.sums import Terms, as_partition


def printed(symbol: str, shape: Partition, basis: str) -> Terms | None:
    """One element of a family in a basis, or None where there is no such short cut."""
    if basis == "m" and symbol in ("jack", "jackP", "jackQ", "jackC"):
        return _jack(symbol, shape)
    if basis == "s" and symbol in ("HLP", "HLQp"):
        values = (hall_littlewood if symbol == "HLP" else kostka_foulkes)(shape)
        return {as_partition(mu): Printed(univariate_text(values[mu], "t")) for mu in sorted(values, reverse=True)}
    return None


@lru_cache(maxsize=1024)
def _linear_text(constant: int, slope: int) -> str:
    return univariate_text((constant, slope), "alpha")


def _jack(symbol: str, shape: Partition) -> Terms:
    """J at alpha = 2^width, cancelled against each factor aα + b by a division of integers.

    A factor of a coefficient of J has integers whose absolute values sum to at most 2ⁿ·n! (Mignotte). So a^d times its
    value at −b/a is at most (2n)ⁿ·n!, less than a·2^width + b, and that divides the packed value only where it is 0.
    """
    size, lower, upper = shape.size, lower_hooks(shape), upper_hooks(shape)
    width = width_for((2 * size) ** size * factorial(size))
    hooks = {"jack": [], "jackP": lower, "jackQ": upper, "jackC": lower + upper}[symbol]
    above, raised = (factorial(size), size) if symbol == "jackC" else (1, 0)
    below, linear = 1, Counter[tuple[int, int]]()
    for a, b in hooks:
        common = gcd(a, b)
        below *= common
        raised -= not b
        if a and b:
            linear[b // common, a // common] += 1
    factors = [((a << width) + b, _linear_text(b, a), power) for (b, a), power in sorted(linear.items())]
    found: Terms = {}
    for mu, value in jack_at(shape, 1 << width).items():
        left = []
        for packed, text, power in factors:
            while power and not value % packed:
                value, power = value // packed, power - 1
            if power:
                left.append((text, power))
        integers = [0] * raised + digits(value, width)
        lowered = max(-raised, 0)
        while lowered and not integers[0]:
            integers, lowered = integers[1:], lowered - 1
        common = gcd(below, above * gcd(*integers))
        numerator = univariate_text([integer * above // common for integer in integers], "alpha")
        divisor = Factored(((0, 0, lowered), below // common), tuple(left))
        found[mu] = Printed(quotient_text(numerator, divisor.divisor_text()))
    return found
