"""The site's two charts, as SVG. Floating point appears here alone, to place and shade marks."""

from collections.abc import Mapping
from html import escape
from math import log2

from macdonald.rational import read_stored
from macdonald.ring import Polynomial, Term, terms, terms_text
from macdonald_catalog.drawings.svg import svg_element, svg_text

_LABEL = 'fill="#555" font-size="12"'
_POSITIVE, _NEGATIVE = "#0072B2", "#D55E00"
_NUMBERED_COLUMNS, _SAMPLES = 20, 32


def _ticks(low: int, high: int, pixels: int) -> range:
    step = next(step for step in (1, 2, 5, 10) if step * pixels >= 20)
    return range(-(-low // step) * step, high + 1, step)


def term_grid(items: list[Term]) -> str:
    """A cell for each term: powers of q upward, and powers of t, or of alpha, across. Darker is larger."""
    cells = {(q, t + alpha): ((q, t, alpha), integer) for (q, t, alpha), integer in items}
    across = "α" if any(exponents[2] for exponents, _ in items) else "t"
    (q_low, q_high), (t_low, t_high) = ((min(powers), max(powers)) for powers in zip(*cells, strict=True))
    largest = max(abs(integer) for _, integer in items)
    numbered = max(q_high - q_low, t_high - t_low) <= _NUMBERED_COLUMNS and largest < 1000
    wide, tall = (
        32 if numbered else max(5, min(24, room // (1 + span)))
        for room, span in ((720, t_high - t_low), (480, q_high - q_low))
    )
    left, top = 46, 6
    right, floor = left + wide * (t_high - t_low + 1), top + tall * (q_high - q_low + 1)

    def centre(q: float, t: float) -> tuple[float, float]:
        return left + wide * (t - t_low + 0.5), floor - tall * (q - q_low + 0.5)

    marks = [f'<path d="M{left},{top}V{floor}H{right}V{top}z" fill="#f6f6f4"/>']
    for (q, t), term in cells.items():
        (x, y), shade = centre(q, t), 0.15 + 0.85 * log2(1 + abs(term[1])) / log2(max(8, 1 + largest))
        marks.append(
            f'<rect x="{x - wide / 2:g}" y="{y - tall / 2:g}" width="{wide - 1}" height="{tall - 1}" '
            f'fill="{_POSITIVE if term[1] > 0 else _NEGATIVE}" opacity="{shade:.2f}">'
            f"<title>{terms_text([term])}</title></rect>"
        )
        if numbered:
            ink = "#fff" if shade > 0.8 else "#111"
            marks.append(svg_text((x, y), str(term[1]).replace("-", "−"), f'font-size="12" fill="{ink}"'))
    marks += [svg_text((centre(0, t)[0], floor + 12), str(t), _LABEL) for t in _ticks(t_low, t_high, wide)]
    marks.append(svg_text(((left + right) / 2, floor + 30), f"power of {across}", _LABEL))
    if across == "t":
        marks += [svg_text((left - 12, centre(q, 0)[1]), str(q), _LABEL) for q in _ticks(q_low, q_high, tall)]
        marks.append(svg_text((10, (top + floor) / 2), "q", f'{_LABEL} font-style="italic"'))
    return svg_element("The terms of the numerator, by their powers", right + 20, floor + 42, "".join(marks))


def _samples(polynomial: Polynomial) -> list[float]:
    items = terms(polynomial)
    return [sum(integer * (k / _SAMPLES) ** exponents[1] for exponents, integer in items) for k in range(_SAMPLES + 1)]


def law_curves(law: Mapping[str, str]) -> dict[str, list[float]]:
    """Each distinct probability of a law, sampled for t from 0 to 1."""
    values = {text: read_stored(text) for text in law.values()}
    return {
        text: [a / b for a, b in zip(_samples(value.numerator), _samples(value.denominator), strict=True)]
        for text, value in values.items()
    }


def law_plot(law: Mapping[str, str], curves: Mapping[str, list[float]], state: str) -> str:
    """The stationary probability of every state against t, with one state's drawn on top."""
    left, top, width, height = 64, 14, 360, 230
    ceiling = float(f"{1.15 * max(map(max, curves.values())):.2g}")
    marks = []
    for k in range(5):
        x, y = left + width * k / 4, top + height * (1 - k / 4)
        marks.append(f'<path d="M{left},{y:g}h{width}M{x:g},{top}v{height}" stroke="#e4e4e0"/>')
        marks.append(svg_text((left - 6, y), f"{ceiling * k / 4:.3g}", f'{_LABEL} text-anchor="end"'))
        marks.append(svg_text((x, top + height + 14), f"{k / 4:g}", _LABEL))
    marks.append(svg_text((left + width / 2, top + height + 34), "t", 'font-style="italic"'))
    names = {text: name for name, text in reversed(list(law.items()))} | {law[state]: state}
    for text in sorted(curves, key=lambda text: text == law[state]):
        points = (
            f"{left + width * k / _SAMPLES:.1f},{top + height * (1 - p / ceiling):.1f}"
            for k, p in enumerate(curves[text])
        )
        stroke = (
            f'stroke="{_NEGATIVE}" stroke-width="3"' if text == law[state] else 'stroke="#7d93a3" stroke-opacity=".7"'
        )
        title = f"<title>{escape(names[text])}</title>"
        marks.append(f'<polyline points="{" ".join(points)}" fill="none" {stroke}>{title}</polyline>')
    return svg_element(
        "The stationary probability of each state against t", left + width + 14, top + height + 46, "".join(marks)
    )
