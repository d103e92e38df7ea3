"""What a worker computes for one batch of tableaux and their queues."""

from typing import NamedTuple

import numpy as np

from macdonald.bulk import queues, tableaux
from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Integers, PackedWords, Words
from macdonald.errors import CheckFailed
from macdonald.partitions import Partition
from macdonald.ring import Term, terms
from macdonald.weights import Weight, weight_text


class LayerRow(NamedTuple):
    """Each pairing is (source, target, label, skipped, free, wraps)."""

    label: str
    row: int
    pairings: list[tuple[int, ...]]


class TableauBatch(NamedTuple):
    """``sums`` gives each content's total weight, over the denominators of ``eq:main``."""

    fillings: str
    contents: Column[str]
    maj: Integers
    coquinv: Integers
    weights: Column[str]
    states: Column[str]
    particles: str
    queue_maj: Integers
    queue_weights: Column[str]
    layers: list[Column[LayerRow]]
    sums: dict[str, list[Term]]


def _weight_texts(weights: Column[Weight]) -> Column[str]:
    return Column(list(map(weight_text, weights.values)), weights.which)


def _layer_row(layer: queues.Layer) -> LayerRow:
    return LayerRow(str(layer), layer.pairings[0].row, [pairing[1:] for pairing in layer.pairings])


def tableau_batch(shape: Partition, prefixes: Words) -> TableauBatch | None:
    """The tableaux whose reading words start with the prefixes, or None if there are none."""
    words = PackedWords(shape).complete(prefixes)
    if not len(words):
        return None
    fillings = tableaux.texts(shape, words)
    weights = tableaux.weights(shape, words)
    layers, queue_weights = queues.layers_and_weights(shape, words)
    number = {weight: k for k, weight in enumerate(weights.values)}
    mine, theirs = (np.array([number.get(w, -1) for w in each.values])[each.which] for each in (weights, queue_weights))
    if (differs := mine != theirs).any():
        raise CheckFailed(f"the tableau {fillings.split()[differs.argmax()]} and its queue have different weights")
    contents, states = tableaux.contents(words), tableaux.states(shape, words)
    labels = list(map(str, contents.values))
    return TableauBatch(
        fillings=fillings,
        contents=Column(labels, contents.which),
        maj=np.array([weight.q for weight in weights.values])[weights.which],
        coquinv=np.array([weight.t for weight in weights.values])[weights.which],
        weights=_weight_texts(weights),
        states=Column(list(map(str, states.values)), states.which),
        particles=tableaux.texts(shape, queues.particle_words(shape, words)),
        queue_maj=np.array([weight.q for weight in queue_weights.values])[queue_weights.which],
        queue_weights=_weight_texts(queue_weights),
        layers=[Column(list(map(_layer_row, column.values)), column.which) for column in layers],
        sums=dict(zip(labels, map(terms, tableaux.weight_sums(shape, weights, contents.which)), strict=True)),
    )
