"""H̃ in few variables: the sum ``eq:H inv``, one cell at a time, remembering only the last entry of each column.

Rows are filled from the bottom, each from the right. Then a cell's descent and its Γ-triples involve only remembered
entries. A polynomial in q and t is held as one integer, so that a monomial acts as a shift.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

from macdonald.bases import Parts
from macdonald.engine.digits import digits, width_for
from macdonald.partitions import Partition, multinomial
from macdonald.progress import steps
from macdonald.ring import RING, Polynomial
from macdonald.statistics import triple


def modified(shape: Partition, contents: Sequence[Partition], *, with_q: bool = True) -> list[Polynomial]:
    """The coefficients of H̃, or of H̃ at q = 0. The narrower of the shape and its conjugate is filled."""
    swapped = len(shape) > shape[0]
    diagram = shape.conjugate if swapped else shape
    letters, span = max(map(len, contents)), shape.n + 1
    width = width_for(max(map(multinomial, contents)))  # a coefficient counts the words of its content
    bounds = [max(column) for column in zip(*(mu.padded(letters) for mu in contents), strict=True)]

    @cache
    def grown(content: Parts, entry: int) -> Parts | None:
        """The content with one more of this entry, if it can still grow into one that is wanted."""
        more = (*content[:entry], content[entry] + 1, *content[entry + 1 :])
        return more if more[entry] <= bounds[entry] and sum(accumulate(more[::-1], max)) <= shape.size else None

    sums: dict[Parts, dict[Parts, int]] = {(letters,) * len(diagram): {(0,) * letters: 1}}
    for cell in steps(diagram.cells[::-1], "computing in few variables"):
        column, following = cell.column - 1, defaultdict[Parts, dict[Parts, int]](lambda: defaultdict(int))
        kept = len(diagram) if column else sum(height > cell.row for height in diagram)  # the columns that go on
        while sums:
            border, values = sums.popitem()
            below, right = border[column], border[cell.column :]
            for entry in range(letters):
                maj = diagram.leg(cell) + 1 if entry > below else 0
                inv = sum(triple(entry, below, other) == 0 for other in right)
                q, t = (inv, maj) if swapped else (maj, inv)
                if with_q or not q:
                    target, shift = following[(*border[:column], entry, *right)[:kept]], (q * span + t) * width
                    for content, value in values.items():
                        if more := grown(content, entry):
                            target[more] += value << shift
        sums = following
    return [
        RING.from_dict(
            {(*divmod(k, span), 0): n for k, n in enumerate(digits(sums[()][mu.padded(letters)], width)) if n}
        )
        for mu in contents
    ]
