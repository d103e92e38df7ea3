"""The commands ``expand`` and ``kostka``, and the texts that the first reads."""

import csv
import io
import resource
import subprocess
from contextlib import suppress
from math import factorial

import pytest
import sympy
from helpers import program, run_process
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import InvalidInput, TooLarge, progress
from macdonald.expressions import parse, parse_jack
from macdonald.names import ALL_BASES, basis_spelling
from macdonald.symmetric import sizes
from macdonald_catalog import Catalog
from macdonald_catalog.algebra import HLP, Ht, P, X, alpha, e, expand, h, jack, jackP, m, nabla, p, plethysm, q, s, t


@pytest.mark.parametrize(
    ("line", "output"),
    [
        ("expand nabla(e[2])", "s[2] + (t + q)*s[1,1]"),
        ("expand P[1]*P[1] --factor", "P[2] + (1 + t)*(1 - q)/(1 - q*t)*P[1,1]"),
        ("expand s[2] --in Ht", "t/(t - q)*Ht[2] - q/(t - q)*Ht[1,1]"),
        ("expand s[2,1] --in hall-littlewood", "HLP[2,1] + (t + t^2)*HLP[1,1,1]"),
        ("expand P[1,1] --in p", "-1/2*p[2] + 1/2*p[1,1]"),
        ("expand h[2]*h[1]-2", "h[2,1] - 2"),
        ("expand e[2]+h[2]", "s[2] + s[1,1]"),
        ("expand omega(e[2])", "s[2]"),
        ("expand -s[1]+s[1,1,1]+s[2]", "s[1,1,1] + s[2] - s[1]"),
        ("expand scalar(nabla(e[2]),e[2])", "t + q"),
        ("expand s[2]-h[2]", "0"),
        ("expand nabla(e[3]) --at q=1,t=1", "s[3] + 5*s[2,1] + 5*s[1,1,1]"),
        ("expand e[2]+X+1 --vars 2", "x1*x2 + x1 + x2 + 1"),
        ("expand P[2,1] --vars 3 --at q=2/7,t=3/5,x1=1,x2=2,x3=3", "8892/157"),
        ("expand h[2]+p[1] --vars 2 --at x1=t", "x2^2 + (1 + t)*x2 + (t + t^2)"),
        ("expand Ht[2]/(q-t) --format latex", r"-\frac{1}{t - q} \widetilde{H}_{2}"),
        ("expand s[40]-2*s[39,1]", "s[40] - 2*s[39,1]"),
        ("kostka 3 2,1", "t"),
        ("kostka 2,1 3", "q + q^2"),
        ("kostka 2,1 3 --factor", "q*(1 + q)"),
        ("kostka 1,1,1 2,1 --kind modified", "q*t"),
        ("kostka 3,1 2,1,1 --kind foulkes", "t + t^2"),
        ("kostka 2,1,1 3,1 --kind foulkes", "0"),
        ("kostka 3,1 2,1,1 --kind foulkes --at t=1", "2"),
        ("kostka 12,1 1^13 --kind foulkes --at t=1", "12"),
        ("kostka 0 0", "1"),
        ("kostka --size 2", "lambda\\mu  2  1,1\n2          1  t\n1,1        q  1"),
        ("kostka --size 2 --format mathematica", "(* rows lambda and columns mu, each in the order 2; 1,1 *)\n"
         "{\n  {1, t},\n  {q, 1}\n}"),
    ],
)  # fmt: skip
def test_exact_output(cli, line, output):
    assert cli(line) == (0, output + "\n", "")


def test_neither_command_needs_a_catalog():
    assert run_process("kostka", "3", "2,1") == (0, "t\n", "")
    assert run_process("expand", "-", "--in", "h", input="\ufeffs[2]\r\n + s[1,1]\r\n") == (0, "h[1,1]\n", "")


def test_json_and_csv(cli):
    assert cli("expand P[2] --in P --format json").json["terms"] == [{"index": [2], "coefficient": "1"}]
    assert cli("expand q+1 --format json").json["terms"] == [{"index": [], "coefficient": "1 + q"}]
    assert cli("expand 0*X --format json").json["terms"] == []
    assert cli("expand X --vars 1 --at x1=2 --format json").json["terms"] == [{"index": [], "coefficient": "2"}]
    rows = list(csv.reader(io.StringIO(cli("expand -q*s[1] --format csv").out)))
    assert rows == [["basis", "function", "mu", "expression"], ["s", "'-q*s[1]", "1", "(-q)"]]
    assert cli("kostka --size 2 --format json").json["matrix"] == [["1", "t"], ["q", "1"]]


@pytest.mark.parametrize("kind", ["qt", "modified", "foulkes"])
def test_stored_computed_and_tabulated_kostka_polynomials_agree(catalog, kind):
    matrix = catalog.kostka_matrix(5, kind)
    for shape in matrix.shapes:
        for mu in matrix.shapes:
            assert matrix[shape, mu] == catalog.kostka(shape, mu, kind) == Catalog().kostka(shape, mu, kind)
    exec(matrix.export("sympy", factor=True), names := {})
    assert (names["result"] - matrix.to_sympy()).expand() == sympy.zeros(7)


@pytest.mark.slow
@pytest.mark.parametrize("symbol", ALL_BASES)
@pytest.mark.parametrize("format", ["text", "latex", "mathematica"])
def test_what_poly_prints_is_read_back(cli, symbol, format):
    for factor in ("", "--factor"):
        printed = cli(f"poly Q 2,1 --basis {basis_spelling(symbol)} --format {format} {factor}").out
        assert expand(printed).basis == symbol and expand(printed) == expand("Q[2,1]")


def test_a_long_polynomial_is_read_back(catalog):
    polynomial = catalog.polynomial("P", "6,3,1", basis="s")
    assert expand(str(polynomial)).terms == polynomial.terms


def test_factored_scripts_have_the_same_value():
    f = expand("J[3,1] - 2*s[2] + (q - q*t)*s[1] + 1 - t^2")
    exec(f.export("sympy", factor=True), names := {})
    assert f == names["result"] and "(1 - t)" in f.export("sympy", factor=True)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("((q*t-1)/(q-1))*McdP[1, 1] + McdHt[2] - s[]", (q * t - 1) / (q - 1) * P[1, 1] + Ht[2] - 1),
        ("(2/(t+1))*JackP[1, 1] + JackJ[2]", 2 / (alpha + 1) * jackP[1, 1] + jack[2]),
        ("t*jackP[2]", t * jackP[2]),
        ("Z[2]", m[2] + 2 * m[1, 1] / 3),
        ("Subscript[m, 2, 1] + (3 \\[Alpha] m[{1,1,1}])/2", m[2, 1] + 3 * alpha * m[1, 1, 1] / 2),
        ("p1^2*p2 - 1//2*e2 + m[[3]];", p[2, 1, 1] - e[2] / 2 + m[3]),
        (r"\frac35 qts_2 &+ \tilde H_{1^2}(x;q,t) \\ &- 1/2 p_{(2)}.", 3 * q * t * s[2] / 5 + Ht[1, 1] - p[2] / 2),
        (r"P_{2}(x;t) + J_{1,1}^{(\alpha)}", HLP[2] + jack[1, 1]),
        ("m_{2}(1+q)", (1 + q) * m[2]),
        ("h[2][X/(1-q)]", plethysm(h[2], X / (1 - q))),
        ("∇(s([2,1]), -1)", nabla(s[2, 1], -1)),
        ("s[3,2/1] + s[1/2]", s[3, 1] + s[2, 2]),
        ("s[2]/scalar(p[2], p[2])", s[2] / 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_ways_to_write_a_function(text, value):
    assert expand(text) == value


def test_ways_to_write_a_scalar():
    assert parse(r"\frac q2 + 1//3") == parse("(3q + 2)/6") == parse(r"{2 + 3q\over 2+4}") == parse(r"\cfrac{2+3q}6")
    for letter, written in (("t", "t"), ("a", "a"), ("theta", "θ"), ("theta", r"\theta"), (None, "α")):
        assert parse_jack(f"2{written}/({written}^2 + 1)") == (parse("2alpha/(1 + alpha^2)"), letter)
    for text in ("q + 1", "a + k"):
        with pytest.raises(InvalidInput, match="Jack"):
            parse_jack(text)
    with pytest.raises(InvalidInput, match="found 'theta'"):
        parse("1 + theta")


def test_a_second_meaning_gets_a_hint(cli):
    assert "write 2,1 for 2 parts" in cli("expand s[21]").err
    assert "t is read as alpha" in cli("expand t*JackP[2]").err
    jack_at_two = cli("expand jack[2] --in m --at t=2")
    assert jack_at_two.out == "3*m[2] + 2*m[1,1]\n" and "t is read as alpha" in jack_at_two.err
    assert cli("expand t*jack[2] --at t=2") == (0, "2*jack[2]\n", "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("expand s[2]/s[1]", "cannot divide by a symmetric function"),
        ("expand s[2]^-1", "cannot divide by a symmetric function"),
        ("expand s[2]/scalar(s[1],s[2])", "divides by zero"),
        ("expand ' '", "is empty"),
        ("expand z*s[1]", "unknown letter 'z'"),
        ("expand S[2]", "bigS"),
        ("expand McdS[2]", "differs from bigS"),
        ("expand nabal(e[2])", "unknown word 'nabal'"),
        ("expand x+1", "the variables are x1, x2"),
        ("expand delta(e[2])", "write delta(g, f)"),
        ("expand nabla(e[2],q)", "whole number"),
        ("expand s[1]^s[1]", "whole number"),
        ("expand s[1,2]", "did you mean 2,1"),
        ("expand s[2](s[2])", "ambiguous"),
        ("expand s[2] --in S", "bigS"),
        ("expand s[2] --in Ht --at q=t", "pole"),
        ("expand s[2] --at x1=1", "x1"),
        ("expand " + "q*s[1]" + "*q" * 2000, "products"),
        ("kostka 2 1", "must be equal"),
        ("kostka 2", "give either"),
        ("kostka 2 2 --size 2", "give either"),
        ("kostka --size -1", "negative"),
        ("kostka 2 2 --kind charge", "unknown kind"),
        ("kostka 2 2 --kind foulkes --at q=1", "no parameter q"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(cli, line, message):
    assert message in cli(line).refusal()


@pytest.mark.parametrize(
    "text",
    [
        "nabla(e[60])",
        "s[1]^999",
        "plethysm(h[30], h[30])",
        "nabla(e[16])*s[15]",
        "nabla(nabla(nabla(e[16])))",
        "nabla(e[5], 10000)",
        "delta(e[30], e[18])",
        "theta(e[10], nabla(e[14]))",
        "P[9,9]*P[1]",
        "plethysm(h[30], X/(1-q)/(1-t))",
        "m(P[19])",
        "(p[1]+p[2]+p[3]+p[4]+p[5]+p[6])^100",
    ],
)
def test_a_large_request_is_refused_before_any_work(text):
    reports = []
    with progress.listening(lambda doing, done: reports.append(doing)), pytest.raises(TooLarge, match="--no-limit"):
        expand(text)
    assert set(reports) <= {"adding"}


def test_no_limit_lifts_the_limits_and_work_is_reported(cli):
    assert "--no-limit" in cli("expand p[31] --in s").refusal()
    assert cli("expand p[31] --in s --no-limit").out.count("s[") == 31
    assert "--no-limit" in cli("kostka --size 15").refusal()
    reports = []
    with progress.listening(lambda doing, done: reports.append((doing, done))):
        expand("nabla(e[4])")
    assert ("applying ∇", 0.75) in reports


def test_the_latex_compiles(cli, tmp_path):
    lines = [f"expand s[2] --in {symbol}" for symbol in ALL_BASES] + ["kostka --size 4", "kostka --size 3 --factor"]
    body = "\n\n".join(f"${cli(f'{line} --format latex').out.strip()}$" for line in lines)
    (tmp_path / "all.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]


PIECES = "s[2] P[1,1] Ht jack[2/1] X q t 0 2 999 + - * / ^ ( ) [ ] , _ { } nabla( theta( scalar( m( \\frac Z[1]"


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=9).map("".join) | st.text(max_size=20))
def test_generated_text_is_computed_or_refused_in_one_line(text):
    with sizes.within(sizes.Limits(classical=6, operators=6, work=10**7)):
        try:
            value = expand(text)
        except InvalidInput as error:
            assert len(str(error).splitlines()) == 1
        else:
            with suppress(TooLarge):
                assert expand(str(value)) == value


@pytest.mark.slow
def test_a_large_jack_polynomial_changes_its_basis_within_two_gigabytes():
    """At alpha = 1, Jack's J of one row is n! times that row's Schur function."""
    result = run_process(
        *["poly", "jack", "30", "--compute", "--basis", "s", "--at", "alpha=1"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)),
    )
    assert (result.status, result.out) == (0, f"{factorial(30)}*s[30]\n")
