"""``search`` in every stored table, and in a Jack value's other letters."""

import html
import pickle
import re
from functools import cache

import pytest
from helpers import query, visiting

from macdonald.expressions import parse
from macdonald.rational import read_stored
from macdonald_catalog import Catalog
from macdonald_catalog.search import TABLE_CANDIDATES

EVERYTHING = """
    SELECT expression, family, basis, shape, mu, '', '' FROM coefficients
    UNION ALL SELECT expression, family, basis, shape, mu, '', '' FROM expansions
    UNION ALL SELECT expression, family, family, shape, shape, first, second FROM products
    UNION ALL SELECT expression, 'E', 'x', composition, exponents, '', '' FROM nonsymmetric_polynomials"""
stored = cache(read_stored)


@pytest.fixture
def default_db(tables_db):
    return tables_db


def name(hit):
    return tuple(map(str, (*hit[:4], getattr(hit, "first", ""), getattr(hit, "second", ""))))


@pytest.mark.parametrize("text", ["(1-q)(1+t)/(1-qt)", "(1-t)/(1-qt)", "q+q^2", "1/(q-t)", "2/3", "1/(1+alpha)", "1"])
def test_search_finds_what_a_scan_of_every_view_finds(tables_db, text):
    sought = [parse(text), parse(text.translate(str.maketrans("qt", "tq")))]

    @cache
    def factor(expression):
        factors = [stored(expression) / value for value in sought]
        units = [f for f in factors if all(part.coeffs() in ([1], [-1]) for part in (f.numerator, f.denominator))]
        return 1 if 1 in units else next(iter(units), None)

    expected = {tuple(row): factor(value) for value, *row in query(tables_db, EVERYTHING) if len(value) < 80}
    hits = Catalog(tables_db).search(text)
    assert {name(hit): hit.factor.rational for hit in hits} == {row: f for row, f in expected.items() if f is not None}
    assert 0 < len(hits) == len(set(hits)) and pickle.loads(pickle.dumps(hits)) == hits
    first = [hit.in_coefficients for hit in hits]
    assert first == sorted(first, reverse=True)


def test_a_zonal_coefficient_a_catalan_polynomial_and_a_product(cli):
    assert [hit["family"] for hit in cli("search 88/21 --format json").json][:1] == ["zonal"]
    catalan = cli("search q^3+q^2t+qt+qt^2+t^3 --format json").json
    assert ["nabla-s", "1,1,1", "1,1,1", "equal"] in [
        [h[k] for k in ("family", "shape", "mu", "match")] for h in catalan
    ]
    hits = cli("search (1-q)(1+t)/(1-qt) --format json").json
    product = next(hit for hit in hits if "first" in hit)
    assert [product[key] for key in ("family", "first", "second", "shape", "match")] == ["P", "1", "1", "1,1", "equal"]
    assert cli("search (1-q)(1+t)/(1-qt) --format csv").out.splitlines()[0].endswith("expression,first,second")


def test_every_table_is_searched_through_an_index(tables_db):
    for sql in TABLE_CANDIDATES:
        assert {row[3].split()[0] for row in query(tables_db, f"EXPLAIN QUERY PLAN {sql}", 0)} == {"SEARCH"}


@pytest.mark.parametrize("letter", ["t", "a", "k", "theta", "θ"])
def test_a_jack_value_in_another_letter(cli, letter):
    result = cli("search --format json", f"(1+{letter})(1+2{letter})")
    assert result.json[0] == cli("search (1+alpha)(1+2alpha) --format json").json[0]
    assert "was read as alpha" in result.err


def test_an_unknown_word_is_quoted_whole(cli):
    assert "found 'gamma'" in cli("search 1+gamma").refusal()


def test_no_match_says_where_it_looked(cli, format_1):
    result = cli("search 1+5q")
    assert (result.status, result.out) == (0, "")
    assert all(word in result.err for word in ("up to size 6 of P, J, Ht, jack in m", "zonal", "products", "4 of E"))
    assert cli("search 88/21 --db", format_1).err.endswith("of P, J, Ht, jack in m and Ht in s\n")


def test_each_kind_of_hit_links_to_its_page(tables_db):
    with visiting(tables_db) as get:
        for text, kind in (
            ("(1-q)(1+t)/(1-qt)", "product"),
            ("(1-t)/(1-qt)", "nonsymmetric"),
            ("1/(q-t)", "coefficient"),
        ):
            links = re.findall(rf'<td>\s*<a href="(/{kind}/[^"]*)"', get("/search", q=text).text)
            assert get(html.unescape(links[0])).status_code == 200
