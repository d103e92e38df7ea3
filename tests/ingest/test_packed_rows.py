"""Columns reach the file as they were given, whether they are packed or not."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from macdonald_ingest.packed_rows import packed, plain_rows
from macdonald_ingest.store import Store


def as_given(columns):
    return [
        "".join(f"{text}\n" for text in one) if isinstance(one[0], str) else np.array(one, np.int64) for one in columns
    ]


def selected(query):
    with closing(sqlite3.connect(":memory:")) as connection:
        return connection.execute(*query).fetchall()


@st.composite
def tables(draw):
    repeats, values = draw(st.integers(1, 3)), draw(st.integers(1, 4))

    def column(elements):
        return st.lists(elements, min_size=repeats * values, max_size=repeats * values)

    kinds = st.one_of(
        st.integers(0, 63).flatmap(lambda bits: column(st.integers(0, 2**bits - 1))),
        column(st.integers(-(2**63), 2**63 - 1)),
        st.integers(-5, 2**62).map(lambda first: [first + k // repeats for k in range(repeats * values)]),
        st.integers(0, 3).flatmap(lambda size: column(st.text("1,/'\"\\ é", min_size=size, max_size=size))),
        column(st.text("12", max_size=2)),
    )
    return draw(st.lists(kinds, min_size=1, max_size=5))


@pytest.mark.slow
@given(tables())
def test_any_columns_come_back_unchanged(columns):
    rows, query = list(zip(*columns, strict=True)), packed(as_given(columns))
    assert list(plain_rows(as_given(columns))) == rows
    assert query is None or selected(query) == rows


@pytest.mark.parametrize(
    ("columns", "fits"),
    [
        ([[0, 9999, 10000, 10001, 10**8, 10**16 + 5, 2**63 - 1]], True),
        ([[2**31, 0], [1, 2**31 - 1]], True),
        ([[2**31, 0], [1, 2**31]], False),
        ([[7, 7, 8, 8], [5, 5, 5, 5], [7, 8, 7, 8], ["1/2", "2/1", "007", "é."]], True),
        ([[3, -1]], False),
        ([["10/1", "1/2", "12"]], False),
    ],
)
def test_what_is_packed(columns, fits):
    query = packed(as_given(columns))
    assert (query is not None) == fits
    assert not fits or selected(query) == list(zip(*columns, strict=True))


def test_columns_of_different_lengths_or_of_floats_are_refused():
    with pytest.raises(ValueError, match="too many values"):
        packed([np.arange(3), "a\nb\n"])
    with pytest.raises(TypeError, match="float64"):
        packed([np.array([1.5, 2])])


@pytest.mark.parametrize("steps", [[0, 1, 2], [1, 2, 3], [0, 2, 1]])
@pytest.mark.parametrize("labels", [["a", "b", "c"], ["a", "bb", "c"]])
def test_rows_keep_the_ids_that_they_are_given(copy, steps, labels):
    with closing(Store(copy)) as store, store.transaction(bulk=True):
        first = store.next_id("layer")
        columns = [[first + step for step in steps], labels, [2, 9, 3]]
        store.insert_columns("layer", **dict(zip(("id", "label", "row"), as_given(columns), strict=True)))
        stored = store.connection.execute("SELECT * FROM layer WHERE id >= ? ORDER BY label", (first,)).fetchall()
    assert stored == list(zip(*columns, strict=True))
