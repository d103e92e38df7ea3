"""The totally asymmetric zero range process (TAZRP) on a ring, after Ayyer, Mandelshtam and Martin.

A site holds any number of particles. With those of site j sorted by decreasing label, the k-th, counted from 0, moves
to site j + 1 at rate t^k / x_j.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement, zip_longest
from math import comb, prod
from typing import Self

from macdonald import limits
from macdonald.budget import Size
from macdonald.enumeration import Rules, fillings
from macdonald.errors import InvalidInput, require_within
from macdonald.particles.rows import Process, Row, blocks, bottom_row_law, t_number
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, over_common_denominator, ratio
from macdonald.ring import ONE, Polynomial, product, t
from macdonald.statistics import quinv, triple

_EMPTY = Partition()


class ZeroRangeState(tuple[Partition, ...]):
    """The labels at each site. As text, 2,1/0/0 has two particles on the first of three sites."""

    @classmethod
    def placing(cls, shape: Partition, places: Iterable[int], sites: int) -> Self:
        """The particle λ_c at the c-th of ``places``, which count from 0."""
        held = defaultdict(list)
        for label, site in zip(shape, places, strict=True):
            held[site].append(label)
        state = [_EMPTY] * sites
        for site, labels in held.items():
            state[site] = _site(tuple(labels))
        return cls(state)

    def __str__(self) -> str:
        return "/".join(str(labels) if labels else "0" for labels in self)

    def __repr__(self) -> str:
        return f"<state {self}>"


@lru_cache(maxsize=4096)
def _site(labels: tuple[int, ...]) -> Partition:
    return Partition(labels)


Law = dict[ZeroRangeState, RationalFunction]


def moves(state: ZeroRangeState, x: Sequence[RationalFunction]) -> Iterator[tuple[ZeroRangeState, RationalFunction]]:
    """The state that each particle's jump leads to, with the jump's rate."""
    for site, labels in enumerate(state):
        for k, label in enumerate(labels):
            moved, following = list(state), (site + 1) % len(state)
            moved[site] = Partition(labels[:k] + labels[k + 1 :])
            moved[following] = Partition(sorted([*moved[following], label], reverse=True))
            yield ZeroRangeState(moved), ratio(t**k) / x[site]


def law_by_fillings(shape: Partition, x: Sequence[RationalFunction]) -> Law:
    """Σ x^σ t^quinv(σ) over the fillings with λ_c at site σ(1, c), divided by the sum over all, which is H̃(x; 1, t)."""
    weights: Law = defaultdict(lambda: ratio(0))
    for filling in fillings(shape, len(x), Rules()):
        state = ZeroRangeState.placing(shape, [entry - 1 for row in filling.rows[:1] for entry in row], len(x))
        weights[state] += prod(
            (x[entry - 1] for row in filling.rows for entry in row), start=ratio(t ** quinv(filling))
        )
    whole = sum(weights.values(), ratio(0))
    return {state: weights[state] / whole for state in sorted(weights, reverse=True)}


@lru_cache(maxsize=4096)
def _choices(above: int, unpaired: Row) -> list[tuple[int, Polynomial]]:
    """Each entry that can stand under ``above``, with t to the number of quinv triples that the two begin."""
    return [(unpaired.index(b), t ** sum(not triple(above, b, c) for c in unpaired)) for b in set(unpaired)]


@lru_cache(maxsize=4096)
def _t_multinomial(counts: tuple[int, ...]) -> Polynomial:
    """Σ t^quinv over the arrangements of entries with these multiplicities, at the tops of columns."""
    result, total = ONE, counts[-1]
    for count in counts[:-1]:
        for k in range(1, count + 1):
            total += 1
            result = result * t_number(total) / t_number(k)
    return result


def _placements(counts: Iterable[int], sites: int) -> int:
    return prod(comb(sites + count - 1, count) for count in counts)


def estimate(shape: Partition, x: Sequence[Polynomial]) -> int:
    """Roughly how many steps ``zero_range_law`` takes, plus the entries of its answer, both by their size."""
    sites, pairings = len(x), 0
    for above, length in blocks(shape):
        for k in range(above):
            waiting = _placements(Counter(shape[k:above]).values(), sites)
            pairings += (
                waiting * _placements([*Counter(shape[:k]).values(), length - k], sites) * min(length - k, sites)
            )
    cells, sizes = sum(length for _, length in blocks(shape)), list(map(Size.of, x))
    degrees = [cells * max(own) for own in zip_longest(*(size.degrees for size in sizes), fillvalue=0)]
    degrees[1] += sum(comb(length, 2) for _, length in blocks(shape)) if sites > 1 else 0
    words = prod(degree + 1 for degree in degrees) * (
        1 + cells * (max(s.bits for s in sizes) + sites.bit_length()) // 64
    )
    states, alike = _placements(shape.multiplicities, sites), sites if all(value == x[0] for value in x) else 1
    return (pairings * (100 + words) // 200 + states * (1 + words // 4)) // alike + states * (sites + len(shape)) // 4


def zero_range_law(shape: Partition, x: Sequence[RationalFunction], limit: int | None = limits.ENUMERATION) -> Law:
    """The stationary law on as many sites as there are x: ``law_by_fillings``, summed one row at a time.

    >>> zero_range_law(Partition("1,1"), [ratio(1), ratio(2)])
    {<state 1,1/0>: <1/(7 + 2*t)>, <state 1/1>: <(2 + 2*t)/(7 + 2*t)>, <state 0/1,1>: <4/(7 + 2*t)>}
    """
    sites = len(x)
    require_sites(sites)
    scaled = list(over_common_denominator(dict(enumerate(x)))[0].values())  # the law is homogeneous in x
    require_within(estimate(shape, scaled), limit, "steps and states")

    def rest(row: Row, tops: Row) -> Polynomial:
        return product(scaled[site] for site in row) * _t_multinomial(tuple(sorted(Counter(tops).values())))

    alike = all(value == x[0] for value in x)
    process = Process(lambda length: combinations_with_replacement(range(sites), length), _choices, rest, alike)
    rows = bottom_row_law(process, shape, sites)
    law = {ZeroRangeState.placing(shape, row, sites): rows[row] for row in steps(rows, "listing the states")}
    return {state: law[state] for state in sorted(law, reverse=True)}


def require_sites(sites: int) -> None:
    if not 1 <= sites <= limits.LABEL_SIZE:
        raise InvalidInput(f"the zero range process needs from 1 to {limits.LABEL_SIZE:,} sites, not {sites}")
