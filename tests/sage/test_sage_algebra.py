"""The algebra against Sage's, and the bridge between the two. The script runs inside Sage's Python."""

import os
import subprocess
import sys

import pytest
from helpers import ROOT

START = """
from sage.all__sagemath_combinat import *
from macdonald import InvalidInput
from macdonald_catalog import Catalog, algebra as A
K = QQ["q,t"].fraction_field(); q, t = K.gens()
S = SymmetricFunctions(K); s, p, m, e = S.s(), S.p(), S.m(), S.e()
L = QQ["alpha"].fraction_field(); Sa = SymmetricFunctions(L); jacks = Sa.jack(L.gen())
mac, hl = S.macdonald(), S.hall_littlewood()
FAMILIES = {"P": mac.P(), "Q": mac.Q(), "J": mac.J(), "H": mac.H(), "Ht": mac.Ht(), "HLP": hl.P(), "HLQ": hl.Q(),
            "HLQp": hl.Qp(), "jack": jacks.J(), "jackP": jacks.P(), "jackQ": jacks.Q()}
def shapes(*sizes):
    return [list(mu) for n in sizes for mu in Partitions(n)]
SOME = shapes(1, 2, 3, 4) + [[3, 2], [2, 2, 1, 1], [4, 2, 1]]
"""
SCRIPTS = {
    "conversions and products": """
for name, theirs in FAMILIES.items():
    ours, ring = getattr(A, name), theirs.realization_of()
    for mu in SOME if name in ("P", "Ht", "HLP", "jack") else SOME[:-2]:
        assert A.m(ours[mu]).to_sage(ring) == ring.m()(theirs(mu)), (name, mu)
        assert ours(A.s[mu]).to_sage(ring).monomial_coefficients() == theirs(ring.s()(mu)).monomial_coefficients()
    for a, b in (([1], [1]), ([2, 1], [2]), ([2, 2], [2, 1])):
        product = theirs(ring.p()(theirs(a)) * ring.p()(theirs(b)))
        assert (ours[a] * ours[b]).to_sage(ring).monomial_coefficients() == product.monomial_coefficients()
for mu in SOME[:-1]:
    assert A.qWhittaker[mu].to_sage(K) == s(S.macdonald(t=0).P()(mu))
    assert A.bigS[mu].to_sage(K) == s(p(s(mu))(p[1] * (1 - t)))
""",
    "operators": """
Ht = mac.Ht()
B = lambda mu: sum((q**j * t**i for i, j in mu.cells()), K(0))
Pi = lambda mu: prod((1 - q**j * t**i for i, j in mu.cells()[1:]), K(1))
def diagonal(f, value):
    return s(Ht.sum_of_terms((mu, c * value(mu)) for mu, c in Ht(s(f))))
g = p(s[2, 1]) + q * p[2]
for mu in SOME:
    f = s(mu)
    assert A.nabla(f).to_sage() == s(f.nabla()) and A.nabla(f, -1).to_sage() == s(f.nabla(power=-1))
    assert A.delta(g, f).to_sage() == diagonal(f, lambda nu: g(B(nu) * p.one()).coefficient([]))
    assert A.delta_prime(g, f).to_sage() == diagonal(f, lambda nu: g((B(nu) - 1) * p.one()).coefficient([]))
    assert A.omega(f).to_sage() == f.omega()
    lower = shapes(*range(sum(mu)))
    assert A.perp(g, f).to_sage() == sum((p(f).scalar(g * p(s(nu))) * s(nu) for nu in lower), s.zero())
    assert A.plethysm(f, p[1] / (1 - q)).to_sage() == s(p(f)(p[1] / (1 - q)))
    assert A.scalar_qt(f, e(mu)).to_sage() == f.scalar_qt(e(mu))
    if sum(mu) < 5:
        starred = g(p[1] / ((1 - q) * (1 - t)))
        assert A.theta(g, f).to_sage() == diagonal(starred * p(diagonal(f, lambda nu: 1 / Pi(nu))), Pi)
""",
    "bridge": """
assert A.nabla(e[3]).to_sage().parent() is s and A.P[2].to_sage().parent() is mac.P()
assert (A.q / 2).to_sage() == q / 2 and (A.q / 2).to_sage().parent() is K
assert A.P[2].in_variables(2).to_sage() == K["x1,x2"](mac.P()[2].expand(2, alphabet="x1,x2"))
assert q * A.s[2] + s[1, 1] * Integer(2) / 3 == A.q * A.s[2] + 2 * A.s[1, 1] / 3 and A.s[2] ** Integer(2) == A.h[2, 2]
assert Catalog().coefficient("P", [2], [2], compute=True) == Integer(1) == A.q / q
in_t = SymmetricFunctions(QQ["t"].fraction_field()).jack()
for theirs in (*FAMILIES.values(), S.f(), S.zonal(), mac.S(), S.macdonald(q=t**2).P(), in_t.P(), Sa.jack(L(3)).J()):
    f, ring = theirs[2, 1] * 2 + theirs[1], theirs.realization_of()
    assert A.m(f).to_sage(ring) == ring.m()(f), theirs
    assert A.s(Partition([2, 1])) == A.s[Partition([2, 1])] == A.s[Integer(2), Integer(1)]
for theirs in (mac.P(), mac.Ht(), hl.Qp(), m, p):
    f = theirs(s[2, 1] / (1 - q) + t * s[2] - 3)
    assert A.expand(str(f)) == A.expand(latex(f)) == f, f
assert A.expand(str(in_t.P()(in_t.symmetric_function_ring().s()[2, 1]))) == A.s[2, 1]
assert A.expand(str(S.zonal()(s[3]))) == A.s[3]
for name in ("P", "HLQ", "jack", "zonal", "bigS", "qWhittaker", "jackC"):
    f = A.expand("s[2,1] + t", name)
    exec(f.export("sage", factor=True), names := {})
    assert A.s(names["result"]) == f, name
exec(Catalog().kostka_matrix(3).export("sage"), names := {})
assert names["result"][1, 1] == 1 + q * t
for foreign in (GF(7)(3), GF(7)["q"].gen(), QQ["qt"].gen(), RR(0.5), SymmetricFunctions(GF(5)).s()[2] * 2):
    try:
        A.nabla(foreign)
    except InvalidInput:
        continue
    raise AssertionError(foreign)
""",
}


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="SAGE_PYTHON is not set; see make test-sage")
@pytest.mark.parametrize("name", SCRIPTS)
def test_in_sage(name):
    folders = [str(ROOT / folder) for folder in ("maths", "schema", "catalog")]
    paths = f"import sys; sys.path = {folders!r} + sys.path + {sys.path!r}"
    subprocess.run([os.environ["SAGE_PYTHON"], "-c", paths + START + SCRIPTS[name]], check=True, timeout=1800)
