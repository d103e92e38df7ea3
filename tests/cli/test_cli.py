"""The commands, as a user sees them."""

import json
import os
import subprocess
import sys

import pytest
from helpers import COMMAND, query, run_process

from macdonald_catalog import default_path


@pytest.mark.parametrize(
    ("line", "output"),
    [
        ("poly P 0", "1"),
        ("poly P 0 --vars 3", "1"),
        ("poly Ht [] --basis s", "1"),
        ("poly P 1,1,1 --vars 2", "0"),
        ("poly P 2 --vars 0", "0"),
        ("poly P 2 --vars 2", "x1^2 + (1 - t + q - q*t)/(1 - q*t)*x1*x2 + x2^2"),
        ("poly P 2 --vars 1 --at q=1,t=1", "x1^2"),
        ("poly P 2 --at t=1", "m[2]"),
        ("poly P 2 --at q=0,t=0.25", "m[2] + 3/4*m[1,1]"),
        ("poly P 2 --at t=q^2", "m[2] + (1 + 2*q + q^2)/(1 + q + q^2)*m[1,1]"),
        ("poly P 2 --at t=1/t", "m[2] + (-1 + t - q + q*t)/(t - q)*m[1,1]"),
        ("poly P 2,1 --at q=t", "m[2,1] + 2*m[1,1,1]"),
        ("poly P 2,1 --at q=t,t=1", "m[2,1] + 2*m[1,1,1]"),
        ("poly Ht 2 --basis s --at q=t,t=q", "s[2] + t*s[1,1]"),
        ("poly jack 2 --at alpha=-1", "2*m[1,1]"),
        ("poly JACKp 2 --at α=2", "m[2] + 2/3*m[1,1]"),
        ("poly P 2,1 --formula eq:main --at q=0", "m[2,1] + (2 - t - t^2)*m[1,1,1]"),
        ("poly ht 2,1 --formula compact-inv --basis s", "s[3] + (t + q)*s[2,1] + q*t*s[1,1,1]"),
        ("coeff Ht 4 1,1,1,1 --basis s", "q^6"),
        ("coeff P 4,1,1 3,3", "0"),
        ("coeff P 0 0", "1"),
        ("coeff jack 1^21 1^21 --compute", "51090942171709440000"),
        ("coeff P 2 1,1 --format latex", r"\frac{(1 - t) (1 + q)}{1 - q t}"),
        ("coeff P 2 1,1 --at q=0,t=2 --format csv", 'family,basis,shape,mu,at,expression\nP,m,2,"1,1","q=0,t=2",(-1)'),
        ("tableaux 2,2 --count", "22"),
        ("tableaux 4,3,2,1 --vars 5 --count --compute", "34560"),
        (
            "sql \"select evaluate('(1+q)/t', 'q=1,t=3') as a, latex('q^10') as b, null as c\"",
            "a    b       c\n2/3  q^{10}",
        ),
    ],
)
def test_exact_output(cli, line, output):
    assert cli(line) == (0, output + "\n", "")


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("poly P 2 --at q=2,t=1/2", 2, "a pole at q=2,t=1/2: the factor (1 - q*t) of the denominator vanishes"),
        ("poly P 2 --at t=1/q", 2, "a pole at t=1/q: the factor (1 - q*t)"),
        ("poly P 2 --at q=1,t=1", 2, "the limit depends on the direction"),
        ("poly Q 1 --at q=1,t=1", 2, "the limit depends on the direction"),
        ("poly jackP 2 --at alpha=-1", 2, "a pole at alpha=-1: the factor (1 + alpha)"),
        ("poly P 2 --at alpha=2", 2, "P has no parameter alpha"),
        ("poly P 2 --at q=1,q=2", 2, "gives q more than once"),
        ("poly P 2 --at t=0,5", 2, "cannot read '5'"),
        ("poly P 10 --at q=(1+t)^400", 2, "would be too large"),
        ("poly P 1,3", 2, "did you mean 3,1?"),
        ("poly P 2,-1", 2, "-1 is negative"),
        ("poly X 2", 2, "unknown family 'X'"),
        ("poly P 2 --basis z", 2, "unknown basis 'z'"),
        ("poly P 2 --format svg", 2, "'svg' is not a format here"),
        ("poly P 2 --vars -1", 2, "number of variables"),
        ("poly P 2 --vars x", 2, "Invalid value for '--vars'"),
        ("poly P", 2, "Missing argument"),
        ("frobnicate", 2, "No such command"),
        ("coeff P 2,1 2", 2, "mu = 2 has size 2, but the shape 2,1 has size 3"),
        ("poly P 2 --formula Ht-inv", 2, "is not a formula for P"),
        ("poly Q 2 --formula main", 2, "none for Q"),
        (
            "poly P 7,7 --formula main",
            2,
            "estimated 109,331,210,644 fillings, above the limit of 2,000,000; --no-limit",
        ),
        ("poly P 10 --vars 100", 2, "--no-limit"),
        ("poly P 40 --compute", 2, "--no-limit"),
        ("tableaux 7 --vars 100", 2, "estimated 100,000,000,000,000 tableaux"),
        ("tableaux 2,1 --content 1,1", 2, "the content 1,1 has size 2"),
        ("asep 9,8,7,6,5,4,3,2,1", 2, "--no-limit"),
        ("stationary 6,5,4,3,2,1 --sites 12", 2, "--no-limit"),
        ("stationary 2,1 --sites 1", 2, "needs from 2"),
        ("stationary 2,1 --sites 3 --at t=-1/2", 2, "cannot be negative"),
        ("stationary 2,1 --sites 3 --at q=1", 2, "has no parameter q"),
        ("flip 1/2,3 1", 2, "index 1 is not λ-compatible for the shape 2,1"),
        ("flip 1,2 0", 2, "index 0 is not λ-compatible"),
        ("flip 1,2/2,1 1 --operator rho-tilde", 2, "quinv-attacking: cells (2,1) and (1,2) both hold 1"),
        ("flip 1,2 1 --operator sigma", 2, "unknown operator"),
        ("show 1,2/3", 2, "is not a filling"),
        ("search (1+q)^999999999", 2, "too large"),
        ("sql 'select absent'", 2, "SQL error: no such column: absent"),
        ("sql 'select 1; select 2'", 2, "one statement"),
        ("poly P 6,5", 3, "add them with: macdonald build --max-size 11 --tableaux-size 0"),
        ("poly P 11", 3, "11 is read as one part; write 1,1 for 2 parts"),
        ("tableaux 4,4", 3, "macdonald build --max-size 8 --tableaux-size 8"),
        ("build --max-size 0", 2, "--max-size must be from 1"),
        ("build --max-size 3 --tableaux-size 4", 2, "is above --max-size"),
        ("build --jobs 0", 2, "--jobs must be from 1"),
    ],
)
def test_refusals(cli, line, status, message):
    assert message in cli(line).refusal(status)


def test_json_shapes(cli):
    assert cli("poly P 2,1 --at q=0,t=1/2 --format json").json["terms"] == [
        {"index": [2, 1], "coefficient": "1"},
        {"index": [1, 1, 1], "coefficient": "5/4"},
    ]
    assert cli("coeff jack 1^21 1^21 --compute --format json").json["expression"] == "51090942171709440000"
    asep = cli("asep 2,1,0 --format json").json
    assert (asep["conjectural"], asep["holds"], [term["index"] for term in asep["terms"]]) == (
        True,
        True,
        [[2, 1, 0], [1, 1, 1]],
    )
    assert cli("flip 1,3/1,2 1 --operator rho-tilde --format json").json == [
        {"filling": "3,1/1,2", "probability": "(1 - t)/(1 - q*t^2)"},
        {"filling": "3,1/2,1", "probability": "(t - q*t^2)/(1 - q*t^2)"},
    ]
    assert cli("stationary 2,1 --sites 3 --at t=1/2 --format json").json[0] == {"state": "2,1,0", "probability": "5/27"}
    assert (
        cli("tableaux 2,2 --content 2,1,1 --format json").json
        == cli("sql \"select * from tableaux where shape = '2,2' and content = '2,1,1'\" --format json").json
    )
    assert cli("tableaux 1,1 --vars 1 --format json").json == []
    assert cli("info --format json").json["complete_to_size"]["tableaux"] == 7
    assert cli("sql 'select 9007199254740993 as n, 2 as n' --format json").json == [{"n": "9007199254740993", "n:1": 2}]


def test_show_draws_the_tableau_and_its_queue(cli):
    parts = cli("show 1,3/1,2").out.split("\n\n")
    assert parts[0].splitlines() == ["┌───┬───┐", "│ 1 │ 3 │", "├───┼───┤", "│ 1 │ 2 │", "└───┴───┘"]
    assert parts[2].splitlines()[1:] == [
        "cell   entry  below  leg  rarm  weight",
        "(2,1)  1      1      0    1     1",
        "(2,2)  3      2      0    0     q*(1 - t)/(1 - q*t)",
    ]
    assert parts[3].splitlines() == [
        "Its multiline queue, with state 2,2,0:",
        "  (2)  ·  (2)",
        ">──┼───┐   └──>",
        "  (2) (2)  ·",
        "   1   2   3",
    ]


def test_show_names_the_cells_that_attack(cli):
    facts = cli("show 1,2/2,1 --format json").json
    assert facts["failures"]["quinv-non-attacking"]["cells"] == [[2, 1], [1, 2]]
    assert (facts["maj"], facts["perm"], facts["weight"], facts["queue"]) == (1, "1 + t", None, None)


@pytest.mark.parametrize(
    "sql",
    [
        "delete from unit",
        "drop view coverage",
        "update tableaux set maj = 0",
        "create temp table x (a)",
        "pragma user_version = 9",
        "pragma query_only = 0",
        "attach '{new}' as other",
        "vacuum into '{new}'",
    ],
)
def test_sql_only_reads(cli, copy, tmp_path, sql):
    before = copy.read_bytes()
    assert "read-only" in cli("sql --db", copy, sql.format(new=tmp_path / "new.db")).refusal()
    assert copy.read_bytes() == before and os.listdir(tmp_path) == [copy.name]


def test_text_stays_text_in_sql_output(cli):
    sql = "select '=1+1' as \"@a\", -2 as b, 'x' || char(27, 10) as c"
    assert cli("sql --format csv", sql).out == "'@a,b,c\n'=1+1,-2,\"x\x1b\n\"\n"
    assert cli("sql", sql).out.splitlines()[1] == r"=1+1  -2  x\x1b\n"


@pytest.mark.parametrize(
    "line", ["coeff P 2 2", "poly P 2", "tableaux 2", "search q", "sql 'select 1'", "info", "verify"]
)
def test_a_lookup_never_creates_a_file(cli, tmp_path, line):
    assert "there is no catalog at" in cli(line, "--db", tmp_path / "sub" / "absent.db").refusal()
    assert os.listdir(tmp_path) == []


@pytest.mark.slow
def test_where_the_catalog_is_looked_for(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("HOME", str(tmp_path))
    assert str(default_path()) == os.environ["MACDONALD_DB"]
    monkeypatch.delenv("MACDONALD_DB")
    assert default_path().is_relative_to(tmp_path) and default_path().parent.name == "macdonald-catalog"
    assert "make one with: macdonald build" in run_process("poly", "P", "2").refusal(3)
    assert run_process("build", "--max-size", 2, "--tableaux-size", 0).status == 0
    assert query(default_path(), "SELECT max(size) FROM coverage") == [(2,)]
    (tmp_path / "db").mkdir()
    (tmp_path / "db/macdonald.db").touch()
    assert default_path().resolve() == (tmp_path / "db/macdonald.db").resolve()


def test_output_ends_quietly_when_the_pipe_closes():
    command = [*COMMAND, "tableaux", "8,4", "--content", "1^12", "--compute", "--no-limit"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"filling")
        process.stdout.close()
        assert (process.stderr.read(), process.wait(timeout=30)) == (b"", 0)


def test_a_stored_lookup_loads_no_heavy_library(default_db):
    script = (
        "import json, sys; from macdonald_catalog.cli import run;"
        "run(['coeff', 'P', '2', '2', '--db', sys.argv[1]]); print(json.dumps(list(sys.modules)))"
    )
    value, modules = subprocess.check_output([sys.executable, "-c", script, default_db], text=True).splitlines()
    heavy = {"flint", "numpy", "sympy", "sqlalchemy", "datasette", "rich", "pydantic", "macdonald_ingest"}
    assert value == "1" and not heavy & set(json.loads(modules))
