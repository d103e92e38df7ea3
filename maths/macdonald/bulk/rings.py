"""The sums of ``conj:f`` as arrays: a few distinct values, and for each ring a table of where they stand."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from itertools import combinations, combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk import tableaux
from macdonald.bulk.asep import Key, grouped_tableaux
from macdonald.bulk.quotients import lowest_terms
from macdonald.bulk.words import Integers
from macdonald.engine.grids import Grids
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Composition, Partition, rearrangements
from macdonald.rational import RationalFunction, quotient_text, read_stored

_AT_ONCE = 512


class Index:
    """Compositions of one length with parts below 16, which can be found many at a time."""

    def __init__(self, parts: NDArray[Any]) -> None:
        self._places = 16 ** np.arange(parts.shape[1])[::-1]
        self._codes, first = np.unique(parts @ self._places, return_index=True)
        self.parts = parts[first]

    def __len__(self) -> int:
        return len(self.parts)

    def find(self, parts: NDArray[Any]) -> NDArray[np.intp]:
        """The place of each row, which must be one of these compositions."""
        return np.asarray(np.searchsorted(self._codes, parts @ self._places))

    @cached_property
    def labels(self) -> list[str]:
        return tableaux.lines(self.parts, "," * (self.parts.shape[1] - 1) + "\n").split()


@cache
def monomials(degree: int, variables: int) -> Index:
    chosen = np.array(list(combinations_with_replacement(range(variables), degree)))
    return Index((chosen[:, :, None] == np.arange(variables)).sum(axis=1))


class Sums:
    """The coefficients in which every variable appears, given times the product of ``rarm_hooks``.

    ``grids`` holds each value once, with 0 first.
    """

    def __init__(self, shape: Partition, sums: Mapping[Key, Grids]) -> None:
        size = tableaux.grid_size(shape)
        numbers = {np.zeros(size, np.int64).tobytes(): 0}
        rows = defaultdict(list)
        for (state, content), grid in sums.items():
            rows[len(state)].append((*state, *content, numbers.setdefault(grid.tobytes(), len(numbers))))
        self.shape, self.grids = shape, np.frombuffer(b"".join(numbers), np.int64).reshape(-1, *size)
        self._by_letters = {letters: np.array(own) for letters, own in rows.items()}

    @classmethod
    def of_tableaux(cls, shape: Partition, most_sites: int) -> "Sums":
        sums: dict[Key, Grids] = {}
        for keys, weights, groups in grouped_tableaux(shape, most_sites):
            for key, grid in zip(keys, tableaux.weight_grids(shape, weights, groups), strict=True):
                sums[key] = sums.get(key, 0) + grid
        return cls(shape, sums)

    @cached_property
    def texts(self) -> list[str]:
        """Each of the ``grids`` over the denominators of ``eq:main``, in lowest terms."""
        found = ["0"]
        for start in range(1, len(self.grids), _AT_ONCE):
            above, below = lowest_terms(self.grids[start : start + _AT_ONCE], rarm_hooks(self.shape))
            found += map(quotient_text, (numerator.text for numerator in above), below)
        return found

    def on_sites(self, sites: int) -> "Ring":
        """The polynomial of each state on a ring, by inserting empty sites in every way."""
        states, exponents = Index(np.array(list(rearrangements(self.shape, sites)))), monomials(self.shape.size, sites)
        table = np.zeros((len(states), len(exponents)), np.int64)
        for letters, rows in self._by_letters.items():
            for used in combinations(np.eye(sites, dtype=np.int64), letters):
                a, b = (parts @ np.array(used) for parts in np.hsplit(rows[:, :-1], 2))
                table[states.find(a), exponents.find(b)] = rows[:, -1]
        return Ring(self, states, exponents, table)


class Ring(Mapping[Composition, dict[Composition, RationalFunction]]):
    """The polynomial of each state. Its coefficient of a monomial is the value numbered ``table[state, exponents]``."""

    def __init__(self, sums: Sums, states: Index, exponents: Index, table: Integers) -> None:
        self.sums, self.states, self.exponents, self.table = sums, states, exponents, table
        self._rows = dict(zip(map(Composition, states.parts.tolist()), table, strict=True))
        self._value = cache(read_stored)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Composition]:
        return reversed(self._rows)

    def __getitem__(self, state: Composition) -> dict[Composition, RationalFunction]:
        row, parts, texts = self._rows[state], self.exponents.parts, self.sums.texts
        return {Composition(parts[b].tolist()): self._value(texts[row[b]]) for b in np.flatnonzero(row)}

    def terms(self) -> list[tuple[str, str, str]]:
        """The state, the exponents and the coefficient of each term, as text."""
        a, b = np.nonzero(self.table)
        columns = (self.states.labels, a), (self.exponents.labels, b), (self.sums.texts, self.table[a, b])
        return list(zip(*(map(texts.__getitem__, which.tolist()) for texts, which in columns), strict=True))
