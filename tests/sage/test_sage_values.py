"""Sage's values by their structure, on either side of an operator, and with further letters."""

import os
import subprocess
import sys

import pytest
from helpers import ROOT

START = """
import operator
from fractions import Fraction
from sage.all__sagemath_combinat import *
from macdonald import InvalidInput
from macdonald_catalog import Expansion, Expression, algebra as A
K = QQ["q,t,u,z"].fraction_field(); q, t, u, z = K.gens()
S = SymmetricFunctions(K); s, p, e = S.s(), S.p(), S.e()
U, Z = A.letters("u z")
def refused(action):
    try:
        action()
    except (InvalidInput, TypeError):
        return True
    return False
"""
SCRIPTS = {
    "operators": """
theirs = [(s[2], A.s[2]), (p[1] * u, A.p[1] * U), (q, A.q), (QQ["q"].gen(), A.q)]
theirs += [(ZZ(3), 3), (QQ(1) / 2, Fraction(1, 2))]
for a, twin in theirs:
    for b in (A.s[2], 1 + A.q * Z, Expression("2"), A.s[()] * 2):
        for op in (operator.add, operator.sub, operator.mul, operator.truediv, operator.eq, operator.ne):
            for given, same in (((a, b), (twin, b)), ((b, a), (b, twin))):
                if refused(lambda: op(*same)):
                    assert refused(lambda: op(*given)), (op, given)
                elif op is not operator.truediv or not refused(lambda: op(*given)):
                    assert op(*same) == op(*given), (op, given)
assert str(s[2] * A.s[2]) == "s[4] + s[3,1] + s[2,2]" and type(ZZ(2) * A.q) is type(q * A.q) is Expression
assert ZZ(2) ** Expression("3") == 8 and ZZ(1) < Expression("2") and A.q ** ZZ(2) == A.q * A.q
for b in (A.s[2], A.s[1] + 1, 1 - A.q, Expression("3"), A.s[()] * 3):
    assert refused(lambda: s[2](b)) or A.plethysm(A.s[2], b) == s[2](b), b
    assert refused(lambda: s(b)) or b == s(b) or b == 3, b
    assert refused(lambda: K(b)) or b == K(b), b
assert A.s[2][s[2]] == s[2](s[2]) and A.s[2][Partition([2])] == 1 == A.s[2][ZZ(2)]
""",
    "structure": """
assert A.q**501 == q**501 and A.q / U**2 == LaurentPolynomialRing(QQ, "q,u").monomial(1, -2)
assert A.q * U / 2 + 1 == QQ["q"]["u"]("q*u/2 + 1") and 1 / A.q == LaurentPolynomialRing(ZZ, "q").gen() ** -1
f = (A.P[2] * U).in_variables(2)
assert f == f.to_sage() and A.s[2].in_variables(2) == A.s[2].in_variables(2).to_sage()
k = SymmetricFunctions(QQ["t"].fraction_field()).kschur(2)[2, 1]
assert A.s(k) == A.s[2, 1] + A.t * A.s[3]
R = QQ["q"]
for other in (QQ["qt"].gen(), R.quotient(R.gen() ** 2 + 1, "q").gen(), Zmod(5)(3), Zmod(5)["q"].gen(), RDF(0.5),
              SymmetricFunctions(Zmod(5)).s()[1], QQ["x0,x1"].gen(1)):
    assert refused(lambda: A.q * other) and refused(lambda: other * A.q) and A.q != other, other
assert Expression("3") != Zmod(5)(3) and refused(lambda: A.q.subs(q=Zmod(5)(3)))
assert A.q.subs(q=RDF(0.25)) == Fraction(1, 4) and refused(lambda: A.q.subs(q=RDF(1) / 3))
assert A.q.subs(q=z**2) == A.expand("q", at={"q": z**2}) == Z**2
""",
    "two letters": """
ours, theirs = (1 - U) * A.s[2, 1] + Z / (1 - U * A.q) * A.s[3], (1 - u) * s[2, 1] + z / (1 - u * q) * s[3]
P = S.macdonald().P()
for a, b in [
    (A.plethysm(ours, A.X * (1 - Z) / (1 - A.t)), theirs(p[1] * (1 - z) / (1 - t))),
    (A.P(ours), P(theirs)),
    (A.nabla(ours), theirs.nabla()),
    (A.scalar(ours, ours), theirs.scalar(theirs)),
    (A.scalar_qt(ours, ours), theirs.scalar_qt(theirs)),
]:
    assert a == b and b == a and a.to_sage(K) == b and a == a.to_sage()
    exec(a.export("sage"), names := {})
    assert a == names["result"]
assert A.nabla(theirs) == A.nabla(ours)
exec((big := A.s[1] * U / 10**5000).export("sage"), names := {})
assert big == names["result"] == big.to_sage()
""",
}


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="SAGE_PYTHON is not set; see make test-sage")
@pytest.mark.parametrize("name", SCRIPTS)
def test_in_sage(name):
    folders = [str(ROOT / folder) for folder in ("maths", "schema", "catalog")]
    paths = f"import sys; sys.path = {folders!r} + sys.path + {sys.path!r}"
    subprocess.run([os.environ["SAGE_PYTHON"], "-c", paths + START + SCRIPTS[name]], check=True, timeout=1800)
