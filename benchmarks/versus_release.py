"""Builds and verification side by side with an earlier commit, whose source comes from the history."""

import io
import os
import statistics
import subprocess
import sys
import zipfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.measure import ENVIRONMENT, Bench, Run, watched_process

COMMIT = "38f5227"
ROOT = Path(__file__).parent.parent
FOLDERS = ("maths", "schema", "workers", "ingest", "catalog")
_MEMORY_MEGABYTES = 1000


class Version:
    """The command as the source in ``root`` has it. Both versions use this Python and its libraries."""

    def __init__(self, root: Path, file: Path, *build_options: object) -> None:
        self._environment = ENVIRONMENT | {"PYTHONPATH": os.pathsep.join(str(root / name) for name in FOLDERS)}
        self.file, self._build_options = file, build_options
        where = [sys.executable, "-c", "import macdonald_ingest; print(macdonald_ingest.__file__)"]
        if not Path(subprocess.check_output(where, env=self._environment, text=True).strip()).is_relative_to(root):
            raise SystemExit(f"this Python does not take the package from {root}")
        self.build(2, 2)  # these two write the bytecode
        self.verify()

    def _run(self, *arguments: object) -> Run:
        command = [sys.executable, "-m", "macdonald_catalog", *arguments, "--db", self.file]
        return watched_process(command, self._environment)

    def build(self, max_size: int, tableaux_size: int) -> Run:
        self.file.unlink(missing_ok=True)
        return self._run("build", "--max-size", max_size, "--tableaux-size", tableaux_size, *self._build_options)

    def verify(self) -> Run:
        return self._run("verify")


def extracted(bench: Bench, commit: str) -> Path | None:
    """A folder with the source of a commit."""
    source = bench.folder / commit
    try:
        command = ["git", "-C", ROOT, "archive", "--format=zip", commit, *FOLDERS]
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        print(f"NOT MEASURED: this needs git, and a clone whose history has the commit {commit}.")
        bench.missed.append(f"the comparison with {commit}, which was not measured")
        return None
    zipfile.ZipFile(io.BytesIO(archive)).extractall(source)
    return source


def _versions(bench: Bench) -> tuple[Version, Version] | None:
    if not (source := extracted(bench, COMMIT)):
        return None
    return Version(source, bench.folder / "then.db"), Version(ROOT, bench.folder / "now.db", "--tables-size", 0)


def _compare(
    bench: Bench, what: str, versions: tuple[Version, Version], run: Callable[[Version], Run], repeats: int, most: float
) -> tuple[Run, Run]:
    """The two take turns. Returns the last run of each."""
    then, now = zip(*([run(version) for version in versions] for _ in range(repeats)), strict=True)
    before, after = (statistics.median(one.seconds for one in runs) for runs in (then, now))
    what += f", median of {repeats}" * (repeats > 1)
    bench.report(f"{what}: {COMMIT}", before, "s")
    bench.report(f"{what}: now", after, "s")
    bench.report(f"{what}: now over {COMMIT}", after / before, "times", below=most)
    bench.report(f"memory: {COMMIT}", max(one.megabytes for one in then), "MB")
    bench.report("memory: now", max(one.megabytes for one in now), "MB", below=_MEMORY_MEGABYTES)
    return then[-1], now[-1]


def _require_same_digest(then: Run, now: Run) -> None:
    before, after = ([line for line in run.output.splitlines() if line.startswith("digest ")] for run in (then, now))
    if not before or before != after:
        raise SystemExit(f"the digests differ: {before} from {COMMIT}, and {after} now")
    print(f"Both give the {before[0]}")


def tableaux(bench: Bench) -> None:
    if versions := _versions(bench):
        _compare(bench, "tableaux to size 8", versions, lambda version: version.build(8, 8), 3, 0.5)


def verification(bench: Bench) -> None:
    """Each version verifies the catalog that it built, with coefficients to size 10 and tableaux to size 7."""
    if versions := _versions(bench):
        for version in versions:
            version.build(10, 7)
        _require_same_digest(*_compare(bench, "verify", versions, Version.verify, 1, 0.5))


def coefficients(bench: Bench) -> None:
    """The engine is the same, so the bound allows for the noise of the machine."""
    if versions := _versions(bench):
        _compare(bench, "coefficients to size 12", versions, lambda version: version.build(12, 0), 7, 1.05)
