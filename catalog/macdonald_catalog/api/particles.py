"""The methods for the particle systems."""

from __future__ import annotations

from typing import TYPE_CHECKING

from macdonald.limits import ENUMERATION
from macdonald.partitions import Composition, Partition
from macdonald_catalog import polynomials
from macdonald_catalog.api.base import CatalogFile
from macdonald_catalog.values import Expansion, Label

if TYPE_CHECKING:
    from macdonald.substitution import Assignments
    from macdonald_catalog.exclusion import StateProbability


class ParticleMethods(CatalogFile):
    def asep(
        self,
        state: Label,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        check: bool = False,
        limit: int | None = ENUMERATION,
    ) -> Expansion:
        """The conjectural ASEP polynomial of a state, computed if it is not stored. ``check`` tests its ring now."""
        from macdonald_catalog.exclusion import asep

        point = polynomials.substitution(at, ("q", "t"), "an ASEP polynomial")
        return asep(self._stored, Composition(state), point, compute=compute, test=check, limit=limit)

    def stationary(
        self,
        shape: Label,
        sites: int,
        *,
        at: Assignments | None = None,
        compute: bool = False,
        limit: int | None = ENUMERATION,
    ) -> list[StateProbability]:
        """The stationary law of the exclusion process on a ring, computed if it is not stored."""
        from macdonald_catalog.exclusion import stationary

        point = polynomials.substitution(at, ("t",), "a stationary law")
        return stationary(self._stored, Partition(shape), sites, point, compute=compute, limit=limit)
