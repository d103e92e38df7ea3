r"""A figure as a ``tikzpicture``. It needs ``\usepackage{tikz}`` and nothing else."""

from macdonald_catalog.drawings.figure import CELL, RADIUS, Box, Caption, Disc, Figure, Path, Point, Shape

_POINTS_PER_PIXEL = 0.6
_WIDEST = 8_000  # TeX cannot measure past about 16,000 pt


def _at(point: Point) -> str:
    return f"({point[0] / CELL:.3f},{point[1] / CELL:.3f})"


def _shape(shape: Shape) -> str:
    if isinstance(shape, Caption):
        return rf"\node[gray,font=\scriptsize] at {_at(shape.centre)} {{{shape.text}}};"
    ink = f"strand{shape.colour}"
    if isinstance(shape, Path):
        route = " -- ".join(map(_at, shape.points))
        return rf"\draw[white,line width=2.6pt] {route}; \draw[{ink},very thick{',-stealth' * shape.arrow}] {route};"
    centre = _at(shape.centre)
    if isinstance(shape, Disc):
        disc = rf"\fill[{ink}] {centre} circle ({(RADIUS if shape.text else 1.5) / CELL:.3f});"
        return disc + (rf" \node[white,font=\small] at {centre} {{{shape.text}}};" if shape.text else "")
    box = (
        rf"\filldraw[fill={ink}!16] {centre} +(-.5,-.5) rectangle +(.5,.5); \node[{ink}] at {centre} {{{shape.text}}};"
    )
    return box + (rf" \draw[red,thick] {centre} circle (.38);" if shape.marked else "")


def to_tikz(figure: Figure) -> str:
    unit = CELL * min(_POINTS_PER_PIXEL, _WIDEST / max(figure.width, figure.height))
    colours = sorted({shape.colour for shape in figure.shapes if isinstance(shape, Box | Disc | Path)})
    lines = [rf"\definecolor{{strand{colour}}}{{HTML}}{{{colour}}}" for colour in colours]
    body = "\n  ".join([*lines, *map(_shape, figure.shapes)])
    return f"\\begin{{tikzpicture}}[x={unit:.2f}pt,y=-{unit:.2f}pt]\n  {body}\n\\end{{tikzpicture}}"
