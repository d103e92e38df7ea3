"""In a table, whatever may hold a claim is compared or refused, and titles, prose and comments are skipped."""

import re
import sqlite3
from contextlib import closing

import pytest
from table_writers import as_csv, as_workbook, checked

from macdonald import InvalidInput
from macdonald_catalog.checking.readers import read_entries

HEAD = "family,shape,mu,value\n"
ROW = "P,1,1,1\n"
NOTED = "family,shape,mu,value,note\n"
MATRIX = ";2;1,1\n2;1;2/3\n1,1;0;4/3\n"
BARS = "| family | shape | mu | value | source |\n|---|---|---|---|---|\n"


def tabular(*rows):
    return "\\begin{tabular}{lll}\n" + " \\\\\n".join(rows) + "\n\\end{tabular}"


def read(table):
    return [(entry.line, entry.shape, entry.mu, " ".join(entry.expression.split())) for entry in read_entries(table)]


def counts(db, table, **options):
    result = checked(db, table, **options)
    return result.rows, [row.line for row in result.differences]


@pytest.mark.parametrize(
    ("table", "rows", "differing"),
    [
        (BARS + '| P | 1 | 1 | 1 | " |\n| P | 2 | 2 | 7 | " |', 2, [4]),
        ('family | shape | mu | value | source\n-|-|-|-|-\nP | 1 | 1 | 1 | "\nP | 2 | 2 | 7 | "', 2, [4]),
        ('"family"|"shape"|"mu"|"value"|"note"\n"P"|"1"|"1"|"1"|"a|b"\n"P"|"2"|"2"|"7"|"c\nd"', 2, [3]),
        (NOTED + 'P,1,1,1,"as printed\nP,2,2,7,\nP,3,3,1,', 3, [3]),
        (NOTED + 'P,1,1,1,"as printed\nP,"1,1","1,1",7,\nP,3,3,1,"fine"', 3, [3]),
        (HEAD + '# see,"Macdonald\nP,2,2,7\n# the end"\n' + ROW, 2, [3]),
        ('"A title\n' + HEAD + "P,2,2,7", 1, [3]),
        (NOTED + 'P,1,1,1,"Macdonald, 1995, p. 3\nsays ""so"", too"\nP,2,2,7,"two\n\nlines"\nP,3,3,7,', 3, [4, 7]),
        ('family,shape,value\nschur,"2,1","m[2,1] +\n2*m[1,1,1]"\nschur,1,7*m[1]', 3, [4]),
        (BARS + "<!--\n| P | 3 | 3 | 7 | |\n-->\n| P | 2 | 2 | 1 <!-- or | 7 --> | |\n| P | 1 | 1 | 7 | |", 2, [7]),
        (BARS + "| P | 1 | 1 | 1 | <!-- |\n| P | 2 | 2 | 7 | --> |", 2, [4]),
        (HEAD + "# a comment\u2028P,2,2,7", 1, [3]),
        ("no;;1\n#1;1;7\nlast;1;1", 2, [2]),
    ],
    ids=range(13),
)
def test_quotes_and_comments_hide_no_row(small_db, table, rows, differing):
    assert counts(small_db, table, family="P" if ";" in table else None) == (rows, differing)


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("q<sup>2</sup>t<SUP>10</SUP>", "q^{2}t^{10}"),
        ("m<sub>2,1</sub>", "m_{2,1}"),
        ("1 + q<br>&minus; t", "1 + q − t"),
        ("**q** + *t*", "q + t"),
        ("***q***", "q"),
        ("*q*<sup>2</sup>", "q^{2}"),
        ("<b>2</b>&nbsp;`q*t`", "2 q*t"),
        ("q**2 + t**2", "q**2 + t**2"),
        ("2*q*t + 3 * q * t", "2*q*t + 3 * q * t"),
        (r"2\*m\[2,1\] \- q\^2", "2*m[2,1] - q^2"),
        ("$q~t~q$", "$q~t~q$"),
    ],
)
def test_a_markdown_cell_is_read_as_it_is_shown(cell, text):
    assert read(f"{BARS}| P | 1 | 1 | {cell} | ~~old~~ |") == [(3, "1", "1", text)]


def test_a_shape_with_a_raised_multiplicity(small_db):
    assert counts(small_db, BARS + "| schur | 2<sup>2</sup>1 | 1<sup>5</sup> | 5 | |") == (1, [])


@pytest.mark.parametrize(
    ("rows", "agrees"),
    [
        (["q+t", "- q*t"], False),
        (["q+t", "−q*t", "+ q*t"], True),
        (["q+t", "*q"], False),
        (["q+t", "/2"], False),
        (["q +", "t"], True),
        (["q", "+", "t"], True),
        (["q", "-", "t"], False),
        (["(q+t)*(", "1)"], True),
        (["q+t", r"\cdot 1"], True),
    ],
)
@pytest.mark.parametrize("form", ["{}", "| {} |"])
def test_a_value_goes_on_after_any_operator(small_db, rows, agrees, form):
    cells = [["family", "basis", "shape", "mu", "value"], ["Ht", "s", "2,1", "2,1", rows[0]]]
    cells += [["", "", "", "", more] for more in rows[1:]]
    table = "\n".join(form.format((";" if form == "{}" else " | ").join(row)) for row in cells)
    assert counts(small_db, table) == (1, [] if agrees else [2])


def test_a_value_goes_on_in_aligned_text(small_db):
    assert counts(small_db, "family shape mu value\nJ 1 1 1\n      - t\n- as printed") == (1, [])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (NOTED + 'P,1,1,1,"\nP,2,2,7,"', 'line 2: a quote (") opens a cell that runs to line 3'),
        ('note,family,shape,mu,value\n"a,P,2,2,7\nb",P,1,1,1', "line 2: a quote"),
        (NOTED + 'P,1,1,1,"\n,,,- q,"', "line 2: a quote"),
        (HEAD + 'P,1,1,"1\nP,2,2,1', "line 2: cannot read '\"1'"),
        ("P,2,2,7\n" + HEAD + ROW, "line 1: 'P | 2 | 2 | 7' may hold a claim, but is above the header"),
        ("schur;2;2;7\n" + HEAD + ROW, "line 1: 'schur;2;2;7' may hold a claim"),
        ("P[2] = 7*m[2]\n" + HEAD + ROW, "line 1: 'P[2] = 7*m[2]' may hold a claim"),
        ("2;1;7\n" + MATRIX, "line 1"),
        (HEAD + ROW + "Erratum: P[2] = 7 m[2]", "line 3"),
        (HEAD + ROW + "also jack 2 2 7", "line 3"),
        (HEAD + ROW + "the value at (2) should be 1+q", "line 3"),
        (HEAD + ROW + "family=P shape=2 mu=2 value=7", "line 3"),
        (HEAD + ROW + "schur,,,2/3", "line 3 has no shape"),
        (HEAD + ROW + ",,,q", "line 3 has no shape"),
        (HEAD + ROW + "0", "line 3 has no shape"),
        (HEAD + ROW + "-", "line 3 has no shape"),
        (HEAD + ROW + "+ q", "line 3 has no shape"),
        (HEAD + ROW + ",,,-", "line 2: cannot read '1 -'"),
        (HEAD + "J,1,1,1 -\n,,,- t", "line 3 repeats the minus"),
        (HEAD + ROW + "alpha,2,2\n" + ROW, "line 3"),
        ("value,family,shape,mu\n1,P,1,1\n####,P,2,2", "line 3: cannot read '####'"),
        ("family,shape,mu,value,P,2,2,7\n" + ROW, "line 1: 'family | shape | mu | value | P | 2 | 2 | 7' may hold"),
        ("family,shape,mu,value,,,,\nP,1,1,1,P,2,2,7", "line 2 has '2' under no heading"),
        ("family,shape,mu,coefficient,value\nP,1,1,1,7", "line 2: '7', under the heading 'value', may be a second"),
        ("family,shape,mu,value,mine\nP,1,1,1,1+q", "line 2: '1+q', under the heading 'mine'"),
        ("family,shape,mu,value,denominator\nP,1,1,1,2", "line 2: '2', under the heading 'denominator'"),
        ("family,shape,mu,value,θ\njack,1,1,1,2", "line 2: '2', under the heading 'θ'"),
        ("family,shape,mu,q,Q,value\nP,1,1,2,3,1", "line 1: the column q appears twice"),
        ("t;t;;1\n2;3;1;1", "line 1: the column t appears twice"),
        (";2;1,1;x\n2;1;2/3;7", "line 2: 'x' is not a partition"),
        (";2;1,1;x\n2;1;2/3;0", "line 2: 'x' is not a partition"),
        (";2;1,1\n2;1;\n2", "line 3: '2' may hold a claim, but is no row of the matrix"),
        (";2;1,1 2;7;1+q\n1,1;0;1", "line 1: '2 | 1,1 2 | 7 | 1+q' may hold a claim, but is a header too"),
        (";2;1,1;2;7;1\n1,1;0;1", "line 1: '2 | 1,1 | 2 | 7 | 1' may hold a claim, but is a header too"),
        (MATRIX + "wrong;1+q;t", "line 4"),
        (BARS + "| P | 1 | 1 | ~~7~~ 1 | |", "line 3: '~~7~~ 1' has text that is struck through"),
        (BARS + "| P | <del>2</del> | 1 | 1 | |", "line 3: '<del>2</del>' has text that is struck through"),
        (BARS + "| P | 1 | 1 | 1<br>1 | |", "line 3: cannot read"),
        (BARS + "| P | 1 | 1 | 100% | |", "line 3: cannot read"),
        (as_workbook([[None, 1], [1, 1]], [["P", 2, 2, 7]]), "sheet 'part 2', line 1: 'P | 2 | 2 | 7' may hold a"),
        (tabular("& 1", "1 & 1") + tabular("2 & 2 & 7"), "no header was found in the table at line 4"),
        (tabular("& 2 & 1,1", "2 & 1% & 7"), "line 3: the % after a number may be a percentage"),
        (tabular("& 1", r"1 & \makecell{1 \\ 1}"), "line 3: cannot read"),
        (tabular("& 1", r"1 & \begin{array}{cc} 1 & 1 \end{array}"), "line 3: cannot read"),
        (tabular("& 1", r"1 & 1\footnote{or $m_{1} + q$}"), "line 3: cannot read"),
        (tabular("& 1", r"1 & 0\underline{q+1}"), "line 3: cannot read"),
    ],
    ids=range(46),
)
def test_what_may_hold_a_claim_is_refused_with_its_place(small_db, table, message):
    with pytest.raises(InvalidInput, match=re.escape(message)):
        checked(small_db, table, family="P")


@pytest.mark.parametrize(
    "text",
    [
        "Table 3.1: the q,t-Kostka polynomials K_{λμ}(q,t) for n = 4",
        "Source: Macdonald (1995), pp. 359–361",
        "Generated 2024-01-05 12:30 by https://example.org/a/1/2",
        "Coefficients of m_μ in P_λ, at t = 1/2",
        "Sizes 3 and 4",
        "Jack 3",
        "|λ| = 4",
        "$n=3$",
        "表3",
        "...",
    ],
)
def test_titles_and_prose_are_skipped(small_db, text):
    result = checked(small_db, f"{text}\n{HEAD}{ROW}{text}\n{ROW}")
    assert (result.rows, result.agreeing, result.notes) == (2, 2, ["text among the rows was skipped: line 4"])


def test_comments_totals_and_other_columns_get_a_note(small_db):
    assert checked(small_db, HEAD + "# P,2,2,7\n# plain\n" + ROW).notes == ["comments were skipped: line 2"]
    assert checked(small_db, MATRIX + "Total;1;2").notes == ["text among the rows was skipped: line 4"]
    table = ",k,family,shape,mu,value,length,note\n0,2,P,2,2,1,1,was 1+q"
    assert checked(small_db, table).notes == ["a column was not compared: 'length'"]


@pytest.mark.parametrize("view", ["coefficients", "kostka"])
def test_the_catalogs_own_views_are_tables(tables_db, view):
    with closing(sqlite3.connect(tables_db)) as connection:
        rows = connection.execute(f"select * from {view} where size = 3")
        table = [[column[0] for column in rows.description], *rows]
    assert counts(tables_db, as_csv(table)) == (len(table) - 1, [])


def test_a_line_above_a_matrix_may_give_its_basis_or_a_parameter():
    entries = read_entries('q,t-Kostka numbers\nbasis,s\nt,1/2,3\n,2,"1,1"\n2,1,0')
    assert [(entry.basis, entry.parameters) for entry in entries] == [("s", (("t", "1/2"),)), ("s", (("t", "3"),))]


def test_a_matrix_hands_on_its_parameters_from_either_side(small_db):
    table = "q;shape;2;1,1;t\n2;2;1;6/5;3"
    assert [entry.parameters for entry in read_entries(table)] == [(("q", "2"), ("t", "3"))] * 2
    assert counts(small_db, table, family="P") == (2, [])


@pytest.mark.parametrize(
    "rows",
    [
        (r"& 2 & 1", r"\multirow{-2}{*}{2} & 1,1 & 2/3"),
        (r"& 2 & 1", r"\multirow[c]{-2}[4]{1cm}[-2pt]{\textbf{2}} & 1,1 & 2/3"),
        (r"\multirow{2.5}{=}{2} & 2 & 1", r"& 1,1 & 2/3"),
        (r"\multirow{9}*{2} & 2 & 1\phantom{0}", r"& 1,1 & \makecell{2 \\ /3}"),
    ],
)
def test_multirow_reaches_down_or_up(rows):
    found = read(tabular("shape & mu & value", "1 & 1 & 1", *rows, "3 & 3 & 1"))
    assert [(line, shape, mu, value.replace(" ", "")) for line, shape, mu, value in found] == [
        (3, "1", "1", "1"),
        (4, "2", "2", "1"),
        (5, "2", "1,1", "2/3"),
        (6, "3", "3", "1"),
    ]


def test_a_value_that_wraps_beside_a_multirow_stays_one():
    for rows in ((r"\multirow{2}{*}{2} & m_2", "& - m_{11}"), ("& m_2", r"\multirow{-2}{*}{2} & - m_{11}")):
        assert read(tabular("shape & polynomial", *rows)) == [(3, "2", "", "m_2 - m_{11}")]


def test_a_value_over_several_columns_is_claimed_for_each():
    table = tabular("& 2 & 1,1", r"2 & \multicolumn{2}{c}{1}")
    assert read(table) == [(3, "2", "2", "1"), (3, "2", "1,1", "1")]


def test_a_row_break_may_touch_the_next_letter():
    table = r"\begin{tabular}{llll} note & shape & mu & value\\it & 1 & 1 & 1\\small & 2 & 2 & 7\end{tabular}"
    assert read(table) == [(1, "1", "1", "1"), (1, "2", "2", "7")]


def test_a_row_with_a_spoiled_shape_does_not_head_a_matrix(small_db):
    with pytest.raises(InvalidInput, match="line 3"):
        checked(small_db, 'shape\tmu\tvalue\n2\t2\t1 + alpha\n"2\t1,1\t2\n1,1\t2\t0\n', family="jack")
