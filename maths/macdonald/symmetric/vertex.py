"""∇ and Δ from the vertex operator, with no Macdonald polynomial and no denominator. docs/engine.md has the method.

D f = f[X + M]·Exp[−X], with M = (1 − q)(1 − t). A *run* applies D again and again under a ceiling on the degree, and
weights what is j below the ceiling by (qt)^j. Under a ceiling that rises by 1 at each step, k steps are
(−1)^k ∇ e_k ∇⁻¹. Under a level one, they multiply H̃_μ by h_k[1 − M B_μ].

Functions are dense lists of their Schur coefficients.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from macdonald.partitions import partitions
from macdonald.progress import steps
from macdonald.symmetric.dense import Dense, added, over_binomial, trimmed, with_room
from macdonald.symmetric.sizes import count_up_to
from macdonald.transitions import Parts, by_first_part

State = dict[int, Dense]
"""A function of mixed degree, by degree."""


@lru_cache(maxsize=32)
def _corners(degree: int) -> list[tuple[int, int]]:
    """The places of (λ, λ less a corner), for |λ| up to a degree: row by row, and in each row the larger first.

    Adding each first coefficient to the second, in this order, removes every horizontal strip once: it gives f[X + 1].
    """
    shapes = [shape for size in range(degree + 1) for shape in partitions(size)]
    places: dict[Parts, int] = {shape: k for k, shape in enumerate(shapes)}
    return [
        (places[shape], places[tuple(filter(None, (*shape[:row], shape[row] - 1, *shape[row + 1 :])))])
        for row in range(degree)
        for shape in reversed(shapes)
        if row < len(shape) and (*shape, 0)[row + 1] < shape[row]
    ]


def _start(degree: int) -> int:
    return count_up_to(degree - 1)


def _with_letter(values: Dense, degree: int, a: int, b: int, sign: int) -> Dense:
    """f[X ± q^a t^b], in place if there is room. Removing a letter undoes adding it."""
    values = with_room(values, len(values))
    flat, shift = values.reshape(len(values), -1), a * values.shape[3] + b
    sources, targets = list(flat[:, : flat.shape[1] - shift]), list(flat[:, shift:])
    combine = np.add if sign > 0 else np.subtract
    for large, small in _corners(degree)[::sign]:
        combine(targets[small], sources[large], out=targets[small])
    return values


def _step(state: State, ceiling: int) -> State:
    """D, cut off above the new ceiling, with the weights."""
    degree = max(state)
    pieces = [(values, _start(size), 0, 0) for size, values in state.items()]
    values = added(count_up_to(ceiling), pieces, margin=degree)
    for letter in ((0, 0, 1), (1, 0, -1), (0, 1, -1), (1, 1, 1)):
        values = _with_letter(values, degree, *letter)
    values = with_room(values, len(values))
    rows = list(values)
    for large, small in _corners(ceiling):  # multiplying by Exp[−X] is the transpose of f[X − 1]
        rows[large] -= rows[small]
    blocks = {size: trimmed(values[_start(size) : _start(size + 1)]) for size in range(ceiling + 1)}
    return {size: added(len(block), [(block, 0, ceiling - size, ceiling - size)]) for size, block in blocks.items()}


def _joined(state: State, degree: int, values: Dense) -> State:
    pieces = [(part, 0, 0, 0) for part in (values, state.get(degree)) if part is not None]
    return state | {degree: added(len(values), pieces)}


def conjugated(values: Mapping[Parts, Any], leaf: Callable[[Any], Dense], degree: int, doing: str = "") -> Dense:
    """(−1)^|λ| Σ ∇ e_λ ∇⁻¹ leaf(values[λ]), of this degree, by Horner's rule. Every λ has the same size."""
    if () in values:
        return leaf(values[()])
    groups = by_first_part(values)
    state: State = {}
    lengths = range(max(groups), 0, -1)
    for k in steps(lengths, doing) if doing else lengths:
        if k in groups:  # the runs for all first parts share their steps
            state = _joined(state, degree - k, conjugated(groups[k], leaf, degree - k))
        state = _step(state, degree - k + 1)
    return state[degree]


def _strips(values: Dense, degree: int, count: int) -> Iterator[Dense]:
    """The coefficients G_1, G_2, … of G(u) = Exp[−u(1 − q)B], applied to a function.

    With A(u) = Exp[u(1 − MB)], G(u) = (1 − u) A(u) G(tu). A run that is fed the terms of (1 − u) G(tu) gives the rest.
    """
    state: State = {}
    fed, previous = values, values
    for k in range(1, count + 1):
        state = _step(_joined(state, degree, fed), degree)
        lagging = (-previous, 0, 0, k - 1)
        previous = over_binomial(added(len(values), [(state[degree], 0, 0, 0), lagging]), 3, k)
        fed = added(len(values), [(previous, 0, 0, k), lagging])
        yield previous


def deltas(values: Dense, degree: int, count: int, basis: str, doing: str = "") -> list[Dense]:
    """Δ of e_0, …, e_count, or of the h, applied to a function.

    E(u) = Exp[−uB] has E(u) = G(u) E(qu), and H(u) = 1/E(u) has H(qu) = G(u) H(u).
    """
    found = [values]
    pending: list[list[tuple[Dense, int, int, int]]] = [[] for _ in range(count + 1)]
    for k in steps(range(count), doing) if doing else range(count):
        for j, image in enumerate(_strips(found[k], degree, count - k), k + 1):
            pending[j].append((image, 0, k, 0) if basis == "e" else (-image, 0, 0, 0))
        found.append(over_binomial(added(len(values), pending[k + 1]), 2, k + 1))
        pending[k + 1].clear()
    return [-image if basis == "e" and k % 2 else image for k, image in enumerate(found)]
