"""The types of a view's columns, and how its files are encoded."""

import json
from collections.abc import Mapping
from functools import cache
from typing import Any, Self

import pyarrow as pa
import pyarrow.parquet as pq

from macdonald_schema.views import VIEWS

GROUP_ROWS = 1 << 17
_INTEGERS = {
    *("size", "terms", "q_exponent", "t_exponent", "alpha_exponent", "letters", "maj", "coquinv", "sites", "row"),
    *("position", "source", "target", "label", "skipped", "free", "wraps", "trivial", "holds", "variables"),
    *("length", "packed_tableaux", "complete", "shapes", "row_count"),
}
_SELDOM_REPEATED = ("filling", "particles")
_FILTERED_ON = ("size", "shape", "family", "basis")
# Without this, pandas reads a column of integers that has a NULL as floats.
_NULLABLE = {"name": "packed_tableaux", "field_name": "packed_tableaux", "pandas_type": "int64", "numpy_type": "Int64"}
_FOR_PANDAS = json.dumps({"index_columns": [], "column_indexes": [], "columns": [_NULLABLE | {"metadata": None}]})


@cache
def schema(view: str) -> Any:
    def kind(column: str) -> Any:
        return pa.decimal128(38, 0) if column == "coefficient" else pa.int64() if column in _INTEGERS else pa.string()

    return pa.schema([(column, kind(column)) for column in VIEWS[view].columns])


class Writer:
    """One file of a view. ``coded`` names the text that comes as dictionary arrays.

    The file does not record which that was, so all the files of a view read alike.
    """

    def __init__(self, view: str, sink: Any, coded: tuple[str, ...] = ()) -> None:
        dictionary = pa.dictionary(pa.int32(), pa.string())
        self._layout = pa.schema([one.with_type(dictionary) if one.name in coded else one for one in schema(view)])
        self.rows, names = 0, self._layout.names
        self._writer = pq.ParquetWriter(
            sink,
            self._layout,
            compression="zstd",
            use_dictionary=[name for name in names if name not in _SELDOM_REPEATED],
            column_encoding={name: "DELTA_BYTE_ARRAY" for name in names if name in _SELDOM_REPEATED},
            dictionary_pagesize_limit=16 << 20,
            write_statistics=[name for name in names if name in _FILTERED_ON],
            write_batch_size=1 << 14,
            store_schema=False,
        )
        if view == "shapes":
            self._writer.add_key_value_metadata({"pandas": _FOR_PANDAS})

    def add(self, columns: Mapping[str, Any]) -> None:
        """Write one row group."""
        table = pa.Table.from_arrays([columns[name] for name in self._layout.names], schema=self._layout)
        self._writer.write_table(table)
        self.rows += len(table)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._writer.close()
