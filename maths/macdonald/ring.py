"""The ring Z[q, t, alpha], and the text of its elements."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest
from operator import getitem

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from macdonald import _letters

VARIABLES = _letters.PARAMETERS
RING = fmpz_mpoly_ctx.get(VARIABLES, "lex")
q, t, alpha = RING.gens()
ZERO, ONE = RING.constant(0), RING.constant(1)

Polynomial = fmpz_mpoly
Exponents = tuple[int, ...]
Term = tuple[Exponents, int]

_MONOMIAL = re.compile(r"(q(?:\^([0-9]{1,6}))?)?\*?(t(?:\^([0-9]{1,6}))?)?\*?(alpha(?:\^([0-9]{1,6}))?)?")
_POWER = r"(?:q|t|alpha)(?>\^[0-9]{1,6})?+"
_TERM = rf"(?:[0-9]++|{_POWER})(?>\*{_POWER}){{0,3}}+"
_SUM = re.compile(rf"-?{_TERM}(?> [+-] {_TERM})*+")
_SIGN = re.compile(r" (?:\+|(-)) ")
_SHORT = 2_000
_WORD = re.compile("[A-Za-z]++[0-9]*+")
_ANY_POWER = rf"{_WORD.pattern}(?>\^[0-9]{{1,18}})?+"
_ANY_TERM = rf"(?:[0-9]++|{_ANY_POWER})(?>\*{_ANY_POWER})*+"
_ANY_SUM = re.compile(rf"-?{_ANY_TERM}(?> [+-] {_ANY_TERM})*+")


def monomial(q_degree: int, t_degree: int) -> Polynomial:
    return RING.term(1, (q_degree, t_degree, 0))


def product(factors: Iterable[Polynomial]) -> Polynomial:
    result = ONE
    for factor in factors:
        result = result * factor
    return result


def terms(polynomial: Polynomial) -> list[Term]:
    """The terms by increasing power of q, then t, then alpha."""
    if type(polynomial) is _letters.Lettered:
        return [(tuple(map(int, exponents)), int(n)) for exponents, n in reversed(list(polynomial.terms()))]
    return [((int(a), int(b), int(c)), int(n)) for (a, b, c), n in reversed(list(polynomial.terms()))]


def reflected(polynomial: Polynomial, top: int) -> Polynomial:
    """t^top times the value at 1/t."""
    return RING.from_dict({(a, top - b, c): n for (a, b, c), n in polynomial.terms()})


def degrees(polynomial: Polynomial) -> Exponents:
    """In q, t and alpha. With further letters there are more, which serve for estimates."""
    if type(polynomial) is _letters.Lettered:
        return _letters.slotted_degrees(polynomial)
    return tuple(max(int(degree), 0) for degree in polynomial.degrees())


def _summed(first: Exponents, second: Exponents) -> Exponents:
    """The degrees of a product."""
    return tuple(map(sum, zip_longest(first, second, fillvalue=0)))


def _largest(first: Exponents, second: Exponents) -> Exponents:
    return tuple(map(max, zip_longest(first, second, fillvalue=0)))


@lru_cache(maxsize=1 << 16)
def monomial_text(exponents: Exponents) -> str:
    powers = zip(VARIABLES, exponents, strict=False)
    return "*".join(name if power == 1 else f"{name}^{power}" for name, power in powers if power)


def terms_text(items: Iterable[Term]) -> str:
    pieces = []
    for exponents, integer in items:
        letters, size = monomial_text(exponents), fmpz(abs(integer))  # Python refuses to print a long integer
        pieces.append(" - " if integer < 0 else " + ")
        pieces.append(str(size) if not letters else letters if size == 1 else f"{size}*{letters}")
    if not pieces:
        return "0"
    pieces[0] = "-" if pieces[0] == " - " else ""
    return "".join(pieces)


def polynomial_text(polynomial: Polynomial) -> str:
    """The one text of a polynomial.

    >>> polynomial_text((1 + q) * (1 - 2 * t))
    '1 - 2*t + q - 2*q*t'
    """
    pieces = polynomial.str().replace(" - ", " + -").split(" + ")  # FLINT lists the terms in the opposite order
    return " + ".join(reversed(pieces)).replace(" + -", " - ")


class _TermTexts(dict[int, str]):
    """The text of each multiple of one power, after its sign. Those of small integers are kept."""

    def __init__(self, letters: str) -> None:
        super().__init__({0: "", 1: f" + {letters or 1}", -1: f" - {letters or 1}"})
        self.letters = letters and f"*{letters}"

    def __missing__(self, integer: int) -> str:
        text = f" + {integer}{self.letters}" if integer > 0 else f" - {-integer}{self.letters}"
        if -1024 < integer < 1024:
            self[integer] = text
        return text


@lru_cache(maxsize=16)
def _term_texts(variable: str, count: int) -> list[_TermTexts]:
    return [_TermTexts(letters) for letters in ("", variable, *(f"{variable}^{power}" for power in range(2, count)))]


def univariate_text(integers: Sequence[int], variable: str) -> str:
    """The same text for a polynomial in one variable, from its integers by increasing power.

    >>> univariate_text([0, -1, 0, 5000], "t")
    '-t + 5000*t^3'
    """
    text = "".join(map(getitem, _term_texts(variable, len(integers) | 255), integers))
    return "-" + text[3:] if text.startswith(" -") else text[3:] or "0"


@lru_cache(maxsize=1 << 16)
def _read_monomial(text: str) -> Exponents:
    match = _MONOMIAL.fullmatch(text)
    if match is None:
        raise ValueError(f"{text[:40]!r} is not a monomial")
    return tuple(int(match[k + 1] or 1) if match[k] else 0 for k in (1, 3, 5))


def read_terms(text: str) -> list[Term]:
    """The inverse of ``terms_text``, for stored text. Raises ValueError for text of another form."""
    found = []
    for piece in text.replace(" - ", " + -").split(" + "):
        sign, body = (-1, piece[1:]) if piece.startswith("-") else (1, piece)
        digits, _, letters = body.partition("*") if body[:1].isdigit() else ("1", "", body)
        found.append(
            (
                _read_monomial(letters),
                sign * int(fmpz(digits) if len(digits) > _SHORT and digits.isdecimal() else digits),
            )
        )
    return found


def _read_sum(text: str, ring: fmpz_mpoly_ctx = RING) -> Polynomial:
    """In halves, since the time of FLINT's parser grows with the square of the length."""
    if len(text) > _SHORT and (sign := _SIGN.search(text, len(text) // 2)):
        return _read_sum(text[: sign.start()], ring) + _read_sum((sign[1] or "") + text[sign.end() :], ring)
    return Polynomial(text, ring)


def read_polynomial(text: str) -> Polynomial:
    if _SUM.fullmatch(text):  # FLINT reads faster, but would also work out any power or product in a damaged text
        return _read_sum(text)
    return RING.from_dict(dict(read_terms(text)))


def _read_any(text: str) -> Polynomial:
    """The inverse of ``polynomial_text`` for any letters and powers, which no stored text has."""
    if _SUM.fullmatch(text) or not _ANY_SUM.fullmatch(text):
        return read_polynomial(text)
    names = _letters.ordered(_WORD.findall(text))
    return _letters.wrapped(_read_sum(text, _letters.ring_of(names)), names)
