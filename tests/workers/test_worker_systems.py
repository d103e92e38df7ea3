"""What workers ask of the operating system."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from macdonald_workers import Pool, available_cores


def test_a_background_worker_has_a_low_priority_in_our_own_session():
    """Linux's autogrouping compares priorities within one session only."""
    with Pool(1, "os", background=True) as pool:
        assert pool.call(os.getsid, 0) == os.getsid(0)
        assert pool.call(os.getpgid, 0) != os.getpgid(0)
        assert pool.call(os.nice, 0) == min(os.nice(0) + 10, 19)


def test_a_path_object_in_sys_path_is_skipped_as_import_skips_it(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", [tmp_path, b"bytes", None, *sys.path])
    with Pool(1, "os") as pool:
        assert str(tmp_path) not in pool.call(os.getenv, "PYTHONPATH").split(os.pathsep)


def test_nothing_waits_on_standard_input_while_a_worker_imports(monkeypatch, tmp_path):
    """On Windows that would hang NumPy's import, be it at the start or in a job."""
    (tmp_path / "watched.py").write_text(
        "import os, threading\nos.environ['THREADS_AT_IMPORT'] = str(threading.active_count())"
    )
    monkeypatch.syspath_prepend(tmp_path)
    with Pool(1, "watched") as pool:
        assert pool.call(os.getenv, "THREADS_AT_IMPORT") == "1"
        assert os.path.samestat(pool.call(os.fstat, 0), os.stat(os.devnull))


def test_a_worker_ends_quietly_when_its_reply_fails_as_on_windows(monkeypatch, tmp_path, capfd):
    (tmp_path / "closed.py").write_text(
        "import errno, pickle\ndef dump(*arguments): raise OSError(errno.EINVAL, 'closed')\npickle.dump = dump"
    )
    monkeypatch.syspath_prepend(tmp_path)
    with Pool(1, "closed") as pool, pytest.raises(Exception, match="ended with status"):
        pool.call(abs, 1)
    assert capfd.readouterr().err == ""


def test_windows_gets_its_own_flags_for_ctrl_c_and_priority(monkeypatch):
    asked, popen = [], subprocess.Popen

    def windows_popen(command, creationflags=0, **options):
        asked.append(creationflags)
        assert "process_group" not in options  # Windows refuses it
        return popen(command, **options)

    with monkeypatch.context() as patch:
        patch.setattr(subprocess, "Popen", windows_popen)
        patch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
        patch.setattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0x4000, raising=False)
        patch.setattr(sys, "platform", "win32")
        Pool(1, "os").close()
        Pool(1, "os", background=True).close()
    assert asked == [0x200, 0x4200]


VERSION_1 = {"cpu,cpuacct/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/", {"cpu.max": "200000 100000\n"}, 2),
        ("0::/", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/", {"cpu.max": "5000 100000\n"}, 1),
        ("0::/", {"cpu.max": "max 100000\n"}, 64),
        ("0::/", {"cpu.max": "9900000 100000\n"}, 64),
        ("0::/a/b", {"a/b/cpu.max": "800000 100000\n", "a/cpu.max": "400000 100000\n"}, 4),
        ("3:cpuset:/\n2:cpu,cpuacct:/docker/1f", VERSION_1 | {"cpu,cpuacct/cpu.cfs_quota_us": "300000\n"}, 3),
        ("2:cpu,cpuacct:/", VERSION_1 | {"cpu,cpuacct/cpu.cfs_quota_us": "-1\n"}, 64),
        ("unknown", {}, 64),
        (None, {}, 64),
    ],
)
def test_the_core_count_keeps_to_a_cpu_quota(monkeypatch, tmp_path, groups, files, cores):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(64), raising=False)
    contents = {Path("sys/fs/cgroup", name): text for name, text in files.items()}
    for name, text in (contents | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert available_cores(tmp_path) == cores
