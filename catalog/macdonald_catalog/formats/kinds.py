"""What the formats need of the things that they write. The values that users hold are built on these."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol

from macdonald.partitions import Composition


@dataclass(frozen=True, eq=False)
class Written:
    """An exact rational function, as the catalog's one text for it."""

    text: str

    def __str__(self) -> str:
        return self.text


class Terms(Protocol):
    """A sum in a basis, or for the basis x in variables."""

    @property
    def basis(self) -> str: ...

    @property
    def variables(self) -> int | None: ...

    @property
    def heading(self) -> str | None: ...

    @property
    def point(self) -> Mapping[str, str]:
        """The text of each value at which the elements of the basis are taken."""

    def description(self, format: str) -> dict[str, object]: ...

    def __iter__(self) -> Iterator[tuple[Composition, Written]]: ...
