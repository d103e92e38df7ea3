"""The algebra and single commands, side by side with the last commit before there were further letters."""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.measure import ENVIRONMENT, Bench
from benchmarks.versus_release import FOLDERS, ROOT, extracted
from macdonald.rational import read_stored
from macdonald.ring import terms
from macdonald_catalog import Catalog

COMMIT = "bd23566"
_MOST = 1.1
_COMMAND = ("-m", "macdonald_catalog")
_PLETHYSM = "plethysm(P[4,3,1], X*(1-{})/(1-t))"
_INSIDE = """if True:
    import time
    from math import prod
    from macdonald import partitions
    from macdonald_catalog import Catalog
    from macdonald_catalog.algebra import *
    {}
    start = time.perf_counter()
    text = str({})
    print(time.perf_counter() - start, text, sep="\\n")"""
_SUM = "s(sum((1-q)*(1-t)*mu.B*mu.Pi*mu.T*Ht[mu]/mu.w for mu in diagrams({})))"
_SUM_BY_HAND = "s(sum(term(mu) for mu in partitions(10)))"
_TERM = """def term(mu):
        cells = [(i, j) for i, part in enumerate(mu) for j in range(part)]
        B, T = sum(q**j * t**i for i, j in cells), prod(q**j * t**i for i, j in cells)
        Pi = prod(1 - q**j * t**i for i, j in cells[1:])
        hooks = [(mu[i] - j - 1, mu.conjugate[j] - i - 1) for i, j in cells]
        w = prod((q**a - t ** (l + 1)) * (t**l - q ** (a + 1)) for a, l in hooks)
        return (1 - q) * (1 - t) * B * Pi * T * Ht[mu] / w"""
_SAGE = """if True:
    import json, sys, time
    from sage.all__sagemath_combinat import QQ, SymmetricFunctions
    field = QQ["q,t,u"].fraction_field()
    q, t, u = field.gens()
    ring = SymmetricFunctions(field)
    P, p = ring.macdonald().P(), ring.p()
    start = time.perf_counter()
    found = P(p(P[4, 3, 1]).plethysm(p[1] * (1 - u) / (1 - t)))
    print(time.perf_counter() - start)
    read = lambda terms: field.ring()({tuple(exponents): integer for exponents, integer in terms})
    ours = {tuple(mu): (read(top), read(bottom)) for mu, top, bottom in json.load(sys.stdin)}
    assert ours.keys() == {tuple(mu) for mu, _ in found}
    assert all(ours[tuple(mu)][0] * x.denominator() == ours[tuple(mu)][1] * x.numerator() for mu, x in found)"""
_EXPANDED = (
    "nabla(e[12])",
    "delta_prime(e[6], e[12])",
    "theta(e[3], nabla(e[8]))",
    "P[3,2,1]*P[3,2,1]",
    "nabla(e[16])",
)
_COMPUTED = (
    "poly P 14 --compute",
    "poly P 5,4,3,1,1 --compute",
    "poly Q 7,4,2,1 --compute --basis h",
    "poly jack 25 --compute",
    "poly jackP 25 --compute --basis s",
    "poly P 10,7,3 --vars 3 --compute",
    "poly zonal 20,12,8 --vars 3 --compute",
    "poly P 20,12,5 --vars 4 --compute --at q=2/7,t=3/5,x1=1/2,x2=2/3,x3=3,x4=5/7",
    "poly E 0,1,2,3,4 --compute",
    "stationary 4,3,2,1 --sites 5 --compute",
    "asep 4,3,2,1,0 --compute",
    "stationary 2,2,1,1,1 --sites 12",
    "sample 3^100,2^100,1^100 --sites 1000 --at t=1/2 --count 100",
    "conjecture --max-size 7",
)
_EVERY = "[[str(x) for _, x in Catalog().polynomial({!r}, mu, basis={!r}, compute=True)] for mu in partitions({})]"
_ENGINES = "import macdonald.families, macdonald.symmetric.kostka, macdonald.few_variables"
_CALLS = {
    "every jackP of size 16": (_ENGINES, _EVERY.format("jackP", "m", 16)),
    "every Hall–Littlewood P of size 12 in s": (_ENGINES, _EVERY.format("HLP", "s", 12)),
    "Kostka–Foulkes of size 16": (_ENGINES, "len([Catalog().kostka_matrix(16, 'foulkes')])"),
    "reading nabla(e[10]) back": ("written = str(nabla(e[10]))", "Catalog().expand(written)"),
    "reading P[4,3,1] in m back": ("written = str(m(P[4, 3, 1]))", "Catalog().expand(written)"),
}

Job = tuple[Path, tuple[object, ...]]
"""The source to run, and the arguments of Python."""


def _run(root: Path, arguments: tuple[object, ...], status: int = 0) -> tuple[float, str]:
    """The seconds and the output. A script reports its own time, which leaves out its imports."""
    environment = ENVIRONMENT | {"PYTHONPATH": os.pathsep.join(str(root / name) for name in FOLDERS)}
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *map(str, arguments)], env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != status:
        raise SystemExit(done.stderr)
    if arguments[0] != "-c":
        return seconds, done.stdout
    own, _, output = done.stdout.partition("\n")
    return float(own), output


def _in_turns(jobs: list[Job], repeats: int, status: int = 0) -> tuple[list[float], list[str]]:
    """The median seconds of each, and its output. A first round, which writes the bytecode, is not counted."""
    first, *rounds = ([_run(*job, status) for job in jobs] for _ in range(repeats + 1))
    times = [statistics.median(seconds for seconds, _ in runs) for runs in zip(*rounds, strict=True)]
    return times, [output for _, output in first]


def _inside(call: str, setup: str = "") -> tuple[str, str]:
    return "-c", _INSIDE.format(setup, call)


def _for_sage(output: str) -> str:
    """Each index, with the terms of its numerator and of its denominator. Sage cannot read so long a text."""
    values = [(term["index"], read_stored(term["coefficient"])) for term in json.loads(output)["terms"]]
    return json.dumps([(mu, terms(value.numerator), terms(value.denominator)) for mu, value in values])


def _plethysm(bench: Bench, then: Path) -> None:
    options = "--in", "P", "--format", "json"
    jobs = [
        (then, (*_COMMAND, "expand", _PLETHYSM.format("alpha"), *options)),
        (ROOT, (*_COMMAND, "expand", _PLETHYSM.format("u"), "--with", "u", *options)),
    ]
    (before, after), (old, new) = _in_turns(jobs, 5)
    assert json.loads(old.replace("alpha", "u"))["terms"] == json.loads(new)["terms"]
    bench.report(f"{_PLETHYSM.format('alpha')} in P: {COMMIT}", before, "s")
    bench.report(f"{_PLETHYSM.format('u')} in P: now", after, "s")
    bench.report(f"  the plethysm, now over {COMMIT}", after / before, "times", below=1.5)
    sage = Path(os.environ.get("SAGE_PYTHON", ROOT / ".venv/sage/bin/python"))
    if not sage.exists():
        print("Run make test-sage, or set SAGE_PYTHON to a Python with Sage, to compare with Sage.")
        return
    theirs = float(subprocess.check_output([sage, "-c", _SAGE], input=_for_sage(old), text=True))
    bench.report("  Sage, without its start-up", theirs, "s")
    bench.report("  Sage over the whole command", theirs / after, "times")
    print("Every coefficient equals Sage's.")


def _sums(bench: Bench, then: Path) -> None:
    jobs = [(then, _inside(_SUM_BY_HAND, _TERM)), (ROOT, _inside(_SUM.format(10))), (ROOT, _inside("nabla(e[10])"))]
    (before, after, operator), texts = _in_turns(jobs, 5)
    assert len(set(texts)) == 1
    bench.report(f"the sum over the shapes of size 10, in s: {COMMIT}", before, "s")
    bench.report("the sum over the shapes of size 10, in s: now", after, "s")
    bench.report(f"  the sum, {COMMIT} over now", before / after, "times", above=3)
    bench.report("  nabla(e[10])", operator, "s")
    (seconds, text), (operator, expected) = (_run(ROOT, _inside(call)) for call in (_SUM.format(12), "nabla(e[12])"))
    assert text == expected
    bench.report("the sum over the shapes of size 12, in s", seconds, "s")
    bench.report("  nabla(e[12])", operator, "s")
    print("Both sums equal ∇e_n.")


def letters(bench: Bench) -> None:
    if then := extracted(bench, COMMIT):
        _plethysm(bench, then)
        _sums(bench, then)


def commands(bench: Bench) -> None:
    if not (then := extracted(bench, COMMIT)):
        return

    def compare(what: str, arguments: tuple[object, ...], repeats: int, status: int = 0) -> None:
        (before, after), _ = _in_turns([(then, arguments), (ROOT, arguments)], repeats, status)
        bench.report(f"{what[:44]}: {after:.3f} over {before:.3f} s", after / before, "times", below=_MOST)

    print(f"Now over {COMMIT}, by medians of alternating runs.")
    path = bench.catalog(12, 0)
    compare("a stored coeff", (*_COMMAND, "coeff", "P", "5,3,2", "1^10", "--db", path), 21)
    longest = Catalog(path).coefficient("J", "12", "1^12").text
    for name, text in (("(1+q)(1-t)/(1-qt)",) * 2, ("1", "1"), ("the longest coefficient", longest)):
        compare(f"search {name}", (*_COMMAND, "search", text, "--db", path), 11)
    compare("refusing (1+q)^999999999", (*_COMMAND, "search", "(1+q)^999999999", "--db", path), 11, status=2)
    for expression in _EXPANDED:
        compare(expression, (*_COMMAND, "expand", expression), 7)
    for line in _COMPUTED:
        compare(line, (*_COMMAND, *line.split()), 7)
    for what, (setup, call) in _CALLS.items():
        compare(what, _inside(call, setup), 7)
