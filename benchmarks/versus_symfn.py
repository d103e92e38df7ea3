"""Side by side with symfn, in one run. The values are compared as well as the times."""

import statistics
import time

import symfn

from benchmarks.measure import Bench
from macdonald import partitions
from macdonald.engine.kostka import kostka_table
from macdonald_catalog import Catalog
from tests import oracle


def coefficients(bench: Bench) -> None:
    shapes = [shape for size in range(1, 13) for shape in partitions(size)]
    ours = [bench.build(12, 0).seconds]
    start = time.perf_counter()
    rows = {shape: (symfn.macdonald_p(list(shape)), symfn.macdonald_j(list(shape))) for shape in shapes}
    theirs = time.perf_counter() - start
    ours += [bench.build(12, 0).seconds for _ in range(2)]
    bench.report("build --max-size 12 --tableaux-size 0, median of 3", statistics.median(ours), "s")
    bench.report("symfn's macdonald_p and macdonald_j for the same shapes", theirs, "s")
    bench.report("symfn's time over ours", theirs / statistics.median(ours), "times", above=30)
    bench.report("disk, size 12", bench.path(12, 0).stat().st_size / 1e6, "MB")
    with Catalog(bench.path(12, 0)) as catalog:
        count = sum(oracle.assert_agrees(catalog, shape, p_rows=p, j_rows=j) for shape, (p, j) in rows.items())
    print(f"All {count:,} coefficients of P, J, Ht and jack up to size 12 equal symfn's.")


def kostka(bench: Bench) -> None:
    """Neither side has computed anything of size 14 in this process before."""
    start = time.perf_counter()
    ours = kostka_table(14)
    middle = time.perf_counter()
    theirs = symfn.qt_kostka_table(14)
    end = time.perf_counter()
    bench.report("kostka_table(14), one core", middle - start, "s")
    bench.report("symfn's qt_kostka_table(14)", end - middle, "s")
    bench.report("symfn's time over ours", (end - middle) / (middle - start), "times", above=1)
    order = list(map(tuple, symfn.partitions(14)))
    for shape in partitions(14):
        for mu, row in zip(order, theirs, strict=True):  # symfn gives K, and K̃(q, t) = t^n(λ) K(q, 1/t)
            assert ours[shape][mu] == oracle.polynomial((a, shape.n - b, c) for a, b, c in row[order.index(shape)])
    print(f"All {len(order) ** 2:,} entries equal symfn's.")
