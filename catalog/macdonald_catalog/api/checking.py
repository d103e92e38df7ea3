"""The method that checks a user's table."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from macdonald_catalog.api.base import CatalogFile

if TYPE_CHECKING:
    from macdonald_catalog.comparison import Comparison


class CheckMethods(CatalogFile):
    def check(self, table: str | os.PathLike[str], *, compute: bool = False) -> Comparison:
        """Compare a CSV or TSV file of coefficients with the catalog."""
        from macdonald_catalog.comparison import compare

        return compare(self._stored, Path(table), compute=compute)
