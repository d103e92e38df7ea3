"""Whether text that is in no table may be passed over: titles and prose may, and what could be a claim may not."""

import re

from macdonald.errors import InvalidInput, quoted
from macdonald_catalog.checking.entries import Record, place

UNREADABLE = "\ufffc"
"""Starts a cell that has only the cause why it cannot be read. That matters only if the cell is used."""
_WORD = re.compile(
    r"(?<![\\\w])(?!alpha|theta|[qt]+\b)[^\W\d_]{3,}+(?![\[(]\S)|\b(?:pp?|ch|no|eq)\.|[\u3040-\u9fff\uac00-\ud7af]",
    re.IGNORECASE,
)
_LETTER = r"(?<![^\W\d])(?:[qt]{1,9}|[akαθ]|alpha|theta)(?![^\W\d_])"
# A size or a parameter that is set, the arguments of a symbol, a date, or a link.
_NO_VALUE = re.compile(
    r"(?<![\w\]})])(?:[nkdNqtaαθ]|\\?alpha|\\?theta|(?i:size|degree|weight)|\|[^|0-9]{1,10}\|)[$ ]{0,3}"
    r"(?:<?=|≤|\\leq?|\\vdash|⊢)[$ ]{0,3}(?:-?[0-9][0-9./]{0,20}+|[qt])(?![\w\[(^*+-])|⊢ ?[0-9]+|\\vdash ?[0-9]+"
    r"|(?:(?<=[A-Za-zλμ}])|(?<=\^\{))\((?:[xX] ?[;,] ?)?(?:q, ?t|[qtα]|\\alpha)\)"
    r"|\b[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[ T][0-9:]{5,8})?|\b[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{4}\b|https?://[^\s,;|]+"
)
_YEAR = re.compile(r"(?<![^\s(,])(?:19|20)[0-9]{2}(?![^\s),.])")
_VALUE = re.compile(rf"[\d²³¹⁰-⁹₀-₉¼-¾⅐-⅞∅]|{_LETTER}|^[$ ]*[-+−*/^][$ ]*$")
_FORMULA = re.compile(
    rf"(?:{_LETTER}|[\]}}]) ?[-+−*/^] ?(?:[0-9({{]|{_LETTER}|[A-Za-z][\[_])"
    rf"|[0-9)] ?[-+−*/] ?(?:{_LETTER}|[A-Za-z][\[_])"
    r"|[0-9]/[0-9]|\\[dt]?frac"
)
_SHAPE = r"[\[({][0-9][0-9 ,^]{0,200}+[\])}]"
_INDEXED = re.compile(rf"{_SHAPE}|[A-Za-z}}]_[0-9]|[₀-₉]")
_EQUALS = re.compile(r"[=→↦]|->|\b(?:is|equals|be) [-$(]{0,3}[0-9]")
_ASSIGNED = re.compile(r"[=:] ?[-\[(\"]{0,2}[0-9]")
_TOKEN = re.compile(r"[^\s;|&]+")
_PIECE = re.compile(rf"(?>{_SHAPE}|[^,])++")


def unreadable(cause: str) -> str:
    return UNREADABLE + cause


def struck(cell: str) -> str:
    """A cell with text that is struck through, which its writer may have withdrawn or may have marked as wrong."""
    if has_words(cell) and " " in cell.strip() and not may_claim([cell], beside_rows=True):
        return f"~~{cell}~~"
    return unreadable(f"{quoted(cell)} has text that is struck through; delete that text, or restore it")


def require_readable(line: int, cells: list[str] | tuple[str, ...]) -> None:
    for cell in cells:
        if UNREADABLE in cell:
            raise InvalidInput(f"{place(line)}: {cell.partition(UNREADABLE)[2] or 'a cell holds an object, not text'}")


def has_words(text: str) -> bool:
    return bool(_WORD.search(text))


def _is_value(text: str) -> bool:
    return bool(_VALUE.search(text)) and not has_words(text)


def is_value(cell: str) -> bool:
    """Whether a cell is a number, a shape or a formula, and nothing else."""
    return UNREADABLE in cell or _is_value(_NO_VALUE.sub(" ", cell))


def is_equation(text: str) -> bool:
    """Whether a text names a shape and says what something is."""
    text = _NO_VALUE.sub(" ", text)
    return bool(_INDEXED.search(_YEAR.sub(" ", text)) and (_EQUALS.search(text) or _FORMULA.search(text)))


def _longest_run(cell: str) -> int:
    """The most values in a row, as in a line of a table with another separator. A list with commas is one value."""
    longest = run = 0
    for token in _TOKEN.findall(cell):
        for piece in _PIECE.findall(token) if re.search(r'[^\W\d_]|"', token) else [token]:
            if has_words(piece):
                run = 0
            elif _VALUE.search(piece) and not piece.endswith(",") and piece not in ("a", "-", "*"):
                longest = max(longest, run := run + 1)
    return longest


def may_claim(cells: list[str], *, beside_rows: bool = False) -> bool:
    """A claim takes a shape and a value. Beside a table's rows one of them is enough, as it may be part of a row."""
    text = " ".join(cells)
    if UNREADABLE in text or is_equation(text):
        return True
    cells = [_NO_VALUE.sub(" ", cell) for cell in cells if cell]
    if has_words(text):
        cells = [_YEAR.sub(" ", cell) for cell in cells]
    least = 1 if beside_rows else 2
    if sum(map(_is_value, cells)) >= least or len(_ASSIGNED.findall(" ".join(cells))) > least:
        return True
    return any(_longest_run(cell) >= least + has_words(cell) for cell in cells)


def pieces(record: Record) -> list[str]:
    """A row's cells, where those are more than the words of a line."""
    return [" ".join(record.cells)] if record.spaced else record.cells


def not_understood(record: Record, cause: str) -> InvalidInput:
    require_readable(record.line, record.cells)
    text = (" " if record.spaced else " | ").join(filter(None, record.cells))
    return InvalidInput(f"{place(record.line)}: {quoted(text)} may hold a claim, but {cause}")
