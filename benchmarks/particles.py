"""E, the particle systems and the check of the conjecture, each as a whole command."""

import os
import subprocess

from benchmarks.measure import MACDONALD, Bench, medians

_TARGETS = {
    "stationary 2,2,1,1,1 --sites 12": 2,
    "sample 3^100,2^100,1^100 --sites 1000 --at t=1/2 --count 100": 2,
    "sample 3^100,2^100,1^100 --sites 1000 --at t=7/3 --count 100": 2,
    "stationary 3,2,2,1 --sites 6 --process tazrp": 0,
    "asep 0,12,4,9 --formula hecke": 0,
    "conjecture --max-size 7": 0,
}
_SAGE = """if True:
    import time
    import sage.all__sagemath_gap, sage.all__sagemath_groups, sage.all__sagemath_combinat
    from sage.combinat.sf.ns_macdonald import E
    start = time.perf_counter()
    E([0, 1, 2, 3, 4])
    print(time.perf_counter() - start)"""


def run(bench: Bench) -> None:
    for line, limit in _TARGETS.items():
        bench.report(line, medians([[MACDONALD, *line.split()]], 3)[0], "s", below=limit)
    (ours,) = medians([[MACDONALD, "poly", "E", "0,1,2,3,4", "--compute"]], 5)
    bench.report("poly E 0,1,2,3,4 --compute", ours, "s")
    if "SAGE_PYTHON" not in os.environ:
        print("Set SAGE_PYTHON to a Python with Sage, as make test-sage does, to compare with Sage's E.")
        return
    theirs = float(subprocess.check_output([os.environ["SAGE_PYTHON"], "-c", _SAGE]))
    bench.report("Sage's E([0, 1, 2, 3, 4]), without its start-up", theirs, "s")
    bench.report("Sage over the whole command", theirs / ours, "times", above=100)
