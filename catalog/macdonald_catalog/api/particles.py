"""The methods for the particle systems."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from macdonald.errors import InvalidInput, quoted
from macdonald.limits import ENUMERATION, LABEL_SIZE
from macdonald.numbers import whole_number
from macdonald.partitions import Composition, Partition
from macdonald_catalog import polynomials
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.arguments import count_argument, limit_argument, text_argument
from macdonald_catalog.values import Expansion, Label

if TYPE_CHECKING:
    from macdonald.nonsymmetric.conjecture import ShapeCheck
    from macdonald.substitution import Assignments
    from macdonald_catalog.exclusion import StateProbability
    from macdonald_catalog.samples import Samples

ASEP_FORMULAS = ("tableaux", "hecke")
PROCESSES = ("asep", "tazrp")


def _choice(value: object, what: str, choices: Sequence[str]) -> str:
    if (name := text_argument(value, what).strip().lower()) not in choices:
        raise InvalidInput(f"unknown {what} {quoted(str(value))}; choose from {', '.join(choices)}")
    return name


def _ring(shape: Label, sites: int | None) -> tuple[Partition, int]:
    """Without a number of sites, the label is any one state: its zeros are the holes."""
    if sites is None:
        state = Composition(shape)
        return state.sorted(), len(state)
    return Partition(shape), whole_number(sites, "the number of sites")


class ParticleMethods(CatalogFile):
    def asep(
        self,
        state: Label,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        check: bool = False,
        formula: str = "tableaux",
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The ASEP polynomial of a state: the paper's sum over tableaux, or with ``formula="hecke"`` its definition.

        ``.conjecture`` says whether the two are known to agree. ``check`` tests that now, on the state's ring.
        """
        from macdonald_catalog.exclusion import asep

        labels, hecke = Composition(state), _choice(formula, "formula", ASEP_FORMULAS) == "hecke"
        point = polynomials.substitution(at, ("q", "t"), "an ASEP polynomial", len(labels))
        return asep(self._stored, labels, point, hecke=hecke, compute=compute, test=check, limit=limit_argument(limit))

    def conjecture(
        self, shape: Label | None = None, *, max_size: int | None = None, limit: int | None = ENUMERATION
    ) -> list[ShapeCheck]:
        """Check the paper's conjecture exactly on every ring: for one shape, or for each up to ``max_size``."""
        from macdonald.nonsymmetric.conjecture import check_shape, check_sizes

        if (shape is None) == (max_size is None):
            raise InvalidInput("give either a shape or a largest size, as in: macdonald conjecture --max-size 6")
        if shape is None:
            return check_sizes(count_argument(max_size, "the largest size"), limit_argument(limit))
        return [check_shape(Partition(shape), limit_argument(limit))]

    def stationary(
        self,
        shape: Label,
        sites: int | None = None,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        process: str = "asep",
        limit: int | None = ENUMERATION,
    ) -> list[StateProbability]:
        """The stationary law on a ring: of the exclusion process, or of the zero range process ``"tazrp"``.

        Without ``sites`` there is one for each entry of ``shape``, zeros included.
        """
        from macdonald_catalog.exclusion import stationary, zero_range

        (labels, sites), limit = _ring(shape, sites), limit_argument(limit)
        point = polynomials.substitution(at, ("t",), "a stationary law", LABEL_SIZE)
        if _choice(process, "process", PROCESSES) == "tazrp":
            return zero_range(labels, sites, point, limit)
        return stationary(self._stored, labels, sites, point, compute=compute, limit=limit)

    def sample(
        self,
        shape: Label,
        sites: int | None = None,
        *,
        at: Assignments | None = None,
        count: int = 1,
        seed: int | None = None,
        limit: int | None = ENUMERATION,
    ) -> Samples:
        """Independent exact samples of the exclusion process at a number t, each a (state, queue)."""
        from macdonald_catalog.samples import sample

        point = polynomials.substitution(at, ("t",), "a sample", LABEL_SIZE)
        count = count_argument(count, "the number of samples")
        seed = None if seed is None else count_argument(seed, "the seed")
        return sample(*_ring(shape, sites), point, count, seed, limit_argument(limit))
