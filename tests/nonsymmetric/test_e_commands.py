"""``poly E`` and ``coeff E``, with no catalog."""

import pytest
import sympy

from macdonald.expressions import parse
from macdonald_catalog.formats import ALL


@pytest.mark.parametrize("format", ALL)
def test_the_filling_sum_prints_what_the_recursion_does(cli_alone, format):
    line = f"poly E 1,0,3 --basement 3,1,2 --format {format}"
    found = cli_alone(line)
    assert found.status == 0 and found == cli_alone(f"{line} --formula hhl")


def test_the_script_for_sympy_has_the_value(cli_alone):
    exec(cli_alone("poly E 0,1,0 --format sympy").out, names := {})
    q, t, x1, x2 = sympy.symbols("q t x1 x2")
    assert sympy.cancel(names["result"] - x2 - (1 - t) / (1 - q * t**2) * x1) == 0


@pytest.mark.parametrize("options", ["", "--basement 2,3,1", "--basement 3,2,1 --formula hhl", "--at q=t"])
def test_each_coefficient_is_that_of_the_polynomial(cli_alone, options):
    terms = cli_alone(f"poly E 0,2,1 {options} --format json").json["terms"]
    assert len(terms) > 3
    for term in terms:
        exponents = ",".join(map(str, term["index"]))
        assert cli_alone(f"coeff E 0,2,1 {exponents} {options}").out == f"{term['coefficient']}\n"
    assert cli_alone(f"coeff E 0,2,1 3 {options}").out == "0\n"


def test_a_value_at_a_point(cli_alone):
    assert parse(cli_alone("poly E 0,1 --at x1=2,x2=t").out) == parse("t + 2*(1 - t)/(1 - q*t)")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("poly E 0,1 --basement 1,1", "not a permutation of 1 to 2"),
        ("coeff E 0,1 1,0 --basement 2,1,3", "not a permutation of 1 to 2"),
        ("poly E 0,1 --basement a", "is not a basement"),
        ("poly E 0,1 --at x3=1", "no x3"),
        ("poly E 0,1 --at q=2,t=1/2", "a pole at"),
        ("poly E 0,1 --vars 1", "has 2 variables"),
        ("poly E 0,1 --formula main", "E has no formula 'main'"),
        ("coeff E 0,1 2,0", "has degree 1"),
        ("coeff E 0,1 0,0,1", "has 2 variables"),
        ("poly E 0,1,2,3,4,5,6", "--no-limit"),
    ],
)
def test_bad_input_gets_one_line(cli_alone, line, cause):
    assert cause in cli_alone(line).refusal()
