"""The interpolation polynomials and the binomial coefficients, against their definitions."""

import csv
from fractions import Fraction
from itertools import permutations, product
from math import prod

import pytest
import sympy
from helpers import shapes

from macdonald_catalog import Catalog, Expression, TooLarge, Undefined
from macdonald_catalog.formats import ALL

Q, T, ALPHA = Fraction(2, 7), Fraction(5, 3), Fraction(11, 13)
CATALOG = Catalog()


def compositions(size, count):
    return [b for b in product(range(size + 1), repeat=count) if sum(b) <= size]


def point(family, nu):
    if family == "jackPstar":
        return [part - i / ALPHA for i, part in enumerate(nu)]
    if family == "Pstar":
        return [Q**part / T**i for i, part in enumerate(nu)]
    return [Q**a / T ** (sum(b > a for b in nu[:i]) + sum(b >= a for b in nu[i + 1 :])) for i, a in enumerate(nu)]


def value(terms, xs):
    return sum(c * prod(x**k for x, k in zip(xs, b, strict=True)) for b, c in terms.items())


def solved(family, mu):
    """Monic at its index, and 0 at the point of every other index that is no larger."""
    symmetric = family != "Estar"
    others = [b for b in compositions(sum(mu), len(mu)) if b != mu and (not symmetric or b == tuple(sorted(b)[::-1]))]
    orbits = [dict.fromkeys(permutations(b) if symmetric else [b], 1) for b in (*others, mu)]
    rows = [[value(orbit, point(family, nu)) for orbit in orbits] for nu in others]
    for k in range(len(rows)):
        pivot = rows.pop(next(i for i in range(k, len(rows)) if rows[i][k]))
        pivot = [x / pivot[k] for x in pivot]
        rows = [[x - row[k] * y for x, y in zip(row, pivot, strict=True)] for row in rows]
        rows.insert(k, pivot)
    return {b: c for orbit, c in zip(orbits, [*(-row[-1] for row in rows), 1], strict=True) for b in orbit if c}


def at(family):
    return {"alpha": ALPHA} if family.startswith("jack") else {"q": Q, "t": T}


def numbers(family, index, count, **options):
    found = CATALOG.polynomial(family, index, variables=count, at=at(family), compute=True, **options)
    return {tuple(b): c.as_fraction() for b, c in found}


@pytest.mark.slow
@pytest.mark.parametrize("family", ["Pstar", "jackPstar"])
@pytest.mark.parametrize(("size", "count"), [(4, 1), (6, 2), (5, 3), (4, 4)])
def test_the_symmetric_ones_solve_the_vanishing_conditions(family, size, count):
    for shape in shapes(size, 0):
        expected = solved(family, tuple(shape.padded(count))) if len(shape) <= count else {}
        assert numbers(family, shape, count) == expected


@pytest.mark.parametrize(("size", "count"), [(4, 1), (4, 2), (3, 3), (2, 4)])
def test_the_nonsymmetric_ones_solve_the_vanishing_conditions(size, count):
    for mu in compositions(size, count):
        assert numbers("Estar", mu, count) == solved("Estar", mu)


@pytest.mark.parametrize("mu", [(0, 1, 2, 3), (2, 0, 3, 1), (1, 4, 2), (2, 2, 0, 2)])
def test_larger_ones_vanish_where_they_should(mu):
    terms = numbers("Estar", mu, len(mu))
    assert terms[mu] == 1
    assert all(bool(value(terms, point("Estar", nu))) == (nu == mu) for nu in [*permutations(mu), (1,) * len(mu)])


@pytest.mark.parametrize(
    ("family", "index"), [("P", (4, 3, 2, 1)), ("jackP", (4, 2, 1, 0)), ("E", (0, 3, 1, 2)), ("E", (2, 2, 3))]
)
def test_the_top_degree_has_no_star_and_equal_values_have_one_text(family, index):
    found = CATALOG.polynomial(f"{family}star", index, variables=len(index))
    plain = CATALOG.polynomial(family, index, variables=len(index), compute=True)
    assert found.terms[: len(plain)] == plain.terms and found.terms[len(plain)].mu.size < sum(index)
    assert all(Expression(f"({c})").text == c.text for _, c in found.terms[::7])


@pytest.mark.parametrize("parts", [(1, 0), (2, 1, 0), (2, 2, 1), (3, 1, 1, 0), (2, 2, 0, 0)])
def test_the_asep_polynomials_sum_to_the_symmetric_one(parts):
    total = sum(CATALOG.polynomial("fstar", state) for state in set(permutations(parts)))
    assert total == CATALOG.polynomial("Pstar", parts, variables=len(parts))


@pytest.mark.parametrize("state", [(0, 2, 1), (1, 0, 2), (1, 2, 0), (0, 1, 2), (1, 0, 2, 1)])
def test_an_asep_polynomial_has_one_monomial_of_its_orbit(state):
    terms = numbers("fstar", state, len(state))
    assert {b: c for b, c in terms.items() if sorted(b) == sorted(state)} == {state: 1}
    others = [nu for nu in compositions(sum(state), len(state)) if sorted(nu) != sorted(state)]
    assert not any(value(terms, point("Estar", nu)) for nu in others)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "family"), [("qt", "Pstar"), ("jack", "jackPstar")])
@pytest.mark.parametrize("count", [3, 4])
def test_a_binomial_coefficient_is_a_quotient_of_values_in_any_number_of_variables(kind, family, count):
    table = CATALOG.binomials(6, kind, at=at(family))
    for mu in (mu for mu in shapes(6, 0) if len(mu) <= count):
        terms = numbers(family, mu, count)
        own = value(terms, point(family, mu.padded(count)))
        for shape in (shape for shape in shapes(6, 6) if len(shape) <= count):
            expected = value(terms, point(family, shape.padded(count))) / own
            assert table[shape, mu] == CATALOG.binomial(shape, mu, kind, at=at(family)) == expected


def test_the_binomial_theorem():
    xs = [Fraction(1, 2), 3, Fraction(-4, 5), 7, 2]

    def normalised(shape, xs):
        terms = numbers("jackP", shape, 5)
        return value(terms, xs) / value(terms, [1] * 5)

    table = CATALOG.binomials(5, "jack", at=at("jack"))
    for shape in shapes(5, 5):
        total = sum(c.as_fraction() * normalised(mu, xs) for lam, mu, c in table if lam == shape)
        assert total == normalised(shape, [1 + x for x in xs])


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("poly Pstar 1 --vars 2", "x1 + x2 - 1 - 1/t"),
        ("poly Pstar 1,1 --vars 2", "(x1 - 1/t)*(x2 - 1/t)"),
        ("poly jackPstar 1 --vars 2", "x1 + x2 + 1/alpha"),
        ("poly jackPstar 1,1 --vars 2 --at t=2", "(x1 + 1/2)*(x2 + 1/2)"),
        ("poly Estar 1 --vars 2 --compute", "x1 - 1/t"),
        ("poly Estar 0,1 --factor", "x2 + (1-t)/(1-q*t)*x1 - (1-q*t^2)/(t*(1-q*t))"),
        ("poly fstar 0,1", "x2 - 1"),
        ("poly Pstar 0 --vars 0", "1"),
        ("poly Estar 0,0", "1"),
        ("poly Pstar 1,1 --vars 1", "0"),
        ("poly Pstar 1,1 --vars 2 --at x1=1", "(1 - 1/t)*(x2 - 1/t)"),
        ("poly Pstar 2 --vars 2 --at x1=q,x2=1/t,q=2,t=1/2", "0"),
        ("poly Estar 0,1 --at x1=1/t,x2=1,q=2,t=1/2", "0"),
        ("coeff Pstar 1 0,0,0", "-1 - 1/t - 1/t^2"),
        ("coeff Estar 0,1 1", "(1-t)/(1-q*t)"),
        ("binomial 2,1 1", "1 + q + 1/t"),
        ("binomial 2,1 1,1", "(1 - q^2*t)/(1 - q*t)"),
        ("binomial 3,1 2 --kind jack", "(5 + 3*alpha)/(1 + alpha)"),
        ("binomial 3 1,1", "0"),
        ("binomial 0 0", "1"),
    ],
)
def test_values(cli_alone, line, expected):
    exec(cli_alone(f"{line} --format sympy").out, names := {})
    assert sympy.cancel(names["result"] - sympy.sympify(expected)) == 0


@pytest.mark.parametrize("format", ALL)
@pytest.mark.parametrize(
    "line", ["poly Pstar 2,1 --vars 2", "coeff fstar 0,2 1", "binomial 3,1 2", "binomial --size 3"]
)
def test_every_format(cli_alone, line, format):
    for options in ("", "--factor", "--at q=t"):
        found = cli_alone(f"{line} {options} --format {format}")
        assert found.status == 0 and found.out.strip() and not found.err


def test_the_table_in_the_formats_for_programs(cli_alone):
    rows = cli_alone("binomial --size 2 --at q=2 --format json").json
    assert rows[1] == {"binomial": "qt", "lambda": "2", "mu": "1", "at": "q=2", "expression": "3"}
    assert list(csv.DictReader(cli_alone("binomial --size 2 --at q=2 --format csv").out.splitlines())) == rows
    exec(cli_alone("binomial --size 2 --format sympy").out, names := {})
    assert names["result"][(2,), (1,)] == 1 + names["q"] and len(names["result"]) == 6


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("poly Pstar 2,1", "--vars"),
        ("poly Estar 0,1 --vars 1", "one for each part"),
        ("poly Pstar 1 --vars 2 --basis s", "basis s"),
        ("poly Estar 0,1 --basement 2,1", "basement"),
        ("poly fstar 0,1 --formula hhl", "formula"),
        ("poly Pstar 1 --vars 2 --at t=0", "pole"),
        ("coeff Pstar 2,1 1", "at least 2 variables"),
        ("coeff Estar 0,1 1,1", "degree 1"),
        ("binomial 2,1", "either"),
        ("binomial 2 1 --kind foulkes", "unknown kind"),
        ("binomial --size -1", "negative"),
        ("binomial --size 1000", "--no-limit"),
        ("binomial 40,30,20,10 5", "--no-limit"),
        ("poly Pstar 500,300,200 --vars 3", "--no-limit"),
        ("poly jackPstar 9,8,7,6,5,4 --vars 12", "--no-limit"),
        ("poly Estar 0,1,2,3,4,5,6,7", "--no-limit"),
        ("poly Estar 500", "--no-limit"),
        ("poly fstar 1^40", "--no-limit"),
    ],
)
def test_refusals(cli_alone, line, words):
    assert words in cli_alone(line).refusal()


def test_the_errors_in_python():
    with pytest.raises(TooLarge):
        CATALOG.binomials(4, limit=10)
    with pytest.raises(Undefined):
        CATALOG.binomial("2,1", "1,1", at="q=2,t=1/2")
