"""Equations whose left side is more than one polynomial of the catalog. Both sides are computed."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from macdonald._text.tree import Syntax
from macdonald._text.vocabulary import IN_ALPHA
from macdonald.errors import InvalidInput, TooLarge
from macdonald.names import BASES, FAMILY_BASES
from macdonald.partitions import Composition, Partition
from macdonald.rational import RationalFunction
from macdonald.substitution import Substitution, with_alpha
from macdonald.symmetric._in_variables import WithVariables, has_variables, variables_in
from macdonald.symmetric._meaning import Meaning, in_variables, own_parameters
from macdonald.symmetric.plans import Plan
from macdonald.symmetric.variables import InVariables, _has_variables
from macdonald_catalog.checking.entries import READINGS, Entry, Notes, located, place
from macdonald_catalog.checking.lookup import ZERO
from macdonald_catalog.checking.papers import CLASSICAL, papers
from macdonald_catalog.checking.shapes import Label, Labelling, Shapes, readings
from macdonald_catalog.checking.values import is_jack_letter
from macdonald_catalog.checking.variables import Terms, agreed, agreeing_variables, is_determined, vanishes
from macdonald_catalog.comparison import IDENTITY, Difference, Understood
from macdonald_catalog.values import Expression
from macdonald_catalog.values.exchange import normal, quotient_of
from macdonald_catalog.values.points import specialised

_AUTHORS = frozenset("ABCDFGILNORSTUVWYZ")
"""The capitals that may be an author's own name for a family."""
_IN_Q_AND_T = {"nabla", "delta", "delta_prime", "theta", "scalar_qt", "scalar_star", "omega_qt", "Pi"}


def is_identity(entry: Entry, label: Label) -> bool:
    """``label`` is that of its left side."""
    if entry.sides is None or (left := entry.sides[0]) is None:
        return False
    if label.text == entry.shape or not readings(label.text):
        return True
    if entry.sides[1].clause or (
        entry.given and (entry.sides[1].letters & {*entry.letters} or "x" in entry.given.lower())
    ):
        return True
    if label.at and (entry.given or any(own_parameters(name) for name in Meaning(entry.sides[1]).families())):
        return True  # the values in its arguments are for it alone
    named = label.symbol in FAMILY_BASES or label.symbol in CLASSICAL
    return not (named or (not label.symbol and left.elements[0].name in _AUTHORS))


class Identity(NamedTuple):
    entry: Entry
    meanings: list[Meaning]
    plans: list[Plan]
    values: list[InVariables | RationalFunction]
    """Sides with variables have these, and no plans."""
    variables: int | None
    at: Substitution | None

    def understood(self) -> Understood:
        text = " = ".join("".join(meaning.terms()) for meaning in self.meanings) + in_variables(self.variables)
        return Understood(self.entry.line, text + (f", at {self.at.text}" if self.at else ""))


def _papers(
    sides: list[Syntax], letters: set[str], family: str, jacks: Collection[str], notes: Notes
) -> Mapping[str, str]:
    """P, Q, J and C are Jack's where the one letter is alpha, or where there is none and other lines show it."""
    if family:
        return papers(family)
    names = {node.name for side in sides for node in side.elements if not node.parameters} & IN_ALPHA.keys()
    if not names or any(side.functions & _IN_Q_AND_T for side in sides):
        return {}
    if (len(letters) == 1 and not letters & {"q", "t", *sides[0].declared}) or (not letters and names & {*jacks}):
        for name in sorted(names):
            notes.add("the values are in one parameter, so {}", f"{name!r} is {IN_ALPHA[name]}")
        return IN_ALPHA
    return {}


def identity(
    entry: Entry, shapes: Shapes, family: str, jacks: Collection[str], count: int | None, digits: bool, notes: Notes
) -> Identity:
    """``family``, ``count`` and ``digits`` are options, and ``jacks`` the symbols that are Jack's in other lines."""
    sides = [side for side in entry.sides or () if side]
    letters = {letter for side in sides for letter in side.letters} - {"X"}
    sides[0].clause = sides[1].clause
    named = _papers(sides, letters, family, jacks, notes)
    own = {
        letter for side in sides for name in Meaning(side, papers=named).families() for letter in own_parameters(name)
    }
    in_alpha = own == {"alpha"} and not any(side.functions & _IN_Q_AND_T for side in sides)
    in_alpha &= not entry.letters
    jack = in_alpha and len(letters) == 1 and (letters == {"t"} or is_jack_letter(min(letters)))

    count, polynomial = agreed(count, *(side.variables for side in sides)), any(map(has_variables, sides))
    if polynomial and count is None:
        count = max(filter(None, (variables_in(side, digits=digits) for side in sides)), default=None)

    def meanings(label: Labelling) -> list[Meaning]:
        options = {"jack": jack, "label": label, "papers": named}
        if polynomial:
            return [WithVariables(side, count, digits=digits, **options) for side in sides]
        return [Meaning(side, jack=jack, label=label, papers=named) for side in sides]

    labels = [text for side in sides for text in side.labels if text.strip("[](){} ") and readings(text)]
    indices = shapes.balanced(labels, lambda way: [degree for one in meanings(way) for degree in one.degrees()])
    read = meanings(lambda text: indices[text] if text in indices else Partition(text))
    plans = [] if polynomial else [meaning.plan() for meaning in read]
    values = [meaning.mixed(meaning.result()) for meaning in read if isinstance(meaning, WithVariables)]
    for note in (note for meaning in read for note in meaning.notes):
        notes.add(READINGS, f"{place(entry.line)}: {note}")
    at, letter = (
        with_alpha(entry.given) if in_alpha and (jack or "t" not in letters) and entry.given else (entry.given, None)
    )
    for name in filter(None, (jack and min(letters), letter)):
        notes.add(f"{name} was read as alpha")
    return Identity(
        entry,
        read,
        plans,
        values,
        count,
        Substitution.parse(at, count if polynomial else None, letters=entry.letters) if at else None,
    )


class Outcome(NamedTuple):
    """``variables`` is the most in which the sides agree, or 0."""

    rows: int
    differences: list[Difference]
    variables: int


def _sides(claim: Identity) -> tuple[str, list[Terms]]:
    """In the basis that a side is written in, where that is possible. A family at a point may be no basis."""
    written = [plan.basis for plan in reversed(claim.plans) if plan.written and plan.basis]
    basis = (written or [plan.basis or "s" for plan in reversed(claim.plans)])[0]
    if claim.at and basis not in BASES:
        basis = "m" if basis.startswith("jack") else "s"
    if claim.variables is not None and not is_determined(
        basis, max(one.degree for one in claim.plans), claim.variables
    ):
        basis = "m"
    try:
        return basis, [plan.value(basis).terms for plan in claim.plans]
    except TooLarge:
        if basis in BASES:
            raise
    return "s", [plan.value("s").terms for plan in claim.plans]


def _monomials(claim: Identity) -> list[Mapping[Any, RationalFunction]]:
    """A quotient that is no polynomial is compared whole, as one constant term."""
    values = [normal(specialised(value, claim.at)) if claim.at else value for value in claim.values]
    if any(isinstance(value, RationalFunction) and _has_variables(value) for value in values):
        return [{Composition(): quotient_of(value)} for value in values]
    return [(InVariables({}, claim.variables or 0) + value).terms for value in values]


def compared(claim: Identity) -> Outcome:
    try:
        basis, sides = ("x", _monomials(claim)) if claim.values else _sides(claim)
        at = claim.at if claim.at and claim.plans else lambda value: value
        left, right = (
            {mu: at(x) for mu, x in side.items() if not vanishes(basis, mu, claim.variables)} for side in sides
        )
    except InvalidInput as error:
        raise located(error, place(claim.entry.line)) from None
    indices = sorted(
        {mu for side in (left, right) for mu in side if side[mu]}, key=lambda mu: (mu.size, mu), reverse=True
    )
    pairs = {
        mu: (left.get(mu, ZERO), right.get(mu, ZERO)) for mu in indices if left.get(mu, ZERO) != right.get(mu, ZERO)
    }
    differences = [
        Difference(claim.entry.line, IDENTITY, basis, Partition(), mu, str(yours), Expression.of(value))
        for mu, (value, yours) in pairs.items()
    ]
    gaps = ({mu: pair[side] for mu, pair in pairs.items()} for side in (0, 1))
    count = agreeing_variables(basis, *gaps, whole=True) if pairs and claim.plans else 0
    if any(vanishes(basis, mu, count) for mu in indices if mu not in pairs):
        count = 0  # both sides have such terms too
    return Outcome(max(len(indices), 1), differences, count)
