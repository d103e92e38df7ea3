"""A figure as SVG that needs no style sheet."""

from html import escape

from macdonald_catalog.drawings.figure import CELL, GREY, RADIUS, Box, Disc, Figure, Path, Point, Shape


def svg_element(title: str, width: float, height: float, body: str, scale: float = 1) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" width="{width * scale:.0f}" '
        f'height="{height * scale:.0f}" role="img" aria-label="{escape(title)}" font-family="sans-serif" '
        f'font-size="15" text-anchor="middle">{body}</svg>'
    )


def svg_text(centre: Point, text: str, attributes: str = "") -> str:
    return f'<text x="{centre[0]:g}" y="{centre[1]:g}" dy=".35em" {attributes}>{escape(text)}</text>' if text else ""


def _path(shape: Path) -> str:
    points = " ".join(f"{x:g},{y:g}" for x, y in shape.points)
    x, y = shape.points[-1]
    arrow = f'<path d="M{x - 6:g},{y - 4.5:g}l9,4.5l-9,4.5z" fill="#{shape.colour}"/>' if shape.arrow else ""
    # The white edge shows which strand passes over at a crossing.
    return (
        f'<polyline points="{points}" fill="none" stroke="#fff" stroke-width="5"/>'
        f'<polyline class="strand" points="{points}" fill="none" stroke="#{shape.colour}" stroke-width="2.5" '
        f'stroke-linejoin="round"><title>{escape(shape.title)}</title></polyline>{arrow}'
    )


def _shape(shape: Shape) -> str:
    if isinstance(shape, Path):
        return _path(shape)
    x, y = shape.centre
    if isinstance(shape, Box):
        side = f'x="{x - CELL / 2:g}" y="{y - CELL / 2:g}" width="{CELL}" height="{CELL}"'
        box = f'<rect {side} fill="#{shape.colour}" fill-opacity=".16" stroke="#333"/>'
        ring = f'<circle cx="{x:g}" cy="{y:g}" r="13" fill="none" stroke="#B3202C" stroke-width="2"/>'
        return (
            box + ring * shape.marked + svg_text(shape.centre, shape.text, f'fill="#{shape.colour}" font-weight="700"')
        )
    if isinstance(shape, Disc):
        disc = f'<circle cx="{x:g}" cy="{y:g}" r="{RADIUS if shape.text else 1.5}" fill="#{shape.colour}"/>'
        return disc + svg_text(shape.centre, shape.text, 'fill="#fff" font-size="14"')
    return svg_text(shape.centre, shape.text, f'fill="#{GREY}" font-size="12"')


def to_svg(figure: Figure, scale: float = 1) -> str:
    return svg_element(figure.title, figure.width, figure.height, "".join(map(_shape, figure.shapes)), scale)
