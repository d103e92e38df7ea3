"""The record of how far ``conjecture.check_shape`` has been run. ``macdonald conjecture`` repeats it."""

from macdonald.partitions import Composition

ESTABLISHED_SIZE = 9
"""``conj:f`` holds on every ring for every shape up to this size."""


def is_established(state: Composition) -> bool:
    """Whether the record covers this state, or every state of this shape."""
    return state.size <= ESTABLISHED_SIZE
