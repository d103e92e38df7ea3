"""How long each computation takes, known before it starts. A step is about ten microseconds."""

from collections.abc import Iterable
from functools import lru_cache
from math import comb, prod

from macdonald._interpolation.shapes import between, count_between, hooks
from macdonald.bases import Parts
from macdonald.errors import TooLarge, require_within
from macdonald.nonsymmetric.work import count_monomials, denominators
from macdonald.partitions import Composition, Partition, count_partitions, partitions


def _require_total(costs: Iterable[int], limit: int | None) -> None:
    """The count stops as soon as it passes the limit."""
    total = 0
    for cost in costs if limit is not None else ():
        if limit is not None and (total := total + cost) > limit:
            raise TooLarge(f"this needs more than the limit of an estimated {limit:,} steps")


@lru_cache(maxsize=4096)
def _contents(size: int, parts: int, largest: int) -> int:
    """The partitions in a box that have at most this size: the first terms of a Gaussian binomial coefficient."""
    ways, (short, long) = [1] + [0] * size, sorted((parts, largest))
    for k in range(1, min(short, size) + 1):
        for total in range(size, long + k - 1, -1):
            ways[total] -= ways[total - long - k]
        for total in range(k, size + 1):
            ways[total] += ways[total - k]
    return sum(ways)


def _box(shape: Parts) -> int:
    """Roughly the terms of c_λ."""
    lower = [hook for hook, _ in hooks(shape).values()]
    return (1 + sum(hook.a for hook in lower)) * (1 + sum(hook.b for hook in lower))


def branching_costs(shape: Partition, variables: int, jack: bool) -> Iterable[int]:
    for later in range(variables):
        count = variables - later
        for nu in between(shape[later:], shape[:count]):
            size, widest = sum(nu), max(nu, default=0)
            strips = prod(a - b + 1 for a, b in zip(nu[: count - 1], (*nu[1:], 0), strict=False))
            largest = min(widest, (shape.size - size) // later) if later else widest
            products = _contents(size, count, largest)
            if jack:
                each = 1 + size**2 // 300
            else:
                box = _box(nu) * (2 + count // (len(nu) + 1))
                each = 1 + box * (size + widest**2 // 3) // 6_000 + box // 400
            yield strips * (5 + 2 * size + (products + 1) * each)


def require_branching(shape: Partition, variables: int, jack: bool, limit: int | None) -> None:
    _require_total(branching_costs(shape, variables, jack), limit)


def _monomials(mu: Composition) -> int:
    """Roughly the most monomials, of all degrees. They have no exponent above the largest part."""
    size, count, cap = mu.size, len(mu), max(mu, default=0) + 1
    signed = (
        (-1) ** k * comb(count, k) * comb(size - k * cap + count, count) for k in range(min(size // cap, count) + 1)
    )
    return int(min(sum(signed), count_monomials(mu) * prod(part + 1 for part in mu)))


def recursion_cost(start: Composition, end: Composition, inversions: int) -> int:
    """For E* of ``start``, and so many Hecke operators after it, which lead to ``end``."""
    below, count = denominators(start), len(start)
    in_q = 1 + sum(hook.a for hook in below) + sum(comb(part, 2) for part in start) // 2
    in_t = 1 + sum(hook.b for hook in below) + start.size * (count - 1) // 4
    terms = min(in_q * in_t, 3 ** len(below) * prod(comb(part, 2) + part * count + 1 for part in start))
    exchanges = sum(max(place - 1, 0) for place, part in enumerate(start, 1) if part) + start.size * count // 2
    passes = exchanges // 4 + inversions // 2 + 1
    each = passes * (terms + 10 * count + 300) // 600 + terms * (len(below) + 20) // 400 + 5 + count // 10
    return _monomials(end) * each * (20 + start.size) // 20  # the integers grow with the degree


def require_recursion(start: Composition, end: Composition, inversions: int, limit: int | None) -> None:
    if limit is not None:
        require_within(recursion_cost(start, end, inversions), limit, "steps")


def binomials_cost(shape: Partition, lowest: Parts, jack: bool) -> int:
    corners, depth = len(set(shape)) + 1, shape.size - sum(lowest)
    if jack:
        each = 4 + shape.size // 2 + depth**2 // 200
    elif len(shape) == 1:  # these are Gaussian binomial coefficients
        each = 10 + shape.size + depth**3 // 10_000
    else:
        each = 10 + shape.size + _box(shape) * min(depth, 12) * corners // 400
    return count_between(lowest, shape) * corners * each


def require_binomials(shapes: Iterable[Partition], lowest: Parts, jack: bool, limit: int | None) -> None:
    _require_total((binomials_cost(shape, lowest, jack) for shape in shapes), limit)


def require_size(size: int, jack: bool, limit: int | None) -> None:
    """For every shape of a size. Too many shapes are refused before they are listed."""
    if limit is not None:
        require_within(count_partitions(size) * size**2, limit, "steps")
        require_binomials(partitions(size), (), jack, limit)
