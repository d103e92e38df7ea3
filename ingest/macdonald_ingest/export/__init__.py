"""The catalog as Parquet files. docs/export.md describes the folder."""

import os
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path

from macdonald.errors import InvalidInput
from macdonald.partitions import Partition
from macdonald_ingest.export.parts import Request
from macdonald_ingest.plan import Estimate
from macdonald_ingest.runners import job_count
from macdonald_schema.manifest import Manifest

__all__ = ["export", "verify_export"]


def _require_pyarrow() -> None:
    try:
        import_module("pyarrow.parquet")
    except ImportError:
        raise InvalidInput(
            'Parquet files need pyarrow: in the project\'s folder, run python -m pip install ".[parquet]"'
        ) from None


def _path(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in os.fsdecode(path):
        raise InvalidInput(f"{path!r:.60} is not a path")
    return Path(os.path.abspath(os.path.expanduser(os.fsdecode(path))))


def _ignore(*report: object) -> None:
    pass


def export(
    folder: str | os.PathLike[str],
    catalog: str | os.PathLike[str] | None = None,
    *,
    tableaux_size: int = 0,
    shapes: Iterable[Partition | str] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    check_disk: bool = True,
    planned: Callable[[Estimate], None] = _ignore,
    progress: Callable[[str, float], None] = _ignore,
) -> Manifest:
    """Write the views of the file ``catalog`` into a new folder, or bring an earlier export up to date.

    The tableaux and queues up to ``tableaux_size``, and those of ``shapes``, are computed. ``planned`` is called before
    any work, and ``progress`` with what is being done and the fraction finished. The rest is as for ``build``.
    """
    file = None if catalog is None else _path(catalog).resolve()
    request, workers = Request.checked(file, tableaux_size, shapes), job_count(jobs)
    _require_pyarrow()
    from macdonald_ingest.export.run import run

    return run(_path(folder), request, workers, scheduler, check_disk, planned, progress)


def verify_export(
    folder: str | os.PathLike[str], *, jobs: int | None = None, progress: Callable[[str, float], None] = _ignore
) -> Manifest:
    """Check an export from its own files, or raise ``CheckFailed`` naming the first fault."""
    workers = job_count(jobs)
    _require_pyarrow()
    from macdonald_ingest.export.checks import check_folder

    return check_folder(_path(folder), workers, progress)
