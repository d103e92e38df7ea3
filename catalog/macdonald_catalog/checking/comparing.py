"""A table against the catalog, from its file to the ``Comparison``."""

from macdonald.errors import InvalidInput, TooLarge
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.symmetric import sizes
from macdonald_catalog.checking.bounds import UNBOUNDED, Bounds
from macdonald_catalog.checking.claims import Claim, Options, claims_of
from macdonald_catalog.checking.conventions import title
from macdonald_catalog.checking.entries import Notes, located, place
from macdonald_catalog.checking.explaining import explain
from macdonald_catalog.checking.fitting import Fit, Fitter, owner
from macdonald_catalog.checking.identifying import identify
from macdonald_catalog.checking.lookup import Lookup
from macdonald_catalog.checking.readers import read_entries
from macdonald_catalog.checking.readers.files import Source, contents
from macdonald_catalog.checking.shapes import AMBIGUOUS
from macdonald_catalog.comparison import Comparison, Difference, Explanation, Factor, Nearest
from macdonald_catalog.stored import NotInCatalog, Stored
from macdonald_catalog.values import Expression


def _difference(claim: Claim, value: RationalFunction | None) -> Difference:
    catalog = None if value is None else Expression.of(value)
    return Difference(claim.entry.line, *claim.name, claim.written or str(claim.value), catalog)


def _exception(fitter: Fitter, fit: Fit, claim: Claim) -> Difference:
    value = fitter.expected(fit.convention, claim)
    if value is not None and (scaled := fit.factors.get(owner(fit.convention, claim))):
        value *= scaled[0]
    return _difference(claim, value)


def _compare(lookup: Lookup, claims: list[Claim], notes: Notes) -> Comparison:
    fitter = Fitter(lookup)
    claims, identified = identify(fitter, claims, notes)
    differences, absent, differing, agreeing = [], [], [], []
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
    return Comparison(rows, differences, absent, explanations, nearest, factors, identified, list(notes))


def compare(stored: Stored, source: Source, options: Options, *, compute: bool, bounds: Bounds) -> Comparison:
    if not compute:
        stored.require_file(computable=True)
        stored.row("SELECT 1")
    limited, notes = bounds != UNBOUNDED, Notes()
    try:
        with sizes.within(sizes.current() if limited else None):
            claims = claims_of(read_entries(contents(source, bounds.file_bytes), bounds, notes), options, bounds, notes)
            return _compare(Lookup(stored, compute=compute, limited=limited, trials=bounds.trials), claims, notes)
    except (InvalidInput, NotInCatalog) as error:
        if doubt := notes.sentence(AMBIGUOUS):
            if isinstance(error, NotInCatalog):
                raise NotInCatalog(f"{error.absent}; {doubt}", error.advice) from None
            kind = TooLarge if isinstance(error, TooLarge) else InvalidInput
            raise kind(f"{getattr(error, 'reason', error)}; {doubt}") from None
        raise
