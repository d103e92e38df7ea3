"""Further letters, series, diagrams and the diagonal operators, against formulas that share no code with them."""

import io
import pickle
from fractions import Fraction
from math import prod

import pytest
import sympy
from helpers import shapes

from macdonald import InvalidInput, Partition, TooLarge
from macdonald.expressions import parse
from macdonald.names import ALL_BASES
from macdonald_catalog import Catalog, algebra
from macdonald_catalog.algebra import (
    Exp,
    Ht,
    Log,
    P,
    Pi,
    Q,
    X,
    coefficient,
    delta,
    diagonal,
    diagram,
    diagrams,
    e,
    expand,
    h,
    kronecker,
    letters,
    m,
    nabla,
    omega,
    omega_qt,
    p,
    plethysm,
    q,
    s,
    scalar,
    scalar_star,
    series,
    t,
    theta,
)

u, z, w = letters("u z w")
M = (1 - q) * (1 - t)


@pytest.mark.parametrize("shape", shapes(4), ids=str)
def test_the_evaluations_of_p_and_ht(shape):
    mu = diagram(shape)
    factors = ((t**c.coleg - q**c.coarm * u) / (1 - q**c.arm * t ** (c.leg + 1)) for c in mu.cells)
    assert plethysm(P[mu], (1 - u) / (1 - t)) == prod(factors)
    assert plethysm(Ht[mu], 1 - u) == prod(1 - u * q**c.coarm * t**c.coleg for c in mu.cells)
    assert scalar_star(Ht[mu], Ht[mu]) == mu.w
    assert (nabla(Ht[mu]), delta(e[1], Ht[mu])) == (mu.T * Ht[mu], mu.B * Ht[mu])


def test_the_anchors():
    assert s[2][X * (1 - u)] == (1 - u) * s[2] + (u**2 - u) * s[1, 1]
    knot = q**3 + q**2 * t + q * t**2 + t**3 + q * t - u * (q + t + q**2 + q * t + t**2) + u**2
    assert plethysm(omega(nabla(e[3])), 1 - u) / (1 - u) == knot
    assert 1 + q + q**2 + t == diagram([3, 1]).B
    for n in range(1, 6):
        assert sum(M * mu.B * mu.Pi * Ht[mu] / mu.w for mu in diagrams(n)) == e[n]
    assert Exp(z * X, z, 6) == sum(z**n * h[n] for n in range(6))
    assert sum(z**n * mu.T / mu.w for n in range(5) for mu in diagrams(n)) == Exp(z / M, z, 5)


def test_the_hausel_letellier_rodriguez_villegas_formula_in_genus_one():
    def hook(a, b):
        return (z ** (2 * a + 1) - w ** (2 * b + 1)) ** 2 / (
            (z ** (2 * a + 2) - w ** (2 * b)) * (z ** (2 * a) - w ** (2 * b + 2))
        )

    whole = sum(u**n * prod(hook(c.arm, c.leg) for c in mu.cells) for n in range(5) for mu in diagrams(n))
    assert (z**2 - 1) * (1 - w**2) * Log(whole, u, 5) == (z - w) ** 2 * (u + u**2 + u**3 + u**4)


def test_a_diagram_has_rows_where_a_partition_has_columns():
    mu, shape = diagram("4,2,1"), Partition("4,2,1")
    assert sorted((c.arm, c.leg) for c in mu.cells) == sorted((shape.leg(c), shape.arm(c)) for c in shape.cells)
    assert (mu.conjugate, mu.n, mu.z, mu.size) == ((3, 2, 1, 1), 4, 8, 7) and pickle.loads(pickle.dumps(mu)) == mu
    (empty,) = diagrams(0)
    assert (empty.cells, empty.B, empty.T, empty.Pi, empty.w, Ht[empty]) == ((), 0, 1, 1, 1, 1)


@pytest.mark.parametrize("symbol", ALL_BASES)
def test_every_basis_is_linear_over_the_letters(symbol):
    basis, f, g = getattr(algebra, symbol), s[2, 1] + q * s[3], p[2] / (1 - t)
    both = basis((u * f + g) / (1 - q * z))
    assert dict(both.terms) == {mu: (u * basis(f)[mu] + basis(g)[mu]) / (1 - q * z) for mu, _ in both}
    assert s(both * u) == (u * f + g) * u / (1 - q * z)


@pytest.mark.parametrize(
    "operator",
    [nabla, lambda f: nabla(f, -1), lambda f: delta(e[2], f), lambda f: theta(e[1], f), omega_qt, Pi],
    ids=range(6),
)
def test_every_operator_is_linear_over_the_letters(operator):
    f, g = e[3] + 1, q * s[2, 1] / (1 - t)
    assert (
        operator(f * u / (1 - z) + g * (z - u * q) ** 2) == operator(f) * u / (1 - z) + operator(g) * (z - u * q) ** 2
    )


@pytest.mark.parametrize(
    "text", ["1/(1 - z - q*z^2)", "(u + z^3)/(z^2*(q - t*z)^2*(1 - u))", "z^5/(2 - z)", "(1 + z)^3/z", "q/t", "0"]
)
@pytest.mark.parametrize("name", ["z", "q"])
def test_a_series_is_sympys(text, name):
    f, letter, symbol = expand(text, letters="u z")[()], {"z": z, "q": q}[name], sympy.Symbol(name)
    point = {sympy.Symbol(other): sympy.Rational(k + 2, 7) for k, other in enumerate("qtuz") if other != name}
    expected = sympy.series(f.to_sympy().subs(point), symbol, 0, 4).removeO().expand()
    assert (series(f, letter, 4).to_sympy().subs(point) - expected).expand() == 0
    assert [coefficient(f, letter, k).to_sympy().subs(point) for k in range(-3, 4)] == [
        expected.coeff(symbol, k) for k in range(-3, 4)
    ]
    assert series(f, letter, -2) == 0


def test_a_series_of_a_family_in_its_own_parameter():
    assert series(P[2], q, 1) == m[2] + (1 - t) * m[1, 1] and coefficient(Ht[2], q, 1) == s[1, 1]
    assert str(series(P[2] / (1 - z), z, 2)) == "(1 + z)*P[2]"


def test_exp_and_log():
    assert [coefficient(Exp(q / (1 - q), q, 11), q, n) for n in (0, 5, 10)] == [1, 7, 42]
    assert Exp(-z * u, z, 9) == 1 - z * u and Exp(z / 2, z, 3) == 1 + z / 2 + 3 * z**2 / 8
    assert Log(1 / (1 - 2 * z), z, 7) == 2 * z + z**2 + 2 * z**3 + 3 * z**4 + 6 * z**5 + 9 * z**6  # Lyndon words
    assert coefficient(Log(1 + z * X, z, 4), z, 3) == s[2, 1]  # the Lie character
    f = z * P[1] / (1 - t) + z**2 * (u * s[2] + q) / (1 - z)
    assert Log(Exp(f, z, 5), z, 5) == series(f, z, 5)
    assert (Exp(z, z, 0), Exp(z, z, 1), Exp(0, z, 3), Log(1, z, 3), Log(1 + z, z, -1)) == (0, 1, 1, 0, 0)


@pytest.mark.parametrize("shape", shapes(4, 0), ids=str)
def test_the_diagonal_operators(shape):
    mu, n = diagram(shape), shape.size
    assert omega_qt(P[mu]) == Q[mu.conjugate].subs(q=t, t=q)
    assert (kronecker(s[mu], h[n]), kronecker(e[n], s[mu]), kronecker(s[mu], h[n + 1])) == (s[mu], s[mu.conjugate], 0)
    assert Pi(Ht[mu], -2) == Ht[mu] / mu.Pi**2 and Pi(s[mu], 0) == s[mu]
    assert diagonal(Ht, lambda nu: nu.T)(s[mu] + 1) == nabla(s[mu] + 1)
    assert diagonal("p", lambda nu: Fraction(-1) ** (nu.size - len(nu)))(s[mu]) == omega(s[mu])


def test_a_kronecker_square():
    assert kronecker(s[2, 1], u * s[2, 1]) == u * (s[3] + s[2, 1] + s[1, 1, 1])
    assert scalar(kronecker(s[3, 2, 1], s[3, 2, 1]), s[3, 2, 1]) == 5


@pytest.mark.parametrize(
    ("line", "output"),
    [
        ("s[2][X*(1-u)] --with u", "(1 - u)*s[2] + (-u + u^2)*s[1,1]"),
        ("(1-u^2)*(1-q*z)/(1-z^3)/z --with u,z --factor", "(1 - q*z)*(1 - u^2)/(z*(1 - z^3))"),
        ("Ht[2] --in s --with z --at q=z^2", "s[2] + z^2*s[1,1]"),
        ("u*jack[1]+z --with u,z --at u=2,z=1/2", "2*jack[1] + 1/2"),
        ("jack[2] --in m --with u --at u=2", "(1 + alpha)*m[2] + 2*m[1,1]"),
        ("u*e[2] --with u --vars 2 --at x1=u", "u^2*x2"),
        ("series(1/(1-q*t),q,3)", "1 + q*t + q^2*t^2"),
        ("q^coefficient(1/(1-2*z),z,2) --with z", "q^4"),
        ("coefficient(Exp(z*X,z,9),z,8) --with z --in h", "h[8]"),
        ("Log(1+z*Ht[1]+z^2*Ht[2],z,3) --with z", "q*z^2*s[1,1] + z*s[1]"),
        ("Pi(Ht[2],-1)-kronecker(omega_qt(p[1]),s[1]) --in Ht", "1/(1 - q)*Ht[2] + (-1 + q)/(1 - t)*Ht[1]"),
    ],
)
def test_the_command(cli, line, output):
    assert cli(f"expand {line}") == (0, output + "\n", "")


def test_letters_in_other_notations():
    (one,), beta, z1 = letters("u"), letters("beta"), letters(["z1"])
    text = r"qu^2 \beta z_1 us_{2} + \Pi^{2} \omega_{q,t} p_1 + P_2(x; u, u) + s_1(z1, u)"
    assert (
        expand(text, letters=[one, beta, z1]) == q * u**3 * beta * z1 * s[2] + p[1] * (1 - q) / (1 - t) + s[2] + z1 + u
    )
    assert parse("2ab", letters="a b") == parse("2*a*b", letters="b,a") != parse("2ab", letters="a b ab")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("u*s[1]", "unknown letter 'u'; the letters are q, t, alpha and X, and --with declares more"),
        ("u*z --with u", "unknown letter 'z'"),
        ("1 --with q", "'q' cannot be a letter: that name is taken, as a parameter"),
        ("1 --with u,P", "as a basis"),
        ("1 --with p2", "as a basis"),
        ("1 --with x3", "as a variable"),
        ("1 --with Exp", "as a function"),
        ("1 --with lambda", "as a word of Python"),
        ("1 --with u,u", "given twice"),
        ("1 --with u-1", "a Latin word"),
        ("aab --with a,b,ab", "in two ways"),
        ("u --with u --at z=1", "write values of q, t, u or alpha"),
        ("series(q,2*q,3)", "a series is in one letter"),
        ("series(q,q,t)", "must be a whole number"),
        ("series(q,q)", "write series(f, z, n)"),
        ("Exp(1+z,z,3) --with z", "only positive powers of z, but this has a term in z^0"),
        ("Exp(X/z,z,0) --with z", "a term in z^-1"),
        ("Log(2+z,z,3) --with z", "1 plus positive powers of z"),
        ("Log(1+X+z,z,3) --with z", "1 plus positive powers of z"),
        ("Log(1+1/z,z,3) --with z", "1 plus positive powers of z"),
        ("Log(0,q,3)", "1 plus positive powers of q"),
    ],
)
def test_refusals(cli, line, message):
    assert message in cli(f"expand {line}").refusal()


@pytest.mark.parametrize(
    "text",
    [
        "series(1/(1-z),z,10^9)",
        "Exp(z,z,10^6)",
        "Exp(z*X,z,40)",
        "Pi(e[15])",
        "Pi(e[6],10^4)",
        "plethysm(h[20],X*(1-a-b-c-u-z))",
        "(a+b+c+u+z+p[1])^300",
    ],
)
def test_the_limits_count_the_letters(text):
    with pytest.raises(TooLarge):
        expand(text, letters="a b c u z")


def test_python_refuses_what_is_no_letter_or_shape():
    for action, message in (
        (lambda: letters(""), "at least one"),
        (lambda: letters(3), "named in a text"),
        (lambda: series(q, u * z, 2), "one letter"),
        (lambda: diagram([1, 2]), "did you mean 2,1"),
        (lambda: diagrams(-1), "from 0 to"),
        (lambda: diagrams(200), "diagrams, above the limit"),
        (lambda: diagonal(Ht, 2), "a function of a diagram"),
        (lambda: diagonal(Ht, lambda mu: s[1])(e[2]), "needs a scalar"),
    ):
        with pytest.raises(InvalidInput, match=message):
            action()


def test_check_takes_letters(small_db):
    def status(text, **options):
        return Catalog(small_db).check(io.StringIO(text), letters="u,z,beta", **options).status

    assert [status(rf"\tilde H_2[1-u] = (1-u)(1 - {last})") for last in ("qu", "tu")] == [0, 1]
    assert [status(f"Ht[1] = s[1]\n{sign} beta uz s[1]") for sign in "+-"] == [1, 1]
    assert status("Ht[2] = s[2] + z^2 s[1,1]", at="q=z^2") == 0
    assert status("family;basis;shape;mu;q;value\nHt;s;2;1,1;z^2;z^2") == 0
    assert status("Ht[2] = s[2] + u s[1,1]") == 1


def test_a_family_at_a_point_is_read_back(small_db):
    for f in (
        expand("s[2]", "P", at="q=0"),
        expand("s[2,1]", "Ht", at="q=2*t,t=3"),
        expand("e[2]+h[2]", "jackP", at="alpha=3"),
    ):
        for format in ("text", "latex"):
            assert expand(f.export(format)) == f
            assert Catalog(small_db).check(io.StringIO(f"{s(f)} = {f.export(format)}")).status == 0


def test_the_command_says_whether_a_result_is_positive(cli):
    assert cli("expand u*nabla(e[3]) --with u --positive")[::2] == (0, "")
    assert cli("expand s[2] --in e --positive") == (
        1,
        "not positive in e: the coefficient of e[2], -1, has a negative term\n",
        "",
    )
    assert "text" in cli("expand s[2] --positive --format json").refusal()
