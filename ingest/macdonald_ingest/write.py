"""Writing the units that arrive in one piece: coefficients, term counts and exclusion processes."""

import json

from macdonald.engine.printing import Numerator
from macdonald.errors import CheckFailed
from macdonald.formulas import FORMULAS
from macdonald.partitions import Partition
from macdonald_ingest.coefficient_rows import Block
from macdonald_ingest.ring_rows import RingRows
from macdonald_ingest.store import Store

_BY_CONTENT = """
    SELECT label, n FROM (SELECT content_id, count(*) AS n FROM tableau WHERE shape_id = ? GROUP BY 1)
    JOIN composition ON id = content_id"""
_KNOWN = "SELECT expression, id FROM numerator WHERE fingerprint IN (SELECT value FROM json_each(?))"


def numerator_ids(store: Store, numerators: list[Numerator]) -> list[int]:
    """Insert those that are new. Only the few with a known fingerprint can be repeats."""
    keys = json.dumps([numerator.fingerprint for numerator in numerators])
    known = dict(store.connection.execute(_KNOWN, (keys,)))
    first, ids = store.next_id("numerator"), []
    new: list[tuple[object, ...]] = []
    for numerator in numerators:
        ids.append(known.setdefault(numerator.text, first + len(new)))
        if ids[-1] == first + len(new):
            new.append((ids[-1], *numerator))
    store.insert_many("numerator", "id, expression, terms, fingerprint", new)
    return ids


def write_coefficients(store: Store, blocks: list[Block]) -> None:
    ids = store.shape_ids(blocks[0].shape.size)
    above = iter(numerator_ids(store, [numerator for block in blocks for numerator in block.numerators]))
    rows: dict[Partition, list[tuple[object, ...]]] = {block.shape: [] for block in blocks}
    for block in blocks:
        shape, family = ids[str(block.shape)], store.shared_id("family", name=block.family, basis=block.basis)
        for mu, denominator in zip(block.mus, block.denominators, strict=True):
            below = store.shared_id("denominator", expression=denominator) if denominator else None
            rows[block.shape].append((shape, family, ids[mu], next(above), below))
    columns = "shape_id, family_id, mu_id, numerator_id, denominator_id"
    for written, own in rows.items():
        store.complete(written, coefficients=store.insert_many("coefficient", columns, own))


def write_term_counts(store: Store, shape: Partition, counts: dict[tuple[str, Partition], int]) -> None:
    ids = store.shape_ids(shape.size)
    stored = dict(store.connection.execute(_BY_CONTENT, (ids[str(shape)],)))
    rows = []
    for (name, mu), count in counts.items():
        if name == "P-main" and stored.get(str(mu)) != count:
            raise CheckFailed(f"the stored tableaux of shape {shape} and content {mu} do not number {count}")
        formula = store.shared_id("formula", name=name, family=FORMULAS[name].family, label=FORMULAS[name].label)
        rows.append((ids[str(shape)], ids[str(mu)], formula, count))
    store.complete(shape, formula_terms=store.insert_many("term_count", "shape_id, mu_id, formula_id, terms", rows))


def write_rings(store: Store, shape: Partition, rings: list[RingRows]) -> None:
    composition, weight = store.composition_id, store.weight_id
    states = terms = 0
    for ring in rings:
        ring_id = store.insert("ring", shape_id=store.shape_id(shape), sites=ring.sites, qkz_failure=ring.qkz_failure)
        law = [(composition(state), ring_id, weight(value)) for state, value in ring.probabilities.items()]
        states += store.insert_many("ring_state", "state_id, ring_id, probability_id", law)
        rows = sorted((composition(a), composition(b), weight(value)) for a, b, value in ring.terms)
        terms += store.insert_many("asep_term", "state_id, exponents_id, weight_id", rows)
    store.complete(shape, asep_polynomials=terms, asep_checks=len(rings), stationary_laws=states)
