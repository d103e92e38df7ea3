"""A cell's value or whole polynomial through the one parser, with a Jack value in any one letter."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from macdonald._text.scalars import JACK_LETTER
from macdonald.errors import InvalidInput, quoted
from macdonald.expressions import parse
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.ring import VARIABLES
from macdonald.symmetric._in_variables import WithVariables, meaning_of
from macdonald.symmetric._meaning import Meaning
from macdonald.symmetric.plans import Plan
from macdonald.symmetric.reading import _syntax
from macdonald_catalog.checking.entries import Entry
from macdonald_catalog.checking.numbers import decimals, plain_number
from macdonald_catalog.checking.shapes import Labelling, required_readings
from macdonald_catalog.checking.variables import agreed
from macdonald_catalog.letters import in_alpha, parse_any


def coefficient(
    cell: str, comma: str | None, letters: tuple[str, ...] = ()
) -> tuple[RationalFunction, str | None, Fraction | None]:
    """The value, the letter that was read as alpha, and how far rounding can have moved a decimal."""
    text, rounded = decimals(plain_number(cell, comma) if len(cell) < 400 else cell)
    value, letter = (parse(text, letters=letters), None) if letters else parse_any(text)
    return value, letter, rounded.get(abs(value.as_fraction())) if rounded and not value.variables else None


def as_jack(value: RationalFunction, letter: str | None) -> tuple[RationalFunction, str | None]:
    return (in_alpha(value), "t") if not letter and value.variables == {"t"} else (value, letter)


def require_no_letter(letter: str | None, text: str) -> None:
    if letter:
        raise InvalidInput(
            f"cannot read {quoted(text)}: found {quoted(letter)}, which stands for alpha only in a Jack family"
        )


class Whole(NamedTuple):
    """A polynomial as read with the shapes in ``assumed``, before the rest of the table has settled them."""

    entry: Entry
    meaning: Meaning
    plan: Plan
    assumed: dict[str, Partition]
    decimals: dict[Fraction, Fraction]

    @property
    def letter(self) -> str | None:
        """The one that was read as alpha."""
        return self.meaning.letter if self.meaning.jack and self.meaning.letter != "alpha" else None

    @property
    def variables(self) -> int | None:
        return self.meaning.count if isinstance(self.meaning, WithVariables) else self.meaning.syntax.variables

    def read_with(self, label: Labelling, papers: Mapping[str, str] | None = None) -> Meaning:
        return meaning_of(self.meaning.syntax, self.variables, jack=self.meaning.jack, label=label, papers=papers)

    def settled(self, shapes: Mapping[str, Partition], papers: Mapping[str, str]) -> "Whole":
        """Once the shapes are known, and what letters such as P mean."""
        if not papers and all(shapes[text] == shape for text, shape in self.assumed.items()):
            return self
        meaning = self.read_with(shapes.__getitem__, papers)
        return self._replace(meaning=meaning, plan=meaning.plan())


def whole(entry: Entry, count: int | None) -> Whole:
    """``count`` is the number of variables, if that is known."""
    syntax = entry.sides[1] if entry.sides else _syntax(entry.expression, entry.letters)
    assumed: dict[str, Partition] = {}

    def smallest(text: str) -> Partition:
        return assumed.setdefault(text, required_readings(text)[-1].shape)

    letters = syntax.letters - {"X"}
    jack = not entry.letters and len(letters) == 1 and is_jack_letter(min(letters))
    meaning = meaning_of(syntax, agreed(count, syntax.variables), jack=jack, label=smallest)
    return Whole(entry, meaning, meaning.plan(), assumed, decimals(entry.expression)[1])


def is_jack_letter(name: str) -> bool:
    """Whether it is no letter of ours, and can stand for alpha."""
    return name not in VARIABLES and bool(JACK_LETTER.fullmatch(name))
