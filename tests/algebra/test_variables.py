"""Polynomials in variables: typed in, divided, shifted, written in a basis, and checked."""

import io
import pickle
from itertools import combinations, product
from math import prod

import pytest
import sympy
from helpers import shapes

from macdonald import InvalidInput, TooLarge
from macdonald.names import ALL_BASES
from macdonald_catalog import Catalog, Expansion, Expression, algebra
from macdonald_catalog.algebra import (
    HLP,
    E,
    Exp,
    P,
    coefficient,
    difference,
    e,
    expand,
    h,
    hecke,
    letters,
    m,
    nabla,
    q,
    s,
    series,
    t,
    variables,
)

x1, x2, x3 = xs = variables(3)
u, z = letters("u z")
MIXED = x1**2 * x3 / (1 - q) + u * x2**3 - t * x1 * x2 + 2


@pytest.mark.parametrize(
    ("line", "output"),
    [
        ("x1^2+x2^2+(1-t)*x1*x2 --in HLP", "HLP[2]"),
        ("(x1+x2)^2-p[2]", "2*x1*x2"),
        ("x1*e[1] --vars 3", "x1^2 + x1*x2 + x1*x3"),
        ("(x1^3-x2^3)/(x1-x2) --in s", "s[2]"),
        ("1/(x1-x2)+1/(x1+x2)", "-2*x1/((x2 - x1)*(x2 + x1))"),
        ("1/(x1-x2) --at x1=2,x2=q", "1/(2 - q)"),
        ("s(x1^2+x2^2)", "s[2] - s[1,1]"),
        ("nabla(e(x1*x2))", "s[2] + (t + q)*s[1,1]"),
        ("s[2][x1+q*x2]", "x1^2 + q*x1*x2 + q^2*x2^2"),
        ("e[3]+p[3] --vars 2 --in p", "3/2*p[2,1] - 1/2*p[1,1,1]"),
        ("x1-x1", "0"),
        ("x1^0+x2^0 --in P", "2"),
        ("E[0,1]", "(1 - t)/(1 - q*t)*x1 + x2"),
        ("x2 --in E", "(-1 + t)/(1 - q*t)*E[1,0] + E[0,1]"),
        ("E(x2+1) --at q=0", "(-1 + t)*E[1,0] + E[0,1] + E[0,0], with E at q=0"),
        ("P[1] --vars 2 --in E --factor", "t*(1 - q)/(1 - q*t)*E[1,0] + E[0,1]"),
        ("hecke(x1,1) --vars 2", "x2"),
        ("difference(m[2]) --vars 2 --in m --factor", "(1 + q^2*t)*m[2] + (1 - t)*(1 - q^2)*m[1,1]"),
        ("difference(1,2) --vars 3", "t + t^2 + t^3"),
        ("x1*x2+x2 --at x2=t", "t*x1 + t"),
        ("coefficient(1/((1-z*x1)*(1-z*x2)),z,2) --with z --in h", "h[2]"),
    ],
)
def test_the_command(cli, line, output):
    assert cli(f"expand {line}") == (0, output + "\n", "")


def test_other_notations(cli):
    assert expand(r"x_1^2 x_{3} + 2qx_2 + tx1") == x1**2 * x3 + 2 * q * x2 + t * x1
    assert expand("x_{12}").variables == 12 and expand("s_{1,1}(x_1, q x_2, x_3)") == q * x2 * (x1 + x3) + x1 * x3
    assert expand("E_{01}(x_1,x_2;q,0)") == x1 + x2 and expand("E_{10}", digits=True) == x1
    assert "zeros added, as E[0,1,0]" in cli("expand E[0,1]+x3").err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("x1^2+2*x2^2 --in s", "not symmetric in 2 variables, as the coefficients differ: x1^2 has 1, but x2^2 has 2"),
        ("x1+x2 --vars 3 --in m", "x2 has 1, but x3 has 0"),
        ("x1^3+x2^3 --in Ht", "degree 3 in 2 variables has many expansions in Ht"),
        ("x3 --vars 2", "has x3, but is said to be in 2 variables"),
        ("'1/x1 x2'", "ambiguous"),
        ("x0", "the variables are x1 to x1000"),
        ("s[2] --in E", "give it with --vars"),
        ("difference(P[2])", "with --vars"),
        ("difference(x1*x2^2)", "not symmetric"),
        ("hecke(x1,1)", "T_1 exchanges x1 and x2, but the polynomial has 1 variable"),
        ("hecke(x2)", "write hecke(f, i)"),
        ("nabla(x1+x2)", "write s(…) around"),
        ("1/x1 --in s", "no polynomial"),
        ("1/(x1-x1)", "divides by zero"),
        ("x1^x2", "whole number"),
        ("x1+x2 --in s --at x1=1", "leave out --in"),
        ("E[0,1] --in E --at q=2,t=1/2", "E[0,1] has a pole"),
        ("P[2](x;x1,t)", "must be a scalar"),
    ],
)
def test_refusals(cli, line, message):
    assert message in cli(f"expand {line}").refusal()


@pytest.mark.parametrize("text", ["(2*x1)^(10^9)", "(x1+x2+x3+x4)^900", "E(x6^14)", "h[14]*x30", "E[0,9,0,9,0,9,0,9]"])
def test_what_is_too_large_is_refused(text):
    with pytest.raises(TooLarge):
        expand(text)


@pytest.mark.parametrize("symbol", ALL_BASES)
def test_a_symmetric_polynomial_is_written_in_any_basis_that_determines_it(symbol):
    basis, f = getattr(algebra, symbol), (x1 + x2 + x3) ** 3 * u + q * x1 * x2 * x3 + 1
    assert basis(f).in_variables(3) == f
    large = f * (x1**2 + x2**2 + x3**2)
    if symbol in ("H", "Ht", "HLQp", "bigS"):
        with pytest.raises(InvalidInput, match="many expansions"):
            basis(large)
        return
    found = basis(large)
    assert found.in_variables(3) == large and found.basis == symbol
    assert all((max(mu, default=0) if symbol in "ehp" else len(mu)) <= 3 for mu, _ in found)


def test_the_basis_e():
    assert E(MIXED) == MIXED == sum(value * E[mu] for mu, value in E(MIXED)) and hash(E(MIXED)) == hash(MIXED)
    for mu in product(range(3), repeat=3):
        assert str(E(Catalog().polynomial("E", mu, compute=True))) == ("E[{},{},{}]".format(*mu) if any(mu) else "1")
    for f in (E(MIXED), expand(str(MIXED), "E", at="q=t,t=1/3", letters="u")):
        assert pickle.loads(pickle.dumps(f)) == f == f.to_sympy() and f[0, 3] == u
        assert expand(f.export("text"), letters="u") == expand(f.export("latex"), letters="u") == f
        exec(f.export("sympy"), names := {})
        assert f == names["result"]


def test_quotients_and_substitutions_are_sympys():
    a, b, c, Q = sympy.symbols("x1 x2 x3 q")
    quotient = (t * x1 - x2) / (x1 - x2) * MIXED + 1 / x3
    assert type(quotient) is Expression and type(quotient * (x1 - x2) * x3) is Expansion
    for f in (MIXED, quotient):
        expected = f.to_sympy().subs({a: b, b: Q * a + c, c: 1 / a}, simultaneous=True)
        found = f.subs(x1=x2, x2=q * x1 + x3, x3=1 / x1)
        assert (found.to_sympy() - expected).cancel() == 0 and found == expected
        assert found == f.subs("x1=x2,x2=q*x1+x3,x3=1/x1")
    assert (
        pickle.loads(pickle.dumps(quotient))
        == Expression(quotient.text)
        == expand(quotient.text, letters="u")
        == quotient
    )
    assert quotient.denominator * quotient == quotient.numerator and hash(x1 * x2 / x2) == hash(x1)
    for action in (lambda: quotient * s[1], lambda: s[1] + quotient, lambda: nabla(quotient), lambda: s[2].subs(q=x1)):
        with pytest.raises(InvalidInput, match=r"in_variables|symmetric function"):
            action()


def by_its_formula(f, r):
    total = 0
    for chosen in combinations(xs, r):
        factor = prod((t * x - y) / (x - y) for x in chosen for y in xs if y not in chosen)
        total += t ** (r * (r - 1) // 2) * factor * (f.subs({str(x): q * x for x in chosen}) if r else f)
    return total


@pytest.mark.parametrize("shape", [shape for shape in shapes(4, 0) if len(shape) <= 3], ids=str)
def test_p_is_an_eigenfunction_of_every_difference_operator(shape):
    f, point = P[shape].in_variables(3), [q**part * t ** (2 - i) for i, part in enumerate(shape.padded(3))]
    for r in range(5):
        assert difference(f, r) == sum(map(prod, combinations(point, r))) * f


def test_the_difference_operators_are_their_formula():
    f = (m[3] * u + m[2, 1, 1] / (1 - t) + 1).in_variables(3)
    assert [difference(f, r) for r in range(4)] == [by_its_formula(f, r) for r in range(4)]
    assert difference(m[2].in_variables(2)) == ((1 + q**2 * t) * m[2] + (1 - q**2) * (1 - t) * m[1, 1]).in_variables(2)


def test_the_hecke_and_braid_relations():
    f = MIXED.in_variables(4) + variables(4)[3] ** 2 * x1
    assert hecke(f, 1) == t * f - (t * x1 - x2) / (x1 - x2) * (f - f.subs(x1=x2, x2=x1))
    for i in (1, 2, 3):
        assert hecke(hecke(f, i), i) == (t - 1) * hecke(f, i) + t * f
    for i in (1, 2):
        assert hecke(hecke(hecke(f, i), i + 1), i) == hecke(hecke(hecke(f, i + 1), i), i + 1)
    assert hecke(hecke(f, 1), 3) == hecke(hecke(f, 3), 1) and hecke(q, 5) == q * t


def test_series_in_variables():
    assert coefficient(1 / prod(1 - z * x for x in xs), z, 3) == h[3].in_variables(3) == h[3][x1 + x2 + x3]
    assert Exp(-z * (x1 + x2), z, 5) == (1 - z * x1) * (1 - z * x2) and series(1 / (1 - x1 * x2), x1, 2) == 1 + x1 * x2
    assert HLP(x1**2 + x2**2 + x3**2) == HLP(h[2] - e[2])


def test_long_output_in_variables_is_read_back(catalog):
    f = catalog.polynomial("P", "4,2,1", variables=4)
    assert expand(str(f)) == expand(f.export("latex")) == f and str(expand(str(f), "P")) == "P[4,2,1]"


@pytest.mark.parametrize(
    ("true", "old", "new"),
    [
        ("P_{2}(x_1,x_2;t) = x_1^2 + x_2^2 + (1-t) x_1 x_2", "1-t", "1+t"),
        ("P_{2}(x_1,x_2;t) = x_1^2 + x_2^2 + (1-t) x_1 x_2", "x_2^2", "2x_2^2"),
        ("P[1] = x1 + x2", "P[1]", "P_1(x_1,x_2,x_3)"),
        ("E[0,1] = x2 + (1-t)/(1-q*t)*x1", "E[0,1]", "E[1,0]"),
        ("E_{01}(x;0,t) = x_2 + (1-t) x_1", "0,t", "q,t"),
        ("(x1 + x2)^2 = p[1,1]", "p[1,1]", "p[2]"),
        ("hecke(x1, 1) = x2", "x2", "t*x2"),
        ("1/x1 + 1/x2 = e[1]/e[2]", "e[2]", "h[2]"),
        ("difference(x1 + x2) = (q*t + 1)*P[1]", "q*t", "q"),
    ],
    ids=range(9),
)
def test_check_takes_equations_in_variables(small_db, true, old, new):
    statuses = [Catalog(small_db).check(io.StringIO(text)).status for text in (true, true.replace(old, new, 1))]
    assert statuses == [0, 1]


def test_check_names_a_monomial_and_a_convention(cli, tmp_path):
    (file := tmp_path / "a.txt").write_text("E[0,1] = x2 + x1")
    assert cli("check", file).out.startswith("line 1: the coefficient of x1 differs\n  left:  (1 - t)/(1 - q*t)\n")
    assert cli("check --at q=1", file).status == cli("check --at x1=0", file).status == 0
    file.write_text("P[2] = x1^2 + x2^2 + (1+t)(1-q)/(1-qt) x1 x2")
    assert "q ↔ t" in cli("check", file).out


@pytest.mark.parametrize(
    "line",
    [
        "poly E 0,2,1",
        "poly E 0,2,1 --basement 2,3,1 --at q=t,t=q",
        "coeff E 2,1,0 1,1,1",
        "poly P 2,1 --vars 3",
        "poly jack 2,1 --vars 3 --at t=2,x2=3",
        "poly Ht 2,1 --vars 2 --at x1=1,x2=t",
        "poly P 0 --vars 2",
        "asep 0,2,1",
        "asep 0,2,1 --formula hecke --at q=1",
        "poly Pstar 2,1 --vars 2",
        "poly jackPstar 2 --vars 2 --at t=3",
        "poly Estar 0,2",
        "poly fstar 0,1,1",
        "expand -q*nabla(e[3])",
        "expand s[2] --in P --at q=0",
        "expand s_{21}*u/z --digits --with u,z --at z=2 --in h",
        "expand x1^3+x2^3 --in p",
        "expand P[2,1] --vars 2 --in e",
        "expand x2^2-x1 --in E",
        "expand E[0,2]*x3",
        "expand scalar(P[2],P[2])",
    ],
)
def test_check_takes_every_csv_of_a_polynomial(cli, tmp_path, line):
    written = cli(f"{line} --format csv").out
    (file := tmp_path / "own.csv").write_text(written)
    count = len(written.splitlines()) - 1
    assert cli("check", file)[:2] == (0, f"{count} rows: {count} agree, 0 differ\n")
    file.write_text(written.rstrip() + "+1\n")
    assert cli("check", file).out.endswith(f"{count} rows: {count - 1} agree, 1 differ\n")


def test_subs_does_not_pass_over_the_parameter_of_a_jack_interpolation_polynomial():
    with pytest.raises(InvalidInput, match="Jack's parameter is alpha"):
        Catalog().polynomial("jackPstar", "1", variables=2).subs(t=2)
