"""Telling the words of a sentence from those of a formula."""

import re

from macdonald._text.cursor import at_top
from macdonald._text.tokens import Token
from macdonald._text.vocabulary import FUNCTIONS, OPERATORS, SYMBOLS

EQUALS = ("=", "→")
RELATIONS = (*EQUALS, "≠", "<", ">", "≤", "≥")
_OF_FORMULAS = re.compile(
    "(?:q|t|alpha)+X?|[A-Za-zα-ω]|plus|minus|times|sqrt|exp|log|beta|gamma|epsilon|kappa|lambda|mu|nu|rho|sigma|tau"
)
_ENGLISH = ("series", "coefficient", "scalar", "plethysm", "difference")
_SET = re.compile(r"[a-zNα-ω]?|[xyzλμ]_?\{?\w\}?|\\?\w+\([λμ]\)|(?i:size|degree|weight|shape|lambda|mu|theta)")
BEFORE = frozenset(
    """also and are as because becomes but by check claim compute equation example expansion finally find finds first
    formula found from get gets give gives has have hence here identity implies indeed instance is know let namely next
    note now obtain obtains or polynomial reads result says second see show shows similarly since so that then
    therefore thus when where whereas while with yields""".split()  # noqa: SIM905
)
"""The words that may stand just before an equation. Any other may be an operator that is not known here."""
AFTER = frozenset(
    """and as at because but by for from hence holds if in or see since so then thus when where whereas which while
    with""".split()  # noqa: SIM905
)
STATING = frozenset({"is", "are", "equals", "equal", "gives", "becomes", "be"})
"""After a polynomial and before a value, these do the work of an equals sign."""


def _text_at(tokens: list[Token], place: int) -> str:
    return tokens[place].text if place < len(tokens) else ""


def is_prose(tokens: list[Token], place: int) -> bool:
    """``tokens`` are those of a line, without its layout."""
    token = tokens[place]
    if token.kind != "word":
        return token.kind == "heading"
    word, following = token.text, _text_at(tokens, place + 1)
    if (
        word in SYMBOLS
        or (word in FUNCTIONS and (following == "(" or word not in _ENGLISH))
        or word in OPERATORS
        or _OF_FORMULAS.fullmatch(word)
    ):
        return False
    if following and tokens[place + 1].start == token.end:
        return following not in ("[", "_", "(", *RELATIONS) and not is_element(tokens, place)
    return following not in RELATIONS


def is_element(tokens: list[Token], place: int) -> bool:
    """Whether a name with numbers for its index starts here, as in P_{21}, s(2) or Maple's p1. x_1 is none."""
    token = tokens[place]
    if token.kind != "word" or token.text in ("q", "t", "x", "y", "z", "alpha", "λ", "μ") or place + 1 == len(tokens):
        return False
    touching = tokens[place + 1].start == token.end
    if tokens[place + 1].kind == "number":
        return touching and token.text in ("p", "e", "h")
    if token.text == "Subscript":
        return True
    place += 1 + (tokens[place + 1].text == "'")
    if _text_at(tokens, place) == "^":  # the index may follow a superscript
        place += next((k for k, one in enumerate(tokens[place : place + 14]) if one.text in ("_", "[")), 0)
    place += _text_at(tokens, place) == "}"  # as in \tilde{H}_2
    named = token.text in SYMBOLS or len(token.text) == 1
    if not (_text_at(tokens, place) == "_" or (_text_at(tokens, place) in ("[", "(") and (touching or named))):
        return False
    inside = next((one for one in tokens[place + 1 : place + 5] if one.text not in "[{("), None)
    return inside is not None and (inside.kind in ("number", "parts", "polynomial") or inside.text in "]}∅")


def has_element(tokens: list[Token]) -> bool:
    return any(is_element(tokens, place) for place, token in enumerate(tokens) if token.kind == "word")


def has_relation(tokens: list[Token]) -> bool:
    return any(token.text in RELATIONS for token in tokens)


def is_shape(tokens: list[Token]) -> bool:
    """Numbers in brackets."""
    inside = all(token.kind in ("number", "parts") or token.text in ",^{}" for token in tokens[1:-1])
    return len(tokens) > 2 and tokens[0].text + tokens[-1].text in ("()", "[]", "{}") and inside


def is_tag(tokens: list[Token]) -> bool:
    """The number of an equation or of an item, such as (2.1), (3a), (b) or 4."""
    text = "".join(token.text for token in tokens[:9])
    return bool(re.fullmatch(r"\(?(?:[0-9]{1,4}(?:\.[0-9]{1,3})*[a-d]?|[a-gi]|[A-Z]\.?[0-9]{1,3})\)?", text))


def is_setting(tokens: list[Token]) -> bool:
    """A relation that only says what a letter stands for, such as n = 3, λ = (2,1), x_1 = 2 or q = t."""
    if len(tokens) > 40 or has_element(tokens):
        return False
    sides = ["".join(token.text for token in side).replace(" ", "") for side in at_top(tokens, *RELATIONS)]
    if sides[0] in ("q", "t", "alpha"):
        return len(sides) > 1
    names = [bool(_SET.fullmatch(side)) for side in sides]
    values = [bool(re.fullmatch(r"[-0-9./]+|[(\[][0-9,^{}]*[)\]]", side)) for side in sides]
    return len(sides) > 1 and any(names) and all(map(max, names, values))
