"""The weights of a shape's fillings at q = 1, summed one row at a time.

Three things keep the sum small. Only the order of the labels matters to either process, so there is one row for each
distinct label. The order of the entries among columns of equal height does not matter to the rows below, so rows that
differ only in that are merged. And where every site is alike, one lower row stands for all its rotations.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from macdonald.errors import Undefined
from macdonald.partitions import Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import ONE, ZERO, Polynomial, t

Row = tuple[int, ...]
"""The sites of a row's particles, counted from 0: by decreasing label, and equal labels by increasing site."""


class Process(NamedTuple):
    """What tells the two processes apart. The weights of a step may all be scaled alike."""

    rows: Callable[[int], Iterable[Row]]
    """The sites that a row of this length can occupy."""
    choices: Callable[[int, Row], Iterable[tuple[int, Polynomial]]]
    """The places among the unpaired particles that one from a site above may take, each with its weight."""
    rest: Callable[[Row, Row], Polynomial]
    """The weight of a row's sites, and of those among them that are left to start columns."""
    rotates: bool


def t_number(count: int) -> Polynomial:
    """[count]_t = 1 + t + … + t^(count − 1)."""
    return (1 - t**count) / (1 - t)


def blocks(shape: Partition) -> list[tuple[int, int]]:
    """The start and end of each run of equal parts."""
    return list(pairwise(accumulate(shape.multiplicities, initial=0)))


def _paired(
    process: Process, mass: Mapping[Row, Polynomial], lower: Row, above: list[tuple[int, int]]
) -> Iterator[tuple[Row, Polynomial]]:
    """Each way to label the sites ``lower``, with its weight summed over the rows above, one particle at a time."""
    partial: dict[tuple[Row, Row, Row], Polynomial] = {(upper, (), lower): value for upper, value in mass.items()}
    for start, end in above:
        for _ in range(start, end):
            before, partial = partial, defaultdict(lambda: ZERO)
            for (waiting, taken, unpaired), value in before.items():
                for k, weight in process.choices(waiting[0], unpaired):
                    longer = (*taken[:start], *sorted((*taken[start:], unpaired[k])))
                    partial[waiting[1:], longer, unpaired[:k] + unpaired[k + 1 :]] += value * weight
    return (
        (taken + unpaired, value * process.rest(lower, unpaired)) for (_, taken, unpaired), value in partial.items()
    )


def bottom_row_law(process: Process, shape: Partition, sites: int) -> dict[Row, RationalFunction]:
    """The share of each bottom row in the total weight. Equal values are one object."""
    runs = blocks(shape)
    mass: dict[Row, Polynomial] = {(): ONE}
    for count, (_, length) in enumerate(runs):
        below: dict[Row, Polynomial] = {}
        done: set[Row] = set()
        for lower in steps(list(process.rows(length)), f"row {count + 1} of {len(runs)}"):
            if lower not in done:
                found = list(_paired(process, mass, lower, runs[:count]))
                for shift in range(sites if process.rotates else 1):
                    done.add(_turned(lower, shift, sites, [(0, length)]))
                    below.update((_turned(row, shift, sites, runs[: count + 1]), value) for row, value in found)
        mass = below
    return _shares(mass)


def _turned(row: Row, shift: int, sites: int, runs: list[tuple[int, int]]) -> Row:
    moved = [(site + shift) % sites for site in row]
    return tuple(site for start, end in runs for site in sorted(moved[start:end]))


def _shares(mass: Mapping[Row, Polynomial]) -> dict[Row, RationalFunction]:
    objects, counts = {id(value): value for value in mass.values()}, Counter(map(id, mass.values()))
    whole = sum((value * counts[key] for key, value in objects.items()), ZERO)
    if whole.is_zero():
        raise Undefined("a pole: the total weight vanishes, so these rates cannot all be positive")
    by_text: dict[str, RationalFunction] = {}
    shares = {}
    for key in steps(objects, "reducing to lowest terms"):
        if (text := objects[key].str()) not in by_text:
            by_text[text] = ratio(objects[key], whole)
        shares[key] = by_text[text]
    return {row: shares[id(value)] for row, value in mass.items()}
