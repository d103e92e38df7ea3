"""Writing the units of format 2: expansions, products, nonsymmetric polynomials and checks of the conjecture."""

from collections.abc import Callable
from typing import Any

from macdonald.partitions import Partition
from macdonald_ingest.store import Store
from macdonald_ingest.table_rows import Term
from macdonald_ingest.units import Stage
from macdonald_ingest.write import numerator_ids

_COUNTS = """
    SELECT (SELECT count(*) FROM expansions WHERE shape = :shape), (SELECT count(*) FROM kostka WHERE mu = :shape)"""


def _insert(store: Store, table: str, columns: str, terms: list[Term], keys: list[tuple[int, ...]]) -> int:
    above = numerator_ids(store, [term.numerator for term in terms])
    below = [
        store.shared_id("denominator", expression=term.denominator) if term.denominator else None for term in terms
    ]
    rows = ((*key, *value) for key, *value in zip(keys, above, below, strict=True))
    return store.insert_many(table, f"{columns}, numerator_id, denominator_id", rows)


def _write_expansions(store: Store, shape: Partition, terms: list[Term]) -> None:
    """Recording the unit brings into the views what they read from other rows, so it is counted afterwards."""
    ids = store.shape_ids(shape.size)
    own = ids[str(shape)]
    keys: list[tuple[int, ...]] = [
        (own, store.shared_id("family", name=name, basis=basis), ids[mu]) for (name, basis), mu, _, _ in terms
    ]
    _insert(store, "expansion_term", "shape_id, family_id, mu_id", terms, keys)
    store.complete(shape, expansions=0, kostka=0)
    counts = store.connection.execute(_COUNTS, {"shape": str(shape)}).fetchone()
    for kind, count in zip(("expansions", "kostka"), counts, strict=True):
        store.connection.execute("UPDATE unit SET row_count = ? WHERE kind = ? AND shape_id = ?", (count, kind, own))


def _write_products(store: Store, unit: Partition, terms: list[Term]) -> None:
    ids = {label: id_ for size in range(1, unit.size + 1) for label, id_ in store.shape_ids(size).items()}
    keys: list[tuple[int, ...]] = [
        (ids[first], ids[second], store.shared_id("family", name=name, basis=name), ids[shape])
        for (name, first, second), shape, _, _ in terms
    ]
    store.complete(
        unit, products=_insert(store, "product_term", "first_id, second_id, family_id, shape_id", terms, keys)
    )


def _write_nonsymmetric(store: Store, unit: Partition, terms: list[Term]) -> None:
    keys: list[tuple[int, ...]] = [(store.composition_id(mu), store.composition_id(b)) for (mu,), b, _, _ in terms]
    shape = store.shape_id(unit)
    store.insert_many("nonsymmetric", "composition_id, shape_id", sorted({(key[0], shape) for key in keys}))
    count = _insert(store, "nonsymmetric_term", "composition_id, exponents_id", terms, keys)
    store.complete(unit, nonsymmetric_polynomials=count)


def _write_conjecture_check(store: Store, shape: Partition, failure: str | None) -> None:
    store.insert("conjecture_check", shape_id=store.shape_id(shape), failure=failure)
    store.complete(shape, conjecture_checks=1)


TABLE_WRITERS: dict[Stage, Callable[[Store, Partition, Any], None]] = {
    "expansions": _write_expansions,
    "products": _write_products,
    "nonsymmetric_polynomials": _write_nonsymmetric,
    "conjecture_checks": _write_conjecture_check,
}
