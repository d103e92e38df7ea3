"""The file behind a ``Catalog``: opened on first use, and asked what it holds."""

import os
import shlex
from collections.abc import Iterator
from copy import copy
from pathlib import Path
from typing import Any

from macdonald.errors import MacdonaldError
from macdonald.partitions import Partition
from macdonald_catalog.location import Location
from macdonald_catalog.reader import Reader
from macdonald_schema.files import BadCatalog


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
        self._location = Location.of(path)
        self._reader = Reader(self._location)
        self._seen: set[object] | None = None
        self._counts: dict[tuple[str, Partition], int | None] = {}

    def for_one_answer(self) -> "Stored":
        """The same, but refusing to go on if another file takes the path between two of its queries."""
        twin = copy(self)
        twin._seen, twin._counts = set(), {}
        return twin

    @property
    def path(self) -> Path:
        return self._reader.location.path

    @property
    def exists(self) -> bool:
        return os.path.exists(self._reader.location.file)

    @property
    def format_version(self) -> int:
        return int(self.row("PRAGMA user_version")[0])

    def build_command(self, options: str = "") -> str:
        target = f"--db {shlex.quote(str(self._location.path))}" if self._location.named else ""
        return " ".join(filter(None, ("macdonald build", options, target)))

    def require_file(self, options: str = "", *, computable: bool = False) -> None:
        if not self.exists:
            absent = f"there is no catalog at {self.path}"
            advice = f"{'use --compute, or ' * computable}make one with: {self.build_command(options)}"
            raise BadCatalog(f"{absent}; {advice}") if self._location.named else NotInCatalog(absent, advice)

    def rows(self, sql: str, *parameters: object) -> Iterator[Any]:
        self.require_file()
        yield from self._reader.rows(sql, parameters, self._seen)

    def row(self, sql: str, *parameters: object) -> Any:
        """The first row, or None."""
        return next(iter(list(self.rows(sql, *parameters))), None)

    def count(self, kind: str, shape: Partition) -> int | None:
        """The number of rows that a shape has in a view, or None if they are not stored."""
        if (kind, shape) in self._counts:
            return self._counts[kind, shape]
        sql = "SELECT row_count FROM unit JOIN shape ON shape.id = shape_id WHERE kind = ? AND label = ?"
        found = self.row(sql, kind, str(shape)) if self.exists else None
        count = found[0] if found else None
        if self._seen is not None:  # one answer comes from one file
            self._counts[kind, shape] = count
        return count

    def require(self, kind: str, shape: Partition) -> int:
        """Like ``count``, but an absent shape is an error that gives the command to add it."""
        if (count := self.count(kind, shape)) is not None:
            return count
        options = f"--max-size {shape.size} --tableaux-size {0 if kind == 'coefficients' else shape.size}"
        self.require_file(options if shape.size > (10 if kind == "coefficients" else 7) else "", computable=True)
        raise NotInCatalog(
            f"the {kind} of the shape {shape} (size {shape.size}) are not in this catalog",
            f"use --compute, or add them with: {self.build_command(options)}",
        )

    def close(self) -> None:
        self._reader.close()
