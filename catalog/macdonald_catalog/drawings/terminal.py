"""A filling and its queue in box-drawing characters, with a colour for each strand where the terminal has colours."""

from collections import defaultdict
from itertools import pairwise

from rich.text import Text

from macdonald.fillings import Filling
from macdonald.queues import MultilineQueue
from macdonald_catalog.drawings.layout import colour, queue_layout

_UP, _DOWN, _LEFT, _RIGHT = 1, 2, 4, 8
_BOX = " │││─┘┐┤─└┌├─┴┬┼"


class _Canvas:
    def __init__(self) -> None:
        self.arms: defaultdict[tuple[int, int], int] = defaultdict(int)
        self.letters: dict[tuple[int, int], str] = {}
        self.styles: dict[tuple[int, int], str] = {}

    def line(self, start: tuple[int, int], end: tuple[int, int], style: str = "") -> None:
        (x1, y1), (x2, y2) = sorted((start, end))
        forward, back = (_DOWN, _UP) if x1 == x2 else (_RIGHT, _LEFT)
        for first, second in pairwise((x, y) for x in range(x1, x2 + 1) for y in range(y1, y2 + 1)):
            self.arms[first] |= forward
            self.arms[second] |= back
            self.styles[first] = self.styles[second] = style

    def write(self, x: int, y: int, text: str, style: str = "") -> None:
        """Centred on x."""
        for place, letter in enumerate(text, x - len(text) // 2):
            self.letters[place, y], self.styles[place, y] = letter, style

    def text(self) -> Text:
        cells = {place: _BOX[arms] for place, arms in self.arms.items()} | self.letters
        ends: defaultdict[int, int] = defaultdict(int)
        for x, y in cells:
            ends[y] = max(ends[y], x + 1)
        lines = (
            Text.assemble(*((cells.get((x, y), " "), self.styles.get((x, y), "")) for x in range(ends[y])))
            for y in range(max(ends) + 1)
        )
        return Text("\n").join(lines)


def filling_text(filling: Filling) -> Text:
    canvas, width, height = _Canvas(), len(str(filling.letters)) + 3, len(filling.rows)
    for cell in filling.shape.cells:
        left, top = (cell.column - 1) * width, 2 * (height - cell.row)
        corners = [(left, top), (left + width, top), (left + width, top + 2), (left, top + 2), (left, top)]
        for start, end in pairwise(corners):
            canvas.line(start, end)
        canvas.write(left + (width + 1) // 2, top + 1, str(filling[cell]), f"#{colour(cell.column - 1)}")
    return canvas.text()


def queue_text(queue: MultilineQueue) -> Text:
    """A particle shows its label, and the sites are numbered underneath."""
    canvas, layout = _Canvas(), queue_layout(queue)
    step = 4 if max(queue.sites, len(queue.particles)) < 10 else 6

    def x(site: float) -> int:
        return round(site * step) - 1

    for site in range(1, queue.sites + 1):
        canvas.write(x(site), layout.row_lines[1] + 1, str(site), "dim")
        for line in layout.row_lines.values():
            canvas.write(x(site), line, "·", "dim")
    for pairing, column, paths in layout.strands:
        style = f"#{colour(column)}"
        for start, end in (segment for path in paths for segment in pairwise(path)):
            canvas.line((x(start[0]), start[1]), (x(end[0]), end[1]), style)
        if pairing.wraps:
            for edge, lane in (paths[0][-1], paths[1][0]):
                canvas.write(x(edge), lane, ">", style)
    for site, line, label, column in layout.markers:
        canvas.write(x(site), line, f"({label})", f"#{colour(column)}")
    return canvas.text()
