"""Entries as exact claims: this coefficient, at these values, is that rational function."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.names import FAMILY_BASES, KOSTKA_KINDS, basis_named, family_named
from macdonald.partitions import Partition, count_partitions, partitions
from macdonald.progress import steps
from macdonald.rational import RationalFunction
from macdonald.substitution import Substitution, with_alpha
from macdonald.symmetric.sizes import Size
from macdonald_catalog.checking.bounds import Bounds, require
from macdonald_catalog.checking.entries import Entry, Notes, located, place
from macdonald_catalog.checking.lookup import ZERO, Name, parameters
from macdonald_catalog.checking.numbers import comma_meaning
from macdonald_catalog.checking.shapes import Label, Shapes, label_of, required_readings
from macdonald_catalog.checking.values import Whole, as_jack, coefficient, require_no_letter, whole
from macdonald_catalog.polynomials import substitution

# A letter on the left of an equation, with the other families for which papers use it.
_ALSO = {
    "P": ("jackP", "hall-littlewood", "q-whittaker", "schur"),
    "Q": ("jackQ", "HLQ", "HLQp"),
    "J": ("jack",),
    "zonal": ("jackC",),
    "H": ("Ht", "HLQp"),
}
_CLASSICAL = {"s": "schur", "m": "monomial"}
_OTHER_BASES = {"P": "McdP", "H": "McdH", "S": "bigS"}
_UNNAMED = Name("", "", Partition(), Partition())


class Options(NamedTuple):
    """For what the file leaves out. The names are the catalog's own, or empty."""

    family: str = ""
    basis: str = ""
    at: str = ""
    digits: bool = False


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
    kind = re.sub(r"kostka|[-–_ ,]", "", text.casefold())
    if not kind and text.strip():
        raise InvalidInput(f"{quoted(text)} has several kinds; choose from {', '.join(KOSTKA_KINDS)}")
    if kind in KOSTKA_KINDS:
        return kind
    try:
        return family_named(text).name
    except InvalidInput as error:
        raise InvalidInput(f"{error}, or the Kostka kinds {', '.join(KOSTKA_KINDS)}") from None


@lru_cache(maxsize=1024)
def _point(at: str, family: str, basis: str) -> Substitution | None:
    return substitution(at or None, parameters(family, basis), family)


def settled(claim: Claim, family: str, basis: str, notes: Notes | None = None) -> Claim:
    """The claim once its family is known, which decides what its letters mean."""
    entry, value, letter = claim.entry, claim.value, claim.letter
    if family in KOSTKA_KINDS and not entry.mu:
        family = KOSTKA_KINDS[family]
    if family in KOSTKA_KINDS and basis not in ("", "s"):
        raise InvalidInput(f"the Kostka polynomials are coefficients in the basis s, not in {basis}")
    basis = basis or ("s" if family in KOSTKA_KINDS else "m")
    own = parameters(family, basis)
    given = [f"{name}={text}" for name, text in entry.parameters if name in own and name not in value.variables]
    at = _point(entry.at or ",".join(given), family, basis)
    if "alpha" not in own:
        require_no_letter(letter, entry.expression)
    elif own == ("alpha",) and not (at and any("t" in image.variables for image in at.values.values())):
        value, letter = as_jack(value, letter)
    if letter and notes:
        notes.add(f"{letter} was read as alpha")
    if notes and own == ("alpha",) and entry.at and (other := with_alpha(entry.at)[1]):
        notes.add(f"{other} was read as alpha")
    return Claim(entry, Name(family, basis, *claim.name[2:]), value, claim.written, letter, claim.slack, at)


class _Reader:
    def __init__(self, options: Options, bounds: Bounds, notes: Notes) -> None:
        self.options, self.bounds, self.notes = options, bounds, notes
        self.claims = self.terms = 0
        self.jack_symbols: set[str] = set()
        self.family_named, self.basis_named = lru_cache(family_or_kind), lru_cache(basis_named)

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
        option = self.options.family
        if entry.family.strip():
            return self.chosen(self.family_named(entry.family), option, "--family")
        if not label.symbol or (option in KOSTKA_KINDS and entry.mu):
            if entry.family and not option:
                raise InvalidInput("it has no family; fill the cell, or give --family")
            return option
        if label.symbol not in (*FAMILY_BASES, *_CLASSICAL):
            raise InvalidInput(f"{quoted(entry.shape)} is an element of a basis, not of a family that is tabulated")
        own = _CLASSICAL.get(label.symbol) or FAMILY_BASES[label.symbol].name
        others = _ALSO.get(own, ()) if label.loose else ()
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
        if other := _OTHER_BASES.get(claim.entry.basis):
            self.notes.add(f"the basis {claim.entry.basis} was read as {basis}; write {other} for Macdonald's")
        basis = self.chosen(basis, self.options.basis, "--basis")
        if not family:
            return claim._replace(name=claim.name._replace(basis=basis))
        return settled(claim, family, basis, self.notes)

    def of_whole(self, entry: Entry, label: Label, read: Whole, shapes: Shapes) -> Iterator[Claim]:
        shape, *indices = shapes.read((label.text, *read.labels))
        self.admit(shape, count_partitions(min(shape.size, 100)))
        basis, terms = read.terms(dict(zip(read.labels, indices, strict=True)))
        for note in read.notes:
            self.notes.add(note)
        for mu in sorted({*terms, *partitions(shape.size)}, reverse=True):
            value = terms.get(mu, ZERO)
            self.spend(value, "")
            slack = read.decimals.get(abs(value.as_fraction())) if read.decimals and not value.variables else None
            claim = Claim(entry, Name("", "", shape, mu), value, "" if value else None, read.letter, slack)
            yield self.finished(claim, label, basis)

    def admit(self, shape: Partition, claims: int) -> None:
        if shape.size > self.bounds.size:
            raise TooLarge(f"the shape {shape} has size {shape.size}, above the limit of {self.bounds.size}")
        self.claims += claims
        require(self.claims, self.bounds.rows, "coefficients")

    def read(self, entries: list[Entry]) -> list[Claim]:
        comma = comma_meaning(entry.expression for entry in entries if entry.mu)
        parsed: list[Claim | Whole] = []
        groups: list[tuple[str, ...]] = []
        found: list[Claim] = []
        try:
            for entry in steps(entries, "reading the table"):
                label = label_of(entry.shape)
                required_readings(label.text)
                if self.options.at:
                    entry = entry._replace(at=entry.at or ("" if entry.parameters else self.options.at))
                if entry.mu:
                    groups.append((label.text, label_of(entry.mu).text))
                    required_readings(groups[-1][1])
                    value, letter, slack = coefficient(entry.expression, comma)
                    self.spend(value, entry.expression)
                    parsed.append(Claim(entry, _UNNAMED, value, entry.expression, letter, slack))
                    in_jack = letter or (label.symbol and "alpha" in value.variables)
                else:
                    parsed.append(read := whole(entry))
                    groups.append((label.text, *read.labels))
                    in_jack = read.letter or bool(re.search("[Aa]lpha|α", entry.expression))
                if in_jack:
                    self.jack_symbols.add(label.symbol)
            shapes = Shapes(groups, self.options.digits, self.notes)
            for one, group in steps(list(zip(parsed, groups, strict=True)), "reading the shapes"):
                entry = one.entry
                if isinstance(one, Whole):
                    found += self.of_whole(entry, label_of(entry.shape), one, shapes)
                    continue
                shape, mu = shapes.read_pair(group)
                self.admit(shape, 1)
                labels = label_of(entry.shape), label_of(entry.mu)
                basis = "" if self.options.family in KOSTKA_KINDS else labels[1].symbol
                found.append(self.finished(one._replace(name=Name("", "", shape, mu)), labels[0], basis))
        except InvalidInput as error:
            raise located(error, place(entry.line)) from None
        return found


def claims_of(entries: list[Entry], options: Options, bounds: Bounds, notes: Notes) -> list[Claim]:
    return _Reader(options, bounds, notes).read(entries)
