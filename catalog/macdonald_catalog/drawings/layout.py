"""Where the particles and strands of a queue go. Every drawing of a queue starts from this layout.

x counts sites. y counts lines from the top: one for each row of particles, and one lane for each non-trivial pairing.
"""

from typing import NamedTuple

from macdonald.queues import MultilineQueue, Pairing

COLOURS = ("0072B2", "D55E00", "007A5A", "A8478A", "9A6A00", "5B4BC4", "B3202C", "00808F", "66731A", "555555")
Point = tuple[float, int]


class Marker(NamedTuple):
    """A particle. ``column`` is the tableau's column, counted from 0, and so its strand."""

    site: int
    line: int
    label: int
    column: int


class Strand(NamedTuple):
    """A pairing as one path, or as two if it wraps: out at the right edge, and in at the left."""

    pairing: Pairing
    column: int
    paths: list[list[Point]]


class Layout(NamedTuple):
    sites: int
    row_lines: dict[int, int]
    markers: list[Marker]
    strands: list[Strand]


def colour(column: int) -> str:
    return COLOURS[column % len(COLOURS)]


def queue_layout(queue: MultilineQueue) -> Layout:
    """Earlier pairings take lower lanes.

    A strand arrives under another particle only if it pairs before that particle does, so it then arrives below the
    point where the other turns away. Strands may cross, but no two share a segment.
    """
    row_lines, markers, strands, line = {}, [], [], 0
    for row in range(len(queue.particles), 0, -1):
        row_lines[row] = line
        markers += [Marker(site, line, label, column) for column, (site, label) in enumerate(queue.labelled[row - 1])]
        pairings = [pairing for pairing in queue.pairings if pairing.row == row]
        below = lane = line + max(1, sum(not pairing.trivial for pairing in pairings)) + 1
        for column, pairing in enumerate(pairings):
            start, end = (pairing.source, line), (pairing.target, below)
            lane -= not pairing.trivial
            leaves, arrives = (pairing.source, lane), (pairing.target, lane)
            paths: list[list[Point]] = [[start, end]] if pairing.trivial else [[start, leaves, arrives, end]]
            if pairing.wraps:
                paths = [[start, leaves, (queue.sites + 0.75, lane)], [(0.25, lane), arrives, end]]
            strands.append(Strand(pairing, column, paths))
        line = below
    return Layout(queue.sites, row_lines, markers, strands)
