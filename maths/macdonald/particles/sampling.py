"""Exact samples of the exclusion process, from random multiline queues.

At x = q = 1 the weight of a queue is a probability. Each row's particles are uniform and independent. A particle takes
the unpaired one directly below it if there is one, and otherwise the k-th unpaired one to its right, counted from 0,
with probability proportional to t^k. The labels of the bottom row then have the stationary law.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from random import Random
from typing import NamedTuple

from macdonald import limits
from macdonald.display import drawing
from macdonald.errors import InvalidInput, require_within
from macdonald.partitions import Composition, Partition
from macdonald.progress import steps
from macdonald.queues import MultilineQueue, Pairing


class Sample(NamedTuple):
    """A state of the ring, and the queue whose bottom row it is."""

    state: Composition
    queue: MultilineQueue

    def _repr_svg_(self) -> str | None:
        return drawing(self)


def _thresholds(t: Fraction, count: int) -> list[int]:
    """The partial sums of 1, t, t², …, scaled to integers, so that a uniform integer picks k with no rounding."""
    first = t.denominator ** max(count - 1, 0)
    return list(accumulate(accumulate(range(1, count), lambda w, _: w // t.denominator * t.numerator, initial=first)))


def _sample(shape: Partition, sites: int, thresholds: list[int], random: Random) -> Sample:
    rows: list[tuple[int, ...]] = []
    pairings: list[Pairing] = []
    upper: list[int] = []  # in pairing order, so that the c-th has the label λ_c
    for row in range(len(shape.conjugate), 0, -1):
        unpaired, taken = sorted(random.sample(range(1, sites + 1), shape.conjugate[row - 1])), []
        rows.append(tuple(unpaired))
        for source, label in zip(upper, shape, strict=False):
            first, count = bisect_left(unpaired, source), len(unpaired)
            below = first < count and unpaired[first] == source
            skipped = 0 if below else bisect_right(thresholds, random.randrange(thresholds[count - 1]))
            taken.append(target := unpaired.pop((first + skipped) % count))
            pairings.append(Pairing(row + 1, source, target, label, skipped, count - 1, target < source))
        upper = taken + unpaired
    state = [0] * sites
    for site, label in zip(upper, shape, strict=True):
        state[site - 1] = label
    return Sample(Composition(state), MultilineQueue(sites, tuple(reversed(rows)), tuple(pairings)))


def samples(
    shape: Partition, sites: int, t: Fraction, count: int, random: Random, limit: int | None = limits.ENUMERATION
) -> Iterator[Sample]:
    """Independent samples of the stationary law."""
    if not max(len(shape), 1) <= sites <= limits.SAMPLE_SITES:
        raise InvalidInput(
            f"the shape {shape} needs from {max(len(shape), 1)} to {limits.SAMPLE_SITES:,} sites, not {sites}"
        )
    if t < 0:
        raise InvalidInput(f"t is a rate, so it cannot be negative as in t={t}")
    if count < 0:
        raise InvalidInput(f"the number of samples cannot be negative, as {count} is")
    words = len(shape) * (max(t.numerator, t.denominator) - 1).bit_length() // 64  # of one random integer
    work = count * (shape.size * (1 + words // 200) + sites // 10 + 5) + len(shape) * words // 10
    require_within(work, limit and limit * limits.SAMPLE_STEPS, "steps")
    thresholds = _thresholds(t, len(shape))
    return (_sample(shape, sites, thresholds, random) for _ in steps(range(count), "sampling"))
