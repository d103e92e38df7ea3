"""Every column of every view filters, sorts, facets and downloads as the same SQL does in plain sqlite3."""

import csv
import gzip
import html
import io
import json
import operator
import re
import shutil
from collections import Counter

import pytest
from helpers import ROOT, query, visiting

from macdonald_ingest.build import build
from macdonald_schema.views import VIEWS

pytestmark = pytest.mark.slow

SIGNS = {"exact": "=", "not": "!=", "gt": ">", "gte": ">=", "lt": "<", "lte": "<="}
LONG = [2**63 - 1, 2**63, 2**63 + 1, 10**19, 10**19 + 1, 9 * 10**19, 10**20, 3 * 10**40]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("filters")
    build(folder / "current.db", 3, 3, tables_size=3, jobs=1)
    (folder / "first.db").write_bytes(gzip.decompress((ROOT / "tests/fixtures/format-1.db.gz").read_bytes()))
    with visiting(folder / "current.db") as current, visiting(folder / "first.db") as first:
        yield {"current": (folder / "current.db", current), "first": (folder / "first.db", first)}


def literal(value):
    return str(value) if isinstance(value, int) else "'" + value.replace("'", "''") + "'"


def conditions(column, values):
    """Each filter of datasette, with an argument, and the SQL that a person would write for it."""
    low, middle, high = values[0], values[len(values) // 2], values[-1]
    for lookup, sign in SIGNS.items():
        yield lookup, middle, f"{column} {sign} {literal(middle)}"
    # Digits are a number only for a column of numbers, and a minus sign is part of a number.
    for other in (-1, 10**30) if isinstance(middle, int) else ("1", "02", "9" * 30):
        yield "gt", other, f"{column} > {literal(other)}"
    yield "exact", low, f"{column} = {literal(low)}"
    yield "in", json.dumps([low, high]), f"{column} in ({literal(low)}, {literal(high)})"
    yield "notin", json.dumps([str(low)]), f"{column} not in ({literal(low)})"
    yield "in", "[0,1]", f"{column} in (0, 1)" if isinstance(middle, int) else f"{column} in ('0', '1')"
    yield "notin", "1,2", f"{column} not in (1, 2)" if isinstance(middle, int) else f"{column} not in ('1', '2')"
    part = str(middle)[:1]
    for lookup, pattern in {"contains": f"%{part}%", "startswith": f"{part}%", "endswith": f"%{part}"}.items():
        yield lookup, part, f"{column} like {literal(pattern)}"
    for lookup, word in {"like": "like", "notlike": "not like", "glob": "glob"}.items():
        yield lookup, middle, f"{column} {word} {literal(str(middle))}"
    yield "date", "2025-01-01", f"date({column}) = '2025-01-01'"
    if isinstance(middle, int):
        yield "arraycontains", middle, f"{middle} in (select value from json_each(v.{column}))"
        yield "arraynotcontains", middle, f"{middle} not in (select value from json_each(v.{column}))"
    yield "isnull", 1, f"{column} is null"
    yield "notnull", 1, f"{column} is not null"
    yield "isblank", 1, f"coalesce({column}, '') = ''"
    yield "notblank", 1, f"coalesce({column}, '') != ''"


def shown(get, view, **arguments):
    """The data of a table page, with the rows of all its pages."""
    arguments = {"_view": 1, "_size": "max", "_nofacet": "1", "_nocount": "1"} | arguments
    data = get(f"/macdonald/{view}.json", **arguments).json()
    rows = list(map(tuple, data["rows"]))
    return data | {
        "rows": rows + (shown(get, view, **arguments | {"_next": data["next"]})["rows"] if data["next"] else [])
    }


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("file", ["current", "first"])
def test_every_column_behaves_as_in_sql(files, file, view):
    path, get = files[file]
    if not query(path, "SELECT 1 FROM sqlite_master WHERE name = ?", view):
        assert file == "first" and f">{view}</a>" not in get("/macdonald").text
        return
    assert query(path, f"SELECT 1 FROM {view} LIMIT 1")
    for place, (name,) in enumerate(query(path, "SELECT name FROM pragma_table_info(?)", view)):
        column, small = f'"{name}"', {"size__lte": 3}
        rows_where = f"SELECT * FROM {view} v WHERE size <= 3 AND "
        everything = [row[place] for row in query(path, rows_where + f"1 ORDER BY {column}")]
        values = list(dict.fromkeys(value for value in everything if value is not None)) or ["none"]
        cases = list(conditions(column, values))
        for lookup, argument, sql in cases if file == "current" else cases[:9]:
            data = shown(get, view, **{f"{name}__{lookup}": argument}, _where="size <= 3")
            assert Counter(data["rows"]) == Counter(query(path, rows_where + sql)), (name, lookup, argument)
        for sort, expected in (("_sort", everything), ("_sort_desc", everything[::-1])):
            assert [row[place] for row in shown(get, view, **small, **{sort: name})["rows"]] == expected
        data = shown(get, view, **small, _facet=name, _facet_size="max", _nofacet="", _nocount="")
        facet = data["facet_results"][name]["results"]
        assert data["filtered_table_rows_count"] == len(everything)
        assert {item["value"]: item["count"] for item in facet} == Counter(v for v in everything if v is not None)
        for item in facet[:1]:
            expected = Counter(query(path, rows_where + f"{column} = {literal(item['value'])}"))
            chosen = get(item["toggle_url"]).json()
            assert chosen["filtered_table_rows_count"] == item["count"] == expected.total()
            again = get("/macdonald.json", sql=chosen["query"]["sql"], **chosen["query"]["params"]).json()
            assert again["rows"] == chosen["rows"]  # what "View and edit SQL" gives
            whole = get(item["toggle_url"] + "&_shape=array").json()
            assert Counter(tuple(row.values()) for row in whole) == expected
            _, *lines = csv.reader(io.StringIO(get(item["toggle_url"].replace(".json?", ".csv?")).text))
            as_text = Counter(tuple("" if v is None else str(v) for v in row) for row in expected.elements())
            assert Counter(tuple(cell.removeprefix("'") for cell in line) for line in lines) == as_text


def test_the_conjecture_is_not_refuted_by_a_filter(small_db):
    (rings,) = query(small_db, "SELECT count(*) FROM asep_checks")[0]
    with visiting(small_db) as get:
        link = html.unescape(re.search(r'href="([^"]*holds=1)"', get("/macdonald/asep_checks").text)[1])
        text = get(link).text
        assert (
            re.search(rf"{rings} rows\s+where holds = 1", text)
            and 'name="_filter_value_1" class="filter-value" value="1"' in text
        )
        assert shown(get, "asep_checks", holds__not=1)["rows"] == []
        assert len(shown(get, "coefficient_terms", shape="2,1", q_exponent=1)["rows"]) == 16
        assert len(shown(get, "coefficient_terms", shape="2,1", coefficient__lt=-1)["rows"]) == 5


def test_integers_past_64_bits_compare_and_sort_as_numbers(files, tmp_path):
    path = shutil.copy(files["first"][0], tmp_path / "long.db")
    numbers = [7, -7, *LONG, *(-number for number in LONG)]
    text = " + ".join(f"{number}*q^{power}" for power, number in enumerate(numbers, 2)).replace("+ -", "- ")
    query(path, "UPDATE numerator SET expression = ? WHERE expression = '1 + q'", text)
    everything = sorted(
        int(value) for (value,) in query(path, "SELECT coefficient FROM coefficient_terms WHERE size < 3")
    )
    assert set(numbers) <= set(everything)
    with visiting(path) as get:

        def found(**arguments):
            return [int(row[-1]) for row in shown(get, "coefficient_terms", size__lt=3, **arguments)["rows"]]

        assert found(_sort="coefficient") == everything == found(_sort_desc="coefficient")[::-1]
        for lookup, compare in zip(SIGNS, ("eq", "ne", "gt", "ge", "lt", "le"), strict=True):
            for bound in (-1, 2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 10**19, -(10**19), 10**20 - 1, -(10**50)):
                expected = [number for number in everything if getattr(operator, compare)(number, bound)]
                assert sorted(found(**{f"coefficient__{lookup}": bound})) == expected, (lookup, bound)
        assert set(found(coefficient__in=f"7,{10**19},-{2**63}")) == {7, 10**19, -(2**63)}
        assert set(found(coefficient__notin=f"[7,{10**19}]")) == set(everything) - {7, 10**19}
        assert set(found(coefficient="1e19")) == {10**19}
        lines = get(
            "/macdonald/coefficient_terms.csv", size__lt=3, _sort="coefficient", _col="coefficient"
        ).text.split()
        assert list(map(int, lines[1:])) == everything


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"hold__not": 1}, "asep_checks has no column 'hold'"),
        ({"holds__eq": 0}, "'eq' is not a filter"),
        ({"holds__in": "[1,"}, "is not a list of values"),
        ({"_sort": "hold"}, "Cannot sort table by hold"),
        ({"_next": "x", "_size": 5}, "_next must be a number"),
    ],
)
@pytest.mark.parametrize("suffix", ["", ".json", ".csv"])
def test_a_filter_that_sql_would_refuse_is_not_ignored(files, suffix, arguments, message):
    response = files["first"][1](f"/macdonald/asep_checks{suffix}", **arguments)
    assert response.status_code == 400 and message in html.unescape(response.text)
