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
        Family("H", "Ht", ("q", "t"), "Macdonald's H = J[X/(1−t)], whose Schur coefficients are the K(q,t)"),
        Family("HLQ", "J", ("t",), "the Hall–Littlewood Q: Q at q = 0"),
        Family("HLQp", "Ht", ("t",), "the Hall–Littlewood Q′: H at q = 0"),
        Family("bigS", "J", ("t",), "the big Schur function s[X(1−t)]"),
    )
}
TABLE_FAMILIES = {
    family.name: family
    for family in (
        Family("monomial", "jack", (), "the monomial symmetric function"),
        Family("nabla-s", "Ht", ("q", "t"), "∇ of the Schur function"),
    )
}
"""Further functions of a shape whose expansions are tabulated."""
BASES = {"m": "monomial", "s": "Schur", "p": "power sum", "e": "elementary", "h": "complete"}
STORED = (("P", "m"), ("J", "m"), ("Ht", "m"), ("Ht", "s"), ("jack", "m"))

_SYMBOLS = {"hall-littlewood": "HLP", "q-whittaker": "qWhittaker", "schur": "s", "monomial": "m"}
FAMILY_BASES = {_SYMBOLS.get(name, name): family for name, family in FAMILIES.items() if name != "schur"}
"""The families as bases, by their symbols in an expression."""
ALL_BASES = (*BASES, *FAMILY_BASES)
KOSTKA_KINDS = {"qt": "H", "modified": "Ht", "foulkes": "HLQp"}
"""Each kind of Kostka polynomial, with the family whose Schur coefficients it is."""
LATEX_SYMBOLS = {symbol: symbol for symbol in (*BASES, "P", "Q", "J", "H")} | {
    "Ht": r"\widetilde{H}",
    "HLP": r"P^{\mathrm{HL}}",
    "HLQ": r"Q^{\mathrm{HL}}",
    "HLQp": "Q'",
    "qWhittaker": "W",
    "bigS": "S^{(t)}",
    "jack": r"J^{(\alpha)}",
    "jackP": r"P^{(\alpha)}",
    "jackQ": r"Q^{(\alpha)}",
    "jackC": r"C^{(\alpha)}",
    "zonal": "C",
    "E": "E",
}
SAGE_SYMBOLS = {f"Mcd{name}": name for name in ("P", "Q", "J", "H", "Ht")} | {
    "JackP": "jackP",
    "JackQ": "jackQ",
    "JackJ": "jack",
}


def _key(name: str) -> str:
    if not isinstance(name, str):
        raise InvalidInput(f"the name of a family or a basis is text, not the {type(name).__name__} {repr(name)[:60]}")
    return "".join(letter for letter in name.casefold() if letter not in " -_–")


def symbol_of(family: Family) -> str:
    """The family's symbol in an expression: HLP for hall-littlewood."""
    return _SYMBOLS.get(family.name, family.name)


_FAMILY_KEYS = {
    _key(name): family
    for name, family in (
        *(FAMILIES | TABLE_FAMILIES | FAMILY_BASES).items(),
        *((name, FAMILY_BASES[symbol]) for name, symbol in SAGE_SYMBOLS.items()),
        *((name, FAMILIES["Ht"]) for name in ("htilde", "H̃")),
        *((name, FAMILIES["HLQp"]) for name in ("HLQ'", "HLQ′", "Q'", "Q′")),
    )
}
_BASIS_KEYS = {key: symbol for key, family in _FAMILY_KEYS.items() if (symbol := symbol_of(family)) in ALL_BASES} | {
    _key(name): letter for letter, title in BASES.items() for name in (letter, title)
}


def family_named(name: str) -> Family:
    """A family by its name, in any letter case."""
    if (family := _FAMILY_KEYS.get(_key(name))) is None:
        raise InvalidInput(f"unknown family {quoted(name)}; choose from {', '.join(FAMILIES)}")
    return family


def basis_named(name: str) -> str:
    """The symbol of a basis or a family. The letters m, s, p, e and h mean the classical bases in either case.

    >>> [basis_named(name) for name in ("P", "McdP", "hall-littlewood")]
    ['p', 'P', 'HLP']
    """
    if (basis := _BASIS_KEYS.get(_key(name))) is None:
        families = ", ".join(basis_spelling(symbol) for symbol in FAMILY_BASES)
        raise InvalidInput(f"unknown basis {quoted(name)}; choose from {', '.join(BASES)}, {families}")
    return basis


def basis_spelling(symbol: str) -> str:
    """A name that ``basis_named`` reads as this symbol."""
    return f"Mcd{symbol}" if symbol in ("P", "H") else symbol


def symbol_named(name: str) -> str:
    """The symbol of a basis where letter case counts, as in an expression: P is Macdonald's, and p the power sums."""
    key = _key(name)
    if name in ALL_BASES:
        return name
    if name == "S":
        raise InvalidInput("unknown basis 'S': write s for the Schur functions, or bigS for s[X(1−t)]")
    if len(key) == 1 or key not in _BASIS_KEYS:
        raise InvalidInput(f"unknown basis {quoted(name)}; choose from {', '.join(ALL_BASES)} (letter case counts)")
    return _BASIS_KEYS[key]


def parameters_of(family: Family, basis: str) -> tuple[str, ...]:
    """The parameters on which the family's coefficients in a basis may depend."""
    both = family.parameters + (FAMILY_BASES[basis].parameters if basis in FAMILY_BASES else ())
    return tuple(name for name in ("q", "t", "alpha") if name in both)


def kind_named(name: str) -> str:
    if (kind := _key(name)) not in KOSTKA_KINDS:
        raise InvalidInput(f"unknown kind {quoted(name)}; choose from {', '.join(KOSTKA_KINDS)}")
    return kind
