"""The site over HTTP, served by the real command."""

import csv
import html
import io
import re
import shlex
import signal
import sqlite3
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

import httpx
import pytest
from helpers import query, serve, serving

from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_ingest.build import build

pytestmark = pytest.mark.slow

OBJECTS = [
    "/shape/3-1",
    "/polynomial/P/3-1",
    "/polynomial/Ht/3-1?basis=s",
    "/polynomial/hall-littlewood/3-1",
    "/polynomial/jackC/3-1?basis=e",
    "/coefficient/P/3-1-1/2-2-1",
    "/coefficient/Ht/2-2/2-1-1?basis=s",
    "/tableau/1-3_1-2",
    "/asep/2-1-0",
    "/kostka/3",
]


@pytest.fixture(scope="module")
def web(site):
    with httpx.Client(base_url=site, timeout=60) as client:
        yield client


def links(text):
    return [html.unescape(link) for link in re.findall(r'(?:href|src|data-copy)="([^"]*)"', text)]


SAMPLED = re.compile(r"/(?:product|nonsymmetric|interpolation|binomial|coefficient/(?:H|HLQp?|bigS))/.*[34]")


def test_a_crawl_finds_no_broken_link(tmp_path):
    """Every object page is visited. Of the ``SAMPLED``, and of links that differ only in values, the first few are."""
    build(path := tmp_path / "any name? #1.db", 4, 2, tables_size=2, jobs=1)
    with serve(path) as address, httpx.Client(timeout=60) as client, ThreadPoolExecutor(3) as threads:
        seen, similar, wave = {address + "/"}, Counter(), [address + "/"]
        met = set()  # most links from the root are on many pages, and mean the same on each
        while wave:
            responses, wave = list(threads.map(client.get, wave)), []
            for response in responses:
                assert response.status_code in (200, 302), response.url
                found = links(response.text) if "html" in response.headers["content-type"] else []
                found = [link for link in found if link not in met]
                met.update(link for link in found if link.startswith("/"))
                for link in (urldefrag(urljoin(str(response.url), link)).url for link in found):
                    parts = urlsplit(link)
                    arguments = parse_qs(parts.query)
                    if link in seen or not link.startswith(address):
                        continue
                    if (
                        arguments.keys() - {"basis"}
                        or parts.path.startswith("/macdonald/")
                        or SAMPLED.match(parts.path)
                    ):
                        kind = re.sub(r"(^/(?!macdonald)[a-z]+|(?<=[a-z]))/[-\d_A-Za-z/]*\d$", r"\1", parts.path)
                        similar[key := (kind, *sorted(arguments), *arguments.get("format", ()))] += 1
                        if similar[key] > 2 or (len(arguments) > 2 and kind.startswith("/macdonald")):
                            continue
                    seen.add(link)
                    wave.append(link)
    assert len(seen) > 1500
    assert {urlsplit(link).path.split("/")[1] for link in seen} >= {
        "shape",
        "tableau",
        "asep",
        "kostka",
        "about",
        "expand",
        "product",
        "nonsymmetric",
        "interpolation",
        "binomial",
        "conjecture",
        "macdonald",
    }


@pytest.mark.parametrize("page", OBJECTS)
def test_an_object_page_gives_its_data_by_download_command_and_sql(web, cli, page):
    text = web.get(page).text
    exports = {parse_qs(urlsplit(link).query)["format"][0]: link for link in links(text) if "download=1" in link}
    assert exports.keys() >= {"latex", "sage", "sympy", "mathematica", "json"}
    command = shlex.split(html.unescape(re.search(r"<h3>Command</h3>\s*<pre>(.*?)</pre>", text)[1]))
    for format, link in exports.items():
        response = web.get(link)
        assert response.status_code == 200 and response.headers["content-disposition"].startswith("attachment")
        if "kostka" not in page:
            assert response.text == cli("", *command[1:], "--format", format).out
    (sql,) = (parse_qs(urlsplit(link).query)["sql"][0] for link in links(text) if "?sql=" in link)
    rows = web.get("/macdonald.json", params={"sql": sql, "_shape": "array"}).json()
    assert rows and rows == cli("sql --format json", sql).json


@pytest.mark.parametrize(
    ("page", "status", "message"),
    [
        ("/shape/1-3", 400, "did you mean 3,1?"),
        ("/shape/x", 400, "is not a partition"),
        ("/shape", 400, "/shape/3-1-1"),
        ("/polynomial/X/2", 400, "unknown family"),
        ("/polynomial/P/2?basis=z", 400, "unknown basis"),
        ("/polynomial/P/2?format=pdf", 400, "is not a format"),
        ("/coefficient/P/2/3", 400, "they must be equal"),
        ("/coefficient/P/2-2/1-1-1-1?page=9", 400, "there is no page 9"),
        ("/tableau/1-2_3", 400, "is not a filling"),
        ("/tableau/" + "_".join("1" * 200), 400, "200 cells"),
        ("/kostka/0", 400, "is not a size"),
        ("/search?q=(1%2Bq)^999999999", 400, "too large"),
        ("/shapes/2", 404, "There is no such page."),
        ("/macdonald/absent", 404, "Table not found"),
        ("/shape/11", 404, "not in this catalog"),
        ("/polynomial/Q/6-5", 404, "not in this catalog"),
        ("/coefficient/P/11/11", 404, "not in this catalog"),
        ("/kostka/11", 404, "complete to size 10"),
        ("/asep/9-8-7-6-5-4-3-2-1", 404, "too large for the site to compute"),
        ("/coefficient/P/4-1-1/3-3", 200, "This coefficient is zero."),
        ("/tableau/1-1_2-1", 200, "cells (2,1) and (2,2) attack"),
        ("/tableau/5_7-30_7-12_9-12-1", 200, "not stored"),
        ("/asep/4-3-2-1-0", 200, "were not checked for the shape 4,3,2,1 on 5 sites"),
        ("/asep/0-0", 200, "conjectural"),
        ("/shape/0", 200, "Shape 0"),
        ("/coefficient/P/0/0", 200, "The coefficient of"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_statuses(web, default_db, page, status, message):
    response = web.get(page)
    assert response.status_code == status and message in html.unescape(response.text)
    assert str(default_db.parent) not in response.text


@pytest.mark.parametrize(
    ("text", "target"),
    [
        ("3 1 1", "/shape/3-1-1"),
        ("[2,1^2]", "/shape/2-1-1"),
        ("1,3/1,2", "/tableau/1-3_1-2"),
        ("q+t", "/search?q=q%2Bt"),
    ],
)
def test_the_box_takes_a_shape_a_filling_or_an_expression(web, text, target):
    assert web.get("/go", params={"q": text}).headers["location"] == target


def test_search_gives_what_the_command_gives(web, cli):
    assert web.get("/search", params={"q": "q+t", "format": "json"}).json() == cli("search q+t --format json").json


def test_text_from_a_request_stays_text(web):
    text = "\"><script>alert('x')</script>"
    sql = "select :x as expression, :x as shape, :x as filling, :x as mu, :x as family, :x as basis"
    responses = [
        web.get("/search", params={"q": text}),
        web.get("/shape/" + text.replace("/", "%2F")),
        web.get("/polynomial/P/2", params={"basis": text}),
        web.get("/shape/2", params={"q": text, "rows": text}),
        web.get("/macdonald", params={"sql": sql, "x": text}),
    ]
    assert [response.status_code for response in responses] == [400, 400, 400, 200, 200]
    assert not any("<script>alert" in response.text for response in responses)


def test_the_site_is_read_only(web):
    assert web.post("/shape/2").status_code == 405
    assert web.get("/macdonald", params={"sql": "delete from unit"}).status_code == 400


@pytest.mark.parametrize("name", SAVED_QUERIES)
def test_each_saved_query_returns_rows(web, name):
    rows = web.get(f"/macdonald/{name}.json").json()["rows"]
    assert rows and "error:" not in str(rows)


def test_only_the_trivial_and_sign_characters_give_a_monomial_kostka_polynomial(web):
    rows = web.get("/macdonald/monomial-kostka.json?_shape=array").json()
    assert all(re.fullmatch(r"\d|1(,1)+", row["mu"]) for row in rows)


@pytest.mark.parametrize(
    ("view", "arguments", "where", "facet"),
    [
        ("tableaux", "", "1", "size"),
        ("tableaux", "size__lte=5&shape__not=2,2", "size <= 5 AND shape != '2,2'", "size"),
        ("pairings", "size=6", "size = 6", "shape"),
        ("multiline_queues", "shape=9", "shape = '9'", "size"),
        ("coefficients", "basis=m&size=7", "basis = 'm' AND size = 7", "family"),
        ("coefficient_terms", "size=5", "size = 5", "family"),
        ("asep_polynomials", "size=4", "size = 4", "shape"),
        ("expansions", "basis=s&size__gt=2", "basis = 's' AND size > 2", "family"),
        ("kostka", "kind__not=qt", "kind != 'qt'", "size"),
        ("nonsymmetric_polynomials", "variables__lt=10&size=4", "variables < 10 AND size = 4", "variables"),
    ],
)
def test_counts_and_facets_from_summaries_are_exact(web, default_db, view, arguments, where, facet):
    data = web.get(f"/macdonald/{view}.json?{arguments}").json()
    counts = dict(query(default_db, f"SELECT {facet}, count(*) FROM {view} WHERE {where} GROUP BY 1"))
    assert data["filtered_table_rows_count"] == sum(counts.values())
    assert {item["value"]: item["count"] for item in data["facet_results"][facet]["results"]} == counts


def test_table_pages_typeset_link_and_describe(web):
    text = web.get("/macdonald/coefficients?family=P&shape=2").text
    assert r"\dfrac{1 - t + q - q t}{1 - q t}" in text and "The exact value in lowest terms" in text
    assert {"/coefficient/P/2/1-1", "/shape/2"} <= set(links(text))
    assert 'class="tex"' not in web.get("/macdonald", params={"sql": "select '1/2 + q' as expression"}).text


@pytest.mark.parametrize(
    "page",
    ["/macdonald/tableaux.csv?size=6&_size=max", "/macdonald.csv?sql=select+*+from+tableaux+where+size=:n&n=6"],
)
def test_a_csv_download_is_whole(web, page):
    rows = list(csv.DictReader(io.StringIO(web.get(page).text)))
    assert len({row["filling"] for row in rows}) == len(rows) == 16_497


def test_other_downloads(web):
    assert len(web.get("/macdonald/tableaux.json?size=5&_shape=array").json()) == 1506
    first = {"sql": "select filling from tableaux where size = 5", "_shape": "arrayfirst"}
    assert len(set(web.get("/macdonald.json", params=first).json())) == 1506
    assert web.get("/macdonald/shapes.csv?_size=2&_col=shape").text == "shape\r\n1\r\n2\r\n"
    assert web.get("/macdonald.csv", params={"sql": "select '=1' as a"}).text == "a\r\n'=1\r\n"
    assert web.get("/macdonald.csv", params={"sql": "select absent"}).status_code == 400
    late_error = "select iif(size > 5, abs(-9223372036854775807 - 1), 1) from tableaux"
    refused = web.get("/macdonald.csv", params={"sql": late_error})
    assert refused.status_code == 413 and refused.text.startswith("Nothing was downloaded")


def test_only_a_table_is_downloaded_in_pages(web):
    paged = {"_shape": "array", "_size": "2"}
    assert len(web.get("/macdonald/shapes.json", params=paged).json()) == 2
    query = {"sql": "select filling from tableaux where size = 5"}
    assert len(web.get("/macdonald.json", params=query | paged).json()) == 1506


def test_sql_functions_are_exact_and_capped(web):
    calls = {
        "evaluate('(1+q)/t', 'q=1/2,t=3')": "1/2",
        "specialise('(1-q)/(1-t)', 'q=t^2')": "1 + t",
        "latex('q**2/2')": r"\frac{q^{2}}{2}",
        "evaluate(null, 'q=1')": None,
        "evaluate('1/t', 't=0')": "error: a pole at t=0: the factor (t) of the denominator vanishes",
        "latex('q^9999')": "error: the expression is too large: its degree passes the limit of 500",
        "latex(hex(zeroblob(200000)))": "error: the limits are 200,000 characters, and 200 for a point",
    }
    assert web.get("/macdonald.json", params={"sql": f"select {', '.join(calls)}"}).json()["rows"] == [
        list(calls.values())
    ]


def test_a_slow_function_is_interrupted_and_pages_are_served_meanwhile(web):
    sql = "select count(evaluate('(1+q+t)^' || (300 - maj), 'q=2/3,t=5/7')) from tableaux"
    with ThreadPoolExecutor(4) as threads:
        slow = [threads.submit(web.get, "/macdonald.json", params={"sql": sql}) for _ in range(4)]
        assert web.get("/shape/3-1").status_code == 200
        assert not any(request.done() for request in slow)
        assert [request.result().status_code for request in slow] == [400] * 4


@pytest.mark.parametrize("with_catalog", [True, False])
def test_plain_datasette_loads_the_plugin_and_other_databases_are_left_alone(tmp_path, copy, with_catalog):
    with sqlite3.connect(other := tmp_path / "other.db") as connection:
        connection.executescript("CREATE TABLE coefficients AS SELECT '2,1' AS shape, 'q^2' AS expression")
    command = [sys.executable, "-m", "datasette", other, *[copy] * with_catalog, "--port", 0]
    with serving(command, stop=signal.SIGINT) as address, httpx.Client(base_url=address) as client:
        text = client.get("/other/coefficients").text
        assert ">q^2<" in text and "katex" not in text and "/shape/" not in text
        assert client.get("/other.json", params={"sql": "select latex('q')"}).status_code == 400
        assert (
            client.get("/shape/2-1").status_code
            == client.get("/macdonald/tableaux").status_code
            == (200 if with_catalog else 404)
        )
