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
from macdonald.partitions import Partition
from macdonald.ring import Polynomial
from macdonald_ingest.store import Store
from macdonald_ingest.tableau_rows import TableauBatch
from macdonald_ingest.tally import Tally, require_p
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


def _stored_p(connection: sqlite3.Connection, shape: Partition) -> dict[str, str]:
    query = "SELECT mu, expression FROM coefficients WHERE family = 'P' AND basis = 'm' AND shape = ?"
    return dict(connection.execute(query, (str(shape),)))


def require_sums(connection: sqlite3.Connection, shape: Partition, sums: Mapping[str, Polynomial]) -> None:
    """Compare each content's total weight, over the denominators of ``eq:main``, with the stored P."""
    require_p(shape, sums, _stored_p(connection, shape))


def write_tableaux(
    store: Store, shape: Partition, batches: Iterable[TableauBatch | None], advanced: Callable[[float], None]
) -> None:
    shape_id, tally, count = store.shape_id(shape), Tally(shape), count_packed(shape)
    for batch in filter(None, batches):
        tally.add(_write_batch(store, shape_id, batch), zip(batch.contents.values, batch.sums, strict=True))
        advanced(tally.count / count)
    tally.check(_stored_p(store.connection, shape))
    store.complete(shape, tableaux=count, multiline_queues=count, pairings=count * len(shape.upper_cells))
    store.connection.execute(
        "UPDATE unit SET method_id = ? WHERE kind = 'coefficients' AND shape_id = ?",
        (store.method_id(SUMMED_ENGINE), shape_id),
    )
