"""Writing a shape's tableaux and queues batch by batch, and checking their sum before they are committed."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import repeat
from typing import TypeVar

import numpy as np

from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Integers
from macdonald.counting import count_packed
from macdonald.enumeration import positive_compositions
from macdonald.errors import CheckFailed
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Partition
from macdonald.rational import read_stored
from macdonald.ring import RING, ZERO, Polynomial
from macdonald_ingest.store import Store
from macdonald_ingest.tableau_rows import LayerRow, TableauBatch
from macdonald_ingest.units import SUMMED_ENGINE

Value = TypeVar("Value")


def _ids(column: Column[Value], id_of: Callable[[Value], int]) -> Integers:
    return np.array(list(map(id_of, column.values)), np.int64)[column.which]


def _write_batch(store: Store, shape_id: int, batch: TableauBatch) -> int:
    pairings: list[tuple[int, ...]] = []

    def layer_id(layer: LayerRow) -> int:
        if (found := store.find("layer", label=layer.label)) is None:
            found = store.insert("layer", label=layer.label, row=layer.row)
            pairings.extend((found, position, *pairing) for position, pairing in enumerate(layer.pairings, 1))
        return found

    first = store.next_id("tableau")
    ids = range(first, first + len(batch.maj))
    contents, states = (_ids(column, store.composition_id).tolist() for column in (batch.contents, batch.states))
    weights, queue_weights = (_ids(column, store.weight_id).tolist() for column in (batch.weights, batch.queue_weights))
    store.insert_many(
        "tableau",
        "id, shape_id, filling, content_id, maj, coquinv, weight_id",
        zip(
            ids, repeat(shape_id), batch.fillings.split(), contents, batch.maj.tolist(), batch.coquinv.tolist(), weights
        ),
    )
    store.insert_many(
        "queue",
        "tableau_id, state_id, particles, maj, weight_id",
        zip(ids, states, batch.particles.split(), batch.queue_maj.tolist(), queue_weights, strict=True),
    )
    if batch.layers:
        layers = np.sort(np.column_stack([_ids(column, layer_id) for column in batch.layers]), axis=1)
        store.insert_many("pairing", "layer_id, position, source, target, label, skipped, free, wraps", pairings)
        store.connection.execute(
            "INSERT INTO queue_layer (tableau_id, layer_id) SELECT ? + key / ?, value FROM json_each(?)",
            (first, len(batch.layers), json.dumps(layers.ravel().tolist(), separators=(",", ":"))),
        )
    return len(ids)


def require_sums(connection: sqlite3.Connection, shape: Partition, sums: Mapping[str, Polynomial]) -> None:
    """Compare each content's total weight, over the denominators of ``eq:main``, with the stored P."""
    query = "SELECT mu, expression FROM coefficients WHERE family = 'P' AND basis = 'm' AND shape = ?"
    stored = {mu: read_stored(text) for mu, text in connection.execute(query, (str(shape),))}
    common = binomial_product(rarm_hooks(shape))
    for content in positive_compositions(shape.size):
        value = stored.get(str(content.sorted())) or read_stored("0")
        if sums.get(str(content), ZERO) * value.denominator != value.numerator * common:
            raise CheckFailed(
                f"the tableaux of shape {shape} and content {content} do not sum to the coefficient "
                f"P {shape} {content.sorted()}"
            )


def write_tableaux(
    store: Store, shape: Partition, batches: Iterable[TableauBatch | None], advanced: Callable[[float], None]
) -> None:
    shape_id, count, expected = store.shape_id(shape), 0, count_packed(shape)
    sums: defaultdict[str, Polynomial] = defaultdict(lambda: ZERO)
    for batch in filter(None, batches):
        count += _write_batch(store, shape_id, batch)
        for content, terms in batch.sums.items():
            sums[content] += RING.from_dict(dict(terms))
        advanced(count / expected)
    if count != expected:
        raise CheckFailed(f"the shape {shape} has {expected:,} packed tableaux, but {count:,} were listed")
    require_sums(store.connection, shape, sums)
    store.complete(shape, tableaux=count, multiline_queues=count, pairings=count * len(shape.upper_cells))
    store.connection.execute(
        "UPDATE unit SET method_id = ? WHERE kind = 'coefficients' AND shape_id = ?",
        (store.method_id(SUMMED_ENGINE), shape_id),
    )
