"""High degrees in few variables, each timed as a whole process."""

from benchmarks.measure import MACDONALD, Bench, medians

_POINT = "q=2/7,t=3/5,x1=1/2,x2=2/3,x3=3,x4=5/7"
_TARGETS = {
    "P 10,7,3 --vars 3": 1,
    "zonal 20,12,8 --vars 3": 1,
    f"P 20,12,5 --vars 4 --at {_POINT}": 2,
    "Ht 10,7,3 --vars 3": 0,
    "hall-littlewood 20,12,8 --vars 4": 0,
}


def run(bench: Bench) -> None:
    commands = [[MACDONALD, "poly", *line.split(), "--compute"] for line in _TARGETS]
    times = medians(commands, 5)
    for (line, target), seconds in zip(_TARGETS.items(), times, strict=True):
        bench.report(f"poly {line.replace(_POINT, '(numbers)')} --compute", seconds, "s", below=target)
    (whole,) = medians([[MACDONALD, "poly", "P", "10,7,3", "--compute", "--no-limit"]], 1)
    bench.report("every coefficient of P 10,7,3, over those in 3 variables", whole / times[0], "times")
