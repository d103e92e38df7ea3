"""Everything that the paper defines for one filling."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from macdonald import limits, statistics
from macdonald.errors import TooLarge
from macdonald.fillings import Filling
from macdonald.operators import is_sorted
from macdonald.partitions import Cell
from macdonald.queues import MultilineQueue
from macdonald.statistics import Statistic
from macdonald.weights import Weight, cell_weight, hhl_weight, perm, weight


class Condition(NamedTuple):
    """``cells`` are two cells that break the condition, where two can be named, and ``reason`` says how."""

    name: str
    holds: bool
    cells: tuple[Cell, ...] = ()
    reason: str = ""


class CellWeight(NamedTuple):
    cell: Cell
    entry: int
    below: int
    leg: int
    rarm: int
    weight: Weight


@dataclass(frozen=True)
class FillingFacts:
    """A weight is None where the filling is attacking. Only a coquinv-sorted tableau has ``cells`` and a ``queue``."""

    filling: Filling
    statistics: dict[str, int]
    perm: Weight
    conditions: list[Condition]
    weight: Weight | None
    hhl_weight: Weight | None
    cells: list[CellWeight]
    queue: MultilineQueue | None

    def _repr_svg_(self) -> str | None:
        from macdonald_catalog.drawings.notebook import marked_picture

        return marked_picture(self.filling, self.conditions[0].cells or self.conditions[1].cells, self.queue)

    def as_json(self) -> dict[str, Any]:
        def text(value: Weight | None) -> str | None:
            return None if value is None else str(value.value())

        filling, queue = self.filling, self.queue
        return {
            "filling": str(filling),
            "shape": str(filling.shape),
            "content": str(filling.content),
            **self.statistics,
            "perm": text(self.perm),
            "conditions": {condition.name: condition.holds for condition in self.conditions},
            "failures": {c.name: {"cells": c.cells, "reason": c.reason} for c in self.conditions if not c.holds},
            "weight": text(self.weight),
            "hhl_weight": text(self.hhl_weight),
            "cells": [{**cell._asdict(), "weight": text(cell.weight)} for cell in self.cells],
            "queue": queue
            and {
                "sites": queue.sites,
                "state": str(queue.state),
                "particles": str(Filling(queue.particles)),
                "maj": queue.maj,
                "weight": text(queue.weight),
                "pairings": [{**pairing._asdict(), "weight": text(pairing.weight)} for pairing in queue.pairings],
            },
        }


def _conditions(filling: Filling, statistic: Statistic) -> list[Condition]:
    attacking, cosorted = f"{statistic}-non-attacking", f"co{statistic}-sorted"
    ordered = is_sorted(filling, statistic)
    flip = "τ" if statistic == "inv" else "ρ"
    plain = Condition(f"{statistic}-sorted", ordered, (), "" if ordered else f"some {flip} lowers {statistic}")
    if cells := statistics.attack(filling, statistic):
        reason = f"cells {cells[0]} and {cells[1]} attack, and both hold {filling[cells[0]]}"
        return [Condition(attacking, False, cells, reason), Condition(cosorted, False, (), "it is attacking"), plain]
    for low, high in statistics.increasing_pairs(filling.shape, statistic):
        if filling[low] > filling[high]:
            reason = f"cell {low} must hold less than cell {high}"
            return [Condition(attacking, True), Condition(cosorted, False, (low, high), reason), plain]
    return [Condition(attacking, True), Condition(cosorted, True), plain]


def require_small(filling: Filling, limit: int | None) -> None:
    if limit is not None and filling.shape.size > limits.FILLING_SIZE:
        raise TooLarge(f"the filling has {filling.shape.size} cells, above the limit of {limits.FILLING_SIZE}")


def describe(filling: Filling) -> FillingFacts:
    shape = filling.shape
    by_quinv, by_inv = _conditions(filling, "quinv"), _conditions(filling, "inv")
    is_tableau = by_quinv[1].holds
    counts = (statistics.maj, statistics.inv, statistics.coinv, statistics.quinv, statistics.coquinv)
    return FillingFacts(
        filling=filling,
        statistics={count.__name__: count(filling) for count in counts},
        perm=perm(filling),
        conditions=by_quinv + by_inv,
        weight=weight(filling) if by_quinv[0].holds else None,
        hhl_weight=hhl_weight(filling) if by_inv[0].holds else None,
        cells=[
            CellWeight(u, entry, below, shape.leg(u), shape.rarm(u), cell_weight(filling, u))
            for u, entry, below in filling.dominoes
            if is_tableau
        ],
        queue=MultilineQueue.from_tableau(filling) if is_tableau else None,
    )
