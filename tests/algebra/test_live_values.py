"""Expression and Expansion as values: arithmetic, equality, other libraries, and notebooks."""

import copy
import dataclasses
import pickle
from fractions import Fraction

import nbformat
import numpy as np
import pytest
import sympy
from helpers import ROOT
from nbclient import NotebookClient

from macdonald import InvalidInput, TooLarge
from macdonald_catalog import Expansion, Expression
from macdonald_catalog.algebra import HLP, Ht, P, X, alpha, e, expand, h, m, nabla, p, q, s, scalar, t, using


def test_stored_values_compute_and_compare(catalog):
    assert catalog.coefficient("P", [2], [2]) == 1 == catalog.coefficient("P", [2], [2]).rational
    assert catalog.coefficient("P", "2", "1,1") * (1 - q * t) == (1 + q) * (1 - t)
    assert catalog.polynomial("P", "2,1") == catalog.polynomial("P", "2,1", basis="p") == P[2, 1] != P[3]
    assert nabla(catalog.polynomial("Ht", "2,1")) == q * t * Ht[2, 1]
    assert sum(row.probability for row in catalog.stationary("2,1", 3)) == 1
    assert {type(q + 1), type(scalar(X, X)), type(q - q)} == {Expression}
    assert {type(q * X), type(X - X), type(nabla(1)), type(catalog.polynomial("P", "2") ** 2)} == {Expansion}


def test_equal_values_have_one_hash():
    assert len({1, Fraction(1), q / q, s[()], expand("X", variables=1, at="x1=1")}) == 1
    assert len({q + t, t + q, (q + t).rational, s(q + t)}) == 1
    assert len({h[2], s[2], m[2] + m[1, 1], (p[2] + p[1, 1]) / 2, P(s[2]), e[1, 1] - e[2]}) == 1
    assert len({hash(s[shape]) for shape in ("4", "3,1", "2,2", "2,1,1", "1^4")}) == 5
    assert q != "q" and s[2] != "s[2]" and s[2] != None and q != 0.5  # noqa: E711


def test_numbers(catalog):
    value = catalog.coefficient("zonal", "2", "1,1")
    assert (Fraction(value), float(value), int(value), abs(-value)) == (Fraction(2, 3), 2 / 3, 0, Fraction(2, 3))
    assert Fraction(2, 3) == value and 0.5 < value < 1 and Fraction(1, 3) + value == 1 and Fraction(1) != q
    assert Fraction((q / q + 1) ** 20_000) == 2**20_000
    for convert in (float, Fraction):
        with pytest.raises((InvalidInput, TypeError)):
            convert(q)
    assert np.int64(2) * s[1] == s[1] * np.int8(2) == sympy.Integer(2) * X == s[1] / Fraction(1, 2)
    assert q ** np.int64(2) == q * q


def test_wrong_operands():
    for action, message in [
        (lambda: 0.5 * s[1], "not exact"),
        (lambda: q + 0.5, "not exact"),
        (lambda: q**0.5, "whole number"),
        (lambda: 1 / s[1], "cannot divide by a symmetric function"),
        (lambda: nabla("e[2]"), "expand reads text"),
        (lambda: s[1] + s[1].in_variables(2), "in_variables"),
        (lambda: nabla(s[1].in_variables(2)), "needs a symmetric function"),
        (lambda: s[2].to("z"), "unknown basis"),
        (lambda: q.to_sage(), "inside Sage"),
    ]:
        with pytest.raises(InvalidInput, match=message):
            action()
    with pytest.raises(ZeroDivisionError):
        s[1] / (q - q)
    with pytest.raises(TypeError):
        q + "q"


def test_the_limits_hold_in_python_too():
    with pytest.raises(TooLarge):
        s(p[31])
    with using(limit=None):
        hooks = s(p[31])
        product = s(p[30] * p[1])
    assert len(hooks) == 31 and product["31"] == 1


def test_polynomials_in_variables(catalog):
    f, g = P[2, 1] + 1, s[2] * alpha
    assert (f * g - f).in_variables(3) == f.in_variables(3) * g.in_variables(3) - f.in_variables(3)
    assert f.in_variables(3) ** 3 / 2 == (f**3 / 2).in_variables(3)
    assert sum(catalog.asep(state) for state in ("2,1", "1,2")) == catalog.polynomial("P", "2,1", variables=2)
    assert f.in_variables(3).subs(x3=0) == f.in_variables(2) != f
    assert hash(f.in_variables(3).subs(x3=0)) == hash(f.in_variables(2))
    assert f.in_variables(3).subs(q=Fraction(2, 7), t="3/5", x1=1, x2=2, x3=3) == Fraction(8892, 157) + 1


def test_a_family_at_a_point_is_that_familys_specialisation():
    at_zero = expand("s[2]", "P", at="q=0")
    assert str(at_zero) == "P[2] + t*P[1,1], with P at q=0"
    assert at_zero == s[2] == HLP[2] + t * HLP[1, 1] and at_zero != P[2] + t * P[1, 1]
    assert "macdonald" not in at_zero.export("sage")


def test_sympy_in_both_directions():
    x, y = sympy.symbols("q y")
    for value in (nabla(e[3]) / (1 - q) + 1, P(s[2] * alpha), P[2].in_variables(2)):
        assert Expansion.from_sympy(value.to_sympy()) == value == value.to_sympy()
    assert Expression.from_sympy((x**2 - 1) / (x - 1)) == 1 + q == (x + 1)
    assert (q + x, q * y, sympy.sympify(q / (2 * q))) == (2 * q, x * y, sympy.Rational(1, 2))
    assert (type(x * s[1]), y * q) == (Expansion, x * y)
    for foreign in (sympy.Dummy("y"), sympy.sqrt(x), x * 0.5, sympy.IndexedBase("s")[2]):
        with pytest.raises(InvalidInput):
            Expression.from_sympy(foreign)


@pytest.mark.parametrize("value", [q / (1 - t), q / q, P[1] ** 2, s[2].in_variables(2)], ids=str)
def test_values_stay_frozen_records(value):
    for twin in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value), dataclasses.replace(value)):
        assert (twin, type(twin), repr(twin)) == (value, type(value), repr(value))
    with pytest.raises(dataclasses.FrozenInstanceError):
        value.text = value.terms = ()


def shown(notebook):
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return [[output.get("data") or output["text"] for output in cell.outputs] for cell in cells]


@pytest.mark.slow
def test_the_example_notebook_gives_the_outputs_that_it_shows(default_db, monkeypatch, tmp_path):
    monkeypatch.setenv("MACDONALD_DB", str(default_db))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    saved = shown(notebook)
    assert shown(NotebookClient(notebook, timeout=120).execute()) == saved
    assert {"text/latex", "image/svg+xml"} <= {kind for cell in saved for output in cell for kind in output}
