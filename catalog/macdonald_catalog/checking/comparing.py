"""A table against the catalog, from its file to the ``Comparison``."""

from collections.abc import Callable, Iterator
from itertools import groupby

from macdonald.errors import InvalidInput, TooLarge
from macdonald.names import KOSTKA_KINDS
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.symmetric import sizes
from macdonald_catalog.checking.bounds import UNBOUNDED, Bounds
from macdonald_catalog.checking.claims import Claim, Claims, Options, claims_of
from macdonald_catalog.checking.conventions import title
from macdonald_catalog.checking.entries import Notes, located, place
from macdonald_catalog.checking.explaining import explain
from macdonald_catalog.checking.exports import Subject, compared_rows
from macdonald_catalog.checking.fitting import Fit, Fitter, owner
from macdonald_catalog.checking.identifying import identify
from macdonald_catalog.checking.identities import Identity, compared
from macdonald_catalog.checking.lookup import AT_TWO, Lookup
from macdonald_catalog.checking.readers import read_entries
from macdonald_catalog.checking.readers.files import Source, contents
from macdonald_catalog.checking.shapes import AMBIGUOUS
from macdonald_catalog.checking.variables import agreeing_variables, vanishes
from macdonald_catalog.comparison import Comparison, Difference, Explanation, Factor, Nearest, Understood
from macdonald_catalog.stored import NotInCatalog, Stored
from macdonald_catalog.values import Expansion, Expression


def _difference(claim: Claim, value: RationalFunction | None) -> Difference:
    catalog = None if value is None else Expression.of(value)
    return Difference(claim.entry.line, *claim.name, claim.written or str(claim.value), catalog)


def _exception(fitter: Fitter, fit: Fit, claim: Claim) -> Difference:
    value = fitter.expected(fit.convention, claim)
    if value is not None and (scaled := fit.factors.get(owner(fit.convention, claim))):
        value *= scaled[0]
    return _difference(claim, value)


def _variables(gaps: list[tuple[Claim, RationalFunction]]) -> Iterator[int]:
    """For each polynomial that differs, the most variables in which it would not."""
    for _, group in groupby(gaps, lambda gap: (id(gap[0].entry), gap[0].name.basis)):
        rows = list(group)
        sides = ({claim.name.indices[1]: claim.value for claim, _ in rows}, {c.name.indices[1]: x for c, x in rows})
        first = rows[0][0]
        yield (count := agreeing_variables(first.name.basis, *sides, whole=not first.entry.mu and not first.at))
        if not count:
            return


def _understood(claims: list[Claim], readings: dict[int, str]) -> Iterator[Understood]:
    """A whole polynomial is listed once, and not term by term."""
    last = None
    for claim in claims:
        (family, basis, shape, mu), reading = claim.name, readings.get(id(claim.entry))
        at = f", at {claim.at.text}" if claim.at else ""
        if family in AT_TWO:
            family, at = AT_TWO[family], f", at alpha=2{at}"
        if reading is None:
            name = f"{family} Kostka polynomial of {shape} and {mu}"
            name = name if family in KOSTKA_KINDS else f"coefficient of {basis}[{mu}] in {family}[{shape}]"
            yield Understood(claim.entry.line, f"the {name} is {claim.value}{at}")
        elif claim.entry is not last:
            yield Understood(claim.entry.line, f"{family}[{shape}] = {reading}{at}")
        last = claim.entry


def _compare(
    lookup: Lookup, found: Claims, options: Options, find: Callable[[Subject], Expansion], notes: Notes
) -> Comparison:
    fitter = Fitter(lookup)
    claims, identified = identify(fitter, found, notes)
    differences, absent, differing, agreeing, gaps = [], [], [], [], []
    for claim in steps(claims, "comparing"):
        try:
            value = claim.at(lookup(claim.name)) if claim.at else lookup(claim.name)
        except NotInCatalog:
            absent += [_difference(claim, None)] * (claim.written is not None)
            continue
        except InvalidInput as error:
            raise located(error, place(claim.entry.line)) from None
        if value == claim.value:
            agreeing.append(claim)
        else:
            differing.append(claim)
            differences.append(_difference(claim, value))
            gaps.append((claim, value))
    rows = len(differences) + len(absent) + sum(claim.written is not None for claim in agreeing)
    whole, best = explain(fitter, differing, agreeing) if differing else ([], None)
    names = list({claim.name[:2]: claim.name for claim in differing}.values())
    nearest = None
    if best and best.misses:
        left = set(map(id, best.misses))
        exceptions = [_exception(fitter, best, claim) for claim in claims if id(claim) in left]
        nearest = Nearest(title(best.convention, names), exceptions)
    if differing and not best and lookup.exhausted:
        notes.add("the shapes are large, so not every basis and normalisation was tried; --no-limit tries them all")
    explanations = [Explanation(title(fit.convention, names), len(fit.misses)) for fit in whole]
    factors = [
        Factor(*key[:3], Expression.of(factor), len(same) > 1)
        for key, (factor, same) in (best.factors.items() if best else ())
    ]
    explanations.sort(key=lambda one: one.breaks)
    outcomes = [compared(one) for one in steps(found.identities, "comparing the equations")]
    rows += found.vanishing + sum(outcome.rows for outcome in outcomes)
    counts = [*_variables(gaps), *(outcome.variables for outcome in outcomes if outcome.differences)]
    count = min(counts, default=0)
    if count and any(claim.value and vanishes(claim.name.basis, claim.name.indices[1], count) for claim in agreeing):
        count = 0  # the table has such terms too
    differences += [row for outcome in outcomes for row in outcome.differences]
    shown = [*_understood(claims, found.readings), *map(Identity.understood, found.identities)] if options.show else []
    for row in compared_rows(found.computed, options.family, options.variables, find, notes):
        rows += 1
        shown += [row.understood] * options.show
        if row.difference:
            (absent if row.difference.catalog is None else differences).append(row.difference)
            count = 0 if row.difference.catalog is not None else count
    shown.sort(key=lambda one: (getattr(one.line, "sheet", ""), one.line))
    return Comparison(
        rows,
        differences,
        absent,
        explanations,
        nearest,
        factors,
        identified,
        list(notes),
        count or None,
        shown,
    )


def compare(
    stored: Stored,
    source: Source,
    options: Options,
    *,
    compute: bool,
    bounds: Bounds,
    find: Callable[[Subject], Expansion],
) -> Comparison:
    """``find`` gives the polynomials in variables and the expressions that rows name."""
    limited, notes = bounds != UNBOUNDED, Notes()
    try:
        with sizes.within(sizes.current() if limited else None):
            claims = claims_of(
                read_entries(contents(source, bounds.file_bytes), bounds, notes, options.letters),
                options,
                bounds,
                notes,
            )
            if len(claims) and not compute:
                stored.require_file(computable=True)
                stored.row("SELECT 1")
            lookup = Lookup(stored, compute=compute, limited=limited, trials=bounds.trials)
            return _compare(lookup, claims, options, find, notes)
    except (InvalidInput, NotInCatalog) as error:
        if doubt := notes.sentence(AMBIGUOUS):
            if isinstance(error, NotInCatalog):
                raise NotInCatalog(f"{error.absent}; {doubt}", error.advice) from None
            kind = TooLarge if isinstance(error, TooLarge) else InvalidInput
            raise kind(f"{getattr(error, 'reason', error)}; {doubt}") from None
        raise
