"""``search`` for a row of integers, and the order of the hits on the site."""

import html
import re

import pytest
from helpers import query, visiting

from macdonald import InvalidInput
from macdonald_catalog import Catalog


@pytest.fixture
def default_db(tables_db):
    return tables_db


@pytest.mark.parametrize(
    ("row", "polynomial"),
    [
        *((row, "1+t+t^2") for row in ("1,1,1", "1 1 1", " 1, 1, 1, ", "[1, 1, 1]", "(1 1 1)", "{1,1,1}", "1,1,1,0")),
        *((row, "1-t") for row in ("1,-1", "1, −1", "+1 -1 0")),
        ("0,1,1", "t+t^2"),
        ("-2, 1, 1", "t^2+t-2"),
        ("6,0", "6"),
    ],
)
def test_a_row_is_a_polynomial_with_its_lowest_power_first(tables_db, row, polynomial):
    assert Catalog(tables_db).search(row) == Catalog(tables_db).search(polynomial) != []


@pytest.mark.parametrize(("row", "text"), [("1,1,1", "1 + t + t^2"), ("1,3,2", "1 + 3*alpha + 2*alpha^2")])
def test_a_row_finds_what_plain_sql_finds(tables_db, row, text):
    rows = " UNION ".join(
        f"SELECT family, basis, shape, mu FROM {view} WHERE expression = ?1" for view in ("coefficients", "expansions")
    )
    hits = [hit for hit in Catalog(tables_db).search(row) if hit.expression.text == text and hit.match == "equal"]
    found = {tuple(map(str, hit[:4])) for hit in hits if hit.family != "E" and not hasattr(hit, "first")}
    assert found == set(query(tables_db, rows, text)) != set()


def test_the_command_says_how_it_read_a_row(cli):
    result = cli("search -1,-3,-2")
    assert result.out == cli("search -1-3t-2t^2").out != ""
    assert "lowest power first: as -1 - 3*t - 2*t^2, and as the same in alpha" in result.err
    assert "as 7 + 77*t," in cli("search 7,77").err


@pytest.mark.parametrize(("text", "value"), [("1 -1", "0"), ("3 -1", "2"), ("[2]", "2"), ("(5 +1)", "6")])
def test_an_expression_is_not_taken_for_a_row(cli, text, value):
    assert cli("search", text) == cli("search", value)


@pytest.mark.parametrize("text", ["1,,1", "1,", "[1,1)", "1,q", "1,1.5", "1,1/2", "1,1,...", ",".join("1" * 600)])
def test_other_lists_are_refused(tables_db, text):
    with pytest.raises(InvalidInput):
        Catalog(tables_db).search(text)


def test_the_site_takes_a_row(tables_db):
    with visiting(tables_db) as get:
        assert get("/search", q="1,1,1", format="json").json() == get("/search", q="1+t+t^2", format="json").json()
        assert "as 1 + t + t^2" in get("/search", q="1,1,1").text and "as 7 + 77*t" in get("/search", q="7,77").text
        assert get("/go", q="1,1,1").headers["location"] == "/shape/1-1-1"
        assert get("/go", q="1,-1").headers["location"] == "/search?q=1,-1"


def test_the_site_lists_exact_matches_first_across_its_pages(tables_db):
    matches, address = [], "/search?q=1"
    with visiting(tables_db) as get:
        while address:
            page = get(address).raise_for_status().text
            matches += re.findall(r"<td>(equal[^<]*)</td>", page)
            following = re.search(r'rel="next" href="([^"#]*)', page)
            address = following and html.unescape(following[1])
    hits = Catalog(tables_db).search("1")
    exact = sum(hit.match == "equal" for hit in hits)
    assert len(matches) == len(hits) > 100 and {hit.match for hit in hits[:exact]} != {"equal"}
    assert matches[:exact] == ["equal"] * exact
