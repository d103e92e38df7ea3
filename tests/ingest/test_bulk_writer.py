"""The writer of tableaux, the order of its work, and the quick check of what it wrote."""

import sqlite3
from contextlib import closing
from itertools import groupby, product
from operator import attrgetter

import numpy as np
import pytest
from helpers import query, shapes

from macdonald import Partition
from macdonald.fillings import Filling
from macdonald.fingerprints import fingerprint
from macdonald.jack import jack
from macdonald.queues import MultilineQueue
from macdonald.ring import terms, terms_text
from macdonald.statistics import is_coquinv_sorted
from macdonald.weights import weight
from macdonald_ingest import plan
from macdonald_ingest.build import build
from macdonald_ingest.coefficient_rows import _jack_numerators
from macdonald_ingest.store import Store
from macdonald_ingest.turns import in_turns
from macdonald_ingest.verify import tableaux, verify
from macdonald_ingest.verify.layers import Expectations, pairing_text

DIGEST_TO_SIZE_6 = "b00b0ad09de3452f7761e794e465e050b92cd0146e9225c3463bb57af42e3089"  # from version 0.1.0


@pytest.mark.slow
def test_the_digest_is_unchanged_and_a_sound_file_needs_no_slow_check(tmp_path, monkeypatch):
    build(tmp_path / "six.db", 6, 6, jobs=1)
    monkeypatch.delattr(tableaux, "_check_alone")
    assert verify(tmp_path / "six.db", jobs=1).digest == DIGEST_TO_SIZE_6


@pytest.mark.parametrize(("queues", "layers"), [([1, 2], [1, 10**6]), ([1, 10**6], [1, 1]), ([0, 1], [1, 2])])
def test_a_bulk_transaction_refuses_a_missing_parent_and_keeps_nothing(copy, queues, layers):
    refused = pytest.raises(sqlite3.IntegrityError, match="FOREIGN KEY constraint failed: queue_layer")
    with closing(Store(copy)) as store, refused, store.transaction(bulk=True):
        store.weight_id("new")
        store.insert_columns("queue_layer", tableau_id=np.array(queues), layer_id=np.array(layers))
    assert query(copy, "SELECT * FROM weight WHERE expression = 'new'") == []


def test_a_unit_needs_its_shape_in_either_kind_of_transaction(copy):
    with closing(Store(copy)) as store:
        for bulk in (True, False):
            with pytest.raises(sqlite3.IntegrityError, match="FOREIGN KEY"), store.transaction(bulk=bulk):
                store.insert("unit", kind="tableaux", shape_id=10**6, row_count=0, method_id=1)


def test_the_rings_of_a_large_shape_follow_its_tableaux():
    units = plan.missing_units(plan.Bounds(8, 7, 8), set())
    turns = in_turns(units)
    assert sorted(turns) == sorted(units)
    for shape in shapes(7, 6):
        start = turns.index(("tableaux", shape))
        assert turns[start + 1 : start + 3] == [("formula_terms", shape), ("asep_polynomials", shape)]
    for shape in shapes(7):
        assert [unit for unit in turns if unit.shape == shape] == [unit for unit in units if unit.shape == shape]


@pytest.mark.parametrize("shape", shapes(5), ids=str)
def test_the_quick_check_accepts_exactly_what_the_plain_definitions_do(shape):
    expectations = Expectations(shape)
    for word in product(range(1, shape.size + 1), repeat=shape.size):
        filling = Filling.from_word(shape, word)
        expected = expectations.of(str(filling))
        assert (expected is not None) == (len(set(word)) == max(word) and is_coquinv_sorted(filling))
        if expected:
            queue, own = MultilineQueue.from_tableau(filling), weight(filling)
            text, particles = str(own.value()), str(Filling(queue.particles))
            assert expected.columns[:5] == [str(filling.content), filling.letters, own.q, own.t, text]
            assert expected.columns[5:] == [queue.sites, str(queue.state), particles, queue.maj, text]
            layers = groupby(queue.pairings, attrgetter("row"))
            assert expected.pairings == sorted(pairing_text(*one) for _, row in layers for one in enumerate(row, 1))


@pytest.mark.parametrize(
    "text", ["", "1,2", "1/1,2/1", "1,2/1", "/1,2", "1/", "01/1,2", "1/1, 2", "0/1,2", "-1/1,2", "1/1,x", b"1/1,2", 7]
)
def test_the_quick_check_refuses_other_text(text):
    expectations = Expectations(Partition("2,1"))
    assert expectations.of("1/1,2") and expectations.of(text) is None


@pytest.mark.parametrize("shape", ["3,2", "4,1^16", "3,1^19"])
def test_jack_texts_are_the_plain_ones_on_both_sides_of_64_bits(shape):
    plain = [terms(value) for value in jack(Partition(shape)).values()]
    expected = [(terms_text(own), len(own), fingerprint([integer for _, integer in own])) for own in plain]
    assert _jack_numerators(Partition(shape)) == expected


def test_foreign_keys_are_checked_across_gaps_and_after_a_rollback(copy):
    def state(number, probability):
        ids = {"state_id": store.composition_id(f"9,{number}"), "ring_id": 1}
        store.insert_columns(
            "ring_state", **{name: np.array([id_]) for name, id_ in ids.items()}, probability_id=np.array([probability])
        )

    with closing(Store(copy)) as store:
        gap = store.next_id("weight")
        with store.transaction(bulk=True):
            store.insert("weight", id=gap + 1, expression="beyond a gap")
            assert store._has_all("weight", "id", np.array([1, gap - 1]))
            assert store._has_all("weight", "id", np.array([1, gap + 1]))
            assert not store._has_all("weight", "id", np.array([1, gap, gap + 1]))
        with pytest.raises(KeyboardInterrupt), store.transaction(bulk=True):
            state(1, store.weight_id("lost"))
            raise KeyboardInterrupt
        with pytest.raises(sqlite3.IntegrityError, match="probability_id"), store.transaction(bulk=True):
            state(1, gap + 2)
