"""The sums of ``conj:f`` for every state of a shape at once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk import tableaux
from macdonald.bulk.words import PackedWords, distinct_rows
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Composition, Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import ONE, ZERO, Polynomial
from macdonald.weights import Weight

Key = tuple[Composition, Composition]
"""A state and the exponents of x."""


def grouped_tableaux(
    shape: Partition, most_sites: int
) -> Iterator[tuple[list[Key], tableaux.Column[Weight], NDArray[np.intp]]]:
    """For each batch of packed tableaux: the keys that occur, the weights, and the number of each tableau's key."""
    source = PackedWords(shape, most_letters=most_sites)
    for words in map(source.complete, steps(list(source.prefixes(200_000)), f"the tableaux of {shape}")):
        if len(words):
            states, contents = tableaux.states(shape, words), tableaux.contents(words)
            pairs = np.column_stack([states.which, contents.which])
            first, groups = distinct_rows(pairs, int(pairs.max()) + 1)
            keys = [(states.values[state], contents.values[content]) for state, content in pairs[first].tolist()]
            yield keys, tableaux.weights(shape, words), groups


def packed_sums(shape: Partition, most_sites: int) -> dict[Key, RationalFunction]:
    """The coefficients in which every variable appears."""
    return in_lowest_terms(shape, packed_numerators(shape, most_sites))


def packed_numerators(shape: Partition, most_sites: int) -> dict[Key, Polynomial]:
    """The same coefficients times the product of ``rarm_hooks``."""
    if not shape:
        return {(Composition(), Composition()): ONE}
    sums: defaultdict[Key, Polynomial] = defaultdict(lambda: ZERO)
    for keys, weights, groups in grouped_tableaux(shape, most_sites):
        for key, value in zip(keys, tableaux.weight_sums(shape, weights, groups), strict=True):
            sums[key] += value
    return dict(sums)


def in_lowest_terms(shape: Partition, sums: Mapping[Key, Polynomial]) -> dict[Key, RationalFunction]:
    """Each sum over the denominators of ``eq:main``. Equal values are one object, to share later work."""
    common = binomial_product(rarm_hooks(shape))
    reduced: dict[str, RationalFunction] = {}
    result = {}
    for key, value in sums.items():
        text = value.str()
        if text not in reduced:
            reduced[text] = ratio(value, common)
        result[key] = reduced[text]
    return result


def on_sites(
    packed: Mapping[Key, RationalFunction], sites: int
) -> dict[Composition, dict[Composition, RationalFunction]]:
    """The polynomial of each state on a ring, by inserting empty sites in every way."""

    @cache
    def spread(parts: Composition) -> list[Composition]:
        chosen = (dict(zip(used, parts, strict=True)) for used in combinations(range(sites), len(parts)))
        return [Composition(at.get(site, 0) for site in range(sites)) for at in chosen]

    polynomials: defaultdict[Composition, dict[Composition, RationalFunction]] = defaultdict(dict)
    for (state, content), value in packed.items():
        for a, b in zip(spread(state), spread(content), strict=True):
            polynomials[a][b] = value
    return dict(polynomials)


def value_texts(packed: Mapping[Key, RationalFunction]) -> dict[int, str]:
    """The text of each distinct value, by the ``id`` of its object."""
    return {key: str(value) for key, value in {id(value): value for value in packed.values()}.items()}
