"""Exports, loaded or compiled by the real programs."""

import csv
import io
import json
import os
import subprocess
from fractions import Fraction
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
import sympy
from helpers import program
from sympy.parsing.mathematica import parse_mathematica

from macdonald import Partition
from macdonald.expressions import parse
from macdonald.queues import multiline_queues
from macdonald.substitution import Substitution
from macdonald_catalog import Catalog, Expression
from macdonald_catalog.drawings.layout import queue_layout

POINT = {"q": Fraction(2, 3), "t": Fraction(5, 7), "alpha": Fraction(3)}
LINES = [
    "poly P 3,1",
    "poly Q 2,1 --basis p",
    "poly schur 2,2 --basis h",
    "poly zonal 3",
    "poly jackC 2,1 --vars 2",
    "poly P 1,1,1 --vars 2",
    "poly P 0",
    "poly P 2 --at q=2,t=3",
    "asep 2,0,1",
]


@pytest.fixture(scope="module")
def long_value():
    value = Catalog().coefficient("P", "16", "1^16", compute=True)
    assert len(value.rational.numerator) > 1500 and "/" in value.text
    return value


def number(text):
    return str(Substitution.parse(POINT)(parse(text)))


def loaded(script):
    namespace = {}
    exec(script, namespace)
    return namespace["result"]


def at_point(expression):
    return expression.xreplace({sympy.Symbol(name): sympy.Rational(value) for name, value in POINT.items()})


@pytest.mark.parametrize("line", LINES)
def test_sympy_loads_a_polynomial(cli, line):
    data = cli(f"{line} --format json").json
    expected = 0
    for term in data["terms"]:
        if "vars" in data:
            element = sympy.prod(sympy.Symbol(f"x{k}") ** power for k, power in enumerate(term["index"], 1))
        else:
            element = sympy.IndexedBase(data["basis"])[tuple(term["index"])] if term["index"] else 1
        expected += sympy.Rational(number(term["coefficient"])) * element
    assert at_point(loaded(cli(f"{line} --format sympy").out)) == expected


@pytest.mark.slow
def test_sympy_loads_a_long_coefficient_and_a_law(cli, long_value):
    assert (
        str(at_point(loaded(long_value.export("sympy"))))
        == str(at_point(long_value.to_sympy()))
        == number(long_value.text)
    )
    assert loaded(cli("stationary 2,1 --sites 3 --at t=1/2 --format sympy").out)["2,1,0"] == sympy.Rational(5, 27)


def test_the_api_gives_sympy_objects(catalog):
    m, q, t = sympy.IndexedBase("m"), *sympy.symbols("q t")
    assert (
        sympy.simplify(catalog.polynomial("P", [2]).to_sympy() - m[2] - (1 + q) * (1 - t) / (1 - q * t) * m[1, 1]) == 0
    )


def test_mathematica_syntax_parses(cli, catalog):
    exported = parse_mathematica(cli("poly P 2,1 --vars 3 --format mathematica").out.replace("\n", " "))
    assert at_point(exported) == at_point(catalog.polynomial("P", "2,1", variables=3).to_sympy())


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="Sage is large; `make test-sage` installs it and runs this")
def test_sage_loads_the_exports_and_agrees_with_its_own_polynomials(cli, long_value, tmp_path):
    cases = [
        (cli("poly P 3,2,1 --format sage").out, "result == m(m.realization_of().macdonald().P()[3, 2, 1])"),
        (cli("poly Q 3,1 --basis p --format sage").out, "result == p(p.realization_of().macdonald().Q()[3, 1])"),
        (cli("poly Ht 3,2 --basis s --format sage").out, "result == s(s.realization_of().macdonald().Ht()[3, 2])"),
        (cli("poly jackQ 3,1 --basis e --format sage").out, "result == e(e.realization_of().jack(alpha).Q()[3, 1])"),
        (cli("poly zonal 2 --vars 2 --format sage").out, "3 * result == 3 * x1**2 + 2 * x1 * x2 + 3 * x2**2"),
        (cli("stationary 2,1 --sites 3 --at t=1/2 --format sage").out, "27 * result['2,1,0'] == 5"),
        (long_value.export("sage"), f"str(result(q=QQ(2) / 3, t=QQ(5) / 7)) == '{number(long_value.text)}'"),
        *((cli(f"{line} --format sage").out, "hasattr(result, 'parent')") for line in LINES),
    ]
    (tmp_path / "cases.json").write_text(json.dumps(cases))
    runner = """if True:
        import json, sys
        for script, test in json.load(open(sys.argv[1])):
            exec(script, names := {})
            print(eval(test, names))"""
    output = subprocess.check_output([os.environ["SAGE_PYTHON"], "-c", runner, tmp_path / "cases.json"], text=True)
    assert output.split() == ["True"] * len(cases)


@pytest.mark.slow
def test_latex_and_tikz_compile(cli, long_value, tmp_path):
    lines = [*LINES, "poly P 6,3,1", "stationary 2,1 --sites 3", "tableaux 2,1 --formula J-super-inv", "flip 1,3/1,2 1"]
    formulas = [long_value.export("latex"), *(cli(f"{line} --format latex").out.strip() for line in lines)]
    pictures = [
        cli(f"show {text} --format tikz").out for text in ("1,6/6,8,2,5/4,8,2,1/4,2,7,5,9", "1,1/2,1", "1", "900/1")
    ]
    body = "\n\n".join([*(f"${formula}$" for formula in formulas), *pictures])
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]


def test_latex_has_the_same_value(catalog, long_value):
    values = [long_value, Expression("-q/(1 - t)"), *(value for _, value in catalog.polynomial("Q", "4,2", basis="p"))]
    assert [parse(value.export("latex")) for value in values] == [value.rational for value in values]


@pytest.mark.parametrize(
    "line", ["poly Q 2,1 --basis p", "poly schur 2,2 --basis h", "tableaux 2 --formula J-super-inv", "search -q-t"]
)
def test_no_csv_cell_opens_as_a_formula(cli, line):
    cells = [cell for row in csv.reader(io.StringIO(cli(f"{line} --format csv").out)) for cell in row]
    assert any(cell.startswith("(-") for cell in cells)
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


def test_svg_is_well_formed_and_has_each_cell_and_strand(cli):
    root = ElementTree.fromstring(cli("show 1,3/1,2 --format svg").out)
    assert len(root.findall("{*}rect")) == 4
    assert len(root.findall("{*}polyline[@class='strand']")) == 3  # the wrapping pairing is drawn in two parts


@pytest.mark.parametrize("shape", ["2,2,2", "3,2,1", "3,3"])
def test_no_strand_hides_another(shape):
    for queue in multiline_queues(Partition(shape), 4):
        segments = [
            (strand.pairing, sorted(ends))
            for strand in queue_layout(queue).strands
            for path in strand.paths
            for ends in pairwise(path)
        ]
        for (one, (a, b)), (other, (c, d)) in combinations(segments, 2):
            collinear = a[0] == b[0] == c[0] == d[0] or a[1] == b[1] == c[1] == d[1]
            assert one == other or not collinear or min(b, d) <= max(a, c), queue
