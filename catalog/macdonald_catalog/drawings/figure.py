"""A filling and its queue as plain shapes, which ``svg`` and ``tikz`` write out. Units are pixels, with y downward."""

from collections.abc import Collection
from typing import NamedTuple

from macdonald.fillings import Filling
from macdonald.partitions import Cell, Partition
from macdonald.queues import MultilineQueue
from macdonald_catalog.drawings.layout import colour, queue_layout

CELL, RADIUS = 34, 12
_SITE, _LANE, _MARGIN, _GAP = 40, 9, 2, 36
GREY = "767676"
Point = tuple[float, float]


class Box(NamedTuple):
    centre: Point
    text: str
    colour: str
    marked: bool = False


class Disc(NamedTuple):
    """A particle, or with no text an empty site."""

    centre: Point
    text: str
    colour: str


class Path(NamedTuple):
    points: list[Point]
    colour: str
    arrow: bool
    title: str


class Caption(NamedTuple):
    centre: Point
    text: str


Shape = Box | Disc | Path | Caption


class Figure(NamedTuple):
    title: str
    width: float
    height: float
    shapes: list[Shape]


def _centre(shape: Partition, cell: Cell) -> Point:
    return _MARGIN + (cell.column - 0.5) * CELL, _MARGIN + (shape[0] - cell.row + 0.5) * CELL


def _diagram(title: str, shape: Partition, boxes: list[Shape]) -> Figure:
    return Figure(title, len(shape) * CELL + 2 * _MARGIN, max(shape, default=0) * CELL + 2 * _MARGIN, boxes)


def shape_figure(shape: Partition) -> Figure:
    return _diagram(f"The diagram of {shape}", shape, [Box(_centre(shape, u), "", colour(0)) for u in shape.cells])


def filling_figure(filling: Filling, marked: Collection[Cell] = ()) -> Figure:
    shape = filling.shape
    boxes: list[Shape] = [
        Box(_centre(shape, u), str(filling[u]), colour(u.column - 1), u in marked) for u in shape.cells
    ]
    return _diagram(f"The filling {filling}", shape, boxes)


def queue_figure(queue: MultilineQueue) -> Figure:
    layout = queue_layout(queue)
    rows = set(layout.row_lines.values())
    heights = [float(_MARGIN + RADIUS)]
    for line in range(1, max(rows) + 1):
        heights.append(heights[-1] + _LANE + RADIUS * ((line in rows) + (line - 1 in rows)))

    def at(site: float, line: int) -> Point:
        return (site - 0.2) * _SITE, heights[line]

    sites = range(1, queue.sites + 1)
    shapes: list[Shape] = [Disc(at(site, line), "", GREY) for line in sorted(rows) for site in sites]
    for pairing, column, paths in layout.strands:
        title = f"row {pairing.row}: site {pairing.source} to site {pairing.target}{', wrapping' * pairing.wraps}"
        for k, path in enumerate(paths):
            shapes.append(Path([at(*point) for point in path], colour(column), pairing.wraps and k == 0, title))
    shapes += [Disc(at(site, line), str(label), colour(column)) for site, line, label, column in layout.markers]
    floor = heights[-1] + RADIUS + 12
    shapes += [Caption((at(site, 0)[0], floor), str(site)) for site in sites]
    return Figure(f"The multiline queue of {queue.tableau()}", (queue.sites + 0.65) * _SITE, floor + 10, shapes)


def _moved(shape: Shape, dx: float, dy: float) -> Shape:
    if isinstance(shape, Path):
        return shape._replace(points=[(x + dx, y + dy) for x, y in shape.points])
    return shape._replace(centre=(shape.centre[0] + dx, shape.centre[1] + dy))


def side_by_side(left: Figure, right: Figure) -> Figure:
    height = max(left.height, right.height)
    shapes = [_moved(shape, 0, (height - left.height) / 2) for shape in left.shapes]
    shapes += [_moved(shape, left.width + _GAP, (height - right.height) / 2) for shape in right.shapes]
    return Figure(f"{left.title}. {right.title}", left.width + _GAP + right.width, height, shapes)
