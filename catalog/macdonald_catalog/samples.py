"""Samples of the exclusion process, as the API returns them."""

from random import Random

from macdonald.errors import InvalidInput
from macdonald.particles.sampling import Sample, samples
from macdonald.partitions import Partition
from macdonald.substitution import Substitution
from macdonald_catalog.drawings.notebook import states_picture
from macdonald_catalog.exclusion import exclusion_rate


class Samples(list[Sample]):
    """A list that a notebook draws as coloured rows."""

    def _repr_svg_(self) -> str | None:
        return states_picture([sample.state for sample in self])


def sample(
    shape: Partition, sites: int, at: Substitution | None, count: int, seed: int | None, limit: int | None
) -> Samples:
    if (t := exclusion_rate(at)).variables:
        raise InvalidInput("a sample needs a number for the rate t, as in --at t=1/2")
    return Samples(samples(shape, sites, t.as_fraction(), count, Random(seed), limit))
