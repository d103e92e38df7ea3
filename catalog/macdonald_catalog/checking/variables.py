"""Claims in a few variables, where the elements of a basis with too many parts are 0."""

from collections.abc import Mapping

from macdonald.errors import InvalidInput, TooLarge
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.symmetric import SymmetricFunction
from macdonald.symmetric._polynomials import BY_LENGTH

Terms = Mapping[Partition, RationalFunction]


def _fewest(basis: str, mu: Partition) -> int | None:
    """The fewest variables in which an element is not 0, in a basis whose other elements stay independent there."""
    return len(mu) if basis in BY_LENGTH else max(mu, default=0) if basis == "e" else None


def vanishes(basis: str, mu: Partition, count: int | None) -> bool:
    return count is not None and (_fewest(basis, mu) or 0) > count


def is_determined(basis: str, size: int, count: int) -> bool:
    """Whether a polynomial in so many variables has one coefficient for each element that is not 0."""
    return size <= count or _fewest(basis, Partition()) is not None


def agreed(*counts: int | None) -> int | None:
    """The number of variables that the option and the arguments give."""
    if len(given := sorted({count for count in counts if count is not None})) > 1:
        raise InvalidInput(f"it is said to be in {given[0]} variables, and also in {given[1]}")
    return given[0] if given else None


def agreeing_variables(basis: str, left: Terms, right: Terms, *, whole: bool) -> int:
    """The most variables in which two sums agree, if one only lacks terms of the other; and else 0.

    They have just the terms that differ. Only ``whole`` functions can be rewritten.
    """
    if _fewest(basis, Partition()) is not None:
        lacking = not any(left.values()) or not any(right.values())
        return max(min(_fewest(basis, mu) or 0 for mu in {*left, *right}) - 1, 0) if lacking else 0
    try:
        gap = (SymmetricFunction(basis, left) - SymmetricFunction(basis, right)).to("m").terms if whole else {}
    except TooLarge:
        return 0
    return max(min(map(len, gap), default=0) - 1, 0)
