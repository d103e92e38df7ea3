"""Seeded properties of the values, with and without further letters."""

import json
import operator
import pickle
from fractions import Fraction
from itertools import product

import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from macdonald import Partition
from macdonald_catalog import Expansion, Expression
from macdonald_catalog.algebra import HLP, Ht, P, alpha, e, expand, letters, m, omega, p, perp, q, s, scalar, t
from macdonald_catalog.values import Term

u, z = letters("u z")
seeded = settings(derandomize=True, deadline=None, max_examples=25, database=None)
atoms = st.sampled_from([q, t, alpha, u, z, q / q, q / q * Fraction(-2, 3), 1 - q * t, u - t])
scalars = st.builds(lambda a, b, c, d: (a * b + c) / d, atoms, atoms, atoms, atoms)
bases = st.sampled_from([s, m, p, e, P, Ht, HLP])
elements = st.builds(operator.getitem, bases, st.sampled_from([(), (1,), (2,), (1, 1)]))
functions = st.builds(lambda a, f, g: a * f + g, scalars, elements, elements)
values = scalars | functions
points = st.sampled_from(
    [{"q": 3}, {"q": z**2}, {"u": q, "q": u}, {"t": Fraction(1, 3), "z": 5}, {"q": 2, "t": 7, "u": 3, "alpha": 4}]
)


@seeded
@given(values, values, values)
def test_the_ring_laws(a, b, c):
    assert a + b == b + a and a * b == b * a and (a + b) + c == a + (b + c) and (a * b) * c == a * (b * c)
    assert a * (b + c) == a * b + a * c and a - a == 0 and not a - a and a * 1 == a + 0 == a


@seeded
@given(values, bases)
def test_every_form_of_a_value_is_equal_to_every_other_and_has_its_hash(value, basis):
    forms = [value, basis(value), pickle.loads(pickle.dumps(value)), value * u / u, (value + z) - z]
    forms.append(expand(str(value), "P", at="w=1", letters="u z w"))
    assert all(a == b for a, b in product(forms, repeat=2)) and len(set(map(hash, forms))) == 1
    assert not any(form == value + 1 for form in forms)


def test_equality_is_transitive():
    pool = [
        0,
        0.5,
        Fraction(1, 2),
        Expression("1/2"),
        s[()] / 2,
        P[()] / 2,
        (s[()] / 2).in_variables(2),
        q - q,
        q,
        s(q),
    ]
    pool += [expand("J[1]", at="t=1"), expand("s[2]", "P", at="q=0"), expand("s[2]", "P", at="t=0"), s[2], P[2]]
    pool += [expand("P[2]", at="q=t"), expand("P[2]", at="q=0"), HLP[2], s[2].in_variables(1), p[2].in_variables(1)]
    equal = {(i, j) for (i, a), (j, b) in product(enumerate(pool), repeat=2) if a == b}
    assert all((j, i) in equal and hash(pool[i]) == hash(pool[j]) for i, j in equal)
    assert all((i, k) in equal for (i, j), (other, k) in product(equal, repeat=2) if j == other)


@seeded
@given(functions, functions, points)
def test_specialising_commutes_with_each_operation(f, g, point):
    for operation in (operator.add, operator.sub, operator.mul, scalar, perp, lambda f, g: omega(f) ** 2):
        assert operation(f, g).subs(point) == operation(f.subs(point), g.subs(point))
    assert f.in_variables(2).subs(point) == f.subs(point).in_variables(2)


@seeded
@given(functions, bases, points, st.booleans())
def test_specialising_commutes_with_each_export(f, basis, point, factor):
    given, wanted = expand(str(f), basis.symbol, at=point, letters="u z"), f.subs(point)
    images = {sympy.Symbol(name): sympy.sympify(value) for name, value in point.items()}
    assert given == wanted == s(f).to_sympy().subs(images, simultaneous=True)
    exec(given.export("sympy", factor=factor), names := {})
    assert wanted == names["result"] and wanted == given.to_sympy()
    assert wanted == expand(given.export("mathematica", factor=factor), letters="u z")
    for format in ("text", "latex"):
        assert wanted == expand(wanted.export(format, factor=factor), letters="u z")
    data = json.loads(given.export("json", factor=factor))
    read = [
        (term["index"], Expression.parse(term["coefficient"], letters=data.get("letters", ())))
        for term in data["terms"]
    ]
    assert wanted == Expansion("", (), data["basis"], tuple(Term(Partition(mu), x) for mu, x in read), at=data["at"])
