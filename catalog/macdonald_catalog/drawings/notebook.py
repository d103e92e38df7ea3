"""The pictures that a notebook shows. What is too large to read has none, and shows as text."""

from collections.abc import Sequence

from macdonald.fillings import Filling
from macdonald.particles.sampling import Sample
from macdonald.partitions import Cell, Composition
from macdonald.queues import MultilineQueue
from macdonald_catalog.drawings.figure import Box, filling_figure, queue_figure, side_by_side
from macdonald_catalog.drawings.states import states_svg
from macdonald_catalog.drawings.svg import to_svg

_QUEUE_PLACES, _QUEUE_SITES, _STATE_PLACES = 2_000, 100, 1_000_000


def _is_drawable(queue: MultilineQueue) -> bool:
    return queue.sites <= _QUEUE_SITES and 0 < queue.sites * len(queue.particles) <= _QUEUE_PLACES


def marked_picture(filling: Filling, marked: Sequence[Cell], queue: MultilineQueue | None) -> str | None:
    """A filling with some cells ringed, beside its queue if it has one."""
    if not filling.rows:
        return None
    figure = filling_figure(filling, marked)
    return to_svg(side_by_side(figure, queue_figure(queue)) if queue and _is_drawable(queue) else figure)


def tableau_picture(filling: Filling, sites: int) -> str | None:
    """A coquinv-sorted tableau beside its queue."""
    return marked_picture(filling, (), MultilineQueue.from_tableau(filling, sites))


def signed_picture(text: str) -> str | None:
    """A filling whose letters may carry primes."""
    if not text:
        return None
    figure, letters = filling_figure(Filling.parse(text.replace("'", ""))), text.replace("/", ",").split(",")
    boxes = [box for box in figure.shapes if isinstance(box, Box)]
    signed = zip(boxes, letters, strict=True)
    return to_svg(figure._replace(title=f"The filling {text}", shapes=[box._replace(text=new) for box, new in signed]))


def states_picture(states: Sequence[Composition]) -> str | None:
    return states_svg(states) if 0 < sum(map(len, states)) <= _STATE_PLACES else None


def picture(value: object) -> str | None:
    """For the types of ``macdonald``. A sample shows its queue, or on a large ring its state."""
    if isinstance(value, Sample):
        return picture(value.queue) or states_picture([value.state])
    if isinstance(value, MultilineQueue):
        return to_svg(queue_figure(value)) if _is_drawable(value) else None
    return marked_picture(value, (), None) if isinstance(value, Filling) else None
