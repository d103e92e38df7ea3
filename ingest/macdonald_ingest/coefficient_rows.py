"""What a worker computes for the coefficients of a conjugate pair of shapes."""

from collections.abc import Iterator, Sequence
from math import factorial
from typing import NamedTuple

import numpy as np

from macdonald.bulk.quotients import lowest_terms
from macdonald.engine.grids import INT64_BOUND, Grids
from macdonald.engine.printing import Numerator, numerators
from macdonald.engine.shapes import ConjugatePair
from macdonald.errors import CheckFailed
from macdonald.hooks import lower_hooks
from macdonald.jack import jack_integers
from macdonald.partitions import Partition, partitions


class Block(NamedTuple):
    """The coefficients of one polynomial. An empty denominator stands for 1."""

    family: str
    basis: str
    shape: Partition
    mus: list[str]
    numerators: list[Numerator]
    denominators: list[str]


def monic_rows(shape: Partition, integral: Grids) -> tuple[list[Numerator], list[str]]:
    """The numerators and denominators of P = J / PR in lowest terms."""
    return lowest_terms(integral, lower_hooks(shape))


def _jack_numerators(shape: Partition) -> list[Numerator]:
    """Printed as polynomials in t, whose letter is then changed. No integer is above n!."""
    rows = jack_integers(shape).values()
    grids = np.zeros((len(rows), 1, shape.size + 1), np.int64 if factorial(shape.size) < INT64_BOUND else object)
    for grid, integers in zip(grids, rows, strict=True):
        grid[0, : len(integers)] = integers
    return [Numerator(text.replace("t", "alpha"), terms, key) for text, terms, key in numerators(grids)]


def _blocks(pair: ConjugatePair, shape: Partition) -> Iterator[Block]:
    every = partitions(shape.size)
    kostka = pair.modified(shape, "s")
    if kostka.min() < 0 or kostka.sum(axis=(1, 2)).tolist() != [mu.standard_tableaux for mu in every]:
        raise CheckFailed(f"the engine's q,t-Kostka polynomials of {shape} do not count standard tableaux")
    below = [shape.dominates(mu) for mu in every]
    integral = pair.integral(shape)[below]
    labels = list(map(str, every))
    support = [label for label, kept in zip(labels, below, strict=True) if kept]

    def polynomials(family: str, basis: str, mus: list[str], values: list[Numerator]) -> Block:
        return Block(family, basis, shape, mus, values, [""] * len(mus))

    yield Block("P", "m", shape, support, *monic_rows(shape, integral))
    yield polynomials("J", "m", support, numerators(integral))
    yield polynomials("Ht", "m", labels, numerators(pair.modified(shape, "m")))
    yield polynomials("Ht", "s", labels, numerators(kostka))
    yield polynomials("jack", "m", support, _jack_numerators(shape))


def coefficient_blocks(shapes: Sequence[Partition]) -> list[Block]:
    """Every stored polynomial of one shape, or of a shape and its conjugate."""
    pair = ConjugatePair(shapes[0])
    return [block for shape in shapes for block in _blocks(pair, shape)]
