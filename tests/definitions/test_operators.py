"""Seeded property tests of the operators and the bijection."""

from collections import Counter
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from macdonald import Filling, InvalidInput, Partition
from macdonald.chains import family, filling_pds, pds, prob, shape_pds
from macdonald.enumeration import Rules, fillings
from macdonald.operators import is_sorted, rho, rho_tilde, tau, tau_tilde
from macdonald.queues import MultilineQueue
from macdonald.rational import ratio
from macdonald.ring import t
from macdonald.statistics import attack, inv, is_coquinv_sorted, maj, quinv
from macdonald.weights import hhl_weight, perm, shape_perm, weight

SHAPES = [Partition(label) for label in ("1,1", "2,2", "3,3,1", "2,2,2", "4,4,2,2,1", "5,3,3,3", "4,4,4,1")]
FLIPS = {"inv": (tau, inv), "quinv": (rho, quinv)}
CHANCES = {"inv": (tau_tilde, hhl_weight), "quinv": (rho_tilde, weight)}
both = pytest.mark.parametrize("statistic", ["inv", "quinv"])


@st.composite
def any_filling(draw):
    shape = draw(st.sampled_from(SHAPES))
    word = draw(st.lists(st.integers(1, 4), min_size=shape.size, max_size=shape.size))
    return Filling.from_word(shape, word), draw(st.sampled_from(shape.compatible_indices))


@st.composite
def non_attacking(draw, rules):
    """Few letters, so that entries repeat and every case of the operators arises."""
    shape = draw(st.sampled_from(SHAPES))
    letters, entries = range(1, len(shape) + draw(st.integers(1, 2)) + 1), {}
    for cell in sorted(shape.cells, key=lambda u: (u.row if rules.statistic == "inv" else -u.row, -u.column)):
        taken = {entries.get(other) for pair in rules.distinct(shape) if cell in pair for other in pair}
        entries[cell] = draw(st.sampled_from([letter for letter in letters if letter not in taken]))
    return Filling.from_word(shape, [entries[u] for u in shape.cells]), draw(st.sampled_from(shape.compatible_indices))


def border(filling, statistic):
    """The word that sorted tableaux have increasing within blocks."""
    return filling.top if statistic == "quinv" else [-entry for entry in filling.rows[0]]


@both
@given(case=any_filling())
def test_a_flip_is_an_involution_that_keeps_maj_and_moves_its_statistic_by_one(statistic, case):
    (filling, i), (flip, count) = case, FLIPS[statistic]
    flipped = flip(filling, i)
    assert (flip(flipped, i), maj(flipped), flipped.content) == (filling, maj(filling), filling.content)
    assert abs(count(flipped) - count(filling)) == (filling.column(i) != filling.column(i + 1))
    lowered = any(count(flip(filling, j)) < count(filling) for j in filling.shape.compatible_indices)
    assert is_sorted(filling, statistic) != lowered


@pytest.mark.slow
@both
@given(data=st.data())
def test_probabilities_sum_to_one_and_balance_the_weights(statistic, data):
    (filling, i), (operator, weigh) = data.draw(non_attacking(Rules(statistic))), CHANCES[statistic]
    outcomes = operator(filling, i)
    assert sum(chance for _, chance in outcomes) == 1
    word = border(filling, statistic)
    factor = ratio(t) if word[i - 1] < word[i] else ratio(1, t)
    for other, chance in outcomes:
        assert attack(other, statistic) is None
        back = dict(operator(other, i))[filling]
        assert weigh(other).value() * back == factor * weigh(filling).value() * chance


@pytest.mark.slow
@both
@given(data=st.data())
def test_a_weight_is_the_expected_weight_of_the_sorted_tableaux_that_lead_to_it(statistic, data):
    """``lem:perm`` and ``lem:perm inv``."""
    filling, _ = data.draw(non_attacking(Rules(statistic)).filter(lambda case: case[0].shape.size <= 7))
    shape, word, weigh = filling.shape, border(filling, statistic), CHANCES[statistic][1]
    length = sum(shape[i] == shape[j] and word[i] > word[j] for j in range(len(shape)) for i in range(j))
    starts = fillings(shape, filling.content, Rules(statistic, True))
    expected = sum(weigh(start).value() * prob(start, filling, statistic) for start in starts)
    assert weigh(filling).value() == expected * t**length


@given(case=non_attacking(Rules("quinv")))
def test_the_bijection_returns_each_sorted_tableau_with_its_weight(case):
    filling = case[0]
    while unsorted := [i for i in filling.shape.compatible_indices if filling.top[i - 1] > filling.top[i]]:
        filling = rho_tilde(filling, unsorted[0])[-1].filling
    assert is_coquinv_sorted(filling)
    queue = MultilineQueue.from_tableau(filling)
    assert (queue.tableau(), queue.weight, queue.state) == (filling, weight(filling), filling.state())


def test_subexpressions_are_reduced_words_that_form_a_tree():
    words = {permutation: pds(permutation) for permutation in permutations(range(1, 6))}
    for permutation, word in words.items():
        places = list(range(1, 6))
        for i in word:
            places[i - 1], places[i] = places[i], places[i - 1]
        assert tuple(places.index(k) + 1 for k in range(1, 6)) == permutation
        assert len(word) == sum(permutation[i] > permutation[j] for j in range(5) for i in range(j))
        assert word[:-1] in words.values()


def test_the_lengths_of_subexpressions_generate_perm():
    filling = Filling.parse("3,2/1,3,3,1,3/1,1,2,1,2,4,4,3,3")
    assert perm(filling).value() == sum(t ** len(word) for word in filling_pds(filling))
    assert shape_perm(filling.shape).value() == sum(t ** len(word) for word in shape_pds(filling.shape))


@both
@pytest.mark.parametrize("label", ["2,2,2", "3,3,1", "2,2,1,1", "3,3,3"])
def test_the_families_of_sorted_fillings_partition_all_fillings(statistic, label):
    every, count = list(fillings(Partition(label), 2 if label == "3,3,3" else 3, Rules())), FLIPS[statistic][1]
    seen = Counter()
    for filling in (filling for filling in every if is_sorted(filling, statistic)):
        members = family(filling, statistic)
        assert perm(filling).value() == sum(t ** (count(member) - count(filling)) for member in members)
        seen.update(members)
    assert seen == Counter(every)


def test_subexpressions_on_whole_columns_do_not_always_raise_inv():
    """Why ``family`` works row by row; see docs/paper.md."""
    start = Filling.parse("1,3,1/1,2,2")
    assert is_sorted(start, "inv") and (1, 2, 1) in filling_pds(start)
    assert inv(tau(tau(tau(start, 1), 2), 1)) - inv(start) == 1


def test_unsorted_starts_are_refused():
    with pytest.raises(InvalidInput, match="not inv-sorted"):
        family(Filling.parse("2,1"), "inv")
    with pytest.raises(InvalidInput, match="coquinv-sorted"):
        prob(Filling.parse("2,1"), Filling.parse("1,2"))
