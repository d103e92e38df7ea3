"""The flip operators τ and ρ, and their probabilistic versions. The index i counts columns from 1."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted
from macdonald.factors import Binomial
from macdonald.fillings import Filling
from macdonald.partitions import Cell
from macdonald.rational import RationalFunction, ratio
from macdonald.statistics import Statistic, attack, triple
from macdonald.weights import ONE_MINUS_T, Weight

OPERATORS = ("rho", "tau", "rho-tilde", "tau-tilde")


class Outcome(NamedTuple):
    filling: Filling
    probability: RationalFunction


def _height(filling: Filling, i: int) -> int:
    shape = filling.shape
    if i not in shape.compatible_indices:
        allowed = ", ".join(map(str, shape.compatible_indices)) or "none"
        raise InvalidInput(
            f"index {i} is not λ-compatible for the shape {shape}: columns i and i+1, counted from 1, "
            f"must have equal height (compatible indices: {allowed})"
        )
    return shape[i]


def _pair(filling: Filling, row: int, i: int) -> tuple[float, float]:
    """The entries of columns i and i + 1 in a row, with ∞ below the floor and 0 above the top."""
    if row == 0:
        return inf, inf
    return (filling[row, i], filling[row, i + 1]) if row <= filling.shape[i] else (0, 0)


def _carries_up(filling: Filling, row: int, i: int) -> bool:
    """Whether swapping this row would change the Γ-triple with the row above."""
    (a, b), (c, d) = _pair(filling, row, i), _pair(filling, row + 1, i)
    return triple(c, a, d) != triple(c, b, d)


def _carries_down(filling: Filling, row: int, i: int) -> bool:
    """Whether swapping this row would change the L-triple with the row below."""
    (a, b), (c, d) = _pair(filling, row, i), _pair(filling, row - 1, i)
    return triple(a, c, d) != triple(b, c, d)


def _differing_rows(filling: Filling, i: int) -> list[int]:
    return [row for row in range(1, _height(filling, i) + 1) if filling[row, i] != filling[row, i + 1]]


def tau(filling: Filling, i: int) -> Filling:
    """``def:tau``: swap upward from the lowest row that differs. Keeps maj and changes inv by one."""
    if not (rows := _differing_rows(filling, i)):
        return filling
    last = rows[0]
    while _carries_up(filling, last, i):
        last += 1
    return filling.swapped(i, range(rows[0], last + 1))


def rho(filling: Filling, i: int) -> Filling:
    """``def:rho``: swap downward from the highest row that differs. Keeps maj and changes quinv by one."""
    if not (rows := _differing_rows(filling, i)):
        return filling
    last = rows[-1]
    while _carries_down(filling, last, i):
        last -= 1
    return filling.swapped(i, range(last, rows[-1] + 1))


def _walk(filling: Filling, i: int, statistic: Statistic) -> Iterator[tuple[Filling, Weight]]:
    """Cases (i) to (iv) of ρ̃ (quinv, from the top row down) or τ̃ (inv, from the bottom row up)."""
    shape, height = filling.shape, _height(filling, i)
    if (cells := attack(filling, statistic)) is not None:
        raise InvalidInput(
            f"{filling} is {statistic}-attacking: cells {cells[0]} and {cells[1]} both hold {filling[cells[0]]}, "
            "and the probabilistic operators act on non-attacking fillings only"
        )
    downward = statistic == "quinv"
    rows = range(height, 0, -1) if downward else range(1, height + 1)
    reach = Weight()
    for steps, row in enumerate(rows, 1):
        stopped = filling.swapped(i, rows[:steps])
        (a, b), (c, d) = _pair(filling, row, i), _pair(filling, row + rows.step, i)
        if b == d:
            continue
        if a == c:
            upper = Cell(max(row, row + rows.step), i + 1)
            leg, arm = shape.leg(upper) + 1, (shape.rarm(upper) if downward else shape.arm(upper)) + 1
            turn = triple(b, a, d) if downward else triple(a, b, d)
            hook = (Binomial(leg, arm + 1),)
            yield stopped, reach.times(Weight(leg * turn, arm * turn, (ONE_MINUS_T,), hook))
            reach = reach.times(Weight(0, 1 - turn, (Binomial(leg, arm),), hook))
        elif b == c or not (_carries_down if downward else _carries_up)(filling, row, i):
            yield stopped, reach
            return


def rho_tilde(filling: Filling, i: int) -> list[Outcome]:
    """The outcomes of ρ̃ᵢ on a quinv-non-attacking filling."""
    return [Outcome(result, chance.value()) for result, chance in _walk(filling, i, "quinv")]


def tau_tilde(filling: Filling, i: int) -> list[Outcome]:
    """The outcomes of τ̃ᵢ on an inv-non-attacking filling."""
    return [Outcome(result, chance.value()) for result, chance in _walk(filling, i, "inv")]


def flip(filling: Filling | str, i: int, operator: str = "rho") -> list[Outcome]:
    """Apply an operator by name. τ and ρ have one outcome, with probability 1."""
    filling, name = Filling.parse(filling), operator.lower().replace("_", "-")
    if name not in OPERATORS:
        raise InvalidInput(f"unknown operator {quoted(operator)}; choose from {', '.join(OPERATORS)}")
    if name in ("rho", "tau"):
        return [Outcome((rho if name == "rho" else tau)(filling, i), ratio(1))]
    return (rho_tilde if name == "rho-tilde" else tau_tilde)(filling, i)


def is_sorted(filling: Filling, statistic: Statistic) -> bool:
    """``def:sorted``: no τᵢ lowers inv, or no ρᵢ lowers quinv.

    A flip changes only the triple at the first row that it swaps, so that triple must not be an inversion.
    """
    for i in filling.shape.compatible_indices:
        if rows := _differing_rows(filling, i):
            if statistic == "inv":
                (a, c), (b, _) = _pair(filling, rows[0], i), _pair(filling, rows[0] - 1, i)
            else:
                (b, c), (a, _) = _pair(filling, rows[-1], i), _pair(filling, rows[-1] + 1, i)
            if triple(a, b, c) == 0:
                return False
    return True
