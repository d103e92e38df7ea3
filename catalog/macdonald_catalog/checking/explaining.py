"""The simplest convention that explains a table, or all of it but a few rows. Chance explains nothing."""

from collections.abc import Iterator
from typing import NamedTuple

from macdonald.progress import steps as reporting
from macdonald_catalog.checking.claims import Claim
from macdonald_catalog.checking.conventions import (
    FACTOR,
    ROUNDED,
    SWAP,
    Convention,
    conventions,
    kostka_kind,
    steps_for,
)
from macdonald_catalog.checking.fitting import Fit, Fitter, evidence, sample

MOST_STEPS = 3
_CONFIRMATIONS = 12_000
"""Rows for which several conventions that fit the sample are confirmed. The first always is."""
_REPEATS = 6
"""Rows that count as one more short value, in a table of a few small integers."""
_DECISIVE = 4
"""More evidence than any one value gives."""


class Explained(NamedTuple):
    """Under the ``whole`` conventions no row that differs would. ``best`` leaves the fewest rows differing."""

    whole: list[Fit]
    best: Fit | None


def _levels(differing: list[Claim]) -> Iterator[list[Convention]]:
    """Simplest first. A factor for each shape assumes more than any one step."""
    steps = steps_for({claim.name[:2] for claim in differing}, (claim.value for claim in differing))
    decimals = any(claim.slack for claim in differing)
    for length in range(1, MOST_STEPS + 1):
        yield [*(conventions(steps, length, ROUNDED) if decimals else ()), *conventions(steps, length)]
        yield list(conventions(steps, length, FACTOR))


def _is_usual(convention: Convention) -> bool:
    return len(convention) == 1 and convention[0].usual


class _Search:
    def __init__(self, fitter: Fitter, differing: list[Claim], agreeing: list[Claim]) -> None:
        self.fitter, self.differing, self.agreeing = fitter, differing, agreeing
        self.differs = set(map(id, differing))
        self.probes = sample(differing)
        self.names = [claim.name for claim in self.probes]
        self.few = max(1, (len(differing) + sum(claim.written is not None for claim in agreeing)) // 4)
        self.whole: list[Fit] = []
        self.best: Fit | None = None

    def mended(self, fit: Fit) -> list[Claim]:
        return [claim for claim in fit.hits if id(claim) in self.differs]

    def is_shown(self, fit: Fit) -> bool:
        """The more a convention assumes, and the more rows it leaves, the more it has to explain."""
        confirmed = [factor for factor, same in fit.factors.values() if len(same) > 1]
        if fit.convention[-1] is FACTOR and (not confirmed or 2 * sum(f != 1 for f in confirmed) < len(confirmed)):
            return False
        if fit.misses:
            needed = 2 * len(fit.convention) + min(len(fit.misses), 10)
        else:
            needed = 1 if _is_usual(fit.convention) else len(fit.convention) + 1
        mended = [claim for claim in self.mended(fit) if claim.value]
        return evidence(mended, needed) + len(mended) // _REPEATS >= needed

    def improves(self, fit: Fit) -> bool:
        """A longer convention must not win by a row or so: that row may be the author's error."""
        if self.best is None:
            return True
        left = set(map(id, self.best.misses))
        return evidence((claim for claim in fit.hits if id(claim) in left), _DECISIVE) >= _DECISIVE

    def promising(self, level: list[Convention]) -> list[Convention]:
        left = self.best.misses[:8] if self.best else []
        probes = left + [claim for claim in self.probes if not any(claim is other for other in left)]
        found = []
        with self.fitter.lookup.trying():
            for convention in reporting(level, "trying conventions"):
                if left and convention[-1] is not FACTOR:
                    first = self.fitter.fit(convention, left)
                    if first is None or not self.improves(first):
                        continue
                fit = self.fitter.fit(convention, probes)
                if fit and fit.hits and len(fit.misses) <= self.few and self.improves(fit):
                    found.append(fit)
        # For Ht the swap is also the conjugate shape, and it is the likelier cause.
        found.sort(key=lambda f: (len(f.misses), not kostka_kind(f.convention, self.names), SWAP not in f.convention))
        return [fit.convention for fit in found]

    def confirm(self, level: list[Convention]) -> None:
        claims = self.differing + self.agreeing
        fits, allowed = [], self.few
        for convention in self.promising(level)[: min(max(_CONFIRMATIONS // len(claims), 1), 12)]:
            limit = max(allowed, len(self.differing)) if _is_usual(convention) else allowed
            if (fit := self.fitter.fit(convention, reporting(claims, "confirming a convention"), limit)) is None:
                continue
            mended = len(self.mended(fit)) + len(fit.unconfirmed)
            # Another index only moves the table's own values about, so it has to mend more rows than it breaks.
            breaks_few = fit.misses and mended == len(self.differing) >= len(fit.misses) + bool(convention[0].rename)
            if _is_usual(convention) and breaks_few and evidence(self.differing, 1):
                self.whole.append(fit)
            if len(fit.misses) <= min(allowed, mended - 1) and self.is_shown(fit) and self.improves(fit):
                fits.append(fit)
                allowed = len(fit.misses)
        if fits:
            self.best = min(fits, key=lambda fit: len(fit.misses))
            exact = [fit for fit in fits if not fit.misses]
            self.whole[:0] = exact if len(self.best.convention) == 1 else exact[:1]


def explain(fitter: Fitter, differing: list[Claim], agreeing: list[Claim]) -> Explained:
    search = _Search(fitter, differing, agreeing)
    for level in _levels(differing):
        search.confirm(level)
        if search.best and evidence(search.best.misses, _DECISIVE) < _DECISIVE:
            break
    return Explained(search.whole, search.best)
