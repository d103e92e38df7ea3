"""The page that checks a pasted table."""

import html
import os
import re
import signal
import subprocess
import sys

import httpx
import pytest
from helpers import visiting

from macdonald_catalog.cli import run
from macdonald_catalog.site.limits import PASTED_BYTES
from macdonald_catalog.site.pages.check import EXAMPLES


@pytest.fixture(scope="module")
def get(small_db):
    with visiting(small_db, settings={"base_url": "/maths/"}, cors=True) as get:
        yield get


def paste(get, table, **fields):
    """With a cookie, as from a browser that has one for this host, datasette would ask for a token."""
    return get("/maths/check", "POST", {"data": {"table": table, **fields}, "headers": {"cookie": "other=1"}})


def verdict(response):
    box = re.search(r'<div class="status.*?</div>', response.text, re.S)[0]
    return [html.unescape(line) for line in re.findall("<p>(.*?)</p>", box)]


@pytest.mark.parametrize(
    ("name", "status", "words"), [("columns", 1, "2 agree, 1 differ"), ("matrix", 0, "zonal"), ("sums", 1, "q and t")]
)
def test_an_example_gets_the_verdict_of_the_command(get, small_db, tmp_path, capsys, name, status, words):
    table = html.unescape(re.search("<textarea.*?>\n(.*)</textarea>", get("/maths/check", example=name).text, re.S)[1])
    assert table == EXAMPLES[name][1]
    response = paste(get, table.replace("\n", "\r\n"))
    (tmp_path / "table.txt").write_text(table)
    assert run(["check", str(tmp_path / "table.txt"), "--db", str(small_db)]) == status
    said = verdict(response)
    assert said == capsys.readouterr().out.splitlines()[-len(said) :] and words in " ".join(said)
    assert ("status warning" in response.text) == bool(status) and "no-store" in response.headers["cache-control"]


def test_the_fields_stand_for_what_the_table_leaves_out(get):
    table = "shape\tmu\tvalue\n21\t111\t6\n21\t21\t4\n"
    response = paste(get, table, family="jack", basis="m", at="alpha=2", digits="on")
    assert verdict(response) == ["2 rows: 2 agree, 0 differ"]
    assert "macdonald check table.txt --family jack --basis m --at alpha=2 --digits" in response.text
    assert verdict(paste(get, table, family="jack", at="alpha=3"))[0] == "2 rows: 1 agree, 1 differ"
    assert "not in this catalog" in verdict(paste(get, "family,shape,mu,value\nP,9,9,1\n"))[0]


def test_a_pasted_table_stays_text(get, small_db):
    text = "</textarea><script>alert(1)</script>"
    responses = [
        paste(get, text),
        paste(get, f"{text}\nfamily,shape,mu,value\nP,2,2,1\n"),
        paste(get, f"family,shape,mu,value\nP,2,2,{text}\n"),
        paste(get, "shape,mu,value\n2,2,1\n", family=text, basis=text, at=text),
        paste(get, str(small_db)),  # the name of a file is only text
    ]
    assert [response.status_code for response in responses] == [400, 200, 400, 400, 400]
    assert not any("<script>alert" in response.text or "SQLite" in response.text for response in responses)


def test_what_is_too_large_or_is_no_form_is_refused(get):
    for size in (PASTED_BYTES + 1, 7 * PASTED_BYTES):
        assert paste(get, "1" * size).status_code == 413
    form = {"content-type": "application/x-www-form-urlencoded"}
    for request in ({"json": {"table": "x"}}, {"content": b"table=%ff", "headers": form}, {"data": {"table": " "}}):
        assert get("/maths/check", "POST", request).status_code == 400
    assert get("/maths/expand", "POST").status_code == 405


@pytest.mark.slow
def test_a_table_is_not_logged_or_written_even_when_the_site_fails(small_db, tmp_path):
    """Under plain datasette, which logs each request, and prints every variable on an unexpected error."""
    (plugins := tmp_path / "plugins").mkdir()
    (plugins / "fault.py").write_text(
        "from macdonald_catalog.site.instance import Site\n"
        "reply = Site._reply\n"
        "async def failing(self, visit):\n"
        "    if visit.form and 'fail' in visit.form:\n"
        "        raise RuntimeError(visit.form['table'])\n"
        "    return await reply(self, visit)\n"
        "Site._reply = failing\n"
    )
    (work := tmp_path / "work").mkdir()
    command = [sys.executable, "-m", "datasette", small_db, "--port", "0", "--plugins-dir", plugins]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=work, env=os.environ | {"TMPDIR": str(work)}, **output) as server:
        try:
            address = next(found[0] for line in server.stdout if (found := re.search(r"http://[\d.]+:\d+", line)))
            table = {"table": "family,shape,mu,value\nP,2,2,987654321\n"}
            forms = (table, {"table": "987654321"}, table | {"fail": "1"})
            assert [httpx.post(f"{address}/check", data=form, timeout=60).status_code for form in forms] == [
                200,
                400,
                500,
            ]
        finally:
            server.send_signal(signal.SIGINT)
            log = server.communicate(timeout=30)[0]
    assert log.count("POST /check") == 3 and "987654321" not in log and not list(work.iterdir())


def test_identities_are_compared_and_the_claims_are_listed(get):
    response = paste(get, EXAMPLES["identities"][1], show="on")
    assert verdict(response) == ["5 rows: 4 agree, 1 differ"]
    text = html.unescape(response.text)
    assert "the constant term" in text and "<code>nabla(e[2]) = s[2] + (q + t)*s[1,1]</code>" in text
    assert verdict(paste(get, "P[2,1] = e[2]*e[1]", vars="2")) == ["1 rows: 1 agree, 0 differ"]
    assert "up to degree 12" in paste(get, "nabla(e[13]) = 0").text
    assert paste(get, "P[1] = m[1]", vars="two").status_code == 400


def test_the_calculator_shows_how_it_read_another_notation(get):
    page = html.unescape(get("/maths/expand", f=r"\nabla s_{11}", digits="1").text)
    assert "read as <code>nabla(s[1,1])</code>" in page and r"\nabla\left(s_{1,1}\right)" in page and "--digits" in page
    assert 'id="reading"' not in get("/maths/expand", f="nabla(s[1,1])").text
