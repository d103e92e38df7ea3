"""Re-checking an export from its own files."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from macdonald.errors import CheckFailed, InvalidInput
from macdonald_ingest.export import parquet
from macdonald_ingest.export.computed import check_tally
from macdonald_ingest.export.folder import strays
from macdonald_ingest.export.parts import Request, tableaux_shape
from macdonald_ingest.export.sums import tally_of
from macdonald_ingest.runners import local_runner
from macdonald_ingest.tally import Tally
from macdonald_schema.manifest import MANIFEST, BadManifest, File, Manifest, Part, read_manifest
from macdonald_schema.views import VIEWS
from macdonald_workers import in_order


def _check_file(folder: Path, part: Part, file: File) -> None:
    if fault := file.fault(folder):
        raise CheckFailed(fault)
    with pq.ParquetFile(folder / file.path) as opened:
        if not opened.schema_arrow.equals(parquet.schema(file.view)):
            raise CheckFailed(f"{file.path} does not have the columns of the view {file.view}")
        if (rows := opened.metadata.num_rows) != file.rows:
            raise CheckFailed(f"{file.path} has {rows:,} rows, and the manifest says {file.rows:,}")
    if rows and (part.source == "empty" or (part.view == "tableaux" and not part.shape)):
        raise CheckFailed(f"{file.path} should have no rows")


def _check_files(folder: Path, part: Part, files: list[File]) -> Tally | None:
    """One file, or a file of tableaux with that of their queues."""
    try:
        for file in files:
            _check_file(folder, part, file)
        if part.view == "tableaux" and part.shape:
            return tally_of(tableaux_shape(part.shape), *(folder / file.path for file in files))
    except (OSError, pa.ArrowException) as error:
        raise CheckFailed(f"cannot read the {part}: {error}") from None
    return None


def _check_whole(manifest: Manifest) -> None:
    """A finished export has a file of every view, and every shape that it was asked for."""
    if absent := VIEWS.keys() - {file.view for file in manifest.files}:
        raise CheckFailed(f"the manifest has no file of the view {min(absent)}")
    have = {part.shape for part in manifest.parts if part.view == "tableaux"}
    if manifest.tableaux_size or manifest.shapes:
        for shape in Request.checked(None, manifest.tableaux_size, manifest.shapes).computed:
            if str(shape) not in have:
                raise CheckFailed(f"the manifest lacks the tableaux of shape {shape}, which are within its bounds")


def check_folder(folder: Path, workers: int, progress: Callable[[str, float], None]) -> Manifest:
    try:
        manifest = read_manifest(folder)
    except BadManifest as error:
        raise (CheckFailed if (folder / MANIFEST).exists() else InvalidInput)(str(error)) from None
    if extra := strays(folder, (file.path for file in manifest.files)):
        raise CheckFailed(f"{extra[0]} is not in the manifest, and a query would read it")
    if manifest.finished:
        _check_whole(manifest)
    jobs = (
        (part, files[k : k + len(part.views)])
        for part, files in manifest.parts.items()
        for k in range(0, len(files), len(part.views))
    )
    done, work = 0, sum(file.bytes for file in manifest.files)
    with local_runner(workers, __name__) as runner:
        results = in_order(jobs, lambda job: runner.start(_check_files, folder, *job), runner.window)
        for part, own in groupby(results, lambda pair: pair[0][0]):
            whole = None
            for (_, files), tally in own:
                if tally:
                    whole = whole or Tally(tally.shape)
                    whole.add(tally.count, tally.sums.items())
                done += sum(file.bytes for file in files)
                progress(str(part), done / work)
            if whole:
                check_tally(whole)
    return manifest
