"""The zero range process, against its own balance equations and the plain sum over fillings."""

from math import prod

import pytest
from helpers import shapes

from macdonald import Partition
from macdonald.expressions import parse
from macdonald.particles.zero_range import law_by_fillings, moves, zero_range_law
from macdonald.rational import ratio
from macdonald_catalog import Catalog


def point(text):
    return list(map(parse, text.split(",")))


@pytest.mark.parametrize("x", ["1", "1,1", "1,1,1", "2,3/5,7", "t,1,1/(1+t)"])
def test_rows_at_a_time_equal_the_sum_over_fillings(x):
    for shape in shapes(5, smallest=0):
        assert list(zero_range_law(shape, point(x)).items()) == list(law_by_fillings(shape, point(x)).items())


@pytest.mark.parametrize(
    ("shape", "x"),
    [("2,1", "1,1,1"), ("3,2,1", "2,3,5"), ("2,2,1,1", "1,2,1/3"), ("9,9,4,4,1", "1,3"), ("3,2,2,1", "1,1,1,1")],
)
def test_the_law_is_balanced(shape, x):
    law = zero_range_law(Partition(shape), point(x))
    inflow = dict.fromkeys(law, 0)
    for state, probability in law.items():
        for moved, rate in moves(state, point(x)):
            inflow[state] -= probability * rate
            inflow[moved] += probability * rate
    assert sum(law.values()) == 1 and not any(inflow.values())


def test_the_partition_function_is_the_modified_polynomial_at_q_1():
    """The one filling whose entries are all 1 has weight x₁^|λ| and, for columns of one cell, a state to itself."""
    x, shape = point("2,3,5"), Partition("1,1,1")
    terms = Catalog().polynomial("Ht", shape, variables=3, at="q=1", compute=True)
    whole = sum(prod(map(pow, x, b), start=value.rational) for b, value in terms)
    assert next(iter(zero_range_law(shape, x).values())) == ratio(8) / whole
