"""Tables of every kind and however they were saved: the same result, or a message that names the cause."""

import io
import pickle
import zipfile
from datetime import date

import pytest
from helpers import run_process
from openpyxl import Workbook
from table_writers import (
    as_aligned,
    as_csv,
    as_latex,
    as_markdown,
    as_workbook,
    checked,
    long_rows,
    matrix_rows,
    polynomial_rows,
    saved,
    values,
)

from macdonald import InvalidInput, Partition
from macdonald.errors import TooLarge
from macdonald_catalog import Catalog
from macdonald_catalog.checking.bounds import FILES, PASTED

SAVED = {
    "csv": as_csv,
    "semicolons": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "tabs in UTF-16": lambda rows: as_csv(rows, "\t").encode("utf-16"),
    "marked UTF-8": lambda rows: as_csv(rows).encode("utf-8-sig"),
    "old Mac": lambda rows: as_csv(rows).replace("\r\n", "\r"),
    "capitals": lambda rows: as_csv([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "title and gaps": lambda rows: as_csv(
        [["Table 3, as printed", "1964"], [], *(r for row in rows for r in (row, []))]
    ),
    "indented": lambda rows: as_csv([["", "", *row, ""] for row in rows]),
    "markdown": as_markdown,
    "latex": as_latex,
    "aligned": as_aligned,
    "workbook": as_workbook,
    "workbook with a title": lambda rows: as_workbook([], [["Size 4"], [], *([None, *row] for row in rows)]),
}


@pytest.mark.slow
@pytest.mark.parametrize("save", SAVED)
@pytest.mark.parametrize("layout", [long_rows, matrix_rows, polynomial_rows])
def test_one_wrong_value_is_found_however_the_table_is_saved(small_db, layout, save):
    table = values(small_db, "P", 3, 4)
    right = table[wrong := (Partition("3,1"), Partition("2,2"))]
    table[wrong] = right + 1
    result = checked(small_db, SAVED[save](layout(table)), family="P")
    assert [(row.shape, row.mu, row.catalog.rational) for row in result.differences] == [(*wrong, right)]
    assert result.rows == (sum(map(bool, table.values())) if layout is polynomial_rows else len(table))
    assert (result.explanations, result.nearest, result.notes) == ([], None, [])


ZONAL = {
    "unquoted brackets": ",(2),(1,1)\n(2),1,2/3\n(1,1),,4/3",
    "no corner": '"2"\t"1,1"\n"2"\t1\t2/3\n"1,1"\t\t4/3',
    "corner mu first": "μ\\λ;2;1,1\n2;1\n1,1;2/3;4/3",
    "elements at the side": "|  | C_2 | C_{1,1} |\n|-|-|-|\n| m[2] | **1** | — |\n| m[1,1] | `2/3` | $4//3$ |",
    "named labels": "n=2\tμ=(2)\tμ=(1²)\tsum\nλ=(2)\t1\t2/3\t5/3\nλ=(1²)\t\t4/3\t4/3",
    "kappa and lambda": "κ,λ,c\n2,2,1\n2,1 1,=2/3\n1^2,1^2,4/3",
    "rows alone": r"$\mu$ & 2 & 1,1 \\ $\lambda$ & & \\ \hline 2 & 1 & 2/3 \\ 1,1 & & 4/3",
    "printed in a loop": "[2] [2] 1\n[2] [1, 1] 2/3\n[1, 1] [1, 1] 1 + 1/3",
    "shapes with arrows": "[2] -> 2/3*m[1, 1] + m[2]  # checked\n[1, 1] : 4/3*m[1, 1]",
    "ruled text": "       │ [2]  [1, 1]\n├──────┼──────┤\n[2]    │ 1    2/3\n[1, 1] │ -    4/3",
    "a row that wraps": r"\begin{array}{ll} C_2 & m_2 \\ & + \frac23 m_{1,1} \\ C_{1,1} & \frac43 m_{1,1} \end{array}",
    "bordermatrix": r"$\bordermatrix{ & 2 & 1^2 \cr 2 & 1 & \frac23 \cr 1^2 & & \frac43 \cr}$",
    "spanning cells": r"""\begin{tabularx}{\textwidth}{ll>{$}c<{$}>{$}c<{$}}
        & & \multicolumn{2}{c}{$\mu$} \\ \cmidrule(lr){3-4}
        \multicolumn{2}{c}{\diagbox{$\lambda$}{$\mu$}} & \yng(2) & \yng(1,1) \\[2pt] \hline
        \multirow{2}{*}{$\lambda$} & \textbf{(2)} & \mathbf{1} &
            \dfrac{2}{3} \\ \addlinespace
        & $\left(1,1\right)$ & \phantom{0} & \begin{array}{c} 1 \\ + \frac13 \end{array} \tabularnewline
        \end{tabularx}""",
    "long with multirow": r"""\begin{longtable}{lll} $\lambda$ & $\mu$ & $c_{\lambda\mu}$ \\ \endhead
        \multirow{2}{*}{2} & 2 & 1 \\ & 1,1 & 2/3 \\ 1,1 & 1,1 & 4/3 \end{longtable}""",
    "no header": "(2)\tm[2] + 2/3*m[1,1]\n(1,1)\t4/3*m[1,1]",
    "align": r"""\begin{align*} C_{(2)}(Y) &= m_{(2)} \\ &\quad + \tfrac23 m_{(1,1)}, \label{a} \qquad
        C_{(1,1)} = \tfrac43\,m_{1^2}. \end{align*} where $x_1 = 2$.""",
    "running text": "We find $C_2 = m_2 + \\frac23 m_{1,1}$ and\n$C_{1,1} = \\frac43 m_{1,1}$, as in Table 2.",
    "wrapped": "Size 2\nzonal[2] = m[2] + 2/3*m[1,\n  1]\n(2.1)\n\nzonal[1,1] :=\n  4/\\\n3*m[1,1];\nThe end",
}


@pytest.mark.parametrize("kind", ZONAL)
def test_ways_to_write_the_zonal_polynomials_of_size_two(small_db, kind):
    result = checked(small_db, ZONAL[kind])
    assert (result.rows, result.agreeing) == (3, 3)
    assert [found[1:3] for found in result.identified] in ([], [("zonal", "m")])


SESSIONS = {
    "sage": """sage: Sym = SymmetricFunctions(FractionField(QQ['t']))
sage: m(JackJ[2])
2*m[1, 1] + (t+1)*m[2]
sage: 1 + 1
2""",
    "mathematica": "In[1]:= J[{2}]\n\nOut[1]= (1 + \\[Alpha]) m[2] +\n   2 m[1, 1]",
    "maple": "> J[2] := p1^2 + a*p2;",
    "latex": r"\[ J^{(\alpha)}_{2} = (1+\alpha)\, m_{2} + 2 m_{1,1} \]",
}


@pytest.mark.parametrize("program", SESSIONS)
def test_a_jack_polynomial_as_each_program_prints_it(small_db, program):
    result = checked(small_db, SESSIONS[program])
    assert (result.rows, result.agreeing) == (2, 2)
    wrong = checked(small_db, SESSIONS[program].replace("2*m", "3*m").replace("2 m", "3 m").replace("p1^2", "3*p1^2"))
    assert [(row.family, row.mu) for row in wrong.differences] == [("jack", (1, 1))]


def test_a_missing_term_is_a_difference_and_so_is_one_of_another_size(small_db):
    result = checked(small_db, "schur[2,1] = m[2,1] + m[2,2]")
    found = [(str(row.mu), row.yours, row.catalog.text) for row in result.differences]
    assert (result.rows, found) == (3, [("2,2", "1", "0"), ("1,1,1", "0", "2")])


def test_the_option_says_which_family_a_letter_means(small_db):
    text = "P_{2,1} = m_{2,1} + (2-t-t^2) m_{1,1,1}"
    assert checked(small_db, text, family="hall-littlewood").status == 0
    assert checked(small_db, text).status == 1
    result = checked(small_db, "Mcd" + text, family="hall-littlewood")
    assert (result.status, result.notes) == (1, ["--family was not used where the table says otherwise: P"])


def test_options_and_columns_give_what_the_rows_leave_out(small_db):
    rows = as_csv(long_rows(values(small_db, "jackP", 3, basis="p", at="alpha=5")))
    result = checked(small_db, rows, family="jackP", basis="p", at="k=5")
    assert (result.agreeing, result.notes) == (9, ["k was read as alpha"])
    assert checked(small_db, rows, family="jackP", basis="p", at={"alpha": 4}).status == 1
    assert checked(small_db, "family,shape,mu,q,t,value\nP,2,1 1,2,3,6/5").status == 0


def test_a_basis_cell_with_two_meanings_gets_a_note(small_db):
    result = checked(small_db, "family,basis,shape,mu,value\nschur,P,2,2,1/2")
    assert (result.status, result.notes) == (0, ["the basis P was read as p; write McdP for Macdonald's"])


def test_rows_that_are_not_read_get_a_note(small_db):
    result = checked(small_db, "2,11,2/3\nfamily;shape;mu;value\nP;2;2;1\nSource: a book")
    assert result.notes == [
        "rows above the first header were skipped: line 1",
        "text among the rows was skipped: line 4",
    ]


def test_the_empty_shape(small_db):
    assert checked(small_db, "P[] = 1\nJ_{\\emptyset} = 1\nHt[] = 2").agreeing == 2


def test_released_headings_come_before_the_others(small_db):
    result = checked(small_db, "#,value,partition,t,family,shape,mu,expression\n#a,7,9,0.3,J,1,1,1-t\n# note")
    assert (result.rows, result.agreeing) == (1, 1)


@pytest.mark.parametrize("kind", ["qt", "modified", "foulkes"])
@pytest.mark.parametrize("format", ["text", "csv", "latex"])
def test_our_own_kostka_matrices_are_recognised(small_db, kind, format):
    result = checked(small_db, Catalog(small_db).kostka_matrix(4, kind).export(format))
    assert (result.agreeing, result.identified[0].family) == (25, kind)


def test_a_kostka_kind_has_the_schur_index_first(small_db):
    assert (
        checked(small_db, "kind,lambda,mu,value\nKostka-Foulkes,3,2 1,t\nqt,1 1 1,2 1,q\nmodified,3,2 1,1").status == 0
    )


def test_each_table_of_a_file_may_have_its_own_family(small_db):
    sheets = [matrix_rows(values(small_db, family, 3)) for family in ("zonal", "J")]
    sheets[1][2][2] = "7"
    result = pickle.loads(pickle.dumps(checked(small_db, as_workbook(*sheets, [["Notes"]]))))
    assert [found.family for found in result.identified] == ["zonal", "J"]
    assert [(row.line.sheet, row.line) for row in result.differences] == [("part 2", 3)]
    assert result.notes == ["no header was found in the sheet 'part 3', so it was skipped"]


def test_digits_are_parts_only_where_the_sizes_say_so(small_db):
    def read(rows, **options):
        result = checked(small_db, "shape;mu;value\n" + "".join(f"{r};-1\n" for r in rows), family="schur", **options)
        return [f"{row.shape} {row.mu}" for row in result.differences + result.absent], result.notes

    assert read(["4;211", "2^21;41"])[0] == ["4 2,1,1", "2,2,1 4,1"]
    assert read(["3;21", "11;11"]) == (
        ["3 2,1", "1,1 1,1"],
        ["digits were read as parts: 21 was read as 2,1; 11 was read as 1,1"],
    )
    assert read(["10;91", "10;10", "11;10,1"])[0] == ["10 9,1", "10 10", "11 10,1"]
    assert read(["21;21"]) == (
        ["21 21"],
        ["21 may be (21) or (2,1): each was read as one part; --digits reads each digit as a part"],
    )
    assert read(["21;21"], digits=True)[0] == ["2,1 2,1"]
    assert read(["300;210", "3;1,2"])[0] == ["3 2,1", "3 2,1"]
    with pytest.raises(InvalidInput, match=r"line 4: 11 may be \(11\) or \(1,1\), and the sizes agree .* --digits"):
        read(["2;11", "11;10,1", "11;11"])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["0,5", "1,250"], ["1/2", "5/4"]),
        (["1,250,000", "1,250"], ["1250000", "1250"]),
        ([r"$10\,080$", "1.234,5", "6.5E-01", "1.250"], ["10080", "2469/2", "13/20", "5/4"]),
    ],
)
def test_numbers_as_spreadsheets_write_them(small_db, cells, expected):
    rows = [f"J;1;1;t=1-{value};{cell}" for cell, value in zip(cells, expected, strict=True)]
    assert checked(small_db, "\n".join(["family;shape;mu;at;value", *rows])).agreeing == len(cells)


def test_a_workbooks_numbers_fractions_and_formulas(small_db):
    book = Workbook()
    for row in (
        [None, 3, "2,1", "1,1,1"],
        [3, 1.0, 0.6, "=2/5"],
        ["2,1", 0, 2.4, "18/5"],
        [None, 2, "1,1"],
        [2, 1, 2 / 3],
    ):
        book.active.append(row)
    assert "rounding" in checked(small_db, saved(book), family="zonal").explanations[0].convention
    book.active["C5"].number_format = "# ?/?"
    assert checked(small_db, saved(book), family="zonal").agreeing == 8
    book.active["B5"] = "=B2"
    with pytest.raises(InvalidInput, match="line 5: the formula in B5 has no saved result"):
        checked(small_db, saved(book), family="zonal")


HEAD = "family;shape;mu;value\n"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (HEAD + "P;3;2.1;1", "'2.1' is not a partition: it looks like a decimal number"),
        (HEAD + "P;3;02-Jan;1", "'02-Jan' is not a partition: it looks like a date"),
        (HEAD + "P;3;2001-01-01;1", "looks like a date"),
        (HEAD + "P;-3;3;1", "a number in brackets"),
        (HEAD + "zonal;3;21;3/5/2024", "'3/5/2024' looks like a date"),
        (HEAD + "zonal;3;21;05. Mrz", "looks like a date"),
        (HEAD + "zonal;3;21;1,250", "may be 1250 or 1.250"),
        (HEAD + "P;21;22;1", r"21 may be \(21\) or \(2,1\), and 22 .* --digits"),
        (HEAD + "P;2;2;1+theta", "found 'theta'"),
        (HEAD + "jack;2;2;1+gamma", "found 'gamma'"),
        (HEAD + "P;2;2;1\nP;x;2;11\nP;2;2;1", "line 3: 'x' is not a partition"),
        (HEAD + "P;2;2;1\n;2;2;1", "line 3: it has no family"),
        (HEAD + "P;2;2;1\nP,2,2,7", "line 3 has no shape"),
        (HEAD + "kostka;2;2;1", "several kinds"),
        (";3;2.1;1.1.1\n3;1;0,6;0,4", "decimal number"),
        (as_workbook([[None, 3, date(2024, 1, 2)], [3, 1, 0.6]]), "date that a spreadsheet made of the shape"),
        (as_workbook([[None, 3, "2,1"], [3, 1, date(2024, 3, 5)]]), "date that a spreadsheet made of the value"),
        (";2;1,1\n2;1;2/3\n;0;4/3\n2;1;2/3", "line 3 has no shape at its side"),
        (";2;1,1\n2;1;2/3;5", "line 2 has '5' under no shape"),
        ("   2  1,1\n2  1  2/3\n1,1   4/3", "spaces do not show which is which"),
        (";2;1,1\n2;17;19\n1,1;23;29", "names no family, and none fits"),
        ("\\begin{tabular}{cc} & 1 \\\\ 1 & {1 \\end{tabular}", "does not end"),
        ("twice P[1] = 2*m[1]", "unknown word 'twice' before it"),
        ("P[2] = m[2]\n\n(1+q)*m[1,1]", "line 3: .* is not of the form"),
        ("P[2] = ", "nothing follows"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted workbook"),
        (7, "a path, bytes or a stream"),
    ],
    ids=range(27),
)
def test_what_cannot_be_read_for_certain_is_refused_with_the_cause(small_db, table, message):
    with pytest.raises(InvalidInput, match=message):
        checked(small_db, table)


def test_standard_input_and_the_options_of_the_command(small_db):
    table = "| | 2 | 11 |\n|-|-|-|\n| 2 | 1+θ | 2 |\n"
    assert run_process("check", "-", "--family", "jack", "--db", small_db, input=table, encoding="utf-8") == (
        0,
        "2 rows: 2 agree, 0 differ\n",
        "hint: theta was read as alpha\nhint: digits were read as parts: 11 was read as 1,1\n",
    )


class Endless(io.RawIOBase):
    given = 0

    def read(self, size=-1):
        self.given += size
        return b"x" * size


def test_a_file_above_the_limit_is_not_read_and_a_stream_not_to_its_end(cli, small_db, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(10**12)
    assert "limit of 100,000,000 bytes; --no-limit" in cli("check --db", small_db, tmp_path / "huge.csv").refusal()
    with pytest.raises(TooLarge, match="1,000,000 bytes"):
        checked(small_db, stream := Endless(), limit=PASTED)
    assert stream.given < 2 * PASTED.file_bytes


def test_a_workbook_is_measured_unpacked(small_db):
    data = io.BytesIO(as_workbook([[None, 1], [1, 1]]))
    assert checked(small_db, data.getvalue(), family="P", limit=PASTED).agreeing == 1
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * PASTED.unpacked_bytes)
    with pytest.raises(TooLarge, match="5,000,000 bytes when unpacked"):
        checked(small_db, data.getvalue(), limit=PASTED)


@pytest.mark.parametrize(
    ("bound", "table", "message"),
    [
        ({"rows": 3}, HEAD + "P;1;1;1\n" * 4, "3 lines"),
        ({"rows": 10}, "P[6] = m[6]", "10 coefficients"),
        ({"cells": 5}, HEAD + "P;1;1;1\n", "5 cells"),
        ({"cells": 50}, r"& 1 \\ 1 & \multicolumn{99}{c}{1}", "50 cells"),
        ({"terms": 100}, HEAD + "P;1;1;(1+q+t)^20", "100 terms"),
        ({"size": 4}, HEAD + "P;5;5;1", "size 5, above the limit of 4"),
    ],
    ids=range(6),
)
def test_each_limit_refuses_and_can_be_lifted(small_db, bound, table, message):
    with pytest.raises(TooLarge, match=message):
        checked(small_db, table, limit=FILES._replace(**bound))
    assert checked(small_db, table, limit=None).rows
