"""The words that the grammar knows."""

import re
from collections.abc import Collection, Iterable
from keyword import iskeyword

from macdonald._text.tokens import GREEK
from macdonald.errors import InvalidInput, quoted
from macdonald.names import ALL_BASES, SAGE_SYMBOLS

MAX_LETTERS = 100
PARAMETERS = ("q", "t", "alpha")
SYMBOLS = {symbol: symbol for symbol in ALL_BASES} | SAGE_SYMBOLS | {"jackJ": "jack"}
SYMBOLS |= {"schur": "s", "hall-littlewood": "HLP", "q-whittaker": "qWhittaker"}
ONLY_IN_LATEX = {"W": "qWhittaker", "C": "zonal", "M": "m"}
SAGE_ZONAL = "Z"
IN_ALPHA = {"P": "jackP", "Q": "jackQ", "J": "jack", "C": "jackC"}
"""The letters that papers also use for Jack's families."""
PAIRINGS = {"": "scalar", "q,t": "scalar_qt", "qt": "scalar_qt", "alpha": "scalar_alpha", "*": "scalar_star"}
"""By their subscripts."""
OPERATORS = {"nabla": "nabla", "omega": "omega", "ω": "omega", "Delta": "delta", "Theta": "theta", "Pi": "Pi"}
"""Those that need no brackets around what they act on."""
POWERS = ("nabla", "Pi")
"""Those that have powers."""
FUNCTIONS = frozenset({"nabla", "delta", "delta_prime", "theta", "omega", "perp", "plethysm", *PAIRINGS.values()})
FUNCTIONS |= {"series", "coefficient", "Exp", "Log", "kronecker", "omega_qt", "Pi"}
ON_POLYNOMIALS = {"hecke": "hecke(f, i)", "difference": "difference(f) or difference(f, r)", "E": "E(f)"}
"""With the way to write each."""
FUNCTIONS |= {"hecke", "difference"}
METHODS = {"nabla": 0, "omega": 0, "plethysm": 1, "scalar": 1, "scalar_qt": 1}
"""Sage's, with the number of their arguments."""
_LATIN = {letter: name for name, letter in GREEK.items()}
_TAKEN = {
    "a parameter": "(?:q|t|alpha)+X?",
    "a variable": "X|x[0-9]*",
    "a basis": "|".join([*SYMBOLS, "E", "[peh][0-9]+"]),
    "a function": "|".join([*FUNCTIONS, *OPERATORS, "Subscript", "at"]),
    "a name in the exports": "K|QQ|result|Integer|symbols|IndexedBase|PolynomialRing|SymmetricFunctions",
    "a constant in Mathematica": "I|Infinity|Degree|Null|Indeterminate",
}


def why_no_letter(name: str) -> str | None:
    if not re.fullmatch("[A-Za-z]{1,30}(?:0|[1-9][0-9]{0,5})?", name):
        return "a letter is a Latin word, perhaps with a number after it, such as u or z1"
    taken = (
        "a word of Python" if iskeyword(name) else next((k for k, one in _TAKEN.items() if re.fullmatch(one, name)), "")
    )
    return f"that name is taken, as {taken}" if taken else None


def further_letters(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """The letters in a text such as ``u,z`` or ``u z``, or in a list of names or of the letters themselves."""
    try:
        listed = re.findall(r"[^\s,]+", names) if isinstance(names, str) else list(map(str, names or ()))
    except TypeError:
        raise InvalidInput(f"letters are named in a text such as 'u z', not by {names!r:.60}") from None
    for place, name in enumerate(listed[:MAX_LETTERS]):
        if cause := why_no_letter(name) or ("it is given twice" if name in listed[:place] else None):
            raise InvalidInput(f"{quoted(name)} cannot be a letter: {cause}")
    if len(listed) > MAX_LETTERS:
        raise InvalidInput(f"there are {len(listed):,} letters, above the limit of {MAX_LETTERS}")
    return tuple(listed)


def declared(written: str, letters: Collection[str]) -> str:
    """The name of a letter that TeX may write as u_{1} or as a Greek letter."""
    name = re.sub("[_{}]", "", _LATIN.get(written[:1], written[:1]) + written[1:]) if letters else written
    return name if name in letters else written
