"""How many terms each formula needs for each monomial coefficient."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from macdonald.bulk.words import BATCH, Words, places
from macdonald.enumeration import Rules
from macdonald.formulas import FORMULAS
from macdonald.partitions import Partition, multinomial, partitions

COUNTED = [formula for formula in FORMULAS.values() if not formula.signed]


def _words_with_content(content: tuple[int, ...], prefix: tuple[int, ...] = ()) -> Iterator[Words]:
    if multinomial(content) > BATCH:
        for k, count in enumerate(content):
            if count:
                yield from _words_with_content((*content[:k], count - 1, *content[k + 1 :]), (*prefix, k + 1))
        return
    words, left = np.array([prefix], np.int8), np.array([content], np.int8)
    for _ in range(sum(content)):
        parents, letters = np.nonzero(left)
        words, left = np.column_stack([words[parents], (letters + 1).astype(np.int8)]), left[parents]
        left[np.arange(len(left)), letters] -= 1
    yield words


def _obeying(shape: Partition, rules: Rules, words: Words) -> NDArray[np.bool_]:
    keep = np.ones(len(words), bool)
    for first, second in places(shape, rules.distinct(shape)):
        keep &= words[:, first] != words[:, second]
    for low, high in places(shape, rules.increasing(shape)):
        keep &= words[:, low] < words[:, high]
    return keep


def _column_multisets(shape: Partition, words: Words) -> NDArray[np.bool_]:
    """Marks one arrangement of each multiset of columns. The inv- and quinv-sorted fillings are also one of each."""
    codes = np.zeros((len(shape), len(words)), np.int64)
    for place, cell in enumerate(shape.cells):
        codes[cell.column - 1] = codes[cell.column - 1] * 16 + words[:, place]
    keep = np.ones(len(words), bool)
    for i in shape.compatible_indices:
        keep &= codes[i - 1] <= codes[i]
    return keep


def term_counts(shape: Partition) -> dict[tuple[str, Partition], int]:
    """The non-zero counts, by the formula's name and μ. Superization is left out."""
    counts: Counter[tuple[str, Partition]] = Counter()
    for mu in partitions(shape.size):
        for words in _words_with_content(mu):
            by_rules = {rules: _obeying(shape, rules, words) for rules in {formula.rules for formula in COUNTED}}
            compact = _column_multisets(shape, words)
            for formula in COUNTED:
                keep = compact if formula.compact else by_rules[formula.rules]
                counts[formula.name, mu] += int(np.count_nonzero(keep))
    return dict(+counts)
