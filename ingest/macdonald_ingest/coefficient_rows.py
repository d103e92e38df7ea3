"""What a worker computes for the coefficients of a conjugate pair of shapes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macdonald.engine.cancelling import cancel
from macdonald.engine.grids import Grids
from macdonald.engine.printing import Numerator, numerators
from macdonald.engine.shapes import ConjugatePair
from macdonald.errors import CheckFailed
from macdonald.factors import Factored, irreducible_factors
from macdonald.fingerprints import fingerprint
from macdonald.hooks import lower_hooks
from macdonald.jack import jack_integers
from macdonald.partitions import Partition, partitions
from macdonald.ring import terms_text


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
    reduced, left = cancel(integral, irreducible_factors(lower_hooks(shape)))
    return numerators(reduced), [Factored.of(factors).divisor_text() for factors in left]


def _jack_numerator(integers: list[int]) -> Numerator:
    terms = [((0, 0, power), integer) for power, integer in enumerate(integers) if integer]
    return Numerator(terms_text(terms), len(terms), fingerprint([integer for _, integer in terms]))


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
    yield polynomials("jack", "m", support, list(map(_jack_numerator, jack_integers(shape).values())))


def coefficient_blocks(shapes: Sequence[Partition]) -> list[Block]:
    """Every stored polynomial of one shape, or of a shape and its conjugate."""
    pair = ConjugatePair(shapes[0])
    return [block for shape in shapes for block in _blocks(pair, shape)]
