"""What is known about ``conj:f`` for one state: from the record of every ring, this catalog, or a test made now."""

from macdonald.asep import asep_polynomial, qkz_failure, require_summable
from macdonald.nonsymmetric.established import ESTABLISHED_SIZE, is_established
from macdonald.partitions import Composition, Partition, count_rearrangements, rearrangements
from macdonald.progress import steps
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Conjecture

_TESTED = "SELECT count(*), sum(holds), max(size), max(sites) FROM asep_checks"


class Established(Conjecture):
    """A tableau sum that is known to be the ASEP polynomial, whether or not its own ring was tested."""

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


def _on_every_ring(stored: Stored, shape: Partition) -> tuple[bool | None, str]:
    """Whether the conjecture holds for the shape on all rings, and how that is known. A stored failure comes first."""
    sql = "SELECT failure FROM conjecture_checks WHERE shape = ?"
    row = stored.row(sql, str(shape)) if stored.count("conjecture_checks", shape) else None
    if row and row[0] is not None:
        return False, f"this catalog's check of the shape {shape} FAILS, which is a counterexample ({row[0]})"
    if row and not is_established(shape):
        return True, f"an exact check in this catalog settles every ring for the shape {shape}"
    return is_established(
        shape
    ) or None, f"an exact check settles every ring for each shape up to size {ESTABLISHED_SIZE}"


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
        tested = f" For the tableau sums, the qKZ relations {here}." if test else ""
        return ByHecke(holds, f"{equals}: the ASEP polynomial itself, by Hecke operators.{tested}")
    if holds is False:
        return Conjecture(holds, f"This formula is conjectural. The qKZ relations {here}. {evidence(stored)}")
    everywhere, record = _on_every_ring(stored, shape)
    if holds or everywhere:
        here = here if holds else f"follow, and {here} separately"
        general = f"The formula is conjectural in general; {record}."
        return Established(holds, f"Established: {equals}. {general} The qKZ relations {here}.")
    advice = f"{evidence(stored)} The formula hecke gives the ASEP polynomial itself."
    return Conjecture(
        holds, f"This formula is conjectural for this state; {record}. The qKZ relations {here}. {advice}"
    )
