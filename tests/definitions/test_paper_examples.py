"""The paper's examples, with the corrections of docs/paper.md."""

import pytest

from macdonald import Cell, Composition, Filling, Partition
from macdonald.asep import asep_polynomial, state_tableaux
from macdonald.enumeration import fillings
from macdonald.expressions import parse
from macdonald.factors import binomial_product
from macdonald.formulas import FORMULAS
from macdonald.hooks import lower_hooks, rarm_hooks
from macdonald.operators import is_sorted, rho, rho_tilde, tau
from macdonald.queues import MultilineQueue
from macdonald.stationary import stationary_law
from macdonald.statistics import attack, inv, is_coinv_sorted, is_coquinv_sorted, maj, quinv
from macdonald.substitution import Substitution
from macdonald.weights import perm, shape_perm, weight

F = Filling.parse


def test_partition_notation():
    shape = Composition("3,1,4,3,3,1").sorted()
    assert (shape, shape.conjugate, shape.n) == ((4, 3, 3, 3, 1, 1), (6, 4, 4, 1), 27)


def test_statistics_and_perm():
    sigma = F("3,2/1,3,3,1,3/1,1,2,1,2,4,4,3,3")
    u, shape = Cell(2, 2), sigma.shape
    assert (shape.leg(u), shape.arm(u), shape.rarm(u)) == (1, 3, 7)
    assert (maj(sigma), inv(sigma), quinv(sigma), sigma.content) == (5, 10, 15, (5, 3, 6, 2))
    assert perm(sigma).value() == parse("(1+t+t^2+t^3)(1+t+t^2)^2")


def test_the_tableaux_of_p_2_2():
    def weights(content):
        return {str(filling): weight(filling).value() for filling in fillings(Partition("2,2"), content)}

    assert weights([2, 2]) == {"1,2/1,2": 1}
    assert weights([2, 1, 1]) == {"1,2/1,3": parse("(1-t)/(1-qt)"), "1,3/1,2": parse("q(1-t)/(1-qt)")}
    printed = """1,2/3,4:1 1,2/4,3:t 1,3/2,4:1 1,3/4,2:qt 1,4/2,3:q 1,4/3,2:qt
                 2,3/1,4:qt 2,3/4,1:q 2,4/1,3:q^2t 2,4/3,1:q 3,4/1,2:q^2 3,4/2,1:q^2t"""
    common = parse("(1-t)^2/((1-qt)(1-qt^2))")
    assert weights([1] * 4) == {name: parse(w) * common for name, w in (item.split(":") for item in printed.split())}
    assert sum(weights([1] * 4).values()) == parse("2+t+3q+q^2+3qt+2q^2t") * common


def test_tau_and_rho():
    sigma = F("2,2/3,4/2,3/2,3/3,4/1,3")
    assert tau(sigma, 1) == F("2,2/3,4/2,3/2,3/4,3/3,1")
    assert rho(sigma, 1) == F("2,2/4,3/3,2/3,2/3,4/1,3")


def test_sorted_fillings():
    first, third = F("2,1,3/2,2,1,1,3/1,1,2,3,3"), F("3,2,2/2,2,1,1,1/1,1,2,3,2")
    assert (inv(first), inv(tau(first, 1)), quinv(third), quinv(rho(third, 2))) == (4, 3, 4, 3)
    assert not is_sorted(first, "inv") and is_sorted(F("1,2,3/2,2,1,1,3/1,1,2,3,3"), "inv")
    assert not is_sorted(third, "quinv") and is_sorted(F("3,2,2/2,1,2,1,1/1,2,1,3,2"), "quinv")
    assert is_coinv_sorted(F("3,2,4/1,2,5,4,6/7,3,1,5,4"))
    assert attack(F("2,4,6/7,3,1,5,6/3,2,1,4,6"), "quinv") == (Cell(3, 3), Cell(2, 5))
    assert is_coquinv_sorted(F("2,4,6/7,3,1,5,8/3,2,1,4,6"))


def test_the_three_outcomes_of_rho_tilde_and_their_weights():
    sigma = F("4,1/4,6/3,6,2,1/3,2,5,4,7")
    assert sigma.top == (4, 1, 2, 1, 7)
    assert rho_tilde(sigma, 3) == [(sigma.swapped(3, [2]), 1)]
    assert weight(sigma).value() == parse("q^5t^7(1-t)^5/((1-qt)(1-q^2t^4)(1-q^3t^4)(1-qt^3)(1-qt^2))")
    found = [(str(f), p, weight(f).value(), dict(rho_tilde(f, 1))[sigma]) for f, p in rho_tilde(sigma, 1)]
    assert found == [
        (
            "1,4/4,6/3,6,2,1/3,2,5,4,7",
            parse("(1-t)/(1-qt^2)"),
            parse("q^5t^6(1-t)^6/((1-qt)(1-q^2t^4)(1-q^3t^4)(1-qt^3)(1-qt^2)^2)"),
            1,
        ),
        (
            "1,4/6,4/6,3,2,1/3,2,5,4,7",
            parse("q^3t^5(1-t)(1-qt)/((1-qt^2)(1-q^3t^5))"),
            parse("q^8t^10(1-t)^6/((1-q^2t^3)(1-q^3t^5)(1-q^3t^4)(1-qt^3)(1-qt^2)^2)"),
            parse("t(1-q^2t^3)/(1-q^2t^4)"),
        ),
        (
            "1,4/6,4/6,3,2,1/2,3,5,4,7",
            parse("t(1-qt)(1-q^3t^4)/((1-qt^2)(1-q^3t^5))"),
            parse("q^5t^6(1-t)^5/((1-q^2t^3)(1-q^3t^5)(1-qt^3)(1-qt^2)^2)"),
            parse("t(1-q^2t^3)/(1-q^2t^4)"),
        ),
    ]


def test_the_multiline_queue_of_the_figure():
    particles = [[2, 4, 5, 7, 9], [1, 2, 4, 8], [2, 5, 6, 8], [1, 6]]
    links = {
        (4, 1): 6,
        (4, 6): 8,
        (3, 6): 4,
        (3, 8): 8,
        (3, 2): 2,
        (3, 5): 1,
        (2, 4): 4,
        (2, 8): 2,
        (2, 2): 7,
        (2, 1): 5,
    }
    queue = MultilineQueue.from_links(9, particles, links)
    assert queue.tableau() == F("1,6/6,8,2,5/4,8,2,1/4,2,7,5,9")
    printed = parse("t^7q^6(1-t)^7/((1-qt^4)(1-qt^3)(1-q^2t^4)(1-qt)(1-q^3t^4)(1-q^2t^3)(1-q^2t^2))")
    assert queue.weight.value() == weight(queue.tableau()).value() == printed
    assert Substitution.parse("q=1")(printed) == parse("t^7(1-t)^7/((1-t^4)^3(1-t^3)^2(1-t^2)(1-t))")


def test_the_bottom_rows_compatible_with_a_composition():
    rows = {filling.rows[0] for filling in state_tableaux(Composition("0,2,3,1,0,2,1"))}
    assert rows == {(3, 2, 6, 4, 7), (3, 6, 2, 4, 7)}  # sorted tableaux have 4 before 7


@pytest.mark.parametrize(("name", "count"), [("jack-inv", 10), ("jack-quinv", 8)])
def test_the_jack_coefficient(name, count):
    summands = list(FORMULAS[name].summands(Partition("3,1"), [2, 1, 1]))
    assert (len(summands), sum(s.weight.value() for s in summands)) == (count, parse("10+6α"))


@pytest.mark.parametrize("label", ["1", "2,2", "3,1,1", "4,4,2,1,1,1"])
def test_pr_is_perm_times_the_rarm_hooks_times_a_power_of_one_minus_t(label):
    shape = Partition(label)
    right = shape_perm(shape).value() * binomial_product(rarm_hooks(shape)) * parse("1-t") ** len(shape)
    assert right == binomial_product(lower_hooks(shape))


def test_the_exclusion_process_on_three_sites():
    assert asep_polynomial(Composition("2,1,0")) == {(2, 1, 0): 1, (1, 1, 1): parse("q(1-t)/(1-qt^2)")}
    law = {state: str(Substitution.parse("t=1/2")(p)) for state, p in stationary_law(Partition("2,1"), 3).items()}
    assert law == dict.fromkeys([(2, 1, 0), (1, 0, 2), (0, 2, 1)], "5/27") | dict.fromkeys(
        [(1, 2, 0), (2, 0, 1), (0, 1, 2)], "4/27"
    )
