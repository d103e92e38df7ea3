"""Comparing stored polynomials with symfn, which shares no code with this project. The benchmarks use this too."""

import symfn

from macdonald.ring import RING, ZERO, alpha, product, q, t


def polynomial(terms):
    return RING.from_dict({(a, b, 0): c for a, b, c in terms})


def _quotients(rows):
    return {mu: (polynomial(above), product((1 - q**a * t**b) ** k for a, b, k in below)) for mu, above, below in rows}


def expected(shape, p_rows=None, j_rows=None):
    """Each stored family and basis, as (numerator, denominator) by μ."""
    parts, one = list(shape), RING.constant(1)
    schur = {nu: polynomial(terms) for nu, terms in symfn.macdonald_ht(parts)}
    monomial = {}
    for nu, value in schur.items():
        for mu, count in symfn.schur_to_monomial([(list(nu), 1)]):
            monomial[mu] = monomial.get(mu, ZERO) + value * count
    jack = {row[0]: sum((c * alpha**k for k, c in enumerate(row[1])), ZERO) for row in symfn.jack_j(parts)}
    return {
        ("P", "m"): _quotients(p_rows or symfn.macdonald_p(parts)),
        ("J", "m"): _quotients(j_rows or symfn.macdonald_j(parts)),
        **{
            name: {mu: (value, one) for mu, value in values.items()}
            for name, values in ((("Ht", "s"), schur), (("Ht", "m"), monomial), (("jack", "m"), jack))
        },
    }


def assert_agrees(catalog, shape, **known_rows):
    """Returns the number of coefficients compared."""
    count = 0
    for (family, basis), values in expected(shape, **known_rows).items():
        stored = {mu: value.rational for mu, value in catalog.polynomial(family, shape, basis=basis)}
        assert stored.keys() == values.keys(), (family, basis, shape)
        for mu, (above, below) in values.items():
            assert stored[mu].numerator * below == above * stored[mu].denominator, (family, basis, shape, mu)
        count += len(values)
    return count
