"""States of the exclusion process as coloured rows, in SVG."""

from collections import defaultdict
from collections.abc import Sequence
from colorsys import hls_to_rgb
from itertools import groupby

from macdonald.partitions import Composition
from macdonald_catalog.drawings.layout import COLOURS
from macdonald_catalog.drawings.svg import svg_element, svg_text

_WIDTH, _HEIGHT, _CELL, _KEY, _MARGIN = 1000, 600, 22, 58, 2
_HOLE = "EEEEEA"


def _colours(labels: Sequence[int]) -> dict[int, str]:
    """The palette of the other drawings while it lasts, and otherwise hues from blue to red."""
    if len(labels) <= len(COLOURS):
        return dict(zip(labels, COLOURS, strict=False))
    hues = (hls_to_rgb(0.7 * (1 - k / (len(labels) - 1)), 0.45, 0.7) for k in range(len(labels)))
    return {label: bytes(round(255 * part) for part in hue).hex() for label, hue in zip(labels, hues, strict=True)}


def states_svg(states: Sequence[Composition]) -> str:
    """One row for each state and one column for each site, over a key to the labels."""
    sites, runs = max(map(len, states), default=1), defaultdict(list)
    wide = min(_CELL, _WIDTH / sites)
    tall = max(wide, 1, min(_CELL, _HEIGHT // max(len(states), 1)))
    for row, state in enumerate(states):
        site = 0
        for label, run in groupby(state):
            length = len(list(run))
            if label:
                runs[label].append(f"M{site},{row}h{length}v1h-{length}z")
            site += length
    colours = _colours(sorted(runs, reverse=True))
    marks = [f'<rect width="{sites}" height="{len(states)}" fill="#{_HOLE}"/>']
    marks += [f'<path d="{"".join(runs[k])}" fill="#{colours[k]}"><title>{k}</title></path>' for k in colours]
    if wide >= 8:
        lines = [f"M{k},0v{len(states)}" for k in range(1, sites)] + [f"M0,{k}h{sites}" for k in range(1, len(states))]
        marks.append(f'<path d="{"".join(lines)}" stroke="#fff" stroke-width=".06"/>')
    scale = f"translate({_MARGIN},{_MARGIN}) scale({wide:g},{tall:g})"
    body = [f'<g transform="{scale}" shape-rendering="crispEdges">{"".join(marks)}</g>']
    width, floor = max(sites * wide, _KEY * min(len(colours) + 1, 6)), len(states) * tall + 12
    for k, (label, colour) in enumerate([*colours.items(), (0, _HOLE)]):
        line, place = divmod(k, int(width // _KEY))
        x, y = _MARGIN + place * _KEY, floor + 20 * line
        body.append(f'<rect x="{x}" y="{y:g}" width="14" height="14" fill="#{colour}"/>')
        body.append(
            svg_text((x + 19, y + 7), str(label or "hole"), 'font-size="13" fill="#767676" text-anchor="start"')
        )
    title = f"{len(states)} states of the exclusion process on {sites} sites, one in each row"
    return svg_element(title, width + 2 * _MARGIN, y + 18, "".join(body))
