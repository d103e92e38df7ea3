"""Lists of whole numbers, read as people type them."""

import re

from macdonald.errors import InvalidInput, quoted
from macdonald.limits import LABEL_SIZE

_BRACKETS = {"[": "]", "(": ")", "{": "}"}
_POWER = re.compile(r"([0-9]+)(?:\^(?:([0-9]+)|\{([0-9]+)\}))?")
_DASHED = re.compile(r"[0-9^]+(?:-[0-9^]+)+")
_LONGEST_TEXT = 20 * LABEL_SIZE


def read_numbers(text: str, what: str) -> list[int]:
    """The numbers of a label; ``what`` names the object in messages.

    >>> [read_numbers(text, "shape") for text in ("3 1 1", "[3, 1, 1]", "3-1-1", "3,1^2")]
    [[3, 1, 1], [3, 1, 1], [3, 1, 1], [3, 1, 1]]
    """

    def refuse(reason: str) -> InvalidInput:
        return InvalidInput(f"{quoted(text)} is not a {what}: {reason}")

    if len(text) > _LONGEST_TEXT:
        raise refuse(f"it is longer than {_LONGEST_TEXT:,} characters")
    body = " ".join(text.split()).replace("−", "-").replace("**", "^")
    if not body:
        raise refuse("it is blank")
    if body[-1] == _BRACKETS.get(body[0]):
        body = body[1:-1].strip().removesuffix(",").strip()
        if not body:
            return []
    body = re.sub(r" ?([,^]) ?", r"\1", body)
    numbers: list[int] = []
    for piece in body.split("-") if _DASHED.fullmatch(body) else re.split("[, ]", body):
        match = _POWER.fullmatch(piece)
        if match is None:
            if re.fullmatch(r"-[0-9]+", piece):
                raise refuse(f"{piece[:20]} is negative")
            raise refuse("write whole numbers with commas between them, as in 3,1,1")
        digits, repeats = match[1], match[2] or match[3] or "1"
        if max(len(digits), len(repeats)) > 9 or max(int(digits), len(numbers) + int(repeats)) > LABEL_SIZE:
            raise refuse(f"entries and lengths above {LABEL_SIZE:,} are not supported")
        numbers += [int(digits)] * int(repeats)
    return numbers


def bare_number_hint(text: str) -> str | None:
    """A reminder for a number that may have been meant as several one-digit parts.

    >>> bare_number_hint("11")
    '11 is read as one part; write 1,1 for 2 parts'
    """
    digits = text.strip()
    if re.fullmatch(r"[1-9]{2,12}", digits) and list(digits) == sorted(digits, reverse=True):
        return f"{digits} is read as one part; write {','.join(digits)} for {len(digits)} parts"
    return None
