"""Worker processes for the build, for verification and for the site."""

from macdonald_workers.cores import available_cores
from macdonald_workers.ordered import in_order
from macdonald_workers.pool import Pool, WorkerDied, WorkerTimeout

__all__ = ["Pool", "WorkerDied", "WorkerTimeout", "available_cores", "in_order"]
