"""The shapes in a table's cells: bare or as an index, with digits that may be parts, or spoiled by a spreadsheet."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from macdonald._text.grammar import parsed
from macdonald._text.tree import Element, Letter, Syntax, bare
from macdonald._text.vocabulary import SAGE_ZONAL, SYMBOLS
from macdonald.errors import InvalidInput, quoted
from macdonald.labels import read_digits, read_numbers
from macdonald.limits import LABEL_SIZE
from macdonald.names import family_named, symbol_of
from macdonald.partitions import Partition
from macdonald.symmetric._meaning import Family, Meaning
from macdonald_catalog.checking.entries import Notes
from macdonald_catalog.checking.numbers import AS_TEXT, is_date
from macdonald_catalog.polynomials import require_same_size

AMBIGUOUS = "{}: each was read as one part; --digits reads each digit as a part"
_NAMED = re.compile(r"^[$ ]*(?:\\?(?:lambda|mu|kappa|nu|shape)|[λμµκν]) ?= ?", re.IGNORECASE)
_DECIMAL = re.compile(r"[0-9]+(?:\.[0-9]+)+|[0-9](?:\.[0-9]+)?[eE]\+[0-9]+")
_LONGEST = 300
Labelling = Callable[[str], Partition]


class Label(NamedTuple):
    """``symbol`` is the basis or family whose index it is. ``loose`` symbols are letters that papers reuse.

    ``at`` has the values that its arguments give to the parameters, and ``variables`` the number that they list.
    """

    text: str
    symbol: str = ""
    loose: bool = False
    at: str = ""
    variables: int | None = None


class Reading(NamedTuple):
    shape: Partition
    split: bool = False
    turned: bool = False
    """The parts were written in increasing order."""


def _monotone(numbers: list[int], *, split: bool, may_turn: bool) -> list[Reading]:
    turned = numbers != sorted(numbers, reverse=True)
    if turned and not (may_turn and numbers == sorted(numbers)):
        return []
    return [Reading(Partition(sorted(numbers, reverse=True)), split, turned)]


@lru_cache(maxsize=1 << 14)
def readings(text: str) -> tuple[Reading, ...]:
    """The shapes that a text may mean: as every command reads it, and with a part for each digit."""
    found, numbers = [], None
    with suppress(InvalidInput):
        numbers = read_numbers(text, "partition")
        if sum(numbers) <= LABEL_SIZE and not is_date(text):
            found = _monotone(numbers, split=False, may_turn=True)
    if (digits := read_digits(text)) and digits != numbers and digits[0] and sum(digits) <= LABEL_SIZE:
        found += _monotone(digits, split=True, may_turn=not text.strip("$()[]{} ").isdecimal())
    return tuple(found)


def _family(syntax: Syntax, node: Element) -> Family | None:
    """A name that the algebra lacks may be one of ``--family``, or else a letter of the author's own."""
    for jack in (False, True):
        with suppress(InvalidInput):
            return None if node.name == SAGE_ZONAL else Meaning(syntax, jack=jack).family(node)
    return None


def _element(cell: str) -> Label | None:
    """The one element that a text such as P_{21}(x;q,t) names."""
    try:
        syntax = parsed(cell, punctuated=True)
    except InvalidInput:
        return None
    if not isinstance(node := bare(syntax.tree), Element) or len(node.labels) > 1 or node.single:
        return None
    label = Label(node.labels[0] if node.labels[0].strip("[](){} ") else "0", variables=syntax.variables)
    if family := _family(syntax, node):
        numbers = {name for name, value in family.point.items() if not value.variables}
        if any(value.variables & numbers for value in family.point.values()):
            return None  # --at would put the numbers into the relations
        at = ",".join(f"{name}={value}" for name, value in family.point.items()).replace(" ", "")
        return label._replace(symbol=family.basis, loose=len(node.name) == 1 and not node.parameters, at=at)
    if node.name in SYMBOLS or not all(isinstance(one, Letter) for one in node.parameters) or node.above:
        return None
    if [one.name for one in node.parameters if isinstance(one, Letter)] == ["t", "q"]:
        return None
    with suppress(InvalidInput):
        return label._replace(
            symbol=symbol_of(family_named(node.name)) if len(node.name) > 1 else "m" * (node.name == "M")
        )
    return None


@lru_cache(maxsize=1 << 14)
def label_of(cell: str) -> Label:
    """A cell without what stands around its shape. A letter that names nothing here is dropped."""
    if len(cell) > _LONGEST or not re.search(r"[^\W\d_]", cell) or readings(cell):
        return Label(cell)
    if (shape := _NAMED.sub("", cell)) != cell:
        return Label(shape.rstrip("$ "))
    return _element(cell) or Label(cell)


def _spoiled(text: str) -> str | None:
    if is_date(text):
        return "it looks like a date that a spreadsheet made of the shape"
    if _DECIMAL.fullmatch(text):
        return "it looks like a decimal number that a spreadsheet made of the shape"
    if re.fullmatch(r"-[0-9][0-9.,]*", text):
        return "it is negative, which is what a spreadsheet makes of a number in brackets"
    return None


def is_label(cell: str) -> bool:
    """Whether a cell holds a shape, or held one before a spreadsheet changed it."""
    return 0 < len(cell) <= _LONGEST and bool(readings(label_of(cell).text) or _spoiled(cell))


def sizes_of(cell: str) -> set[int]:
    return {reading.shape.size for reading in readings(label_of(cell).text)}


def required_readings(text: str) -> tuple[Reading, ...]:
    if found := readings(text):
        return found
    if cause := _spoiled(text):
        raise InvalidInput(f"{quoted(text)} is not a partition: {cause}; {AS_TEXT}")
    return (Reading(Partition(text)),)


def _both(text: str) -> str:
    whole, split = readings(text)
    return f"{text} may be ({whole.shape}) or ({split.shape})"


def _likeliest_sizes(group: tuple[str, ...]) -> list[int]:
    """The sizes of the first text that most of the others can have too."""
    votes = Counter(reading.shape.size for text in group for reading in readings(text))
    own = [reading.shape.size for reading in readings(group[0])]
    return [size for size in own if votes[size] == max(votes[other] for other in own)]


class Shapes:
    """Reads groups of labels that should have one size. What is certain in one group settles the others."""

    def __init__(self, groups: Iterable[tuple[str, ...]], digits: bool, notes: Notes) -> None:
        self._digits, self._notes = digits, notes
        self._certain: defaultdict[str, set[bool]] = defaultdict(set)
        self._known: dict[tuple[str, ...], tuple[Partition, ...]] = {}
        for group in set(groups):
            if len(sizes := _likeliest_sizes(group)) == 1:
                fitting = [(text, one) for text in group for one in readings(text) if one.shape.size == sizes[0]]
                for text, reading in fitting if len(fitting) > 1 or len(readings(group[0])) == 1 else ():
                    if reading.split or len(readings(text)) > 1:
                        self._certain[text].add(reading.split)
        # In a table of digit strings, 10 has to be one part, so it says nothing about the rest.
        self._styles = {split for text, ways in self._certain.items() for split in ways if split or "0" not in text}

    def _is_split(self, text: str) -> bool:
        if len(ways := self._certain.get(text, set())) == 1:
            return True in ways
        if self._digits or (self._styles == {True} and "0" not in text):
            return True
        if True in self._styles:
            raise InvalidInput(f"{_both(text)}, and the sizes agree either way; add commas, or use --digits")
        if "0" not in text:
            self._notes.add(AMBIGUOUS, _both(text))
        return False

    def _one(self, text: str, sizes: list[int]) -> Partition:
        options = required_readings(text)
        fitting = [reading for reading in options if reading.shape.size in sizes] or options
        reading = fitting[0] if len(fitting) == 1 else fitting[self._is_split(text)]
        if reading.split:
            self._notes.add("digits were read as parts: {}", f"{text} was read as {reading.shape}")
        elif reading.turned:
            self._notes.add("increasing parts were turned round: {}", f"{text} was read as {reading.shape}")
        return reading.shape

    def read(self, group: tuple[str, ...]) -> tuple[Partition, ...]:
        if (known := self._known.get(group)) is None:
            shape = self._one(group[0], _likeliest_sizes(group))
            known = self._known[group] = (shape, *(self._one(text, [shape.size]) for text in group[1:]))
        return known

    def balanced(self, labels: Iterable[str], degrees: Callable[[Labelling], list[int]]) -> dict[str, Partition]:
        """The labels of an equation with products or operators. Digits are parts if only that gives it one degree."""
        options = {text: required_readings(text) for text in labels}
        ways = [{text: found[place].shape for text, found in options.items()} for place in (0, -1)]
        fitting = [way for way in ways if len(set(degrees(way.__getitem__))) == 1] if ways[0] != ways[1] else ways
        return {text: self._one(text, [fitting[0][text].size] if len(fitting) == 1 else []) for text in options}

    def read_pair(self, group: tuple[str, ...]) -> tuple[Partition, ...]:
        """A shape and a μ, which must have one size."""
        if group not in self._known and not sizes_of(group[0]) & sizes_of(group[1]):
            if doubtful := [text for text in group if len(required_readings(text)) > 1]:
                raise InvalidInput(
                    f"the shape {group[0]} and mu = {group[1]} must have the same size, but differ in every reading: "
                    f"{', and '.join(map(_both, doubtful))}, the second as with --digits"
                )
            require_same_size(*(required_readings(text)[0].shape for text in group))
        return self.read(group)
