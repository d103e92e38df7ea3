"""Numbers as spreadsheets and typesetters write them, and the dates that spreadsheets make of other things."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from macdonald.errors import InvalidInput, quoted

AS_TEXT = "format the cells as text and enter it again"
_MONTH = (
    "(?:jan|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yig]|ju[nli]|a[ou][gû]|ago|se[pt]|o[ckut]t|nov|d[eéi][czs]|ene|gen|giu|lug)"
    r"[a-zéû]{0,6}\.?"
)
_DATE = re.compile(
    r"(?:(?:19|20)[0-9]{2}([-/.])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/.])[0-9]{1,2}\2(?:19|20)[0-9]{2}"
    r"|[0-9]{1,2}/[0-9]{1,2}/[0-9]{2}|[0-9]{1,2}\.[0-9]{1,2}\.(?:0[0-9])?|[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
    rf"|[0-9]{{1,2}}[-./ ]{{1,2}}{_MONTH}(?:[-/ ][0-9]{{2,4}})?|{_MONTH}[-/ ][0-9]{{1,4}}(?:, [0-9]{{4}})?"
    r"|(?:[0-9]{4}年)?[0-9]{1,2}月[0-9]{1,2}日)(?:[ T][0-9]{1,2}:[0-9:.]+(?: ?[AP]M)?)?",
    re.IGNORECASE,
)
_SPACED = re.compile(r"-?[0-9]{1,3}(?:(?:\\[,; ]|[\u00a0\u2009\u202f'’])[0-9]{3})+(?:[.,][0-9]+)?")
_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_DOTTED = re.compile(r"-?[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})")
_COMMA = re.compile(r"-?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]{1,3})?")
_SCIENTIFIC = re.compile(r"(-?[0-9]+(?:\.[0-9]*)?)(?:[eE]|\*\^)([-+]?[0-9]{1,3})")
_DECIMAL = re.compile(r"[0-9]*\.[0-9]+")
_LONGEST = 400
_FLOAT_DIGITS = 15


def is_date(text: str) -> bool:
    return len(text) < 40 and bool(_DATE.fullmatch(text))


def _bare(cell: str) -> str:
    return cell.strip("$ ").replace("{,}", ",").replace("−", "-") if len(cell) < _LONGEST else ""


def comma_meaning(cells: Iterable[str]) -> str | None:
    """What a comma in a number is, "." or "", if the cells that can be read in only one way agree on that."""
    texts = (_bare(cell) for cell in cells if "," in cell)
    kinds = {(bool(_COMMA.fullmatch(text)), bool(_THOUSANDS.fullmatch(text))) for text in texts}
    certain = kinds & {(True, False), (False, True)}
    return ("." if certain.pop()[0] else "") if len(certain) == 1 else None


def plain_number(cell: str, comma: str | None) -> str:
    """A cell that holds one number, with a point and without separators. Any other cell stays as it is."""
    if is_date(cell):
        kind = "time" if re.fullmatch("[0-9:]+", cell) else "date"
        raise InvalidInput(f"{quoted(cell)} looks like a {kind} that a spreadsheet made of the value; {AS_TEXT}")
    text = _bare(cell)
    if _SPACED.fullmatch(text):
        return re.sub(r"\\.|[^-0-9.,]", "", text).replace(",", ".")
    if _DOTTED.fullmatch(text):
        return text.replace(".", "").replace(",", ".")
    decimal, thousands = _COMMA.fullmatch(text), _THOUSANDS.fullmatch(text)
    if decimal and thousands:
        if comma is None:
            meanings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
            raise InvalidInput(f"{quoted(cell)} may be {meanings}; write it without the comma")
        return text.replace(",", comma)
    if decimal or thousands:
        return text.replace(",", "." if decimal else "")
    return text if _SCIENTIFIC.fullmatch(text) else cell


def _slack(number: Decimal) -> Fraction:
    """Half a unit of the last digit, or the noise of a binary float if it has that many digits."""
    last = int(number.as_tuple().exponent)
    if len(number.as_tuple().digits) in range(_FLOAT_DIGITS + 1, _FLOAT_DIGITS + 4):
        last = number.adjusted() + 1 - _FLOAT_DIGITS
        return Fraction(10) ** last
    return Fraction(10) ** last / 2


def decimals(text: str) -> tuple[str, dict[Fraction, Fraction]]:
    """The text for the parser, and each decimal in it with how far rounding can have moved it."""
    if scientific := _SCIENTIFIC.fullmatch(text):
        number = Decimal(f"{scientific[1]}e{scientific[2]}")
        return f"{number:f}", {abs(Fraction(number)): _slack(number)}
    found = (Decimal(digits) for digits in _DECIMAL.findall(text) if len(digits) < _LONGEST) if "." in text else ()
    return text, {Fraction(number): _slack(number) for number in found}
