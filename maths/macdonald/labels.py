"""Lists of whole numbers, read as people type them."""

import re

from macdonald.errors import InvalidInput, quoted
from macdonald.limits import LABEL_SIZE

_BRACKETS = {"[": "]", "(": ")", "{": "}", "⟨": "⟩"}
_POWER = re.compile(r"([0-9]+)(?:\^(?:([0-9]+)|\{([0-9]+)\}))?")
_DIGIT_POWER = re.compile(r"([0-9])(?:\^(?:([0-9])|\{([0-9]{1,3})\}))? ?")
_DASHED = re.compile(r"[0-9^{}]+(?:-[0-9^{}]+)+")
_PLAIN = re.compile(r"[1-9][0-9]{0,2}(?:,[1-9][0-9]{0,2}){0,99}")
_LONGEST_TEXT = 20 * LABEL_SIZE
_EMPTY = ("∅", "Ø", "ø", "⌀", r"\emptyset", r"\varnothing")
_SMALL_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_LAYOUT = re.compile(r"\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-z])|\\[,;:! ()]|[$~]")
_CONSTRUCTOR = re.compile(r"(?:[Pp]artition|Composition|Int(?:64)?)(?= ?[(\[])")


def _bare(text: str) -> str:
    """The numbers, their exponents and their separators, without the brackets and the typesetting."""
    body = _LAYOUT.sub(" ", text).replace(r"\{", "{").replace(r"\}", "}").replace("{,}", ",")
    # AbstractAlgebra.jl prints a multiplicity as a subscript.
    body = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+", lambda run: "^{" + run[0].translate(_SMALL_DIGITS) + "}", body)
    body = " ".join(_CONSTRUCTOR.sub("", body).split()).replace("−", "-").replace("**", "^")
    for _ in range(3):
        if body and body[-1] == _BRACKETS.get(body[0]):
            body = body[1:-1].strip() or _EMPTY[0]
    body = re.sub(r" ?([,^]) ?", r"\1", re.sub(r"(?<=[0-9]),$", "", body))
    return re.sub(r"\^\{ ?([0-9]+) ?\}(?=([0-9])?)", lambda m: f"^{{{m[1]}}}{' ' if m[2] else ''}", body).rstrip(" ")


def read_numbers(text: str, what: str) -> list[int]:
    r"""The numbers of a label; ``what`` names the object in messages.

    >>> [read_numbers(text, "shape") for text in ("3 1 1", "[3, 1, 1]", "3-1-1", "3,1^2", r"\left(3,1²\right)")]
    [[3, 1, 1], [3, 1, 1], [3, 1, 1], [3, 1, 1], [3, 1, 1]]
    """

    def refuse(reason: str) -> InvalidInput:
        return InvalidInput(f"{quoted(text)} is not a {what}: {reason}")

    if _PLAIN.fullmatch(text):  # as every stored label is
        return list(map(int, text.split(",")))
    if len(text) > _LONGEST_TEXT:
        raise refuse(f"it is longer than {_LONGEST_TEXT:,} characters")
    if not (body := _bare(text)):
        raise refuse("it is blank")
    if body in _EMPTY:
        return []
    numbers: list[int] = []
    for piece in body.split("-") if _DASHED.fullmatch(body) else re.split("[, ]", re.sub(r"(?<=\}),$", "", body)):
        match = _POWER.fullmatch(piece)
        if match is None:
            if re.fullmatch(r"-[0-9]+", piece):
                raise refuse(f"{piece[:20]} is negative")
            raise refuse("write whole numbers with commas between them, as in 3,1,1")
        digits, repeats = match[1], match[2] or match[3] or "1"
        if digits[0] == "0" and digits != "0":
            shown = digits[:20]
            raise refuse(f"{shown} has a leading zero; write {','.join(shown)} if each digit is an entry")
        if max(len(digits), len(repeats)) > 9 or max(int(digits), len(numbers) + int(repeats)) > LABEL_SIZE:
            raise refuse(f"entries and lengths above {LABEL_SIZE:,} are not supported")
        numbers += [int(digits)] * int(repeats)
    return numbers


def read_digits(text: str) -> list[int] | None:
    """The numbers of a label without commas if each digit is one, with exponents as TeX reads them.

    >>> [read_digits(text) for text in ("211", "(2^21)", "31^{2}", "2,1")]
    [[2, 1, 1], [2, 2, 1], [3, 1, 1], None]
    """
    body = _bare(text) if len(text) <= LABEL_SIZE else ""
    if not body or _DIGIT_POWER.sub("", body):
        return None
    powers = [(int(digit), int(bare or braced or 1)) for digit, bare, braced in _DIGIT_POWER.findall(body)]
    if sum(count for _, count in powers) > LABEL_SIZE:
        return None
    return [digit for digit, count in powers for _ in range(count)]


def bare_number_hint(text: str) -> str | None:
    """A reminder for a number that may have been meant as several one-digit parts.

    >>> bare_number_hint("11")
    '11 is read as one part; write 1,1 for 2 parts'
    """
    digits = text.strip()
    if re.fullmatch(r"[1-9]{2,12}", digits) and list(digits) == sorted(digits, reverse=True):
        return f"{digits} is read as one part; write {','.join(digits)} for {len(digits)} parts"
    return None
