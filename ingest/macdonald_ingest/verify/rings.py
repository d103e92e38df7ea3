"""Checks of one shape's exclusion processes."""

from collections import defaultdict
from functools import cache

from macdonald.bulk.asep import Key
from macdonald.bulk.qkz import qkz_failure
from macdonald.bulk.rings import Sums
from macdonald.bulk.tableaux import to_grid
from macdonald.engine.grids import Grids
from macdonald.errors import CheckFailed
from macdonald.factors import binomial_product
from macdonald.hooks import rarm_hooks
from macdonald.partitions import Composition, rearrangements
from macdonald.rational import over_common_denominator, ratio, read_stored
from macdonald.ring import ZERO
from macdonald.stationary import unbalanced_state
from macdonald_ingest.units import MOST_SITES
from macdonald_ingest.verify.rows import Rows, require_same

_WEIGHTS = """
    SELECT q.state, t.content, t.weight, count(*) FROM tableaux t JOIN multiline_queues q USING (filling)
    WHERE t.shape = ? AND t.letters <= ? GROUP BY 1, 2, 3"""


def _sums_of_stored_tableaux(rows: Rows) -> Sums:
    common, composition = binomial_product(rarm_hooks(rows.shape)), cache(Composition)

    @cache
    def cleared(text: str) -> Grids:
        value = read_stored(text)
        return to_grid(rows.shape, value.numerator * (common / value.denominator))

    sums: dict[Key, Grids] = {}
    for state, content, text, count in rows.connection.execute(_WEIGHTS, (rows.label, MOST_SITES)):
        key = composition(state), composition(content)
        sums[key] = sums.get(key, 0) + cleared(text) * count
    return Sums(rows.shape, sums)


def _check_law(rows: Rows, sites: int, stored: dict[str, str]) -> None:
    name, law = f"the stationary law of {rows.label} on {sites} sites", {}
    for state in rearrangements(rows.shape, sites):
        try:
            value = read_stored(stored[str(state)])
            law[state] = ratio(value.numerator, value.denominator)
        except (KeyError, ValueError, AttributeError, ZeroDivisionError):
            raise CheckFailed(f"{name}: the probability of the state {state} is missing or unreadable") from None
    if (wrong := unbalanced_state(law)) is not None:
        raise CheckFailed(f"{name}: the balance equation fails at the state {wrong}")
    masses, whole = over_common_denominator(law)
    if sum(masses.values(), ZERO) != whole:
        raise CheckFailed(f"{name}: the probabilities do not sum to 1")
    require_same(
        f"{name}: the state {{}}", {(a,): p for a, p in stored.items()}, {(str(a),): str(p) for a, p in law.items()}
    )


def check_rings(rows: Rows) -> None:
    sums = _sums_of_stored_tableaux(rows)
    laws: defaultdict[int, dict[str, str]] = defaultdict(dict)
    for sites, state, probability in rows.read("stationary_laws"):
        laws[sites][state] = probability
    terms: dict[tuple[int, str, str], str] = {}
    outcomes = {}
    for sites in range(len(rows.shape), MOST_SITES + 1):
        ring = sums.on_sites(sites)
        terms |= {(sites, state, exponents): text for state, exponents, text in ring.terms()}
        outcomes[sites,] = int(qkz_failure(ring) is None)
        _check_law(rows, sites, laws[sites])
    stored = {row[:3]: row[3] for row in rows.read("asep_polynomials")}
    require_same("the ASEP polynomial of the state {1}: the coefficient of x^({2})", stored, terms)
    recorded = {row[:1]: row[1] for row in rows.read("asep_checks")}
    require_same(f"the qKZ outcome for {rows.label} on {{}} sites", recorded, outcomes)
