"""E as Haglund, Haiman and Loehr's sum over non-attacking fillings, with any basement."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from math import prod

from macdonald import limits
from macdonald.errors import require_within
from macdonald.nonsymmetric.diagrams import arm, attackers, basement_of, cells, hook, leg
from macdonald.nonsymmetric.work import coefficient_size, require_holdable
from macdonald.partitions import Cell, Composition
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.statistics import triple
from macdonald.weights import Weight, total

Entries = Mapping[Cell, int]


def count_fillings(mu: Composition) -> int:
    """The attackers of a cell attack one another, so the number of its choices is the same in every filling."""
    return prod(len(mu) - len(attackers(mu, u)) for u in cells(mu))


def fillings(mu: Composition, basement: Composition) -> Iterator[Entries]:
    """The non-attacking fillings, basement included."""
    order = [(u, attackers(mu, u)) for u in cells(mu)]
    partial = [{Cell(0, column): entry for column, entry in enumerate(basement, 1)}]
    while partial:
        entries = partial.pop()
        if len(entries) == len(mu) + len(order):
            yield entries
        else:
            u, rivals = order[len(entries) - len(mu)]
            partial += [entries | {u: entry} for entry in {*basement} - {entries[v] for v in rivals}]


def weight(mu: Composition, entries: Entries) -> Weight:
    """q^maj t^coinv ∏ (1 − t)/(1 − q^(leg+1) t^(arm+1)), over the cells that differ from the one below."""
    changes = [u for u in entries if u.row and entries[u] != entries[u.south]]
    maj = sum(leg(mu, u) + 1 for u in changes if entries[u] > entries[u.south])
    coinv = sum(triple(entries[u], entries[u.south], entries[v]) for u in changes for v in arm(mu, u))
    return Weight.of_cells(maj, coinv, [hook(mu, u) for u in changes])


def filling_sum(
    mu: Composition, basement: Iterable[int] | None = None, limit: int | None = limits.ENUMERATION
) -> dict[Composition, RationalFunction]:
    """E^basement_μ, by decreasing exponents of x.

    >>> filling_sum(Composition("0,1"))
    {Composition('1,0'): <(1 - t)/(1 - q*t)>, Composition('0,1'): <1>}
    """
    bottom, count = basement_of(mu, basement), count_fillings(mu)
    require_within(count, limit, "fillings")
    require_holdable(mu, limit)
    require_within(count * (1 + (mu.size * len(mu) + coefficient_size(mu)) // 400), limit, "steps over the fillings")
    weights: defaultdict[tuple[int, ...], Counter[Weight]] = defaultdict(Counter)
    for _, entries in zip(steps(range(count), "summing over fillings"), fillings(mu, bottom), strict=True):
        content = Counter(entry for u, entry in entries.items() if u.row)
        weights[tuple(content[letter] for letter in range(1, len(mu) + 1))][weight(mu, entries)] += 1
    return {Composition(b): total(weights[b]) for b in steps(sorted(weights, reverse=True), "adding the weights")}
