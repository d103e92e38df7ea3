"""The stationary law of the multispecies exclusion process on a ring.

A neighbouring pair (left, right) swaps at rate t when left > right, and at rate 1 when left < right. A hole is 0.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from math import comb, perm

from macdonald import limits
from macdonald.counting import row_choices
from macdonald.errors import InvalidInput, require_within
from macdonald.particles.rows import Process, Row, blocks, bottom_row_law, t_number
from macdonald.partitions import Composition, Partition, count_rearrangements
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator
from macdonald.ring import ONE, ZERO, Polynomial, t


@lru_cache(maxsize=4096)
def _choices(source: int, unpaired: Row) -> list[tuple[int, Polynomial]]:
    """The pairings of ``def:mlq`` at q = 1, each weight times [number unpaired]_t."""
    first, count = bisect_left(unpaired, source), len(unpaired)
    if source in unpaired:
        return [(first, t_number(count))]
    return [((first + skipped) % count, t**skipped) for skipped in range(count)]


def estimate(shape: Partition, sites: int) -> int:
    """Roughly how many pairings ``stationary_law`` runs through, plus the entries of its answer."""
    pairings = 0
    for above, length in blocks(shape):
        labels = shape[:above]
        layers = count_rearrangements(Partition(labels), sites) * row_choices(length, above, sites)
        merged = comb(sites, length) * sum(
            count_rearrangements(Partition(labels[k:]), sites)
            * count_rearrangements(Partition(labels[:k]), length)
            * (length - k)
            for k in range(above)
        )
        pairings += min(merged, above * layers // perm(length - above)) // sites
    return pairings + count_rearrangements(shape, sites) * sites // 4


def require_ring(shape: Partition, sites: int) -> None:
    if not max(len(shape), 1) <= sites <= limits.LABEL_SIZE:
        raise InvalidInput(
            f"the shape {shape} needs from {max(len(shape), 1)} to {limits.LABEL_SIZE:,} sites, not {sites}"
        )


def stationary_law(
    shape: Partition, sites: int, limit: int | None = limits.ENUMERATION
) -> dict[Composition, RationalFunction]:
    """The probability of each state: the weights of Martin's queues at x = q = 1, summed one row at a time."""
    require_ring(shape, sites)
    require_within(estimate(shape, sites), limit, "queue layers and states")
    process = Process(lambda length: combinations(range(sites), length), _choices, lambda *_: ONE, rotates=True)
    rows, law = bottom_row_law(process, shape, sites), {}
    for row in steps(rows, "listing the states"):
        state = [0] * sites
        for site, label in zip(row, shape, strict=True):
            state[site] = label
        law[Composition(state)] = rows[row]
    return {state: law[state] for state in sorted(law, reverse=True)}


def moves(state: Composition) -> Iterator[tuple[Composition, Polynomial]]:
    """The state that each swap of unequal neighbours leads to, with the swap's rate."""
    for left in range(len(state)):
        right, moved = (left + 1) % len(state), list(state)
        if state[left] != state[right]:
            moved[left], moved[right] = state[right], state[left]
            yield Composition(moved), t if state[left] > state[right] else ONE


def unbalanced_state(law: Mapping[Composition, RationalFunction]) -> Composition | None:
    """The state most at fault under the process's own balance equations, or None if they all hold exactly."""
    mass, _ = over_common_denominator(law)
    inflow = dict.fromkeys(law, ZERO)
    neighbours = defaultdict(list)
    for state in law:
        for moved, rate in moves(state):
            flow = mass[state] * rate
            inflow[state] -= flow
            inflow[moved] += flow
            neighbours[state].append(moved)
    wrong = [state for state in law if not inflow[state].is_zero()]
    # One wrong probability unbalances its own state and all of that state's neighbours.
    return max(wrong, key=lambda state: len({*neighbours[state]} & {*wrong}), default=None)
