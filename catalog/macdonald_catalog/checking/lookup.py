"""The catalog's side of a comparison: each coefficient by its name, read or derived once."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from macdonald.errors import InvalidInput, TooLarge
from macdonald.limits import ENUMERATION
from macdonald.names import BASES, FAMILIES, KOSTKA_KINDS, STORED, TABLE_FAMILIES, Family, parameters_of
from macdonald.partitions import Partition, count_partitions
from macdonald.rational import Printed, RationalFunction, ratio
from macdonald.substitution import Substitution
from macdonald_catalog.coefficients import Needed, Request, rationals, texts
from macdonald_catalog.stored import NotInCatalog, Stored

AT_TWO = {f"{family} at alpha = 2": family for family in ("jackP", "jack", "jackQ")}
"""The other normalisations of the zonal polynomials."""
ZERO = ratio(0)
_TWO = Substitution.parse("alpha=2")
_SINGLY = 3
_KEPT_TERMS = 10_000_000


class Name(NamedTuple):
    """``family`` may be a Kostka kind, whose first index is the Schur function's, or a key of AT_TWO."""

    family: str
    basis: str
    shape: Partition
    mu: Partition

    @property
    def indices(self) -> tuple[Partition, Partition]:
        """That of the polynomial, and that of the basis element."""
        return (self.mu, self.shape) if self.family in KOSTKA_KINDS else (self.shape, self.mu)


def family_of(name: str) -> Family:
    name = KOSTKA_KINDS.get(name) or AT_TWO.get(name, name)
    return FAMILIES.get(name) or TABLE_FAMILIES[name]


@cache
def parameters(family: str, basis: str) -> tuple[str, ...]:
    return parameters_of(FAMILIES["zonal"] if family in AT_TWO else family_of(family), basis)


class Exhausted(InvalidInput):
    """A trial needs an expansion that there is no work left for."""


Terms = dict[Partition, RationalFunction]


class Lookup:
    """Inside ``trying``, expansions that are not at hand are paid for from a fixed amount of work."""

    def __init__(self, stored: Stored, *, compute: bool, limited: bool, trials: int) -> None:
        self._stored, self._compute, self._limit = stored, compute, ENUMERATION if limited else None
        self._left, self._trying, self.exhausted = trials, False, False
        self._found: dict[tuple[str, str, Partition, Partition | None], Terms] = {}
        self._asked: Counter[tuple[str, str, Partition]] = Counter()
        self._absent: dict[tuple[str, Partition], NotInCatalog] = {}
        self._terms = 0

    @contextmanager
    def trying(self) -> Iterator[None]:
        self._trying = True
        try:
            yield
        finally:
            self._trying = False

    def require_size(self, size: int) -> None:
        if size and not self._compute:
            self._stored.require("coefficients", Partition([size]))

    def _pay(self, family: Family, basis: str, size: int, whole: bool) -> None:
        """Coefficients times their terms, and more for a change of basis."""
        terms = (1, size, size**4 // 12)[min(len(parameters_of(family, basis)), 2)] + 100
        change = 1 if basis == "m" and not self._compute else 2 if basis in BASES else 6
        work = terms * change * (count_partitions(min(size, 60)) if whole else 1)
        if work > self._left:
            self.exhausted = True
            raise Exhausted
        self._left -= work

    def _fetch(self, name: str, basis: str, shape: Partition, only: Partition | None) -> Terms:
        family = family_of(name)
        if self._trying:
            self._pay(family, basis, shape.size, only is None)
        request = Request(family, shape, basis, self._compute, None, self._limit)
        if (name, basis) in STORED and not self._compute:
            found = {mu: value.text for mu, value in texts(self._stored, request, Needed(only)).items()}
            self._terms += sum(map(len, found.values())) // 10
            return {mu: Printed(text) for mu, text in found.items()}
        values = rationals(self._stored, request, Needed(only))
        self._terms += sum(len(value.numerator) + len(value.denominator) for value in values.values())
        return {mu: _TWO(value) for mu, value in values.items()} if name in AT_TWO else values

    def __call__(self, name: Name) -> RationalFunction:
        shape, mu = name.indices
        key = name.family, name.basis, shape
        for only in (None, mu):
            if (known := self._found.get((*key, only))) is not None:
                return known.get(mu, ZERO)
        if absence := self._absent.get((name.family, shape)):
            raise absence.with_traceback(None)
        if self._terms > _KEPT_TERMS:
            self._found.clear()
            self._asked.clear()
            self._terms = 0
        self._asked[key] += 1
        singly = name.basis == "m" and not self._compute and (self._trying or self._asked[key] <= _SINGLY)
        only = mu if singly else None
        try:
            found = self._fetch(*key, only)
        except NotInCatalog as absence:
            self._absent[name.family, shape] = absence
            raise
        except TooLarge:
            if name.basis != "m" or singly or self._trying:
                raise
            found = self._fetch(*key, only := mu)  # a coefficient with few parts may still be within the limits
        self._found[*key, only] = found
        return found.get(mu, ZERO)
