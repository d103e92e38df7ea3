"""The hits of a search as text, JSON and CSV."""

import json
from collections.abc import Iterator

from macdonald_catalog.formats.records import csv_lines, enclosed, json_value, text_lines
from macdonald_catalog.search import MATCHES, Hit, ProductHit


def _factors(hit: Hit) -> dict[str, object]:
    return {"first": hit.first, "second": hit.second} if isinstance(hit, ProductHit) else {}


def _text(hits: list[Hit]) -> Iterator[str]:
    """The coefficients, the other polynomials and the products each get a table."""
    products = [hit for hit in hits if isinstance(hit, ProductHit)]
    others = [hit for hit in hits if not hit.in_coefficients and not isinstance(hit, ProductHit)]
    tables: list[tuple[tuple[str, ...], list[Hit]]] = [
        (Hit._fields[:4], [hit for hit in hits if hit.in_coefficients]),
        (Hit._fields[:4], others),
        (("family", "first", "second", "shape"), [*products]),
    ]
    for number, (columns, own) in enumerate(table for table in tables if table[1]):
        yield from [""] * bool(number)
        rows = ((*(getattr(hit, name) for name in columns), hit.factor, MATCHES[hit.match]) for hit in own)
        yield from text_lines([*columns, "factor", "match"], rows)


def hit_lines(hits: list[Hit], format: str) -> Iterator[str]:
    if format == "json":
        objects = (hit._asdict() | _factors(hit) for hit in hits)
        return enclosed("[", (json.dumps({key: json_value(one[key]) for key in one}) for one in objects), "]")
    if format == "csv":
        more = ("first", "second") if any(map(_factors, hits)) else ()
        return csv_lines([*Hit._fields, *more], ((*hit, *map(_factors(hit).get, more)) for hit in hits))
    return _text(hits)
