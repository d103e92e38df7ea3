"""The interpolation polynomials and the binomial coefficients, as whole commands against a stored lookup."""

from benchmarks.measure import MACDONALD, Bench, medians

_TARGETS = {
    "poly Pstar 4,3,2,1 --vars 4": 10,
    "poly jackPstar 4,3,2,1 --vars 4": 0,
    "poly Estar 0,1,2,3": 10,
    "poly fstar 0,1,2,3": 0,
    "binomial --size 8": 50,
    "binomial --size 8 --kind jack": 50,
}


def run(bench: Bench) -> None:
    lookup = [MACDONALD, "poly", "P", "2,1", "--db", bench.catalog(4, 0)]
    unit, *times = medians([lookup, *([MACDONALD, *line.split()] for line in _TARGETS)], 7)
    bench.report("poly P 2,1", 1000 * unit, "ms")
    for (line, target), seconds in zip(_TARGETS.items(), times, strict=True):
        bench.report(f"{line}, over poly P 2,1", seconds / unit, "times", below=target)
