"""A list of values, each labelled by two partitions, in each format."""

from collections.abc import Iterable, Sequence

from macdonald.partitions import Partition
from macdonald_catalog.formats import format_named
from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.formats.letters import further_in
from macdonald_catalog.formats.notation import in_factors, to_latex, to_python
from macdonald_catalog.formats.programs import EXACT, parameters_in, preamble
from macdonald_catalog.formats.records import enclosed, record_lines

Rows = Sequence[tuple[Partition, Partition, Written]]


def _braced(shape: Partition) -> str:
    return f"{{{', '.join(map(str, shape))}}}"


def _lines(rows: Rows, kind: str, at: str | None, format: str, factor: bool) -> Iterable[str]:
    if format == "latex":
        body = (rf"({a}) & ({b}) & {to_latex(value.text, factor=factor)} \\" for a, b, value in rows)
        return [r"\begin{array}{lll}", r"\lambda & \mu & \\ \hline", *body, r"\end{array}"]
    if format in EXACT:
        items = (f"{tuple(a), tuple(b)}: {to_python(x.text, EXACT[format], factor=factor)}" for a, b, x in rows)
        return [preamble(format, parameters_in(x.text for _, _, x in rows)), *enclosed("result = {", items, "}")]
    if factor:
        rows = [(a, b, Written(in_factors(value.text))) for a, b, value in rows]
    if format == "mathematica":
        return enclosed("<|", (f"{{{_braced(a)}, {_braced(b)}}} -> {value}" for a, b, value in rows), "|>")
    further = {"at": at, "letters": ",".join(further_in(value.text for _, _, value in rows))}
    further = {name: text for name, text in further.items() if text}
    records = ((kind, a, b, *further.values(), value) for a, b, value in rows)
    columns = ["binomial", "lambda", "mu", *further, "expression"]
    return record_lines(columns, records, format, ["lambda", "mu", "expression"])


def render_pairs(rows: Rows, kind: str, at: str | None, format: str, *, factor: bool = False) -> str:
    return "\n".join(_lines(rows, kind, at, format_named(format), factor))
