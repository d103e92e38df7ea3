"""The coefficients of the m_μ that a symmetric function has in x1, …, xN."""

from macdonald import few_variables
from macdonald.errors import TooLarge, require_within
from macdonald.names import FAMILIES, FAMILY_BASES
from macdonald.partitions import Partition
from macdonald.points import symmetric_at
from macdonald.rational import RationalFunction
from macdonald.substitution import Substitution
from macdonald.symmetric import SymmetricFunction, sizes
from macdonald.symmetric.variables import monomial_terms
from macdonald.transitions import by_degree

Values = dict[Partition, RationalFunction]
_SMALL = 10  # up to this degree the whole function is as quick


def monomial_limit() -> int | None:
    return bounds.terms if (bounds := sizes.current()) else None


def _monomial_terms(f: SymmetricFunction, count: int, at: Substitution | None) -> Values:
    """Element by element in few variables, if that is the quicker way, or the only one within the limits."""
    family = FAMILIES["schur"] if f.basis == "s" else FAMILY_BASES.get(f.basis)
    if family is None or not f.is_written or f.degree <= _SMALL or not count:
        return monomial_terms(f, count)
    if at and any(value.variables for value in f.terms.values()):  # a pole of a coefficient may cancel in the sum
        at = None
    limit, plans, work = monomial_limit(), {}, 0
    quick = 10_000 + 2 ** min(f.degree, 100) // 2  # roughly the steps that every coefficient would take
    for shape in filter(None, f.terms):
        if (plan := few_variables.plan(family, shape, count, None, at, limit)) is None:
            return monomial_terms(f, count)
        before, work, plans[shape] = work, work + plan.work, plan
        if before <= min(quick, limit or quick) < work:
            try:
                return monomial_terms(f, count)
            except TooLarge:
                pass
        require_within(work, limit, "steps")
    found = {Partition(): f.constant}
    try:
        for shape, plan in plans.items():
            for mu, value in plan.coefficients().items():
                term = value if f.terms[shape] == 1 else value * f.terms[shape]
                found[mu] = found[mu] + term if mu in found else term
    except ZeroDivisionError:
        if at is None:
            raise
        return _monomial_terms(f, count, None)
    return {mu: value for mu, value in found.items() if value}


def monomial_values(f: SymmetricFunction, count: int, at: Substitution | None) -> Values:
    """With values of some x, they are the coefficients in the variables that are left."""
    values = _monomial_terms(f, count, at)
    if at is None:
        return values
    if not at.xs:
        return {mu: at.printable(at(value)) for mu, value in values.items()}
    found: Values = {}
    for part in by_degree(values).values():
        given = {Partition(nu): x for nu, x in part.items()}
        for mu, value in symmetric_at(given, count, at, monomial_limit()).items():
            found[mu] = found[mu] + value if mu in found else value
    return found
