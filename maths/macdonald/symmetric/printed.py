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
        width = width_for(factorial(shape.size) << 8)
        while (found := _jack(symbol, shape, width)) is None:
            width *= 2
        return found
    if basis == "s" and symbol in ("HLP", "HLQp"):
        values = (hall_littlewood if symbol == "HLP" else kostka_foulkes)(shape)
        return {as_partition(mu): Printed(univariate_text(values[mu], "t")) for mu in sorted(values, reverse=True)}
    return None


@lru_cache(maxsize=1024)
def _linear_text(constant: int, slope: int) -> str:
    return univariate_text((constant, slope), "alpha")


@lru_cache(maxsize=4096)
def _divisor_text(integer: int, power: int, factors: tuple[tuple[str, int], ...]) -> str:
    return Factored(((0, 0, power), integer), factors).divisor_text()


def _jack(symbol: str, shape: Partition, width: int) -> Terms | None:
    """J at alpha = 2^width, cancelled against each factor aα + b by a division of integers.

    A factor of the polynomial divides the integer. The converse holds when the quotient's digits are so small that
    multiplying back carries nothing. None means that this could not be shown, and a greater width is needed.
    """
    size, lower, upper = shape.size, lower_hooks(shape), upper_hooks(shape)
    hooks = {"jack": [], "jackP": lower, "jackQ": upper, "jackC": lower + upper}[symbol]
    above, raised = (factorial(size), size) if symbol == "jackC" else (1, 0)
    below, linear = 1, Counter[tuple[int, int]]()
    for a, b in hooks:
        common = gcd(a, b)
        below *= common
        raised -= not b
        if a and b:
            linear[b // common, a // common] += 1
    factors = [((a << width) + b, a + b, _linear_text(b, a), power) for (b, a), power in sorted(linear.items())]
    found: Terms = {}
    for mu, value in jack_at(shape, 1 << width).items():
        left, growth = [], 1
        for packed, norm, text, power in factors:
            while power and not value % packed:
                value, power, growth = value // packed, power - 1, growth * norm
            if power:
                left.append((text, power))
        integers = [0] * raised + digits(value, width)
        if (max(map(abs, integers)) * growth).bit_length() >= width:
            return None
        lowered = max(-raised, 0)
        while lowered and not integers[0]:
            integers, lowered = integers[1:], lowered - 1
        common = gcd(below, above * gcd(*integers))
        if common != above:
            integers = [integer * above // common for integer in integers]
        divisor = _divisor_text(below // common, lowered, tuple(left))
        found[mu] = Printed(quotient_text(univariate_text(integers, "alpha"), divisor))
    return found
