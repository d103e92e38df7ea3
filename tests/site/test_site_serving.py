"""The site under datasette's settings, beside other databases, and on a file that changes."""

import asyncio
import html
import json
import os
import re
import shutil
import signal
import socket
import sqlite3
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

import httpx
import pytest
from helpers import COMMAND, query, serving, visiting

from macdonald.errors import InvalidInput
from macdonald_catalog.site import server
from macdonald_catalog.site.pages import KINDS
from macdonald_ingest.build import build

pytestmark = pytest.mark.slow

STARTS = [
    "",
    "macdonald/coefficients?size=3&_size=2&_facet_size=1&_where=terms>0&_facet=terms",
    "macdonald?sql=select+1",
]


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    build(path := tmp_path_factory.mktemp("tiny") / "tiny.db", 4, 2, jobs=1)
    return path


def other_database(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("CREATE TABLE notes AS SELECT 'mine' AS note")
    return path


def started(how, path, folder, **settings):
    """The site from ``macdonald serve``, from plain datasette, or from the start command of a published folder."""
    if how == "datasette":
        options = [word for name, value in settings.items() for word in ("--setting", name, value)]
        return serving([sys.executable, "-m", "datasette", path, "--port", 0, *options], stop=signal.SIGINT)
    if how == "published":
        from macdonald_catalog import Catalog
        from macdonald_catalog.publishing import publish

        publish(Catalog(path), folder := folder / "published")
        settings = json.loads((folder / "settings.json").read_text()) | settings
    (folder / "settings.json").write_text(json.dumps(settings))
    if how == "published":
        environment = {"PORT": "0", "PATH": f"{os.path.dirname(sys.executable)}{os.pathsep}{os.environ['PATH']}"}
        return serving(["sh", folder / "start.sh"], env=os.environ | environment)
    return serving([*COMMAND, "serve", "--db", path, "--port", 0, "--settings", folder / "settings.json"])


@pytest.mark.parametrize(
    ("how", "setting"), [("serve", "/maths/tables/"), ("datasette", "/macdonald"), ("published", "/v1.0")]
)
def test_a_crawl_under_a_prefix_stays_under_it(tiny, tmp_path, how, setting):
    """One link of each form is followed."""
    with started(how, tiny, tmp_path, base_url=setting) as address, httpx.Client(timeout=60) as client:
        root = f"{address}{setting.rstrip('/')}/"
        assert client.get(root[:-1], follow_redirects=True).url == root
        waiting, forms, types = [root + start for start in STARTS], set(), set()
        while waiting:
            response = client.get(waiting.pop(0), follow_redirects=True)
            assert response.status_code == 200 and str(response.url).startswith(root), response.url
            types.add(kind := response.headers["content-type"].partition(";")[0])
            found = re.findall(r'(?:href|src|data-copy|action)="([^"]*)"', response.text) if "html" in kind else []
            for link in (urldefrag(urljoin(str(response.url), html.unescape(link))).url for link in found):
                if link.startswith(address):
                    assert link.startswith(root), (link, response.url)
                    parts = urlsplit(link.removeprefix(root))
                    page = re.sub(r"^(?!-)(\w+)/[^.]*", r"\1/", parts.path)
                    arguments = [key for key in parse_qs(parts.query) if key[0] == "_" or key in ("format", "sql")]
                    if (form := (page, *sorted(arguments)[-1:])) not in forms:
                        forms.add(form)
                        waiting.append(link)
    assert len(forms) > 35 and types >= {"text/html", "text/css", "text/csv", "application/json"}


def test_a_proxy_may_take_the_prefix_off(tiny):
    with visiting(tiny, settings={"base_url": "/maths/"}) as get:
        kept, taken_off = (get(prefix + STARTS[1]).text for prefix in ("/maths/", "/"))
        links = [re.findall(r'(?:href|src)="(?:http://localhost)?(/[^"]*)"', text) for text in (kept, taken_off)]
        assert links[0] == links[1] and all(re.match("/maths/(?!maths)", link) for link in links[0])


def test_a_download_may_take_longer_than_a_page(tiny):
    slow = "with recursive n(k) as (select 1 union all select k + 1 from n where k < 2000000) select max(k) as k from n"
    with visiting(tiny, settings={"sql_time_limit_ms": 50}) as get:
        assert "took too long" in get("/macdonald", sql=slow).text
        assert get("/macdonald.csv", sql=slow).text == "k\r\n2000000\r\n"
        assert get("/macdonald.json", sql=slow, _shape="array").json() == [{"k": 2000000}]
        table = get("/macdonald/shapes.csv", size=1, _col="shape", _where=f"({slow}) > 0")
        assert table.text == "shape\r\n1\r\n"


SENT = ["/macdonald/shapes.csv", "/macdonald/shapes.json?_shape=array", "/shape/2-1", "/polynomial/P/2?format=json"]
REFUSED = ["/macdonald.csv?sql=select+absent", "/shape/9", "/shape/x?format=json", "/nowhere"]


def test_downloads_and_object_pages_follow_the_settings_for_cors_and_caches(tiny):
    with visiting(tiny, cors=True, settings={"default_cache_ttl": 77}) as get:
        for address in SENT + REFUSED:
            headers = get(address).headers
            assert headers["access-control-allow-origin"] == "*", address
            assert headers.get("cache-control") == ("max-age=77" if address in SENT else None)
        for address in SENT:
            assert get(address, "OPTIONS").headers["access-control-allow-origin"] == "*"
            assert get(address.partition("?")[0], _ttl=0).headers["cache-control"] == "no-cache"
    with visiting(tiny, cache_headers=False) as get:
        assert not any({"access-control-allow-origin", "cache-control"} & set(get(address).headers) for address in SENT)


def test_downloads_follow_the_settings_for_csv(tiny):
    large = "select hex(zeroblob(100000)) from shapes"
    with visiting(tiny, settings={"max_csv_mb": 1, "allow_csv_stream": False, "max_returned_rows": 20}) as get:
        assert get("/macdonald/shapes.csv").text.count("\n") == 12
        assert get("/macdonald/shapes.csv", _stream="on").status_code == 400
        for refused, reason in (
            (get("/macdonald/coefficients.csv"), "more than 20 rows"),
            (get("/macdonald.csv", sql=large), "larger than 1 MB"),
        ):
            assert refused.status_code == 413 and reason in refused.text
    with visiting(tiny, settings={"max_csv_mb": 0, "default_allow_sql": True}) as get:
        assert len(get("/macdonald.csv", sql=large).text) > 2_000_000
    with visiting(tiny, settings={"default_allow_sql": False}) as get:
        assert get("/macdonald.csv", sql="select 1").status_code == 403


def test_another_database_keeps_its_address_and_the_page_moves_aside(tiny, tmp_path):
    with visiting(tiny, *(other_database(tmp_path / f"{kind}.db") for kind in [*KINDS, "macdonald"])) as get:
        for name in [*KINDS, "macdonald"]:
            assert get(f"/{name}/notes.json", _shape="array").json() == [{"rowid": 1, "note": "mine"}]
            assert "notes" in get(f"/{name}").text
        home = get("/").text
        for link in ("/-/catalog/shape/2-1", "/-/catalog/search", "/-/catalog/kostka/4", "/macdonald_2"):
            assert f'href="{link}"' in home and "Macdonald catalog" in get(link).text and get(link).status_code == 200
        assert get("/-/catalog/go", q="2,1").headers["location"] == "/-/catalog/shape/2-1"


def largest_sizes(client):
    """The largest size, as each part of the site has it: pages, rows, summaries and downloads."""
    sizes = {int(re.search(r"up to size (\d+)", client.get("/").text)[1]) for _ in range(3)}
    for _ in range(10):
        data = client.get("/macdonald/coefficients.json?_sort_desc=size&_size=1").json()
        sizes |= {data["rows"][0][2], max(item["value"] for item in data["facet_results"]["size"]["results"])}
    found = client.get("/search?q=1&format=json").json()
    sizes.add(max(sum(map(int, hit["shape"].split(","))) for hit in found))
    return sizes | {int(client.get("/macdonald.csv?_header=off&sql=select+max(size)+from+coefficients").text)}


@pytest.mark.parametrize("how", ["serve", "datasette"])
def test_a_running_site_follows_its_file(tiny, tmp_path, how):
    build(path := tmp_path / "live.db", 2, 0, jobs=1)
    with started(how, path, tmp_path) as address, httpx.Client(base_url=address, timeout=60) as client:
        assert largest_sizes(client) == {2}
        build(path, 5, 0, jobs=1)
        assert largest_sizes(client) == {5}
        for file in tmp_path.glob("live.db*"):
            file.unlink()
        for page in ("/", "/shape/2", "/macdonald", "/macdonald/shapes.json", "/macdonald/shapes.csv"):
            response = client.get(page)
            assert response.status_code == 503 and str(tmp_path) not in response.text
        build(path, 3, 0, jobs=1)
        assert largest_sizes(client) == {3} and client.get("/shape/5").status_code == 404
        shutil.copy(tiny, tmp_path / "next.db")
        for file in tmp_path.glob("live.db-*"):
            file.unlink()
        os.replace(tmp_path / "next.db", path)
        assert largest_sizes(client) == {4}


def test_a_file_that_is_overwritten_or_linked_elsewhere_is_read_again(tiny, tmp_path):
    """The copies agree in their size and in SQLite's count of changes, by which it would keep its cache."""
    for name in ("2", "3"):
        query(
            shutil.copy(tiny, tmp_path / name),
            "UPDATE numerator SET expression = ? WHERE expression = '1 + q'",
            f"{name} + q",
        )
    (link := tmp_path / "link.db").symlink_to(shutil.copy(tmp_path / "2", tmp_path / "served"))
    with visiting(link, other_database(tmp_path / "other.db")) as get:

        def values():
            rows = get("/macdonald/coefficients.json?family=Ht&basis=m&shape=2&mu=1,1").json()["rows"]
            return {rows[0][5], get("/coefficient/Ht/2/1-1?format=text").text.strip()}

        assert values() == {"2 + q"}
        time.sleep(0.02)
        shutil.copyfile(tmp_path / "3", tmp_path / "served")
        assert values() == {"3 + q"}
        link.unlink()
        assert get("/other/notes").status_code == get("/.json").status_code == 200
        link.symlink_to(tiny)
        assert values() == {"1 + q"}


def test_a_port_is_in_use_from_the_moment_that_serve_claims_it():
    with server.bind("127.0.0.1", 0) as building, pytest.raises(InvalidInput, match="Address already in use"):
        server.bind("127.0.0.1", building.getsockname()[1])


def test_a_port_can_be_used_again_at_once():
    with server.bind("127.0.0.1", 0) as listener:
        address = listener.getsockname()
        with socket.create_connection(address) as client:
            listener.accept()[0].close()
            assert client.recv(1) == b""
    server.bind(*address).close()


def test_on_windows_the_port_is_claimed_exclusively(monkeypatch):
    """Windows' option is stood in for by one that Linux has."""
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_KEEPALIVE, raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    with server.bind("127.0.0.1", 0) as listener:
        assert listener.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
        assert not listener.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)


def test_a_response_is_sent_without_waiting_for_an_acknowledgement():
    async def accepted():
        options = asyncio.Queue()

        def connected(reader, writer):
            options.put_nowait(writer.get_extra_info("socket").getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY))
            writer.close()

        listener = server.bind("127.0.0.1", 0)
        async with await asyncio.start_server(connected, sock=listener):
            with socket.create_connection(listener.getsockname()):
                return await options.get()

    with ThreadPoolExecutor(1) as thread:  # the browser tests leave an event loop running in this one
        assert thread.submit(asyncio.run, accepted()).result(timeout=30)
