"""Where the catalog is."""

import os
from pathlib import Path
from typing import NamedTuple

from macdonald.errors import InvalidInput

_HERE = Path()


def default_path(folder: Path = _HERE) -> Path:
    """``MACDONALD_DB``, else ``db/macdonald.db`` if ``folder`` has that, else the user's data folder."""
    if named := os.environ.get("MACDONALD_DB"):
        return Path(os.path.expanduser(named))
    if os.path.exists(folder / (local := Path("db", "macdonald.db"))):
        return local
    from platformdirs import user_data_path

    return user_data_path("macdonald-catalog", appauthor=False) / "macdonald.db"


def current_folder() -> Path:
    try:
        return Path.cwd()
    except OSError:  # it was deleted, which matters only to a relative path
        return _HERE


class Location(NamedTuple):
    """``named`` is the path that was given, if any, and ``folder`` the working folder at the time."""

    named: Path | None
    folder: Path

    @classmethod
    def of(cls, path: str | os.PathLike[str] | None) -> "Location":
        if path is None:
            return cls(None, current_folder())
        if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
            raise InvalidInput(f"a catalog is named by its path, not by the {type(path).__name__} {path!r:.60}")
        return cls(Path(os.path.expanduser(os.fsdecode(path))), current_folder())

    @property
    def path(self) -> Path:
        """A relative path stays relative for as long as it leads to the same file."""
        path = self.named or default_path(self.folder)
        return path if path.is_absolute() or self.folder == current_folder() else self.folder / path

    @property
    def file(self) -> Path:
        return self.folder / (self.named or default_path(self.folder))
