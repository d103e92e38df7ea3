"""What a worker computes for the exclusion processes of one shape."""

from typing import NamedTuple

from macdonald.bulk.qkz import qkz_failure
from macdonald.bulk.rings import Sums
from macdonald.errors import CheckFailed
from macdonald.partitions import Partition
from macdonald.stationary import stationary_law, unbalanced_state
from macdonald_ingest.units import MOST_SITES


class RingRows(NamedTuple):
    """``terms`` lists (state, exponents, expression). A qKZ failure is a result, and does not stop the build."""

    sites: int
    qkz_failure: str | None
    probabilities: dict[str, str]
    terms: list[tuple[str, str, str]]


def ring_rows(shape: Partition) -> list[RingRows]:
    sums, rings = Sums.of_tableaux(shape, MOST_SITES), []
    for sites in range(len(shape), MOST_SITES + 1):
        ring, law = sums.on_sites(sites), stationary_law(shape, sites, None)
        if (state := unbalanced_state(law)) is not None:
            raise CheckFailed(f"the stationary law of {shape} on {sites} sites is not balanced at {state}")
        rings.append(RingRows(sites, qkz_failure(ring), {str(a): str(p) for a, p in law.items()}, ring.terms()))
    return rings
