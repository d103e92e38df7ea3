"""``--at`` with values of x, and ``poly E``."""

import pytest
import sympy

from macdonald_catalog import polynomials


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("poly jack 3,1 --vars 2 --at alpha=2,x1=1,x2=1", "48"),
        ("poly P 2,1 --vars 3 --at x1=1,x2=2,x3=3,q=2/7,t=3/5", "8892/157"),
        ("poly P 2,1 --vars 3 --at X_1=1,x₂=2,x[3]=3,q=2/7,t=3/5 --compute", "8892/157"),
        ("poly schur 2 --vars 2 --at x1=1,x2=q", "1 + q + q^2"),
        ("poly jack 1 --vars 1 --at x1=t,t=2", "2"),
        ("coeff P 2 1,1 --factor", "(1 - t)*(1 + q)/(1 - q*t)"),
        ("poly J 1,1 --factor", "(1 - t)*(1 - t^2)*m[1,1]"),
        ("poly schur 2 --basis Ht", "t/(t - q)*Ht[2] - q/(t - q)*Ht[1,1]"),
        ("coeff schur 2,1 1,1,1 --basis hall-littlewood --at t=2", "6"),
        ("poly J 1 --basis McdP --formula J-quinv", "(1 - t)*P[1]"),
        ("poly schur 2 --vars 2 --at x1=1,x2=q,q=2", "7"),
        ("poly schur 2 --vars 3 --at x2=2", "x1^2 + x1*x3 + 2*x1 + x3^2 + 2*x3 + 4"),
        ("poly schur 1 --vars 2 --at x1=1,x2=-1", "0"),
        ("poly schur 0 --vars 1 --at x1=5", "1"),
        ("poly P 2 --vars 2 --at x2=0,q=2,t=1/2", "x1^2"),
        ("poly P 2 --vars 2 --at x2=0,q=2,t=1/2 --compute", "x1^2"),
        ("poly P 2 --vars 2 --at x1=1,x2=1-q*t,q=2,t=1/2", "5/2"),
        ("poly schur 1,1 --vars 2 --at x1=1/(1-t),x2=1-t,t=1 --compute", "1"),
        ("poly E 0,1", "(1 - t)/(1 - q*t)*x1 + x2"),
        ("poly E 0,1 --vars 3 --formula hhl", "(1 - t)/(1 - q*t^2)*x1 + x2"),
        ("poly E 2,1,0 --basement 2,3,1", "(1 - t)/(1 - q*t^2)*x1*x2*x3 + x2^2*x3"),
        ("poly E 0,1 --at x1=1/2,x2=3,q=0", "(7 - t)/2"),
        ("poly E 0,1 --at x1=0,q=1,t=1", "x2"),
        ("coeff E 0,1,0 1 --at q=1", "1/(1 + t)"),
        ("coeff E 2,1,0 1,1,1 --basement 2,3,1", "(1 - t)/(1 - q*t^2)"),
    ],
)
def test_values(cli, line, text):
    assert cli(line) == (0, f"{text}\n", "")


def test_every_x_gives_one_term_with_an_empty_index(cli):
    assert cli("poly schur 1 --vars 2 --at x1=1,x2=2 --format json").json["terms"] == [
        {"index": [], "coefficient": "3"}
    ]
    assert cli("poly schur 1 --vars 2 --at x1=1,x2=-1 --format json").json["terms"] == []
    assert [t["index"] for t in cli("poly schur 1 --vars 2 --at x1=1 --format json").json["terms"]] == [[0, 1], [0, 0]]


def test_the_name_of_a_coefficient_of_e(cli):
    name = {"family": "E", "basis": "x", "shape": "0,1", "basement": "2,1", "exponents": "1,0", "expression": "1"}
    assert cli("coeff E 0,1 1 --basement 2,1 --format json").json == name


@pytest.mark.parametrize("at", ["x1=2/3", "x2=t/(1-q),x4=-1", "x1=1,x2=q^2,x3=1/t,x4=0", "x3=1+t,x1=1/2,q=t^2"])
def test_both_ways_of_putting_in_x_agree_with_sympy(catalog, at):
    general = catalog.polynomial("P", "3,1", variables=4)
    found = catalog.polynomial("P", "3,1", variables=4, at=at)
    assert polynomials.expansion_at(general, polynomials.substitution(at, ("q", "t"), "P", 4)).terms == found.terms
    pairs = [tuple(map(sympy.sympify, piece.split("="))) for piece in at.split(",")]
    rest = {sympy.Symbol(name): sympy.Rational(k + 3, 11) for k, name in enumerate(["q", "t", "x1", "x2", "x3", "x4"])}
    assert general.to_sympy().subs(pairs).subs(rest) == found.to_sympy().subs(rest)


def test_a_value_needs_no_list_of_monomials(catalog):
    ones = {f"x{i}": 1 for i in range(1, 101)}
    assert catalog.polynomial("schur", "10", variables=100, at=ones)[[]].rational == sympy.binomial(109, 10)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("poly P 2 --vars 2 --at x3=1", "has no x3: its variables are x1 to x2"),
        ("poly P 2 --vars 2 --at x0=1", "has no x0"),
        ("poly P 2 --at x1=1", "--vars"),
        ("coeff P 2 2 --at x1=1", "there is no x1 here"),
        ("poly P 2 --vars 2 --at x1=1,x1=2", "x1 more than once"),
        ("poly P 2 --vars 2 --at x1=x2", "'x2'"),
        ("poly P 2 --vars 2 --at x1=1,x2=1,q=2,t=1/2", "a pole at x1=1,x2=1,q=2,t=1/2: the factor (1 - q*t)"),
        ("poly P 2 --vars 2 --at x1=1/(1-t),t=1 --compute", "a pole"),
        ("poly P 10 --vars 2 --at x1=2^4000", "would be too large"),
        ("poly E 0,1 --at x3=1", "has no x3"),
        ("poly E 0,1 --basement 1,1", "permutation"),
        ("poly E 0,1 --basis s", "E is not symmetric"),
        ("poly P 1 --basement 1", "only the nonsymmetric E has a basement"),
        ("coeff E 0,1 0,1 --at x1=1", "there is no x1 here"),
    ],
)
def test_refusals(cli, line, cause):
    assert cause in cli(line).refusal()
