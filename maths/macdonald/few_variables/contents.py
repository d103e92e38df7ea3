"""The μ for which m_μ can appear in a polynomial in few variables."""

from collections.abc import Iterator
from itertools import accumulate

from macdonald.partitions import Partition


def contents_below(shape: Partition, parts: int, lowest: Partition | None = None) -> Iterator[Partition]:
    """The μ with at most so many parts that ``shape`` dominates, and that dominate ``lowest``, from ``shape`` down.

    >>> [str(mu) for mu in contents_below(Partition("4,1"), 3, Partition("2,2,1"))]
    ['4,1', '3,2', '3,1,1', '2,2,1']
    """
    if len(shape) > parts or (lowest and not shape.dominates(lowest)):
        return
    size, most = shape.size, list(accumulate(shape.padded(parts)))
    least = list(accumulate(lowest or ()))
    stack: list[tuple[tuple[int, ...], int]] = [((), 0)]
    while stack:
        start, total = stack.pop()
        if total == size:
            yield Partition(start)
            continue
        i = len(start)
        # No later part is larger, so this one is at least the mean of those that must reach each sum.
        sums = [*enumerate(least[i:], 1), (parts - i, size)]
        smallest = max(-((total - reached) // count) for count, reached in sums)
        largest = min(start[-1] if start else size, most[i] - total)
        stack += [((*start, part), total + part) for part in range(smallest, largest + 1)]
