"""ASEP polynomials and stationary laws: stored where the catalog has them, and computed otherwise."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from macdonald.asep import asep_polynomial
from macdonald.errors import InvalidInput, TooLarge, Undefined
from macdonald.nonsymmetric.recursion import hecke_polynomial
from macdonald.particles.zero_range import ZeroRangeState, require_sites, zero_range_law
from macdonald.partitions import Composition, Partition
from macdonald.progress import steps
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import t
from macdonald.stationary import require_ring, stationary_law
from macdonald.substitution import Substitution
from macdonald_catalog.conjectures import conjecture, stored_outcome
from macdonald_catalog.polynomials import expansion_at, specialised
from macdonald_catalog.stored import Stored
from macdonald_catalog.values import Expansion, Expression, terms_of

Key = TypeVar("Key")


class StateProbability(NamedTuple):
    state: Composition | ZeroRangeState
    probability: Expression


def _expressions(values: Mapping[Key, RationalFunction], at: Substitution | None = None) -> dict[Key, Expression]:
    """Many keys share one object, which is specialised and written once."""
    distinct = {id(value): value for value in values.values()}
    texts = {
        key: Expression.of(at.printable(at(v)) if at else v) for key, v in steps(distinct.items(), "finding the values")
    }
    return {key: texts[id(value)] for key, value in values.items()}


def _tableau_sum(stored: Stored, state: Composition, compute: bool, limit: int | None) -> dict[Composition, Expression]:
    if compute or stored_outcome(stored, state.sorted(), len(state)) is None:
        try:
            return _expressions(asep_polynomial(state, limit))
        except TooLarge as error:
            raise TooLarge(f"{error.reason}; --formula hecke reaches further") from None
    rows = stored.rows("SELECT exponents, expression FROM asep_polynomials WHERE state = ?", str(state))
    return {Composition(map(int, exponents.split(","))): Expression._stored(text) for exponents, text in rows}


def asep(
    stored: Stored,
    state: Composition,
    at: Substitution | None,
    *,
    hecke: bool,
    compute: bool,
    test: bool,
    limit: int | None,
) -> Expansion:
    if not state:
        raise InvalidInput("a state needs at least one site")
    status = conjecture(stored, state, hecke=hecke, test=test, limit=limit)
    values = _expressions(hecke_polynomial(state, limit)) if hecke else _tableau_sum(stored, state, compute, limit)
    return expansion_at(Expansion("asep", state, "x", terms_of(values), len(state), conjecture=status), at)


def _is_negative(value: RationalFunction) -> bool:
    """Whatever positive values its parameters take, as far as the signs of its terms show."""
    return bool(value) and max(value.numerator.coeffs()) < 0 < min(value.denominator.coeffs())


def _rate(at: Substitution | None) -> RationalFunction:
    value = at(ratio(t)) if at else ratio(t)
    if at and _is_negative(value):
        raise InvalidInput(f"t is a rate, so it cannot be negative as in {at.text}")
    return value


def exclusion_rate(at: Substitution | None) -> RationalFunction:
    """The value of t, which is all that the exclusion process takes."""
    if at and at.xs:
        raise InvalidInput(
            f"the exclusion process has no x{min(at.xs)}, only the rate t; stationary --process tazrp takes x"
        )
    return _rate(at)


def stationary(
    stored: Stored, shape: Partition, sites: int, at: Substitution | None, *, compute: bool, limit: int | None
) -> list[StateProbability]:
    require_ring(shape, sites)
    exclusion_rate(at)
    if compute or stored_outcome(stored, shape, sites) is None:
        law = _expressions(stationary_law(shape, sites, limit), at)
    else:
        sql = "SELECT state, probability FROM stationary_laws WHERE shape = ? AND sites = ?"
        texts = {Composition(map(int, a.split(","))): text for a, text in stored.rows(sql, str(shape), sites)}
        values = {text: specialised(Expression._stored(text), at) for text in set(texts.values())}
        law = {state: values[text] for state, text in texts.items()}
    return [StateProbability(state, law[state]) for state in sorted(law, reverse=True)]


def _site_parameter(site: int, at: Substitution | None) -> RationalFunction:
    if at is None or site not in at.xs:
        return ratio(1)
    value = at(at.xs[site])
    if not value:
        raise Undefined(f"a pole at {at.text}: site {site} has the rate 1/x{site}, so x{site} cannot be 0")
    if _is_negative(value):
        raise InvalidInput(f"1/x{site} is a rate, so it cannot be negative as in {at.text}")
    return at.xs[site] if value.variables else value  # the parameters are put into the whole law afterwards


def zero_range(shape: Partition, sites: int, at: Substitution | None, limit: int | None) -> list[StateProbability]:
    require_sites(sites)
    _rate(at)
    if at and max(at.xs, default=0) > sites:
        raise InvalidInput(f"the ring has no x{max(at.xs)}: there is one x for each site, and its last site is {sites}")
    x = [_site_parameter(site, at) for site in range(1, sites + 1)]
    return [StateProbability(*row) for row in _expressions(zero_range_law(shape, x, limit), at).items()]
