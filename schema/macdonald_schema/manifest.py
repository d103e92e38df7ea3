"""The manifest of an export: which Parquet files it has, and what is in each."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from macdonald.errors import InvalidInput
from macdonald_schema.views import VIEWS

MANIFEST = "manifest.json"
EXPORT_VERSION = 1
FILE_PATH = re.compile(rf"(?:{'|'.join(VIEWS)})/[a-z0-9-]+/[0-9]{{5,}}\.parquet")
_MARK = "macdonald-export"


class BadManifest(InvalidInput):
    """The manifest is missing or damaged."""


class File(NamedTuple):
    """``path`` is ``VIEW/PART/00000.parquet``."""

    path: str
    rows: int
    bytes: int
    sha256: str

    @property
    def view(self) -> str:
        return self.path.partition("/")[0]

    def fault(self, folder: Path) -> str | None:
        """How the file in the folder differs from this record, if it does."""
        try:
            with (folder / self.path).open("rb") as file:
                same = hashlib.file_digest(file, "sha256").hexdigest() == self.sha256 and file.tell() == self.bytes
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            return f"{self.path} is missing"
        return None if same else f"{self.path} does not have the size and checksum in the manifest"


class Part(NamedTuple):
    """Rows that are exported whole or not at all: a view's, or those of one ``size`` or ``shape`` in it.

    A part of ``tableaux`` has their queues too. ``source`` is ``computed``, ``stored`` or ``empty``.
    """

    view: str
    source: str
    size: int | None = None
    shape: str | None = None

    @property
    def views(self) -> tuple[str, ...]:
        return ("tableaux", "multiline_queues") if self.view == "tableaux" else (self.view,)

    @property
    def folder(self) -> str:
        return self.shape.replace(",", "-") if self.shape else f"size-{self.size}" if self.size else "all"

    def path(self, view: str, number: int) -> str:
        return f"{view}/{self.folder}/{number:05}.parquet"

    def __str__(self) -> str:
        return self.view + (f" of shape {self.shape}" if self.shape else f" of size {self.size}" if self.size else "")


@dataclass
class Manifest:
    """``catalog`` marks the state of the file that was read, and ``lost`` has shapes to be computed again."""

    release: str = ""
    finished: bool = False
    catalog: str | None = None
    tableaux_size: int = 0
    shapes: list[str] = field(default_factory=list)
    lost: list[str] = field(default_factory=list)
    parts: dict[Part, list[File]] = field(default_factory=dict)

    @property
    def files(self) -> list[File]:
        return [file for files in self.parts.values() for file in files]

    @property
    def rows(self) -> dict[str, int]:
        counts = dict.fromkeys(VIEWS, 0)
        for file in self.files:
            counts[file.view] += file.rows
        return counts

    def text(self) -> str:
        """JSON, with a line for each part."""
        head = {
            "format": _MARK,
            "version": EXPORT_VERSION,
            "release": self.release,
            "finished": self.finished,
            "catalog": self.catalog,
            "bounds": {"tableaux_size": self.tableaux_size, "shapes": self.shapes},
            "lost": self.lost,
            "rows": self.rows,
        }
        lines = [f" {json.dumps(key)}: {json.dumps(value)}," for key, value in head.items()]
        parts = ",\n".join(_line(part, *files) for part, files in self.parts.items())
        return "\n".join(["{", *lines, ' "parts": [', parts, " ]", "}", ""])


@lru_cache(maxsize=2048)  # the manifest is written again after every part
def _line(part: Part, *files: File) -> str:
    return "  " + json.dumps(part._asdict() | {"files": [file._asdict() for file in files]})


def _is_label(value: object) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(r"[1-9][0-9]?(,[1-9][0-9]?)*", value))


def _part(entry: dict[str, Any]) -> tuple[Part, list[File]]:
    part = Part(*(entry[name] for name in Part._fields))
    files = [File(*(one[name] for name in File._fields)) for one in entry["files"]]
    paths = [part.path(view, k) for k in range(len(files) // len(part.views)) for view in part.views]
    if not (
        part.source in ("computed", "stored", "empty")
        and (part.size is None or type(part.size) is int)
        and (part.shape is None or _is_label(part.shape))
        and (part.source != "computed" or (part.view == "tableaux" and part.shape))
        and files
        and [file.path for file in files] == paths
        and all(FILE_PATH.fullmatch(file.path) and list(map(type, file)) == [str, int, int, str] for file in files)
    ):
        raise ValueError
    return part, files


def _manifest(data: dict[str, Any]) -> Manifest:
    bounds, parts = data["bounds"], dict(map(_part, data["parts"]))
    found = Manifest(
        data["release"],
        data["finished"],
        data["catalog"],
        bounds["tableaux_size"],
        bounds["shapes"],
        data["lost"],
        parts,
    )
    if not (
        len({file.path for file in found.files}) == len(found.files)
        and found.rows == data["rows"]
        and (type(found.finished), type(found.tableaux_size)) == (bool, int)
        and all(map(_is_label, found.shapes + found.lost))
    ):
        raise ValueError
    return found


def read_manifest(folder: Path) -> Manifest:
    """Every path in the result lies in the folder of a view."""
    path = folder / MANIFEST
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != _MARK:
            raise ValueError
        if data["version"] <= EXPORT_VERSION:
            return _manifest(data)
    except (FileNotFoundError, NotADirectoryError):
        raise BadManifest(f"there is no export at {folder}: it has no {MANIFEST}") from None
    except OSError as error:
        raise BadManifest(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, LookupError, TypeError, RecursionError):
        raise BadManifest(f"{path} is damaged, or is not the manifest of an export") from None
    raise InvalidInput(f"{folder} is an export of the newer version {data['version']}; upgrade macdonald-catalog")
