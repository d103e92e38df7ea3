"""Response times of each kind of page, over loopback, on a catalog with coefficients to 12 and tableaux to 8."""

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote, urlencode

import httpx

from benchmarks.measure import MACDONALD, Bench
from macdonald import Partition, partitions
from macdonald.names import KOSTKA_KINDS
from macdonald.partitions import rearrangements
from macdonald_catalog import Catalog
from macdonald_catalog.site.pages import check, expand
from macdonald_catalog.site.saved_queries import SAVED_QUERIES
from macdonald_schema.views import VIEWS
from tests.helpers import serving

_SAMPLES, _CLIENTS = 40, 20
_PASTED = "paste "


def _pages(catalog: Catalog) -> dict[str, list[str]]:
    """Random objects of the largest sizes. The site keeps no cache of pages."""
    pick = random.Random(1).choice
    ones = {size: Partition([1] * size).slug for size in (8, 12)}
    fillings = [text for (text,) in catalog.sql("SELECT filling FROM tableau WHERE id % 20011 = 0").rows]
    states = [a.slug for shape in partitions(8) for a in rearrangements(shape, 6)]
    values = [text for (text,) in catalog.sql("SELECT expression FROM coefficients WHERE size = 6").rows]
    compositions = [a.slug for shape in partitions(6) for a in rearrangements(shape, 5)]
    by_shape = [name for name, view in VIEWS.items() if "shape" in view.columns]

    def shape(size: int = 12) -> Partition:
        return pick(partitions(size))

    def equation(shape: Partition) -> str:
        return f"P[{shape}] = {catalog.polynomial('P', shape)}"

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
        "Kostka kinds": lambda: f"/kostka/{pick([8, 10])}?kind={pick(list(KOSTKA_KINDS))}&rows={pick([1, 2])}",
        "polynomial in a family": lambda: (
            f"/polynomial/{pick(['schur', 'H', 'P'])}/{shape(8).slug}?basis={pick(['Ht', 'HLP', 'bigS'])}"
        ),
        "product": lambda: f"/product/{pick(['P', 'jack'])}/{shape(pick([4, 5])).slug}/{shape(4).slug}",
        "nonsymmetric": lambda: f"/nonsymmetric/{pick(compositions)}?basement={pick(['', '2,3,1,5,4'])}",
        "interpolation": lambda: pick(
            [
                f"/interpolation/{pick(['Pstar', 'jackPstar'])}/{shape(6).slug}?vars=4",
                f"/interpolation/{pick(['Estar', 'fstar'])}/{pick(list(rearrangements(shape(4), 4))).slug}",
            ]
        ),
        "binomial": lambda: f"/binomial/{shape(8).slug}/{shape(3).slug}?kind={pick(['qt', 'jack'])}",
        "conjecture": lambda: "/conjecture",
        "calculator": lambda: "/expand?" + urlencode(pick([*(query for _, query in expand.EXAMPLES), {}])),
        "calculator, degree 8": lambda: "/expand?" + urlencode({"f": f"nabla(s[{shape(8)}])"}),
        "check of a pasted table": lambda: _PASTED + equation(shape(6)),
        "check that searches for a family or a convention": lambda: _PASTED + pick(list(check.EXAMPLES.values()))[1],
        "tableau": lambda: "/tableau/" + pick(fillings).replace(",", "-").replace("/", "_"),
        "ASEP state": lambda: f"/asep/{pick(states)}",
        "search": lambda: f"/search?q={quote(pick(values))}",
        "database": lambda: "/macdonald",
        "table": lambda: f"/macdonald/{pick(list(VIEWS))}?_view=1",
        "table by shape": lambda: f"/macdonald/{pick(by_shape)}?shape={shape(8)}",
        "table by size": lambda: f"/macdonald/{pick(list(VIEWS))}?size=8&_view=1",
        "tableaux by content": lambda: f"/macdonald/tableaux?shape={shape(8)}&content={shape(8)}",
        "saved query": lambda: f"/macdonald/{pick(list(SAVED_QUERIES))}",
    }
    return {kind: [make() for _ in range(_SAMPLES)] for kind, make in makers.items()}


def _visit(client: httpx.Client, page: str) -> httpx.Response:
    if page.startswith(_PASTED):
        return client.post("/check", data={"table": page.removeprefix(_PASTED)})
    return client.get(page)


def _milliseconds(client: httpx.Client, page: str) -> float:
    start = time.perf_counter()
    _visit(client, page).raise_for_status()
    return 1000 * (time.perf_counter() - start)


def _errors(address: str, pages: list[str]) -> int:
    with httpx.Client(base_url=address, timeout=60) as client:
        return sum(_visit(client, page).status_code != 200 for page in pages)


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
