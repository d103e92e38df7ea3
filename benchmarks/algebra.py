"""``expand`` and the families in one parameter, side by side with symfn. The values are compared as well."""

import json
import statistics
import subprocess
import sys
import time

from benchmarks.measure import ENVIRONMENT, MACDONALD, Bench, watched
from macdonald.expressions import parse
from macdonald.rational import read_stored
from tests import oracle

_REPEATS = 3
_OPERATORS = [
    ("nabla(e[12])", "symfn.nabla_e(12)", 8),
    ("delta_prime(e[6], e[12])", "symfn.delta_prime_e(6, 12)", 5),
    ("theta(e[3], nabla(e[8]))", "symfn.theta_ek(3, symfn.nabla_e(8))", 3),
]
_EVERY = "[[str(x) for _, x in Catalog().polynomial({!r}, mu, basis={!r}, compute=True)] for mu in partitions({})]"
_TABLES = [
    ("every jackP of size 16", _EVERY.format("jackP", "m", 16), "symfn.jack_table(16)", 1.0),
    ("every Hall–Littlewood P of size 12 in s", _EVERY.format("HLP", "s", 12), "symfn.hall_littlewood_p_table(12)", 3),
    ("Kostka–Foulkes of size 16", "Catalog().kostka_matrix(16, 'foulkes')", "symfn.kostka_foulkes_table(16)", 3),
]
_IMPORTS = "import macdonald.families, macdonald.symmetric.kostka, macdonald.few_variables"


def _timed(*command: str) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=True).stdout
    return time.perf_counter() - start, output


def _side_by_side(bench: Bench, expression: str, call: str, target: int) -> tuple[dict, list]:
    """Our runs stand on both sides of symfn's one, so that a change in the machine's speed touches both."""
    ours = [_timed(MACDONALD, "expand", expression, "--format", "json")]
    seconds, theirs = _timed(sys.executable, "-c", f"import json, symfn; print(json.dumps({call}))")
    ours += [_timed(MACDONALD, "expand", expression, "--format", "json") for _ in range(_REPEATS - 1)]
    median = statistics.median(run[0] for run in ours)
    bench.report(f'expand "{expression}", median of {_REPEATS}', median, "s")
    bench.report("  a fresh symfn process", seconds, "s")
    bench.report(f"  symfn's time over ours, {expression}", seconds / median, "times", above=target)
    terms = json.loads(ours[0][1])["terms"]
    return {tuple(term["index"]): read_stored(term["coefficient"]) for term in terms}, json.loads(theirs)


def operators(bench: Bench) -> None:
    for expression, call, target in _OPERATORS:
        ours, theirs = _side_by_side(bench, expression, call, target)
        assert ours == {tuple(mu): oracle.polynomial(terms) for mu, terms in theirs}
    print("Every coefficient equals symfn's.")


def product(bench: Bench) -> None:
    call = "[(mu, str(x)) for mu, x in (symfn.macdonald.P([3, 2, 1]) * symfn.macdonald.P([3, 2, 1])).terms.items()]"
    ours, theirs = _side_by_side(bench, "P[3,2,1]*P[3,2,1]", call, 10)
    assert ours == {tuple(mu): parse(text) for mu, text in theirs}
    print("Every coefficient equals symfn's.")


def _inside(imports: str, call: str) -> float:
    script = f"import time; {imports}; start = time.perf_counter(); x = {call}; print(time.perf_counter() - start)"
    return float(_timed(sys.executable, "-c", script)[1])


def one_parameter(bench: Bench) -> None:
    """Each time is taken inside a fresh process, after its imports. Ours includes writing every value as text."""
    imports = f"{_IMPORTS}; from macdonald import partitions; from macdonald_catalog import Catalog"
    for what, our_call, their_call, target in _TABLES:
        runs = [(_inside(imports, our_call), _inside("import symfn", their_call)) for _ in range(5)]
        ours, theirs = map(statistics.median, zip(*runs, strict=True))
        bench.report(f"{what}, median of 5", ours, "s")
        bench.report(f"  {their_call}", theirs, "s")
        bench.report(f"  our time over symfn's, {what}", ours / theirs, "times", below=target)


def nabla_16(bench: Bench) -> None:
    run = watched("expand", "nabla(e[16])")
    bench.report('expand "nabla(e[16])"', run.seconds, "s", below=300)
    bench.report("  peak memory", run.megabytes, "MB", below=4000)
