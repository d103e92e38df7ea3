"""The pool and the bounded queue."""

import math
import os
import time

import pytest

from macdonald_workers import Pool, WorkerDied, WorkerTimeout, in_order


def test_a_pool_survives_errors_deaths_and_deadlines():
    with Pool(1, "math") as pool:
        with pytest.raises(ValueError, match=r"math domain error|expected a nonnegative"):
            pool.call(math.sqrt, -1)
        with pytest.raises(WorkerDied, match="status 7"):
            pool.call(os._exit, 7)
        with pytest.raises(WorkerTimeout, match="longer than"):
            pool.call(time.sleep, 600, seconds=0.3)
        assert pool.submit(math.factorial, 5).result() == 120


def test_no_more_than_the_window_is_under_way():
    started = []

    def start(job):
        started.append(job)
        return lambda: job * job

    for job, result in in_order(range(20), start, 3):
        assert result == job * job and len(started) == min(job + 3, 20)
