"""Finding the family and basis of rows that name none."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from macdonald.errors import InvalidInput
from macdonald.names import BASES, FAMILIES, KOSTKA_KINDS, TABLE_FAMILIES
from macdonald.progress import steps as reporting
from macdonald_catalog.checking.claims import Claim, settled
from macdonald_catalog.checking.conventions import FACTOR, ROUNDED, Convention, conventions, steps_for
from macdonald_catalog.checking.entries import Notes, located, place
from macdonald_catalog.checking.fitting import Fitter, evidence, sample
from macdonald_catalog.checking.lookup import AT_TWO, parameters
from macdonald_catalog.comparison import Identified
from macdonald_catalog.stored import NotInCatalog

Candidate = tuple[str, str]
_FURTHER = (("schur", "HLP"), ("J", "bigS"), ("schur", "Ht"), ("monomial", "P"), ("monomial", "jackP"))


class _Match(NamedTuple):
    misses: int
    candidate: Candidate


def _has_its_letters(claim: Claim) -> bool:
    """A family in t alone is often written in q."""
    own, used = {*parameters(*claim.name[:2])}, claim.value.variables
    return bool(claim.at) or used <= own or (len(used) == len(own) == 1 and used | own == {"q", "t"})


def _candidates(probes: list[Claim]) -> Iterator[tuple[Candidate, list[Claim]]]:
    """Those in which the values can be read, with the fewest parameters first."""
    families = [*FAMILIES, *AT_TWO, *TABLE_FAMILIES]
    given = {claim.name.basis for claim in probes}
    pairs = [(family, basis) for basis in ("m", *"speh") for family in families] + list(_FURTHER)
    if "" not in given:
        pairs = [(family, min(given)) for family in families]
    if given <= {"", "s"} and all(claim.entry.mu for claim in probes):
        pairs[len(families) : len(families)] = [(kind, "s") for kind in KOSTKA_KINDS]
    for family, basis in sorted(pairs, key=lambda pair: (pair[1] not in BASES, len(parameters(*pair)))):
        with suppress(InvalidInput):
            claims = [settled(claim, family, claim.name.basis or basis) for claim in probes]
            if all(map(_has_its_letters, claims)):
                yield (family, basis), claims


def _levels(claims: list[Claim]) -> list[list[Convention]]:
    steps = steps_for({claim.name[:2] for claim in claims}, (claim.value for claim in claims), renaming=False)
    rounded = [(ROUNDED,)] * any(claim.slack for claim in claims)
    return [[()], [*rounded, *conventions(steps, 1)], list(conventions(steps, 2)), [(FACTOR,)]]


def _best(fitter: Fitter, claims: list[Claim]) -> list[_Match]:
    """The candidates that fit best as they are, or else the one that does under the simplest convention."""
    probes = sample(claims)
    options = [(candidate, own, _levels(own)) for candidate, own in _candidates(probes)]
    best: list[_Match] = []
    for level in range(4):
        matches: list[_Match] = []
        with fitter.lookup.trying():
            for candidate, own, levels in reporting(options, "looking for the family"):
                allowed = 0 if any(not match.misses for match in matches) else None  # only a tie matters then
                for fit in filter(None, (fitter.fit(convention, own, allowed) for convention in levels[level])):
                    needed = 2 * level + 2 * len(fit.misses)
                    nonzero = sum(bool(claim.value) for claim in fit.hits)
                    if not needed or (nonzero > len(fit.misses) and evidence(fit.hits) > min(needed, 12) - 2):
                        matches.append(_Match(len(fit.misses), candidate))
        fewest = min((match.misses for match in matches), default=None)
        if fewest is not None and (not best or fewest < best[0].misses - 1):
            best = [match._replace(misses=fewest + level) for match in matches if match.misses == fewest]
            if fewest <= max(1, len(probes) // 8):
                break
    if len(best) > 1 and not best[0].misses and len(probes) < len(claims):
        best = [_Match(_misses(fitter, claims, match.candidate), match.candidate) for match in best[:6]]
        best = [match for match in best if match.misses == min(best).misses]
    return best


def _misses(fitter: Fitter, claims: list[Claim], candidate: Candidate) -> int:
    with suppress(InvalidInput):
        if fit := fitter.fit((), _named(claims, candidate, None), len(claims)):
            return len(fit.misses)
    return len(claims)


def _named(claims: list[Claim], candidate: Candidate, notes: Notes | None) -> Iterator[Claim]:
    for claim in claims:
        try:
            yield settled(claim, candidate[0], claim.name.basis or candidate[1], notes)
        except InvalidInput as error:
            raise located(error, place(claim.entry.line)) from None


def _within_catalog(fitter: Fitter, claims: list[Claim]) -> list[Claim]:
    absent, known = None, set()
    for size in {claim.name.shape.size for claim in claims}:
        try:
            fitter.lookup.require_size(size)
            known.add(size)
        except NotInCatalog as error:
            absent = error
    if absent and not known:
        raise absent
    return [claim for claim in claims if claim.name.shape.size in known]


def identify(fitter: Fitter, claims: list[Claim], notes: Notes) -> tuple[list[Claim], list[Identified]]:
    """The claims with their families. The tables of a file share one, unless each clearly has its own."""
    if not (unnamed := [claim for claim in claims if not claim.name.family]):
        return claims, []
    usable = _within_catalog(fitter, unnamed)
    tables = {table: list(own) for table, own in groupby(usable, lambda claim: claim.entry.table)}
    shared, own = _best(fitter, usable), {}
    if 1 < len(tables) <= 50 and (not shared or _misses(fitter, usable, shared[0].candidate)):
        for table, rows in tables.items():
            if evidence(rows, 4) >= 4 and (not shared or 4 * _misses(fitter, rows, shared[0].candidate) > len(rows)):
                own[table] = _best(fitter, rows)
        own = {table: best for table, best in own.items() if best}
        rest = [claim for claim in usable if claim.entry.table not in own]
        shared = (_best(fitter, rest) if own else shared) if rest else next(iter(own.values()))
    if not shared:
        raise InvalidInput("the table names no family, and none fits it; give --family to see the rows that differ")
    named, identified = [claim for claim in claims if claim.name.family], {}
    for table, group in groupby(unnamed, lambda claim: claim.entry.table):
        best = own.get(table, shared)
        named += _named(list(group), best[0].candidate, notes)
        others = [f"{family} in {basis}" for _, (family, basis) in best[1:]] if not best[0].misses else []
        where = table if own else ""
        identified[where, *named[-1].name[:2]] = Identified(where, *named[-1].name[:2], others)
    return named, list(identified.values())
