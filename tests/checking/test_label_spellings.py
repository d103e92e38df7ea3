"""Shapes as papers and other programs print them, in every command."""

import pytest

from macdonald import Composition, Filling, InvalidInput, Partition


@pytest.mark.parametrize(
    "text",
    [
        "3,1,1,",
        "3,1²",
        "3,1²,",
        "3¹1²",
        "3₁1₂",
        "3-1^{2}",
        r"\left(3,1,1\right)",
        r"$\bigl(3,\,1^{2}\bigr)$",
        r"\{3,1,1\}",
        r"\(3~1~1\)",
        "{(3,1,1)}",
        "3{,}1{,}1",
        "⟨3, 1, 1⟩",
        "Partition([3, 1, 1])",
    ],
)
def test_further_ways_to_write_a_shape(text):
    assert Partition(text) == (3, 1, 1)


@pytest.mark.parametrize("text", ["∅", "(∅)", r"\emptyset", r"$\varnothing$", r"\left(\right)"])
def test_ways_to_write_the_empty_shape(text):
    assert Partition(text) == ()


@pytest.mark.parametrize("text", [",", "3,,", "(3),(1)", "[3][1]", "²", "$$", "∅,1"])
def test_what_is_still_no_shape(text):
    with pytest.raises(InvalidInput):
        Partition(text)


def test_a_leading_zero_is_refused_with_the_cause(cli):
    assert "012 has a leading zero; write 0,1,2 if each digit is an entry" in cli("asep 012").refusal()
    for read, text in ((Partition, "03"), (Composition, "1,00"), (Filling.parse, "01/1,2")):
        with pytest.raises(InvalidInput, match="leading zero"):
            read(text)
    assert Composition("0,10,0") == (0, 10, 0)


def test_commands_take_the_spellings(cli):
    assert cli("coeff schur", r"\left(3,1\right)", "2,1²").out == "2\n"
    assert cli("poly P ∅").out == cli("poly P 0").out
