"""ASEP polynomials and stationary laws: stored where the catalog has them, and computed otherwise."""

from typing import NamedTuple

from macdonald.asep import asep_polynomial, estimate, qkz_failure
from macdonald.errors import InvalidInput, require_within
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.stationary import require_ring, stationary_law
from macdonald.substitution import Substitution
from macdonald_catalog.polynomials import specialised
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Conjecture, Expansion, Expression, expressions, terms_of

_TESTED = "SELECT count(*), sum(holds), max(size), max(sites) FROM asep_checks"


class StateProbability(NamedTuple):
    state: Composition
    probability: Expression


def _outcome(stored: Stored, shape: Partition, sites: int) -> tuple[str | None] | None:
    """The stored row, which holds the failure or None; None if the ring is not stored."""
    sql = "SELECT failure FROM asep_checks WHERE shape = ? AND sites = ?"
    return stored.row(sql, str(shape), sites) if stored.exists else None


def evidence(stored: Stored) -> str:
    """Where this catalog has tested the conjecture."""
    pairs, held, size, sites = stored.row(_TESTED) if stored.exists else (0, 0, 0, 0)
    if not pairs:
        return "No catalog at hand has checked it elsewhere."
    return f"In this catalog they hold for {held} of {pairs} checked rings, up to size {size} and {sites} sites."


def conjecture(stored: Stored, shape: Partition, sites: int, *, test: bool, limit: int | None) -> Conjecture:
    outcome = _outcome(stored, shape, sites)
    if test:
        states = count_rearrangements(shape, sites)
        require_within(states * estimate(next(rearrangements(shape, sites))), limit, "queues")
        outcome = (qkz_failure({state: asep_polynomial(state, None) for state in rearrangements(shape, sites)}),)
    ring = f"the shape {shape} on {sites} site{'s' * (sites > 1)}"
    if outcome is None:
        holds, here = None, f"were not checked for {ring}"
    elif outcome[0] is None:
        holds, here = True, f"were checked exactly, and hold, for {ring}"
    else:
        holds, here = False, f"FAIL for {ring}, which is a counterexample ({outcome[0]})"
    return Conjecture(holds, f"This formula is conjectural. The qKZ relations {here}. {evidence(stored)}")


def asep(
    stored: Stored, state: Composition, at: Substitution | None, *, compute: bool, test: bool, limit: int | None
) -> Expansion:
    shape, sites = state.sorted(), len(state)
    if not sites:
        raise InvalidInput("a state needs at least one site")
    if compute or _outcome(stored, shape, sites) is None:
        values = expressions(asep_polynomial(state, limit))
    else:
        rows = stored.rows("SELECT exponents, expression FROM asep_polynomials WHERE state = ?", str(state))
        values = {Composition(map(int, exponents.split(","))): Expression(text) for exponents, text in rows}
    terms = terms_of({exponents: specialised(value, at) for exponents, value in values.items()})
    status = conjecture(stored, shape, sites, test=test, limit=limit)
    return Expansion("asep", state, "x", terms, sites, at.text if at else None, status)


def stationary(
    stored: Stored, shape: Partition, sites: int, at: Substitution | None, *, compute: bool, limit: int | None
) -> list[StateProbability]:
    require_ring(shape, sites)
    if at and not at.values["t"].variables and at.values["t"].as_fraction() < 0:
        raise InvalidInput(f"t is a rate, so it cannot be negative as in {at.text}")
    if compute or _outcome(stored, shape, sites) is None:
        law = expressions(stationary_law(shape, sites, limit))
    else:
        sql = "SELECT state, probability FROM stationary_laws WHERE shape = ? AND sites = ?"
        law = {Composition(map(int, a.split(","))): Expression(p) for a, p in stored.rows(sql, str(shape), sites)}
    values = {value: specialised(value, at) for value in set(law.values())}
    return [StateProbability(state, values[law[state]]) for state in sorted(law, reverse=True)]
