"""Noticing that the catalog's file was extended, overwritten, deleted or built again."""

import os
from pathlib import Path

Stamp = tuple[tuple[int, ...], ...]
VIEW_NAMES = "SELECT name FROM sqlite_master WHERE type = 'view'"


def _status(name: str) -> tuple[int, ...]:
    try:
        status = os.stat(name)
    except OSError:
        return ()
    return (status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns) if status.st_size else ()


def stamp(path: Path) -> Stamp:
    """Whatever was read from the file, or opened on it, is good for as long as this stays the same."""
    name = os.path.realpath(path) if os.path.islink(path) else str(path)
    return _status(name), _status(f"{name}-wal")
