"""How many cores this process can keep busy."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def _control_groups(root: Path) -> Iterator[Path]:
    """The folders of Linux's control groups that hold this process. A container sees its own at the top."""
    for line in (root / "proc/self/cgroup").read_text(errors="replace").splitlines():
        _, controllers, name = line.split(":", 2)
        if not controllers or "cpu" in controllers.split(","):
            group = PurePosixPath(name.lstrip("/"))
            yield from (root / "sys/fs/cgroup" / controllers / folder for folder in (group, *group.parents))


def _quotas(root: Path) -> Iterator[int]:
    """Each CPU quota on this process, rounded up to whole cores. No quota is written ``max``, or -1 in version 1."""
    with suppress(OSError, ValueError):
        for group in _control_groups(root):
            for files in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
                with suppress(OSError, ValueError):
                    quota, period = map(int, b" ".join((group / file).read_bytes() for file in files).split())
                    if quota > 0 and period > 0:
                        yield math.ceil(quota / period)


def available_cores(root: Path = Path("/")) -> int:
    """The cores that this process may run on, or fewer under a CPU quota. ``root`` holds ``proc`` and ``sys``."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([allowed, *_quotas(root)])
