"""Single commands, each timed as a whole process."""

import sys

from benchmarks.measure import MACDONALD, Bench, medians
from macdonald_catalog import Catalog

_BARE_TYPER = [sys.executable, "-c", "import typer; typer.run(lambda: None)"]
_COMPUTED = {
    "poly P 14 --compute": 10,
    "poly P 5,4,3,1,1 --compute": 10,
    "poly Q 7,4,2,1 --compute --basis h": 10,
    "poly jack 25 --compute": 60,
    "poly jackP 25 --compute --basis s": 60,
    "stationary 4,3,2,1 --sites 5 --compute": 5,
    "asep 4,3,2,1,0 --compute": 5,
}


def run(bench: Bench) -> None:
    for bounds, shape, mu in (((10, 7), "5,3,2", "1^10"), ((14, 0), "7,4,2,1", "1^14")):
        lookup = [MACDONALD, "coeff", "P", shape, mu, "--db", bench.catalog(*bounds)]
        ours, bare = medians([lookup, _BARE_TYPER], 21)
        bench.report(f"coeff, catalog of size {bounds[0]}", 1000 * ours, "ms", below=200)
        bench.report("over a bare typer program", ours / bare, "times", below=3)
    path = bench.catalog(12, 0)
    longest = Catalog(path).coefficient("J", "12", "1^12").text
    for name, text in (("(1+q)(1-t)/(1-qt)",) * 2, ("1, which has the most hits", "1"), ("J 12 1^12", longest)):
        (seconds,) = medians([[MACDONALD, "search", text, "--db", path]], 9)
        bench.report(f"search {name}, size 12", seconds, "s", below=0.5)
    (seconds,) = medians([[MACDONALD, "search", "(1+q)^999999999", "--db", path]], 5, status=2)
    bench.report("refusing (1+q)^999999999", seconds, "s", below=1)
    for line, limit in _COMPUTED.items():
        bench.report(line, medians([[MACDONALD, *line.split(), "--db", path]], 1)[0], "s", below=limit)
