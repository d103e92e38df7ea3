"""A scalar from its text: the catalog's, our own with any letters, or anybody's."""

import re
from collections.abc import Iterable

from macdonald._letters import PARAMETERS
from macdonald._text.tokens import GREEK
from macdonald._text.vocabulary import why_no_letter
from macdonald.expressions import parse
from macdonald.rational import RationalFunction, _read_printed, _tidied, ratio, read_stored
from macdonald.substitution import _letters_written

_OWN_SIGNS = re.compile(r"[-+*/^() 0-9A-Za-z]+")


def trusted(text: str, *, stored: bool) -> RationalFunction:
    """The text is known to be the one text of its value. A stored one has no further letter."""
    return read_stored(text) if stored else _read_printed(text)


def parsed(text: str, letters: str | Iterable[str]) -> RationalFunction:
    return _tidied(parse(text, letters=letters))


def _canonical(text: str) -> RationalFunction | None:
    words = set(re.findall("[A-Za-z]+[0-9]*", text)) - {*PARAMETERS}
    if re.search(r"/.*\bx[0-9]", text):  # a quotient of polynomials in variables
        words = {word for word in words if not re.fullmatch("x[1-9][0-9]{0,3}", word)}
    if not _OWN_SIGNS.fullmatch(text) or any(map(why_no_letter, words)):
        return None
    if re.search(r"\)\^[0-9]{5}", text):  # no value that could be printed has such a factor
        return None
    try:
        read = _read_printed(text)
        value = ratio(read.numerator, read.denominator)
    except (ValueError, ArithmeticError):
        return None
    return value if str(value) == text else None


def any_text(text: str) -> RationalFunction:
    """Each word that can be a letter is one. The one text of a value is read whatever its size."""
    if (value := _canonical(text)) is not None:
        return value
    spelled = re.sub(r"(?<=[A-Za-z])_(?:\{([0-9]+)\}|([0-9]))", r"\1\2", text)
    greek = (name + number for name, number in re.findall(r"\\([a-z]+)([0-9]*)", spelled) if name in GREEK)
    return parsed(text, dict.fromkeys(_letters_written(" ".join([spelled, *greek]))))
