"""What ``check`` finds. The work is in ``macdonald_catalog.checking``."""

from dataclasses import dataclass, field
from typing import NamedTuple

from macdonald.partitions import Partition
from macdonald_catalog.values import Expression

IDENTITY, EXPRESSION = "identity", "expression"


class Difference(NamedTuple):
    """``catalog`` is None for a row outside the catalog's bounds. For a Kostka kind, ``shape`` is the λ of K_λμ.

    A term of an identity has the family ``identity`` and no shape. ``yours`` is its right side's, and
    ``catalog`` its left side's.
    """

    line: int
    family: str
    basis: str
    shape: Partition
    mu: Partition
    yours: str
    catalog: Expression | None


class Explanation(NamedTuple):
    """Under ``convention`` every row that differs would agree, and ``breaks`` rows that agree would differ."""

    convention: str
    breaks: int


class Nearest(NamedTuple):
    """Under ``convention`` only the ``exceptions`` differ. Their ``catalog`` values are in that convention."""

    convention: str
    exceptions: list[Difference]


class Factor(NamedTuple):
    """The table's polynomial is ``factor`` times the catalog's. One coefficient alone has not ``confirmed`` that."""

    family: str
    basis: str
    shape: Partition
    factor: Expression
    confirmed: bool


class Identified(NamedTuple):
    """The family that was found for rows that name none, and the ``others`` that fit them as well."""

    table: str
    family: str
    basis: str
    others: list[str]


class Understood(NamedTuple):
    """A claim as it was read, in the catalog's notation."""

    line: int
    text: str


@dataclass(frozen=True)
class Comparison:
    """A whole polynomial counts as one row for each term that it has or lacks.

    ``variables`` is the most variables in which no row would differ, if that explains them.
    ``claims`` are listed on request.
    """

    rows: int
    differences: list[Difference]
    absent: list[Difference]
    explanations: list[Explanation]
    nearest: Nearest | None = None
    factors: list[Factor] = field(default_factory=list)
    identified: list[Identified] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    variables: int | None = None
    claims: list[Understood] = field(default_factory=list)

    def __setstate__(self, state: dict[str, object]) -> None:
        """A pickle of an earlier release lacks the later fields."""
        vars(self).update(vars(Comparison(0, [], [], [])), **state)

    @property
    def agreeing(self) -> int:
        return self.rows - len(self.differences) - len(self.absent)

    @property
    def status(self) -> int:
        """The command's exit status."""
        return 1 if self.differences else 3 if self.absent else 0
