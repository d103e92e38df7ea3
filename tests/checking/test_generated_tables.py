"""Every reader, on generated input: a result, or a refusal in one line."""

import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from table_writers import as_workbook

from macdonald import InvalidInput
from macdonald_catalog.checking.bounds import PASTED
from macdonald_catalog.checking.claims import Options, claims_of
from macdonald_catalog.checking.entries import Notes
from macdonald_catalog.checking.readers import read_entries

pytestmark = pytest.mark.slow

CELLS = (
    "1",
    "2",
    "11",
    "0",
    "1,1",
    "(2)",
    "2.1",
    "1^2",
    "∅",
    "t",
    "a",
    "2/3",
    "1,500",
    "1e9",
    "3-Jan",
    "m[2]",
    "-",
    " ",
)
PIECES = {
    "matrix": (",2,11\n2,1,2\n", ("\n", ",", ";", "\t", '"', "λ\\μ", "# ", "Size", "[", "(", "shape,value\n")),
    "markdown": ("| | 2 |\n|-|-|\n| 2 | 1 |\n", ("|", "\n", "---", "```", "**", "\\|", "$")),
    "latex": (
        r"\begin{array}{cc} & 2 \\ 2 & 1",
        ("&", r"\\", "{", "}", "%", "\n", r"\hline", r"\multicolumn{2}{c}", r"\multirow{0}{*}", r"\begin{array}{c}"),
    ),
    "equations": (
        "P[2] = m[2]",
        ("P[2]", "J_{11}", "Z_2", "=", "+", "*", "\n", "\\", "$", "sage: ", "m_{", "}", "s[]"),
    ),
}


def read_or_refused(data):
    try:
        claims = claims_of(read_entries(data, PASTED), Options("jack"), PASTED, Notes())
    except InvalidInput as error:
        assert len(str(error).splitlines()) == 1
    else:
        assert claims and all(claim.name.family and claim.entry.line > 0 for claim in claims)


@pytest.mark.parametrize("kind", PIECES)
@settings(max_examples=200)
@given(data=st.data())
def test_generated_text(kind, data):
    text, pieces = PIECES[kind]
    text += r" \end{array}" * (kind == "latex")
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        inserted = data.draw(st.lists(st.sampled_from(pieces + CELLS), max_size=6).map("".join) | st.text(max_size=4))
        text = text[:at] + inserted + text[at + data.draw(st.integers(0, 2)) :]
    read_or_refused(text)


@settings(max_examples=40)
@given(
    st.lists(
        st.none() | st.sampled_from((*CELLS, "=1/0", "=A1")) | st.floats() | st.integers() | st.dates() | st.times(),
        max_size=3,
    )
)
def test_generated_cells_of_a_workbook(cells):
    read_or_refused(as_workbook([[None, 2, "1,1"], [2, *cells], cells]))


WORKBOOK = as_workbook([[None, 2], [2, 1]])


@settings(max_examples=40)
@given(st.data())
def test_damaged_workbooks(data):
    with zipfile.ZipFile(io.BytesIO(WORKBOOK)) as whole, zipfile.ZipFile(damaged := io.BytesIO(), "w") as archive:
        chosen = data.draw(st.sampled_from(whole.namelist()))
        for name in whole.namelist():
            part = whole.read(name)
            at = data.draw(st.integers(0, len(part))) if name == chosen else len(part)
            archive.writestr(name, part[:at] + b"9" * (name == chosen) + part[at + 1 :])
    read_or_refused(damaged.getvalue()[: data.draw(st.none() | st.integers(4, 2000))])
