"""Every formula of the paper, each summed over its own fillings. docs/paper.md lists the corrections applied."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from macdonald import limits
from macdonald.counting import count_fillings, estimate_with_content
from macdonald.enumeration import MAIN, Rules, fillings
from macdonald.errors import InvalidInput, quoted, require_within
from macdonald.fillings import Filling
from macdonald.hooks import arm_hooks, lower_hooks, rarm_hooks
from macdonald.operators import is_sorted
from macdonald.partitions import Partition, partitions
from macdonald.progress import about
from macdonald.queues import multiline_queues
from macdonald.rational import RationalFunction, ratio
from macdonald.statistics import Statistic, coquinv, inv, maj, quinv
from macdonald.superization import SuperFilling, signings
from macdonald.weights import ONE_MINUS_T, Weight, hhl_weight, hooks_where, perm, shape_perm, total, weight

_HELD_CELLS = 3_000_000  # of the fillings whose weights are collected before they are summed
_DEEPEST = 800  # of the recursion that lists queues

Letters = int | Sequence[int]
"""The largest entry allowed, or an exact content."""


class Summand(NamedTuple):
    """A term of a formula, without the formula's prefactor. ``signed`` is set under superization."""

    filling: Filling
    weight: Weight
    signed: SuperFilling | None = None


Summands = Callable[[Partition, Letters, Rules], Iterator[Summand]]


def _each(weigh: Callable[[Filling], Weight]) -> Summands:
    return lambda shape, letters, rules: (Summand(f, weigh(f)) for f in fillings(shape, letters, rules))


def _modified_weight(statistic: Statistic, filling: Filling) -> Weight:
    return Weight(maj(filling), inv(filling) if statistic == "inv" else quinv(filling))


def _compact(statistic: Statistic, shape: Partition, letters: Letters, rules: Rules) -> Iterator[Summand]:
    for filling in fillings(shape, letters, rules):
        if is_sorted(filling, statistic):
            yield Summand(filling, _modified_weight(statistic, filling).times(perm(filling)))


def _super(statistic: Statistic, shape: Partition, letters: Letters, rules: Rules) -> Iterator[Summand]:
    for filling in fillings(shape, letters, rules):
        for signed in signings(filling):
            yield Summand(filling, signed.weight(statistic), signed)


def _queues(shape: Partition, letters: Letters, rules: Rules) -> Iterator[Summand]:
    sites, content = (letters, None) if isinstance(letters, int) else (len(letters), letters)
    return (Summand(queue.tableau(), queue.weight) for queue in multiline_queues(shape, sites, content))


def _integral_weight(filling: Filling) -> Weight:
    shape = filling.shape
    repeated = hooks_where(filling, shape.rarm, repeats=True)
    return Weight(maj(filling), coquinv(filling), (*repeated, *[ONE_MINUS_T] * (shape.size - len(repeated))))


def _jack_weight(statistic: Statistic, filling: Filling) -> Weight:
    arm = filling.shape.arm if statistic == "inv" else filling.shape.rarm
    return Weight(linear=tuple(hooks_where(filling, arm, repeats=True)))


def _hhl_prefactor(shape: Partition) -> Weight:
    return Weight(above=(*arm_hooks(shape), *[ONE_MINUS_T] * len(shape)), below=tuple(lower_hooks(shape)))


def _over_perm(shape: Partition) -> Weight:
    factor = shape_perm(shape)
    return Weight(above=factor.below, below=factor.above)


def _compact_prefactor(shape: Partition) -> Weight:
    return Weight(above=tuple(arm_hooks(shape)), below=tuple(rarm_hooks(shape)))


@dataclass(frozen=True)
class Formula:
    """A sum over fillings. ``label`` is its name in the paper's source."""

    name: str
    label: str
    rules: Rules
    _summands: Summands
    prefactor: Callable[[Partition], Weight] = lambda shape: Weight()

    @property
    def family(self) -> str:
        return self.name.partition("-")[0]

    @property
    def signed(self) -> bool:
        return "-super-" in self.name

    @property
    def compact(self) -> bool:
        """Whether it keeps only the inv- or quinv-sorted fillings, which ``rules`` cannot express."""
        return self.name.startswith("Ht-compact")

    def summands(self, shape: Partition, letters: Letters) -> Iterator[Summand]:
        if not self.estimate(shape, letters):  # the search could take very long to find that out
            return iter(())
        return self._summands(shape, letters, self.rules)

    def estimate(self, shape: Partition, letters: Letters) -> int:
        """Roughly how many fillings ``summands`` runs through."""
        if isinstance(letters, int):
            count = count_fillings(shape, letters, self.rules)
        else:
            count = estimate_with_content(shape, letters, self.rules)
        return count << shape.size if self.signed else count

    def _terms(self, shape: Partition, unequal: int) -> int:
        """Roughly, in the product of the binomials of so many cells, or of all that the formula's weights have."""
        if self.family == "jack":
            return shape.size
        if self.signed or (self.family == "Ht" and not self.compact):
            return 1
        if self.compact:
            return shape.n + 1 if unequal else 1
        cells = shape.size if self.family == "J" else min(unequal, shape.size - len(shape))
        longest = shape[0] if shape else 0
        q_degree = min(cells * longest, shape.conjugate.n)
        return min(
            2 ** min(cells, 60) * (cells + 1), (q_degree + 1) * (min(cells * len(shape), shape.n) + cells + 1) // 3
        )

    def require_feasible(
        self, shape: Partition, count: int, limit: int | None, content: Sequence[int] = (), *, summed: bool = False
    ) -> None:
        """Refuse ``count`` fillings that are too many, or too large to weigh. A step takes about ten microseconds."""
        require_within(count, limit, "fillings")
        if not count:
            return
        if self.name == "P-queues" and shape and shape[0] + len(shape) > _DEEPEST:
            raise InvalidInput(f"queues are listed only where the rows and columns number at most {_DEEPEST} in all")
        if limit is None:
            return
        # Each entry other than the commonest makes at most two cells differ from the cell below.
        unequal = shape.size if summed and count > 1 else 2 * (shape.size - max(content, default=0))
        constant_columns = tuple(content) == shape and (len(shape) == 1 or self.rules.statistic == "quinv")
        terms = self._terms(shape, 0 if constant_columns else unequal)
        require_within(terms, max(limit, limits.ENUMERATION) // (6 if summed else 40), "terms in one weight")
        weights = min(count, 2 ** (shape.size - len(shape)))
        work = count * (shape.size + shape.n // 8) + weights * terms * (shape.size + 50) // (500 if summed else 2_000)
        require_within(work, limit * limits.FORMULA_STEPS + limits.ENUMERATION, "steps")

    def coefficient(self, shape: Partition, mu: Partition, limit: int | None = limits.ENUMERATION) -> RationalFunction:
        """The coefficient of m_μ."""
        self.require_feasible(shape, count := self.estimate(shape, mu), limit, mu, summed=True)
        weights = (
            summand.weight for summand in about(count, self.summands(shape, mu), f"summing the fillings of {mu}")
        )
        value = ratio(0)
        while counts := Counter(islice(weights, _HELD_CELLS // (shape.size + 1))):
            value = value + total(counts)
        return value * self.prefactor(shape).value() if value else value

    def expansion(
        self, shape: Partition, limit: int | None = limits.ENUMERATION, most_parts: int | None = None
    ) -> dict[Partition, RationalFunction]:
        """The non-zero monomial coefficients; with ``most_parts``, those that appear in so many variables."""
        size = shape.size
        if size > limits.JACK_SIZE:  # too many contents to estimate one by one
            require_within(max(self.estimate(shape, most_parts or size), 2 ** (size - 1)), limit, "fillings")
        contents = [mu for mu in partitions(size) if most_parts is None or len(mu) <= most_parts]
        self.require_feasible(shape, sum(self.estimate(shape, mu) for mu in contents), limit, summed=True)
        return {mu: value for mu in contents if (value := self.coefficient(shape, mu, None))}


_ALL, _INV, _QUINV = Rules(), Rules("inv"), Rules("quinv")
FORMULAS = {
    formula.name: formula
    for formula in (
        Formula("Ht-inv", "eq:H inv", _ALL, _each(partial(_modified_weight, "inv"))),
        Formula("Ht-quinv", "eq:H quinv", _ALL, _each(partial(_modified_weight, "quinv"))),
        Formula("Ht-compact-inv", "eq:H compact inv", _ALL, partial(_compact, "inv")),
        Formula("Ht-compact-quinv", "eq:H compact quinv", _ALL, partial(_compact, "quinv")),
        Formula("J-super-inv", "eq:C", _ALL, partial(_super, "inv")),
        Formula("J-super-quinv", "eq:C quinv", _ALL, partial(_super, "quinv")),
        Formula("J-super-inv-nonattacking", "eq:H inv nonattacking", _INV, partial(_super, "inv")),
        Formula("J-super-quinv-nonattacking", "eq:H quinv nonattacking", _QUINV, partial(_super, "quinv")),
        Formula("J-quinv", "eq:J quinv", _QUINV, _each(_integral_weight)),
        Formula("P-inv", "eq:P inv", _INV, _each(hhl_weight), _hhl_prefactor),
        Formula("P-quinv", "eq:P quinv", _QUINV, _each(weight), _over_perm),
        Formula("P-main", "eq:main", MAIN, _each(weight)),
        Formula("P-compact-inv", "thm:compact inv", Rules("inv", True), _each(hhl_weight), _compact_prefactor),
        Formula("P-queues", "cor:martin P", MAIN, _queues),
        Formula("jack-inv", "eq:Jack HHL", _INV, _each(partial(_jack_weight, "inv"))),
        Formula("jack-quinv", "eq:Jack quinv", _QUINV, _each(partial(_jack_weight, "quinv"))),
    )
}


def formula_named(name: str, family: str | None = None) -> Formula:
    """Find a formula by its name or its label in the paper. Given a family, the name may leave that out."""
    choices = [formula for formula in FORMULAS.values() if family in (None, formula.family)]
    if not choices:
        raise InvalidInput(f"the paper has formulas for P, J, Ht and jack, and none for {family}")
    wanted = name.strip().lower()
    for formula in choices:
        if formula.name.lower() in (wanted, f"{family or 'P'}-{wanted}".lower()) or formula.label.lower() == wanted:
            return formula
    names = ", ".join(formula.name for formula in choices)
    raise InvalidInput(f"{quoted(name)} is not a formula{f' for {family}' if family else ''}; choose from {names}")
