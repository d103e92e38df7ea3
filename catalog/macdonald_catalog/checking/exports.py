"""Rows that give one coefficient of a polynomial in variables, or of an expression, as our own CSV has them."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from macdonald._text.vocabulary import further_letters
from macdonald.errors import InvalidInput
from macdonald.partitions import Composition, Partition
from macdonald.progress import steps
from macdonald_catalog.checking.entries import Entry, Notes, located, place
from macdonald_catalog.checking.numbers import comma_meaning
from macdonald_catalog.checking.points import combined
from macdonald_catalog.checking.values import as_jack, coefficient, require_no_letter
from macdonald_catalog.checking.variables import agreed
from macdonald_catalog.comparison import EXPRESSION, Difference, Understood
from macdonald_catalog.stored import NotInCatalog
from macdonald_catalog.values import Expansion, Expression

ASEP = "asep"


class Subject(NamedTuple):
    """The polynomial that some rows are about. ``name`` is its shape, composition or state, or else its text."""

    family: str
    name: str
    basis: str
    basement: str
    at: str
    letters: tuple[str, ...]
    variables: int | None = None


class Row(NamedTuple):
    """``difference`` is None for one that agrees."""

    understood: Understood
    difference: Difference | None


def _subject(entry: Entry, family: str) -> Subject:
    details = dict(entry.details)
    family = {"state": ASEP, "function": EXPRESSION}.get(details["name"]) or entry.family.strip() or family
    if not (family := family or "E" * (details["name"] == "composition")):
        raise InvalidInput("it has no family; add a column for it, or give --family")
    written = (further_letters(details.get(column, "")) for column in ("with", "letters"))
    letters = tuple(dict.fromkeys((*entry.letters, *(name for names in written for name in names))))
    basis = "x" if details["index"] == "exponents" else entry.basis.strip()
    if entry.basis.strip() not in ("", basis):
        raise InvalidInput(f"it has exponents, but its basis is {entry.basis!r:.40}")
    at = combined(entry.at, entry.parameters, entry.given, letters, jack=family.lower().startswith("jack"))
    count = details.get("vars", "")
    if count and not re.fullmatch("[0-9]{1,9}", count):
        raise InvalidInput(f"{count!r:.40} is not a number of variables")
    return Subject(family, entry.shape, basis, details.get("basement", ""), at, letters, int(count) if count else None)


def _counted(subject: Subject, indices: list[Composition], option: int | None) -> Subject:
    """With the number of variables. Where all have values, the one index is 0, and only the point shows it."""
    count = agreed(subject.variables, option)
    if count is None and subject.basis in ("x", "E"):
        count = max(*map(len, indices), *map(int, re.findall(r"[xX][_{\[]*([0-9]{1,4})", subject.at)), 0)
    return subject._replace(variables=count)


def _row(
    entry: Entry, subject: Subject, mu: Composition, known: Expansion | None, comma: str | None, notes: Notes
) -> Row:
    value, letter, _ = coefficient(entry.expression, comma, subject.letters)
    if not subject.family.lower().startswith("jack"):
        require_no_letter(letter, entry.expression)
    elif not subject.at:
        value, letter = as_jack(value, letter)
    if letter:
        notes.add(f"{letter} was read as alpha")
    right = None if known is None else known[mu]
    shape = Composition() if subject.family == EXPRESSION else Composition(subject.name)
    name = subject.name if subject.family == EXPRESSION else f"{subject.family}[{shape}]"
    element = f"x^({mu})" if subject.basis == "x" else f"{subject.basis}[{mu}]"
    where = f", with the basement {subject.basement}" * bool(subject.basement) + f", at {subject.at}" * bool(subject.at)
    said = Understood(entry.line, f"the coefficient of {element} in {name} is {value}{where}")
    if right is not None and right == Expression.of(value):
        return Row(said, None)
    return Row(said, Difference(entry.line, subject.family, subject.basis, shape, mu, entry.expression, right))  # type: ignore[arg-type]


def compared_rows(
    entries: list[Entry], family: str, variables: int | None, find: Callable[[Subject], Expansion], notes: Notes
) -> Iterator[Row]:
    """``family`` and ``variables`` are the options. Each polynomial is found once."""
    groups: dict[Subject, list[tuple[Entry, Composition]]] = {}
    comma = comma_meaning(entry.expression for entry in entries)
    try:
        for entry in entries:
            subject = _subject(entry, family)
            index = Composition(entry.mu) if subject.basis in ("x", "E") else Partition(entry.mu)
            groups.setdefault(subject, []).append((entry, index))
        for subject, rows in steps(groups.items(), "comparing the polynomials"):
            entry = rows[0][0]
            subject = _counted(subject, [mu for _, mu in rows], variables)
            try:
                known = find(subject)
            except NotInCatalog:
                known = None
            for entry, mu in rows:
                if known is not None and subject.basis in ("x", "E") and any(mu[known.variables or 0 :]):
                    raise InvalidInput(f"{mu} has more exponents than the polynomial has variables")
                yield _row(entry, subject, mu, known, comma, notes)
    except InvalidInput as error:
        raise located(error, place(entry.line)) from None
