"""Response times of each kind of page, over loopback, on a catalog with coefficients to 12 and tableaux to 8."""

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote

import httpx

from benchmarks.measure import MACDONALD, Bench
from macdonald import Partition, partitions
from macdonald.partitions import rearrangements
from macdonald_catalog import Catalog
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_schema.views import VIEWS
from tests.helpers import serving

_SAMPLES, _CLIENTS = 40, 20


def _pages(catalog: Catalog) -> dict[str, list[str]]:
    """Random objects of the largest sizes. The site keeps no cache of pages."""
    pick = random.Random(1).choice
    ones = {size: Partition([1] * size).slug for size in (8, 12)}
    fillings = [text for (text,) in catalog.sql("SELECT filling FROM tableau WHERE id % 20011 = 0").rows]
    states = [a.slug for shape in partitions(8) for a in rearrangements(shape, 6)]
    values = [text for (text,) in catalog.sql("SELECT expression FROM coefficients WHERE size = 6").rows]

    def shape(size: int = 12) -> Partition:
        return pick(partitions(size))

    makers = {
        "home and about": lambda: pick(["/", "/about"]),
        "shape": lambda: f"/shape/{shape(pick([8, 12])).slug}",
        "polynomial": lambda: f"/polynomial/{pick(['P', 'J', 'Ht', 'jack'])}/{shape().slug}",
        "polynomial, derived": lambda: (
            f"/polynomial/{pick(['Q', 'jackP', 'hall-littlewood'])}/{shape().slug}?basis={pick('mspeh')}"
        ),
        "coefficient": lambda: f"/coefficient/{pick(['P', 'J', 'Ht'])}/{shape().slug}/{ones[12]}",
        "coefficient with tableaux": lambda: f"/coefficient/P/{shape(8).slug}/{ones[8]}",
        "Kostka matrix": lambda: f"/kostka/12?rows={pick(range(1, 6))}&columns={pick(range(1, 6))}",
        "tableau": lambda: "/tableau/" + pick(fillings).replace(",", "-").replace("/", "_"),
        "ASEP state": lambda: f"/asep/{pick(states)}",
        "search": lambda: f"/search?q={quote(pick(values))}",
        "database": lambda: "/macdonald",
        "table": lambda: f"/macdonald/{pick(list(VIEWS))}",
        "table by shape": lambda: f"/macdonald/{pick(list(VIEWS)[:-1])}?shape={shape(8)}",
        "table by size": lambda: f"/macdonald/{pick(list(VIEWS))}?size=8",
        "tableaux by content": lambda: f"/macdonald/tableaux?shape={shape(8)}&content={shape(8)}",
        "saved query": lambda: f"/macdonald/{pick(list(SAVED_QUERIES))}",
    }
    return {kind: [make() for _ in range(_SAMPLES)] for kind, make in makers.items()}


def _milliseconds(client: httpx.Client, page: str) -> float:
    start = time.perf_counter()
    client.get(page).raise_for_status()
    return 1000 * (time.perf_counter() - start)


def _errors(address: str, pages: list[str]) -> int:
    with httpx.Client(base_url=address, timeout=60) as client:
        return sum(client.get(page).status_code != 200 for page in pages)


def run(bench: Bench) -> None:
    path = bench.catalog(12, 8)
    pages = _pages(Catalog(path))
    with serving([MACDONALD, "serve", "--db", path, "--port", 0]) as address:
        with httpx.Client(base_url=address, timeout=60) as client:
            for kind, addresses in pages.items():
                times = [_milliseconds(client, page) for page in addresses]
                bench.report(f"{kind}, median", statistics.median(times), "ms", below=100)
                bench.report(f"{kind}, 95th percentile", statistics.quantiles(times, n=20)[-1], "ms", below=300)
        mixed = [page for addresses in pages.values() for page in addresses]
        random.Random(2).shuffle(mixed)
        start = time.perf_counter()
        with ThreadPoolExecutor(_CLIENTS) as threads:
            errors = sum(threads.map(lambda k: _errors(address, mixed[k::_CLIENTS]), range(_CLIENTS)))
        bench.report(f"{_CLIENTS} clients at once", len(mixed) / (time.perf_counter() - start), "pages/s")
        bench.report(f"errors in their {len(mixed)} requests", errors, "", below=1)
