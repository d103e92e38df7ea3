"""What is known about ``conj:f`` for one state: from the record of every ring, this catalog, or a test made now."""

from macdonald.asep import asep_polynomial, qkz_failure, require_summable
from macdonald.nonsymmetric.established import ESTABLISHED_SIZE, is_established
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.progress import steps
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Conjecture

_TESTED = "SELECT count(*), sum(holds), max(size), max(sites) FROM asep_checks"


class Established(Conjecture):
    """The tableau sum of a shape that was checked on every ring at once, whether or not this ring was tested alone."""

    __slots__ = ()
    established = True


class ByHecke(Established):
    """The ASEP polynomial itself."""

    __slots__ = ()
    conjectural = False


def stored_outcome(stored: Stored, shape: Partition, sites: int) -> tuple[str | None] | None:
    """The stored row, which holds the failure or None; None if the ring is not stored."""
    sql = "SELECT failure FROM asep_checks WHERE shape = ? AND sites = ?"
    return stored.row(sql, str(shape), sites) if stored.exists else None


def evidence(stored: Stored) -> str:
    """Where this catalog has tested the conjecture."""
    pairs, held, size, sites = stored.row(_TESTED) if stored.exists else (0, 0, 0, 0)
    if not pairs:
        return "No catalog at hand has checked it elsewhere."
    return f"In this catalog they hold for {held} of {pairs} checked rings, up to size {size} and {sites} sites."


def _tested(shape: Partition, sites: int, limit: int | None) -> str | None:
    require_summable(shape.padded(sites), limit, count_rearrangements(shape, sites))
    states = list(rearrangements(shape, sites))
    return qkz_failure({state: asep_polynomial(state, None) for state in steps(states, "summing every state")})


def conjecture(stored: Stored, state: Composition, *, hecke: bool, test: bool, limit: int | None) -> Conjecture:
    shape, sites = state.sorted(), len(state)
    outcome = (_tested(shape, sites, limit),) if test else stored_outcome(stored, shape, sites)
    ring, equals = f"the shape {shape} on {sites} site{'s' * (sites > 1)}", f"f[{state}] = the sum below"
    if outcome is None:
        holds, here = None, f"were not checked for {ring}"
    elif outcome[0] is None:
        holds, here = True, f"were checked exactly, and hold, for {ring}"
    else:
        holds, here = False, f"FAIL for {ring}, which is a counterexample ({outcome[0]})"
    if hecke:
        tested = f" For the tableau sums, the qKZ relations {here}." * test
        return ByHecke(holds, f"{equals}: the ASEP polynomial itself, by Hecke operators.{tested}")
    record = f"an exact check settles every ring for each shape up to size {ESTABLISHED_SIZE}"
    if holds is False:
        return Conjecture(holds, f"This formula is conjectural. The qKZ relations {here}. {evidence(stored)}")
    if is_established(state):
        relations = f"The qKZ relations {here}" if holds else f"The qKZ relations follow, and {here} separately"
        return Established(
            holds, f"Established: {equals}. The formula is conjectural in general, but {record}. {relations}."
        )
    if holds:
        return Conjecture(
            holds, f"Established: {equals}. The formula is conjectural in general. The qKZ relations {here}."
        )
    advice = "The formula hecke gives the ASEP polynomial itself."
    return Conjecture(
        holds,
        f"This formula is conjectural at this size; {record}. The qKZ relations {here}. {evidence(stored)} {advice}",
    )
