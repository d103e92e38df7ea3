"""Checks of one shape's tableaux and queues against the plain definitions."""

from collections import Counter, defaultdict
from itertools import groupby
from operator import attrgetter

from macdonald.bulk.term_counts import term_counts
from macdonald.counting import count_packed
from macdonald.errors import CheckFailed, InvalidInput
from macdonald.fillings import Filling
from macdonald.formulas import FORMULAS
from macdonald.hooks import rarm_hooks
from macdonald.queues import MultilineQueue
from macdonald.ring import ZERO, Polynomial
from macdonald.weights import Weight, numerator_over, weight, weight_text
from macdonald_ingest.verify.layers import Expectations, pairing_text
from macdonald_ingest.verify.rows import Rows, require_same, short
from macdonald_ingest.write_tableaux import require_sums

_COLUMNS = [
    *(("tableau", column) for column in ("content", "letters", "maj", "coquinv", "weight")),
    *(("queue", column) for column in ("sites", "state", "particles", "maj", "weight")),
]
_PAIRING = ("row", "position", "source", "target", "label", "skipped", "free", "wraps")
# One row for a tableau, its queue and that queue's pairings, which is much quicker to read than a row for each.
_SELECT = f"""
    SELECT tableau.filling, {", ".join(map(".".join, _COLUMNS))},
      (SELECT group_concat(printf('{",".join(["%s"] * len(_PAIRING))}', {", ".join(_PAIRING)}), ' ')
       FROM pairings p WHERE p.filling = tableau.filling)
    FROM tableaux tableau CROSS JOIN multiline_queues queue ON queue.filling = tableau.filling
    WHERE tableau.shape = ?"""


def _queue_of(rows: Rows, text: str) -> tuple[Filling, MultilineQueue]:
    try:
        filling = Filling(tuple(tuple(map(int, row.split(","))) for row in reversed(text.split("/"))))
        entries = {entry for row in filling.rows for entry in row}
        if str(filling) == text and filling.shape == rows.shape and entries == set(range(1, len(entries) + 1)):
            return filling, MultilineQueue.from_tableau(filling)
    except (InvalidInput, ValueError, AttributeError, TypeError):
        pass
    raise CheckFailed(f"tableau {short(text)}: it is not a packed coquinv-sorted tableau of shape {rows.label}")


def _check_pairings(text: str, stored: list[str], queue: MultilineQueue) -> None:
    layers = groupby(queue.pairings, attrgetter("row"))
    expected = [pairing_text(position, pairing) for _, layer in layers for position, pairing in enumerate(layer, 1)]
    if stored != sorted(expected):
        found, wanted = ({tuple(p.split(",")[:2]): p for p in side} for side in (stored, expected))
        require_same(f"queue {text}: pairing {{1}} of row {{0}}, as ({', '.join(_PAIRING)}),", found, wanted)
        raise CheckFailed(f"queue {text}: a pairing is stored twice")


def _check_alone(rows: Rows, text: str, stored: list[object], pairings: list[str]) -> Weight:
    """Check a whole tableau by the plain definitions, which is slow but names the fault. Returns its weight."""
    filling, queue = _queue_of(rows, text)
    own = weight(filling)
    if queue.tableau() != filling or queue.weight != own:
        raise CheckFailed(f"tableau {text}: the bijection does not return it, or changes its weight")
    tableau = [str(filling.content), queue.sites, own.q, own.t, weight_text(own)]
    expected = [*tableau, queue.sites, str(queue.state), str(Filling(queue.particles)), own.q, weight_text(own)]
    require_same(f"{{0}} {text}: {{1}}", *(dict(zip(_COLUMNS, side, strict=True)) for side in (stored, expected)))
    _check_pairings(text, pairings, queue)
    return own


def check_tableaux(rows: Rows) -> None:
    shape, expectations = rows.shape, Expectations(rows.shape)
    tally: Counter[tuple[str, Weight]] = Counter()
    for text, *stored, joined in rows.connection.execute(_SELECT, (rows.label,)):
        pairings, expected = sorted(joined.split(" ")) if joined else [], expectations.of(text)
        if expected and expected.columns == stored and expected.pairings == pairings:
            own = expected.weight
        else:
            own = _check_alone(rows, text, stored, pairings)
        rows.record("tableaux", (text, *stored, *pairings))
        rows.counts["pairings"] += len(pairings)
        tally[stored[0], own] += 1
    rows.counts["multiline_queues"] += tally.total()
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
