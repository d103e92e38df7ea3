"""Stored text is read back as the polynomial that it was written from."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from macdonald.families import read_source
from macdonald.names import FAMILIES
from macdonald.ring import RING, alpha, polynomial_text, q, read_polynomial, t

exponents = st.tuples(*[st.sampled_from([0, 0, 1, 2, 11])] * 3)
integers = st.sampled_from([1, -1, 2, -10]) | st.integers(-(10**40), 10**40)
polynomials = st.dictionaries(exponents, integers, max_size=8).map(RING.from_dict)


@given(polynomials)
def test_a_text_is_read_back_whole_or_at_q_zero(value):
    text = polynomial_text(value)
    assert read_polynomial(text) == read_source(FAMILIES["Q"], text) == value
    assert read_source(FAMILIES["hall-littlewood"], text) == value.subs({"q": 0})


@pytest.mark.parametrize(
    "value", [-((1 - q + 2 * t - alpha) ** 20), (q - t) ** 300, 10**3000 * q - t], ids=["many", "signs", "digits"]
)
def test_a_long_text_is_read_back(value):
    assert read_polynomial(polynomial_text(value)) == value


@pytest.mark.parametrize("text", ["(1 + q)^2", "2^10", "q^1234567", "1 + x", "1/2", "2*3", "q^-1"])
def test_a_damaged_text_is_refused_and_not_worked_out(text):
    with pytest.raises(ValueError, match=r"not a monomial|invalid literal"):
        read_polynomial(text)
