"""The file that every method of ``Catalog`` reads."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Self

from macdonald_catalog.stored import Stored

if TYPE_CHECKING:
    pass


class CatalogFile:
    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self._stored = Stored(path)

    @property
    def path(self) -> Path:
        return self._stored.path

    def close(self) -> None:
        self._stored.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
