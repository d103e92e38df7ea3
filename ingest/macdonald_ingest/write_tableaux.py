"""Writing a shape's tableaux and queues batch by batch, and checking their sum before they are committed."""

import json
import sqlite3
from collections.abc import Callable, Iterable, Mapping
from functools import partial

import numpy as np

from macdonald.bulk.queues import PAIRING, Layers
from macdonald.bulk.tableaux import Column
from macdonald.bulk.words import Integers
from macdonald.counting import count_packed
from macdonald.engine.grids import Grids, to_polynomial
from macdonald.enumeration import positive_compositions
from macdonald.errors import CheckFailed
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Partition
from macdonald.rational import read_stored
from macdonald.ring import ZERO, Polynomial
from macdonald_ingest.store import Store
from macdonald_ingest.tableau_rows import TableauBatch
from macdonald_ingest.units import SUMMED_ENGINE

# One text comes back, since a row for each layer costs more than finding it.
_KNOWN_LAYERS = "SELECT group_concat(key || ' ' || layer.id, ' ') FROM json_each(?) CROSS JOIN layer ON label = value"


def _ids(column: Column[str], id_of: Callable[[str], int]) -> Integers:
    return np.array(list(map(id_of, column.values)), np.int64)[column.which]


def _layer_ids(store: Store, layers: Layers, labels: list[str]) -> Integers:
    """The id of each queue's layer. Layers that are new are inserted, with their pairings."""
    (known,) = store.connection.execute(_KNOWN_LAYERS, (json.dumps(labels),)).fetchone()
    ids, found = np.zeros(len(labels), np.int64), np.fromstring(known or "", np.int64, sep=" ")
    ids[found[::2]] = found[1::2]
    if len(new := np.flatnonzero(ids == 0)):
        ids[new] = store.next_id("layer") + np.arange(len(new))
        rows, places = np.full(len(new), layers.row), layers.pairings.shape[1]
        store.insert_columns("layer", id=ids[new], label="".join([f"{labels[k]}\n" for k in new.tolist()]), row=rows)
        store.insert_columns(
            "pairing",
            layer_id=ids[new].repeat(places),
            position=np.tile(np.arange(1, places + 1), len(new)),
            **dict(zip(PAIRING, layers.pairings[new].reshape(-1, len(PAIRING)).T, strict=True)),
        )
    return ids[layers.which]


def _write_batch(store: Store, shape_id: int, batch: TableauBatch) -> int:
    ids = store.next_id("tableau") + np.arange(len(batch.maj))
    store.insert_columns(
        "tableau",
        id=ids,
        shape_id=np.full(len(ids), shape_id),
        filling=batch.fillings,
        content_id=_ids(batch.contents, store.composition_id),
        maj=batch.maj,
        coquinv=batch.coquinv,
        weight_id=_ids(batch.weights, store.weight_id),
    )
    store.insert_columns(
        "queue",
        tableau_id=ids,
        state_id=_ids(batch.states, store.composition_id),
        particles=batch.particles,
        maj=batch.queue_maj,
        weight_id=_ids(batch.queue_weights, store.weight_id),
    )
    if batch.layers:
        layers = np.column_stack(list(map(partial(_layer_ids, store), batch.layers, batch.layer_labels)))
        store.insert_columns("queue_layer", tableau_id=ids.repeat(layers.shape[1]), layer_id=np.sort(layers).ravel())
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
    sums: dict[str, Grids] = {}
    for batch in filter(None, batches):
        count += _write_batch(store, shape_id, batch)
        for content, grid in zip(batch.contents.values, batch.sums, strict=True):
            sums[content] = sums.get(content, 0) + grid
        advanced(count / expected)
    if count != expected:
        raise CheckFailed(f"the shape {shape} has {expected:,} packed tableaux, but {count:,} were listed")
    require_sums(store.connection, shape, {content: to_polynomial(grid) for content, grid in sums.items()})
    store.complete(shape, tableaux=count, multiline_queues=count, pairings=count * len(shape.upper_cells))
    store.connection.execute(
        "UPDATE unit SET method_id = ? WHERE kind = 'coefficients' AND shape_id = ?",
        (store.method_id(SUMMED_ENGINE), shape_id),
    )
