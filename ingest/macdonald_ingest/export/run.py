"""An export: plan the parts that are missing, have workers make them, and commit them one by one."""

import shutil
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

from macdonald.errors import InvalidInput, MacdonaldError, TooLarge
from macdonald.partitions import Partition
from macdonald_ingest.build import chosen_runner
from macdonald_ingest.errors import RESUME, BuildStopped
from macdonald_ingest.export import computed, stored
from macdonald_ingest.export.folder import Folder, earlier_manifest, locked, staged
from macdonald_ingest.export.parts import Request, catalog_mark, tableaux_shape, wanted_parts
from macdonald_ingest.plan import Estimate
from macdonald_ingest.runners import Runner, local_runner
from macdonald_ingest.tally import Tally
from macdonald_schema.manifest import File, Manifest, Part
from macdonald_workers import in_order

Advance = Callable[[Part, float], None]
"""Takes a part, and the further fraction of it that is made."""


def _require_room(path: Path, needed: int, freed: int = 0) -> None:
    free = shutil.disk_usage(next(place for place in (path, *path.parents) if place.exists())).free + freed
    if needed > free:
        raise TooLarge(f"this export needs about {needed / 1e9:,.1f} GB of disk, and {free / 1e9:,.1f} GB are free")


def _total(estimates: Iterable[Estimate]) -> Estimate:
    return Estimate(*map(sum, zip((0, 0), *estimates, strict=True)))


def _copy(folder: Folder, parts: list[Part], catalog: Path | None, runner: Runner, advance: Advance) -> None:
    def require_unchanged() -> None:
        if catalog_mark(catalog) != folder.manifest.catalog:
            raise BuildStopped(f"{catalog} changed during the export; run the same command when its build has ended")

    def start(part: Part) -> Callable[[], Any]:
        return runner.start(stored.copy_part, folder.path, part, catalog)

    try:
        for part, files in in_order(parts, start, runner.window):
            require_unchanged()
            folder.commit(part, files)
            advance(part, 1)
    except MacdonaldError:
        require_unchanged()
        raise


def _compute(folder: Folder, parts: dict[Part, Estimate], runner: Runner, advance: Advance) -> None:
    """A large shape's check is a job too, waited for only when the jobs ahead of it are done, so no worker idles."""
    shapes = {part: Partition(part.shape or "") for part in parts}
    jobs = ((part, prefixes) for part in parts for prefixes in computed.job_prefixes(shapes[part], parts[part].rows))
    results = in_order(jobs, lambda job: runner.start(computed.piece, shapes[job[0]], job[1]), runner.window)
    checking: deque[tuple[int, Part, list[File], Callable[[], Any]]] = deque()

    def commit_first() -> None:
        _, part, files, check = checking.popleft()
        check()
        folder.commit(part, files)

    received = 0
    for part, own in groupby(results, lambda pair: pair[0][0]):
        tally = Tally(shapes[part])
        files: list[File] = []
        for _, piece in own:
            received += 1
            while checking and checking[0][0] <= received:
                commit_first()
            for view, (data, checksum) in piece.files.items():
                files.append(File(part.path(view, len(files) // 2), piece.tally.count, len(data), checksum))
                staged(folder.path, files[-1].path).write_bytes(data)
            tally.add(piece.tally.count, piece.tally.sums.items())
            advance(part, piece.tally.count / parts[part].rows)
        if piece.checked:
            folder.commit(part, files)
        else:
            checking.append((received + runner.window(), part, files, runner.start(computed.check_tally, tally)))
    while checking:
        commit_first()


def _plan(folder: Folder, request: Request, check_disk: bool) -> tuple[dict[Part, Estimate], list[Part]]:
    """The parts to make, and those to remove first. Shapes that were computed stay, whatever the bounds now are."""
    manifest, mark = folder.manifest, catalog_mark(request.catalog)
    if request.catalog is None and any(part.source == "stored" for part in manifest.parts):
        raise InvalidInput(f"{folder.path} was exported from a catalog, and now there is none; name it with --db")
    earlier = [part.shape for part in manifest.parts if part.source == "computed" and part.shape] + manifest.lost
    wanted = wanted_parts(request.catalog, {*request.computed, *map(tableaux_shape, earlier)})
    kept = {
        part
        for part, files in manifest.parts.items()
        if part in wanted
        and (part.source != "stored" or mark == manifest.catalog)
        and not any(file.fault(folder.path) for file in files)
    }
    missing = {part: estimate for part, estimate in wanted.items() if part not in kept}
    stale = [part for part in manifest.parts if part not in kept]
    if check_disk:
        freed = sum(file.bytes for part in stale for file in manifest.parts[part] if (folder.path / file.path).exists())
        _require_room(folder.path, _total(missing.values()).disk_bytes, freed)
    manifest.release, manifest.catalog, manifest.finished = version("macdonald-catalog"), mark, not missing
    manifest.tableaux_size, manifest.shapes = request.tableaux_size, list(map(str, request.shapes))
    manifest.lost = [
        part.shape for part in missing if part.source == "computed" and part.shape in earlier and part.shape
    ]
    return missing, stale


def _make(
    folder: Folder,
    parts: dict[Part, Estimate],
    catalog: Path | None,
    workers: int,
    cluster: Runner | None,
    progress: Callable[[str, float], None],
) -> None:
    done, work = 0.0, _total(parts.values()).disk_bytes

    def advance(part: Part, fraction: float) -> None:
        nonlocal done
        done += fraction * parts[part].disk_bytes
        progress(str(part), min(done / work, 1))

    if copied := [part for part in parts if part.source != "computed"]:
        with local_runner(workers if catalog else 1, stored.__name__) as runner:
            _copy(folder, copied, catalog, runner, advance)
    if listed := {part: estimate for part, estimate in parts.items() if part.source == "computed"}:
        with nullcontext(cluster) if cluster else local_runner(workers, computed.__name__) as runner:
            _compute(folder, listed, runner, advance)


def run(
    path: Path,
    request: Request,
    workers: int,
    scheduler: str | None,
    check_disk: bool,
    planned: Callable[[Estimate], None],
    progress: Callable[[str, float], None],
) -> Manifest:
    try:
        if not earlier_manifest(path).parts:  # a refusal then leaves nothing behind
            needed = _total(wanted_parts(request.catalog, set(request.computed)).values())
            _require_room(path, needed.disk_bytes if check_disk else 0)
        connection = nullcontext() if scheduler is None else chosen_runner(workers, scheduler, computed.__name__)
        with connection as cluster, locked(path) as folder:
            missing, stale = _plan(folder, request, check_disk)
            planned(_total(missing.values()))
            folder.remove(stale)
            if not (path / "README.md").exists():
                folder.write(path / "README.md", Path(__file__).with_name("README.md").read_text("utf-8"))
            _make(folder, missing, request.catalog, workers, cluster, progress)
            folder.finish()
            return folder.manifest
    except (PermissionError, FileExistsError, NotADirectoryError) as error:
        raise InvalidInput(f"cannot write an export in {path}: {error.strerror}") from None
    except OSError as error:
        raise BuildStopped(f"cannot write in {path}: {error.strerror or error}; {RESUME}") from None
