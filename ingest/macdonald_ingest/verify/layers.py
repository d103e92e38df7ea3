"""What should be stored for a tableau, put together row by row.

Every condition, statistic and pairing involves a row and the one above it at most, and many tableaux share those two.
So the plain definitions run once for each such pair. Nothing here is shared with the build's arrays.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, combinations
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.factors import Binomial
from macdonald.partitions import Cell, Partition
from macdonald.queues import Pairing, Particle, labelled_row, pair_layer, pairings_weight
from macdonald.statistics import attacking_pairs, increasing_pairs, triple
from macdonald.weights import Binomials, Weight, weight_text

_REMEMBERED = 1 << 15


class Expected(NamedTuple):
    """``columns`` has those of the tableau and then those of its queue. ``pairings`` is sorted."""

    columns: list[object]
    pairings: list[str]
    weight: Weight


class _Row(NamedTuple):
    """``letters`` counts the entry k in its k-th hexadecimal digit. ``labelled`` has the particles in pairing order."""

    entries: tuple[int, ...]
    sites: tuple[int, ...]
    labelled: tuple[Particle, ...]
    letters: int
    particles: str


class _Layer(NamedTuple):
    """What a row, under the row above it, adds to a tableau and to its queue."""

    letters: int
    particles: str
    maj: int
    coquinv: int
    hooks: Binomials
    pairings: list[str]


@lru_cache(maxsize=_REMEMBERED)
def pairing_text(position: int, pairing: Pairing) -> str:
    return ",".join(str(int(value)) for value in (pairing.row, position, *pairing[1:]))


def _joined(numbers: Sequence[int]) -> str:
    return ",".join(map(str, numbers))


def _require(holds: bool) -> None:
    if not holds:
        raise ValueError("not a packed coquinv-sorted tableau")


class Expectations:
    """For the tableaux of one shape."""

    def __init__(self, shape: Partition) -> None:
        self._shape, self._numbers = shape, range(shape[0], 0, -1)
        self._hooks = {u: Binomial(shape.leg(u) + 1, shape.rarm(u) + 1) for u in shape.upper_cells}
        self._rules = {
            row: [self._places(row, rule(shape, "quinv")) for rule in (attacking_pairs, increasing_pairs)]
            for row in self._numbers
        }
        remembered = lru_cache(maxsize=_REMEMBERED)
        self._row, self._layer = remembered(self._read_row), remembered(self._find_layer)
        self._content, self._state = remembered(self._find_content), remembered(self._find_state)
        self._weight = remembered(self._find_weight)

    def _places(self, row: int, pairs: Sequence[tuple[Cell, Cell]]) -> list[tuple[int, int]]:
        """The pairs whose lower cell is in the row, as places in the reading word of that row and the one above."""
        cells = [u for u in self._shape.cells if u.row in (row + 1, row)]
        return [(cells.index(u), cells.index(v)) for u, v in pairs if min(u.row, v.row) == row]

    def _read_row(self, text: str) -> _Row:
        entries = tuple(map(int, text.split(","))) if text else ()
        _require(_joined(entries) == text and all(1 <= entry <= self._shape.size for entry in entries))
        sites, labelled = tuple(sorted(entries)), tuple(map(Particle, entries, self._shape))
        return _Row(entries, sites, labelled, sum(16 ** (entry - 1) for entry in entries), _joined(sites))

    def _find_layer(self, row: int, upper_text: str, text: str) -> _Layer:
        upper, lower = self._row(upper_text), self._row(text)
        above, entries, (attacking, increasing) = upper.entries, lower.entries, self._rules[row]
        word, tops = above + entries, above + (0,) * len(entries)
        _require(len(entries) == self._shape.conjugate[row - 1])
        _require(all([word[i] != word[j] for i, j in attacking] + [word[i] < word[j] for i, j in increasing]))
        dominoes = [(self._hooks[Cell(row + 1, k + 1)], entry, entries[k]) for k, entry in enumerate(above)]
        own = Weight.of_cells(
            sum([hook.a for hook, entry, below in dominoes if entry > below]),
            sum([triple(tops[i], entries[i], entries[j]) for i, j in combinations(range(len(entries)), 2)]),
            [hook for hook, entry, below in dominoes if entry != below],
        )
        pairings = pair_layer(row + 1, upper.labelled, entries[: len(above)], lower.sites)
        _require(labelled_row(row, lower.sites, pairings) == lower.labelled and pairings_weight(pairings) == own)
        texts = [pairing_text(position, pairing) for position, pairing in enumerate(pairings, 1)]
        return _Layer(lower.letters, lower.particles, own.q, own.t, own.below, texts)

    def _find_content(self, letters: int) -> tuple[str, int]:
        counts = [int(digit, 16) for digit in reversed(f"{letters:x}")]
        _require(all(counts) and sum(counts) == self._shape.size)
        return _joined(counts), len(counts)

    def _find_state(self, bottom: str, sites: int) -> str:
        labels = dict(self._row(bottom).labelled)
        return _joined([labels.get(site, 0) for site in range(1, sites + 1)])

    def _find_weight(self, maj: int, coquinv: int, hooks: tuple[Binomials, ...]) -> tuple[Weight, str]:
        weight = Weight.of_cells(maj, coquinv, chain(*hooks))
        return weight, weight_text(weight)

    def of(self, text: str) -> Expected | None:
        """None unless the text names a packed coquinv-sorted tableau of the shape, which its queue gives back."""
        try:
            rows = text.split("/")
            _require(len(rows) == len(self._numbers))
            layers = map(self._layer, self._numbers, ["", *rows], rows)
            letters, particles, majs, coquinvs, hooks, pairings = zip(*layers, strict=True)
            content, sites = self._content(sum(letters))
        except (InvalidInput, ValueError, AttributeError, TypeError):
            return None
        weight, written = self._weight(sum(majs), sum(coquinvs), hooks)
        queue = [sites, self._state(rows[-1], sites), "/".join(particles), weight.q, written]
        return Expected([content, sites, weight.q, weight.t, written, *queue], sorted(chain(*pairings)), weight)
