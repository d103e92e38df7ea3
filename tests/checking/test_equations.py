"""Equations and identities: each formula of a document is compared, known to claim nothing, or refused."""

import re

import pytest
from table_writers import checked

from macdonald import InvalidInput, TooLarge


def understood(db, text, **options):
    result = checked(db, text, show=True, **options)
    return result.status, [f"{line}: {claim}" for line, claim in result.claims]


@pytest.mark.parametrize(
    ("true", "old", "new"),
    [
        (r"\nabla s_{1,1} = s_2 + (q+t) s_{1,1}", r"\nabla", ""),
        (r"\nabla s_{11} = s_2 + (q+t) s_{11}", "s_2 + (q+t)", "s_2 +"),
        ("omega s[2] = m[1,1]", "omega", ""),
        ("Ht[1] = s[1]\nHt(1,1) = s(2) + t*s(1,1)", "t*s", "7*s"),
        ("P[1]*P[1] = P[2] + (1+t)*(1-q)/(1-q*t)*P[1,1]", "1+t", "1+q"),
        (r"P_1 P_1 = P_2 + \frac{2a}{1+a} P_{11}", "2a", "2"),
        (r"\langle \nabla e_3, e_3 \rangle = q^3 + q^2 t + q t + q t^2 + t^3", "+ q t +", "+"),
        ("2 P[1] = 2*m[1]", "2 P", "3 P"),
        ("e[2] = m[1,1]", "e", "h"),
        ("(1+q)^2 = 1 + 2q + q^2", "2q", "q"),
        ("s[2] - h[2] = 0", "0", "1"),
        ("h[0][X*(1-q)] = 1", "= 1", "= (1-q)*s[1]"),
        (r"\tilde{H}_{2,1}(X;0,t) = s_3 + t s_{2,1}", "0,t", "q,0"),
        (r"\tilde{H}_{2}(X;t,0) = s_2 + t s_{1,1}", "t,0", "0,t"),
        (r"\tilde{H}_{2}(X;0,t) = \tilde H_2 - q s_{1,1}", " - q s_{1,1}", ""),
        ("J_2^{(2)} = 3m_2 + 2m_{1,1}", "(2)", "(3)"),
        ("P_{2,1}(x_1,x_2;q,t) = m_{2,1}", "x_1,x_2", "x_1,x_2,x_3"),
        (r"\begin{align*}P_{1}&=m_{1}\\P_{1,1}&=m_{1,1}\end{align*}", r"=m_{1,1}", "=m_{2}"),
        ("P[1,1] = m[1,1] = e[2]\n = s[1,1]", "s[1,1]", "s[2]"),
        ("$s_2 = m_2$ $+ m_{1,1}$", "+", "-"),
        ("We have \\nabla\ns_{1,1} = s_2 + (q+t) s_{1,1}", "\\nabla", "that"),
        ("So $(2)\n h_2 = p_2 + p_{1,1}$", "(2)", "(3)"),
        ("P[1] = m[1]\n-P[1,1] = -m[1,1]", "-P", "P"),
        ("sage: s(s[2].nabla())\n-q*t*s[1, 1]\nsage: omega(s[2])\ns[1, 1]", "omega", "s"),
        ("In[1]:= Expand[P[1]]\nOut[1]//InputForm= m[1]", "m[1]", "2 m[1]"),
    ],
    ids=range(25),
)
def test_a_true_equation_agrees_and_a_small_change_differs(small_db, true, old, new):
    assert checked(small_db, true).status == 0
    assert checked(small_db, true.replace(old, new, 1)).status == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (r"\hat P_2 = m_2", r"at column 1: \hat has no known meaning"),
        ("P'[1] = m[1]", "a prime has no known meaning"),
        ("K_{21} = q", "unknown letter 'K'"),
        ("K21 = 3", "cannot read"),
        ("P[2] ~ m[2]", "is not of the form"),
        (r"P[2] \approx m[2]", "is not of the form"),
        ("P[2] != m[2]", "only equations are compared"),
        ("nabla(s[2]) -> s[2]", "has an arrow"),
        ("f = s[2]", "defines f"),
        ("q + t", "is not of the form"),
        ("2", "is not of the form"),
        ("- P[1] = m[1]", "may be a sign"),
        ("conj P[1] = m[1]", "unknown word 'conj' before it"),
        ("P[1] = m[1] squared", "unknown word 'squared' after it"),
        ("P[1] = m[1] P[1,1] = m[1,1]", "may be two equations"),
        ('P[1] = m[1] " + m[1]', "'+ m[1]' is not of the form"),
        ('2 "h_2 = h_2', "'2' is not of the form"),
        ('" + m[1] P[1] = m[1]', "may go on with what stands before the quote"),
        ("P[] = 1,5", "'5' is not of the form"),
        (r"$\nabla$ $s_{1,1} = s_{1,1}$", "is not of the form"),
        ("The coefficient of m[1,1] in P[2] is 7", "'7' is not of the form"),
        ("and so we get m[2] + 7 m[1,1] here", "is not of the form"),
        ("P[2] = m[2] + \\dots", "found '\\\\dots'"),
        ("P[2] = m[2] + (1+\ufffd)*m[1,1]", "not UTF-8"),
    ],
    ids=lambda value: value[:20],
)
def test_a_line_that_may_hold_a_claim_is_refused_with_its_place(small_db, line, cause):
    with pytest.raises(InvalidInput, match=f"^line 2.*{re.escape(cause)}"):
        checked(small_db, f"P[1] = m[1]\n{line}\nP[1,1] = m[1,1]")
    with pytest.raises(InvalidInput, match="^line 1" if "=" in line or "[" in line else "no header"):
        checked(small_db, line)


def test_sessions_are_refused_where_an_answer_cannot_be_compared(small_db):
    for text, message in (
        ("sage: foo(s[2])\ns[2]", "line 1: .*unknown word 'foo'"),
        ("sage: f = s[2]\nsage: m(f)\nm[2]", "line 3: "),
        ("sage: s[2] == h[2]\nFalse", "line 2: the session itself finds line 1 false"),
    ):
        with pytest.raises(InvalidInput, match=message):
            checked(small_db, text)


def test_an_error_in_a_wrapped_equation_has_its_own_line_and_column(small_db):
    with pytest.raises(InvalidInput, match=r"^line 3: .* at column 8: unknown letter 'K'"):
        checked(small_db, "Size 2\nP[2] = m[2] +\n   q * K[1,1]")


PAPER = r"""\documentclass[a4paper]{article} \usepackage[margin=1in]{geometry}
\begin{document} \section{The operator $\nabla$} % P_1 = 0
For $n = 2$, the polynomial $P_{1,1}$ is well known (see \cite{M}): we have $P_{1,1} = e_2$, and
\begin{align} \nabla e_2 &= s_2 \label{a} \\ &\quad + (q+t)\, s_{1,1}, &
  \omega\, h_2 &= e_2. \end{align}
\clearpage
\end{document}"""


def test_a_paper_is_read_and_what_is_skipped_is_noted(small_db):
    assert understood(small_db, PAPER) == (
        0,
        ["3: P[1,1] = e[2]", "4: nabla(e[2]) = s[2] + (q + t)*s[1,1]", "5: omega(h[2]) = e[2]"],
    )
    assert checked(small_db, PAPER).notes == [
        "a value given to a letter was not applied, as --at and --vars would be: n = 2 at line 3",
        "text was skipped: line 2; line 3",
        "a comment was skipped: line 2",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "- P[1] = m[1]\n- P[1,1] = m[1,1]",
        "1. P[1] = m[1]\n2. P[1,1] = m[1,1]   (2)",
        "(a) P[1] = m[1] (1.1)\n(b) `P[1,1] = m[1,1]`",
        "> P[1] =\n> m[1], and P[1,1] = m[1,1].",
        '"P[1] = m[1]"\t"P[1,1] = m[1,1]"',
        "P[1] = m[1]     P[1,1] = m[1,1]",
        "**Table 2**\n=======\nP[1] = m[1]\n\n-----\n\nP[1,1] = m[1,1]",
        "| n | equation |\n|---|---|\n| 1 | P[1] = m[1] |\n| 2 | P[1,1] = m[1,1] |",
        r"\begin{array}{ll} P_1 = m_1 & P_{1,1} = m_{1,1} \end{array}",
    ],
    ids=range(9),
)
def test_layouts_of_two_equations(small_db, text):
    status, claims = understood(small_db, text)
    assert (status, [claim[3:] for claim in claims]) == (0, ["P[1] = m[1]", "P[1,1] = m[1,1]"])


def test_the_terms_of_an_identity_that_differ_are_listed_and_no_catalog_is_needed(cli_alone, tmp_path):
    (file := tmp_path / "a.tex").write_text("\\nabla s_{1,1} = s_{1,1} + 1\n")
    assert cli_alone("check --show", file) == (
        1,
        "line 1: nabla(s[1,1]) = s[1,1] + 1\n"
        "line 1: the coefficient of s[2] differs\n  left:  1\n  right: 0\n"
        "line 1: the coefficient of s[1,1] differs\n  left:  t + q\n  right: 1\n"
        "line 1: the constant term differs\n  left:  0\n  right: 1\n"
        "3 rows: 0 agree, 3 differ\n",
        "",
    )
    assert cli_alone("check --format csv", file).out.splitlines()[1] == "1,identity,s,0,2,0,1"
    with pytest.raises(TooLarge, match=r"line 1: .*up to degree 18"):
        checked(tmp_path / "none.db", "nabla(e[60]) = 0")


def test_rows_are_shown_with_their_family_and_values(cli, tmp_path):
    (file := tmp_path / "a.csv").write_text('family,shape,mu,t,value\njack,2,2,2,3\nfoulkes,2,"1,1",,t\n')
    assert cli("check --show --format json", file).json["claims"] == [
        {"line": 2, "text": "the coefficient of m[2] in jack[2] is 3, at alpha=2"},
        {"line": 3, "text": "the foulkes Kostka polynomial of 2 and 1,1 is t"},
    ]


def test_the_family_and_the_point_apply_to_an_identity(small_db):
    text = "P_1 P_1 = P_2 + (1+t) P_{1,1}"
    assert checked(small_db, text).status == 1
    assert understood(small_db, text, family="HLP") == (0, ["1: HLP[1]*HLP[1] = HLP[2] + (1 + t)*HLP[1,1]"])
    assert checked(small_db, text, at="q=0").status == 0
    assert checked(small_db, "P_2 = P_2", family="jackP").status == 0
    assert checked(small_db, "1*jack[2] = 3 m_2 + 2 m_{1,1}", at="t=2").notes == ["t was read as alpha"]
    assert checked(small_db, r"\tilde H_{2}(X;t,q) = s_2 + 2 s_{1,1}", at="t=2").status == 0
    with pytest.raises(InvalidInput, match="line 1: a pole"):
        checked(small_db, "1*P[2] = P[2]", at="q=2,t=1/2")


@pytest.mark.parametrize("right", ["e[2]*e[1]", "m[2,1]", "s[2,1]", "p[2]*p[1] - p[3]", "h[2]*h[1] - h[3]"])
@pytest.mark.parametrize("left", ["P[2,1]", "1*P[2,1]"])
def test_a_claim_in_two_variables(cli, small_db, tmp_path, left, right):
    (file := tmp_path / "a.txt").write_text(f"{left} = {right}")
    result = cli("check --family jackP", file)
    assert result.status == 1 and "more than 2 parts, so they agree in 2 variables; --vars 2" in result.out
    assert [cli(f"check --family jackP --vars {count}", file).status for count in (2, 3)] == [0, 1]
    assert checked(small_db, f"{left} = {right} + m[3]", family="jackP", variables=2).status == 1


def test_rows_in_few_variables(small_db):
    table = "family;basis;shape;mu;value\nschur;m;2,1;2,1;1\nschur;m;2,1;1,1,1;{}\n"
    assert checked(small_db, table.format(0)).variables == 2
    assert checked(small_db, table.format(7)).variables is None
    results = [checked(small_db, table.format(value), variables=2) for value in (0, 2, 7)]
    assert [(result.rows, result.status) for result in results] == [(2, 0), (2, 0), (2, 1)]
    assert checked(small_db, "P[1,1,1] = 0", variables=2).agreeing == 1
    assert checked(small_db, "schur[3] = m[3] + m[1,1,1]").variables is None
    with pytest.raises(InvalidInput, match="no one coefficient in p"):
        checked(small_db, table.replace(";m;", ";p;").format(0), variables=2)
    with pytest.raises(InvalidInput, match="in 2 variables, and also in 3"):
        checked(small_db, "P_1(x_1,x_2) = m_1", variables=3)


def test_values_from_columns_and_the_option_combine(small_db):
    table = 'family,shape,mu,q,value\nP,2,"1,1",3,-4'
    assert [checked(small_db, table, at=at).status for at in ("t=1/2", "t=0.5,q=3", "t=2")] == [0, 0, 1]
    assert checked(small_db, 'family,shape,mu,at,q,value\nP,2,"1,1",t=1/2,3,-4').status == 0
    with pytest.raises(InvalidInput, match="line 2: q is 3 in the column q, but 2 in --at"):
        checked(small_db, table, at="q=2,t=1/2")
    jack = "family,shape,mu,t,expression\njack,2,2,2,3"
    assert (checked(small_db, jack).status, checked(small_db, jack).notes) == (0, ["t was read as alpha"])
    with pytest.raises(InvalidInput, match="alpha is 2 in the column t, but 3 in --at"):
        checked(small_db, jack, at="alpha=3")
    assert checked(small_db, "shape;mu;value\nJ_2^{(2)};m_2;3").status == 0


def test_names_that_are_set_as_mathematics(small_db):
    rows = r"family & basis & shape & mu & value \\ $\tilde{H}$ & $s$ & $2$ & $1,1$ & $q$"
    assert checked(small_db, rows).agreeing == 1
