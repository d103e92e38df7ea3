"""The jobs that compute tableaux and queues as finished files, and need no catalog and no disk."""

import hashlib
from collections.abc import Iterable
from contextlib import ExitStack
from functools import cache
from math import factorial
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from macdonald.bulk import queues
from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import PackedWords, Words
from macdonald.counting import count_packed
from macdonald.engine.shapes import ConjugatePair
from macdonald.partitions import Partition, partitions
from macdonald_ingest.coefficient_rows import monic_rows
from macdonald_ingest.export import arrays, parquet
from macdonald_ingest.tableau_rows import statistics
from macdonald_ingest.tally import Tally

JOB_ROWS = 1_000_000
"""About how many tableaux a job lists."""
_CODED = ("shape", "content", "weight", "state")


class Encoded(NamedTuple):
    data: bytes
    sha256: str


class Piece(NamedTuple):
    """Some tableaux of a shape, with a file for each of the two views. With no tableaux it has no files.

    A piece that is a whole shape has been ``checked`` already, and leaves its sums behind.
    """

    tally: Tally
    files: dict[str, Encoded]
    checked: bool = False


@cache
def _packed_words(size: int) -> int:
    return count_packed(Partition([size]))


def job_prefixes(shape: Partition, tableaux: int) -> Iterable[Words]:
    """``prefixes`` bounds the packed words of a job, of which the shape's ``tableaux`` are a part.

    The top row increases, so its tableaux crowd into a few of its arrangements.
    """
    if tableaux <= JOB_ROWS:
        return [np.zeros((1, 0), np.int8)]
    crowding = factorial(shape.count(shape[0]))
    return PackedWords(shape).prefixes(JOB_ROWS * _packed_words(shape.size) // (tableaux * crowding))


def _columns(tally: Tally, words: Words) -> dict[str, Any]:
    """The columns of both views, which agree where they have the same name."""
    shape, found = tally.shape, statistics(tally.shape, words)
    tally.add(len(words), zip(found.contents.values, found.sums, strict=True))
    letters = arrays.integers(words.max(axis=1))
    return {
        "size": arrays.integers(np.full(len(words), shape.size)),
        "shape": arrays.labels(Column([str(shape)], np.zeros(len(words), np.intp))),
        "filling": arrays.fillings(shape, words),
        "content": arrays.labels(found.contents),
        "letters": letters,
        "maj": arrays.integers(found.maj),
        "coquinv": arrays.integers(found.coquinv),
        "weight": arrays.labels(found.weights),
        "sites": letters,
        "state": arrays.labels(found.states),
        "particles": arrays.fillings(shape, queues.particle_words(shape, words)),
    }


def piece(shape: Partition, prefixes: Words) -> Piece:
    """The tableaux whose reading words start with the prefixes."""
    words, tally = PackedWords(shape).complete(prefixes), Tally(shape)
    if not len(words):
        return Piece(tally, {})
    sinks = {view: pa.BufferOutputStream() for view in ("tableaux", "multiline_queues")}
    with ExitStack() as stack:
        writers = [stack.enter_context(parquet.Writer(view, sink, _CODED)) for view, sink in sinks.items()]
        for some in np.array_split(words, -(-len(words) // parquet.GROUP_ROWS)):
            columns = _columns(tally, some)
            for writer in writers:
                writer.add(columns)
    data = {view: sink.getvalue().to_pybytes() for view, sink in sinks.items()}
    files = {view: Encoded(own, hashlib.sha256(own).hexdigest()) for view, own in data.items()}
    if prefixes.size:
        return Piece(tally, files)
    check_tally(tally)
    return Piece(Tally(shape, tally.count), files, checked=True)


def check_tally(tally: Tally) -> None:
    """Check a whole shape against the engine's P."""
    shape, every = tally.shape, partitions(tally.shape.size)
    below = [shape.dominates(mu) for mu in every]
    values = zip(*monic_rows(shape, ConjugatePair(shape).integral(shape)[below]), strict=True)
    texts = (f"({above.text})/{under}" if under else above.text for above, under in values)
    tally.check(dict(zip((str(mu) for mu in every if shape.dominates(mu)), texts, strict=True)))
