"""``search`` and ``check``."""

import pytest
from helpers import query

from macdonald.expressions import parse
from macdonald.substitution import Substitution
from macdonald_catalog import Catalog
from macdonald_catalog.search import CANDIDATES

CLEAN = 'family,shape,mu,expression\nP,2,"1,1",(1+q)(1-t)/(1-qt)\njack,2,2,1+α\nP,"4,1,1","3,3",0\n'


@pytest.mark.slow
@pytest.mark.parametrize(
    "text", ["(1+q)(1-t)/(1-qt)", "-q-t", "q + q^2", "(1+t)(1-q)/(q^3(qt-1))", "α+α^2", "1", "1+5q"]
)
def test_search_finds_what_a_scan_of_every_coefficient_finds(small_db, text):
    sought, expected = parse(text), {}
    for *name, stored in query(small_db, "SELECT family, basis, shape, mu, expression FROM coefficients"):
        factors = [parse(stored) / value for value in (sought, Substitution.parse("q=t,t=q")(sought))]
        units = [all(p.coeffs() in ([1], [-1]) for p in (f.numerator, f.denominator)) for f in factors]
        kinds = zip(
            ["equal", "swapped", "monomial", "swapped-monomial"], [f == 1 for f in factors] + units, strict=True
        )
        if kind := next((kind for kind, holds in kinds if holds), None):
            expected[tuple(name)] = kind, factors[kind.startswith("swapped")]
    hits = Catalog(small_db).search(text)
    assert {(*hit[:2], str(hit.shape), str(hit.mu)): (hit.match, hit.factor.rational) for hit in hits} == expected
    assert len(hits) == len(expected) and bool(hits) == (text != "1+5q")


def test_search_does_not_depend_on_the_spelling(cli):
    hits = cli("search (1+q)(1-t)/(1-qt) --format json").json
    assert hits == cli("search (q*t-q+t-1)/(q*t-1) --format json").json
    assert [hits[0][key] for key in ("family", "basis", "shape", "mu", "match")] == ["P", "m", "2", "1,1", "equal"]
    assert (
        cli("search -q-t").out.splitlines()[1] == "Ht      s      2,1    2,1  -1      equal up to sign and a monomial"
    )


def test_search_reads_the_longest_coefficient_and_uses_the_index(catalog):
    ((*name, text),) = catalog.sql(
        "SELECT family, basis, shape, mu, expression FROM coefficients ORDER BY terms DESC LIMIT 1"
    ).rows
    assert name in [[*hit[:2], str(hit.shape), str(hit.mu)] for hit in catalog.search(text)]
    plan = [row[3] for row in catalog.sql(f"EXPLAIN QUERY PLAN {CANDIDATES}", [0]).rows]
    assert plan and all(step.startswith("SEARCH") for step in plan)


@pytest.fixture
def check(cli, tmp_path):
    def run(content, options=""):
        (tmp_path / "table.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli(f"check {options}", tmp_path / "table.csv")

    return run


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        "My table, second draft\n\n" + CLEAN.replace("\nP,2", "\n,,,\n\nP,2"),
        "sep=;\n Family ;SHAPE;Mu;Expression;note\np;2;1,1;(1+q)(1-t)/(1-qt);é\nJack;2;2;1+α;\nP;4,1,1;3,3;0;\n",
        "mu\texpression\tshape\tfamily\tbasis\n1,1\t(1+q)(1-t)/(1-qt)\t2\tP\t\n2\t'1+α\t2\tjack\tm\n3,3\t0\t4,1,1\tP\tM",
        b"Tabl\xe9\n" + CLEAN.encode(),
    ],
    ids=range(10),
)
def test_files_as_spreadsheets_save_them(check, content):
    assert check(content) == (0, "3 rows: 3 agree, 0 differ\n", "")


@pytest.mark.parametrize(
    "line", ["poly P 3,2,1", "poly Q 3,1 --basis p", "poly P 3 --at q=2,t=3", "coeff schur 2,1 3 --basis h"]
)
def test_our_own_export_is_a_valid_table(cli, check, line):
    exported = cli(f"{line} --format csv").out
    count = len(exported.splitlines()) - 1
    assert check(exported).out == f"{count} rows: {count} agree, 0 differ\n"


def test_each_row_that_differs_is_named(check):
    result = check(CLEAN + "J,1,1,1+t\nP,11,11,1\n")
    assert result.status == 1
    assert result.out.splitlines() == [
        "line 5: J 1 1 (basis m) differs",
        "  yours:   1+t",
        "  catalog: 1 - t",
        "line 6: P 11 11 (basis m) is not in this catalog",
        "5 rows: 3 agree, 1 differ, 1 not in this catalog",
    ]
    assert check(CLEAN + "P,11,11,1\n").status == 3
    assert check(CLEAN + "P,11,11,1\n", "--compute").status == 0


@pytest.mark.parametrize(
    ("line", "relabel", "convention"),
    [
        ("poly P 3,1 --at q=t,t=q", {}, "q ↔ t"),
        ("poly J 3,1 --at t=1/t", {}, "t → 1/t"),
        ("poly P 2,1,1", {"shape": "3,1"}, "conjugate shape"),
        ("poly P 3,1", {"family": "J"}, "P for J"),
        ("poly J 3,1", {"family": "P"}, "J for P"),
    ],
)
def test_a_convention_that_explains_every_difference_is_named(cli, check, line, relabel, convention):
    data = cli(f"{line} --format json").json | relabel
    rows = [f"{data['family']};{data['shape']};{term['index']};{term['coefficient']}" for term in data["terms"]]
    result = check("\n".join(["family;shape;mu;expression", *rows]))
    assert result.status == 1
    assert f"One change of convention explains every difference: {convention}" in result.out
    assert "convention" not in check("\n".join(["family;shape;mu;expression", *rows, "P;1;1;7"])).out


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header line"),
        ("family,shape,value\nP,2,1", "missing: mu, expression"),
        ("family,shape,mu,expression\n", "no rows"),
        ("family,shape,mu,mu,expression\n", "the column mu appears twice"),
        (CLEAN + "P,2,1,1,q\n", "line 5 has 5 cells"),
        (CLEAN + "P,2,2\n", "line 5 has no expression"),
        (CLEAN + "P,2,2,1+\n", "line 5: cannot read '1+'"),
        (CLEAN + "P,2.1,3,1\n", "line 5: '2.1' is not a partition"),
        (CLEAN.encode("cp1253"), "line 3 is not UTF-8"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        ("expression,family,shape,mu\n1,P,2,2\n#NAME?,P,2,2\n", "line 3: cannot read '#NAME?'"),
        (CLEAN + "#DIV/0!,2,2,1\n", "line 5: "),
        (CLEAN + "#N/A,2,2,1\n", "line 5: "),
    ],
    ids=range(13),
)
def test_tables_that_are_refused(check, content, message):
    assert message in check(content).refusal()


def test_the_advice_for_absent_rows_builds_the_catalog_that_was_named(check, default_db):
    advice = check(CLEAN + "P,11,11,1\n", f"--db {default_db}").err
    assert f"macdonald build --max-size 11 --tableaux-size 0 --db {default_db}" in advice


def test_a_missing_table(cli, tmp_path):
    assert "cannot be read: No such file" in cli("check", tmp_path / "absent.csv").refusal()
