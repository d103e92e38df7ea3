"""What ``show`` prints, in each format."""

import json

from rich.text import Text

from macdonald_catalog.drawings.figure import Figure, filling_figure, queue_figure, side_by_side
from macdonald_catalog.drawings.svg import to_svg
from macdonald_catalog.drawings.terminal import filling_text, queue_text
from macdonald_catalog.drawings.tikz import to_tikz
from macdonald_catalog.filling_facts import FillingFacts
from macdonald_catalog.formats.expansions import render_value
from macdonald_catalog.formats.kinds import Written
from macdonald_catalog.formats.records import csv_lines, text_lines


def marked_figure(facts: FillingFacts) -> Figure:
    """The filling, with two cells ringed if they keep it from being a coquinv-sorted tableau."""
    return filling_figure(facts.filling, facts.conditions[0].cells or facts.conditions[1].cells)


def facts_text(facts: FillingFacts) -> Text:
    filling, queue = facts.filling, facts.queue
    summary = [("shape", filling.shape), ("content", filling.content), *facts.statistics.items()]
    summary.append(("perm", str(facts.perm.value()) if len(filling.shape) < 5 else facts.perm.factored_text()))
    summary += [(c.name, "yes" if c.holds else f"no: {c.reason}") for c in facts.conditions]
    weights = ("weight", facts.weight), ("HHL weight", facts.hhl_weight)
    summary += [(name, weight.factored_text()) for name, weight in weights if weight]
    parts = [filling_text(filling), Text("\n".join(text_lines(["filling", str(filling)], summary)))]
    if facts.cells:
        rows = [(*cell[:-1], cell.weight.factored_text()) for cell in facts.cells]
        table = text_lines(["cell", "entry", "below", "leg", "rarm", "weight"], rows)
        parts.append(Text("\n".join(["The weight, cell by cell (row from the bottom, column):", *table])))
    if queue:
        parts.append(Text(f"Its multiline queue, with state {queue.state}:\n") + queue_text(queue))
    if queue and queue.pairings:
        pairings = [(*p[:-1], "yes" if p.wraps else "no", p.weight.factored_text()) for p in queue.pairings]
        parts.append(Text("\n".join(text_lines([*queue.pairings[0]._fields, "weight"], pairings))))
    return Text("\n\n").join(parts)


def render_facts(facts: FillingFacts, format: str) -> str:
    """The formats of other programs give the weight, which an attacking filling lacks: it counts as 0."""
    if format == "text":
        return facts_text(facts).plain
    if format == "json":
        return json.dumps(facts.as_json())
    if format == "csv":
        data = facts.as_json()
        flat = {key: value for key, value in data.items() if key != "queue" and not isinstance(value, dict | list)}
        flat |= {name: int(holds) for name, holds in data["conditions"].items()}
        return "\n".join(csv_lines(list(flat), [list(flat.values())]))
    if format in ("svg", "tikz", "latex"):
        figure = side_by_side(marked_figure(facts), queue_figure(facts.queue)) if facts.queue else marked_figure(facts)
        return to_svg(figure) if format == "svg" else to_tikz(figure)
    return render_value(Written(str(facts.weight.value() if facts.weight else 0)), {}, format)
