"""The one reader: its tokens, the places of its errors, and what it makes of other people's notation."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import InvalidInput, TooLarge
from macdonald._text.tokens import tokenised
from macdonald.expressions import Parser, normalised, parse
from macdonald.substitution import Substitution, with_alpha
from macdonald.symmetric import sizes
from macdonald.symmetric.reading import from_sage_jack, only_in_alpha, read
from macdonald_catalog.algebra import HLP, Ht, P, Q, alpha, e, expand, h, m, p, q, qWhittaker, s, t
from macdonald_catalog.algebra.expansions import expanded

PIECES = (
    r"s[2] P_2 \tilde H_{1,1} J ^{(2)} (x;q,t) (x;0,t) (x_1,x_2) (1,q) \nabla \omega \Delta_{e_1} \langle \rangle "
    r"X q t α 0 2 .5 + - * / ^ ( ) [ ] { } , ; _ ' ² ₁ \frac \\ & $ \left( \right) \mathbf{ {} ~ # % = p1 ^\perp"
)
TEXTS = st.lists(st.sampled_from([*PIECES.split(), " ", "\n"]), max_size=10).map("".join)


@given(TEXTS | st.text(max_size=30), st.booleans())
def test_the_tokens_cover_the_text_and_know_their_places(text, document):
    tokens = tokenised(text, document=document)
    assert "".join(text[token.start : token.end] for token in tokens) == text
    for token in tokens:
        before = text[: token.start]
        assert (token.line, token.column) == (before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)


@pytest.mark.slow
@settings(max_examples=2000)
@given(TEXTS)
def test_the_reading_that_is_shown_has_the_value_that_was_computed(text):
    with sizes.within(sizes.Limits(classical=8, operators=6, macdonald=6, into_macdonald=6, work=10**7)):
        try:
            result = expanded(text)
        except InvalidInput as error:
            assert len(str(error).splitlines()) == 1
            return
        if result.meaning:
            assert expand("".join(result.meaning.terms()), variables=result.expansion.variables) == result.expansion
            assert result.meaning.typeset().count("{") == result.meaning.typeset().count("}")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("h[0][X*(1-q)]", 1),
        ("(e[0] + s[])[q]", 2),
        ("p_1^2[X(1-q)]", (1 - q) ** 2 * p[1, 1]),
        ("J_{2}^{(2)}", 2 * p[2] + p[1, 1]),
        ("J₂⁽³⁾", 3 * p[2] + p[1, 1]),
        (r"J^{(1/\alpha)}_2", p[2] / alpha + p[1, 1]),
        ("P_2^(2)", m[2] + 2 * m[1, 1] / 3),
        ("J[1]^(2)", (1 - t) ** 2 * p[1, 1]),
        ("P_1^2(x;q,t)", p[1, 1]),
        ("W_{2}(x;q)", m[2] + (1 + q) * m[1, 1]),
        ("W_2(x;t)", m[2] + (1 + t) * m[1, 1]),
        ("P_2(x;t,0)", m[2] + (1 + t) * m[1, 1]),
        ("P_2(y; -1)", m[2] + 2 * m[1, 1]),
        ("P_2(X | q, q)", h[2]),
        ("P_2(x; t, q)", m[2] + (1 + t) * (1 - q) / (1 - q * t) * m[1, 1]),
        ("S_1(x;t)", (1 - t) * p[1]),
        (r"\tilde{H}_{2,1}(X;0,t)", s[3] + t * s[2, 1]),
        (r"\widetilde H_{2}[X(1-q);q,t]", (1 - q) * (1 - q**2) * s[2]),
        (r"\alphaq\cdott\quadP[1] + qH̃₁ + tS^{(t)}_1(x;t)", (alpha * q * t + q + t * (1 - t)) * p[1]),
        (r"J_1^{\alpha}² + J^{(\alpha)}_1(x;\alpha) + Subscript[m,1](x)", p[1, 1] + 2 * p[1]),
        ("H~[2]", s[2] + q * s[1, 1]),
        (r"Q_3(x_1,\dots,x_n;q,t)", Q[3]),
        (r"s_2(x_1,x_2,\ldots)", s[2]),
        ("e_2(1,q,q^2)", q + q**2 + q**3),
        ("P_2(1,t;0,t)", 1 + t),
        (r"\nabla s_{1,1}", s[2] + (q + t) * s[1, 1]),
        (r"\nabla (1-q) e_2", (1 - q) * (s[2] + (q + t) * s[1, 1])),
        (r"\nabla(-1)^{3} e_2", -s[2] - (q + t) * s[1, 1]),
        (r"\nabla^{-1} \tilde H_2", Ht[2] / q),
        ("omega s[2] + ω p_2", s[1, 1] - p[2]),
        (r"\Delta'_{e_1} \tilde H_2 + \Delta_{e_2} \tilde H_{1,1}", q * Ht[2] + t * Ht[1, 1]),
        (r"\langle \nabla e_2, e_2\rangle + \langle p_1, p_1\rangle_{\alpha}", q + t + alpha),
        (r"s_1^\perp s_{2,1}", p[1, 1]),
        ("s[2].nabla().omega()", -q * t * s[2]),
        ("Ht(1,1) - s(2)", t * s[1, 1]),
        (r"\mathbf{s}_2 \\ &{}+ \frac qt \, \boxed{s_{1,1}} \label{a}", s[2] + q / t * s[1, 1]),
        (r"2\textcolor{red}{q+t}", 2 * q + t),
        ("# a heading\n(1 + q)\n*s[1]", (1 + q) * s[1]),
        ("12\\\n3", 123),
    ],
    ids=lambda value: str(value)[:30],
)
def test_other_peoples_notation(text, value):
    assert expand(text) == value


def test_a_family_at_zero_keeps_its_basis():
    for text, value in (("W_{2}(x;q)", qWhittaker[2]), ("P_2(x;q,0)", qWhittaker[2]), ("P_2(X;0,t)", HLP[2])):
        assert str(expand(text)) == str(value)
    assert str(expand("P_2(x;q,t)")) == str(P[2])


def test_a_list_of_variables_sets_their_number(cli):
    result = cli("expand", "e_2(x_1,x_2,x_3) + e_4")
    assert result == (0, "x1*x2 + x1*x3 + x2*x3\n", "hint: read as e[2] + e[4], in 3 variables\n")
    assert expand(r"e_2(x_1,\dots,x_3)") == expand("e_2(x,y,z)") == expand("e_2[X_3]") == e[2].in_variables(3)
    assert "lists 2 variables, but --vars is 3" in cli("expand --vars 3", "e_2(x_1,x_2)").refusal()


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("  2\np1  + p2", "line 1, column 3", "two dimensions"),
        ("2\np1  + p2", "line 2, column 1", "two dimensions"),
        ("   2\n-p1  + p2", "line 1, column 4", "two dimensions"),
        ("1 + q\n----- m[2]\n1 - t", "line 2, column 1", "two dimensions"),
        ("q\n- m[2]\nt", "line 3, column 1", "two dimensions"),
        ("plethysm({2},s_{2})", "column 10", "write s[2], or 2 alone"),
        (r"s_1 + \hat P_2", "column 7", r"\hat has no known meaning"),
        (r"\tilde P_2", "column 1", "only on H"),
        ("P̂_2", "column 2", "expected an operator"),
        ("P_2'", "column 4", "a prime has no known meaning"),
        ("s_2^{(2)}", "column 1", "a superscript in brackets"),
        ("P_2^{(t)}", "column 1", "Jack's or Hall and Littlewood's"),
        ("P_2(0,t)", "column 4", "a semicolon"),
        ("s_2(x;q,t)", "column 1", "s is not a family in q,t"),
        ("s_2(x) s_1(y)", "column 12", "one set of variables"),
        (r"s_2(x_2,\dots,x_n)", "column 5", "in order"),
        ("s_2(x_1,x_2) + s_1(x_1,x_2,x_3)", "column 20", "3 variables, after 2"),
        (r"\omega s_2(x_1,x_2)", "column 1", "an operator needs symmetric functions"),
        (r"\nabla e_1 e_2", "column 8", "how far the operator reaches"),
        (r"\begin{pmatrix} 2 \\ q \end{pmatrix}", "column 1", "found '\\\\begin'"),
        ("s[2] +\n (1+q", "line 2, column 6", "the text ended"),
        ("s[2] + s[1,2]", "column 8", "did you mean 2,1"),
        ("s[2]/(q-q)", "column 6", "divides by zero"),
        ("s[1] + " * 40 + "foo", "column 281", "unknown word 'foo'"),
    ],
    ids=lambda value: value[:24],
)
def test_an_error_points_at_its_place(text, place, cause):
    with pytest.raises(InvalidInput, match=f"at {place}: .*{re.escape(cause)}"):
        expand(text)


def test_a_pole_of_a_family_is_refused():
    with pytest.raises(InvalidInput, match="a pole at q=2,t=1/2"):
        expand("P_2(x;2,1/2)")


@pytest.mark.parametrize(
    ("text", "reading", "choice"),
    [
        ("e[4-1]", "e[4,1]", "not with a difference"),
        ("1.5e2*s[1]", "1.5*e[2]*s[1]", "not as a power of ten"),
        ("s[2](1-q)", "s[2]*(1 - q)", "not as its argument"),
        ("s(2)", "s[2]", "in Sage it is a number"),
        ("J_2^{(2)}", "jack[2](x; 2)", "not as a power"),
        ("P_2(x;q)", "HLP[2](x; q)", "Hall–Littlewood's"),
        (r"2\frac12", "2*(1/2)", "not as its whole part"),
        ("{1+q}t", "(1 + q)*t", "TeX does not show them"),
        ("[2] s_1", "2*s[1]", "not as a q-integer"),
        ("s_2[1-t][q]", "plethysm(plethysm(s[2], 1 - t), q)", "not as a factor"),
        ("Z[2]", "jackP[2](x; 2)", "Sage's zonal"),
    ],
)
def test_a_choice_between_two_meanings_is_stated(cli, text, reading, choice):
    first, second = cli("expand", text).err.splitlines()
    assert first == f"hint: read as {reading}" and choice in second


def test_only_other_notation_is_shown_and_a_long_reading_is_cut(cli):
    own = "(1 + q)*s[2] - 3/4*P[3,2/1] + nabla(e[2], -1) + h[2][X/(1-q)]\n+ 0.5*s[ 1, 1 ] + s(omega(h[1])) + q^-1*s[]"
    assert cli("expand", own).err == cli("expand", cli("poly P 4,1").out).err == ""
    assert cli("expand", r"\nabla e_2 + 2q² McdP[1]").err == "hint: read as nabla(e[2]) + 2*q^2*P[1]\n"
    hint = cli("expand", cli("poly P 4,1 --format latex").out).err
    assert hint.startswith("hint: read as m[4,1] + ") and hint.endswith("…\n") and len(hint) < 200


def test_digits(cli):
    text = "s_3 + (q+t)s_{21} + qt s_{111}"
    assert cli("expand --digits --in Ht", text) == (
        0,
        "Ht[2,1]\n",
        "hint: read as s[3] + (q + t)*s[2,1] + q*t*s[1,1,1]\n",
    )
    for line in (("expand", text), ("expand --in Ht", text), ("expand", r"\nabla e_{21}")):
        assert "--digits" in (message := cli(*line).refusal()) and "--no-limit" not in message
    assert expand("s[21] + p21", digits=True) == s[2, 1] + p[21]
    assert expand((s[11] + s[2]).export("latex")) == s[11] + s[2]
    with pytest.raises(TooLarge):
        expand("nabla(e[21])")


def test_values_for_at_have_the_same_grammar():
    at = Substitution.parse(r"q = \frac{1}{2}, x_{1} = t², \alpha = q \cdot t", 1)
    assert (at.values, at.xs) == ({"q": parse("1/2"), "alpha": parse("q*t")}, {1: parse("t^2")})
    assert Substitution.parse(at.text, 1) == at
    assert with_alpha(r"\theta = 2/(1+\theta)") == ("alpha = 2/(1+alpha)", r"\theta")
    with pytest.raises(InvalidInput, match="at column 9: expected a number"):
        Substitution.parse("q=1,t=2+")


def test_the_released_doors_to_the_reader():
    assert normalised(r"$\dfrac{q²}{1 − α}$") == r"\frac{q^{2}}{1 - alpha}"
    parser = Parser("2 q^3 + (1 - t), 5")
    assert (parser.product(), parser.take("+"), parser.atom(), parser.peek()) == (parse("2q^3"), "+", parse("1-t"), ",")
    assert Parser("1 + a", jack=True).whole() == parse("1 + alpha")
    plan, labels, letter, notes = read("a*m_{2}", jack=True)
    assert (str(plan.value()), labels, letter, notes) == ("alpha*m[2]", ["2"], "a", [])
    assert from_sage_jack("t*JackP[2]") and not from_sage_jack("t*jackP[2]") and not from_sage_jack("(")
    assert only_in_alpha("s[2]", "jackP") and not only_in_alpha("nabla(jack[2])", None)
