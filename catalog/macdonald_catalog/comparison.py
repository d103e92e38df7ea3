"""Comparing a user's table with the catalog, and finding a convention that explains the differences."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.expressions import parse
from macdonald.limits import ENUMERATION
from macdonald.names import FAMILIES, basis_named, family_named
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.ring import monomial
from macdonald.substitution import Substitution
from macdonald_catalog.polynomials import Request, coefficients, require_same_size, substitution
from macdonald_catalog.stored import NotInCatalog, Stored
from macdonald_catalog.table_files import TableRow, read_table
from macdonald_catalog.values import ZERO, Expression


class Name(NamedTuple):
    family: str
    basis: str
    shape: Partition
    mu: Partition


class Difference(NamedTuple):
    """``catalog`` is None for a row outside the catalog's bounds."""

    line: int
    family: str
    basis: str
    shape: Partition
    mu: Partition
    yours: str
    catalog: Expression | None


class Explanation(NamedTuple):
    """Under ``convention`` every row that differs would agree, and ``breaks`` rows that agree would differ."""

    convention: str
    breaks: int


@dataclass(frozen=True)
class Comparison:
    rows: int
    differences: list[Difference]
    absent: list[Difference]
    explanations: list[Explanation]

    @property
    def agreeing(self) -> int:
        return self.rows - len(self.differences) - len(self.absent)


class _Claim(NamedTuple):
    name: Name
    value: RationalFunction
    at: Substitution | None


Lookup = Callable[[Name], RationalFunction]
Convention = Callable[[Lookup, Name], RationalFunction]


def _substituted(relation: str) -> Convention:
    change = Substitution.parse(relation)
    return lambda lookup, name: change(lookup(name))


def _mistaken(held: str, label: str) -> Convention:
    return lambda lookup, name: lookup(name._replace(family=held) if name.family == label else name)


_INVERT_T = _substituted("t=1/t")
CONVENTIONS: dict[str, Convention] = {
    "q ↔ t (q and t swapped)": _substituted("q=t,t=q"),
    "conjugate shape": lambda lookup, name: lookup(name._replace(shape=name.shape.conjugate)),
    "t → 1/t": _INVERT_T,
    "t → 1/t, times t^n(shape) (K for K̃)": lambda lookup, name: _INVERT_T(lookup, name) * monomial(0, name.shape.n),
    "q → 1/q": _substituted("q=1/q"),
    "alpha → 1/alpha": _substituted("alpha=1/alpha"),
    "conjugate mu": lambda lookup, name: lookup(name._replace(mu=name.mu.conjugate)),
    "shape and mu exchanged": lambda lookup, name: lookup(name._replace(shape=name.mu, mu=name.shape)),
    **{
        f"{held} for {label} (rows marked {label} hold {held})": _mistaken(held, label)
        for group in (("P", "J", "Q"), ("jack", "jackP", "jackQ", "jackC"))
        for held in group
        for label in group
        if held != label
    },
}


def _claim(row: TableRow) -> _Claim:
    family = family_named(row.family)
    name = Name(family.name, basis_named(row.basis or "m"), Partition(row.shape), Partition(row.mu))
    require_same_size(name.shape, name.mu)
    return _Claim(name, parse(row.expression), substitution(row.at or None, family.parameters, family.name))


def _explanations(lookup: Lookup, differing: list[_Claim], agreeing: list[_Claim]) -> Iterator[Explanation]:
    def fits(convention: Convention, claim: _Claim) -> bool:
        try:
            value = convention(lookup, claim.name)
            return claim.value == (claim.at(value) if claim.at else value)
        except (NotInCatalog, InvalidInput):
            return False

    for title, convention in CONVENTIONS.items():
        if differing and all(fits(convention, claim) for claim in differing):
            yield Explanation(title, sum(not fits(convention, claim) for claim in agreeing))


def _compare(stored: Stored, rows: list[TableRow], compute: bool) -> Comparison:
    @lru_cache(maxsize=64)
    def polynomial(family: str, basis: str, shape: Partition, mu: Partition | None) -> dict[Partition, Expression]:
        return coefficients(stored, Request(FAMILIES[family], shape, basis, compute, None, ENUMERATION), mu)

    def lookup(name: Name) -> RationalFunction:
        only = name.mu if name.basis == "m" and not compute else None
        return polynomial(*name[:3], only).get(name.mu, ZERO).rational

    differences, absent, differing, agreeing = [], [], [], []
    for row in rows:
        try:
            claim = _claim(row)
            value = claim.at(lookup(claim.name)) if claim.at else lookup(claim.name)
        except NotInCatalog:
            absent.append(Difference(row.line, *claim.name, row.expression, None))
            continue
        except InvalidInput as error:
            raise InvalidInput(f"line {row.line}: {getattr(error, 'reason', error)}") from None
        if value == claim.value:
            agreeing.append(claim)
        else:
            differing.append(claim)
            differences.append(Difference(row.line, *claim.name, row.expression, Expression(str(value))))
    explanations = sorted(_explanations(lookup, differing, agreeing), key=lambda one: one.breaks)
    return Comparison(len(rows), differences, absent, explanations)


def compare(stored: Stored, path: Path, *, compute: bool) -> Comparison:
    if not compute:
        stored.row("SELECT 1")
    try:
        return _compare(stored, read_table(path), compute)
    except InvalidInput as error:
        raise InvalidInput(f"{path}: {error}") from None
