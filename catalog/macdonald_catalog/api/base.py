"""The file that every method of ``Catalog`` reads."""

import os
from pathlib import Path
from typing import Self

from macdonald_catalog.stored import Stored


class CatalogFile:
    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self._file = Stored(path)

    @property
    def _stored(self) -> Stored:
        """A method takes this once, so that its answer comes from one file."""
        return self._file.for_one_answer()

    @property
    def path(self) -> Path:
        return self._file.path

    @property
    def format_version(self) -> int:
        return self._file.format_version

    def close(self) -> None:
        self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
