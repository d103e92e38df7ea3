"""What the readers hand on: text, with the place where it stood."""

from collections.abc import Iterator
from typing import NamedTuple

from macdonald._text.tokens import Unreadable
from macdonald._text.tree import Syntax
from macdonald.errors import InvalidInput, TooLarge

READINGS = "one of two meanings was taken: {}"


class SheetRow(int):
    """The number of a row in a workbook with several sheets."""

    sheet = ""


def place(line: int) -> str:
    return f"sheet {line.sheet!r}, line {line}" if isinstance(line, SheetRow) else f"line {line}"


def located(error: InvalidInput, where: str) -> InvalidInput:
    return TooLarge(f"{where}: {error.reason}") if isinstance(error, TooLarge) else InvalidInput(f"{where}: {error}")


def not_text(line: int) -> InvalidInput:
    return InvalidInput(f"{place(line)} is not UTF-8 or UTF-16 text; save the file as CSV UTF-8")


class Record(NamedTuple):
    """A row of trimmed cells. ``spaced`` cells were told apart by spaces alone, so an empty one leaves no trace."""

    line: int
    cells: list[str]
    spaced: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if 0 <= column < len(self.cells) else ""


class Entry(NamedTuple):
    """One coefficient, or with no ``mu`` a whole polynomial. What the file leaves out is empty.

    ``table`` is the line of its header. ``parameters`` come from columns named q, t and alpha. An equation has its
    ``sides`` parsed already, the left one unless it is a bare shape. ``given`` and ``letters`` come from ``--at``
    and ``--with``.
    """

    line: int
    shape: str
    expression: str
    mu: str = ""
    family: str = ""
    basis: str = ""
    at: str = ""
    table: str = ""
    parameters: tuple[tuple[str, str], ...] = ()
    sides: tuple[Syntax | None, Syntax] | None = None
    given: str = ""
    letters: tuple[str, ...] = ()
    details: tuple[tuple[str, str], ...] = ()
    """The further cells of a row whose polynomial is not named by a partition and a basis."""


def line_of(error: InvalidInput, entry: Entry) -> int:
    """An equation may take several lines."""
    return error.line if isinstance(error, Unreadable) and entry.sides else entry.line


class Notes:
    """What the user should know about how a table was read. Examples of one kind share a sentence."""

    def __init__(self) -> None:
        self._examples: dict[str, dict[str, None]] = {}

    def add(self, sentence: str, example: str = "") -> None:
        """``{}`` in the sentence stands for the examples, if there are any."""
        self._examples.setdefault(sentence, {})[example] = None

    def sentence(self, sentence: str) -> str:
        """The sentence with its examples, or "" if it was never added."""
        examples = list(self._examples.get(sentence, ()))
        more = f" (and {len(examples) - 4:,} more)" if len(examples) > 4 else ""
        return sentence.replace("{}", "; ".join(examples[:4]) + more) if any(examples) else sentence * bool(examples)

    def __iter__(self) -> Iterator[str]:
        return map(self.sentence, self._examples)
