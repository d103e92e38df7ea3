"""Tableaux, queues and formulas: the fast routes against the plain ones, and both against brute force."""

from collections import Counter
from itertools import product

import numpy as np
import pytest
from helpers import shapes

from macdonald import Composition, Filling, InvalidInput, Partition, partitions
from macdonald.bulk import tableaux as bulk
from macdonald.bulk.words import PackedWords
from macdonald.counting import count_fillings, count_packed
from macdonald.enumeration import MAIN, Rules, fillings
from macdonald.formulas import FORMULAS
from macdonald.queues import MultilineQueue, multiline_queues
from macdonald.statistics import attack, is_coinv_sorted, is_coquinv_sorted
from macdonald.weights import Weight, cell_weight, weight
from macdonald_catalog import Catalog

PACKED = [1, 4, 22, 165, 1506, 16497, 207433, 2967777, 47268433]
RULES = {
    Rules(): lambda filling: True,
    Rules("inv"): lambda filling: attack(filling, "inv") is None,
    Rules("quinv"): lambda filling: attack(filling, "quinv") is None,
    Rules("inv", True): is_coinv_sorted,
    MAIN: is_coquinv_sorted,
}


def test_the_counts_equal_the_published_table(catalog):
    assert [sum(map(count_packed, partitions(size))) for size in range(1, 10)] == PACKED
    for view in ("tableaux", "multiline_queues"):
        assert [n for (n,) in catalog.sql(f"SELECT count(*) FROM {view} GROUP BY size").rows] == PACKED[:7]
    sql = "SELECT count(*) FROM tableaux WHERE size <= 6 AND content IN (SELECT shape FROM shapes) GROUP BY size"
    assert [n for (n,) in catalog.sql(sql).rows] == [1, 4, 18, 111, 784, 6649]


@pytest.mark.parametrize("rules", RULES, ids=str)
def test_enumeration_and_counting_equal_brute_force(rules):
    for shape in shapes(5):
        every = (Filling.from_word(shape, word) for word in product(range(1, 5), repeat=shape.size))
        expected = sorted(filter(RULES[rules], every))
        assert sorted(fillings(shape, 4, rules)) == expected
        assert count_fillings(shape, 4, rules) == len(expected)
        assert count_packed(shape, rules, 4) == sum(filling == filling.packed() for filling in expected)
        for content, count in Counter(filling.content for filling in expected).items():
            assert len(list(fillings(shape, content, rules))) == count


@pytest.mark.slow
@pytest.mark.parametrize("shape", shapes(6), ids=str)
def test_queues_from_the_pairing_procedure_match_the_stored_tableaux(catalog, shape):
    sites = min(shape.size + 1, max(4, len(shape)))
    queues = {queue.tableau(): queue for queue in multiline_queues(shape, sites)}
    stored = {row.filling: row for row in catalog.tableaux(shape, variables=sites)}
    assert (
        len(queues) == sum(1 for _ in multiline_queues(shape, sites)) == catalog.count_tableaux(shape, variables=sites)
    )
    assert queues.keys() == stored.keys()
    for filling, queue in queues.items():
        row = stored[filling]
        assert (queue.content, queue.maj, str(queue.weight.value())) == (row.content, row.maj, row.weight.text)
        assert MultilineQueue.from_tableau(filling, sites) == queue


def test_a_particle_above_a_free_one_must_pair_with_it():
    with pytest.raises(InvalidInput, match="site 1 of row 2 cannot pair with site 2"):
        MultilineQueue.from_links(2, [[1, 2], [1]], {(2, 1): 2})
    with pytest.raises(InvalidInput, match="no multiline queue"):
        MultilineQueue.from_tableau(Filling.parse("2,1"))


def test_the_weight_is_the_product_over_cells():
    for filling in fillings(Partition("3,2,2"), 4):
        total = Weight()
        for cell in filling.shape.upper_cells:
            total = total.times(cell_weight(filling, cell))
        assert total.value() == weight(filling).value()


@pytest.mark.parametrize("batch", [1, 7, 500])
def test_batches_are_bounded_and_cover_a_shape_once(batch):
    source = PackedWords(Partition("3,2,1"))
    batches = [source.complete(prefixes) for prefixes in source.prefixes(batch)]
    words = np.concatenate(batches).tolist()
    assert max(map(len, batches)) <= batch
    assert words == sorted(words) and len(set(map(tuple, words))) == len(words) == count_packed(source.shape)


def test_bulk_routines_handle_two_digit_letters():
    shape = Partition("2,2,1^7")
    words = PackedWords(shape).complete(np.array([[3, 11]], np.int8))
    plain = [Filling.from_word(shape, word) for word in words.tolist()]
    assert plain and all(map(is_coquinv_sorted, plain))
    assert bulk.texts(shape, words).split() == list(map(str, plain))
    columns = bulk.weights(shape, words), bulk.contents(words), bulk.states(shape, words)
    for k, filling in enumerate(plain):
        assert [column.values[column.which[k]] for column in columns] == [
            weight(filling),
            filling.content,
            filling.state(),
        ]


@pytest.mark.parametrize("name", FORMULAS)
def test_each_formula_agrees_with_the_catalog(catalog, name):
    formula = FORMULAS[name]
    for shape in shapes(4 if formula.signed else 5):
        assert Catalog().polynomial(formula.family, shape, formula=name) == catalog.polynomial(formula.family, shape)


@pytest.mark.parametrize("name", FORMULAS)
def test_the_listed_terms_sum_to_the_coefficient(catalog, name):
    listed = list(catalog.formula_terms(name, "2,2", content="1,0,2,1"))
    assert {term.content for term in listed} == {Composition("1,0,2,1")}
    assert (
        sum(term.weight.rational for term in listed)
        == catalog.coefficient(FORMULAS[name].family, "2,2", "2,1,1").rational
    )
    for variables in (None, 3):
        count = catalog.count_tableaux("2,2", formula=name, variables=variables)
        assert count == len(list(catalog.formula_terms(name, "2,2", variables=variables)))


@pytest.mark.slow
def test_stored_term_counts_equal_the_formulas_own(catalog):
    stored = {
        row[:3]: row[3]
        for row in catalog.sql("SELECT formula, shape, mu, terms FROM formula_terms WHERE size <= 6").rows
    }
    counted = Counter(
        (name, str(shape), str(mu))
        for name, formula in FORMULAS.items()
        if not formula.signed
        for shape in shapes(6)
        for mu in partitions(shape.size)
        for _ in formula.summands(shape, mu)
    )
    assert stored == counted


@pytest.mark.parametrize(
    "options", [{}, {"content": "1,0,3,1"}, {"variables": 4}, {"content": "1,0,3,1", "variables": 3}]
)
def test_computed_tableaux_equal_stored_ones(catalog, options):
    stored = sorted(catalog.tableaux("2,2,1", **options), key=lambda row: row.filling)
    assert stored == sorted(Catalog().tableaux("2,2,1", compute=True, **options), key=lambda row: row.filling)
    assert (
        len(stored)
        == catalog.count_tableaux("2,2,1", **options)
        == Catalog().count_tableaux("2,2,1", compute=True, **options)
    )
    assert list(catalog.tableaux("2,2,1", offset=3, **options)) == list(catalog.tableaux("2,2,1", **options))[3:]
