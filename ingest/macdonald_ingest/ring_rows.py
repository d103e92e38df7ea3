"""What a worker computes for the exclusion processes of one shape."""

from functools import cache
from typing import NamedTuple

from macdonald.asep import qkz_failure
from macdonald.bulk.asep import on_sites, packed_sums, value_texts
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
    packed = packed_sums(shape, MOST_SITES)
    texts = value_texts(packed)
    label = cache(str)
    rings = []
    for sites in range(len(shape), MOST_SITES + 1):
        polynomials, law = on_sites(packed, sites), stationary_law(shape, sites, None)
        if (state := unbalanced_state(law)) is not None:
            raise CheckFailed(f"the stationary law of {shape} on {sites} sites is not balanced at {state}")
        terms = [(label(a), label(b), texts[id(f[b])]) for a, f in polynomials.items() for b in f]
        rings.append(RingRows(sites, qkz_failure(polynomials), {str(a): str(p) for a, p in law.items()}, terms))
    return rings
