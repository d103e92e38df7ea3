"""The rows and types that DuckDB and pandas read from an export."""

import doctest
import gc
import re
import shutil
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from export_helpers import equals_catalog, exported, same_rows, shapes_in, stored
from helpers import ROOT, query

from macdonald import Partition
from macdonald.bulk.tableaux import texts
from macdonald.bulk.words import PackedWords
from macdonald_ingest.export import arrays, computed, export, parquet, verify_export
from macdonald_schema.views import VIEWS

BOTH = ("tableaux", "multiline_queues")


def by_pandas(folder, view):
    frame = pd.read_parquet(folder / view)
    assert list(frame) == list(VIEWS[view].columns) and not any(kind.kind == "f" for kind in frame.dtypes)
    return list(zip(*(frame[name].to_numpy(object, na_value=None).tolist() for name in frame), strict=True))


def digest(source, given=None):
    """The number of rows to size 7, and the sum of a hash of each row's text."""
    with duckdb.connect(config={"threads": 1}) as connection:
        if given is not None:
            connection.register("given", given)
        sql = f"select count(*), sum(hash(concat_ws('|', *columns(*)))) from {source} where size <= 7"
        return connection.sql(sql).fetchall()


@pytest.fixture(scope="module")
def to_size_7(tmp_path_factory):
    export(folder := tmp_path_factory.mktemp("computed") / "data", tableaux_size=7, jobs=1)
    return folder


@pytest.fixture
def no_collector():
    """It would take most of the time, looking through millions of rows."""
    gc.disable()
    yield
    gc.enable()


@pytest.mark.slow
def test_rows_to_size_7_equal_the_views_whether_stored_or_computed(default_db, to_size_7, tmp_path, no_collector):
    catalog, copied = shutil.copy(default_db, tmp_path), tmp_path / "data"
    for table in ("coefficient", "unit"):  # these rows are not compared, and are slow to read
        query(catalog, f"delete from {table} where shape_id in (select id from shape where size > 8)")
    export(copied, catalog, jobs=1)
    assert set(shapes_in(copied).values()) == {"stored"} and set(shapes_in(to_size_7).values()) == {"computed"}
    for view, meaning in VIEWS.items():
        columns = zip(*stored(default_db, view, "where size <= 7"), strict=True)
        expected = digest("given", pa.table(dict(zip(meaning.columns, columns, strict=True))))
        for folder in (copied, to_size_7) if view in BOTH else (copied,):
            frame = pd.read_parquet(folder / view, filters=[("size", "<=", 7)])
            assert list(frame) == list(meaning.columns) and not any(kind.kind == "f" for kind in frame.dtypes)
            assert digest("given", pa.Table.from_pandas(frame, preserve_index=False)) == expected, view
            assert digest(f"read_parquet('{folder}/{view}/**/*.parquet')") == expected, view


@pytest.mark.slow
def test_the_examples_in_the_manual(to_size_7, monkeypatch):
    monkeypatch.chdir(to_size_7.parent)
    page = ROOT / "docs/export.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_every_file_of_a_view_has_its_columns_and_exact_types(tables_db, tmp_path):
    export(tmp_path, tables_db, shapes=["3,2", "2,1"], jobs=1)
    for view in VIEWS:
        (schema,) = {pq.read_schema(file).remove_metadata() for file in (tmp_path / view).rglob("*") if file.is_file()}
        assert schema.names == list(VIEWS[view].columns)
        assert {str(kind) for kind in schema.types} <= {"int64", "string", "decimal128(38, 0)"}
        assert same_rows(by_pandas(tmp_path, view), exported(tmp_path, view))
    assert ("2",) in exported(tmp_path, "shapes", "shape")
    counts = pd.read_parquet(tmp_path / "shapes").packed_tableaux
    assert counts.dtype == "Int64" and counts.isna().any()


def test_integers_past_64_bits_are_exact(copy, tmp_path):
    large = 10**30 + 1
    query(copy, "update numerator set expression = ? where expression = '1 + alpha'", f"-{large} + alpha")
    export(folder := tmp_path / "data", copy, jobs=1)
    assert min(exported(folder, "coefficient_terms", "coefficient")) == (Decimal(-large),)
    assert int(pd.read_parquet(folder / "coefficient_terms").coefficient.min()) == -large


def test_an_integer_that_does_not_fit_is_refused(cli, copy, tmp_path):
    query(copy, "update numerator set expression = ? where expression = '1 + alpha'", f"{10**38} + alpha")
    result = cli("export --jobs 1 --db", copy, tmp_path / "data")
    assert result.status == 1 and "cannot be written exactly" in result.err


def test_a_catalog_of_format_1_has_empty_views_of_format_2(format_1, tmp_path):
    export(folder := tmp_path / "data", format_1, jobs=1)
    assert same_rows(exported(folder, "coefficients"), stored(format_1, "coefficients"))
    assert exported(folder, "kostka") == by_pandas(folder, "kostka") == []
    assert verify_export(folder, jobs=1).rows["kostka"] == 0


def test_with_no_catalog_only_tableaux_and_queues_have_rows(cli_alone, small_db, tmp_path):
    result = cli_alone("export --shape 2,2 --shape 3 --jobs 1", tmp_path)
    assert result.status == 0 and re.match(r"There is no catalog.*\nThis export needs about 0.2 MB", result.err)
    for view in VIEWS:
        expected = stored(small_db, view, "where shape in ('2,2', '3')") if view in BOTH else []
        assert same_rows(exported(tmp_path, view), expected) and same_rows(by_pandas(tmp_path, view), expected)


def test_a_shape_in_many_files_and_row_groups(small_db, tmp_path, monkeypatch):
    monkeypatch.setattr(computed, "JOB_ROWS", 12)
    monkeypatch.setattr(parquet, "GROUP_ROWS", 5)
    export(tmp_path, small_db, tableaux_size=4, jobs=1)
    assert len(list(tmp_path.glob("tableaux/4/*"))) > 3
    assert equals_catalog(tmp_path, small_db) and verify_export(tmp_path, jobs=1).finished


@pytest.mark.parametrize(("shape", "prefix"), [("4,3,2,1", [3, 10, 1, 9, 2]), ("12", [12, 10, 3, 11, 1, 2, 5, 6])])
def test_letters_of_two_digits(shape, prefix):
    shape = Partition(shape)
    source = PackedWords(shape)
    words = np.concatenate([source.complete(np.array([prefix], np.int8)), np.ones((1, shape.size), np.int8)])[::-1]
    assert len(words) > 5 and arrays.fillings(shape, words).to_pylist() == texts(shape, words).split()


def test_no_row_is_counted_twice_as_the_bounds_and_the_catalog_change(small_db, tables_db, format_1, tmp_path):
    folder, catalog = tmp_path / "data", shutil.copy(small_db, tmp_path / "changing.db")

    def tableaux(**bounds):
        export(folder, catalog, jobs=1, **bounds)
        for view in BOTH:
            counts = f"select count(*) - count(distinct filling) from '{folder}/{view}/**/*.parquet'"
            assert duckdb.sql(counts).fetchall() == [(0,)]
        return shapes_in(folder)

    assert set(tableaux().values()) == {"stored"}
    assert list(tableaux(tableaux_size=2, shapes=["2", "2,2"]).values()).count("computed") == 4
    assert equals_catalog(folder, small_db)
    shutil.copy(tables_db, catalog)
    assert list(tableaux().values()).count("computed") == 4 and equals_catalog(folder, tables_db)
    shutil.copy(format_1, catalog)
    assert {shape for shape in tableaux(shapes=["5"]) if Partition(shape).size > 3} == {"2,2", "5"}
    assert same_rows(exported(folder, "pairings"), stored(format_1, "pairings")) and not exported(folder, "products")
    assert verify_export(folder, jobs=1).finished
