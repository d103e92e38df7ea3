"""J_λ from the eigenvalue equation of Macdonald's operator: the recurrence of Lapointe, Lascoux and Morse.

Write J_λ = Σ u_μ m_μ, N = |λ| and e(a) = Σᵢ (q^aᵢ − 1) t^(N−i). For each partition ν of N,

    Σ sign(w) · (e(a) − e(λ)) · u_sort(a) = 0    over the permutations w with a = w(ν + δ) − δ ≥ 0.
"""

from collections import Counter, defaultdict
from functools import cache

from flint import fmpz

from macdonald.bases import Parts, Row, jacobi_trudi_minors, schur_in_h, with_part
from macdonald.engine.packing import Packing, exact_quotient
from macdonald.hooks import lower_hooks
from macdonald.partitions import Partition, partitions

Place = tuple[int, int]
"""(i, aᵢ), which stands for (q^aᵢ − 1) t^(N−i)."""


@cache
def _operator_row(nu: Parts) -> dict[Place, dict[Parts, int]]:
    """Σ sign(w) · e(a) · u_sort(a), as the integer multiple of each u_μ at each place."""
    row: defaultdict[Place, Counter[Parts]] = defaultdict(Counter)
    for sign, part, minor in jacobi_trudi_minors(nu):
        for place, entries in [*_operator_row(minor).items(), ((len(nu), part), schur_in_h(minor))]:
            for mu, count in entries.items():
                row[place][with_part(mu, part)] += sign * count
    return {place: {mu: count for mu, count in entries.items() if count} for place, entries in row.items()}


def integral_form(shape: Partition, packing: Packing) -> dict[Parts, fmpz]:
    """The packed coefficients of J_λ, for each μ that λ dominates."""
    size = shape.size

    def times_places(values: dict[Place, fmpz]) -> fmpz:
        total = fmpz(0)
        for (i, part), value in values.items():
            if value:
                total += ((value << packing.shift(part, 0)) - value) << packing.shift(0, size - i)
        return total

    def known(entries: Row) -> fmpz:
        total = fmpz(0)
        for mu in entries.keys() & values.keys():
            count = entries[mu]
            if count == 1:  # most entries are ±1, and a product would cost a pass over the whole integer
                total += values[mu]
            elif count == -1:
                total -= values[mu]
            else:
                total += values[mu] * count
        return total

    def eigenvalue(parts: Parts) -> fmpz:
        return times_places(dict.fromkeys(enumerate(parts, 1), fmpz(1)))

    leading = fmpz(1)
    for hook in lower_hooks(shape):
        leading = packing.times_binomial(leading, *hook)
    values: dict[Parts, fmpz] = {shape: leading}
    top = eigenvalue(shape)
    for nu in partitions(size):
        if nu != shape and shape.dominates(nu):
            sums = {place: known(entries) for place, entries in _operator_row(nu).items()}
            schur = known(schur_in_h(nu))
            for place in enumerate(shape, 1):
                sums[place] = sums.get(place, fmpz(0)) - schur
            values[nu] = exact_quotient(times_places(sums), top - eigenvalue(nu))
    return values
