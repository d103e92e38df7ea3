"""Arrow arrays made straight from NumPy's buffers, with no Python object for a row."""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from macdonald.bulk import tableaux
from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Words
from macdonald.partitions import Partition


def integers(values: NDArray[Any], kind: type = np.int64) -> Any:
    data: NDArray[Any] = np.ascontiguousarray(values, kind)
    return pa.Array.from_buffers(pa.from_numpy_dtype(kind), len(data), [None, pa.py_buffer(data)])


def _strings(data: Any, offsets: NDArray[Any]) -> Any:
    return pa.StringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets.astype(np.int32)), pa.py_buffer(data))


def labels(column: Column[str]) -> Any:
    """A dictionary array. Its values are distinct, or Parquet would give up the dictionary."""
    places: dict[bytes, int] = {}
    numbers = np.array([places.setdefault(value.encode(), len(places)) for value in column.values], np.int32)
    values = _strings(b"".join(places), np.cumsum([0, *map(len, places)]))
    return pa.DictionaryArray.from_arrays(integers(numbers[column.which], np.int32), values, safe=False)


def fillings(shape: Partition, words: Words) -> Any:
    """``tableaux.texts`` as an array."""
    pattern = np.frombuffer(tableaux.texts(shape, np.zeros((1, shape.size), np.int8))[:-1].encode(), np.uint8)
    text = np.tile(pattern, (len(words), 1))
    offsets, long = np.arange(len(words) + 1) * len(pattern), []
    for place, entries in enumerate(words.T):
        large = np.flatnonzero(entries > 9)
        text[:, 2 * place] = entries + ord("0")
        text[large, 2 * place] -= 10
        long.append(offsets[large] + 2 * place)
    if not len(tens := np.sort(np.concatenate(long))):
        return _strings(text, offsets)
    offsets[1:] += np.cumsum(np.bincount(tens // len(pattern), minlength=len(words)))
    return _strings(np.insert(text.ravel(), tens, ord("1")), offsets)
