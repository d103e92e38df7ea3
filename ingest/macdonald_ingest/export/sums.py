"""Adding up the weights in Parquet files, from their text."""

from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from flint.utils.flint_exceptions import DomainError

from macdonald.bulk.tableaux import to_grid
from macdonald.bulk.words import Integers
from macdonald.engine.grids import Grids, height
from macdonald.enumeration import positive_compositions
from macdonald.errors import CheckFailed, quoted
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Partition
from macdonald.rational import read_stored
from macdonald.ring import Polynomial, degrees
from macdonald_ingest.tally import Tally

_SHARED = {"size": "size", "shape": "shape", "filling": "filling", "letters": "sites", "maj": "maj", "weight": "weight"}
"""The columns of a tableau, each with the column of its queue that must equal it."""


@lru_cache(maxsize=4)
def _common(shape: Partition) -> Polynomial:
    return binomial_product(rarm_hooks(shape))


@lru_cache(maxsize=1 << 15)
def _cleared(shape: Partition, text: str) -> Grids:
    """A weight times the denominators of ``eq:main``. Its integers are at most 2^size, so no sum can overflow."""
    try:
        value = read_stored(text)
        cleared = value.numerator * _common(shape) / value.denominator
        if height(grid := to_grid(shape, cleared)) <= 2**shape.size and degrees(cleared)[2] <= 0:
            return grid.astype(np.int16)
    except (ValueError, LookupError, ArithmeticError, DomainError):
        pass
    raise CheckFailed(f"{quoted(text)} is not the weight of a tableau of shape {shape}")


def _coded(column: Any) -> tuple[list[str], Integers]:
    coded = column.combine_chunks().dictionary_encode()
    return coded.dictionary.to_pylist(), coded.indices.to_numpy().astype(np.int64)


def _add(tally: Tally, rows: Any) -> None:
    (contents, content), (weights, weight) = _coded(rows["content"]), _coded(rows["weight"])
    if unknown := set(contents) - set(map(str, positive_compositions(tally.shape.size))):
        raise CheckFailed(f"{quoted(min(unknown))} is not the content of a tableau of shape {tally.shape}")
    grids = np.array([_cleared(tally.shape, text) for text in weights])
    keys, counts = np.unique(content * len(weights) + weight, return_counts=True)
    bounds = np.searchsorted(keys, np.arange(len(contents) + 1) * len(weights)).tolist()
    sums = (np.einsum("k,kqt", counts[a:b], grids[keys[a:b] % len(weights)]) for a, b in pairwise(bounds))
    tally.add(len(rows), zip(contents, sums, strict=True))


def tally_of(shape: Partition, tableaux: Path, queues: Path) -> Tally:
    """The tally of a file of tableaux, whose queues must stand in the same order in the other file."""
    tally, unpaired = Tally(shape), f"the queues of shape {shape} do not agree with their tableaux"
    with pq.ParquetFile(tableaux) as one, pq.ParquetFile(queues) as other:
        if one.num_row_groups != other.num_row_groups:
            raise CheckFailed(f"{unpaired} in number")
        for group in range(one.num_row_groups):
            mine, theirs = (file.read_row_group(group, use_threads=False) for file in (one, other))
            if any(column.null_count for column in (*mine.columns, *theirs.columns)):
                raise CheckFailed(f"a tableau or queue of shape {shape} lacks a value")
            for name, counterpart in _SHARED.items():
                if not mine[name].equals(theirs[counterpart]):
                    raise CheckFailed(f"{unpaired} in the column {counterpart}")
            for name, value in (("size", shape.size), ("shape", str(shape))):
                if not mine[name].unique().equals(pa.array([value])):
                    raise CheckFailed(f"a tableau among those of shape {shape} has another {name}")
            _add(tally, mine)
    return tally
