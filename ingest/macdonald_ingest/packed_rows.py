"""A batch of rows as one query with a few long parameters, so that no value is bound by itself.

A row's integers are the bit fields of one number in a JSON array, and its texts are cut from blobs. A database image
would be quicker still to read, but SQLite does not let one be replaced within a transaction, and all the batches of a
shape share one.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk.words import Integers

Values = NDArray[Any] | str
"""One column: an array of integers, or texts that are each followed by a line break."""

_BITS = 63
_GROUP = 10_000
# Four digits as one word: with blanks for leading zeros, then with the zeros.
_DIGITS = np.array([f"{k or '':>4}" for k in range(_GROUP)] + [f"{k:04}" for k in range(_GROUP)], "S4").view(np.uint32)
# The OFFSET keeps SQLite from merging the queries, after which it would parse a number again for each field.
_PARSED_ONCE = "(SELECT key, value FROM json_each(?) LIMIT -1 OFFSET 0)"


class Query(NamedTuple):
    sql: str
    parameters: list[object]


def plain_rows(columns: Iterable[Values]) -> Iterable[tuple[object, ...]]:
    return zip(*(one.split("\n")[:-1] if isinstance(one, str) else one.tolist() for one in columns), strict=True)


def _json_array(numbers: Integers) -> str:
    """Of one or more numbers, none of them negative."""
    width = len(str(numbers.max()))
    words, rest = np.empty((len(numbers), (width + 3) // 4), np.uint32), numbers
    for place in reversed(range(words.shape[1])):
        above = rest // _GROUP
        words[:, place] = _DIGITS[rest - _GROUP * (above - (above > 0))]
        rest = above
    text = np.column_stack([words.view(np.uint8)[:, -width:], np.full(len(numbers), ord(","), np.uint8)])
    text[numbers == 0, -2] = ord("0")
    return f"[{text.tobytes()[:-1].decode()}]"


def _repeats(column: Integers) -> int | None:
    """How often each value stands in a column that counts upward evenly, such as 7, 7, 8, 8, 9, 9."""
    values = int(column[-1]) - int(column[0]) + 1
    if values < 1 or len(column) % values:
        return None
    rows = column.reshape(values, -1)
    return rows.shape[1] if (rows == column[0] + np.arange(values)[:, None]).all() else None


def packed(columns: Sequence[Values]) -> Query | None:
    """None if there are no rows, a column's texts differ in length, or a row's integers do not fit in one number."""
    (count,) = {column.count("\n") if isinstance(column, str) else len(column) for column in columns}
    if not count:
        return None
    numbers, used = np.zeros(count, np.int64), 0
    terms: list[str] = []
    fields: list[int] = []
    parameters: list[object] = []
    for column in columns:
        if isinstance(column, str):
            data = column.encode()
            width = len(data) // count
            if len(data) != width * count or data[width - 1 :: width] != b"\n" * count:
                return None
            terms.append(f"CAST(substr(?, key * {width} + 1, {width - 1}) AS TEXT)")
            parameters.append(data)
            continue
        integers = column.astype(np.int64, casting="safe", copy=False)
        if repeats := _repeats(integers):
            terms.append("?" if repeats == count else f"? + key / {repeats}")
            parameters.append(int(integers[0]))
            continue
        bits = int(integers.max()).bit_length()
        if integers.min() < 0 or used + bits > _BITS:
            return None
        fields.append(len(terms))
        terms.append(f"{f'value >> {used}' if used else 'value'} & {(1 << bits) - 1}")
        numbers |= integers << used
        used += bits
    source = _PARSED_ONCE
    if len(fields) == 1:
        terms[fields[0]], source = "value", "json_each(?)"
    return Query(f"SELECT {', '.join(terms)} FROM {source}", [*parameters, _json_array(numbers)])
