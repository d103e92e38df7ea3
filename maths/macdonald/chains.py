"""Composing operators along positive distinguished subexpressions (``def:PDS``).

A subexpression s_{i_k}⋯s_{i_1} is written (i_1, …, i_k): in the order in which its operators are applied.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, product

from macdonald.errors import InvalidInput
from macdonald.fillings import Filling
from macdonald.operators import is_sorted, rho, rho_tilde, tau, tau_tilde
from macdonald.partitions import Partition, rearrangements
from macdonald.rational import RationalFunction, ratio
from macdonald.statistics import Statistic, is_coinv_sorted, is_coquinv_sorted

Word = tuple[int, ...]


def pds(permutation: Sequence[int]) -> Word:
    """The positive distinguished subexpression of a permutation in one-line notation.

    >>> pds([3, 2, 1]), pds([2, 3, 1])
    ((1, 2, 1), (2, 1))
    """
    v = list(permutation)
    if sorted(v) != list(range(1, len(v) + 1)):
        raise InvalidInput(f"{v} is not a permutation of 1..{len(v)}")
    word = []
    for last in range(len(v) - 1, 0, -1):
        for i in range(1, last + 1):
            if v[i - 1] > v[i]:
                v[i - 1], v[i] = v[i], v[i - 1]
                word.append(i)
    return tuple(word)


def _carrying(start: Sequence[object], end: Sequence[object]) -> Word:
    """The subexpression of the shortest permutation of places that turns one word into the other."""
    places: defaultdict[object, list[int]] = defaultdict(list)
    for place, letter in enumerate(end, 1):
        places[letter].append(place)
    return pds([places[letter].pop(0) for letter in start])


def _block_subexpressions(blocks: Sequence[object], letters: Sequence[object]) -> Iterator[Word]:
    """One subexpression for each distinct rearrangement of ``letters`` within the runs of equal ``blocks``."""
    start = [(blocks[k], letter) for k, letter in enumerate(letters)]
    choices = []
    for _, run in groupby(start, key=lambda pair: pair[0]):
        block = list(run)
        codes = Partition(sorted((block.index(pair) + 1 for pair in block), reverse=True))
        choices.append([[block[code - 1] for code in order] for order in rearrangements(codes, len(block))][::-1])
    for parts in product(*choices):
        yield _carrying(start, [pair for part in parts for pair in part])


def shape_pds(shape: Partition) -> list[Word]:
    """PDS(λ): one subexpression for each λ-compatible permutation."""
    return list(_block_subexpressions(shape, range(len(shape))))


def filling_pds(filling: Filling) -> list[Word]:
    """PDS(σ): one subexpression for each distinct arrangement of the columns. Their lengths generate perm(σ).

    They start from the arrangement in which identical columns stand together, as they do in a sorted filling.
    """
    columns = filling.columns
    return list(_block_subexpressions(filling.shape, sorted(columns, key=columns.index)))


def family(filling: Filling, statistic: Statistic = "quinv") -> list[Filling]:
    """The fillings that an inv-sorted filling generates by τ, or a quinv-sorted one by ρ (``eq:decomp``).

    The subexpressions are applied one row at a time, among the columns that agree on every row that the operator
    looks at earlier. Applying PDS(σ) to whole columns does not partition the fillings: see docs/paper.md.
    """
    if not is_sorted(filling, statistic):
        raise InvalidInput(f"{filling} is not {statistic}-sorted")
    operator, step = (tau, 1) if statistic == "inv" else (rho, -1)
    columns = [column[::step] for column in filling.columns]
    members = [filling]
    for depth in reversed(range(len(filling.rows))):
        tall = [column for column in columns if len(column) > depth]
        words = list(_block_subexpressions([(len(c), c[:depth]) for c in tall], [c[depth] for c in tall]))
        grown = []
        for member, word in product(members, words):
            for i in word:
                member = operator(member, i)
            grown.append(member)
        members = grown
    return members


def chain_outcomes(start: Filling, word: Word, statistic: Statistic = "quinv") -> dict[Filling, RationalFunction]:
    """The law of the filling reached by applying ρ̃ (quinv) or τ̃ (inv) at each index of ``word`` in turn."""
    law = {start: ratio(1)}
    for i in word:
        following: defaultdict[Filling, RationalFunction] = defaultdict(lambda: ratio(0))
        for filling, chance in law.items():
            for outcome in (rho_tilde if statistic == "quinv" else tau_tilde)(filling, i):
                following[outcome.filling] += chance * outcome.probability
        law = dict(following)
    return law


def prob(start: Filling, end: Filling, statistic: Statistic = "quinv") -> RationalFunction:
    """prob(σ′, σ) of ``eq:totalprob``: the chance that the sorted tableau σ′ becomes σ along its subexpression."""
    if not (is_coquinv_sorted if statistic == "quinv" else is_coinv_sorted)(start):
        raise InvalidInput(f"{start} is not {statistic}-non-attacking and co{statistic}-sorted")
    before, after = (
        list(zip(f.shape, f.top if statistic == "quinv" else f.rows[0], strict=True)) for f in (start, end)
    )
    if sorted(before) != sorted(after):
        return ratio(0)
    return chain_outcomes(start, _carrying(before, after), statistic).get(end, ratio(0))
