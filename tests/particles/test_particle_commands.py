"""``asep``, ``conjecture``, ``stationary`` and ``sample`` as users call them, with no catalog."""

import pickle
from collections import defaultdict
from fractions import Fraction
from xml.etree import ElementTree

import numpy
import pytest
import sympy
from helpers import query, shapes

from macdonald import InvalidInput, Partition
from macdonald.nonsymmetric import conjecture, established
from macdonald.nonsymmetric.established import ESTABLISHED_SIZE
from macdonald.progress import listening
from macdonald.queues import multiline_queues
from macdonald.stationary import stationary_law, unbalanced_state
from macdonald.substitution import Substitution
from macdonald_catalog import Catalog
from macdonald_ingest.build import build


@pytest.mark.parametrize("state", ["2,1,0", "0,3,1,3", "1,0,2,0,2", "0,0", "5,0,5", "2,4,1,3"])
def test_both_formulas_give_the_same_polynomial(cli_alone, state):
    tableaux, hecke = (cli_alone(f"asep {state} --formula {name} --format json").json for name in ("tableaux", "hecke"))
    assert hecke["terms"] == tableaux["terms"] and hecke["state"] == state
    assert (hecke["conjectural"], hecke["established"], tableaux["conjectural"]) == (False, True, True)


def test_hecke_operators_reach_beyond_the_tableaux(cli_alone):
    assert "--formula hecke" in cli_alone("asep 1,0,16").refusal()
    value = cli_alone("asep 1,0,16 --formula hecke --at q=1,t=1/2,x1=1,x2=1,x3=1 --format json").json["terms"]
    law = dict(Catalog().stationary("16,1", 3, at="t=1/2"))
    total = 3**16  # P at x = q = 1 is a product of binomial coefficients, one for each row
    assert [(term["index"], Fraction(term["coefficient"])) for term in value] == [
        ([], total * law[1, 0, 16].rational.as_fraction())
    ]


def test_a_case_is_called_established_exactly_where_it_is(cli_alone):
    inside, outside = ("2" + ",1" * (size - 2) + ",0" for size in (ESTABLISHED_SIZE, ESTABLISHED_SIZE + 1))
    assert cli_alone(f"asep {inside}").out.startswith(f"# Established: f[{inside}] = the sum below.")
    heading = cli_alone(f"asep {outside}").out.splitlines()[0]
    assert "conjectural" in heading and "=" not in heading
    assert cli_alone(f"asep {outside} --check").out.startswith(f"# Established: f[{outside}] = the sum below.")
    found = [cli_alone(f"asep {line} --format json").json for line in (inside, outside, f"{outside} --check")]
    assert [(one["holds"], one["established"]) for one in found] == [(None, True), (None, False), (True, True)]
    holds, status = pickle.loads(pickle.dumps(known := Catalog().asep(inside).conjecture))
    assert (holds, status) == known and pickle.loads(pickle.dumps(known)).established


def test_a_catalogs_own_check_of_a_shape_counts(tmp_path, monkeypatch):
    build(path := tmp_path / "checked.db", 3, 3, tables_size=3, jobs=1)
    query(
        path,
        "UPDATE conjecture_check SET failure = 'made up' WHERE shape_id = (SELECT id FROM shape WHERE label = '2')",
    )
    with Catalog(path) as catalog:
        failed = catalog.asep("2,0^6").conjecture
        assert not failed.established and "FAILS, which is a counterexample (made up)" in failed.status
        monkeypatch.setattr(established, "ESTABLISHED_SIZE", 1)
        assert [catalog.asep(state).conjecture.established for state in ("2,1,0^5", "2,2,0^5")] == [True, False]


def test_values_of_x(cli_alone):
    assert cli_alone("asep 2,1,0 --at x1=1,x2=2,x3=t,q=1").out.splitlines()[1] == "(2 + 4*t)/(1 + t)"
    assert cli_alone("asep 2,1,0 --at x3=0 --formula hecke").out.splitlines()[1] == "x1^2*x2"


def test_the_conjecture_command_checks_every_shape(cli_alone):
    rows = cli_alone("conjecture --max-size 5 --format json").json
    assert [(row["shape"], row["holds"], row["failure"]) for row in rows] == [(str(s), True, None) for s in shapes(5)]
    assert cli_alone("conjecture 2,1 --format csv").out.split() == ["size,shape,holds,compared,failure", '3,"2,1",1,8,']


def test_the_conjecture_command_reports_a_counterexample(cli_alone, monkeypatch):
    right = conjecture.packed_numerators
    monkeypatch.setattr(conjecture, "packed_numerators", lambda shape, n: {} if shape == (2,) else right(shape, n))
    status, out, err = cli_alone("conjecture --max-size 2")
    assert (status, err) == (1, "error: a counterexample: the conjecture fails for 2\n")
    assert [line.split()[2] for line in out.splitlines()] == ["holds", "yes", "no", "yes"]


def test_the_law_is_the_sum_over_queues():
    at = Substitution.parse("q=1")
    for shape in shapes(4):
        weights = defaultdict(int)
        for queue in multiline_queues(shape, 4):
            weights[queue.state] += at(queue.weight.value())
        assert stationary_law(shape, 4) == {state: value / sum(weights.values()) for state, value in weights.items()}


@pytest.mark.parametrize(("shape", "sites"), [("2,2,1,1,1", 9), ("3,3,2,2,1,1", 6), ("800,50,50,2", 6)])
def test_larger_laws_are_balanced(shape, sites):
    assert unbalanced_state(stationary_law(Partition(shape), sites)) is None


def test_the_sites_may_be_left_out(cli_alone):
    assert cli_alone("stationary 2,1,0") == cli_alone("stationary 0,1,2") == cli_alone("stationary 2,1 --sites 3")
    assert cli_alone("stationary 2,1,0 --sites 4") == cli_alone("stationary 2,1,0,0")


def test_the_zero_range_process(cli_alone):
    def law(line):
        return {
            row["state"]: row["probability"]
            for row in cli_alone(f"stationary {line} --process tazrp --format json").json
        }

    found = law("2,1 --sites 3 --at t=1/2")
    assert (len(found), found["2,1/0/0"], found["2/1/0"], found["1/2/0"]) == (9, "2/15", "4/45", "1/9")
    assert law("1 --sites 3 --at x2=2,x3=t") == {"1/0/0": "1/(3 + t)", "0/1/0": "2/(3 + t)", "0/0/1": "t/(3 + t)"}
    assert law("2,1,1 --sites 2 --at x1=t,t=3") == law("2,1,1 --sites 2 --at x1=3,x2=1,t=3")
    assert law("1 --sites 2 --at x1=t,t=2*t")["1/0"] == "2*t/(1 + 2*t)"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("asep 2,1,0 --formula queues", "choose from tableaux, hecke"),
        ("asep 2,1,0 --at x4=1", "no x4"),
        ("asep 2,1,0 --formula hecke --at q=1,t=-1", "a pole at q=1,t=-1"),
        ("asep 3,0^999", "--no-limit"),
        ("asep 9,8,7,6,5,4,3,2,1 --formula hecke", "--no-limit"),
        ("conjecture", "either a shape or a largest size"),
        ("conjecture 2,1 --max-size 3", "either a shape or a largest size"),
        ("conjecture --max-size 9", "--no-limit"),
        ("conjecture --max-size 900 --no-limit", "up to size 12"),
        ("stationary 2,1,0 --process zero", "choose from asep, tazrp"),
        ("stationary 2,1,0 --at x1=2", "has no x1"),
        ("stationary 2,1,0 --at t=q,q=-1", "cannot be negative"),
        ("stationary 2,1,0 --process tazrp --at x4=2", "the ring has no x4"),
        ("stationary 2,1,0 --process tazrp --at x2=0", "a pole at x2=0"),
        ("stationary 2,1,0 --process tazrp --at x2=t-1,t=1", "x2 cannot be 0"),
        ("stationary 2,1,0 --process tazrp --at x2=-1/2", "1/x2 is a rate, so it cannot be negative"),
        ("stationary 2,1,0 --process tazrp --at x2=-t", "1/x2 is a rate, so it cannot be negative"),
        ("stationary 2,1 --process tazrp --at x1=1-t,x2=t-1", "cannot all be positive"),
        ("stationary 2,1,0 --process tazrp --at t=-2", "t is a rate, so it cannot be negative"),
        ("stationary 2,1 --sites 0 --process tazrp", "needs from 1"),
        ("stationary 6,5,4,3,2,1 --sites 30 --process tazrp", "--no-limit"),
        ("sample 2,1,0", "needs a number for the rate t"),
        ("sample 2,1,0 --at t=-1/2", "cannot be negative"),
        ("sample 2,1 --sites 1 --at t=1", "needs from 2"),
        ("sample 2,1,0 --at t=1 --count -1", "cannot be negative"),
        ("sample 2,1,0 --at t=1 --count 1000000000", "--no-limit"),
        ("sample 2,1,0 --at t=1 --format latex", "choose from text, json, csv, svg"),
    ],
)
def test_bad_input_gets_one_line(cli_alone, line, cause):
    assert cause in cli_alone(line).refusal()


@pytest.mark.parametrize("line", ["asep 120", "stationary 210", "sample 210 --at t=1 --seed 1"])
def test_digits_that_may_be_several_sites_are_remarked_on(cli_alone, line):
    digits = line.split()[1]
    assert cli_alone(line).err == f"hint: {digits} is read as one site; write {','.join(digits)} for 3 sites\n"


@pytest.mark.parametrize("kind", [numpy.int64, sympy.Integer, Fraction])
def test_other_libraries_integers(kind):
    catalog, half = Catalog(), {"t": sympy.Rational(1, 2)}
    for process in ("asep", "tazrp"):
        found = catalog.stationary([2, 1], kind(3), at=half, process=process, limit=kind(1000))
        assert found == catalog.stationary("2,1", 3, at="t=1/2", process=process)
    found = catalog.sample([2, 1], kind(9), at=half, count=kind(4), seed=kind(7))
    assert found == catalog.sample("2,1", 9, at="t=1/2", count=4, seed=7)
    assert catalog.conjecture(max_size=kind(2)) == catalog.conjecture(max_size=2)


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("stationary", {"sites": 3.5}),
        ("stationary", {"sites": "three"}),
        ("stationary", {"process": None}),
        ("stationary", {"limit": "none"}),
        ("asep", {"formula": 2}),
        ("asep", {"at": 0.5}),
        ("sample", {"at": "t=1", "count": 1.5}),
        ("sample", {"at": "t=1", "seed": "lucky"}),
    ],
)
def test_a_wrong_type_is_invalid_input(method, arguments):
    with pytest.raises(InvalidInput):
        getattr(Catalog(), method)([2, 1], **arguments)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("asep", {}),
        ("asep", {"formula": "hecke"}),
        ("conjecture", {}),
        ("stationary", {}),
        ("stationary", {"process": "tazrp"}),
        ("sample", {"at": "t=1", "count": 9}),
    ],
)
def test_progress_is_reported(method, options):
    fractions = []
    with listening(lambda doing, fraction: fractions.append(fraction)):
        getattr(Catalog(), method)("3,2,0", **options)
    assert len(set(fractions)) > 3 and all(0 <= fraction < 1 for fraction in fractions)


def test_a_notebook_draws_tableaux_queues_and_samples():
    def drawn(value):
        root = ElementTree.fromstring(value._repr_svg_())
        return root.get("aria-label"), [text.text for text in root.iter("{http://www.w3.org/2000/svg}text")]

    catalog = Catalog()
    tableau = next(catalog.tableaux("2,2", content="2,1,1", compute=True))
    assert drawn(tableau)[0] == "The filling 1,2/1,3. The multiline queue of 1,2/1,3"
    assert drawn(tableau.filling) == ("The filling 1,2/1,3", ["1", "2", "1", "3"])
    assert drawn(catalog.describe("1,2/1,3")) == drawn(tableau)
    assert drawn(catalog.describe("1,2/1,3").queue)[0] == "The multiline queue of 1,2/1,3"
    assert drawn(catalog.describe("1,1"))[0] == "The filling 1,1"
    for term in catalog.formula_terms("J-super-inv", "2"):
        assert "/".join(drawn(term)[1]) == term.filling
    small, large = (catalog.sample("2,1", sites, at="t=1", count=2) for sites in (5, 500))
    assert drawn(small)[1] == drawn(large[0])[1] == ["2", "1", "hole"]
    assert drawn(small[0]) == drawn(small[0].queue)
    assert next(catalog.tableaux("0"))._repr_svg_() is None
