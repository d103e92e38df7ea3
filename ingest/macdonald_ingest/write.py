"""Writing the units that arrive in one piece: coefficients, term counts and exclusion processes."""

from collections import Counter

from macdonald.errors import CheckFailed
from macdonald.formulas import FORMULAS
from macdonald.partitions import Partition
from macdonald_ingest.coefficient_rows import Block
from macdonald_ingest.ring_rows import RingRows
from macdonald_ingest.store import Store

_FIND_NUMERATOR = "SELECT id FROM numerator WHERE fingerprint = ? AND expression = ?"
_ADD_NUMERATOR = "INSERT INTO numerator (expression, terms, fingerprint) VALUES (?, ?, ?)"


def write_coefficients(store: Store, blocks: list[Block]) -> None:
    execute, ids = store.connection.execute, store.shape_ids(blocks[0].shape.size)
    counts: Counter[Partition] = Counter()
    for block in blocks:
        shape, family = ids[str(block.shape)], store.shared_id("family", name=block.family, basis=block.basis)
        rows = []
        for mu, numerator, denominator in zip(block.mus, block.numerators, block.denominators, strict=True):
            known = execute(_FIND_NUMERATOR, (numerator.fingerprint, numerator.text)).fetchone()
            above = known[0] if known else execute(_ADD_NUMERATOR, numerator).lastrowid
            below = store.shared_id("denominator", expression=denominator) if denominator else None
            rows.append((shape, family, ids[mu], above, below))
        columns = "shape_id, family_id, mu_id, numerator_id, denominator_id"
        counts[block.shape] += store.insert_many("coefficient", columns, rows)
    for written, count in counts.items():
        store.complete(written, coefficients=count)


def write_term_counts(store: Store, shape: Partition, counts: dict[tuple[str, Partition], int]) -> None:
    ids = store.shape_ids(shape.size)
    stored = dict(
        store.connection.execute("SELECT content, count(*) FROM tableaux WHERE shape = ? GROUP BY 1", (str(shape),))
    )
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
