"""The calculator, products, E, the Kostka kinds and the conjecture, on a file of each format."""

import gzip
import html
import re
import shlex
import shutil
from itertools import chain
from urllib.parse import parse_qs, urlsplit

import pytest
from helpers import ROOT, query, visiting

from macdonald.names import ALL_BASES, FAMILIES, basis_spelling
from macdonald.nonsymmetric.established import ESTABLISHED_SIZE
from macdonald_catalog.cli import run
from macdonald_catalog.site.pages.expand import EXAMPLES
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_ingest.build import build

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def first_db(tmp_path_factory):
    path = tmp_path_factory.mktemp("first") / "first.db"
    path.write_bytes(gzip.decompress((ROOT / "tests/fixtures/format-1.db.gz").read_bytes()))
    return path


@pytest.fixture(scope="module", params=["tables_db", "first_db"])
def served(request):
    with visiting(path := request.getfixturevalue(request.param)) as get:
        yield path, get


@pytest.fixture(scope="module")
def get(tables_db):
    with visiting(tables_db) as get:
        yield get


def links(text):
    return [html.unescape(link) for link in re.findall(r'href="([^"]*)"', text)]


def formulas(text):
    return [html.unescape(latex).strip() for latex in re.findall(r'<span class="tex">(.*?)</span>', text, re.S)]


@pytest.mark.parametrize(
    ("page", "formula"),
    [
        ("/expand?f=nabla(s[2])", "-q t s_{1,1}"),
        ("/expand?f=s[2,1]&in=hall-littlewood", r"P^{\mathrm{HL}}_{2,1} + t (1 + t) P^{\mathrm{HL}}_{1,1,1}"),
        ("/expand?f=jack[3,1]&vars=2&at=alpha%3D2,x1%3D1,x2%3D1", "48"),
        ("/expand?f=s[1]-p[1]", "0"),
        ("/product/P/1/1", r"P_{1}\,P_{1} = P_{2} + \dfrac{(1 + t) (1 - q)}{1 - q t} P_{1,1}"),
        ("/product/schur/1/2", r"s_{1}\,s_{2} = s_{3} + s_{2,1}"),
        ("/nonsymmetric/0-1", r"E_{0,1} = \dfrac{1 - t}{1 - q t} x_{1} + x_{2}"),
        (
            "/nonsymmetric/2-1-0?basement=2,3,1",
            r"E_{2,1,0}^{2,3,1} = \dfrac{1 - t}{1 - q t^{2}} x_{1} x_{2} x_{3} + x_{2}^{2} x_{3}",
        ),
        ("/interpolation/fstar/0-1", "f^{*}_{0,1} = x_{2} - 1"),
        ("/interpolation/jackPstar/1", r"P^{*(\alpha)}_{1} = x_{1} + x_{2} + \dfrac{1}{\alpha}"),
        ("/interpolation/Pstar/1-1?vars=1", "P^{*}_{1,1} = 0"),
        ("/binomial/2-1/1-1", r"\dfrac{1 - q^{2} t}{1 - q t}"),
        ("/binomial/3-1/2?kind=jack", r"\dfrac{5 + 3 \alpha}{1 + \alpha}"),
        ("/polynomial/H/2-1?basis=s", "H_{2,1} = t s_{3} + (1 + q t) s_{2,1} + q s_{1,1,1}"),
        ("/polynomial/HLQp/2-1?basis=s", "Q'_{2,1} = t s_{3} + s_{2,1}"),
        ("/polynomial/HLQ/1", r"Q^{\mathrm{HL}}_{1} = (1 - t) m_{1}"),
        ("/polynomial/J/2-1?basis=bigS", "J_{2,1} = t S^{(t)}_{3} + (1 + q t) S^{(t)}_{2,1} + q S^{(t)}_{1,1,1}"),
        ("/polynomial/P/2?basis=McdP", "P_{2} = P_{2}"),
        ("/polynomial/nabla-s/2?basis=s", r"\nabla s_{2} = -q t s_{1,1}"),
        ("/coefficient/schur/2-1/1-1-1?basis=HLP", "t (1 + t)"),
    ],
)
def test_a_page_shows_the_known_value_and_gives_it_by_download_command_and_sql(served, capsys, page, formula):
    path, get = served
    text = get(page).text
    assert formula.replace(" ", "") in [found.replace(" ", "") for found in formulas(text)]
    command = shlex.split(html.unescape(re.search(r"<h3>Command</h3>\s*<pre>(.*?)</pre>", text)[1]))
    exports = {parse_qs(urlsplit(link).query)["format"][0]: link for link in links(text) if "download=1" in link}
    assert exports.keys() >= {"latex", "sage", "sympy", "mathematica", "json"}
    for format, link in exports.items():
        assert run([*command[1:], "--format", format, "--db", str(path)]) == 0
        assert get(link).text == capsys.readouterr().out
    for link in (link for link in links(text) if "?sql=" in link):
        rows, data = query(path, parse_qs(urlsplit(link).query)["sql"][0]), get(exports["json"]).json()
        values = [term["coefficient"] for term in data["terms"]] if "terms" in data else [data["expression"]]
        assert rows and ("derived on request" in text or sorted(row[-1] for row in rows) == sorted(values))


@pytest.mark.parametrize(
    ("kind", "matrix"),
    [
        ("qt", [["1", "t", "t^3"], ["q + q^2", "1 + q*t", "t + t^2"], ["q^3", "q", "1"]]),
        ("modified", [["1", "1", "1"], ["q + q^2", "t + q", "t + t^2"], ["q^3", "q*t", "t^3"]]),
        ("foulkes", [["1", "t", "t^3"], ["0", "1", "t + t^2"], ["0", "0", "1"]]),
    ],
)
def test_the_kostka_kinds_have_the_schur_index_in_the_rows(served, kind, matrix):
    _, get = served
    assert get("/kostka/3", kind=kind, format="json").json()["matrix"] == matrix
    body = get("/kostka/3", kind=kind).text.partition("<tbody>")[2]
    for cell, value in zip(re.findall("<td>(.*?)</td>", body), chain(*matrix), strict=True):
        shown = re.sub(r"<.*?>|[{} ]", "", cell)
        assert shown == re.sub("[* ]", "", value)
        assert value == "0" or get(links(cell)[0] + "&format=text").text == value + "\n"


def test_the_matrix_with_no_kind_keeps_the_order_of_the_catalog(get):
    entries = {(row["shape"], row["mu"]): row["expression"] for row in get("/kostka/3", format="json").json()}
    assert (entries["3", "1,1,1"], entries["1,1,1", "3"]) == ("q^3", "1")


def test_every_family_has_a_page_in_every_basis(get):
    for family, basis in zip([*FAMILIES] * 2, ALL_BASES * 2, strict=False):
        page = get(f"/polynomial/{family}/2-1", basis=basis_spelling(basis))
        link = next(link for link in links(page.text) if link.startswith("/coefficient/"))
        assert get(link + "&?"["?" not in link] + "format=json").json()["basis"] == basis
        assert get(link).status_code == 200


def test_every_example_of_the_calculator_works(get):
    examples = [link for link in links(get("/expand").text) if link.startswith("/expand?")]
    assert len(examples) == len(EXAMPLES) and all("Take it with you" in get(link).text for link in examples)


def test_more_than_a_few_terms_stand_one_to_a_line(get):
    assert get("/expand", f="nabla(e[4])").text.count('<li><span class="tex">s_') == 5
    assert 'class="terms"' not in get("/expand", f="nabla(e[3])").text


def test_a_shape_and_a_composition_link_to_the_interpolation_pages(get):
    assert set(links(get("/shape/2-1").text)) >= {"/interpolation/jackPstar/2-1", "/binomial/2-1/1?kind=jack"}
    expected = {"/interpolation/Estar/0-2-1", "/interpolation/Pstar/2-1?vars=3", "/binomial/2-1/1"}
    assert set(links(get("/nonsymmetric/0-2-1").text)) >= expected


def test_a_long_result_is_paged_at_addresses_that_keep_the_request(get):
    first = get("/expand", f="nabla(e[5])", vars=4, at="q=1")
    (following,) = (link for link in links(first.text) if "terms=2" in link)
    assert parse_qs(urlsplit(following).query) == {"f": ["nabla(e[5])"], "vars": ["4"], "at": ["q=1"], "terms": ["2"]}
    assert "Terms 31 to 56 of 56" in get(following.partition("#")[0]).text


@pytest.mark.parametrize(
    ("page", "status", "message"),
    [
        ("/expand?f=nabla(e[14])", 400, "The macdonald command goes further"),
        ("/expand?f=s[1]^999&format=json", 400, "The macdonald command goes further"),
        ("/expand?f=s[9]&vars=900", 400, "The macdonald command goes further"),
        ("/expand?f=1/s[1]", 400, "symmetric function"),
        ("/expand?f=s[1]&in=S", 400, "unknown basis 'S'"),
        ("/expand?f=s[1]&vars=two", 400, "is not a number of variables"),
        ("/expand?f=s[2]&in=Ht&at=q%3Dt", 400, "a pole"),
        ("/expand?f=" + "1%2B" * 10_001, 400, "20,000 characters"),
        ("/expand?format=json", 400, "no other formats"),
        ("/product/P/2-1", 400, "/product/P/2-1/2"),
        ("/product/P/9/9", 400, "The macdonald command goes further"),
        ("/product/nabla-s/1/1", 400, "is not a basis"),
        ("/product/jack/0/0", 200, "The product"),
        ("/nonsymmetric/0-1?basement=1,3", 400, "basement"),
        ("/nonsymmetric/0-1-2-3-4-5-6-7-8", 400, "The macdonald command goes further"),
        ("/nonsymmetric/0-0", 200, "E_{0,0} = 1"),
        ("/interpolation/P/2-1", 400, "choose from Pstar"),
        ("/interpolation/Pstar/2-1?vars=99999", 400, "number of variables"),
        ("/interpolation/Estar/0-1-2-3-4-5", 400, "The macdonald command goes further"),
        ("/interpolation/Estar/0", 200, "E^{*}_{0} = 1"),
        ("/binomial/20-10-5/2", 400, "The macdonald command goes further"),
        ("/binomial/20-10-5/1", 200, "over 1"),
        ("/binomial/2/1?kind=other", 400, "unknown kind"),
        ("/binomial/2-1", 302, ""),
        ("/kostka/3?kind=other", 400, "unknown kind"),
        ("/kostka/7?kind=foulkes", 404, "complete to size 6"),
        ("/conjecture/2", 400, "/conjecture"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_statuses_of_the_computed_pages(get, page, status, message):
    response = get(page)
    assert response.status_code == status and message in html.unescape(response.text)
    assert "--no-limit" not in response.text


def test_an_expression_stays_text(get):
    text = "\"><script>alert('x')</script>"
    for field in ("f", "in", "vars", "at"):
        response = get("/expand", **{"f": "s[1]", field: text})
        assert response.status_code == 400 and "<script>alert" not in response.text


@pytest.mark.parametrize(
    ("arguments", "target"),
    [
        ({"q": "nabla(e[4])"}, "/expand?f=nabla%28e%5B4%5D%29"),
        ({"q": "q*s[2]"}, "/expand?f=q%2As%5B2%5D"),
        ({"q": "P_{2}"}, "/expand?f=P_%7B2%7D"),
        ({"q": "E[0,2,1]"}, "/nonsymmetric/0-2-1"),
        ({"q": "theta(1+theta)"}, "/search?q=theta%281%2Btheta%29"),
        ({"q": "t[1+q]"}, "/search?q=t%5B1%2Bq%5D"),
        ({"composition": "0 1", "basement": "2,1"}, "/nonsymmetric/0-1?basement=2,1"),
        ({"family": "jack", "first": "[2,1]", "second": "1"}, "/product/jack/2-1/1"),
    ],
)
def test_the_box_and_the_forms_lead_to_the_new_pages(get, arguments, target):
    assert get("/go", **arguments).headers["location"] == target


def test_a_shape_links_to_its_products_compositions_matrices_and_the_conjecture(served):
    _, get = served
    expected = {"/product/P/2-1/2", "/product/jack/2-1/1", "/nonsymmetric/0-1-2", "/conjecture", "/polynomial/bigS/2-1"}
    assert set(links(get("/shape/2-1").text)) >= expected | {
        f"/kostka/3?kind={k}" for k in ("qt", "modified", "foulkes")
    }


def test_a_state_has_an_equals_sign_only_where_the_conjecture_is_established(served):
    _, get = served
    assert any(formula.startswith("f_{0,0,0,0,0,0,1,0} = ") for formula in formulas(get("/asep/0-0-0-0-0-0-1-0").text))
    beyond = get(f"/asep/{ESTABLISHED_SIZE + 1}").text
    assert any(r"\overset{?}{=}" in formula for formula in formulas(beyond)) and "status warning" in beyond
    assert f"every shape up to size {ESTABLISHED_SIZE}" in get("/conjecture").text


def test_a_stored_counterexample_is_shown_instead(first_db, tmp_path):
    query(
        path := shutil.copy(first_db, tmp_path / "false.db"),
        "UPDATE ring SET qkz_failure = 'T_1 fails' WHERE sites = 3",
    )
    with visiting(path) as get:
        text = get("/conjecture").text
        assert "T_1 fails" in text and "Established by" not in text
        assert "fails for this shape" in get("/shape/2").text and "overset" in get("/asep/2-0-0").text


def test_the_saved_query_kostka_keeps_its_addresses_and_the_view_can_be_browsed(get, tables_db):
    for arguments, count in (({}, 25), ({"size": 3}, 9), ({"size": "", "_size": "max", "_hide_sql": 1}, 25)):
        data = get("/macdonald/kostka.json", **arguments).json()
        assert data["columns"] == ["family", "basis", "shape", "mu", "expression"] and len(data["rows"]) == count
        assert get("/macdonald/kostka.csv", **arguments).text.count("\n") == count + 1
    for page in ("/macdonald", "/macdonald/kostka", "/about"):
        assert "/macdonald/kostka?_view=1" in links(get(page).text)
    assert '<li><a href="/macdonald/kostka?_view=1">' in get("/macdonald").text
    text = get("/macdonald/kostka", kind="foulkes").text
    onward = [link for link in links(text) if "/macdonald/kostka" in link]
    assert len(onward) > 10 and all("_view=1" in link for link in onward) and 'name="_view"' in text
    assert "/coefficient/HLQp/2-1/3?basis=s" in links(text)
    (count,) = query(tables_db, "SELECT count(*) FROM kostka")[0]
    assert get("/macdonald/kostka.csv", _view=1).text.count("\n") == count + 1


def test_the_new_saved_queries_give_known_numbers(get):
    def rows(name, **arguments):
        return get(f"/macdonald/{name}.json", _shape="array", **arguments).json()

    assert [row["catalan"] for row in rows("catalan")] == ["1", "2", "5", "14", "42"]
    numbers = {(row["lambda"], row["mu"]): row["kostka_number"] for row in rows("kostka-numbers")}
    assert numbers["3,1,1", "1,1,1,1,1"] == "6" and numbers["3,2", "2,2,1"] == "2"
    assert [row["expression"] for row in rows("zonal", size=2)] == ["1", "2/3", "4/3"]
    pieri = {row["shape"]: row["at_q_equal_t"] for row in rows("littlewood-richardson") if row["first"] == "2,1"}
    assert set(pieri.values()) == {"1"} and len(pieri) == 5
    keys = {row["exponents"]: row["at_zero"] for row in rows("key-polynomials", composition="0,1,2")}
    assert keys.pop("1,1,1") == "2" and list(keys.values()) == ["1"] * 6  # the Schur polynomial of 2,1
    assert [(row["hold"], row["fail"]) for row in rows("established")] == [(1, 0), (2, 0), (3, 0), (5, 0)]


def test_the_new_views_and_their_queries_appear_when_a_served_file_is_upgraded(first_db, tmp_path):
    new = {f"/macdonald/{name}" for name, saved in SAVED_QUERIES.items() if saved.view}
    with visiting(path := shutil.copy(first_db, tmp_path / "upgraded.db")) as get:
        for page in ("/", "/macdonald"):
            assert not (new | {"/macdonald/products"}) & set(links(get(page).text))
        assert {get(link).status_code for link in new} == {404} and "format 1;" in get("/about").text
        assert get("/macdonald/kostka", kind="qt").status_code == 200
        assert "Run this SQL" not in get("/product/P/1/1").text
        build(path, 2, 0, tables_size=2, jobs=1)
        assert {get(link).status_code for link in new} == {200} and "format 2;" in get("/about").text
        assert all(new <= set(links(get(page).text)) for page in ("/", "/macdonald"))
        assert "Run this SQL" in get("/product/P/1/1").text
        assert "/product/P/1/1" in links(get("/macdonald/products").text)


def test_a_published_folder_holds_the_new_tables(tables_db, tmp_path):
    assert run(["publish", str(tmp_path / "site"), "--db", str(tables_db)]) == 0
    with visiting(tmp_path / "site/macdonald.db") as get:
        for view in ("expansions", "kostka", "products", "nonsymmetric_polynomials", "conjecture_checks"):
            rows = get(f"/macdonald/{view}.json", _view=1, _shape="array").json()
            assert rows and [tuple(row.values()) for row in rows] == query(tables_db, f"SELECT * FROM {view}")


@pytest.mark.parametrize("f", ["s[2]", "p[9]"], ids=["on one line", "term by term"])
def test_a_family_at_a_point_says_so(get, f):
    shown = formulas(get("/expand", **{"f": f, "in": "P", "at": "q=0"}).text)
    assert any(formula.endswith(r"\text{with } P \text{ at } q=0") for formula in shown)
