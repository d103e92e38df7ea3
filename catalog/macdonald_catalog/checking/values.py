"""A cell's value or whole polynomial through the one parser, with a Jack value in any one letter."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from macdonald.errors import InvalidInput, TooLarge, quoted
from macdonald.partitions import Partition
from macdonald.rational import RationalFunction
from macdonald.symmetric.plans import Plan
from macdonald.symmetric.reading import read
from macdonald_catalog.checking.entries import Entry
from macdonald_catalog.checking.numbers import decimals, plain_number
from macdonald_catalog.checking.shapes import required_readings
from macdonald_catalog.letters import in_alpha, parse_any


def coefficient(cell: str, comma: str | None) -> tuple[RationalFunction, str | None, Fraction | None]:
    """The value, the letter that was read as alpha, and how far rounding can have moved a decimal."""
    text, rounded = decimals(plain_number(cell, comma) if len(cell) < 400 else cell)
    value, letter = parse_any(text)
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
    plan: Plan
    assumed: dict[str, Partition]
    jack: bool
    letter: str | None
    notes: list[str]
    decimals: dict[Fraction, Fraction]

    @property
    def labels(self) -> list[str]:
        return list(self.assumed)

    def terms(self, shapes: Mapping[str, Partition]) -> tuple[str, Mapping[Partition, RationalFunction]]:
        """Its basis, which a number has not, and its terms."""
        plan = self.plan
        if shapes != self.assumed:
            plan = read(self.entry.expression, jack=self.jack, label=shapes.__getitem__).plan
        return plan.basis or "", plan.value().terms


def whole(entry: Entry) -> Whole:
    assumed: dict[str, Partition] = {}

    def smallest(text: str) -> Partition:
        return assumed.setdefault(text, required_readings(text)[-1].shape)

    try:
        reading, jack = read(entry.expression, label=smallest), False
    except TooLarge:
        raise
    except InvalidInput as error:
        try:
            reading, jack = read(entry.expression, jack=True, label=smallest), True
        except InvalidInput:
            raise error from None
    return Whole(entry, reading.plan, assumed, jack, reading.letter, reading.notes, decimals(entry.expression)[1])
