"""The ways in which authors' conventions differ from the catalog's. A convention is up to three such steps."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from macdonald.names import BASES, KOSTKA_KINDS
from macdonald.rational import RationalFunction, ratio
from macdonald.ring import RING, Polynomial, degrees, monomial
from macdonald_catalog.checking.lookup import AT_TWO, Name, parameters
from macdonald_catalog.letters import with_q_and_t_swapped

AND = "; and "
Rename = Callable[[Name, Name], Name]
"""Takes the name that the table gives, and that name after the earlier steps."""
Change = Callable[[RationalFunction, Name], RationalFunction]

_FOULKES = (("foulkes", "s"), ("HLQp", "s"), ("schur", "HLP"))
"""The families and bases whose coefficients are the Kostka–Foulkes polynomials."""


class Step(NamedTuple):
    """Two steps with one ``slot`` exclude each other. A ``usual`` one needs no more evidence than that it fits."""

    title: str
    slot: str
    rename: Rename | None = None
    change: Change | None = None
    usual: bool = False


Convention = tuple[Step, ...]


def _inverted(value: RationalFunction, index: int) -> RationalFunction:
    """One variable replaced by its inverse. The two parts stay coprime, so no gcd is needed."""
    top = max(degrees(value.numerator)[index], degrees(value.denominator)[index])

    def turned(part: Polynomial) -> Polynomial:
        exponents = list(zip(*part.monoms(), strict=True))
        exponents[index] = tuple([top - power for power in exponents[index]])
        return RING.from_dict(dict(zip(zip(*exponents, strict=True), part.coeffs(), strict=True)))

    return RationalFunction(turned(value.denominator), turned(value.numerator)) ** -1 if top else value


def _cocharge(value: RationalFunction, name: Name) -> RationalFunction:
    return _inverted(value, 1) * monomial(0, name.indices[0].n)


def _from_the_top(letter: str) -> Step:
    """K_λμ(t) is monic of degree n(μ) − n(λ), so this form of it starts with 1."""

    def change(value: RationalFunction, name: Name) -> RationalFunction:
        if name[:2] not in _FOULKES:
            return value
        mu, schur = (name.shape, name.mu) if name.family == "HLQp" else (name.mu, name.shape)
        turned = _inverted(value, 1) * monomial(0, mu.n - schur.n)
        return turned if letter == "t" else with_q_and_t_swapped(turned)

    return Step(f"{letter}^(n(μ)−n(λ))·K_λμ(1/{letter}) for the Kostka–Foulkes K_λμ(t)", "t", change=change)


def _two_over_alpha(value: RationalFunction, _: Name) -> RationalFunction:
    q, t, alpha = RING.gens()
    return _inverted(ratio(value.numerator.compose(q, t, 2 * alpha), value.denominator.compose(q, t, 2 * alpha)), 2)


ROUNDED = Step("rounded decimals (the values are equal only up to rounding)", "equality", usual=True)
FACTOR = Step("one factor for each shape", "equality")
EXCHANGE = Step("shape and mu exchanged", "exchange", lambda _, n: n._replace(shape=n.mu, mu=n.shape), usual=True)
_INDICES = [
    Step("conjugate shape", "shape", lambda _, name: name._replace(shape=name.shape.conjugate), usual=True),
    Step("conjugate mu", "mu", lambda _, name: name._replace(mu=name.mu.conjugate), usual=True),
    EXCHANGE,
]
SWAP = Step("q ↔ t (q and t swapped)", "swap", change=lambda value, _: with_q_and_t_swapped(value), usual=True)
_COCHARGE = Step("t → 1/t, times t^n(shape) (K for K̃)", "t", change=_cocharge, usual=True)
_FROM_THE_TOP = {letter: _from_the_top(letter) for letter in "qt"}
_BY_PARAMETER = {
    "t": [Step("t → 1/t", "t", change=lambda value, _: _inverted(value, 1), usual=True), _COCHARGE],
    "q": [Step("q → 1/q", "q", change=lambda value, _: _inverted(value, 0), usual=True)],
    "alpha": [
        Step("alpha → 1/alpha", "alpha", change=lambda value, _: _inverted(value, 2), usual=True),
        Step("alpha → 2/alpha", "alpha", change=_two_over_alpha),
    ],
}
_ELEMENTS = [
    Step(
        "augmented monomials (m_μ times the factorials of μ's multiplicities)",
        "elements",
        change=lambda value, name: value * ratio(1, name.mu.symmetries) if name.basis == "m" else value,
    ),
    Step(
        "p_μ/z_μ for the power sum p_μ",
        "elements",
        change=lambda value, name: value * name.mu.z if name.basis == "p" else value,
    ),
]

_USUAL = (("P", "J", "Q"), ("jack", "jackP", "jackQ", "jackC"))
_GROUPS = (*_USUAL, ("hall-littlewood", "HLQ", "HLQp"), ("Ht", "H"), ("qt", "modified"))
_FURTHER = {
    "zonal": tuple(AT_TWO),
    "P": ("hall-littlewood", "q-whittaker"),
    "Q": ("HLQ",),
    "J": ("H",),
    "jackC": ("zonal",),
}
_FORMS = {"jackP at alpha = 2": "the monic form, ", "jack at alpha = 2": "the integral form, "}
_OTHER_BASES = {"J": "bigS", "schur": "HLP"}
KOSTKA_TITLES = {"qt": "K_λμ(q,t)", "modified": "K̃_λμ(q,t)", "foulkes": "the Kostka–Foulkes K_λμ(t)"}


def _held(held: str, label: str) -> Step:
    return Step(
        f"{held} for {label} (rows marked {label} hold {_FORMS.get(held, '')}{held})",
        f"family {label}",
        lambda given, name: name._replace(family=held) if given.family == label else name,
        usual=any({held, label} <= {*group} for group in _USUAL),
    )


def _rebased(held: str, label: str) -> Step:
    def rename(given: Name, name: Name) -> Name:
        return name._replace(basis=held) if given.basis == label and given.family not in KOSTKA_KINDS else name

    return Step(
        f"the basis {held} for {label} (these are {BASES.get(held, held)} coefficients)", f"basis {label}", rename
    )


def _for_foulkes(marked: Collection[tuple[str, str]], values: Iterable[RationalFunction]) -> list[Step]:
    """Only for a table in one letter, since a few integers would fit by chance."""
    if not any(pair in _FOULKES for pair in marked):
        return []
    used = {letter for value in values for letter in value.variables}
    return [step for letter, step in _FROM_THE_TOP.items() if used == {letter}]


def steps_for(
    marked: Collection[tuple[str, str]], values: Iterable[RationalFunction] = (), *, renaming: bool = True
) -> list[Step]:
    """The steps that can give ``values`` to rows with these families and bases. ``renaming`` allows other ones."""
    letters = {letter for pair in marked for letter in parameters(*pair)}
    steps = list(_INDICES)
    for label in sorted({family for family, _ in marked}) if renaming else ():
        others = [held for group in _GROUPS if label in group for held in group if held != label]
        steps += [_held(held, label) for held in (*others, *_FURTHER.get(label, ()))]
    bases = {(basis, held) for family, basis in marked for held in (*BASES, _OTHER_BASES.get(family, "m"))}
    if renaming and not {family for family, _ in marked} <= KOSTKA_KINDS.keys():
        steps += [_rebased(held, label) for label, held in sorted(bases) if held != label]
    # The swap comes last, so that the other steps speak of the catalog's q and t.
    steps += [step for letter, own in _BY_PARAMETER.items() if letter in letters for step in own]
    return steps + _for_foulkes(marked, values) + [SWAP] * bool(letters & {"q", "t"}) + _ELEMENTS


def conventions(steps: list[Step], length: int, last: Step | None = None) -> Iterator[Convention]:
    """The combinations of so many steps, ``last`` among them if it is given."""
    for chosen in combinations(steps, length - bool(last)):
        if len({step.slot for step in chosen}) == len(chosen):
            yield (*chosen, last) if last else chosen


def renamed(convention: Convention, given: Name) -> Name:
    name = given
    for step in convention:
        if step.rename:
            name = step.rename(given, name)
    return name


def kostka_kind(convention: Convention, names: Collection[Name]) -> str | None:
    """The kind of Kostka matrix, in the literature's order, that the convention makes of rows marked otherwise."""
    held = {renamed(convention, name)[:2] for name in names}
    plain = all(step is EXCHANGE or step.slot.startswith(("family", "basis")) for step in convention)
    if plain and EXCHANGE in convention:
        return next((kind for kind, family in KOSTKA_KINDS.items() if held == {(family, "s")}), None)
    return None


def title(convention: Convention, names: Collection[Name]) -> str:
    text = AND.join(step.title for step in convention)
    if _COCHARGE in convention and (held := {renamed(convention, name).family for name in names}) <= {*KOSTKA_KINDS}:
        form = "the cocharge form" if held == {"foulkes"} else "K for K̃"
        text = text.replace(_COCHARGE.title, f"t → 1/t, times t^n(mu) ({form})")
    if kind := kostka_kind(convention, names):
        return f"{text}: these are {KOSTKA_TITLES[kind]}, in the literature's order (the family {kind})"
    return text
