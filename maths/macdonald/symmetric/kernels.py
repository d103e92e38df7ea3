"""The families with polynomial coefficients of which every other is a multiple, each in the basis that suits it."""

from collections.abc import Callable, Container, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from macdonald.jack import jack, jack_at
from macdonald.partitions import Partition, partitions
from macdonald.ring import ONE, RING, Polynomial, t
from macdonald.symmetric.hall_littlewood import hall_littlewood, kostka_foulkes
from macdonald.symmetric.sums import Sum, as_partition
from macdonald.transitions import Parts

if TYPE_CHECKING:
    from macdonald.engine.grids import Grids
    from macdonald.engine.shapes import ConjugatePair

_KEPT_SIZE = 12  # a larger element is megabytes


@lru_cache(maxsize=1)
def _pair(first: Partition) -> "ConjugatePair":
    from macdonald.engine.shapes import ConjugatePair  # loads NumPy, which the families in one parameter do not need

    return ConjugatePair(first)


def pair_name(shape: Partition) -> Partition:
    """The same for a shape and its conjugate, which are cheapest computed one after the other."""
    return max(shape, shape.conjugate)


def grids(name: str, shape: Partition) -> "Grids":
    """J in the basis m, or H̃ or H in the basis s, for a shape that is not empty."""
    pair = _pair(pair_name(shape))
    if name == "J":
        return pair.integral(shape)
    return pair.modified(shape, "s")[:, :, :: 1 if name == "Ht" else -1]


def _macdonald(name: str, shape: Partition, needed: Container[Parts] | None = None) -> dict[Parts, Polynomial]:
    from macdonald.engine.grids import to_polynomial

    pairs = zip(partitions(shape.size), grids(name, shape), strict=True)
    return {mu: to_polynomial(grid) for mu, grid in pairs if (needed is None or mu in needed) and grid.any()}


def _in_t(values: Mapping[Parts, list[int]]) -> dict[Parts, Polynomial]:
    return {mu: RING.from_dict({(0, k, 0): c for k, c in enumerate(row) if c}) for mu, row in values.items()}


def _conjugated_in_q(values: Mapping[Parts, list[int]]) -> dict[Parts, Polynomial]:
    return {
        as_partition(mu).conjugate: RING.from_dict({(k, 0, 0): c for k, c in enumerate(row) if c})
        for mu, row in values.items()
    }


_KERNELS: dict[str, Callable[[Partition], Sum]] = {
    "J": lambda shape: Sum("m", _macdonald("J", shape)),
    "Ht": lambda shape: Sum("s", _macdonald("Ht", shape)),
    "H": lambda shape: Sum("s", _macdonald("H", shape)),
    "HLP": lambda shape: Sum("s", _in_t(hall_littlewood(shape))),
    "HLQp": lambda shape: Sum("s", _in_t(kostka_foulkes(shape))),
    "qWhittaker": lambda shape: Sum("s", _conjugated_in_q(kostka_foulkes(shape.conjugate))),
    "dual qWhittaker": lambda shape: Sum("s", _conjugated_in_q(hall_littlewood(shape.conjugate))),
    "bigS": lambda shape: Sum("s", {shape: ONE}).twisted(lambda k: 1 - t**k),
    "s": lambda shape: Sum("s", {shape: ONE}),
    "jack": lambda shape: Sum("m", dict(jack(shape).items())),
    "jack at 2": lambda shape: Sum("m", {mu: RING.constant(value) for mu, value in jack_at(shape, 2).items()}),
}


@lru_cache(maxsize=512)
def _kept(name: str, shape: Partition) -> Sum:
    return _KERNELS[name](shape)


def kernel(name: str, shape: Partition) -> Sum:
    if not shape:
        return Sum("p" if name == "bigS" else "m" if name in ("J", "jack", "jack at 2") else "s", {(): ONE})
    return _kept(name, shape) if shape.size <= _KEPT_SIZE else _KERNELS[name](shape)


def _kernel_at(name: str, shape: Partition, needed: Container[Parts]) -> Sum:
    """The same, but it may lack the other coefficients. Making polynomials of them takes longer than finding them."""
    if name in ("J", "Ht") and shape.size > _KEPT_SIZE:
        return Sum("m" if name == "J" else "s", _macdonald(name, shape, needed))
    return kernel(name, shape)
