"""Jobs: pure functions of small arguments, which any worker can run without the catalog's file."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from macdonald.bulk.term_counts import term_counts
from macdonald.bulk.words import PackedWords
from macdonald_ingest.coefficient_rows import coefficient_blocks
from macdonald_ingest.plan import estimate
from macdonald_ingest.ring_rows import ring_rows
from macdonald_ingest.table_rows import conjecture_failure, expansion_terms, nonsymmetric_terms, product_terms
from macdonald_ingest.tableau_rows import tableau_batch
from macdonald_ingest.units import Stage, Unit

_PLACE_BYTES = 4_000_000
_IN_ONE_PIECE: dict[Stage, Callable[..., Any]] = {
    "formula_terms": term_counts,
    "asep_polynomials": ring_rows,
    "expansions": expansion_terms,
    "products": product_terms,
    "nonsymmetric_polynomials": nonsymmetric_terms,
    "conjecture_checks": conjecture_failure,
}


class Job(NamedTuple):
    """Consecutive jobs with the same ``units`` are written in one transaction.

    ``load`` is how much of one place in the writer's queue the result takes.
    """

    units: tuple[Unit, ...]
    function: Callable[..., Any]
    arguments: tuple[object, ...]
    load: float = 1


def jobs_for(units: Iterable[Unit]) -> Iterator[Job]:
    waiting = dict.fromkeys(units)
    for unit in list(waiting):
        if unit not in waiting:
            continue
        stage, shape = unit
        if stage == "coefficients":
            pair = tuple(one for one in dict.fromkeys([unit, Unit(stage, shape.conjugate)]) if one in waiting)
            for one in pair:
                del waiting[one]
            yield Job(
                pair,
                coefficient_blocks,
                ([one.shape for one in pair],),
                min(1, estimate(pair).disk_bytes / _PLACE_BYTES),
            )
        elif stage == "tableaux":
            for prefixes in PackedWords(shape).prefixes():
                yield Job((unit,), tableau_batch, (shape, prefixes))
        else:
            yield Job((unit,), _IN_ONE_PIECE[stage], (shape,))
