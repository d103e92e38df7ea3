"""A ``Comparison`` in words, and as JSON."""

from collections.abc import Iterator
from typing import Any

from macdonald.symmetric._meaning import in_variables
from macdonald_catalog.checking.conventions import AND, KOSTKA_TITLES
from macdonald_catalog.checking.entries import SheetRow
from macdonald_catalog.checking.entries import place as place
from macdonald_catalog.comparison import EXPRESSION, IDENTITY, Comparison, Difference, Identified
from macdonald_catalog.formats.expansions import element_text
from macdonald_catalog.formats.records import json_value, printable

_COUNTS = ("one change", "two changes", "three changes")


def _short(value: object) -> str:
    text = str(value)
    return printable(text) if len(text) <= 200 else printable(text[:200]) + "…"


def subject(row: Difference) -> str:
    if row.family in (IDENTITY, EXPRESSION):
        return f"the coefficient of {name}" if (name := element_text(row.basis, row.mu)) else "the constant term"
    return f"{row.family} {row.shape} {row.mu} (basis {row.basis})"


def _name(row: Difference) -> str:
    return f"{place(row.line)}: {subject(row)}"


def _identified(found: Identified) -> str:
    subject = f"The table at {found.table}" if found.table else "The table"
    what = f"{found.family} in the basis {found.basis}"
    if found.family in KOSTKA_TITLES:
        what = f"{KOSTKA_TITLES[found.family]}, in the literature's order (the family {found.family})"
    more = f", and {len(found.others) - 3} more" if len(found.others) > 3 else ""
    others = f"; it fits {', '.join(found.others[:3])}{more} as well" if found.others else ""
    return f"{subject} names no family, and was taken to be {what}{others}"


def verdict(result: Comparison) -> Iterator[str]:
    yield from map(_identified, result.identified)
    outside = f", {len(result.absent)} not in this catalog" if result.absent else ""
    yield f"{result.rows} rows: {result.agreeing} agree, {len(result.differences)} differ{outside}"
    if count := result.variables:
        terms = f"the shapes with more than {count} part{'s' * (count > 1)}"
        yield f"The rows differ only by {terms}, so they agree{in_variables(count)[1:]}; --vars {count} compares there"
    for convention, breaks in result.explanations:
        caveat = f"; but {breaks} of the rows that agree would then differ" if breaks else ""
        changes, verb = _COUNTS[convention.count(AND)], "explain" if AND in convention else "explains"
        yield f"{changes.capitalize()} of convention {verb} every difference: {convention}{caveat}"
    if result.nearest:
        convention, exceptions = result.nearest
        yield f"All rows but {len(exceptions)} agree after {_COUNTS[convention.count(AND)]}: {convention}"
    for family, _, shape, factor, confirmed in result.factors:
        doubt = "" if confirmed else " (from its one coefficient, so not confirmed)"
        yield f"  factor of {family} {shape}: {_short(factor)}{doubt}"


def exceptions(result: Comparison) -> Iterator[str]:
    for row in result.nearest.exceptions if result.nearest else ():
        expected = "not in this catalog" if row.catalog is None else _short(row.catalog)
        yield f"{_name(row)} still differs\n  yours:    {_short(row.yours)}\n  expected: {expected}"


def claim_lines(result: Comparison) -> Iterator[str]:
    return (f"{place(line)}: {printable(text)}" for line, text in result.claims)


def text_lines(result: Comparison) -> Iterator[str]:
    yield from claim_lines(result)
    for row in result.differences:
        if row.family == IDENTITY:
            yield f"{_name(row)} differs\n  left:  {_short(row.catalog)}\n  right: {_short(row.yours)}"
        else:
            yield f"{_name(row)} differs\n  yours:   {_short(row.yours)}\n  catalog: {_short(row.catalog)}"
    yield from (f"{_name(row)} is not in this catalog" for row in result.absent)
    yield from verdict(result)
    yield from exceptions(result)


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_plain, value))
    if not hasattr(value, "_fields"):
        return json_value(value)
    sheet = {"sheet": value[0].sheet} if isinstance(value[0], SheetRow) else {}
    return dict(zip(value._fields, map(_plain, value), strict=True)) | sheet


def as_json(result: Comparison) -> dict[str, Any]:
    keys = ("rows", "agreeing", "differences", "absent", "explanations", "nearest", "factors", "identified", "notes")
    return {key: _plain(getattr(result, key)) for key in (*keys, "variables", "claims")}
