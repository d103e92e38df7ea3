"""The file behind a ``Catalog``: opened on first use, and asked what it holds."""

import os
import shlex
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from macdonald.errors import MacdonaldError
from macdonald.partitions import Partition
from macdonald_catalog.location import default_path
from macdonald_schema.files import BadCatalog, connect, reading


class NotInCatalog(MacdonaldError, LookupError):
    """The object is valid, but this catalog does not hold it. ``absent`` leaves out the advice and the file's path."""

    status = 3

    def __init__(self, absent: str, advice: str = "") -> None:
        super().__init__(absent, advice)
        self.absent, self.advice = absent, advice

    def __str__(self) -> str:
        return f"{self.absent}; {self.advice}" if self.advice else self.absent


class Stored:
    def __init__(self, path: str | os.PathLike[str] | None) -> None:
        self._named = None if path is None else Path(path).expanduser()
        self._connection: sqlite3.Connection | None = None

    @property
    def path(self) -> Path:
        return self._named or default_path()

    @property
    def exists(self) -> bool:
        return self._connection is not None or os.path.exists(self.path)

    def build_command(self, options: str = "") -> str:
        target = f"--db {shlex.quote(str(self._named))}" if self._named else ""
        return " ".join(filter(None, ("macdonald build", options, target)))

    def require_file(self, options: str = "") -> None:
        if not self.exists:
            absent, advice = f"there is no catalog at {self.path}", f"make one with: {self.build_command(options)}"
            raise BadCatalog(f"{absent}; {advice}") if self._named else NotInCatalog(absent, advice)

    def rows(self, sql: str, *parameters: object) -> Iterator[Any]:
        if self._connection is None:
            self.require_file()
            self._connection = connect(self.path)
        with reading(self.path):
            for row in self._connection.execute(sql, parameters):  # noqa: UP028 (closing must not touch the cursor)
                yield row

    def row(self, sql: str, *parameters: object) -> Any:
        """The first row, or None."""
        return next(iter(list(self.rows(sql, *parameters))), None)

    def count(self, kind: str, shape: Partition) -> int | None:
        """The number of rows that a shape has in a view, or None if they are not stored."""
        sql = "SELECT row_count FROM unit JOIN shape ON shape.id = shape_id WHERE kind = ? AND label = ?"
        found = self.row(sql, kind, str(shape)) if self.exists else None
        return found[0] if found else None

    def require(self, kind: str, shape: Partition) -> int:
        """Like ``count``, but an absent shape is an error that gives the command to add it."""
        if (count := self.count(kind, shape)) is not None:
            return count
        options = f"--max-size {shape.size} --tableaux-size {0 if kind == 'coefficients' else shape.size}"
        self.require_file(options if shape.size > (10 if kind == "coefficients" else 7) else "")
        raise NotInCatalog(
            f"the {kind} of the shape {shape} (size {shape.size}) are not in this catalog",
            f"use --compute, or add them with: {self.build_command(options)}",
        )

    def close(self) -> None:
        if self._connection is not None:
            self._connection.close()
            self._connection = None
