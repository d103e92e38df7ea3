"""The arrays of the build against the plain definitions."""

import random
from itertools import groupby
from operator import attrgetter

import numpy as np
import pytest
from helpers import shapes

from macdonald import Partition, asep
from macdonald.bulk import qkz, queues, tableaux
from macdonald.bulk.asep import on_sites, packed_sums, value_texts
from macdonald.bulk.rings import Ring, Sums
from macdonald.bulk.words import PackedWords
from macdonald.engine.grids import to_polynomial
from macdonald.errors import InvalidInput
from macdonald.fillings import Filling
from macdonald.queues import MultilineQueue


def some_words(shape):
    """Every tableau of a small shape, and of a large one a sample of those that start with its largest letter."""
    source = PackedWords(shape)
    if shape.size <= 5:
        return source.complete(np.zeros((1, 0), np.int8))
    words = source.complete(np.array([[shape.size, 3, 1, 10, 5, 2]], np.int8))
    return words[:: len(words) // 60 + 1]


@pytest.mark.parametrize("shape", [*shapes(5), *map(Partition, ["4,3,2,1,1", "12", "10,2"])], ids=str)
def test_layers_weights_and_sums(shape):
    words = some_words(shape)
    assert len(words)
    layers = queues.layers(shape, words)
    weights, labels = queues.weights(layers, len(words)), [one.labels() for one in layers]
    for k, word in enumerate(words.tolist()):
        queue = MultilineQueue.from_tableau(Filling.from_word(shape, word))
        assert weights.values[weights.which[k]] == queue.weight
        for one, names, (row, plain) in zip(layers, labels, groupby(queue.pairings, attrgetter("row")), strict=True):
            pairings = list(plain)
            assert one.pairings[one.which[k]].tolist() == [list(pairing[1:]) for pairing in pairings]
            moves = ",".join(f"{p.label}@{p.source}>{p.target}" for p in pairings)
            unpaired = sorted(set(queue.particles[row - 2]) - {p.target for p in pairings})
            assert names[one.which[k]] == f"{row}:{moves};{','.join(map(str, unpaired))}"
    groups = tableaux.contents(words).which
    grids = tableaux.weight_grids(shape, weights, groups)
    assert list(map(to_polynomial, grids)) == tableaux.weight_sums(shape, weights, groups)


@pytest.mark.parametrize("shape", [*shapes(5), *map(Partition, ["4,3,2,1,1", "12", "10,2"])], ids=str)
def test_layers_as_objects(shape):
    words = some_words(shape)
    columns, weights = queues.layers_and_weights(shape, words)
    assert [list(map(str, one.values)) for one in columns] == [one.labels() for one in queues.layers(shape, words)]
    for k, word in enumerate(words.tolist()):
        queue = MultilineQueue.from_tableau(Filling.from_word(shape, word))
        assert weights.values[weights.which[k]] == queue.weight
        for column, (row, plain) in zip(columns, groupby(queue.pairings, attrgetter("row")), strict=True):
            pairings = tuple(plain)
            unpaired = tuple(sorted(set(queue.particles[row - 2]) - {p.target for p in pairings}))
            assert repr(column.values[column.which[k]]) == repr(queues.Layer(pairings, unpaired))


@pytest.mark.parametrize("word", [[1, 2, 2, 1], [1, 2, 3, 3]])
def test_a_filling_without_a_queue_is_refused(word):
    with pytest.raises(InvalidInput, match="cannot pair"):
        queues.layers(Partition("2,2"), np.array([word], np.int8))


@pytest.mark.parametrize("shape", shapes(5), ids=str)
def test_rings_have_the_plain_sums_and_pass_without_the_plain_test(shape, monkeypatch):
    sums, packed = Sums.of_tableaux(shape, 5), packed_sums(shape, 5)
    texts = value_texts(packed)
    monkeypatch.delattr(asep, "qkz_failure")
    for sites in range(len(shape), 6):
        ring, plain = sums.on_sites(sites), on_sites(packed, sites)
        assert sorted(ring.terms()) == sorted((str(a), str(b), texts[id(f[b])]) for a, f in plain.items() for b in f)
        assert dict(ring) == plain and qkz.qkz_failure(ring) is None


@pytest.mark.parametrize(("shape", "sites"), [("2", 1), ("2", 2), ("2,1", 3), ("2,2", 2), ("3,1", 3), ("2,2,1", 4)])
def test_a_changed_coefficient_fails_as_in_the_plain_test(shape, sites):
    sums, generator = Sums.of_tableaux(Partition(shape), sites), random.Random(1)
    ring = sums.on_sites(sites)
    for _ in range(25):
        table, place = ring.table.copy(), tuple(map(generator.randrange, ring.table.shape))
        table[place] = (table[place] + generator.randrange(1, len(sums.grids))) % len(sums.grids)
        changed = Ring(sums, ring.states, ring.exponents, table)
        assert qkz.qkz_failure(changed) == asep.qkz_failure(dict(changed)) is not None


def test_each_relation_can_fail():
    sums = Sums.of_tableaux(Partition("2,1"), 4)
    ring = sums.on_sites(4)
    tests = [qkz.is_monic, qkz.rotates, qkz.exchanges, lambda changed: qkz.is_symmetric(changed, 3)]

    def outcomes(state, exponents, text):
        table = ring.table.copy()
        table[ring.states.labels.index(state), ring.exponents.labels.index(exponents)] = sums.texts.index(text)
        return [test(Ring(sums, ring.states, ring.exponents, table)) for test in tests]

    assert outcomes("2,1,0,0", "2,1,0,0", "1") == [True, True, True, True]
    assert outcomes("2,1,0,0", "2,1,0,0", "0") == [False, False, False, True]
    assert outcomes("2,1,0,0", "1,1,1,0", "1") == [True, False, False, False]
    assert outcomes("2,1,0,0", "1,1,1,0", "(1 - t)/(1 - q*t^2)")[1] is False  # wrong by a power of q alone
