"""The letters in the text of a value, and their LaTeX."""

import re
from collections.abc import Iterable
from string import ascii_letters, digits

PARAMETERS = ("q", "t", "alpha")
_WORD = re.compile("([A-Za-z]+)([0-9]*)")
_CLASSES = bytes.maketrans(
    (ascii_letters + digits).encode(), (re.sub("[^qt]", "z", ascii_letters).replace("t", "q") + "0" * 10).encode()
)


def has_further(text: str) -> bool:
    """Whether it has a letter other than q, t and alpha. This is far quicker than listing its words."""
    classes = text.replace("alpha", "q").encode().translate(_CLASSES)
    return b"z" in classes or b"q0" in classes


def letters_in(text: str) -> set[str]:
    if has_further(text):
        return {word + number for word, number in _WORD.findall(text)}
    return {name for name in PARAMETERS if name[0] in text}


def in_order(names: Iterable[str]) -> list[str]:
    """Those that are no parameters, in the order that they have in a monomial."""
    if not (further := {*names} - {*PARAMETERS}):
        return []
    from macdonald._letters import ordered  # loads FLINT, which has made any value with such a letter

    return list(ordered(further)[len(PARAMETERS) :])


def further_in(texts: Iterable[str]) -> list[str]:
    whole = " ".join({id(text): text for text in texts}.values())
    return in_order(letters_in(whole)) if has_further(whole) else []


def letters_latex(text: str) -> str:
    r"""The text with each letter as TeX writes it.

    >>> print(letters_latex("alpha u1 beta mass"))
    \alpha u_{1} \beta \mathit{mass}
    """
    if not has_further(text):
        return text.replace("alpha", r"\alpha")
    from macdonald._text.tokens import GREEK

    def written(match: re.Match[str]) -> str:
        word, number = match.groups()
        name = f"\\{word}" if word in GREEK or word == "alpha" else word if len(word) == 1 else rf"\mathit{{{word}}}"
        return f"{name}_{{{number}}}" if number else name

    return _WORD.sub(written, text)
