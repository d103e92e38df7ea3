"""Checks of one shape's tableaux and queues against the plain definitions, which the build does not use."""

from collections import Counter, defaultdict
from functools import lru_cache

from macdonald.bulk.term_counts import term_counts
from macdonald.counting import count_packed
from macdonald.errors import CheckFailed, InvalidInput
from macdonald.fillings import Filling
from macdonald.formulas import FORMULAS
from macdonald.hooks import rarm_hooks
from macdonald.queues import MultilineQueue
from macdonald.ring import ZERO, Polynomial
from macdonald.weights import Weight, numerator_over, weight
from macdonald_ingest.verify.rows import Rows, require_row, require_same, short
from macdonald_ingest.write_tableaux import require_sums


@lru_cache(maxsize=1 << 15)
def _text(value: Weight) -> str:
    return str(value.value())


def _queue_of(rows: Rows, text: str) -> tuple[Filling, MultilineQueue]:
    try:
        filling = Filling(tuple(tuple(map(int, row.split(","))) for row in reversed(text.split("/"))))
        entries = {entry for row in filling.rows for entry in row}
        if str(filling) == text and filling.shape == rows.shape and entries == set(range(1, len(entries) + 1)):
            return filling, MultilineQueue.from_tableau(filling)
    except (InvalidInput, ValueError, AttributeError, TypeError):
        pass
    raise CheckFailed(f"tableau {short(text)}: it is not a packed coquinv-sorted tableau of shape {rows.label}")


def _check_queue(rows: Rows, text: str, filling: Filling, queue: MultilineQueue, expected: Weight) -> None:
    own = queue.weight
    if queue.tableau() != filling or own != expected:
        raise CheckFailed(f"tableau {text}: the bijection does not return it, or changes its weight")
    stored = list(rows.read("multiline_queues", text))
    if not stored:
        raise CheckFailed(f"queue {text}: it is missing")
    row = (text, queue.sites, str(queue.state), str(Filling(queue.particles)), own.q, _text(own))
    require_row(f"queue {text}", "multiline_queues", stored[0], row)
    pairings = {pairing[1:3]: pairing for pairing in rows.read("pairings", text)}
    position = previous = 0
    for p in queue.pairings:
        position, previous = position + 1 if p.row == previous else 1, p.row
        found, wanted = pairings.get((p.row, position)), (text, p.row, position, *p[1:])
        if found != wanted:
            name = f"pairing {position} of row {p.row} in queue {text}"
            if found is None:
                raise CheckFailed(f"{name}: it is missing")
            require_row(name, "pairings", found, wanted)


def check_tableaux(rows: Rows) -> None:
    shape = rows.shape
    tally: Counter[tuple[str, Weight]] = Counter()
    for done, stored in enumerate(rows.read("tableaux"), 1):
        text = stored[0]
        filling, queue = _queue_of(rows, text)
        own, content = weight(filling), str(filling.content)
        require_row(f"tableau {text}", "tableaux", stored, (text, content, queue.sites, own.q, own.t, _text(own)))
        _check_queue(rows, text, filling, queue, own)
        if rows.counts["pairings"] != done * len(queue.pairings):
            raise CheckFailed(f"queue {text}: it has more than its {len(queue.pairings)} pairings")
        tally[content, own] += 1
    if tally.total() != count_packed(shape):
        raise CheckFailed(f"tableaux of shape {shape}: there are {tally.total()}, but should be {count_packed(shape)}")
    common = tuple(rarm_hooks(shape))
    sums: defaultdict[str, Polynomial] = defaultdict(lambda: ZERO)
    for (content, own), count in tally.items():
        sums[content] += numerator_over(own, common) * count
    require_sums(rows.connection, shape, sums)


def check_term_counts(rows: Rows) -> None:
    expected = {
        (name, str(mu)): (FORMULAS[name].family, FORMULAS[name].label, count)
        for (name, mu), count in term_counts(rows.shape).items()
    }
    stored = {row[:2]: row[2:] for row in rows.read("formula_terms")}
    require_same(f"the term count of formula {{}} for shape {rows.label} and mu {{}}", stored, expected)
