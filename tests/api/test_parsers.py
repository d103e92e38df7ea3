"""Shapes, fillings, expressions and tables as people write them, and as a fuzzer does."""

from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import Composition, Filling, InvalidInput, Partition
from macdonald.expressions import parse
from macdonald.rational import read_stored
from macdonald.substitution import Substitution
from macdonald_catalog.formats.notation import to_latex
from macdonald_catalog.table_files import parse_table


@pytest.mark.parametrize(
    "text",
    [
        "3,1,1",
        "3 1 1",
        "[3, 1, 1]",
        "(3,1,1)",
        "{3,1,1}",
        "3-1-1",
        "3,1^2",
        "3,1,1,0,0",
        " 3 , 1^{2} ",
        "(3,1,1,)",
        "3\u00a01 1",
    ],
)
def test_ways_to_write_a_shape(text):
    assert Partition(text) == (3, 1, 1)


def test_bare_numbers_and_the_empty_shape():
    assert [Partition(text) for text in ("11", "0", "[]", "()")] == [(11,), (), (), ()]
    assert Composition("2,1,0") == (2, 1, 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,3", r"did you mean 3,1\?"),
        ("2,0,1", r"did you mean 2,1\?"),
        ("2,-1", "-1 is negative"),
        ("2 -1", "-1 is negative"),
        ("2,−1", "-1 is negative"),
        ("", "blank"),
        ("2,,1", "whole numbers"),
        ("2.5", "whole numbers"),
        ("[2,1)", "whole numbers"),
        ("２", "whole numbers"),
        ("1^999999999", "above 1,000"),
        ("9" * 5000, "above 1,000"),
    ],
    ids=lambda value: value[:12],
)
def test_shapes_that_are_refused(text, message):
    with pytest.raises(InvalidInput, match=message):
        Partition(text)


@pytest.mark.parametrize("text", ["1,3/1,2", "1-3_1-2", "1 3 / 1 2", "[1,3]/[1,2]"])
def test_ways_to_write_a_filling(text):
    assert Filling.parse(text).rows == ((1, 2), (1, 3))


@pytest.mark.parametrize("text", ["1,2/3", "0/1", "1//2", "/", "a", "1/-2", ""])
def test_fillings_that_are_refused(text):
    with pytest.raises(InvalidInput):
        Filling.parse(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(q*t-q+t-1)/(q*t-1)", "(1 - t + q - q*t)/(1 - q*t)"),
        ("(1+q)(1−t)/(1−qt)", "(1 - t + q - q*t)/(1 - q*t)"),
        (r"$\dfrac{\left(1+q\right)\cdot(1-t)}{1-q\,t}$", "(1 - t + q - q*t)/(1 - q*t)"),
        ("2q^2t", "2*q^2*t"),
        ("q**2 t**3 + q^{10}", "q^2*t^3 + q^10"),
        ("qt²", "q*t^2"),
        ("-q^2", "-q^2"),
        ("2^3^2", "512"),
        ("q^-1 + q^(-2)", "(1 + q)/q^2"),
        ("1/2*q", "q/2"),
        ("1/q/t", "1/(q*t)"),
        ("0.25 t", "t/4"),
        (r"2α + \alpha^2 - -1", "1 + 2*alpha + alpha^2"),
        ("t*q - q*t", "0"),
        ("(1+q)^-3 * ((1+q)^7)^-5 * ((1+q)^6)^6", "1/(1 + q)^2"),
        ("6/((1-10^20t)(4-2*10^21t))", f"3/(2*(1 - {10**20 * 5}*t)*(1 - {10**20}*t))"),
        ("(1-q^2)/(1-q)", "1 + q"),
    ],
)
def test_ways_to_write_an_expression(text, value):
    assert str(parse(text)) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1+q)^999999999", "degree passes the limit"),
        ("9^9^9", "too large"),
        ("((1+q)^400)^400", "degree passes the limit"),
        ("(1+q+t+alpha)^400", "terms"),
        ("q^501", "degree passes the limit"),
        ("(" * 200 + "q" + ")" * 200, "nested deeper"),
        ("2^" * 200 + "2", "nested deeper"),
        ("1+" * 600_000, "longer than"),
        ("+".join(f"1/(1-q^{k}t^{k + 1})" for k in range(1, 400)), "too large"),
        ("7" * 5000, "digits"),
        ("1/(q-q)", "divides by zero"),
        ("0^-1", "divides by zero"),
        ("q^t", "whole number"),
        ("q^(1/2)", "whole number"),
        ("1/(1-q)(1-t)", "ambiguous"),
        ("q2", "expected an operator"),
        ("1 2", "expected an operator"),
        ("x+1", "found 'x'"),
        ("(1+q", "the text ended"),
        ("__import__('os')", "found '__import__'"),
        ("", "the text ended"),
    ],
    ids=lambda value: value[:16],
)
def test_expressions_that_are_refused(text, message):
    with pytest.raises(InvalidInput, match=message):
        parse(text)


POINT = (Fraction(2, 7), Fraction(-3, 5), Fraction(11))
leaves = st.sampled_from(
    [("q", POINT[0]), ("t", POINT[1]), ("alpha", POINT[2]), ("3", Fraction(3)), ("1.5", Fraction(3, 2))]
)


def _combine(parts):
    (a, x), (b, y), form = parts
    if form == "/" and y:
        return rf"\frac{{{a}}}{{{b}}}", x / y
    return {"+": (f"{a} + {b}", x + y), "-": (f"{a}-({b})", x - y), "^": (f"({a})^2", x**2)}.get(
        form, (f"({a})({b})", x * y)
    )


@given(
    st.recursive(leaves, lambda inner: st.tuples(inner, inner, st.sampled_from("+-*/^")).map(_combine), max_leaves=12)
)
def test_a_parsed_expression_has_the_value_that_fractions_give(case):
    text, expected = case
    value = parse(text)
    assert Substitution.parse(dict(zip(("q", "t", "alpha"), POINT, strict=True)))(value) == expected
    assert parse(str(value)) == read_stored(str(value)) == parse(to_latex(str(value))) == value


def soup(*pieces):
    return st.text(max_size=30) | st.lists(st.sampled_from(pieces), max_size=25).map("".join)


NUMBERS = ("0", "1", "2", "17", "499", "999999999", "-", "^", " ", ",", "(", ")", "[", "]", "{", "}", "/")
ALGEBRA = (*NUMBERS, "q", "t", "α", "+", "*", "**", ".", "²", "⁻", "\\frac", "\\", "(1+q+t)", "(1-qt)")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("parser", "texts"),
    [
        (Partition, soup(*NUMBERS)),
        (Composition, soup(*NUMBERS)),
        (Filling.parse, soup(*NUMBERS, "_")),
        (parse, soup(*ALGEBRA)),
        (Substitution.parse, soup(*ALGEBRA, "=", "q=", ",t=")),
    ],
    ids=["shape", "composition", "filling", "expression", "substitution"],
)
@settings(max_examples=1000)
@given(data=st.data())
def test_generated_text_is_read_or_refused_in_one_line(parser, texts, data):
    try:
        value = parser(data.draw(texts))
    except InvalidInput as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert parser is parse or parser(getattr(value, "text", str(value))) in (value, (0,))


@pytest.mark.slow
@settings(max_examples=600)
@given(
    soup(
        "family,shape,mu,expression\n",
        "P",
        "2",
        ",",
        ";",
        "\t",
        '"',
        "\n",
        "\r",
        "\0",
        "#",
        "basis",
        "\ufeff",
        "P,2,2,1\n",
    ),
    st.sampled_from(["utf-8", "utf-16", "utf-16-be", "utf-32"]),
    st.binary(max_size=4),
)
def test_generated_tables_are_read_or_refused(text, encoding, tail):
    with suppress(InvalidInput):
        rows = parse_table(text.encode(encoding) + tail)
        assert rows and all(row.family and row.expression for row in rows)
