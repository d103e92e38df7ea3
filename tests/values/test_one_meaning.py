"""A value means one thing: at a point, in each export, as a number, and after a pickle."""

import json
import math
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from helpers import ROOT

from macdonald import InvalidInput
from macdonald.errors import Undefined
from macdonald_catalog import Catalog, Expansion, Expression
from macdonald_catalog.algebra import HLP, P, X, e, expand, jack, letters, m, nabla, p, plethysm, q, s, t, zonal

u, z = letters("u z")
half = Expression("1/2")


def ran(script):
    exec(script, names := {})
    return names["result"]


@pytest.mark.parametrize(
    ("text", "basis", "at", "cause"),
    [
        ("p[1]", "Q", "q=1", r"Q\[1\] has a pole"),
        ("P[2]", "P", "q=2,t=1/2", r"P\[2\] has a pole"),
        ("s[2,1]", "jackC", "alpha=-1/2", "has a pole"),
        ("J[1]", "J", "t=1", "linearly dependent"),
        ("s[1]", "J", "t=1", "a pole at t=1"),
    ],
)
def test_a_family_that_is_no_basis_at_the_point_is_refused(text, basis, at, cause):
    with pytest.raises(Undefined, match=f"{cause}.*s and m are bases"):
        expand(text, basis, at=at)


def test_the_catalog_refuses_such_a_basis_too():
    with pytest.raises(Undefined, match="Q is not a basis"):
        Catalog().polynomial("schur", "1", basis="Q", at="q=1", compute=True)
    with pytest.raises(Undefined, match="Q is not a basis"):
        Catalog().coefficient("schur", "1", "1", basis="Q", at="q=1", compute=True)


def test_with_no_basis_asked_for_the_value_is_classical():
    zero, twice = expand("J[1]", at="t=1"), expand("2*J[1]", at="t=1")
    assert zero == twice == 0 and not zero and str(zero) == "0"
    assert str(expand("Ht[2]", at="q=t")) == "s[2] + t*s[1,1]"
    with pytest.raises(Undefined, match="a pole"):
        expand("P[2]", at="q=2,t=1/2")


def test_each_export_states_the_point_or_is_classical():
    f = expand("s[2]", "P", at={"q": 0})
    assert f.export("text") == "P[2] + t*P[1,1], with P at q=0"
    assert f.export("latex") == r"P_{2} + t P_{1,1}, \quad \text{with } P \text{ at } q=0"
    assert json.loads(f.export("json"))["at"] == "q=0" and "q=0" in f.export("csv")
    assert f.export("mathematica") == "(s[2])" and ran(f.export("sympy")) == sympy.IndexedBase("s")[2]
    assert f - f.to_sympy() == 0
    assert str(expand("s[2]*q", "HLP", at="q=2")) == "2*HLP[2] + 2*t*HLP[1,1]"


@pytest.mark.parametrize(
    ("names", "at", "value"),
    [
        ("u z", "q=uz", {"q": u * z}),
        ("T", "T=1", {}),
        ("T", "t=T", {"t": letters("T")}),
        ("", {"q": z**2}, {"q": z**2}),
    ],
)
def test_a_point_with_letters_is_kept(names, at, value):
    f = pickle.loads(pickle.dumps(expand("P[2]", at=at, letters=names)))
    assert f == (P[2].subs(value) if value else P[2])


def test_the_constructor_reads_any_text():
    assert (Expression("1/2 + q") + 0).text == "(1 + 2*q)/2"
    assert Expression("(1 - q)/(1 - q)").text == "1" and Expression(r"u_{1} + \beta").text == "u1 + beta"
    for value in (q**1_000_000, u / (1 - z * t) ** 2, q * 10**5000, half):
        assert eval(repr(value)) == value == pickle.loads(pickle.dumps(value)) + 0
    with pytest.raises(InvalidInput):
        Expression("1/0")


def test_the_pickles_of_an_earlier_release():
    old = pickle.loads((ROOT / "tests/fixtures/values-bd23566.pickle").read_bytes())
    assert (old["scalar"], old["number"], old["power"]) == (q / (1 - t), Fraction(1, 3), q**1_000_000)
    assert (old["unread"], old["sum"], old["variables"]) == (q + half, s[2] + s[1, 1], s[2].in_variables(2))
    assert old["at"] == old["capital"] == s[2] and old["vanishing"] == 0 and not old["vanishing"]
    assert old["asep"] == Catalog().asep("1,0,2", compute=True) and old["asep"].conjecture.established
    assert old["matrix"] == Catalog().kostka_matrix(3)
    assert "(1 - t + q - q*t)/(1 - q*t)" in repr(old["comparison"])


def test_a_float_is_its_short_decimal_or_is_refused():
    for given, meant in [(0.25, "1/4"), (1e-05, "1/100000"), (np.float32(0.1), "1/10"), (sympy.Float(-0.3), "-3/10")]:
        assert t.subs(t=given) == expand("t", at={"t": given}) == Fraction(meant)
    for given in (1 / 3, 0.1 + 0.2, np.float32(1 / 3), sympy.Float(1) / 3, math.inf, math.nan):
        with pytest.raises(InvalidInput, match="not exact"):
            (1 / (1 - q * t)).subs(q=3, t=given)
        with pytest.raises(InvalidInput, match="not exact"):
            expand("t", at={"t": given})


@pytest.mark.parametrize("kind", [lambda x: q / q * x, lambda x: s[()] * x], ids=["Expression", "Expansion"])
@pytest.mark.parametrize("number", [Fraction(10**20 + 1), Fraction(-7, 2), Fraction(355, 113)], ids=str)
def test_a_number_behaves_as_a_fraction(kind, number):
    for action in [
        *(math.floor, math.ceil, math.trunc, round, abs, int, float, complex, Fraction, hash),
        lambda x: (round(x, 2), x // 3, 10 // x, x % Fraction(2, 3), 5 % x, divmod(x, 2), x.limit_denominator(10)),
        lambda x: (x.numerator, x.denominator, x.real, x.imag, x.conjugate(), x.as_integer_ratio(), f"{x}"),
        lambda x: (x < 1, x >= -3.5, x == -3.5, x > math.nan, x <= math.nan, x < math.inf, Fraction(1) < x),
    ]:
        assert action(kind(number)) == action(number)
    with pytest.raises(TypeError):
        assert kind(number) < "2"


def test_more_of_numbers():
    assert not half > sympy.Float(0.5) and half == sympy.Float(0.5) == 0.5 == s(half)
    assert 2 ** Expression("3") == 8 and q ** s(2) == q * q and int(plethysm(s[2], 3)) == 6
    assert (f"{half / 3:.3f}", f"{half:>5}", f"{half:.1e}") == ("0.167", "  1/2", "5.0e-01")
    assert ((1 + q).numerator, (u / (2 - 2 * t)).denominator) == (1 + q, 2 - 2 * t)


def test_integers_of_any_length():
    big = 10**5000
    assert (q / big).to_sympy() == sympy.Symbol("q") / big and (q / q * big).to_sympy() == big
    assert nabla(s[2] * big) == -q * t * big * s[1, 1] and (q + 1).subs(q=big) == big + 1
    assert (q**1_000_000).to_sympy() == sympy.Symbol("q") ** 1_000_000
    for value in ((1 + q * big) / (big + 1), s[2] * big):
        for factor in (False, True):
            assert value == ran(value.export("sympy", factor=factor))
            assert all(value.export(name, factor=factor) for name in ("text", "json", "csv", "latex", "mathematica"))
            compile(value.export("sage", factor=factor), "script", "exec")


def test_brackets():
    f = Catalog().polynomial("E", "1,0", compute=True)
    assert f[1] == f[1, 0] == f[1, 0, 0] == 1
    assert s[2][X * (1 - u)] == (1 - u) * s[2] + (u**2 - u) * s[1, 1] and s[2][Expression("2")] == 1
    assert s[2][1 - q] == s[2][1 - sympy.Symbol("q")] == 1 - q


def test_a_lone_t_is_not_passed_over_in_a_jack_polynomial():
    for f in (Catalog().polynomial("jack", "2", compute=True), jack[2]):
        with pytest.raises(InvalidInput, match="alpha"):
            f.subs(t=2)
    assert (t * jack[2]).subs(t=2) == 2 * jack[2]


def test_letters_in_subs_and_at():
    f = u * s[2] + q * s[1, 1]
    assert f.subs(u=1) == s[2] + q * s[1, 1] and f.subs(q=z**2, w=5) == u * s[2] + z**2 * s[1, 1]
    assert f.subs("u=q") == f.subs({u: q}) == f.subs({sympy.Symbol("u"): "q"}) == q * (s[2] + s[1, 1])
    assert f.subs(u=q, q=u) == q * s[2] + u * s[1, 1] and t.subs(T=2) == 2
    with pytest.raises(InvalidInput):
        f.subs("z=1")
    catalog = Catalog()
    assert catalog.polynomial("P", "2", at={"q": z**2}, compute=True) == P[2].subs(q=z**2)
    assert catalog.polynomial("jack", "2", at={"t": u}, compute=True) == (1 + u) * m[2] + 2 * m[1, 1]
    assert catalog.polynomial("P", "3,1", variables=2, at={"q": u, "x1": z}, compute=True) == (
        P[3, 1].in_variables(2).subs(q=u, x1=z)
    )
    law = catalog.stationary("1,1", 2, at={"t": u, "x1": z, "x2": 1}, process="tazrp")
    assert law[0].probability == z**2 / (z**2 + (1 + u) * z + 1)
    assert catalog.kostka_matrix(2, at={"t": sympy.Symbol("u")})["2", "1,1"] + 0 == u


def test_letters_in_the_exports():
    u1, beta, mass = letters("u1 beta mass")
    value = (u1**2 - beta**2) / mass
    assert value.export("latex", factor=True) == r"\frac{(u_{1} - \beta) (u_{1} + \beta)}{\mathit{mass}}"
    assert json.loads(value.export("json"))["letters"] == ["beta", "mass", "u1"]
    assert (u * z * s[1]).export("csv") == 'basis,letters,mu,expression\ns,"u,z",1,u*z'
    assert not beta.is_number and not u.is_number and "letters" not in q.export("json")


def test_sympys_symbols():
    assert sympy.Symbol("u") * s[1] * s[1] == u * (s[2] + s[1, 1])
    for foreign in (sympy.Dummy("q"), sympy.Symbol("q", commutative=False), sympy.Symbol("qt"), sympy.Symbol("P")):
        assert q != foreign and isinstance(q * foreign, sympy.Expr)
    assert q + 1 != sympy.Poly(sympy.Symbol("q") + 1, modulus=2)


def test_few_variables():
    def alone(shape):
        return Catalog().polynomial("zonal", shape, variables=3, compute=True)

    assert zonal[20, 12, 8].in_variables(3) == alone("20,12,8")
    assert (
        expand("u*zonal[20,12,8] - zonal[31] + 1", variables=3, letters="u") == u * alone("20,12,8") - alone("31") + 1
    )
    assert HLP[7, 4].in_variables(2) == m(HLP[7, 4]).in_variables(2)


def test_a_large_kostka_matrix_is_cut_in_a_notebook():
    latex = Catalog().kostka_matrix(8)._repr_latex_()
    assert len(latex) < 50_000 and latex.endswith("of 22 rows and columns. export gives them all.")
    assert (small := Catalog().kostka_matrix(3))._repr_latex_() == f"$${small.export('latex')}$$"


def test_positivity():
    assert nabla(e[3]).positivity() and (u * s[1]).positivity()
    found = s(p[2]).positivity()
    assert not found and (found.index, found.coefficient) == ((1, 1), -1)
    assert str(found) == "not positive in s: the coefficient of s[1,1], -1, has a negative term"
    assert [f.positivity().reason for f in (X / q, X / 2)] == ["is not a polynomial", "has a fraction in it"]


def test_a_constructed_sum_has_the_value_of_its_terms():
    term = s[2].terms[0]
    assert Expansion("", (), "s", (term, term)) == 2 * s[2] != s[2]


def test_values_from_text_load_no_heavy_library():
    script = """
import pickle, sys
from macdonald_catalog.values import Expansion, Expression, terms_of
from macdonald.partitions import Partition
f = Expansion("P", Partition([2]), "m", terms_of({Partition([2]): Expression._stored("1/(1 - q)")}))
assert f and f == pickle.loads(pickle.dumps(f)) and not f[2].is_number and f[1, 1] == 0
[f.export(name) for name in ("text", "json", "csv", "mathematica")]
assert not {"flint", "numpy", "sympy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
