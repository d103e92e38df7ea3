"""How many fillings there are, without enumerating them."""

from collections.abc import Sequence
from itertools import pairwise
from math import prod

from macdonald.enumeration import MAIN, Rules
from macdonald.partitions import Partition, multinomial


def row_choices(length: int, above: int, letters: int) -> int:
    """The quinv-non-attacking rows of a given length under any row of ``above`` entries.

    From the right, each cell avoids the cells to its right and those above it to its left. These sets are nested.
    """
    return prod(max(letters - min(j - 1, above) - (length - j), 0) for j in range(1, length + 1))


def count_fillings(shape: Partition, letters: int, rules: Rules = MAIN) -> int:
    """The exact number of fillings with entries up to ``letters`` that obey the rules.

    >>> count_fillings(Partition("4,3,2,1"), 5)
    34560
    """
    rows = shape.conjugate
    if rules.statistic is None:
        return int(letters**shape.size)
    if rules.statistic == "quinv":
        count = prod(row_choices(length, above, letters) for length, above in pairwise((*rows, 0)))
    else:
        count = prod(row_choices(length, length if r else 0, letters) for r, length in enumerate(rows))
    return count // shape.symmetries if rules.cosorted else count


def count_packed(shape: Partition, rules: Rules = MAIN, most_letters: int | None = None) -> int:
    """The exact number of packed fillings, by inclusion and exclusion over the unused letters."""
    most = shape.size if most_letters is None else min(most_letters, shape.size)
    counts = [count_fillings(shape, letters, rules) for letters in range(most + 1)]
    packed = 0
    while counts:  # the k-th difference at 0 counts the fillings that use each of k letters
        packed, counts = packed + counts[0], [after - before for before, after in pairwise(counts)]
    return packed


def estimate_with_content(shape: Partition, content: Sequence[int], rules: Rules = MAIN) -> int:
    """Roughly how many fillings have this content. It is exact where no filling is excluded."""
    used = Partition(sorted(content, reverse=True))
    if rules.statistic and not shape.dominates(used):
        return 0
    words = multinomial(used) // (shape.symmetries if rules.cosorted else 1)
    return max(1, min(words, count_fillings(shape, len(used), rules)))
