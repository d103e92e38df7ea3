"""The names of the families and bases."""

from typing import NamedTuple

from macdonald.errors import InvalidInput, quoted


class Family(NamedTuple):
    """``source`` is the stored family with polynomial coefficients from which this one follows."""

    name: str
    source: str
    parameters: tuple[str, ...]
    description: str


FAMILIES = {
    family.name: family
    for family in (
        Family("P", "J", ("q", "t"), "Macdonald's P"),
        Family("J", "J", ("q", "t"), "the integral form J"),
        Family("Ht", "Ht", ("q", "t"), "the modified Macdonald polynomial H̃"),
        Family("jack", "jack", ("alpha",), "Jack's J"),
        Family("Q", "J", ("q", "t"), "Macdonald's Q, dual to P"),
        Family("jackP", "jack", ("alpha",), "Jack's P, which is monic"),
        Family("jackQ", "jack", ("alpha",), "Jack's Q, dual to Jack's P"),
        Family("jackC", "jack", ("alpha",), "Jack's C, whose sum over a size n is p₁ⁿ"),
        Family("zonal", "jack", (), "the zonal polynomial C: Jack's C at α = 2"),
        Family("hall-littlewood", "J", ("t",), "the Hall–Littlewood polynomial: P at q = 0"),
        Family("q-whittaker", "J", ("q",), "the q-Whittaker polynomial: P at t = 0"),
        Family("schur", "J", (), "the Schur function: P at q = t"),
    )
}
BASES = {"m": "monomial", "s": "Schur", "p": "power sum", "e": "elementary", "h": "complete"}
STORED = (("P", "m"), ("J", "m"), ("Ht", "m"), ("Ht", "s"), ("jack", "m"))


def _key(name: str) -> str:
    return "".join(letter for letter in name.casefold() if letter not in " -_–")


_FAMILY_KEYS = {_key(name): family for name, family in FAMILIES.items()} | {
    "jackj": FAMILIES["jack"],
    "htilde": FAMILIES["Ht"],
    _key("H̃"): FAMILIES["Ht"],
}
_BASIS_KEYS = {_key(name): letter for letter, title in BASES.items() for name in (letter, title)}


def family_named(name: str) -> Family:
    """A family by its name, in any letter case."""
    if (family := _FAMILY_KEYS.get(_key(name))) is None:
        raise InvalidInput(f"unknown family {quoted(name)}; choose from {', '.join(FAMILIES)}")
    return family


def basis_named(name: str) -> str:
    if (basis := _BASIS_KEYS.get(_key(name))) is None:
        raise InvalidInput(f"unknown basis {quoted(name)}; choose from {', '.join(BASES)}")
    return basis
