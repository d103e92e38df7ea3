"""What a worker computes for one batch of tableaux and their queues."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from macdonald.bulk import queues, tableaux
from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Integers, PackedWords, Words
from macdonald.engine.grids import Grids
from macdonald.errors import CheckFailed
from macdonald.partitions import Composition, Partition
from macdonald.weights import weight_text

_label = lru_cache(maxsize=1 << 15)(str)


class TableauBatch(NamedTuple):
    """``sums`` has the total weight of each of the ``contents``, over the denominators of ``eq:main``."""

    fillings: str
    contents: Column[str]
    maj: Integers
    coquinv: Integers
    weights: Column[str]
    states: Column[str]
    particles: str
    queue_maj: Integers
    queue_weights: Column[str]
    layers: list[queues.Layers]
    layer_labels: list[list[str]]
    sums: Grids


class Statistics(NamedTuple):
    """What a build and an export both need of some tableaux and their queues. ``sums`` is as in ``TableauBatch``."""

    contents: Column[str]
    maj: Integers
    coquinv: Integers
    weights: Column[str]
    states: Column[str]
    layers: list[queues.Layers]
    sums: Grids


def _labels(compositions: Column[Composition]) -> Column[str]:
    return Column(list(map(_label, compositions.values)), compositions.which)


def statistics(shape: Partition, words: Words) -> Statistics:
    """Each queue is checked to have the weight of its tableau, and so the same maj."""
    weights = tableaux.weights(shape, words)
    layers = queues.layers(shape, words)
    queue_weights = queues.weights(layers, len(words))
    number = {weight: k for k, weight in enumerate(weights.values)}
    mine, theirs = (np.array([number.get(w, -1) for w in each.values])[each.which] for each in (weights, queue_weights))
    if (differs := mine != theirs).any():
        filling = tableaux.texts(shape, words[differs][:1]).strip()
        raise CheckFailed(f"the tableau {filling} and its queue have different weights")
    contents = tableaux.contents(words)
    return Statistics(
        contents=_labels(contents),
        maj=np.array([weight.q for weight in weights.values])[weights.which],
        coquinv=np.array([weight.t for weight in weights.values])[weights.which],
        weights=Column(list(map(weight_text, weights.values)), weights.which),
        states=_labels(tableaux.states(shape, words)),
        layers=layers,
        sums=tableaux.weight_grids(shape, weights, contents.which),
    )


def tableau_batch(shape: Partition, prefixes: Words) -> TableauBatch | None:
    """The tableaux whose reading words start with the prefixes, or None if there are none."""
    words = PackedWords(shape).complete(prefixes)
    if not len(words):
        return None
    found = statistics(shape, words)
    return TableauBatch(
        **found._asdict(),
        fillings=tableaux.texts(shape, words),
        particles=tableaux.texts(shape, queues.particle_words(shape, words)),
        queue_maj=found.maj,
        queue_weights=found.weights,
        layer_labels=[one.labels() for one in found.layers],
    )
