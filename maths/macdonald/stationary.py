"""The stationary law of the multispecies exclusion process on a ring.

A neighbouring pair (left, right) swaps at rate t when left > right, and at rate 1 when left < right. A hole is 0.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations
from math import comb, perm

from macdonald import limits
from macdonald.counting import row_choices
from macdonald.errors import InvalidInput, require_within
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.queues import Pairing, Particle, labelled_row, layer_choices
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ONE, ZERO, Polynomial, monomial, product, t


def _scaled_weight(pairing: Pairing) -> Polynomial:
    """The weight at q = 1 times [free + 1]_t, a factor that every queue of the shape shares."""
    return (1 - t ** (pairing.free + 1)) / (1 - t) if pairing.trivial else monomial(0, pairing.skipped)


def estimate(shape: Partition, sites: int) -> int:
    """How many row-to-row layers ``stationary_law`` runs through, plus the entries of its answer."""
    rows, steps, orders = shape.conjugate, 0, 1
    for row in range(len(rows), 0, -1):
        above = rows[row] if row < len(rows) else 0
        starting = perm(rows[row - 1] - above)
        steps += orders * row_choices(rows[row - 1], above, sites) // starting
        orders = comb(sites, rows[row - 1]) * perm(rows[row - 1], above)
    return steps + count_rearrangements(shape, sites) * sites // 4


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
    mass: dict[tuple[Particle, ...], Polynomial] = {(): ONE}
    for row, length in reversed(list(enumerate(shape.conjugate, 1))):
        lower: defaultdict[tuple[Particle, ...], Polynomial] = defaultdict(lambda: ZERO)
        for upper, value in mass.items():
            for chosen in combinations(range(1, sites + 1), length):
                for layer in layer_choices(row + 1, upper, chosen):
                    lower[labelled_row(row, chosen, layer)] += value * product(map(_scaled_weight, layer))
        mass = lower
    weights: dict[tuple[int, ...], Polynomial] = defaultdict(lambda: ZERO)
    for bottom, value in mass.items():
        labels = dict(bottom)
        weights[tuple(labels.get(site, 0) for site in range(1, sites + 1))] += value
    whole = sum(weights.values(), ZERO)
    return {state: ratio(weights[state], whole) for state in rearrangements(shape, sites)}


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
