"""Entries as exact claims: this coefficient, at these values, is that rational function."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from macdonald._interpolation.names import STARRED
from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.expressions import normalised
from macdonald.names import FAMILY_BASES, KOSTKA_KINDS, basis_named, family_named
from macdonald.partitions import Partition, count_partitions, partitions
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.substitution import Substitution
from macdonald.symmetric._meaning import in_variables
from macdonald.symmetric._polynomials import NotSymmetric
from macdonald.symmetric.sizes import Size
from macdonald_catalog.checking.bounds import Bounds, require
from macdonald_catalog.checking.entries import READINGS, Entry, Notes, line_of, located, place
from macdonald_catalog.checking.identities import Identity, identity, is_identity
from macdonald_catalog.checking.lookup import ZERO, Name, parameters
from macdonald_catalog.checking.numbers import comma_meaning
from macdonald_catalog.checking.papers import ALSO, CLASSICAL, papers
from macdonald_catalog.checking.points import point
from macdonald_catalog.checking.shapes import Label, Shapes, label_of, required_readings
from macdonald_catalog.checking.values import Whole, as_jack, coefficient, require_no_letter, whole
from macdonald_catalog.checking.variables import agreed, is_determined, vanishes

COMPUTED = ("E", *(family.name for family in STARRED))
"""The families that have only coefficients of monomials."""
_OTHER_BASES = {"P": "McdP", "H": "McdH", "S": "bigS"}
_UNNAMED = Name("", "", Partition(), Partition())


class Options(NamedTuple):
    """For what the file leaves out. The names are the catalog's own, or empty."""

    family: str = ""
    basis: str = ""
    at: str = ""
    digits: bool = False
    variables: int | None = None
    show: bool = False
    letters: tuple[str, ...] = ()


class Claim(NamedTuple):
    """The family in ``name`` is empty until it is found. ``written`` is None for a term that a polynomial lacks.

    ``letter`` was read as alpha. ``slack`` is how far rounding can have moved a decimal.
    """

    entry: Entry
    name: Name
    value: RationalFunction
    written: str | None
    letter: str | None = None
    slack: Fraction | None = None
    at: Substitution | None = None


def family_or_kind(text: str) -> str:
    if text in COMPUTED:
        return text
    kind = re.sub(r"kostka|[-–_ ,]", "", text.casefold())
    if not kind and text.strip():
        raise InvalidInput(f"{quoted(text)} has several kinds; choose from {', '.join(KOSTKA_KINDS)}")
    if kind in KOSTKA_KINDS:
        return kind
    try:
        return family_named(text).name
    except InvalidInput as error:
        raise InvalidInput(f"{error}, or the Kostka kinds {', '.join(KOSTKA_KINDS)}") from None


def _name_in(cell: str) -> str:
    """The name of a family or a basis, which LaTeX may have set as mathematics."""
    if "$" not in cell and "\\" not in cell:
        return cell
    return re.sub(r"^\\tilde ?(?:H|\{H\})$", "Ht", normalised(cell))


def settled(claim: Claim, family: str, basis: str, notes: Notes | None = None) -> Claim:
    """The claim once its family is known, which decides what its letters mean."""
    entry, value, letter = claim.entry, claim.value, claim.letter
    if family in KOSTKA_KINDS and not entry.mu:
        family = KOSTKA_KINDS[family]
    if family in KOSTKA_KINDS and basis not in ("", "s"):
        raise InvalidInput(f"the Kostka polynomials are coefficients in the basis s, not in {basis}")
    basis = basis or ("s" if family in KOSTKA_KINDS else "m")
    own = parameters(family, basis)
    columns = tuple(item for item in entry.parameters if item[0] not in value.variables)
    at, said = point(entry.at, columns, label_of(entry.shape).at, entry.given, entry.letters, family, basis)
    if "alpha" not in own:
        require_no_letter(letter, entry.expression)
    elif own == ("alpha",) and not (at and any("t" in image.variables for image in at.values.values())):
        value, letter = as_jack(value, letter)
    if letter and notes:
        notes.add(f"{letter} was read as alpha")
    for sentence in said if notes else ():
        notes.add(*sentence)  # type: ignore[union-attr]
    return Claim(entry, Name(family, basis, *claim.name[2:]), value, claim.written, letter, claim.slack, at)


class Claims(list[Claim]):
    """The coefficients that a file claims, its ``identities``, and its rows whose polynomial is ``computed`` whole.

    ``vanishing`` counts the rows that say 0 of what is 0 in the variables at hand. ``readings`` has the text of each
    whole polynomial, by the id of its entry, if that was asked for.
    """

    def __init__(self) -> None:
        self.identities: list[Identity] = []
        self.computed: list[Entry] = []
        self.vanishing = 0
        self.readings: dict[int, str] = {}

    def __bool__(self) -> bool:
        return bool(len(self) or self.identities or self.computed or self.vanishing)


class _Reader:
    def __init__(self, options: Options, bounds: Bounds, notes: Notes) -> None:
        self.options, self.bounds, self.notes = options, bounds, notes
        self.claims = self.terms = 0
        self.found = Claims()
        self.jack_symbols: set[str] = set()
        self.family_named = lru_cache(lambda cell: family_or_kind(_name_in(cell)))
        self.basis_named = lru_cache(lambda cell: basis_named(_name_in(cell)))

    def spend(self, value: RationalFunction, text: str) -> None:
        """A short text can stand for a long polynomial."""
        if len(value.numerator) + len(value.denominator) > len(text):
            self.terms += Size.of([value.numerator]).cost + Size.of([value.denominator]).cost
            require(self.terms, self.bounds.terms, "terms once its values are multiplied out")

    def chosen(self, own: str, option: str, flag: str) -> str:
        if own and option and own != option:
            self.notes.add(f"{flag} was not used where the table says otherwise: {{}}", own)
        return own or option

    def family(self, entry: Entry, label: Label) -> str:
        option = "" if self.options.family in COMPUTED else self.options.family
        if entry.family.strip() in COMPUTED:
            raise InvalidInput(f"the rows of {entry.family.strip()} need a column named exponents")
        if entry.family.strip():
            return self.chosen(self.family_named(entry.family), option, "--family")
        if not label.symbol or (option in KOSTKA_KINDS and entry.mu):
            if entry.family and not option:
                raise InvalidInput("it has no family; fill the cell, or give --family")
            return option
        if label.symbol not in (*FAMILY_BASES, *CLASSICAL):
            raise InvalidInput(f"{quoted(entry.shape)} is an element of a basis, not of a family that is tabulated")
        own = CLASSICAL.get(label.symbol) or FAMILY_BASES[label.symbol].name
        others = ALSO.get(own, ()) if label.loose else ()
        if KOSTKA_KINDS.get(option, option) in (own, *others):
            return option
        if label.symbol in self.jack_symbols and others and others[0].startswith("jack"):
            self.notes.add(
                "the values are in one parameter, so {}", f"{quoted(entry.shape.strip('$ ')[0])} is {others[0]}"
            )
            own = others[0]
        return self.chosen(own, option, "--family")

    def finished(self, claim: Claim, label: Label, basis: str) -> Claim:
        family = self.family(claim.entry, label)
        if claim.entry.basis and basis and self.basis_named(claim.entry.basis) != basis:
            raise InvalidInput(f"the row's basis is {quoted(claim.entry.basis)}, but it is written in {basis}")
        basis = basis or (claim.entry.basis and self.basis_named(claim.entry.basis))
        if other := _OTHER_BASES.get(letter := claim.entry.basis.strip("$ ")):
            self.notes.add(f"the basis {letter} was read as {basis}; write {other} for Macdonald's")
        basis = self.chosen(basis, self.options.basis, "--basis")
        if not family:
            return claim._replace(name=claim.name._replace(basis=basis))
        return settled(claim, family, basis, self.notes)

    def of_whole(self, entry: Entry, label: Label, read: Whole, shapes: Shapes) -> Iterator[Claim]:
        if read.plan.written:
            labels = (label.text, *read.assumed)
            indices = dict(zip(labels, shapes.read(labels), strict=True))
        else:
            indices = shapes.balanced(
                (label.text, *read.assumed), lambda way: [way(label.text).size, *read.read_with(way).degrees()]
            )
        shape, family = indices[label.text], self.family(entry, label)
        self.admit(shape, count_partitions(min(shape.size, 100)))
        read = read.settled(indices, papers(family) if label.loose and _is_renamed(label, family) else {})
        count = agreed(self.options.variables, label.variables, read.variables)
        basis, value = read.plan.basis or "", read.plan.value()
        if label.at and basis in FAMILY_BASES:
            raise InvalidInput(
                f"the values in {quoted(entry.shape)} would not apply to the basis {basis}; write an equation"
            )
        if count is not None and not is_determined(basis or "m", max(shape.size, value.degree), count):
            basis, value = "m", value.to("m")
        for note in read.meaning.notes:
            self.notes.add(READINGS, f"{place(entry.line)}: {note}")
        if self.options.show:
            self.found.readings[id(entry)] = "".join(read.meaning.terms()) + in_variables(count)
        listed = [mu for mu in {*value.terms, *partitions(shape.size)} if not vanishes(basis or "m", mu, count)]
        self.found.vanishing += not any(map(value.terms.get, listed)) and count is not None and len(shape) > count
        for mu in sorted(listed, reverse=True):
            one = value.terms.get(mu, ZERO)
            self.spend(one, "")
            slack = read.decimals.get(abs(one.as_fraction())) if read.decimals and not one.variables else None
            claim = Claim(entry, Name("", "", shape, mu), one, "" if one else None, read.letter, slack)
            yield self.finished(claim, label, basis)

    def of_row(self, claim: Claim, group: tuple[str, ...], shapes: Shapes) -> Iterator[Claim]:
        shape, mu = shapes.read_pair(group)
        self.admit(shape, 1)
        labels = label_of(claim.entry.shape), label_of(claim.entry.mu)
        if labels[1].at:
            raise InvalidInput(f"{quoted(claim.entry.mu)} is a basis at some values; give them with --at")
        basis = "" if self.options.family in KOSTKA_KINDS else labels[1].symbol
        claim = self.finished(claim._replace(name=Name("", "", shape, mu)), labels[0], basis)
        if (count := agreed(self.options.variables, labels[0].variables, labels[1].variables)) is not None:
            if not is_determined(basis := claim.name.basis or "m", shape.size, count):
                raise InvalidInput(
                    f"in {count} variables, a function of size {shape.size} has no one coefficient in {basis}"
                )
            if not claim.value and vanishes(basis, claim.name.indices[1], count):
                self.found.vanishing += 1
                return
        yield claim

    def admit(self, shape: Partition, claims: int) -> None:
        if shape.size > self.bounds.size:
            raise TooLarge(f"the shape {shape} has size {shape.size}, above the limit of {self.bounds.size}")
        self.claims += claims
        require(self.claims, self.bounds.rows, "coefficients")

    def parsed(self, entry: Entry, comma: str | None) -> tuple[Claim | Whole | None, tuple[str, ...]]:
        """The value of an entry, which is None for an identity, and the labels that should have one size."""
        label = label_of(entry.shape)
        if is_identity(entry, label):
            return None, ()
        required_readings(label.text)
        if entry.mu:
            group = label.text, label_of(entry.mu).text
            required_readings(group[1])
            value, letter, slack = coefficient(entry.expression, comma, entry.letters)
            self.spend(value, entry.expression)
            if letter or (label.symbol and "alpha" in value.variables):
                self.jack_symbols.add(label.symbol)
            return Claim(entry, _UNNAMED, value, entry.expression, letter, slack), group
        try:
            read = whole(entry, agreed(self.options.variables, label.variables))
        except NotSymmetric:
            if entry.sides and entry.sides[0]:
                return None, ()  # as an identity, it has its monomials compared
            raise
        if read.letter or "alpha" in read.meaning.syntax.letters:
            self.jack_symbols.add(label.symbol)
        return read, (label.text, *read.assumed) if read.plan.written else ()

    def read(self, entries: list[Entry]) -> Claims:
        comma = comma_meaning(entry.expression for entry in entries if entry.mu)
        if self.options.at or self.options.letters:
            entries = [entry._replace(given=self.options.at, letters=self.options.letters) for entry in entries]
        self.found.computed, entries = (
            [one for one in entries if one.details],
            [one for one in entries if not one.details],
        )
        parsed = []
        try:
            for entry in steps(entries, "reading the table"):
                parsed.append(self.parsed(entry, comma))
            shapes = Shapes(filter(None, (group for _, group in parsed)), self.options.digits, self.notes)
            for entry, (one, group) in steps(list(zip(entries, parsed, strict=True)), "reading the shapes"):
                if isinstance(one, Claim):
                    self.found += self.of_row(one, group, shapes)
                elif one:
                    self.found += self.of_whole(entry, label_of(entry.shape), one, shapes)
                else:
                    family, count, digits = self.options.family, self.options.variables, self.options.digits
                    self.found.identities.append(
                        identity(entry, shapes, family, self.jack_symbols, count, digits, self.notes)
                    )
        except InvalidInput as error:
            raise located(error, place(line_of(error, entry))) from None
        return self.found


def _is_renamed(label: Label, family: str) -> bool:
    return label.symbol in FAMILY_BASES and FAMILY_BASES[label.symbol].name != family


def claims_of(entries: list[Entry], options: Options, bounds: Bounds, notes: Notes) -> Claims:
    return _Reader(options, bounds, notes).read(entries)
