"""Workbooks as pandas, XlsxWriter and LibreOffice write them."""

import io
import re
import subprocess

import pandas as pd
import pytest
import xlsxwriter
from helpers import program
from table_writers import checked

from macdonald import InvalidInput
from macdonald_catalog.checking.readers import read_entries

HEAD = ["family", "shape", "mu", "value", "note"]
SCHUR = {("m", "2"): [1, 0], ("m", "1,1"): [1, 1], ("s", "2"): [1, 0], ("s", "1,1"): [0, 1]}
"""The coefficients of s[2] and s[1,1], by basis and mu."""


def from_pandas(frame, engine="xlsxwriter"):
    frame.to_excel(data := io.BytesIO(), engine=engine)
    return data.getvalue()


def long_frame():
    rows = [(basis, shape, mu, SCHUR[basis, mu][k]) for k, shape in enumerate(["2", "1,1"]) for basis, mu in SCHUR]
    frame = pd.DataFrame(sorted(rows), columns=["basis", "shape", "mu", "value"])
    return frame.set_index(["basis", "shape", "mu"])


def wide_frame():
    return pd.DataFrame(SCHUR, pd.Index(["2", "1,1"], name="shape")).rename_axis(columns=["basis", "mu"])


FRAMES = {
    "long": long_frame,
    "basis down the side": lambda: long_frame()["value"].unstack("mu"),
    "basis along the top": wide_frame,
    "basis below mu": lambda: wide_frame().swaplevel(axis=1).sort_index(axis=1),
    "shapes along the top": lambda: long_frame()["value"].unstack(["basis", "shape"]),
    "both": lambda: pd.concat({"schur": wide_frame()}, names=["family"]),
}


def written(fill, row=("schur", "3", "1,1,1", 1)):
    """A long table of one row, which ``fill`` changes."""
    with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEAD)
        sheet.write_row(1, 0, row)
        fill(sheet, lambda **style: book.add_format(style))
    return data.getvalue()


def scripts(sheet, style):
    sheet.write_rich_string("B2", "s", style(font_script=2), "2,1")
    sheet.write_rich_string("C2", "1", style(font_script=1), "3")
    sheet.write_rich_string("D2", "2+q", style(font_script=1), "1", style(font_script=1, bold=True), "0", "-q^10")


def hidden(sheet, _):
    sheet.write_row(2, 0, ["schur", 2, 2, 7])
    sheet.set_row(2, options={"hidden": True})
    sheet.set_column("D:D", options={"hidden": True})


def percent(sheet, style):
    sheet.write("D2", 1, style(num_format="0%"))


def claims(data):
    return sorted((entry.basis, entry.shape, entry.mu, entry.expression) for entry in read_entries(data))


ALL = sorted(
    (basis, shape, mu, str(SCHUR[basis, mu][k])) for k, shape in enumerate(["2", "1,1"]) for basis, mu in SCHUR
)
REFUSED = {
    "time": (lambda sheet, style: sheet.write("D2", 0.123456, style(num_format="h:mm:ss.000")), "looks like a time"),
    "hours": (lambda sheet, style: sheet.write("D2", 1, style(num_format="[h]:mm")), "looks like a date"),
    "date": (lambda sheet, style: sheet.write("D2", 1, style(num_format="d-mmm")), "looks like a date"),
    "letter": (lambda sheet, style: sheet.write("D2", 1, style(num_format='0"q"')), "of D2 changes its number"),
    "struck": (lambda sheet, style: sheet.write("D2", 1, style(font_strikeout=True)), "'1' has text that is struck"),
    "partly struck": (
        lambda sheet, style: sheet.write_rich_string("D2", "1", style(font_strikeout=True), "+0"),
        "'1+0' has text that is struck through",
    ),
    "boolean": (lambda sheet, _: sheet.write("D2", True), "line 2: cannot read 'TRUE'"),
    "error": (lambda sheet, _: sheet.write_formula("D2", "=SQRT(-1)", None, "#NUM!"), "line 2: cannot read '#"),
}


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize("kind", ["xlsxwriter", "openpyxl", "csv"])
def test_every_level_of_an_index_is_read(frame, kind):
    assert claims(FRAMES[frame]().to_csv() if kind == "csv" else from_pandas(FRAMES[frame](), kind)) == ALL


def test_a_level_without_a_name_is_refused():
    with pytest.raises(InvalidInput, match=r"line 1: 'm \| m \| s \| s' .* start it with basis or family"):
        read_entries(from_pandas(wide_frame().rename_axis(columns=[None, None])))


def test_merged_titles_and_values(small_db):
    def fill(sheet, _):
        sheet.merge_range("A3:E3", "Size 2")
        sheet.write_row("A4", ["schur", None, None, 1])
        sheet.merge_range("B4:C4", "1,1")

    result = checked(small_db, written(fill))
    assert (result.rows, result.agreeing, result.notes) == (2, 2, ["text among the rows was skipped: line 3"])


def test_a_formula_counts_only_with_a_real_result():
    with pytest.raises(InvalidInput, match="line 2: the formula in D2 has no saved result"):
        read_entries(written(lambda sheet, _: sheet.write("D2", "=FACT(3)")))
    assert claims(written(lambda sheet, _: sheet.write_formula("D2", "=FACT(3)", None, 6)))[0][3] == "6"
    assert claims(written(lambda sheet, _: sheet.write("D2", "=2/3")))[0][3] == "2/3"
    assert claims(written(lambda sheet, _: sheet.write("E2", "=LEN(A2)")))[0][3] == "1"


def test_raised_and_lowered_text(small_db):
    assert claims(written(scripts)) == [("", "s_{2,1}", "1^{3}", "2+q^{10}-q^10")]
    assert checked(small_db, written(scripts)).agreeing == 1


def test_hidden_rows_are_compared_and_a_percentage_is_its_number(small_db):
    assert [row.line for row in checked(small_db, written(hidden)).differences] == [3]
    assert claims(written(percent))[0][3] == "1"


@pytest.mark.parametrize("kind", REFUSED)
def test_a_cell_that_is_not_plainly_its_number_is_refused(small_db, kind):
    with pytest.raises(InvalidInput, match=re.escape(REFUSED[kind][1])):
        checked(small_db, written(REFUSED[kind][0]))


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """Each file as LibreOffice saves it."""
    soffice, folder = program("soffice"), tmp_path_factory.mktemp("office")
    files = {f"{name}.xlsx": from_pandas(frame()) for name, frame in FRAMES.items()}
    files |= {f"{name}.xlsx": written(fill) for name, (fill, _) in REFUSED.items()}
    files |= {f"{fill.__name__}.xlsx": written(fill) for fill in (scripts, hidden, percent)}
    files["formulas.csv"] = b"family,shape,mu,value\njack,3,1 1 1,=FACT(3)\nschur,1 1,2,=FACT(1)-1\n"
    for name, data in files.items():
        (folder / name).write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return {path.stem: path.read_bytes() for path in (folder / "saved").iterdir()}


@pytest.mark.slow
def test_what_libreoffice_saves_is_read_the_same(resaved):
    assert {name: claims(resaved[name]) for name in FRAMES} == dict.fromkeys(FRAMES, ALL)
    for fill in (scripts, hidden, percent):
        assert claims(resaved[fill.__name__]) == claims(written(fill))
    assert claims(resaved["formulas"]) == [("", "1 1", "2", "0"), ("", "3", "1 1 1", "6")]


@pytest.mark.parametrize("kind", REFUSED)
@pytest.mark.slow
def test_what_libreoffice_saves_is_refused_the_same(small_db, resaved, kind):
    with pytest.raises(InvalidInput, match=re.escape(REFUSED[kind][1])):
        checked(small_db, resaved[kind])
