"""Super fillings (``sec:plethysm``). The alphabet 1 < 1̄ < 2 < 2̄ < … is coded as 2 < 3 < 4 < 5 < …."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, product

from macdonald.fillings import Filling
from macdonald.statistics import Statistic
from macdonald.weights import Weight

_INFINITY = 2**62


def _descent(a: int, b: int) -> bool:
    """I(a, b): a > b, or both are the same negative letter."""
    return a > b or (a == b and a % 2 == 1)


def _is_inversion(a: int, b: int, c: int) -> bool:
    return _descent(a, b) + (not _descent(c, b)) + (not _descent(a, c)) == 1


@dataclass(frozen=True)
class SuperFilling:
    """In text a negative letter carries a prime: ``1'/1,2``."""

    coded: Filling

    def __str__(self) -> str:
        rows = reversed(self.coded.rows)
        return "/".join(",".join(str(code // 2) + "'" * (code % 2) for code in row) for row in rows)

    @property
    def negatives(self) -> int:
        return sum(code % 2 for row in self.coded.rows for code in row)

    @property
    def maj(self) -> int:
        shape, coded = self.coded.shape, self.coded
        return sum(shape.leg(u) + 1 for u in shape.upper_cells if _descent(coded[u], coded[u.south]))

    def inversions(self, statistic: Statistic) -> int:
        rows, count = self.coded.rows, 0
        for r, (row, above) in enumerate(pairwise((*rows, ()))):
            for i, j in combinations(range(len(row)), 2):
                if statistic == "inv":
                    count += _is_inversion(row[i], rows[r - 1][i] if r else _INFINITY, row[j])
                else:
                    count += _is_inversion(above[i] if i < len(above) else 0, row[i], row[j])
        return count

    def weight(self, statistic: Statistic) -> Weight:
        """Its term of J: (−1)^m q^maj t^(n(λ) + |λ| − p − inversions), where |λ| − p = m."""
        power = self.coded.shape.n + self.negatives - self.inversions(statistic)
        return Weight(self.maj, power, sign=-1 if self.negatives % 2 else 1)


def signings(filling: Filling) -> Iterator[SuperFilling]:
    """The super fillings whose absolute value is ``filling``."""
    shape = filling.shape
    for word in product(*((2 * filling[u], 2 * filling[u] + 1) for u in shape.cells)):
        yield SuperFilling(Filling.from_word(shape, word))
