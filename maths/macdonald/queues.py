"""Martin's multiline queues (``def:mlq``), their weights, and the bijection with coquinv-sorted tableaux.

Particles pair in order of decreasing label, and equal labels in the order of the sites where their strands start.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, groupby
from operator import attrgetter
from typing import NamedTuple

from macdonald.display import Drawn
from macdonald.errors import InvalidInput
from macdonald.factors import Binomial
from macdonald.fillings import Filling
from macdonald.partitions import Composition, Partition
from macdonald.statistics import is_coquinv_sorted
from macdonald.weights import Weight


class Particle(NamedTuple):
    site: int
    label: int


class Pairing(NamedTuple):
    """A particle of ``row`` at site ``source``, paired with the one at ``target`` in the row below.

    ``skipped`` counts the unpaired particles passed on the way to the right, and ``free`` those left afterwards.
    """

    row: int
    source: int
    target: int
    label: int
    skipped: int
    free: int
    wraps: bool

    @property
    def trivial(self) -> bool:
        return self.source == self.target

    @property
    def weight(self) -> Weight:
        return pairings_weight([self])


def pairings_weight(pairings: Sequence[Pairing]) -> Weight:
    """The product over non-trivial pairings of t^skipped (1 − t)/(1 − q^k t^(free+1)), times q^k if it wraps.

    Here k = label − row + 1.
    """
    return Weight.of_cells(
        sum(p.label - p.row + 1 for p in pairings if p.wraps),
        sum(p.skipped for p in pairings),
        [Binomial(p.label - p.row + 1, p.free + 1) for p in pairings if p.source != p.target],
    )


def _pair(row: int, particle: Particle, target: int, unpaired: Collection[int]) -> Pairing:
    source = particle.site
    if source <= target:
        skipped = sum(source < site < target for site in unpaired)
    else:
        skipped = sum(site > source or site < target for site in unpaired)
    return Pairing(row, source, target, particle.label, skipped, len(unpaired) - 1, target < source)


def _targets(particle: Particle, unpaired: Collection[int]) -> Collection[int]:
    """A particle must take an unpaired one directly below it. Otherwise it may take any."""
    return [particle.site] if particle.site in unpaired else unpaired


@lru_cache(maxsize=4096)
def pair_layer(
    row: int, upper: tuple[Particle, ...], targets: tuple[int, ...], lower: tuple[int, ...]
) -> tuple[Pairing, ...]:
    """Pair the particles of ``upper``, in that order, with the given sites of the row below."""
    unpaired, pairings = set(lower), []
    for particle, target in zip(upper, targets, strict=True):
        if target not in _targets(particle, unpaired):
            raise InvalidInput(f"the particle at site {particle.site} of row {row} cannot pair with site {target}")
        pairings.append(_pair(row, particle, target, unpaired))
        unpaired.remove(target)
    return tuple(pairings)


def layer_choices(row: int, upper: Sequence[Particle], unpaired: tuple[int, ...]) -> Iterator[tuple[Pairing, ...]]:
    """Every way in which the procedure can pair ``upper`` with the row below."""
    if not upper:
        yield ()
        return
    for target in _targets(upper[0], unpaired):
        first = _pair(row, upper[0], target, unpaired)
        for rest in layer_choices(row, upper[1:], tuple(site for site in unpaired if site != target)):
            yield (first, *rest)


@lru_cache(maxsize=4096)
def labelled_row(row: int, sites: tuple[int, ...], pairings_from_above: tuple[Pairing, ...]) -> tuple[Particle, ...]:
    """The particles of a row in pairing order. Those that nothing paired with start strands, labelled by the row."""
    reached = {pairing.target: pairing.label for pairing in pairings_from_above}
    return (*map(Particle._make, reached.items()), *(Particle(site, row) for site in sites if site not in reached))


@dataclass(frozen=True)
class MultilineQueue(Drawn):
    """``particles`` lists the occupied sites of each row from the bottom; ``pairings`` is in the order made."""

    sites: int
    particles: tuple[tuple[int, ...], ...]
    pairings: tuple[Pairing, ...]

    @classmethod
    def from_links(
        cls, sites: int, particles: Sequence[Collection[int]], links: Mapping[tuple[int, int], int]
    ) -> MultilineQueue:
        """Run the pairing procedure. ``links[row, site]`` is the site chosen in the row below."""
        rows = tuple(tuple(sorted(row)) for row in particles)
        if not all(row and row[0] >= 1 and row[-1] <= sites for row in rows):
            raise InvalidInput(f"each row needs particles, on sites from 1 to {sites}")
        made: list[Pairing] = []
        layer: tuple[Pairing, ...] = ()
        for row in range(len(rows), 1, -1):
            upper = labelled_row(row, rows[row - 1], layer)
            layer = pair_layer(row, upper, tuple(links.get((row, p.site), 0) for p in upper), rows[row - 2])
            made += layer
        return cls(sites, rows, tuple(made))

    @classmethod
    def from_tableau(cls, filling: Filling, sites: int | None = None) -> MultilineQueue:
        """Entries become sites, and columns become strands."""
        if not is_coquinv_sorted(filling):
            raise InvalidInput(f"{filling} has no multiline queue: it is not non-attacking and coquinv-sorted")
        links = {(u.row, entry): below for u, entry, below in filling.dominoes}
        return cls.from_links(filling.letters if sites is None else sites, filling.rows, links)

    @cached_property
    def labelled(self) -> tuple[tuple[Particle, ...], ...]:
        """The particles of each row, from the bottom, in pairing order and with their labels."""
        layers = {row: tuple(layer) for row, layer in groupby(self.pairings, attrgetter("row"))}
        return tuple(labelled_row(row, sites, layers.get(row + 1, ())) for row, sites in enumerate(self.particles, 1))

    def tableau(self) -> Filling:
        """Each row lists its particles in pairing order."""
        return Filling(tuple(tuple(particle.site for particle in row) for row in self.labelled))

    @property
    def shape(self) -> Partition:
        return Partition(map(len, self.particles)).conjugate

    @property
    def content(self) -> Composition:
        """The exponents of x^M."""
        return Composition(sum(site in row for row in self.particles) for site in range(1, self.sites + 1))

    @property
    def state(self) -> Composition:
        """The labels of the bottom row, with 0 for a hole."""
        labels = dict(self.labelled[0]) if self.particles else {}
        return Composition(labels.get(site, 0) for site in range(1, self.sites + 1))

    @property
    def weight(self) -> Weight:
        """The weight of ``cor:martin P``, without x^M."""
        return pairings_weight(self.pairings)

    @property
    def maj(self) -> int:
        return self.weight.q


def multiline_queues(shape: Partition, sites: int, content: Sequence[int] | None = None) -> Iterator[MultilineQueue]:
    """Every queue of type (λ, sites), by the pairing procedure alone; with ``content``, those with that x^M."""
    lengths = shape.conjugate

    def below(
        rows: tuple[tuple[int, ...], ...], upper: Sequence[Particle], made: tuple[Pairing, ...], left: Sequence[int]
    ) -> Iterator[MultilineQueue]:
        row = len(lengths) - len(rows)
        if content is not None and max(left, default=0) > row:
            return
        if row == 0:
            yield MultilineQueue(sites, rows, made)
            return
        for chosen in combinations([site for site in range(1, sites + 1) if left[site - 1]], lengths[row - 1]):
            remaining = [count - (site in chosen) for site, count in enumerate(left, 1)]
            for layer in layer_choices(row + 1, upper, chosen):
                yield from below((chosen, *rows), labelled_row(row, chosen, layer), made + layer, remaining)

    return below((), (), (), [len(lengths)] * sites if content is None else content)
