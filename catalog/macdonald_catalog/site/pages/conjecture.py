"""The paper's conjecture: its statement, where it is established, and how to repeat the check."""

from macdonald.nonsymmetric.established import ESTABLISHED_SIZE
from macdonald.partitions import Partition, partitions
from macdonald_catalog.site.pages.page import Context, Page

_WITH_PAGES = "SELECT label FROM shape JOIN unit ON shape_id = shape.id AND kind = 'coefficients'"
_RINGS = "SELECT size, count(*), sum(holds), max(sites) FROM asep_checks GROUP BY size"


def page(context: Context) -> Page:
    context.labels("/conjecture")
    has_view = "conjecture_checks" in context.views
    checked = dict(context.rows("SELECT shape, failure FROM conjecture_checks")) if has_view else {}
    failures = [f"{shape}: {failure}" for shape, failure in checked.items() if failure]
    largest = max([ESTABLISHED_SIZE, *(Partition(shape).size for shape in checked)])
    linked = {label for (label,) in context.rows(_WITH_PAGES)}
    values = {
        "established_size": ESTABLISHED_SIZE,
        "sizes": {
            size: [
                (shape, str(shape) in checked, str(shape) in linked)
                for shape in partitions(size)
                if not checked.get(str(shape), size > ESTABLISHED_SIZE)
            ]
            for size in range(1, largest + 1)
        },
        "checked": len(checked),
        "rings": context.rows(_RINGS),
        "counterexamples": failures + context.catalog.counterexamples(),
    }
    return Page("conjecture.html", "The ASEP conjecture", lambda: values)
